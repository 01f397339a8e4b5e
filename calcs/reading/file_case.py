"""A case with what the reader noticed about it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from calcs.declaring.inputs import Problem
from calcs.declaring.places import Place
from calcs.reading.case import Case, CellRow
from calcs.sheet.text import Content


@dataclass
class FileCase(Case):
    """`warnings` go on the sheet. `hidden_rows` are the places of rows that were read although they cannot be seen.

    A case table's case has its `row`, and a form the places of the inputs that it leaves empty.
    """

    warnings: list[Content] = field(default_factory=list)
    hidden_rows: list[Place] = field(default_factory=list)
    row: CellRow | None = None
    left_empty: dict[str, Place] = field(default_factory=dict)

    def addresses(self) -> Iterator[str]:
        """Of the cells that the case reads, the empty ones too."""
        rows = [row for block in self.blocks.values() for row in block]
        if self.row:
            rows.insert(0, self.row)
        else:
            yield from (cell.address for cell in self.cells.values())
            yield from (place.address for place in self.left_empty.values())
        yield from (f"{letters}{row.place.row}" for row in rows for letters in (row.columns or {}).values())

    def at_their_cells(self, problems: Sequence[Problem]) -> list[Problem]:
        """A missing value is first noticed in its row. Where there is an empty cell for it, the fault is put there."""
        rows = {row.place: row for block in self.blocks.values() for row in block}
        rows |= {self.place: self.row} if self.row else {}

        def place(problem: Problem) -> Place:
            if problem.place.file:  # in a method, whose rows are not these
                return problem.place
            if problem.place == self.place and problem.name in self.left_empty:
                return self.left_empty[problem.name]
            return rows[problem.place].place_of(problem.name) if problem.place in rows else problem.place

        return [problem._replace(place=place(problem)) for problem in problems]
