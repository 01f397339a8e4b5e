"""Every place where a file may use a name.

`python -m tests.support.names` gives each name that has no Japanese yet the translation of its description.
"""

import json
from pathlib import Path

import calcs
from calcs.reading.names import vocabulary

JAPANESE = Path(vocabulary.__file__).with_name("japanese.toml")
HEAD = (
    "# The Japanese words that a file may use for each name. Model-written. Add words freely, but never remove one.\n"
)


def vocabularies():
    yield "analyses", vocabulary.analysis_titles()
    for analysis in calcs.list_analyses():
        if analysis.is_method:  # its names are its author's symbols
            continue
        name = analysis.name
        yield f"{name} blocks", vocabulary.blocks_of(name)
        places = {name: vocabulary.inputs_of(name)}
        places |= {f"{name} [{block.name}]": vocabulary.columns_of(name, block.name) for block in analysis.blocks}
        for place, names in places.items():
            yield place, names
            yield from ((f"{place} {choice.name}", vocabulary.options_of(choice)) for choice in names.choices)


def without_japanese():
    """(table, name, the translation of its description)."""
    for _, names in vocabularies():
        table = vocabulary.japanese_names().get(names.table, {})
        yield from ((names.table, name, word) for name, word in names.described_in("ja").items() if name not in table)


if __name__ == "__main__":
    missing = list(dict.fromkeys(without_japanese()))
    tables = vocabulary.japanese_names()
    for table, name, word in missing:
        tables.setdefault(table, {}).setdefault(name, []).append(word)
    lines = [HEAD]
    for table, words in sorted(tables.items()):
        lines.append(f'\n["{table}"]\n')
        lines += [f'"{name}" = {json.dumps(spellings, ensure_ascii=False)}\n' for name, spellings in words.items()]
    JAPANESE.write_text("".join(lines), "utf-8")
