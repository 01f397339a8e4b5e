"""The inputs that differ between two revisions of a case. Neither a cell's unit nor a row's position counts."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from calcs.analyses import load_analysis
from calcs.declaring.declaration import Analysis, Count, Field, InputBlock, Number
from calcs.reading.case import Case, Cell, CellRow
from calcs.reading.names.vocabulary import GENERAL_BLOCKS, analysis_named
from calcs.reporting.revisions.changes import InputChange, Wording
from calcs.reporting.typed_values import as_typed, meaning
from calcs.sheet.text import Content, InUnit, Math, join, tr

NOTHING = "—"
_NOT_COMPARED = ("case", "chapter", "group", "print_depth")
_LABELS = {"analysis": tr("Analysis"), "title": tr("Title of the case"), "note": tr("Note")}
_MOST_PAIRS = 40_000  # of changed rows, to try for the likest


class _Datum(NamedTuple):
    """With no `cell`, it is a default."""

    meaning: Hashable
    label: Content
    shown: Content
    cell: Cell | None


_Data = Mapping[str, _Datum]


class _Row(NamedTuple):
    data: _Data
    label: Content
    name: str
    row: CellRow

    @property
    def meaning(self) -> Hashable:
        return _meaning(self.data)


class CaseInputs:
    def __init__(self, case: Case) -> None:
        name = analysis_named(case.text("analysis"))
        analysis = case.method.analysis if case.method else load_analysis(name) if name else None
        self.cells = self._data(case.cells, analysis.inputs if analysis else ())
        if case.method:  # an amended method is a change, though no cell of the case has moved
            shown = f"{case.method.name} ({case.method.checksum})"
            cell = case.cells["analysis"]._replace(text=shown)
            self.cells["analysis"] = self.cells["analysis"]._replace(meaning=shown, shown=shown, cell=cell)
        elif name:
            self.cells["analysis"] = self.cells["analysis"]._replace(meaning=name)
        own = {name: rows for name, rows in case.blocks.items() if name not in GENERAL_BLOCKS and rows}
        self.blocks = {name: self._rows(_block(analysis, name), rows) for name, rows in own.items()}

    @property
    def meaning(self) -> Hashable:
        rows = Counter((name, row.meaning) for name, rows in self.blocks.items() for row in rows)
        return _meaning(self.cells), frozenset(rows.items())

    def _data(self, cells: Mapping[str, Cell], fields: Sequence[Field]) -> dict[str, _Datum]:
        declared = {field.name: field for field in fields}
        given = [name for name in cells if name != "unit" and (name in declared or name not in _NOT_COMPARED)]
        names = dict.fromkeys([*given, *(field.name for field in fields if field.default is not None)])
        return {name: self._datum(name, declared.get(name), cells.get(name)) for name in names}

    def _datum(self, name: str, declared: Field | None, cell: Cell | None) -> _Datum:
        label = declared.description if declared else _LABELS.get(name, name)
        if isinstance(declared, Number | Count) and declared.symbol:
            label = join(label, " ", Math(declared.symbol))
        if cell is None:
            default = as_typed(declared, Cell((declared and declared.default) or "", ""))
            return _Datum(meaning(declared, None), label, tr("{value} (default)", value=default), None)
        return _Datum(meaning(declared, cell), label, as_typed(declared, cell), cell)

    def _rows(self, block: InputBlock, rows: Sequence[CellRow]) -> list[_Row]:
        return [
            _Row(self._data(row.cells, block.columns), join(block.description, " ", name or number), name, row)
            for number, row in enumerate(rows, 1)
            for name in [row.text(block.named_by or "name")]
        ]


def input_changes(old: CaseInputs, new: CaseInputs) -> list[InputChange]:
    changes = list(_cell_changes(old.cells, new.cells, "", ""))
    for block in dict.fromkeys([*new.blocks, *old.blocks]):
        for before, after in _unlike_rows(old.blocks.get(block, []), new.blocks.get(block, [])):
            if before and after:
                changes += _cell_changes(before.data, after.data, f"{block}.", join(after.label, ", "))
            else:
                changes.append(_row_change(block, before, after))
    return changes


def link_changes(old: Case, new: Case) -> Iterator[InputChange]:
    """Results of other cases that this one reads, and that have moved."""
    earlier = {(link.reference, link.combination): link for link in old.links}
    for link in {(link.reference, link.combination): link for link in new.links}.values():
        before = earlier.get((link.reference, link.combination))
        if before and before.word != link.word:
            wording = Wording(link.reference.text, before.word, link.word)
            yield InputChange(
                link.reference.text, before.word, link.word, before.address, link.address, wording, linked=True
            )
        elif before and abs(before.value - link.value) > 1e-6 * abs(link.value) + 1e-12:
            typed = [f"{one.value / link.unit.factor:.7g} {link.unit.text}".strip() for one in (before, link)]
            shown = [InUnit(one.value, link.unit, 6) for one in (before, link)]
            wording = Wording(link.reference.text, *shown)
            yield InputChange(
                link.reference.text, typed[0], typed[1], before.address, link.address, wording, linked=True
            )


def moved_blocks(old: CaseInputs, new: CaseInputs) -> list[str]:
    """Those in which the rows that both have stand in another order."""

    def order(rows: Sequence[_Row], others: Sequence[_Row]) -> list[Hashable]:
        kept = {row.meaning for row in others}
        return [row.meaning for row in rows if row.meaning in kept]

    shared = [(name, old.blocks[name], rows) for name, rows in new.blocks.items() if name in old.blocks]
    return [name for name, before, after in shared if order(before, after) != order(after, before)]


def _block(analysis: Analysis | None, name: str) -> InputBlock:
    blocks = analysis.blocks if analysis else ()
    return next((block for block in blocks if block.name == name), InputBlock(name, name, ()))


def _meaning(data: _Data) -> frozenset[tuple[str, Hashable]]:
    return frozenset((name, datum.meaning) for name, datum in data.items())


def _cell_changes(old: _Data, new: _Data, block: str, where: Content) -> Iterator[InputChange]:
    for name in dict.fromkeys([*new, *old]):
        nothing = _Datum(None, "", NOTHING, None)
        before = old.get(name, nothing)
        after = new.get(name, nothing)
        if before.meaning != after.meaning and (before.cell or after.cell):
            wording = Wording(join(where, after.label or before.label), before.shown, after.shown)
            addresses = [cell and cell.address for cell in (before.cell, after.cell)]
            yield InputChange(block + name, _typed(before), _typed(after), addresses[0], addresses[1], wording)


def _typed(datum: _Datum) -> str | None:
    if datum.cell is None:
        return None
    is_bare = isinstance(datum.shown, InUnit) and datum.cell.text[-1] in "0123456789." and " " not in datum.cell.text
    return f"{datum.cell.text} {datum.cell.unit}".strip() if is_bare else datum.cell.text


def _row_change(block: str, before: _Row | None, after: _Row | None) -> InputChange:
    def typed(row: _Row | None) -> str | None:
        return ", ".join(filter(None, map(_typed, row.data.values()))) if row else None

    def shown(row: _Row | None) -> Content:
        given = [datum.shown for datum in row.data.values() if datum.cell] if row else [NOTHING]
        return join(*[piece for one in given for piece in (", ", one)][1:])

    row = after or before
    assert row is not None
    label = tr("{row}, added", row=row.label) if after else tr("{row}, removed", row=row.label)
    places = [one and str(one.row.place) for one in (before, after)]
    return InputChange(
        block, typed(before), typed(after), places[0], places[1], Wording(label, shown(before), shown(after))
    )


def _unlike_rows(old: Sequence[_Row], new: Sequence[_Row]) -> Iterator[tuple[_Row | None, _Row | None]]:
    """A changed row with the old one of its name, or else with the likest. The rest were added or removed."""
    old, new = _without(old, new), _without(new, old)
    named = {row.name: at for at, row in enumerate(old) if row.name}
    partners = {at: named.pop(row.name) for at, row in enumerate(new) if row.name in named}
    if len(old) * len(new) <= _MOST_PAIRS:
        likeness = [
            (len(_meaning(after.data) & _meaning(before.data)), at, other)
            for at, after in enumerate(new)
            for other, before in enumerate(old)
            if not after.name and not before.name
        ]
        taken = set(partners.values())
        for shared, at, other in sorted(likeness, key=lambda pair: -pair[0]):
            if shared and at not in partners and other not in taken:
                partners[at] = other
                taken.add(other)
    yield from ((old[partners[at]] if at in partners else None, row) for at, row in enumerate(new))
    kept = set(partners.values())
    yield from ((row, None) for at, row in enumerate(old) if at not in kept)


def _without(rows: Sequence[_Row], others: Sequence[_Row]) -> list[_Row]:
    counts: dict[Hashable, int] = defaultdict(int, Counter(row.meaning for row in others))
    left = []
    for row in rows:
        counts[row.meaning] -= 1
        if counts[row.meaning] < 0:
            left.append(row)
    return left
