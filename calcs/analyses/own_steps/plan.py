"""The rows of a [steps] block read, parsed and vetted: all that can be done before the data are known."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from calcs.analyses.own_steps.measures import NUMERAL, mass_words, read_number, read_tables, read_unit, unit_text
from calcs.declaring.declaration import ANY, Range
from calcs.declaring.inputs import InputError, Inputs, Problem, Record
from calcs.declaring.links import NAME
from calcs.declaring.named import NAMED_KINDS
from calcs.formulas.evaluation import written_unit
from calcs.formulas.symbols import symbol_key, symbol_of
from calcs.formulas.syntax import Node, NotAFormula, is_unit_word, normal_spelling, parse_formula
from calcs.formulas.tables import OwnTable
from calcs.formulas.values import text_key
from calcs.formulas.vetting import Vetting, is_test
from calcs.sheet.expression import FormulaError
from calcs.sheet.text import Bilingual, literal
from calcs.sheet.units import NO_UNIT, Unit

Kind = Literal["words", "datum", "property", "step", "check", "require", "not-checked"]
TEXT = "text"  # in the unit column
_LONGEST_NAME = 40
_FIGURES = r"-?\d{1,15}(?:\.\d{1,15})?"
_RANGE = re.compile(rf"(?P<low>{_FIGURES}) to (?P<high>{_FIGURES})|(?P<sign>[>≥]) ?(?P<least>{_FIGURES})")


@dataclass
class PlannedRow:
    """A `faulty` row has its faults in `problems`, unless they were reported when its cells were read."""

    record: Record
    name: str
    key: str
    note: str | Bilingual
    heading: str | Bilingual
    reference: str | Bilingual
    kind: Kind = "words"
    symbol: str = ""
    address: str = ""
    unit: Unit = NO_UNIT
    is_text: bool = False
    named_kind: str = ""  # of a datum that is a section or a material
    range: Range = ANY
    value: float | str | None = None
    choices: Sequence[str] = ()
    formula: Node | None = None
    when: Node | None = None
    part: PlannedRow | None = None  # the heading whose `when` it is under
    picture: str = ""
    faulty: bool = False
    problems: list[Problem] = field(default_factory=list)

    def named(self, problems: Sequence[Problem]) -> list[Problem]:
        return [problem._replace(name=self.name[:_LONGEST_NAME] or problem.name) for problem in problems]


@dataclass
class Plan:
    rows: Sequence[PlannedRow]
    tables: Mapping[str, OwnTable]
    masses: frozenset[str]

    @cached_property
    def named(self) -> dict[str, str]:
        return {row.key: kind for row in self.rows if (kind := _text(row.record, "unit").lower()) in NAMED_KINDS}

    @cached_property
    def steps(self) -> frozenset[str]:
        return frozenset(row.key for row in self.rows if row.kind in ("property", "step"))


def read_plan(given: Inputs) -> Plan:
    records = given.rows("steps")
    rows = [_begun(record) for record in records]
    _divide_into_parts(rows)
    if not any(row.faulty or row.name or row.record.has("value") or row.record.has("formula") for row in rows):
        raise InputError(Problem(records[0].place, "steps", "holds only words; add a row with a value or a formula"))
    symbols = frozenset(row.name for row in rows if is_unit_word(row.name) or row.name.lower() == "not")
    masses = mass_words(given.word("kg_is"), _units(given, symbols))
    plan = Plan(rows, read_tables(given.tables, masses), masses)
    planner = _Planner(plan, symbols)
    for row in rows:
        try:
            if not row.faulty:
                planner.read(row)
        except InputError as error:
            row.faulty = True
            row.problems = row.named(error.problems)
        if row.name and (row.faulty or row.kind in ("datum", "property", "step")):
            planner.earlier[row.key] = None
        row.picture = _text(row.record, "image")
    return plan


@contextmanager
def faults_at(record: Record, column: str) -> Iterator[None]:
    try:
        yield
    except NotAFormula as error:
        record.refuse(column, str(error))
    except FormulaError as error:
        record.refuse(column, f"{error}; check this formula and the values that go into it")


def in_both(english: str, japanese: str) -> str | Bilingual:
    return Bilingual(english or japanese, japanese) if japanese else english


def in_english(words: str | Bilingual) -> str:
    return words.english if isinstance(words, Bilingual) else words


def _text(record: Record, column: str) -> str:
    return "" if column in record.faulty else record.word(column, "")


def _begun(record: Record) -> PlannedRow:
    name = _text(record, "name")
    note = in_both(_text(record, "note"), _text(record, "note_ja"))
    heading = in_both(_text(record, "heading"), _text(record, "heading_ja"))
    reference = in_both(_text(record, "reference"), _text(record, "reference_ja"))
    return PlannedRow(record, name, symbol_key(name), note, heading, reference, faulty=bool(record.faulty))


def _divide_into_parts(rows: Sequence[PlannedRow]) -> None:
    """A heading that stands alone with a `when` holds for the rows down to the next heading."""
    part = None
    for row in rows:
        if row.heading:
            is_alone = not (row.name or row.note or row.record.has("value") or row.record.has("formula"))
            part = row if is_alone and row.record.has("when") else None
        row.part = None if part is row else part


def _is_conditional(row: PlannedRow) -> bool:
    return row.part is not None or row.record.has("when")


def _units(given: Inputs, symbols: frozenset[str]) -> Iterator[str]:
    """Every unit that the case writes."""
    yield from (link.unit.text for link in given.links)
    for record in (record for records in given.tables.values() for record in records):
        yield from (unit_text(record, column) for column in record.entries)
    for record in given.rows("steps"):
        yield _text(record, "unit")
        if _text(record, "value") and _text(record, "unit") not in (TEXT, *NAMED_KINDS):
            yield unit_text(record, "value")
        for text in filter(None, (_text(record, "formula"), _text(record, "when"))):
            with suppress(NotAFormula):
                yield from (word.strip("[]") for node in parse_formula(text, symbols).walk() for word, _ in node.unit)


class _Planner:
    def __init__(self, plan: Plan, symbols: frozenset[str]) -> None:
        self.masses = plan.masses
        self.unit_symbols = symbols
        self.first = {row.key: row for row in reversed(plan.rows) if row.name}
        self.counts = Counter(row.key for row in plan.rows)
        self.earlier: dict[str, None] = {}
        self.symbols: dict[str, str] = {}
        self.vetting = Vetting(self.earlier, {key: row.record.place for key, row in self.first.items()}, plan.tables)
        self.vetting.named = plan.named

    def read(self, row: PlannedRow) -> None:
        record = row.record
        if record.has("when"):
            with faults_at(record, "when"):
                row.when = self._parsed(record.word("when"))
                self.vetting.test(row.when)
        if not (row.name or record.has("value") or record.has("formula")):
            if record.has("unit"):
                cure = "give it one, or put words alone in the note or heading column"
                record.refuse("unit", f"has neither a value nor a formula; {cure}")
            row.address = record.entries["when"].address or "" if row.when else ""
            return
        if record.has("formula") and record.has("value"):
            record.refuse("value", "has both a value and a formula; keep one or the other")
        column = next(column for column in ("formula", "value", "name") if record.has(column))
        row.address = record.entries[column].address or ""
        row.named_kind = self.vetting.named.get(row.key, "")
        row.is_text = bool(row.named_kind) or record.word("unit", "").lower() == TEXT
        if row.named_kind and (column == "formula" or self.counts[row.key] > 1):
            record.refuse(column, f"a {row.named_kind} is a datum with one row; put its name in the value column")
        row.unit = NO_UNIT if row.is_text else read_unit(record, "unit", record.word("unit", ""), self.masses)
        self._name(row, column)
        if column == "formula":
            for limit in filter(record.has, ("choices", "range")):
                record.refuse(limit, "limits a datum, but this row has a formula; clear the cell")
            with faults_at(record, "formula"):
                self._formula(row)
        else:
            self._datum(row)

    def _parsed(self, text: str) -> Node:
        tree = parse_formula(text, self.unit_symbols)
        for node in tree.walk():
            if node.unit:
                written_unit(node.unit, self.masses)
        return tree

    def _name(self, row: PlannedRow, column: str) -> None:
        record = row.record
        if not row.name:
            if not re.match(r"(?i)=?\s*require\s*\(", record.word("formula", "")):
                record.refuse(column, "has no name; give its row one")
            return
        if len(row.name) > _LONGEST_NAME or not re.fullmatch(NAME, row.key):
            record.refuse(
                "name", f"a name is a letter, then letters, digits or _, up to {_LONGEST_NAME} in all; rename it"
            )
        if row.key == "π":
            record.refuse("name", "is the constant 3.14159…; choose another name")
        first = self.first[row.key]
        if first is not row and not (_is_conditional(row) and _is_conditional(first)):
            record.refuse(
                "name", f"is defined twice, here and in {first.record.place}; rename one, or give each a when"
            )
        row.name = first.name
        symbol = symbol_of(row.name)
        is_own = self.symbols.setdefault(symbol, row.key) == row.key  # M1 and M_1 must not look alike
        row.symbol = symbol if is_own else literal(row.name)

    def _formula(self, row: PlannedRow) -> None:
        tree = row.formula = self._parsed(row.record.word("formula"))
        if tree.calls("require"):
            row.kind = "require"
            if len(tree.operands) != 1:
                raise NotAFormula("require takes one test; join several with and")
            self.vetting.test(tree.operands[0])
        elif tree.calls("not_checked"):
            row.kind = "not-checked"
            if [operand.kind for operand in tree.operands] not in ([], ["text"], ["text", "text"]):
                raise NotAFormula('not_checked takes the reason as text, as in not_checked("Check the bolts.")')
        elif is_test(tree):
            if tree.text == "=" and tree.operands[0].kind == "name" and symbol_key(tree.operands[0].text) == row.key:
                raise NotAFormula("has '=' after the row's own name; give the right-hand side alone")
            row.kind = "check"
            self.vetting.test(tree)
        else:
            is_property = tree.kind == "reference" and symbol_key(tree.text.partition(".")[0]) in self.vetting.named
            row.kind = "property" if is_property and not row.unit.terms else "step"
            self.vetting.value(tree)

    def _datum(self, row: PlannedRow) -> None:
        record = row.record
        row.kind = "datum"
        row.choices = [choice.strip() for choice in re.split("[;；]", record.word("choices", "")) if choice.strip()]
        if not row.is_text and not all(re.fullmatch(r"[+-]?\d+(\.\d+)?", choice) for choice in row.choices):
            record.refuse("choices", "must be numbers in the row's unit; for words, put text in the unit column")
        if record.has("range"):
            row.range = _read_range(row)
        if not record.has("value"):
            if self.counts[row.key] > 1:
                record.refuse("name", "has neither a value nor a formula; give one to each row that shares a name")
            return
        text = record.word("value")
        if row.is_text:
            row.value = text
        else:
            match = NUMERAL.fullmatch(text)
            if not match:
                cure = "a formula goes in the formula column, and a word needs text in the unit column"
                record.refuse("value", f"must be a number, got '{text[:60]}'; {cure}")
            if match[2] or not record.has("unit"):
                row.unit = read_unit(record, "value", unit_text(record, "value"), self.masses)
            row.value = read_number(record, "value", match[1], row.unit).value
        row.value = chosen(row, row.value, record, "value")
        if isinstance(row.value, float) and not row.range.allows(row.value):
            record.refuse("value", f"must be {row.range.words}, got {record.typed('value')}")
        if self.counts[row.key] > 1:  # one of several values, of which the sheet must show why it is taken
            row.kind = "step"


def _read_range(row: PlannedRow) -> Range:
    match = _RANGE.fullmatch(normal_spelling(row.record.word("range")).strip())
    if not match or row.is_text:
        row.record.refuse("range", "must limit a number, in the row's unit, as in 0.4 to 1, > 0 or >= 0")
    unit = f" {row.unit.text}".rstrip()
    if match["low"]:
        low, high = (float(match[end]) * row.unit.factor for end in ("low", "high"))
        return Range(f"from {match['low']} to {match['high']}{unit}", low, high)
    is_open = match["sign"] == ">"
    words = f"{'greater than' if is_open else 'at least'} {match['least']}{unit}"
    return Range(words, float(match["least"]) * row.unit.factor, open_low=is_open)


def chosen(row: PlannedRow, value: float | str, record: Record, column: str) -> float | str:
    """The value as the row's choices spell it."""
    for choice in row.choices:
        if isinstance(value, str):
            if text_key(choice) == text_key(value):
                return choice
        elif abs(float(choice) * row.unit.factor - value) <= 1e-9 * abs(value):
            return value
    if row.choices:
        allowed = f"{', '.join(row.choices)} {row.unit.text}".strip()
        record.refuse(
            column, f"must be one of {allowed}, got '{record.word(column) if row.is_text else record.typed(column)}'"
        )
    return value
