"""δ₁₀ and δ₁₁ term by term: a table for each kind of deformation, and its two sums."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Structure
from calcs.analyses.indeterminate_structures.working.redundant import load_term, own_term
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import Indices
from calcs.mechanics.frames.loading import Forces, Loading, State
from calcs.sheet.blocks import Cell, Column, Row, abridge
from calcs.sheet.dimensions import AREA, FORCE, LENGTH, MOMENT, STRESS, Dimension
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Sentences, tr

MOST_ROWS = 70
THERMAL_BARS = r"\sum α t S_1 s"
THERMAL_BEAMS = r"\int α t N_1 \, ds"
_BENDING_RIGIDITY = Dimension(1, 2)


def factor(symbol: str, dimension: Dimension, digits: int = 4) -> Column:
    """A column that a checker multiplies by another, so it keeps to the sheet's consistent units."""
    return Column(Math(symbol), dimension, digits, consistent=True)


def rows_of(
    names: Sequence[Content], columns: Sequence[Array], notable: Sequence[Array] = (), most: int = MOST_ROWS
) -> list[Row]:
    """A long table keeps its ends, and the rows where a `notable` column is highest or lowest. NaN is a dash."""
    keep = [int(pick(column)) for column in notable for pick in (np.argmax, np.argmin)] if len(names) else []
    limit = most if len(names) <= most else 36

    def row(index: int) -> Row:
        return [names[index], *(None if np.isnan(column[index]) else float(column[index]) for column in columns)]

    return abridge(len(names), row, keep, limit)


def abridged_note(count: int, most: int = MOST_ROWS) -> Content | None:
    if count <= most:
        return None
    return tr("Of {count} rows, the first, the last and the extremes are shown; any sum is over all.", count=count)


def piece_table(
    sheet: Sheet,
    states: tuple[State, State],
    caption: Content,
    pieces: Indices,
    columns: Sequence[Column],
    cells: Callable[[Forces, Forces], Sequence[Array]],
    terms: Sequence[tuple[str, Variable, Array]],
) -> None:
    """`cells` gets the forces of the two `states` at the start, the middle and the end of each piece."""
    if not len(pieces):
        return
    loading = states[0].loading
    frame = loading.frame
    member = loading.member[pieces]
    upright = np.abs(frame.along[member].real) < 1e-9

    def rows() -> list[Row]:
        t = np.linspace(loading.start[pieces], loading.end[pieces], 3)
        start = frame.point(member, t[0])
        lengths = loading.whole.ds[pieces].sum(axis=1)
        forces = cells(*(state.forces(state.loading.sections(pieces, t)) for state in states))
        parts = [values[pieces] for _, _, values in terms]
        names = [frame.members[one].name for one in member]
        return rows_of(names, [np.where(upright, start.imag, start.real), lengths, *forces, *parts], parts)

    notes = [
        tr("A piece of length $s$ starts at $x$; on an upright member, $y$ is given instead.")
        if upright.any()
        else tr("A piece of length $s$ starts at $x$.")
    ]
    if frame.is_curved[member].any():
        notes.append(
            tr(
                "Curved pieces are integrated by Gauss’s rule; their ordinates and mean rigidities give the terms "
                "only approximately."
            )
        )
    head = [Column(tr("Member")), factor("x", LENGTH), factor("s", LENGTH), *columns]
    totals: list[Cell] = [Math(r"\sum"), *[""] * (len(head) - 1), *(whole for _, whole, _ in terms)]
    head += [factor(symbol, whole.dimension, 5) for symbol, whole, _ in terms]
    sheet.table(caption, head, rows, totals=totals, note=Sentences([*notes, abridged_note(len(pieces)) or ""]))


def _states(structure: Structure) -> tuple[State, State]:
    return structure.solution.unit, structure.solution.loaded


def _moment_cells(loading: Loading, pieces: Indices) -> Callable[[Forces, Forces], list[Array]]:
    """The mean rigidity of each piece, then the moments of the two states."""
    _, ds, flexibility = loading.whole
    rigidity = ds[pieces].sum(axis=1) / (ds * flexibility)[pieces].sum(axis=1)
    return lambda first, second: [rigidity, *first.moment, *second.moment]


def _write_simpsons_rule(sheet: Sheet) -> None:
    sheet.equation(
        "Δδ_{10}",
        r"\int \frac{M_1 M_0}{E I} ds",
        r"\frac{s}{6 E I} (M_{1a} M_{0a} + 4 M_{1m} M_{0m} + M_{1b} M_{0b})",
        intro=tr(
            "The members are cut into pieces at the joints and the loads. On a straight piece with start $a$, middle "
            "$m$ and end $b$, Simpson’s rule is exact; $Δδ_{11}$ has $M_1$ in place of $M_0$."
        ),
    )


def write_bending_terms(sheet: Sheet, structure: Structure) -> tuple[Variable, Variable]:
    solution = structure.solution
    own_parts = solution.own_work.bending
    load_parts = solution.load_work.bending
    own = own_term(structure, r"\int \frac{M_1^2}{E I} ds", own_parts)
    load = load_term(structure, r"\int \frac{M_1 M_0}{E I} ds", load_parts)
    pieces = np.flatnonzero(own_parts)
    if not len(pieces):
        sheet.prose(tr("$X_1 = 1$ bends no member."))
        return own, load
    sheet.derivation(_write_simpsons_rule)
    columns = [
        factor("E I", _BENDING_RIGIDITY),
        *(factor(f"M_{{1{place}}}", structure.per_redundant(MOMENT)) for place in "amb"),
        *(factor(f"M_{{0{place}}}", MOMENT) for place in "amb"),
    ]
    terms = [("Δδ_{10}", load, load_parts), ("Δδ_{11}", own, own_parts)]
    cells = _moment_cells(structure.loading, pieces)
    piece_table(sheet, _states(structure), tr("Bending terms"), pieces, columns, cells, terms)
    return own, load


def write_unit_load_bending(
    sheet: Sheet,
    virtual: State,
    actual: State,
    whole: Variable,
    parts: Array,
    name: str = "δ_{max}",
    moments: Sequence[Column] = (),
) -> None:
    """`name` is the displacement's symbol. `moments` head the six columns, where the usual symbols will not do."""
    pieces = np.flatnonzero(np.abs(virtual.everywhere.moment).max(axis=1))
    moments = moments or [
        *(factor(rf"\bar{{M}}_{place}", LENGTH) for place in "amb"),
        *(factor(f"M_{place}", MOMENT) for place in "amb"),
    ]
    columns = [factor("E I", _BENDING_RIGIDITY), *moments]
    caption = tr(
        "Bending terms of {name}, by Simpson’s rule on the start $a$, middle $m$ and end $b$ of each piece",
        name=Math(name),
    )
    cells = _moment_cells(virtual.loading, pieces)
    piece_table(sheet, (virtual, actual), caption, pieces, columns, cells, [("Δδ", whole, parts)])


def beam_axial_terms(structure: Structure) -> tuple[Variable, Variable]:
    solution = structure.solution
    beam = structure.frame.is_beam[structure.loading.member]
    return (
        own_term(structure, r"\int \frac{N_1^2}{E A} ds", solution.own_work.axial * beam),
        load_term(structure, r"\int \frac{N_1 N_0}{E A} ds", solution.load_work.axial * beam),
    )


def write_axial_terms(sheet: Sheet, structure: Structure) -> tuple[Variable, Variable]:
    """Of the beams that have an area."""
    solution = structure.solution
    frame = structure.frame
    member = structure.loading.member
    own, load = beam_axial_terms(structure)
    pieces = np.flatnonzero(solution.own_work.axial * frame.is_beam[member])
    piece_table(
        sheet,
        _states(structure),
        tr("Axial terms, from the forces at the middle of each piece"),
        pieces,
        [factor("E A", FORCE), factor("N_1", structure.per_redundant(FORCE)), factor("N_0", FORCE)],
        lambda unit, loaded: [1 / frame.axial_flexibility[member[pieces]], unit.axial[1], loaded.axial[1]],
        [("N_1 N_0 s/E A", load, solution.load_work.axial), ("N_1^2 s/E A", own, solution.own_work.axial)],
    )
    return own, load


def write_shear_terms(sheet: Sheet, structure: Structure) -> tuple[Variable, Variable]:
    solution = structure.solution
    frame = structure.frame
    member = structure.loading.member
    own = own_term(structure, r"\int \frac{Q_1^2}{G A_Q} ds", solution.own_work.shear)
    load = load_term(structure, r"\int \frac{Q_1 Q_0}{G A_Q} ds", solution.load_work.shear)
    pieces = np.flatnonzero(solution.own_work.shear)
    piece_table(
        sheet,
        _states(structure),
        tr("Shear terms, with $G = E/(2 + 2 ν)$"),
        pieces,
        [factor("G A_Q", FORCE), factor("Q_1", structure.per_redundant(FORCE)), factor("Q_0", FORCE)],
        lambda unit, loaded: [1 / frame.shear_flexibility[member[pieces]], unit.shear[1], loaded.shear[1]],
        [("Q_1 Q_0 s/G A_Q", load, solution.load_work.shear), ("Q_1^2 s/G A_Q", own, solution.own_work.shear)],
    )
    return own, load


def write_beam_heat(sheet: Sheet, structure: Structure) -> Variable:
    frame = structure.frame
    member = structure.loading.member
    parts = structure.solution.thermal_work * frame.is_beam[member]
    thermal = load_term(structure, THERMAL_BEAMS, parts)
    pieces = np.flatnonzero(parts)
    piece_table(
        sheet,
        _states(structure),
        tr("Thermal terms of the beams"),
        pieces,
        [factor("α t", Dimension()), factor("N_1", structure.per_redundant(FORCE))],
        lambda unit, _: [structure.loading.thermal_strain[member[pieces]], unit.axial[1]],
        [("α t N_1 s", thermal, parts)],
    )
    return thermal


def write_bar_terms(sheet: Sheet, structure: Structure) -> tuple[Variable, Variable | None, Variable | None]:
    """ΣS₁²ρ; ΣS₁S₀ρ, unless no bar is stressed in the primary system; and the thermal sum, if any bar is heated."""
    solution = structure.solution
    frame = structure.frame
    bars = structure.bars
    pieces = structure.loading.first[bars]
    members = [frame.members[bar] for bar in bars]
    own = own_term(structure, r"\sum S_1^2 ρ", solution.own_work.axial[pieces])
    load = load_term(structure, r"\sum S_1 S_0 ρ", solution.load_work.axial[pieces])
    thermal = load_term(structure, THERMAL_BARS, solution.thermal_work[pieces])
    loaded = not structure.beams or bool(solution.loaded.chord_forces[bars].any())
    heated = bool(structure.loading.thermal_strain[bars].any())
    moduli = np.array([member.modulus for member in members])
    listed: list[tuple[bool, Column, Array, Variable | None]] = [
        (True, factor("s", LENGTH), frame.length[bars], None),
        (True, factor("A", AREA), np.array([member.area or np.nan for member in members]), None),
        (bool(np.ptp(moduli)), factor("E", STRESS), moduli, None),
        (True, factor("ρ", LENGTH.per(FORCE)), (frame.length * frame.axial_flexibility)[bars], None),
        (loaded, factor("S_0", FORCE), solution.loaded.chord_forces[bars], None),
        (True, factor("S_1", structure.per_redundant(FORCE)), solution.unit.chord_forces[bars], None),
        (loaded, factor("S_1 S_0 ρ", load.dimension), solution.load_work.axial[pieces], load),
        (True, factor("S_1^2 ρ", own.dimension), solution.own_work.axial[pieces], own),
        (heated, factor("α t S_1 s", thermal.dimension), solution.thermal_work[pieces], thermal),
        (True, factor("S", FORCE), solution.compatible.chord_forces[bars], None),
    ]
    shown = [entry[1:] for entry in listed if entry[0]]

    def rows() -> list[Row]:
        values = [entry[1] for entry in shown]
        forces = solution.compatible.chord_forces[bars]
        stresses = forces * moduli * frame.axial_flexibility[bars]
        return rows_of([member.name for member in members], values, [forces, stresses])

    sheet.table(
        tr("Terms of the bars, with $ρ = s/E A$"),
        [Column(tr("Bar")), *(column for column, _, _ in shown)],
        rows,
        totals=[Math(r"\sum"), *(whole if whole else "" for _, _, whole in shown)],
        note=Sentences(
            [tr("The last column is $S = S_0 + S_1 X_1$, with $X_1$ as found below."), abridged_note(len(bars)) or ""]
        ),
        source=CHAPTER.eq("60.2"),
    )
    return own, load if loaded else None, thermal if heated else None
