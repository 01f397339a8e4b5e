"""A step's name as it prints: `sigma_a` is σ with the subscript a."""

from __future__ import annotations

import re
from functools import lru_cache

from calcs.formulas.syntax import normal_spelling
from calcs.sheet.text import literal

_NAMES = (
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
)  # fmt: skip
_SMALL = dict(zip(_NAMES, "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
_GREEK = _SMALL | {name.capitalize(): letter.upper() for name, letter in _SMALL.items()}
_NUMBERED = re.compile(r"([^\W\d]+)([0-9]+)")


@lru_cache(maxsize=8192)
def symbol_key(name: str) -> str:
    """The spelling under which a name is looked up, so that `sigma_a` and `σ_a` are one."""
    return re.sub(r"[A-Za-z]+", lambda word: _GREEK.get(word[0], word[0]), normal_spelling(name))


@lru_cache(maxsize=8192)
def symbol_of(name: str) -> str:
    stem = symbol_key(name).rstrip("'")
    primes = symbol_key(name).removeprefix(stem)
    base, *subscripts = stem.split("_")
    if numbered := _NUMBERED.fullmatch(base):
        base = numbered[1]
        subscripts = [numbered[2], *subscripts]
    if len(base) > 3 or not all(subscripts):  # words, such as dead_load
        return literal(name)
    below = r"\text{,}".join(part if _is_plain(part) else literal(part) for part in subscripts)
    letters = base if _is_plain(base) and (len(base) == 1 or base.isupper()) else literal(base)
    return letters + primes + (f"_{{{below}}}" if below else "")


def _is_plain(part: str) -> bool:
    return re.fullmatch(r"[A-Za-z0-9Α-ω]+", part) is not None
