"""The chief effects of each load case and combination, and the envelopes, as tables and diagrams."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from functools import partial

import numpy as np

from calcs.analyses.indeterminate_structures.combined import figures
from calcs.analyses.indeterminate_structures.combined.envelopes import Envelopes
from calcs.analyses.indeterminate_structures.combined.results import Results
from calcs.analyses.indeterminate_structures.figures.large_frames import FEW_BEAMS
from calcs.analyses.indeterminate_structures.working.term_tables import abridged_note, factor, rows_of
from calcs.analyses.load_cases.working import marked
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import Indices
from calcs.mechanics.frames.responses import Kind
from calcs.sheet.blocks import Cell, Column, Row, abridge
from calcs.sheet.dimensions import (
    DISPLACEMENT,
    FORCE,
    MOMENT,
    NUMBER,
    STRESS,
    Dimension,
)
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, Sentences, Text, bare_number, join, tr

_MOST_REACTIONS = 6  # as columns
_MOST_ROWS = 40
_MOST_END_ROWS = 120
REACTIONS = tr("Reactions, positive to the right, upward and anticlockwise")


def write_chief_effects(sheet: Sheet, envelopes: Envelopes, results: Results, factors: Mapping[int, float]) -> None:
    """`factors` are the buckling factors, by the row of the envelopes."""
    structure = envelopes.structure
    listed: list[tuple[Column, Array]] = []
    if main := envelopes.effects.main:
        listed.append((factor("M_{max}", MOMENT), envelopes.tops("moment", 1)[:, main].max(axis=1)))
        listed.append((factor("M_{min}", MOMENT), -envelopes.tops("moment", -1)[:, main].max(axis=1)))
    if "max_shear" in envelopes.effects.extremes:
        listed.append((factor(r"\abs{Q}_{max}", FORCE), envelopes.magnitudes("shear").max(axis=1)))
    if structure.bars:
        listed.append((factor("S_{max}", FORCE), envelopes.tops("axial", 1)[:, structure.bars].max(axis=1)))
        listed.append((factor("S_{min}", FORCE), -envelopes.tops("axial", -1)[:, structure.bars].max(axis=1)))
    for symbol, stresses in (("σ", results.stresses), ("σ_S", results.bar_stresses)):
        if stresses.any():
            listed.append((Column(Math(symbol), STRESS), stresses.max(axis=1)))
    listed.append((Column(Math(r"\abs{δ}_{max}"), DISPLACEMENT), envelopes.magnitudes("vertical").max(axis=1)))
    if "max_sway" in envelopes.effects.extremes:
        listed.append((Column(Math(r"\abs{u}_{max}"), DISPLACEMENT), envelopes.magnitudes("horizontal").max(axis=1)))
    shown = results.named.tolist()
    if not shown:
        return

    def rows() -> list[Row]:
        def row(index: int) -> Row:
            one = shown[index]
            return [
                envelopes.name_of(one),
                *(float(values[one]) for _, values in listed),
                *[factors.get(one)] * bool(factors),
            ]

        extremes = [int(pick(values[shown])) for _, values in listed for pick in (np.argmax, np.argmin)]
        return abridge(len(shown), row, extremes, _MOST_ROWS)

    columns = [
        Column(),
        *(column for column, _ in listed),
        *[Column(Math("λ_{cr}"), NUMBER, 3, own_digits=True)] * bool(factors),
    ]
    note = tr("Each is the worst anywhere, with any moving load in its worst place for it.")
    sheet.table(
        tr("Chief effects of the load cases and the combinations"),
        columns,
        rows,
        note=Sentences([note, abridged_note(len(shown), _MOST_ROWS) or ""]),
    )


def has_every_reaction(envelopes: Envelopes) -> bool:
    """Whether `write_reactions` has a column for each set of static loads."""
    static = [case for case in envelopes.cases if case.static]
    return (
        not envelopes.imposed
        and len(static) <= _MOST_REACTIONS
        and all(case.name and not case.moves for case in static)
        and len(envelopes.frame.restraints) <= _MOST_ROWS
    )


def write_reactions(sheet: Sheet, envelopes: Envelopes) -> None:
    """Of the first load cases, and over the combinations for strength."""
    frame = envelopes.frame
    rows = envelopes.sections.start["unknown"] + frame.first_reaction + np.arange(len(frame.restraints))
    strength = envelopes.serving("strength")
    high = envelopes.high[:, rows]
    low = envelopes.low[:, rows]
    cases = [index for index, case in enumerate(envelopes.cases) if case.name and not case.moves][:_MOST_REACTIONS]
    loaded = np.flatnonzero(high.any(axis=0) | low.any(axis=0)).tolist()
    named = any(one.typed for one in envelopes.combinations)

    def row(index: int) -> Row:
        one = loaded[index]
        node, direction = frame.restraints[one]
        dimension = MOMENT if direction == "moment" else FORCE
        symbol = {"horizontal": "R_x", "vertical": "R_y", "moment": "R_θ"}[direction]
        cells: list[Cell] = [
            frame.node_names[node],
            join(Math(symbol), " (", Text("{unit:consistent}", {"unit": Quantity(0.0, dimension)}), ")"),
        ]
        cells += [bare_number(high[case, one], dimension) for case in cases]
        for values, pick in ((high, np.argmax), (low, np.argmin)):
            governing = strength[pick(np.round(values[strength, one] / (np.abs(values).max() or 1), 9))]
            cells += [bare_number(values[governing, one], dimension), *[envelopes.name_of(governing)] * named]
        return cells

    columns = [Column(tr("Node")), Column(), *(Column(envelopes.name_of(case), right=True) for case in cases)]
    for title in (tr("Highest"), tr("Lowest")):
        columns += [Column(title, right=True), *[Column(tr("in"))] * named]
    if loaded:
        sheet.table(
            REACTIONS,
            columns,
            lambda: abridge(len(loaded), row, limit=_MOST_ROWS),
        )


def write_end_forces(sheet: Sheet, envelopes: Envelopes) -> None:
    """Under each static load case, so that statics gives its share of an effect anywhere."""
    sections = envelopes.sections
    cases = [index for index, case in enumerate(envelopes.cases) if case.static]
    beams = envelopes.structure.beams
    if not cases or not beams:
        return
    listed: list[tuple[Column, Kind, Indices]] = [
        (factor("M_a", MOMENT), "moment", sections.first),
        (factor("M_b", MOMENT), "moment", sections.last),
        (factor("Q_a", FORCE), "shear", sections.first),
        (factor("Q_b", FORCE), "shear", sections.last),
    ]
    if sections.part(envelopes.static, "axial")[:, sections.first[beams]].any():
        listed += [(factor("N_a", FORCE), "axial", sections.first), (factor("N_b", FORCE), "axial", sections.last)]

    def row(index: int) -> Row:
        case = cases[index // len(beams)]
        beam = beams[index % len(beams)]
        forces = (float(sections.part(envelopes.static[case], kind)[ends[beam]]) for _, kind, ends in listed)
        return [envelopes.name_of(case) or "0", envelopes.frame.members[beam].name, *forces]

    count = len(cases) * len(beams)
    sheet.table(
        tr("Forces at the start $a$ and the end $b$ of each beam, under the loads that stand still"),
        [Column(tr("Load case")), Column(tr("Member")), *(column for column, _, _ in listed)],
        lambda: abridge(count, row, limit=_MOST_END_ROWS),
        note=abridged_note(count, _MOST_END_ROWS),
    )


def write_bar_forces(sheet: Sheet, envelopes: Envelopes) -> None:
    """Under the first static load cases."""
    cases = [index for index, case in enumerate(envelopes.cases) if case.static][:_MOST_REACTIONS]
    bars = envelopes.structure.bars
    if not cases or not bars:
        return

    def rows() -> list[Row]:
        sections = envelopes.sections
        forces = list(sections.part(envelopes.static[cases], "axial")[:, sections.first[bars]])
        return rows_of([envelopes.frame.members[bar].name for bar in bars], forces, forces)

    sheet.table(
        tr("Forces in the bars, under the loads that stand still"),
        [Column(tr("Bar")), *(factor(marked("S", envelopes.name_of(case) or "0"), FORCE) for case in cases)],
        rows,
        note=abridged_note(len(bars)),
        fold=2 if len(bars) > 5 and len(cases) < 4 else 1,
    )


def write_envelopes(sheet: Sheet, envelopes: Envelopes) -> None:
    structure = envelopes.structure
    strength = envelopes.serving("strength")
    second: Kind = "axial" if envelopes.magnitudes("axial")[strength][:, structure.beams].any() else "shear"
    drawn: list[tuple[Kind, Content, Dimension]] = [("moment", tr("Envelope of the moment"), MOMENT)]
    if second == "axial":
        drawn.append((second, tr("Envelope of the axial force"), FORCE))
    elif "max_shear" in envelopes.effects.extremes:
        drawn.append((second, tr("Envelope of the shear"), FORCE))
    if not structure.beams:
        drawn = []
    side_by_side = 1 <= len(structure.beams) <= FEW_BEAMS and (
        np.ptp(envelopes.frame.points.imag) or len(structure.beams) == 1
    )
    with sheet.side_by_side() if side_by_side else nullcontext():
        for kind, name, dimension in drawn:
            caption = tr("{name}, in {unit:consistent}", name=name, unit=Quantity(0.0, dimension))
            sheet.figure(caption, partial(figures.envelope, envelopes, kind, dimension))
    if len(structure.beams) > 1:
        _write_members(
            sheet,
            envelopes,
            structure.beams,
            tr("Envelope of the forces in each beam"),
            [(kind, dimension) for kind, _, dimension in drawn],
        )
    if structure.bars:
        _write_members(
            sheet, envelopes, structure.bars, tr("Envelope of the forces in the bars"), [("axial", FORCE)], "S"
        )


def _write_members(
    sheet: Sheet,
    envelopes: Envelopes,
    members: Sequence[int],
    caption: Content,
    kinds: Sequence[tuple[Kind, Dimension]],
    axial: str = "N",
) -> None:
    strength = envelopes.serving("strength")
    symbols = {"moment": "M", "shear": "Q", "axial": axial}
    columns = [factor(f"{symbols[kind]}_{{{end}}}", dimension) for kind, dimension in kinds for end in ("max", "min")]

    def rows() -> list[Row]:
        values = [
            sign * envelopes.tops(kind, sign)[strength][:, members].max(axis=0) for kind, _ in kinds for sign in (1, -1)
        ]
        return rows_of([envelopes.frame.members[member].name for member in members], values, values)

    fold = 1 if len(members) < 6 else 3 if len(kinds) == 1 else 2
    sheet.table(caption, [Column(tr("Member")), *columns], rows, note=abridged_note(len(members)), fold=fold)
