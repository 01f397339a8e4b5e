"""The messages in the source, and the catalogues that translate them.

`python -m tests.support.messages [PATH...]` prints catalogue entries for the messages that lack their Japanese.
"""

import ast
import json
import re
import sys
from pathlib import Path

from babel.messages.pofile import read_po

ROOT = Path(__file__).parents[2]


def messages_in(*paths):
    """Each message, with a place where it is used."""
    found = {}
    for path in (file for top in paths for file in ([top] if top.is_file() else sorted(top.rglob("*")))):
        if path.suffix == ".html":
            found |= dict.fromkeys(re.findall(r'\btr\("([^"]+)"', path.read_text("utf-8")), path.name)
        elif path.suffix == ".py":
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                    place = f"{path.name}:{node.lineno}"
                    assert isinstance(node.args[0], ast.Constant), f"{place}: tr() needs a literal message"
                    found[node.args[0].value] = place
    return found


def japanese_entries():
    """(file name, message, translation) for every entry of every catalogue."""
    for path in sorted((ROOT / "templates/locale/ja").glob("*.po")):
        with path.open("rb") as file:
            yield from ((path.name, entry.id, entry.string) for entry in read_po(file) if entry.id)


if __name__ == "__main__":
    known = {message for _, message, translation in japanese_entries() if translation}
    for message in messages_in(*map(Path, sys.argv[1:] or (ROOT / "calcs", ROOT / "templates"))):
        if message not in known:
            print(f'msgid {json.dumps(message, ensure_ascii=False)}\nmsgstr ""\n')
