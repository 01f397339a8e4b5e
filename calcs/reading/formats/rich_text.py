"""Text whose formatting changes its meaning, as when the 4 of 10⁴ is only raised."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from calcs.reading.formats.grids import cell_text

Effect = Literal["", "raised", "lowered", "struck"]
_RAISED = str.maketrans("0123456789０１２３４５６７８９+-−–－", "⁰¹²³⁴⁵⁶⁷⁸⁹" * 2 + "⁺⁻⁻⁻⁻")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_STROKE = "\u0336"


class Run(NamedTuple):
    """With `effect` None, it is in its cell's own font."""

    text: str
    effect: Effect | None


def as_seen(runs: Sequence[Run], of_cell: Effect = "") -> str | None:
    """The cell with its effects as characters, or None where they change nothing. M₁ stays the name M1."""
    runs = [Run(text, of_cell if effect is None else effect) for text, effect in runs]
    if len({run.effect for run in runs if run.text.strip()}) < 2:
        return None
    plain = "".join(run.text for run in runs)
    is_number = re.match(r"\W*\d", plain) is not None
    pieces = []
    for text, effect in runs:
        if effect == "raised":
            pieces.append(text.translate(_RAISED))
        elif effect == "lowered" and is_number:
            pieces.append(text.translate(_LOWERED))
        elif effect == "struck" and is_number:  # so that the old figures cannot join the new ones
            pieces.append(re.sub(r"\d", rf"\g<0>{_STROKE}", text))
        else:
            pieces.append(text)
    seen = "".join(pieces)
    return cell_text(seen) if seen != plain else None


def excel_effect(tag: str, attributes: dict[str, str]) -> Effect:
    """Of one element of a font in an xlsx file."""
    if tag == "vertAlign" and attributes.get("val") in ("superscript", "subscript"):
        return "raised" if attributes["val"] == "superscript" else "lowered"
    return "struck" if tag == "strike" and attributes.get("val", "1") in ("1", "true") else ""


class ExcelRuns:
    """Collects the runs of one text of an xlsx file from its elements. Furigana are no part of the text."""

    def __init__(self) -> None:
        self.runs: list[Run] = []
        self.effect: Effect | None = None
        self.in_text = False
        self.in_furigana = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "t":
            self.in_text = not self.in_furigana
        elif tag == "rPh":
            self.in_furigana = True
        elif tag == "rPr":
            self.effect = ""
        elif effect := excel_effect(tag, attributes):
            self.effect = effect

    def text(self, text: str) -> None:
        if self.in_text:
            self.runs.append(Run(text, self.effect))

    def end(self, tag: str) -> None:
        self.in_text = False
        if tag == "r":
            self.effect = None
        elif tag == "rPh":
            self.in_furigana = False

    def take(self) -> list[Run]:
        """Those of the finished text; none if it is all in one font."""
        runs = self.runs
        self.runs = []
        return runs if len(runs) > 1 else []
