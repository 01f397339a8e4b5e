"""The column `load_case` and the `[combinations]` block: their declaration, and their rows read and checked."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcs.declaring.declaration import (
    Analysis,
    Choice,
    InputBlock,
    Number,
    Words,
    between,
)
from calcs.declaring.inputs import InputError, Inputs, Problem, Record, refuse_all
from calcs.mechanics.arrays import Array
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr

MOST_LOAD_CASES = 200
MOST_COMBINATIONS = 2000
MOST_AXLES = 60  # of one vehicle
MOVING_KINDS = ("axle", "lane", "pattern")
_RESERVED = ("max", "min", "each")
_LONGEST_NAME = 40
_LARGEST_FACTOR = 1e6
_NAME = re.compile(r"[^\W\d_]\w*")
_TERM = re.compile(rf"\s*(?P<sign>[+-]?)\s*(?:(?P<factor>\d+\.?\d*|\.\d+)\s*[*×·]?\s*)?(?P<name>{_NAME.pattern})\s*")

LOAD_CASE = Words("load_case", tr("Load case"), remark=tr("in every row or in none; it needs [combinations]"))
COMBINATIONS = InputBlock(
    "combinations",
    tr("Combinations"),
    (
        Words("combination", tr("Combination"), required=True),
        Words("factors", tr("Factors"), required=True, remark=tr("a sum of load cases, such as 1.35 D + 1.5 Q")),
        Choice(
            "use",
            tr("Use"),
            {"strength": tr("strength"), "service": tr("service")},
            remark=tr("for the stress checks, or for the deflection checks; both unless given"),
        ),
        Number(
            "allowable_increase",
            tr("Increase"),
            "k",
            range=between(0.1, 10),
            remark=tr("multiplies the allowable stresses; 1 unless given"),
        ),
    ),
    most_rows=MOST_COMBINATIONS,
)


class LoadCase(NamedTuple):
    """The one with no name holds the rows that belong to no load case."""

    name: str
    rows: Sequence[Record]

    def of_kind(self, kind: str) -> list[Record]:
        return [row for row in self.rows if row.word("kind") == kind]

    @property
    def static_rows(self) -> list[Record]:
        return [row for row in self.rows if row.word("kind") not in MOVING_KINDS]

    @property
    def moves(self) -> bool:
        return len(self.static_rows) < len(self.rows)


class Combination(NamedTuple):
    """One that is not `typed` stands in where there is no [combinations] block, and has no results of its own."""

    name: str
    factors: Mapping[str, float]
    use: str = ""
    increase: float = 1.0
    typed: bool = True


class LoadCases(NamedTuple):
    cases: Sequence[LoadCase]
    combinations: Sequence[Combination]

    def serving(self, use: str) -> list[int]:
        """The combinations for strength or for service. If none has that use, all serve it."""
        chosen = [index for index, one in enumerate(self.combinations) if one.use in (use, "")]
        return chosen or list(range(len(self.combinations)))

    @property
    def factors(self) -> Array:
        """By combination and by load case."""
        return np.array([[one.factors.get(case.name, 0.0) for case in self.cases] for one in self.combinations])

    def warn_of_unused(self, sheet: Sheet) -> None:
        used = {name for combination in self.combinations for name in combination.factors}
        if unused := [case.name for case in self.cases if case.name not in used]:
            sheet.warn(tr("No combination uses these load cases: {names}.", names=", ".join(unused)))


def read_load_cases(given: Inputs, implied: Sequence[LoadCase] = ()) -> LoadCases | None:
    """None for plain static loads. `implied` are load cases that inputs stand for, which need no combinations."""
    rows = given.rows("loads")
    typed = given.rows("combinations")
    named = given.rows_with("loads", "load_case")
    if named or typed:
        reason = "with load cases, every row belongs to one; name it"
        refuse_all([row.problem("load_case", f"is empty; {reason}") for row in rows if not row.has("load_case")])
    if named and not typed:
        named[0].refuse(
            "load_case", "load cases need a [combinations] block; add one with the header combination,factors"
        )
    cases = _group(rows, implied)
    if typed:
        return LoadCases(cases, _read_combinations(typed, cases))
    if not implied and not any(case.moves for case in cases):
        return None
    name = " + ".join(case.name for case in implied)
    return LoadCases(cases, [Combination(name, {case.name: 1.0 for case in cases}, typed=False)])


def _key(name: str) -> str:
    """Names that a link could not tell apart have one key."""
    return re.sub(r"[\s_\-]", "", unicodedata.normalize("NFKC", name).casefold())


def _group(rows: Sequence[Record], implied: Sequence[LoadCase]) -> list[LoadCase]:
    groups = {case.name: list(case.rows) for case in implied}
    spellings = {_key(name): name for name in groups}
    for row in rows:
        name = row.word("load_case", "")
        if name and name not in groups:
            if len(name) > _LONGEST_NAME or not _NAME.fullmatch(name) or _key(name) in _RESERVED:
                rule = f"a letter, then letters, digits or _, up to {_LONGEST_NAME} in all, and not max, min or each"
                row.refuse("load_case", f"'{name[:_LONGEST_NAME]}' cannot name a load case; use {rule}")
            if (other := spellings.setdefault(_key(name), name)) != name:
                row.refuse(
                    "load_case", f"'{name}' is too like the load case '{other}'; spell them alike, or rename one"
                )
            if len(groups) == MOST_LOAD_CASES:
                row.refuse(
                    "load_case", f"there are more than {MOST_LOAD_CASES} load cases, which is the limit; merge some"
                )
        groups.setdefault(name, []).append(row)
    cases = [LoadCase(name, own) for name, own in groups.items()]
    for case in cases:
        if len(axles := case.of_kind("axle")) > MOST_AXLES:
            axles[MOST_AXLES].refuse("kind", f"a vehicle has at most {MOST_AXLES} axles; take the rest as a lane load")
    return cases


def _read_combinations(rows: Sequence[Record], cases: Sequence[LoadCase]) -> list[Combination]:
    by_key = {_key(case.name): case for case in cases}
    moving = {case.name for case in cases if case.moves}
    taken = dict.fromkeys(by_key, "a load case")
    combinations = []
    problems: list[Problem] = []
    for row in rows:
        try:
            name = row.word("combination")
            if len(name) > _LONGEST_NAME or re.search(r"[.\[\]]", name) or _key(name) in _RESERVED:
                rule = f"up to {_LONGEST_NAME} characters with no dot or bracket, and not max, min or each"
                row.refuse("combination", f"'{name[:_LONGEST_NAME]}' cannot name a combination; use {rule}")
            if _key(name) in taken:
                row.refuse("combination", f"'{name}' is also the name of {taken[_key(name)]}; rename one")
            taken[_key(name)] = f"the combination in {row.place}"
            factors = _read_factors(row, by_key)
            if negative := [case for case, factor in factors.items() if factor < 0 and case in moving]:
                row.refuse(
                    "factors",
                    f"{negative[0]} moves, and a moving load never helps; give it a positive factor, or leave it out",
                )
            combinations.append(Combination(name, factors, row.word("use", ""), row.value("allowable_increase", 1.0)))
        except InputError as error:
            problems += error.problems
    if len(combinations) < len(rows):
        raise InputError(*problems[:30])
    return combinations


def _read_factors(row: Record, cases: Mapping[str, LoadCase]) -> dict[str, float]:
    text = unicodedata.normalize("NFKC", row.word("factors")).replace("−", "-").removeprefix("=")
    factors: dict[str, float] = {}
    position = 0
    while position < len(text) or not factors:
        term = _TERM.match(text, position)
        if term is None or (position and not term["sign"]) or float(term["factor"] or 1) > _LARGEST_FACTOR:
            cure = "write a sum such as 1.35 D + 1.5 Q, with decimal points and no brackets"
            row.refuse("factors", f"cannot be read at '{text[position:].strip()[:30]}'; {cure}")
        case = cases.get(_key(term["name"]))
        if case is None:
            known = ", ".join(one.name for one in cases.values()) or "none; fill in load_case in [loads]"
            row.refuse(
                "factors", f"there is no load case '{term['name'][:_LONGEST_NAME]}'; the load cases are: {known}"
            )
        factors[case.name] = factors.get(case.name, 0.0) + float(term["sign"] + (term["factor"] or "1"))
        position = term.end()
    return factors


def with_loads(given: Inputs, rows: Sequence[Record]) -> Inputs:
    """The case with these as its only loads. Its sheet is not printed as it stands, so it has no combinations."""
    return replace(given, blocks=given.blocks | {"loads": list(rows), "combinations": []})


def with_load_cases(analysis: Analysis) -> Analysis:
    """Its `[loads]` must have the column LOAD_CASE, and its `write` must read the load cases."""
    return replace(analysis, blocks=(*analysis.blocks, COMBINATIONS))
