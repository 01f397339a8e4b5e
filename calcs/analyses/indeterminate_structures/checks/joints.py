"""Nodes that touch in the drawing and are not joined in the model."""

from __future__ import annotations

import numpy as np

from calcs.mechanics.frames.frame import Frame
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, tr

_TOUCHING = 1e-4  # of the structure's size, so that a coordinate rounded to the millimetre still counts
_MOST_WARNINGS = 4


def warn_if_not_joined(sheet: Sheet, frame: Frame) -> None:
    found = _not_joined(frame)
    for warning in found[:_MOST_WARNINGS]:
        sheet.warn(warning)
    if len(found) > _MOST_WARNINGS:
        sheet.warn(tr("Further places that touch but are not joined: {count}.", count=len(found) - _MOST_WARNINGS))


def _not_joined(frame: Frame) -> list[Content]:
    from scipy.spatial import KDTree

    names = frame.node_names
    tolerance = min(_TOUCHING * frame.size, 0.01 * frame.length.min())
    tree = KDTree(np.column_stack([frame.points.real, frame.points.imag]))
    found: list[Content] = [
        tr("Nodes {first} and {second} are at one point but are not joined.", first=names[first], second=names[second])
        for first, second in sorted(tree.query_pairs(tolerance))
    ]
    middles = frame.points[frame.start] + frame.chord / 2
    near = tree.query_ball_point(np.column_stack([middles.real, middles.imag]), frame.length / 2 - tolerance)
    member = np.repeat(np.arange(len(near)), [len(nodes) for nodes in near])
    node = np.array([one for nodes in near for one in sorted(nodes)], dtype=np.intp)
    touches = np.abs(((frame.points[node] - middles[member]) / frame.along[member]).imag) <= tolerance
    for one, on in zip(node[touches], member[touches], strict=True):
        warning = tr(
            "Node {node} lies on {member} but is not joined to it; to join them, split the member there.",
            node=names[one],
            member=frame.members[on].name,
        )
        found.append(warning)
    return found
