"""The messages in the source, and the catalogues that translate them.

`python -m tests.support.messages [FOLDER...]` prints catalogue entries for the messages that lack their Japanese.
"""

import json
import sys
from pathlib import Path

from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po

ROOT = Path(__file__).parents[2]
EXTRACTORS = [("**.py", "python"), ("**.html", "jinja2.ext:babel_extract")]


def messages_in(*folders):
    """Each message, with a place where it is used."""
    return {
        message: f"{file}:{line}"
        for folder in folders
        for file, line, message, _, _ in extract_from_dir(folder, EXTRACTORS, keywords={"tr": None})
    }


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
