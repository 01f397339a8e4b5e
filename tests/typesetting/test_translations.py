import re
from collections import defaultdict

from calcs.typesetting.notation import parse
from calcs.typesetting.typesetter import MESSAGE_PART
from tests.support.messages import ROOT, japanese_entries, messages_in

MESSAGES = messages_in(ROOT / "calcs", ROOT / "templates")
ENTRIES = list(japanese_entries())


def test_every_message_has_its_japanese():
    translated = {message for _, message, translation in ENTRIES if translation}
    assert {message: place for message, place in MESSAGES.items() if message not in translated} == {}


def test_no_translation_outlives_its_message():
    assert [(file, message) for file, message, _ in ENTRIES if message not in MESSAGES] == []


def test_a_message_has_one_translation():
    seen = defaultdict(dict)
    for file, message, translation in ENTRIES:
        seen[message][translation] = file
    assert {message: versions for message, versions in seen.items() if len(versions) > 1} == {}


def test_translations_keep_their_values_and_notation():
    def parts(text):
        return {part[0] for part in MESSAGE_PART.finditer(text)}

    assert [message for _, message, translation in ENTRIES if parts(message) != parts(translation)] == []


def test_notation_in_messages_is_well_formed():
    for message in MESSAGES:
        assert not re.search(r"[$\\]", MESSAGE_PART.sub("", message)), message
        assert all(parse(part["math"]) for part in MESSAGE_PART.finditer(message) if part["math"])


def test_the_japanese_has_one_style_of_stops():
    assert [text for _, _, text in japanese_entries() if set(text) & set("，．")] == []
