"""The loads of a load case, the envelopes, and an influence line with its loads in their worst places."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from calcs.analyses.indeterminate_structures.combined.cases import CaseLoads
from calcs.analyses.indeterminate_structures.combined.envelopes import Envelopes, Placed
from calcs.analyses.indeterminate_structures.figures import diagrams, elevation
from calcs.analyses.indeterminate_structures.figures.large_frames import FEW_BEAMS, bare_diagram, frame_height
from calcs.analyses.indeterminate_structures.loads import Load
from calcs.mechanics.frames.responses import Kind, Spot
from calcs.sheet.dimensions import (
    Dimension,
)
from calcs.sheet.figures import (
    DOWN,
    UP,
    Diagram,
    DistributedLoad,
    Drawing,
    Force,
    Label,
    Line,
    Marker,
    xy,
)
from calcs.sheet.text import Math, Quantity

_MOST_LABELLED_AXLES = 8
_MOST_LABELLED_FORCES = 4  # on a frame of many members, drawn at half the page's width


def case_loads(envelopes: Envelopes, case: CaseLoads) -> Drawing:
    """The vehicle stands in the middle, and the lane and pattern loads everywhere."""
    loads = [*(case.static.model.structure.loads if case.static else ()), *(pattern.load for pattern in case.patterns)]
    if track := envelopes.track:
        ends = float(track.joints[0]), float(track.joints[-1])
        behind = [distance for _, distance in case.axles]
        lead = (sum(ends) + min(max(behind, default=0.0), track.length)) / 2
        loads += [
            Load(-number, "point", size, lead - distance, None, parts)
            for number, (size, distance) in enumerate(case.axles, 1)
            if (parts := track.point_load(size.value, lead - distance))
        ]
        loads += [Load(0, "uniform", case.lane, *ends, track.uniform_load(case.lane.value, *ends))] if case.lane else []
    forces = [load for load in loads if load.end is None and not load.horizontal and load.number > 0]
    is_crowded = len(envelopes.structure.beams) > FEW_BEAMS and len(forces) > _MOST_LABELLED_FORCES
    bare = replace(envelopes.structure, loads=loads, dimensions=(), lettered=())
    drawing = elevation.loaded(bare, with_values=not is_crowded)
    drawing.height = min(drawing.height, 0.8 * frame_height(envelopes.frame), 260)
    return drawing


def envelope(envelopes: Envelopes, kind: Kind, dimension: Dimension) -> Drawing:
    """The highest and the lowest values over the combinations for strength."""
    frame = envelopes.frame
    sections = envelopes.sections
    beams = envelopes.structure.beams
    serving = envelopes.serving("strength")
    high = np.maximum(envelopes.values(kind, 1)[serving].max(axis=0), 0.0)
    low = np.minimum(-envelopes.values(kind, -1)[serving].max(axis=0), 0.0)
    base = frame.point(sections.member, sections.t)
    few = len(beams) <= FEW_BEAMS or not np.ptp(frame.points.imag[frame.start[beams]])
    runs = diagrams.smooth_runs(frame, beams) if few else [[beam] for beam in beams]
    along = [np.concatenate([np.arange(sections.first[one], sections.last[one] + 1) for one in run]) for run in runs]
    curves = [(base[run], values[run]) for values in (high, low) for run in along]
    if not few:
        assert kind in ("moment", "shear", "axial")
        return bare_diagram(frame, curves, kind, dimension)
    drawing = diagrams.labelled_diagram(
        frame, curves, kind == "moment", dimension, min(2 * len(beams) + 6, 14), is_one=len(runs) == 1
    )
    drawing.height = max(drawing.height, min(frame_height(frame), 170))
    return drawing


def placed_loads(envelopes: Envelopes, case: CaseLoads, spot: Spot, placed: Placed, dimension: Dimension) -> Drawing:
    """The line on the track's plan length, positive downward, with the loads above it."""
    track = envelopes.track
    assert track is not None
    influence, line = envelopes.exact_line(spot)
    x = influence.x[1:-1].ravel()
    y = line[1:-1].ravel()
    scale = 0.11 * track.length / (np.ptp([0.0, *y]) or 1.0)
    top = -scale * min(y.min(), 0.0) + 0.035 * track.length
    drawing = Drawing(height=150).add(
        Diagram(xy(x + 0j), y, -scale, dimension, label_peaks=not placed.axles, signs=True)
    )
    drawing.add(Line([(x[0], top), (x[-1], top)], "heavy"))
    drawing.add(*(Marker((joint, 0.0)) for joint in track.joints[:: 1 + len(track.joints) // 40]))
    lengths = [
        *placed.lengths,
        *(reach for pattern, _ in placed.patterns for reach in pattern.reaches(envelopes.frame)),
    ]
    drawing.add(
        *(DistributedLoad([(start, top), (end, top)]) for start, end in lengths if end - start > 1e-3 * track.length)
    )
    ordinates = influence.ordinates(line, np.array(placed.axles)).tolist()
    on = [
        (size, at, ordinate)
        for (size, _), at, ordinate in zip(case.axles, placed.axles, ordinates, strict=False)
        if track.point_load(1.0, at)
    ]
    for size, at, ordinate in on:
        labelled = len(on) <= _MOST_LABELLED_AXLES
        drawing.add(Force((at, top), DOWN, Math(size.symbol) if labelled else None, length=22 if lengths else 16))
        drawing.add(Line([(at, top), (at, -scale * ordinate)], "dotted"))
        if labelled:
            drawing.add(Label((at, -scale * ordinate), Quantity(ordinate, dimension), DOWN if ordinate >= 0 else UP))
    return drawing
