"""A section's name as people type it: letters and sizes, in any case, width or spacing."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

_PIECE = re.compile(
    r"(?:(?P<whole>\d{1,6})[- ])?(?P<above>\d{1,3})/(?P<below>[1-9]\d{0,2})|(?P<number>\d*\.?\d+)"
    r"|[-\s_x×*‐‑–—−ー]|(?P<letter>.)",
    re.DOTALL,
)
LONGEST_NAME = 60
_LIGHTEST = re.compile(r"(?:lightest|最軽量)(.*)", re.IGNORECASE | re.DOTALL)


class Name(NamedTuple):
    """`HE 340 B` and `heb340` are both ("heb", (340,))."""

    letters: str
    sizes: tuple[float, ...]


@lru_cache(maxsize=4096)
def read_name(typed: str) -> Name:
    letters = ""
    sizes = []
    for piece in _PIECE.finditer(unicodedata.normalize("NFKC", typed[: 4 * LONGEST_NAME]).lower()):
        letters += piece["letter"] or ""
        if piece["number"]:
            sizes.append(float(piece["number"]))
        elif piece["above"]:
            sizes.append(int(piece["whole"] or 0) + int(piece["above"]) / int(piece["below"]))
    return Name(letters, tuple(sizes))


def family_to_size(typed: str) -> str | None:
    """The IPE of `lightest IPE`, or None if the text asks for no sizing."""
    match = _LIGHTEST.fullmatch(unicodedata.normalize("NFKC", typed).strip())
    return match[1].strip(" -_:の") if match else None
