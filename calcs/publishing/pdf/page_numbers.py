"""Page numbers written into pages that were painted before their place in the report was known.

A part is laid out with two stand-in numbers, which between them use every digit. Their glyphs are then exchanged for
those of the true numbers, and the line is moved to keep its alignment. That is only done where it cannot differ from
laying the part out again: a firm's style that does anything more with the numbers gets a second layout.
"""

from __future__ import annotations

import re
from typing import Any, NamedTuple

_STAND_INS = {"counter(page)": "90817", "counter(pages)": "26354"}
_PAGE, _TOTAL = _STAND_INS.values()
_EITHER = re.compile(f"({_PAGE}|{_TOTAL})")
_OTHER_USES = re.compile(r"counters?\([^)]*\bpages?\b|counter-(?:reset|increment|set)[^;}]*\bpages?\b", re.IGNORECASE)
_SHARE_BEFORE = {"start": 0.0, "left": 0.0, "center": 0.5, "right": 1.0, "end": 1.0}  # of the room that is gained
_GLYPH = re.compile(r"([0-9a-f]{4})(?:>([-+.e\d]+)(?:<|$))?")


class NumberLine(NamedTuple):
    """The glyphs of each character, with their advance in thousandths of an em."""

    text: str
    glyphs: dict[str, tuple[str, float]]
    share_before: float

    def operator(self, page: int, total: int) -> bytes:
        text = _EITHER.sub(lambda found: str(page if found[0] == _PAGE else total), self.text)
        gained = sum(self.glyphs[one][1] for one in self.text) - sum(self.glyphs[one][1] for one in text)
        return f"[{-self.share_before * gained:.1f}{''.join(self.glyphs[one][0] for one in text)}] TJ".encode()


def with_numbers(page: str, first: int, total: int) -> str:
    rules, end, rest = page.partition("</style>")
    return rules.replace("counter(pages)", f'"{total}"') + f"@page :first {{ counter-reset: page {first} }}{end}{rest}"


def with_stand_ins(page: str) -> str | None:
    """None if the page counts its pages in some other way too."""
    rules, end, rest = page.partition("</style>")
    for counter, number in _STAND_INS.items():
        rules = rules.replace(counter, f'"{number}"')
    marked = rules + end + rest
    return None if _OTHER_USES.search(marked) else marked


def find_line(page: Any, operators: list[Any], fonts: dict[str, Any]) -> tuple[int, NumberLine] | None:
    """The one operator that paints the stand-ins on a WeasyPrint page, or None if they cannot be exchanged."""
    found = list(_marked(page._page_box, ()))
    if len(found) != 1 or not _stands_alone(*found[0]):
        return None
    text = found[0][0].text
    style = found[0][0].style
    font: Any = None
    for index, operator in enumerate(operators):
        if not isinstance(operator, bytes):
            continue
        if operator.endswith(b" Tf"):
            font = fonts[operator.split()[0][1:].decode()]
        elif operator.endswith(b"] TJ") and operator.startswith(b"[<"):
            glyphs = _GLYPH.findall(operator[2:-4].decode())
            if len(glyphs) == len(text) and text == "".join(font.to_unicode.get(int(one, 16), "") for one, _ in glyphs):
                painted = {
                    character: (f"<{glyph}>{shift}", font.widths[int(glyph, 16)] - float(shift or 0))
                    for character, (glyph, shift) in zip(text, glyphs, strict=True)
                }
                return index, NumberLine(text, painted, _SHARE_BEFORE[style["text_align_all"]])
    return None


def _marked(box: Any, parents: tuple[Any, ...]) -> Any:
    if _EITHER.search(getattr(box, "text", "")):
        yield box, parents
    for child in box.all_children():
        yield from _marked(child, (*parents, box))


def _stands_alone(text: Any, parents: tuple[Any, ...]) -> bool:
    """On one plain line that is all of a cell, whose width does not depend on it."""
    if len(parents) < 6 or text.element_tag != "td::after" or _PAGE not in text.text or _TOTAL not in text.text:
        return False
    table, _, _, cell, line, inline = parents[-6:]
    style = text.style
    return (
        all(len(box.children) == 1 for box in (cell, line, inline))
        and table.style["table_layout"] == "fixed"
        and table.style["width"] != "auto"
        and not inline.background
        and not any((inline.border_top_width, inline.border_bottom_width))
        and abs(inline.margin_width() - text.width) < 0.01
        and style["text_decoration_line"] == "none"
        and style["font_kerning"] == "none"
        and style["letter_spacing"] == "normal"
        and style["direction"] == "ltr"
        and cell.style["text_align_last"] in ("auto", style["text_align_all"])
        and style["text_align_all"] == cell.style["text_align_all"]
        and style["text_align_all"] in _SHARE_BEFORE
        and text.width <= cell.width
    )
