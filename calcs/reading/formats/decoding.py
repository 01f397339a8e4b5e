"""The bytes of a text file decoded: by its mark, as UTF-8, or in the code page that makes sense of them."""

from __future__ import annotations

import codecs

from calcs.reading.formats.code_pages import guess_code_page
from calcs.reading.limits import unreadable
from calcs.sheet.text import Content, tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_MOST_QUOTED = 40


def decode(content: bytes) -> tuple[str, list[Content]]:
    """The text, and a warning if its code page is in doubt."""
    warnings: list[Content] = []
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or _mostly_utf8(content):
            line = error.object[: error.start].decode(error.encoding, "replace").count("\n") + 1
            raise unreadable(f"holds damaged text in line {line}; retype it and save the file as CSV UTF-8") from None
        text, code_page, doubtful = guess_code_page(content)
        if doubtful:
            warning = tr(
                "The file is not UTF-8, and was read as {code_page}, which gives “{text}”. "
                "If that is wrong, save it as CSV UTF-8.",
                code_page=code_page,
                text=doubtful[:_MOST_QUOTED],
            )
            warnings.append(warning)
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise unreadable("is neither text nor a workbook; save it as CSV UTF-8 or as .xlsx")
    return text.lstrip("\ufeff"), warnings


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:2000].rstrip(b"\0")
    even = start[::2].count(0)
    odd = start[1::2].count(0)
    return None if max(even, odd) * 8 <= len(start) else "utf-16-le" if odd > even else "utf-16-be"


def _mostly_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - damaged > 2 * damaged
