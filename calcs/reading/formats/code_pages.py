"""Text that is not Unicode: which code page makes sense of it, and how sure that guess is."""

from __future__ import annotations

import re
from itertools import islice
from typing import NamedTuple

from calcs.reading.limits import unreadable

_SAMPLE = 100_000  # characters or words outside ASCII that suffice to tell code pages apart
# One character of CP932. Kana and the common kanji have a first byte up to 0x98; as Windows-1252, the few of
# those bytes that occur at all are quotation marks and dashes, which stand between Latin letters and digits.
_CP932 = re.compile(
    rb"(?P<punctuation>(?<=[A-Za-z0-9])[\x85\x91-\x97][A-Za-z]|[\x91\x93][A-Za-z](?=[A-Za-z ]{2}))"
    rb"|(?P<japanese>(?:[\x81-\x98].)(?:[\x81-\x9f\xe0-\xfc].)*|[\xa6-\xdf]{3,})"
    rb"|[\x99-\x9f\xe0-\xfc].|[\x80-\xff]",
    re.DOTALL,
)
_NOT_WESTERN = re.compile(rb"[\xa1-\xff]{4}")
_CELL_BEYOND_ASCII = re.compile(r'(?<![^,;\t\r\n"])[^,;\t\r\n"\x80-\U0010ffff]*[^\x00-\x7f][^,;\t\r\n"]*')
# Korean and Chinese come out as half-width kana in an order that Japanese does not have.
_NOT_JAPANESE = re.compile(
    r"(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ])[ｬｭｮ]|(?<![ｲｳｸｼｽﾁﾂﾃﾄﾌﾞ])[ｧ-ｫ]|(?<![ｦ-ﾟ])ｯ|[\x80\ue000-\uf8ffЀ-ӿ]"
)
_KANJI_IN_LATIN_WORD = re.compile(r"[a-z][一-鿿]|[a-z][^\x00-\x7f][a-z]|(?<![^\x00-\x7f])[一-鿿][a-z]{2}")
_FULL_WIDTH_WORD = re.compile(r"[ぁ-ヿ]|[一-鿿]{2}")
_ALPHABETS = ("äöüßé", "àâçéèêëîïôùûüœ", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòù", "åäöæøéü", "éèëïöü", "àçéèíïóòúü")
# What Western text has beside its letters, and only where it has it.
_WESTERN_SIGNS = re.compile(
    r"[°×µ·±–—’…§€£½¼¾÷«»‰•©®™´\xa0]|\B[‘“„]|[“”]\B"
    r"|(?<=[mnt\d)])[²³](?![a-z])|(?<=[\dNn])[ºª]|\b[Øø](?= ?\d)|\b[àÀéèå](?= )"
)
_NOT_A_WESTERN_WORD = re.compile(r"[^\x00-\x7f]{3}|[a-z][À-Þ]|(?<![^\W\d])[^\x00-\x7f]+(?![^\W\d])")


class Guess(NamedTuple):
    """`doubtful` is a cell that may have been misread, or empty where the guess is sure."""

    text: str
    code_page: str
    doubtful: str


def guess_code_page(content: bytes) -> Guess:
    japanese = _attempt(content, "cp932")
    western = _attempt(content, "cp1252")
    guess = None
    if japanese is not None and (western is None or _reads_as_japanese(content)):
        guess = _as_japanese(content, japanese)
    elif western is not None and not _NOT_WESTERN.search(content):
        guess = Guess(western, "Windows-1252", _doubtful_western(western))
    if guess is None or (guess.doubtful and _reads_as_korean(content)):
        raise unreadable("is not text in UTF-8, UTF-16, CP932 or Windows-1252; save it as CSV UTF-8")
    return guess


def _attempt(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _cells(text: str) -> list[str]:
    return [match[0] for match in islice(_CELL_BEYOND_ASCII.finditer(text), _SAMPLE)]


def _reads_as_japanese(content: bytes) -> bool:
    return sum(len(match[0]) if match["japanese"] else -1 for match in islice(_CP932.finditer(content), _SAMPLE)) > 0


def _reads_as_korean(content: bytes) -> bool:
    """Nothing beyond ASCII but the common syllables."""
    return (
        not re.sub(rb"[\x00-\x7f]+|[\xb0-\xc8][\xa1-\xfe]", b"", content[:_SAMPLE]) and not content[:_SAMPLE].isascii()
    )


def _as_japanese(content: bytes, text: str) -> Guess | None:
    cells = _cells(text)
    odd = next((cell for cell in cells if _NOT_JAPANESE.search(cell)), "")
    if not re.search(rb"[\x81-\x9f]", content):  # no common character, so any code page of East Asia fits as well
        return None if odd else Guess(text, "CP932", cells[0])
    if not _FULL_WIDTH_WORD.search(text):
        odd = odd or next((cell for cell in cells if _KANJI_IN_LATIN_WORD.search(cell)), "")
    elif re.search("[ぁ-ヿ]", text):
        odd = ""
    return Guess(text, "CP932", odd)


def _doubtful_western(text: str) -> str:
    """The first cell whose letters belong to no one Western language, or whose signs stand inside words."""
    for cell in _cells(text):
        rest = _WESTERN_SIGNS.sub(" ", cell)
        letters = {letter for letter in rest.lower() if not letter.isascii()}
        if _NOT_A_WESTERN_WORD.search(rest) or not any(letters <= set(alphabet) for alphabet in _ALPHABETS):
            return cell
    return ""
