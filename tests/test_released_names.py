"""Stored files and programs depend on these names, and a file may use an input's description as its name.

A reworded English description must therefore keep its old wording in `calcs/reading/names/synonyms.py`.
After adding names, `python -m tests.test_released_names` adds them to the kept list; it never shrinks.
"""

import json
from pathlib import Path

import calcs
from tests.support.names import vocabularies

KEPT = Path(__file__).with_name("released-names.json")


def present_names():
    """For each place, its entries: `name`, or `name=word` for another word that is read as that name."""
    found = {f"{one.name} results": {output.name for output in one.outputs} for one in calcs.list_analyses()}
    found |= {one.name: {field.name for field in one.inputs} for one in calcs.list_analyses() if one.is_method}
    for place, names in vocabularies():
        words = {word: names.find(word) for word in (*names.words, *names.english, *names.japanese)}
        found[place] = {*names.names, *(f"{name}={word}" for word, name in words.items() if name)}
    return found


def kept_names():
    return {place: set(entries.split(" | ")) for place, entries in json.loads(KEPT.read_text("utf-8")).items()}


def test_every_released_name_is_still_understood():
    present = present_names()
    lost = {place: entries - present.get(place, set()) for place, entries in kept_names().items()}
    assert {place: entries for place, entries in lost.items() if entries} == {}


if __name__ == "__main__":
    kept = kept_names()
    for place, entries in present_names().items():
        kept[place] = kept.get(place, set()) | entries
    lines = {place: " | ".join(sorted(entries)) for place, entries in kept.items() if entries}
    KEPT.write_text(json.dumps(lines, ensure_ascii=False, indent=0) + "\n", "utf-8")
