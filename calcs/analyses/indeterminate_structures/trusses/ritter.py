"""The forces S₀ and S₁ of a bar worked by hand, from the equilibrium of the truss left of a section (§60)."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.figures.elevation import outline
from calcs.analyses.indeterminate_structures.load_sums import summed
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Structure
from calcs.mechanics.frames.frame import SAME_PLACE, Frame, Vectors, cross, net_sum, without_noise
from calcs.mechanics.frames.loading import State
from calcs.sheet.dimensions import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.figures import DOWN, UP, Drawing, Label, Line, Marker, xy
from calcs.sheet.functions import absolute
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Sentences, join, literal, tr

_MOST_CUT = 5
_MOST_TRIED = 12
_PARALLEL = 1e-7  # the sine of the angle between two bars
_NAMES = (("I", "j"), ("II", "k"))  # of a section, and of its centre of moments


class Section(NamedTuple):
    """A vertical cut at `x`. The two `others` drop out of the equation for `bar`; `known` bars stay in it."""

    bar: int
    x: float
    others: tuple[int, int]
    known: list[int]
    centre: complex | None  # where the others meet; None if they are parallel


def write_sections(sheet: Sheet, structure: Structure, groups: tuple[Sequence[int], Sequence[int]]) -> None:
    """For the bar of each group, chords and diagonals, that is stressed most in the end."""
    frame = structure.frame
    stress = np.abs(structure.solution.compatible.chord_forces) / [member.area or np.inf for member in frame.members]
    stress = np.round(stress / (stress.max() or 1), 9)  # of two that are alike, the left has the shorter sums
    sections = []
    for group in groups:
        ranked = sorted(group, key=lambda bar: -stress[bar])[:_MOST_TRIED]
        found = next((section for bar in ranked if (section := _section_through(structure, bar))), None)
        sections += [found] if found else []
    if not sections:
        return
    sheet.subsection(tr("Ritter’s sections"))
    intro = tr(
        "These are worked for the chord and the diagonal that are stressed most. Left of a section act the upward "
        "forces $F_y$ and the rightward forces $F_x$: reactions, joint loads and the pull of any further bar that is "
        "cut. The bar of a section starts at $x$, $y$, runs $Δx$ to the right and $Δy$ up, and is $s$ long; these "
        "carry the section’s numeral."
    )
    sheet.prose(intro, CHAPTER.eqs("60.6", "60.7"))
    sheet.figure(tr("The sections, and their centres of moments"), lambda: _figure(frame, sections))
    for section, names in zip(sections, _NAMES, strict=False):
        (_write_by_shear if section.centre is None else _write_by_moments)(sheet, structure, section, *names)


def _left_end(frame: Frame, bar: int) -> int:
    return int(frame.start[bar] if frame.chord[bar].real > 0 else frame.end[bar])


def _run(frame: Frame, bar: int) -> complex:
    """From the bar's left end to its right."""
    return complex(frame.chord[bar] * np.sign(frame.chord[bar].real))


def _section_through(structure: Structure, bar: int) -> Section | None:
    frame = structure.frame
    x = frame.points.real
    start = x[_left_end(frame, bar)]
    beyond = x[x > start + SAME_PLACE * frame.size]
    released = structure.release.unknown // 3 if structure.release else -1
    if abs(frame.along[bar].real) < _PARALLEL or bar == released:
        return None
    at = float(start + beyond.min()) / 2
    cut = np.flatnonzero((x[frame.start] < at) != (x[frame.end] < at)).tolist()
    rest = [one for one in cut if one not in (bar, released)]
    if len(cut) > _MOST_CUT:
        return None
    # A bar that the loads do not stress, as a link of an arch, has its force from X₁ alone: let that one be known.
    rest.sort(key=lambda one: not structure.solution.loaded.chord_forces[one])
    for first, second in combinations(rest, 2):
        sine = cross(frame.along[first], frame.along[second])
        centre = None
        if abs(sine) > _PARALLEL:
            origin = frame.points[frame.start[first]]
            reach = cross(frame.points[frame.start[second]] - origin, frame.along[second]) / sine
            centre = _snapped(frame, complex(origin + reach * frame.along[first]))
        lever = frame.along[first] if centre is None else (centre - frame.points[frame.start[bar]]) / frame.size
        if abs(cross(frame.along[bar], lever)) > 1e3 * _PARALLEL:
            return Section(bar, at, (first, second), [one for one in cut if one not in (bar, first, second)], centre)
    return None


def _snapped(frame: Frame, point: complex) -> complex:
    nearest = complex(frame.points[np.argmin(np.abs(frame.points - point))])
    return nearest if abs(nearest - point) < SAME_PLACE * frame.size else point


def _left_forces(section: Section, state: State) -> tuple[Vectors, Vectors]:
    """Where each acts, and the force: reactions, then the known bars, then the loads from the left."""
    frame = state.loading.frame
    reactions = state.values[frame.first_reaction :]
    nodes = [restraint.node for restraint in frame.restraints] + [_left_end(frame, bar) for bar in section.known]
    forces = [
        value * {"horizontal": 1, "vertical": 1j, "moment": 0}[restraint.direction]
        for restraint, value in zip(frame.restraints, reactions, strict=True)
    ]
    forces += [state.chord_forces[bar] * _run(frame, bar) / frame.length[bar] for bar in section.known]
    order = np.argsort(frame.points.real, kind="stable")
    places = frame.points[np.append(nodes, order)]
    every = np.append(forces, state.loading.node_forces[order] * state.loaded)
    left = (places.real < section.x) & (every != 0)
    return places[left], every[left]


def _states(structure: Structure) -> list[tuple[str, State, Dimension]]:
    """Each with its subscript, and what its forces are per."""
    solution = structure.solution
    return [("0", solution.loaded, NUMBER), ("1", solution.unit, structure.redundant_dimension)]


def _sum(terms: Sequence[Expr], shown: str, dimension: Dimension) -> Expr:
    return summed(terms, shown) if terms else Variable(shown, 0, dimension)


def _length(symbol: str, section: str, value: float) -> Variable:
    return Variable(f"{symbol}_{literal(section)}", value, LENGTH)


def _geometry(frame: Frame, bar: int, section: str) -> tuple[Variable, Variable, Variable]:
    run = _run(frame, bar)
    return _length("Δx", section, run.real), _length("Δy", section, run.imag), _length("s", section, abs(run))


def _cuts(frame: Frame, section: Section, name: str) -> Content:
    first, second = (frame.members[bar].name for bar in section.others)
    bar = frame.members[section.bar].name
    words = [tr("Section {name} cuts {bar}, {first} and {second}.", name=name, bar=bar, first=first, second=second)]
    words += [
        tr("It also cuts {bar}, whose force is taken from the table of bars.", bar=frame.members[one].name)
        for one in section.known
    ]
    return Sentences(words)


def _force_symbol(frame: Frame, section: Section, state: str) -> str:
    return f"S_{state}^{{{literal(frame.members[section.bar].name)}}}"


def _write_by_moments(sheet: Sheet, structure: Structure, section: Section, name: str, letter: str) -> None:
    frame = structure.frame
    centre = section.centre
    assert centre is not None
    end = complex(frame.points[_left_end(frame, section.bar)])
    x = Variable(f"x_{letter}", centre.real, LENGTH)
    y = Variable(f"y_{letter}", without_noise(centre.imag, frame.size), LENGTH)
    meeting = tr(
        "The lines of {first} and {second} meet at {centre}, where {x:eq} and {y:eq}. About it, the bar’s lever arm, "
        "the clockwise moments of the two states and the bar’s forces are",
        first=frame.members[section.others[0]].name,
        second=frame.members[section.others[1]].name,
        centre=Math(letter),
        x=x,
        y=y,
    )
    dx, dy, s = _geometry(frame, section.bar, name)
    turn = dx * (y - _length("y", name, end.imag)) - dy * (x - _length("x", name, end.real))
    arm = sheet.step(f"r_{letter}", absolute(turn) / s, Sentences([_cuts(frame, section, name), meeting]))
    for subscript, state, per in _states(structure):
        places, forces = _left_forces(section, state)
        levers = without_noise(centre.real - places.real, frame.size)
        heights = without_noise(places.imag - centre.imag, frame.size)
        terms = [
            Variable("F", force, FORCE.per(per)) * Variable("a", lever, LENGTH)
            for force, lever in (*zip(forces.imag, levers, strict=True), *zip(forces.real, heights, strict=True))
            if force and lever
        ]
        shown = rf"\sum F_{{y{subscript}}} (x_{letter} − x)"
        shown += rf" + \sum F_{{x{subscript}}} (y − y_{letter})" * bool(forces.real.any())
        moment = sheet.step(f"M_{{{letter},{subscript}}}", _sum(terms, shown, MOMENT.per(per)))
        # A pull that passes below the centre turns anticlockwise.
        sheet.step(_force_symbol(frame, section, subscript), moment / arm if turn.value > 0 else -(moment / arm))


def _write_by_shear(sheet: Sheet, structure: Structure, section: Section, name: str, letter: str) -> None:
    frame = structure.frame
    run = _run(frame, section.others[0])
    slope = Variable("τ", without_noise(run.imag / run.real, 1))
    dx, dy, s = _geometry(frame, section.bar, name)
    words: list[Content] = [_cuts(frame, section, name)]
    first, second = (frame.members[bar].name for bar in section.others)
    parallel = tr(
        "{first} and {second} are parallel and have no centre, so the bar carries the shear across them.",
        first=first,
        second=second,
    )
    words.append(parallel)
    words += [tr("Their slope is {slope:eq}.", slope=slope)] if slope.value else []
    sheet.prose(Sentences(words))
    for subscript, state, per in _states(structure):
        dimension = FORCE.per(per)
        forces = _left_forces(section, state)[1]
        upward = [Variable("F", force, dimension) for force in forces.imag if force]
        shear = _sum(upward, rf"\sum F_{{y{subscript}}}", dimension)
        if slope.value and forces.real.any():
            shear = shear - slope * Variable(rf"\sum F_{{x{subscript}}}", net_sum(forces.real), dimension)
        Q = sheet.step(f"Q_{{{letter},{subscript}}}", shear)
        sheet.step(_force_symbol(frame, section, subscript), -(Q * s / (dy - slope * dx if slope.value else dy)))


def _figure(frame: Frame, sections: Sequence[Section]) -> Drawing:
    drawing = Drawing(height=110).add(*outline(frame, [section.bar for section in sections]))
    margin = 0.03 * frame.size
    low = frame.points.imag.min() - margin
    high = frame.points.imag.max() + margin
    for section, (name, letter), side in zip(sections, _NAMES, (UP, DOWN), strict=False):
        drawing.add(Line([(section.x, low), (section.x, high)], "dashed"))
        title = join(f"{name}: ", frame.members[section.bar].name)
        drawing.add(Label((section.x, high if side == UP else low), title, side))
        centre = section.centre
        if centre is not None and np.abs(frame.points - centre).min() < 0.3 * frame.size:
            for bar in section.others:
                nearer = min(frame.points[[frame.start[bar], frame.end[bar]]], key=lambda end: abs(end - centre))
                drawing.add(*[Line([xy(nearer), xy(centre)], "dotted")] * bool(nearer != centre))
            drawing.add(Marker(xy(centre)), Label(xy(centre), Math(letter), UP, gap=4))
    return drawing
