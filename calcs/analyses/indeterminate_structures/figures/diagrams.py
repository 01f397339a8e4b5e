"""Hatched diagrams, the deflected shape and the influence lines."""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter
from typing import Literal

import numpy as np

from calcs.analyses.indeterminate_structures.figures.elevation import outline
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import Frame, Indices, Vectors, dot
from calcs.mechanics.frames.loading import State
from calcs.mechanics.frames.peaks import Peaks, sampled_forces
from calcs.sheet.dimensions import DISPLACEMENT, MOMENT, Dimension
from calcs.sheet.figures import (
    DOWN,
    LEFT,
    UP,
    Diagram,
    DimensionLine,
    Drawing,
    Label,
    Line,
    Marker,
    Region,
    scale_for,
    xy,
)
from calcs.sheet.text import Math, Quantity, join

Kind = Literal["moment", "shear", "axial"]
_MOST_LABELS = 6
_SMOOTH = 0.96  # the cosine of a turn that a diagram may run through


def smooth_runs(frame: Frame, beams: Sequence[int]) -> list[list[int]]:
    """Beams that follow one another with no corner between them share one diagram."""
    first, last = (rate / np.abs(rate) for rate in (frame.axis(np.arange(len(frame.members)), t)[1] for t in (0, 1)))
    starting: dict[int, list[int]] = {}
    for beam in beams:
        starting.setdefault(int(frame.start[beam]), []).append(beam)
    following: dict[int, int] = {}
    for beam in beams:
        onward = starting.get(int(frame.end[beam]), [])
        if (smooth := next((one for one in onward if dot(last[beam], first[one]) > _SMOOTH), None)) is not None:
            following[beam] = smooth
            onward.remove(smooth)
    runs = []
    left = set(beams)
    followers = set(following.values())
    for beam in sorted(beams, key=lambda beam: beam in followers):
        run = []
        current = beam
        while current in left:
            left.remove(current)
            run.append(current)
            current = following.get(current, -1)
        runs += [run] if run else []
    return runs


def sample_places(structure: Structure, members: Sequence[int], peaks: Peaks | None = None) -> tuple[Indices, Array]:
    """Pieces, and places along each: evenly spaced, and at the peaks."""
    loading = structure.loading
    pieces = np.concatenate([np.arange(loading.first[member], loading.last[member] + 1) for member in members])
    t = np.linspace(loading.start[pieces], loading.end[pieces], 13 if len(loading.pieces) < 100 else 3, axis=1)
    return pieces[:, None], t if peaks is None else np.sort(np.hstack([t, peaks.t[pieces]]), axis=1)


def _turning_points(values: Array, peak: float) -> list[int]:
    """The ends of a diagram and its humps and kinks. A plateau counts once, at its middle."""
    starts = np.flatnonzero(np.abs(np.diff(values, prepend=np.inf)) > 1e-10 * peak)
    middles = (starts + np.append(starts[1:], len(values)) - 1) // 2
    slopes = np.sign(np.diff(values[starts]))
    return [int(index) for index in {middles[0], *middles[1:-1][slopes[1:] != slopes[:-1]], middles[-1]}]


def _labelled(
    curves: Sequence[tuple[Vectors, Array]], size: float, peak: float, most: int, apart: float
) -> list[list[int]]:
    """For each run, the places that show their value: the largest first, and none close to a like one."""
    found = [
        (float(values[index]), complex(base[index]), run, index)
        for run, (base, values) in enumerate(curves)
        for index in _turning_points(values, peak)
        if values[index]
    ]
    extremes = [pick(found, key=lambda entry: entry[0]) for pick in (max, min)] if found else []
    shown: list[tuple[float, complex]] = []
    labelled: list[list[int]] = [[] for _ in curves]
    for entry in [*extremes, *sorted(found, key=lambda entry: -abs(entry[0]))]:
        value, at, run, index = entry
        large = abs(value) > 0.1 * peak or value == (extremes[0][0] if value > 0 else extremes[1][0])
        crowded = any(abs(at - other) < apart * size and value * known > 0 for known, other in shown)
        if large and not crowded and len(shown) < most:
            shown.append((value, at))
            labelled[run].append(index)
    return labelled


def forces_along(
    structure: Structure, state: State, kind: Kind, runs: Sequence[Sequence[int]]
) -> list[tuple[Vectors, Array]]:
    loading = structure.loading

    def force(piece: Indices, t: Array) -> Array:
        return getattr(state.forces(loading.sections(piece, t)), kind)

    peaks = Peaks(sampled_forces(state), attrgetter(kind))
    samples = [sample_places(structure, run, peaks) for run in runs]
    return [(structure.frame.point(loading.member[piece], t).ravel(), force(piece, t).ravel()) for piece, t in samples]


def force_diagram(
    structure: Structure, state: State, kind: Kind, dimension: Dimension, most: int = _MOST_LABELS, depth: float = 0.2
) -> Drawing:
    """Moments stand on the tension side; other forces, when positive, to the left of the walk. `most` are labelled."""
    frame = structure.frame
    curves = forces_along(structure, state, kind, smooth_runs(frame, structure.beams))
    is_one = len(curves) == 1
    return labelled_diagram(
        frame, curves, kind == "moment", dimension, most, is_one, depth, signs=is_one and kind != "moment"
    )


def labelled_diagram(
    frame: Frame,
    curves: Sequence[tuple[Vectors, Array]],
    on_the_right: bool,
    dimension: Dimension,
    most: int,
    is_one: bool,
    depth: float = 0.2,
    signs: bool = False,
) -> Drawing:
    """`is_one` if all the curves stand on one run of beams. Positive values stand on the left unless `on_the_right`."""
    everything = np.concatenate([values for _, values in curves])
    peak = float(np.abs(everything).max())
    straight = is_one and not frame.is_curved.any()
    depth = (depth * peak / (np.ptp([0, *everything]) or 1) if straight else 0.13) * frame.size
    scale = scale_for(depth, everything) * (-1 if on_the_right else 1)
    drawing = Drawing(height=125)
    for (base, values), labelled in zip(curves, _labelled(curves, frame.size, peak, most, 0.84 / most), strict=True):
        diagram = Diagram(xy(base), values, scale, dimension, labelled=labelled, label_peaks=False, signs=signs)
        drawing.add(diagram if values.any() else Line(xy(base)))
    if not peak:
        drawing.add(Label(xy(curves[0][0][len(curves[0][0]) // 2]), Quantity(0.0, dimension)))
    return drawing


def beam_diagram(structure: Structure, state: State, kind: Kind, dimension: Dimension) -> Drawing:
    """Of a straight beam: low enough to keep its page short, with its supports marked and every span's peaks."""
    drawing = force_diagram(structure, state, kind, dimension, most=min(2 * len(structure.beams) + 4, 14), depth=0.16)
    return drawing.add(*(Marker(xy(structure.frame.points[node])) for node, _ in structure.frame.restraints))


def relief_diagram(answer: Answer) -> Drawing:
    """M₀ and Hy over each other: what lies between them is the girder's moment."""
    structure = answer.structure
    loading = structure.loading
    loaded = structure.solution.loaded
    peaks = Peaks(sampled_forces(loaded), attrgetter("moment"))
    pieces, t = sample_places(structure, structure.beams, peaks)
    at = loading.sections(pieces, t)
    x = structure.frame.point(loading.member[pieces], t).real.ravel()
    simple = loaded.forces(at).moment.ravel()
    relief = simple - answer.state.forces(at).moment.ravel()
    scale = scale_for(0.3 * np.ptp(x), simple, relief)
    outer = x - 1j * scale * simple
    inner = x - 1j * scale * relief
    drawing = Drawing(height=95).add(Line([(x[0], 0), (x[-1], 0)]), Line(xy(outer)), Line(xy(inner), "dashed"))
    drawing.add(Region([xy(np.concatenate([outer, inner[::-1]]))], "hatch", None))
    for symbol, line, values, side in (("M_0", outer, simple, DOWN), ("H y", inner, relief, UP)):
        index = int(np.argmax(np.abs(values)))
        drawing.add(Label(xy(line[index]), join(Math(symbol), " = ", Quantity(values[index], MOMENT)), side, gap=5))
    return drawing


def deflected_shape(answer: Answer) -> Drawing:
    structure = answer.structure
    deformation = answer.deformation
    frame = structure.frame
    loading = structure.loading
    lines = []
    for run in smooth_runs(frame, structure.beams):
        piece, t = sample_places(structure, run, answer.deflections)
        lines.append((frame.point(loading.member[piece], t).ravel(), deformation.on_pieces(piece, t).ravel(), "heavy"))
    for bar in structure.bars:
        ends = [frame.start[bar], frame.end[bar]]
        lines.append((frame.points[ends], deformation.nodes[ends], "solid"))
    points, moves = (np.concatenate([line[column] for line in lines]) for column in (0, 1))
    scale = scale_for(
        min(
            (0.04 if structure.bars else 0.07) * frame.size,
            0.4 * frame.length.max() if np.ptp(frame.points.imag) else np.inf,
        ),
        np.abs(moves),
    )
    drawing = Drawing(height=115).add(*(Line(one.points, "dashed") for one in outline(frame) if isinstance(one, Line)))
    drawing.add(*(Line(xy(base + scale * moved), "heavy" if pen == "heavy" else "thin") for base, moved, pen in lines))
    index = int(np.argmax(np.abs(moves.imag[: sum(len(line[0]) for line in lines if line[2] == "heavy") or None])))
    at = points[index] + scale * moves[index]
    drop = -moves[index].imag
    return drawing.add(Marker(xy(at)), Label(xy(at), Quantity(drop, DISPLACEMENT), DOWN if drop > 0 else UP, gap=4))


def force_polygon(slopes: Array, names: Sequence[str]) -> Drawing:
    """Rays parallel to the links, cut by a vertical at distance 1: the rays are the link forces, and the intercepts
    the post forces."""
    drawing = Drawing(height=85 if len(slopes) < 5 else 125).add(
        Line([(1, slopes.min()), (1, slopes.max())], "heavy"), Marker((0, 0), "hinge")
    )
    step = -(-len(slopes) // 10)
    for index in sorted({*range(0, len(slopes), step), len(slopes) - 1}):
        slope = float(slopes[index])
        text = join(f"{names[index]}: ", Quantity(float(np.hypot(1, slope))))
        drawing.add(
            Line([(0, 0), (1, slope)], "thin"), Label((1, slope), text, (1, 0), optional=0 < index < len(slopes) - 1)
        )
    low = min(float(slopes.min()), 0)
    return drawing.add(Label((0, 0), "O", LEFT, gap=4), DimensionLine((0, low), (1, low), Math("1"), offset=-12))
