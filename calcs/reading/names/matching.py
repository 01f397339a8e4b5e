"""Names, which match whatever their letter case, spaces and hyphens."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

_HEADER = re.compile(
    r"(?P<name>[^\[［【〔]*)[\[［【〔](?P<unit>[^\]］】〕]*)[\]］】〕]|(?P<word>[^(（]*)[(（](?P<round>.*)[)）]",
    re.DOTALL,
)
_LONGEST_NAME = 200
_MOST_SUGGESTED = 60


@lru_cache(maxsize=4096)
def normal_name(typed: str) -> str:
    return re.sub(r"[\s_\-‐–−]+", "_", unicodedata.normalize("NFKC", typed).strip().lower())


@lru_cache(maxsize=4096)
def name_key(typed: str) -> str:
    """What two spellings of one name have in common."""
    return re.sub("[_'’・]", "", normal_name(typed)).rstrip(":*")


def match_word(typed: str, words: Iterable[str]) -> str | None:
    """The word that was meant, in its own spelling."""
    wanted = name_key(typed)
    return next((word for word in words if name_key(word) == wanted), None)


@lru_cache(maxsize=4096)
def split_header(typed: str) -> tuple[str, str]:
    """`Span [cm]` and `Span (cm)` are the name `span` and the unit `cm`."""
    name, unit = split_typed(typed)
    return normal_name(name), unit


def split_typed(typed: str) -> tuple[str, str]:
    """As `split_header`, with the name as it was typed."""
    match = _HEADER.fullmatch(typed.strip()) if len(typed) <= _LONGEST_NAME else None
    if not match:
        return typed.strip(), ""
    return (match["name"] or match["word"] or "").strip(), (match["unit"] or match["round"] or "").strip()


def nearest(typed: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    names = {normal_name(name): name for name in known}
    found = _closest(normal_name(typed)[:60], tuple(names), likeness)
    return names[found[0]] if found else None


def suggest(typed: str, known: Iterable[str]) -> str:
    """The cure for an unknown name: the nearest known one, or else all of them."""
    names = list(dict.fromkeys(known))
    begun = [name for name in names if len(typed) > 3 and name_key(name).startswith(name_key(typed))]
    if found := nearest(typed, names) or (len(begun) == 1 and begun[0]):
        return f"did you mean '{found}'?"
    return f"use one of: {', '.join(names[:_MOST_SUGGESTED]) or 'none'}" + ", …" * (len(names) > _MOST_SUGGESTED)


@lru_cache(maxsize=256)  # a misspelt header is met again in every row
def _closest(typed: str, names: tuple[str, ...], likeness: float) -> list[str]:
    return get_close_matches(typed, names, n=1, cutoff=likeness)
