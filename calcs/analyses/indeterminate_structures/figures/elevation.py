"""The structure as it is drawn: with its loads, with its release, or with values on its bars."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calcs.analyses.indeterminate_structures.figures.bar_labels import label_bars
from calcs.analyses.indeterminate_structures.figures.load_symbols import load_symbols
from calcs.analyses.indeterminate_structures.figures.strips import Strips
from calcs.analyses.indeterminate_structures.structure import Structure
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.equilibrium import Release
from calcs.mechanics.frames.frame import Frame, Vectors
from calcs.sheet.dimensions import Dimension
from calcs.sheet.figures import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Couple,
    DimensionLine,
    Drawing,
    Force,
    Item,
    Label,
    Line,
    Marker,
    Pen,
    RotationalSpring,
    Spring,
    Support,
    xy,
)
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, bare_number, join, tr

MOST_LABELLED_BARS = 45
_MOST_MARKED_JOINTS = 70
_MOST_LETTERS = 30
_FEW_NODES = 8
_MOST_NAMED = 300  # members; the names of more could not be read


def centre_line(frame: Frame, member: int) -> Vectors:
    return frame.point(member, np.linspace(0, 1, 25 if frame.is_curved[member] else 2))


def _members(
    frame: Frame, strips: Strips, pens: Mapping[int, Pen], gaps: Mapping[int, tuple[float, float]]
) -> list[Item]:
    crowded = len(frame.points) > _MOST_MARKED_JOINTS
    items: list[Item] = []
    for index, member in enumerate(frame.members):
        pen = pens.get(index) or ("heavy" if member.inertia else "thin" if crowded else "solid")
        if index in gaps:
            ends = strips.together(frame.point(index, np.array([0, *gaps[index], 1])))
            items += [Line(xy(ends[:2]), pen), Line(xy(ends[2:]), pen)]
        else:
            items.append(Line(xy(strips.together(centre_line(frame, index))), pen))
    if crowded:
        return items
    rigid = {
        node
        for member in frame.members
        for node, hinged in zip((member.start, member.end), member.hinges, strict=True)
        if member.inertia and not hinged
    }
    items += [Marker(xy(strips.place(at)), "hinge") for node, at in enumerate(frame.points) if node not in rigid]
    for index, member in enumerate(frame.members):
        for node, hinged, inward in zip((member.start, member.end), member.hinges, (1, -1), strict=True):
            if member.inertia and hinged and node in rigid:
                aside = inward * frame.along[index] * min(0.02 * frame.size, 0.3 * frame.length[index])
                items.append(Marker(xy(strips.place(frame.points[node] + aside)), "hinge"))
    return items


def _away(frame: Frame, node: int) -> complex:
    """The direction in which a node is clear of its members."""
    return complex(frame.along[frame.end == node].sum() - frame.along[frame.start == node].sum())


def supports(frame: Frame, strips: Strips, releases: Sequence[Release] = ()) -> list[Item]:
    held: dict[int, set[str]] = {}
    items: list[Item] = []
    for unknown, (node, direction) in enumerate(frame.restraints, frame.first_reaction):
        if any(unknown == release.unknown for release in releases):
            continue
        if (node, direction) not in frame.springs:
            held.setdefault(node, set()).add(direction)
        elif direction == "moment":
            items.append(RotationalSpring(xy(strips.place(frame.points[node]))))
        else:
            wall = RIGHT if _away(frame, node).real > 0 else LEFT
            items.append(Spring(xy(strips.place(frame.points[node])), DOWN if direction == "vertical" else wall))
    # A tower may stand where the girder does; one symbol serves both.
    for node, directions in {complex(frame.points[node]): (node, held[node]) for node in reversed(held)}.values():
        at = xy(strips.place(frame.points[node]))
        away = _away(frame, node)
        wall = RIGHT if away.real > 0 else LEFT
        if len(directions) == 3:
            items.append(
                Support(at, "fixed", wall if abs(away.real) > abs(away.imag) else UP if away.imag > 0 else DOWN)
            )
        elif {"horizontal", "vertical"} <= directions:
            items.append(Support(at, "pin"))
        else:
            ground = DOWN if "vertical" in directions else wall
            items += [Support(at, "roller", ground), *[Support(at, "fixed", ground)] * ("moment" in directions)]
    return items


def _letters(structure: Structure, strips: Strips) -> list[Item]:
    frame = structure.frame
    held = {restraint.node for restraint in structure.frame.restraints}
    lettered = structure.lettered if len(structure.lettered) <= _MOST_LETTERS else sorted(held)[:_MOST_LETTERS]
    middle = frame.points.real.mean()
    items: list[Item] = []
    for node in lettered:
        at = frame.points[node]
        away = _away(frame, node)
        side = (1.0 if at.real > middle else -1.0, 0.3) if node in held else xy(away if abs(away) > 0.3 else -1j)
        items.append(Label(xy(strips.place(at)), frame.node_names[node], side, gap=6 if node in held else 4))
    return items


def _drawing(frame: Frame, strips: Strips, usual: float) -> Drawing:
    return Drawing(height=450 if strips.count > 1 else 330 if len(frame.members) > 80 else usual)


def loaded(structure: Structure, with_values: bool = True) -> Drawing:
    frame = structure.frame
    strips = Strips(structure.frame)
    drawing = _drawing(frame, strips, 200).add(
        *_members(frame, strips, {}, {}), *supports(frame, strips), *strips.joins()
    )
    drawing.add(*load_symbols(frame, structure.loads, strips, with_values), *_letters(structure, strips))
    if strips.count > 1:
        return drawing
    # Lines of one point draw nothing; they keep room beside the structure for the labels there.
    upright = [
        line for line in structure.dimensions if isinstance(line, DimensionLine) and line.start[0] == line.end[0]
    ]
    sides = {1 for line in upright if line.offset} | {
        1 if load.side == "right" else -1 for load in structure.loads if load.horizontal
    }
    for side in sides:
        edge = frame.points[np.argmax(side * frame.points.real)]
        drawing.add(Line([xy(edge + side * (0.16 if len(frame.members) > 12 else 0.3) * frame.size)]))
    return drawing.add(*structure.dimensions)


def named(frame: Frame) -> Drawing:
    """The model with the names of its nodes and, in brackets, of its members: all for which there is room."""
    strips = Strips(frame)
    few = len(frame.members) <= _MOST_LETTERS
    drawing = Drawing(height=200 if len(frame.members) <= 12 else 340 if few else 560)
    drawing.add(
        *_members(frame, strips, dict.fromkeys(range(len(frame.members)), "solid"), {}), *supports(frame, strips)
    )
    if len(frame.members) > _MOST_NAMED:
        return drawing
    for name, point in zip(frame.node_names, frame.points, strict=True):
        drawing.add(Label(xy(strips.place(point)), name, (0.7, 0.7), optional=not few, gap=1.5))
    for index, member in enumerate(frame.members):
        along = frame.along[index] * (1 if frame.along[index].real >= 0 else -1)
        side = LEFT if abs(along.real) < 0.1 else xy(-1j * along)
        middle = strips.together(frame.point(index, np.array([0.0, 0.5, 1.0])))[1]
        drawing.add(Label(xy(middle), f"({member.name})", side, optional=not few, gap=1.5))
    return drawing


def _half_cut(frame: Frame, member: int, strips: Strips) -> float:
    """As a share of the member's length."""
    return min(0.4, 0.07 * strips.width / float(frame.length[member]))


def _release(frame: Frame, release: Release, strips: Strips, label: Content) -> list[Item]:
    kind = release.kind(frame)
    subject = release.subject(frame)
    sense = math.copysign(1, release.factor)
    if kind == "axial":
        start, end = strips.together(frame.points[[frame.start[subject], frame.end[subject]]])
        middle = (start + end) / 2
        along = frame.along[subject]
        half = _half_cut(frame, subject, strips) * frame.length[subject]
        pull = along if abs(release.factor) == 1 else complex(np.sign(along.real))
        side = xy(1j * along * (1 if along.real >= 0 else -1))
        items: list[Item] = [Label(xy(middle), join(f"{frame.members[subject].name}: ", label), side, gap=6)]
        for way in (1, -1):
            face = middle - way * half * along
            arrow = np.array([face, face + 0.85 * way * half * abs((pull / along).real) * pull])
            items += [Marker(xy(face)), Line(xy(arrow if sense > 0 else arrow[::-1]), "thin", arrow=True)]
        return items
    if kind == "hinge":
        at = xy(strips.place(frame.points[frame.end[subject]]))
        along = frame.along[subject]
        return [Marker(at, "hinge"), Couple(at, True, label, xy(-along)), Couple(at, False, None, xy(along))]
    at = xy(strips.place(frame.points[subject]))
    away = _away(frame, subject)
    if kind == "moment":
        return [Couple(at, sense > 0, label, xy(away + 0.7j))]
    if kind == "vertical":
        return [Force(at, (0.0, sense), label, pulls=sense < 0, gap=3)]
    outward = 1 if frame.points[subject].real > frame.points.real.mean() else -1
    return [Force(at, (sense, 0.0), label, pulls=sense == outward, gap=3)]


def _names(structure: Structure) -> dict[int, Content]:
    few = len(structure.bars) <= MOST_LABELLED_BARS
    return {bar: structure.frame.members[bar].name for bar in structure.bars} if few else {}


def _released(structure: Structure, texts: Mapping[int, Content], pens: Mapping[int, Pen], lettered: bool) -> Drawing:
    frame = structure.frame
    releases = structure.primary.releases
    strips = Strips(structure.frame)
    cuts = [release.subject(frame) for release in releases if release.kind(frame) == "axial"]
    labels, gaps = label_bars(frame, strips, {bar: text for bar, text in texts.items() if bar not in cuts}, bool(pens))
    for cut in cuts:
        gaps[cut] = 0.5 - _half_cut(frame, cut, strips), 0.5 + _half_cut(frame, cut, strips)
    drawing = _drawing(frame, strips, 165 if len(structure.bars) > 1 or len(releases) > 1 else 105)
    drawing.add(*_members(frame, strips, pens, gaps), *supports(frame, strips, releases), *strips.joins())
    for number, release in enumerate(releases, 1):
        drawing.add(*_release(frame, release, strips, Math("X_1 = 1" if len(releases) == 1 else f"X_{number}")))
    drawing.add(*_letters(structure, strips) if lettered else ())
    return drawing.add(*labels)


def primary_system(structure: Structure) -> Drawing:
    """With the names of the bars, if there are several."""
    names = _names(structure) if len(structure.bars) > 1 else {}
    return _released(structure, names, {}, lettered=len(names) <= 20)


def _values(structure: Structure, forces: Array, dimension: Dimension) -> tuple[dict[int, Content], dict[int, Pen]]:
    """A large truss shows only its extremes, by name. Compression is heavy, and a bar with no force dotted."""
    bars = structure.bars
    members = structure.frame.members
    strong = "heavy" if len(bars) < 400 else "solid"
    pens: dict[int, Any] = {bar: strong if forces[bar] < 0 else "thin" if forces[bar] else "dotted" for bar in bars}
    pens |= dict.fromkeys(structure.beams, "solid")  # heavy would say that they are compressed
    if len(bars) <= MOST_LABELLED_BARS:
        return {bar: bare_number(forces[bar], dimension, 3) for bar in bars}, pens
    extremes = {pick(bars, key=lambda bar: forces[bar]) for pick in (max, min)}
    return {bar: join(f"{members[bar].name}: ", bare_number(forces[bar], dimension, 3)) for bar in extremes}, pens


def unit_bar_forces(structure: Structure, dimension: Dimension) -> Drawing:
    return _released(structure, *_values(structure, structure.solution.unit.chord_forces, dimension), lettered=False)


def bar_forces(structure: Structure, forces: Array, dimension: Dimension) -> Drawing:
    frame = structure.frame
    strips = Strips(structure.frame)
    texts, pens = _values(structure, forces, dimension)
    labels, gaps = label_bars(frame, strips, texts, numbers=True)
    drawing = _drawing(frame, strips, 175).add(*_members(frame, strips, pens, gaps), *supports(frame, strips))
    return drawing.add(*strips.joins(), *labels)


def outline(frame: Frame, heavy: Sequence[int] = ()) -> list[Item]:
    """The members, thin and in one piece. Of a truss too fine for that, the web is left out."""
    fine = Strips(frame).count > 1 or len(frame.members) > 400
    steep = np.abs(frame.along.imag if np.ptp(frame.points.real) >= frame.size else frame.along.real) > 0.5
    shown = np.flatnonzero(frame.is_beam | ~steep) if fine else range(len(frame.members))
    marked = set(heavy)
    return [Line(xy(centre_line(frame, int(one))), "heavy" if one in marked else "thin") for one in {*shown, *marked}]


def write_names(sheet: Sheet, structure: Structure) -> None:
    """Unless the first figure has the nodes' names, and each member is called after its nodes."""
    names = structure.frame.node_names
    if len(names) > _FEW_NODES or any(one.name != names[one.start] + names[one.end] for one in structure.frame.members):
        sheet.figure(tr("Nodes, and members in brackets"), lambda: named(structure.frame))
