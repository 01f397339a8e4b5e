"""Each load case on the structure: its static loads solved, its pattern loads, its vehicle and its lane load."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.effects import Effects, Model, Modeller
from calcs.analyses.indeterminate_structures.loads import Load, with_imposed_rows
from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.analyses.load_cases.combinations import LoadCase, with_loads
from calcs.declaring.inputs import Entry, Inputs, Record
from calcs.mechanics.frames.actions import Actions, MemberLoad
from calcs.mechanics.frames.frame import Frame
from calcs.sheet.dimensions import (
    FORCE_PER_LENGTH,
)
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, join

_IMPOSED = ("temperature_change", "settlement", "support_spread", "move_x", "move_y", "rotation")


class Worked(NamedTuple):
    """The structure under one set of static loads, and the sheet that it would have by itself."""

    model: Model
    sheet: Sheet
    answer: Answer

    @property
    def actions(self) -> Actions:
        return self.answer.structure.loading.actions


class Pattern(NamedTuple):
    """A load that acts or not."""

    name: Content
    load: Load

    def reaches(self, frame: Frame) -> list[tuple[float, float]]:
        """From x to x, on each member that it stands on."""
        parts = [part for part in self.load.parts if isinstance(part, MemberLoad)]
        ends = [frame.point(part.member, np.array([part.start, part.end])).real for part in parts]
        return [(float(x.min()), float(x.max())) for x in ends]


@dataclass
class CaseLoads:
    """`axles` are each a load and its distance behind the first."""

    name: str
    static: Worked | None
    patterns: Sequence[Pattern] = ()
    axles: Sequence[tuple[Variable, float]] = ()
    lane: Variable | None = None

    @property
    def travels(self) -> bool:
        return bool(self.axles) or self.lane is not None

    @property
    def moves(self) -> bool:
        return self.travels or bool(self.patterns)


class Workshop:
    """`bare` is the structure with nothing on it, whose equations serve every set of loads."""

    def __init__(self, given: Inputs, sheet: Sheet, modeller: Modeller) -> None:
        self._given = given
        self._unheated = _without_imposed(given)
        self._sheet = sheet
        self._modeller = modeller
        self.bare = self._work(modeller(with_loads(self._unheated, []), None))
        self.effects: Effects = self.bare.model.effects()

    def _model(self, given: Inputs, rows: Sequence[Record]) -> Model:
        master = self.bare.model.structure
        model = self._modeller(with_imposed_rows(with_loads(given, rows)), master)
        model.structure.adopt(master)
        return model

    def _work(self, model: Model) -> Worked:
        sheet = Sheet(self._sheet.title, self._sheet.outputs.values())
        return Worked(model, sheet, model.write(sheet))

    def imposed(self) -> Worked | None:
        """Under the heat and the support movements that are given as inputs, if there are any."""
        model = self._model(self._given, [])
        return None if model.structure.imposed.is_empty else self._work(model)

    def load(self, case: LoadCase) -> CaseLoads:
        static = self._work(self._model(self._unheated, case.static_rows)) if case.static_rows else None
        axles = [
            (row.variable("value", f"P_{{{row.number}}}"), row.value("position", 0.0)) for row in case.of_kind("axle")
        ]
        lanes = [row.variable("value", f"p_{{{row.number}}}") for row in case.of_kind("lane")]
        lane = lanes[0] if len(lanes) == 1 else Variable("p", sum(one.value for one in lanes), FORCE_PER_LENGTH)
        return CaseLoads(case.name, static, self._patterns(case.of_kind("pattern")), axles, lane if lanes else None)

    def _patterns(self, rows: Sequence[Record]) -> list[Pattern]:
        if not rows:
            return []
        structure = self._model(self._unheated, [as_kind(row, "uniform") for row in rows]).structure
        if not self.effects.patterns_by_member:
            return [Pattern(Math(load.size.symbol), load) for load in structure.loads]
        return [
            Pattern(
                join(Math(load.size.symbol), ", ", structure.frame.members[part.member].name),
                load._replace(parts=[part]),
            )
            for load in structure.loads
            for part in load.parts
            if isinstance(part, MemberLoad)
        ]


def as_kind(row: Record, kind: str) -> Record:
    return replace(row, entries=row.entries | {"kind": row.entries["kind"]._replace(value=kind)})


def _without_imposed(given: Inputs) -> Inputs:
    """Each is set to zero, not cleared, so that a part with a temperature of its own still keeps it."""

    def cleared(record: Record) -> dict[str, Entry]:
        return {
            name: entry._replace(value=0.0) if name.endswith(_IMPOSED) and name != "stiffness_rotation" else entry
            for name, entry in record.entries.items()
        }

    blocks = {
        name: [replace(row, entries=cleared(row)) for row in rows] if name in ("members", "supports") else rows
        for name, rows in given.blocks.items()
    }
    return replace(given, entries=cleared(given), blocks=blocks)
