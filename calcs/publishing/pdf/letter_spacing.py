"""Spaced letters written so that every viewer sets them alike.

WeasyPrint puts empty strings among the shifts of a `TJ` operator. PDFium then loses the last shift before a change
of font, and draws what follows too far left. So each row of shifts and empty strings becomes one shift.
"""

from __future__ import annotations

import re
from typing import Any

_SHIFTS = re.compile(rb"(?<=[\[>])[-+.e\d]*(?:<>[-+.e\d]*)+")


def join_shifts(pdf: Any) -> None:
    """`pdf` is a pydyf document that is about to be written."""
    for item in pdf.objects:
        operators = getattr(item, "stream", [])
        for index, operator in enumerate(operators):
            if isinstance(operator, bytes) and operator.endswith(b"] TJ") and b"<>" in operator:
                operators[index] = _SHIFTS.sub(_total, operator)


def _total(shifts: re.Match[bytes]) -> bytes:
    return b"%.1f" % sum(float(shift) for shift in shifts[0].split(b"<>") if shift)
