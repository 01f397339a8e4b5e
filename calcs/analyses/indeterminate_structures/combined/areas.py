"""The ordinates from which a checker sums the area of an influence line under a lane or a pattern load."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from calcs.analyses.indeterminate_structures.combined.cases import Pattern
from calcs.analyses.indeterminate_structures.combined.envelopes import Envelopes
from calcs.analyses.indeterminate_structures.working.term_tables import abridged_note, factor
from calcs.mechanics.frames.responses import Spot
from calcs.sheet.blocks import Column, Row, abridge
from calcs.sheet.dimensions import LENGTH, Dimension
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Sentences, tr

Lengths = Sequence[tuple[float, float]]

_ORDINATES = 20
_MOST_PIECES = 30
_INSIDE = 1e-8  # of a length: a line may jump at its end
_SLIVER = 1e-6  # of the track


def write_even_ordinates(
    sheet: Sheet, caption: Content, envelopes: Envelopes, spot: Spot, lengths: Lengths, dimension: Dimension
) -> None:
    """At even steps of each loaded length, and at the peak."""

    def rows() -> list[Row]:
        influence, line = envelopes.exact_line(spot)
        loaded = sum(end - start for start, end in lengths)
        is_loaded = np.any([(influence.x >= start) & (influence.x <= end) for start, end in lengths], axis=0)
        peak = influence.x.flat[np.argmax(np.abs(line) * is_loaded)]
        size = np.abs(line).max()
        table: list[Row] = []
        for start, end in lengths:
            steps = np.linspace(start, end, 1 + 2 * math.ceil(_ORDINATES * (end - start) / loaded / 2))
            x = np.unique(np.round([*steps, *[peak] * bool(start < peak < end)], 6))
            ordinates = influence.ordinates(line, np.clip(x, start + _INSIDE * loaded, end - _INSIDE * loaded))
            table += map(list, zip(x.tolist(), np.round(ordinates / size, 4) * size, strict=True))
        return table

    sheet.table(caption, [factor("x", LENGTH), factor("η", dimension)], rows, fold=5)


def write_pattern_areas(
    sheet: Sheet, envelopes: Envelopes, spot: Spot, patterns: Sequence[Pattern], dimension: Dimension
) -> None:
    """On straight members, Simpson's rule is exact between the joints and the spot."""
    frame = envelopes.frame
    track = envelopes.track
    assert track is not None
    if frame.is_curved[track.members].any():
        lengths = [(reaches[0][0], reaches[-1][1]) for reaches in (sorted(one.reaches(frame)) for one in patterns)]
        write_even_ordinates(sheet, tr("Ordinates under the pattern loads"), envelopes, spot, lengths, dimension)
        return
    kink = float(frame.point(spot.member, spot.t).real)
    pieces: list[tuple[Content, float, float]] = []
    for pattern in patterns:
        for start, end in pattern.reaches(frame):
            is_cut = spot.member in track.members and min(kink - start, end - kink) > _SLIVER * track.length
            pieces += [(pattern.name, *ends) for ends in pairwise([start, *[kink] * is_cut, end])]

    def rows() -> list[Row]:
        influence, line = envelopes.exact_line(spot)
        size = np.abs(line).max()

        def row(index: int) -> Row:
            name, start, end = pieces[index]
            ordinates = influence.ordinates(line, start + (end - start) * np.array([_INSIDE, 0.5, 1 - _INSIDE]))
            ordinates[np.abs(ordinates) < 1e-6 * size] = 0.0
            area = (end - start) * float(ordinates @ [1, 4, 1]) / 6
            return [name, round(start, 12), round(end, 12), *ordinates.tolist(), area]

        return abridge(len(pieces), row, limit=_MOST_PIECES)

    columns = [Column(tr("Load")), factor("x_a", LENGTH, 5), factor("x_b", LENGTH, 5)]
    columns += [factor(symbol, dimension, 5) for symbol in ("η_a", "η_m", "η_b")]
    columns.append(factor("A_η", dimension.times(LENGTH), 5))
    rule = tr("On each piece the line is a cubic, so its area is $(x_b − x_a)(η_a + 4 η_m + η_b)/6$, with $m$ midway.")
    abridged = abridged_note(len(pieces), _MOST_PIECES)
    note = Sentences([rule, abridged]) if abridged else rule
    sheet.table(tr("Areas under the pattern loads"), columns, rows, note=note)
