"""The bytes of a text file decoded: by its mark, as UTF-8, or in the code page that makes sense of them."""

from __future__ import annotations

import codecs
import re

from calcs.declaring.inputs import InputError
from calcs.reading.limits import unreadable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE = 100_000  # characters outside ASCII that suffice to tell code pages apart
# One character of CP932. Kana and the common kanji have a first byte up to 0x98; as Windows-1252, the few of
# those bytes that occur at all are quotation marks and dashes, which stand between Latin letters and digits.
_CP932 = re.compile(
    rb"(?P<punctuation>(?<=[A-Za-z0-9])[\x85\x91-\x97][A-Za-z]|[\x91\x93][A-Za-z](?=[A-Za-z ]{2}))"
    rb"|(?P<japanese>(?:[\x81-\x98].)(?:[\x81-\x9f\xe0-\xfc].)*|[\xa6-\xdf]{3,})"
    rb"|[\x99-\x9f\xe0-\xfc].|[\x80-\xff]",
    re.DOTALL,
)
_NOT_WESTERN = re.compile(rb"[\xa1-\xff]{4}")


def decode(content: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or _mostly_utf8(content):
            line = error.object[: error.start].decode(error.encoding, "replace").count("\n") + 1
            raise unreadable(f"holds damaged text in line {line}; retype it and save the file as CSV UTF-8") from None
        text = _in_code_page(content)
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise unreadable("is neither text nor a workbook; save it as CSV UTF-8 or as .xlsx")
    return text.lstrip("\ufeff")


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:2000].rstrip(b"\0")
    even = start[::2].count(0)
    odd = start[1::2].count(0)
    return None if max(even, odd) * 8 <= len(start) else "utf-16-le" if odd > even else "utf-16-be"


def _mostly_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - damaged > 2 * damaged


def _in_code_page(content: bytes) -> str:
    japanese = _attempt(content, "cp932")
    western = _attempt(content, "cp1252")
    if japanese is not None and (western is None or _reads_as_japanese(content)):
        return japanese
    if western is None or _NOT_WESTERN.search(content):
        raise _unknown_encoding()
    return western


def _attempt(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _reads_as_japanese(content: bytes) -> bool:
    found = zip(range(_SAMPLE), _CP932.finditer(content), strict=False)
    return sum(len(match[0]) if match["japanese"] else -1 for _, match in found) > 0


def _unknown_encoding() -> InputError:
    return unreadable("is not text in UTF-8, UTF-16, CP932 or Windows-1252; save it as CSV UTF-8")
