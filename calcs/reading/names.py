"""Names, which match whatever their letter case, spaces and hyphens."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

_HEADER = re.compile(r"(?P<name>.*?)\s*\[(?P<unit>[^\]]*)\]", re.DOTALL)


@lru_cache(maxsize=4096)
def normal_name(typed: str) -> str:
    return re.sub(r"[\s_\-]+", "_", unicodedata.normalize("NFKC", typed).strip().lower())


def match_word(typed: str, words: Iterable[str]) -> str | None:
    """The word that was meant, in its own spelling."""
    wanted = normal_name(typed)
    return next((word for word in words if normal_name(word) == wanted), None)


def split_header(typed: str) -> tuple[str, str]:
    """`Span [cm]` is the name `span` and the unit `cm`."""
    match = _HEADER.fullmatch(typed.strip())
    return (normal_name(match["name"]), match["unit"].strip()) if match else (normal_name(typed), "")


def suggest(typed: str, known: Iterable[str]) -> str:
    """The cure for an unknown name: the nearest known one, or else all of them."""
    names = {normal_name(name): name for name in known}
    nearest = get_close_matches(normal_name(typed)[:60], names, n=1, cutoff=0.6)
    return f"did you mean '{names[nearest[0]]}'?" if nearest else f"use one of: {', '.join(names.values()) or 'none'}"
