"""The one release of `force-method`, as it is named or chosen. A mechanism or a higher degree is refused."""

from __future__ import annotations

import numpy as np

from calcs.analyses.indeterminate_structures.force_method.model import (
    Labels,
    labels,
    read_structure,
    refuse_couples_on_pins,
)
from calcs.analyses.indeterminate_structures.structure import Structure
from calcs.declaring.inputs import InputError, Inputs, Problem
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.equilibrium import Release, cut, hinge_at_end
from calcs.mechanics.frames.frame import DIRECTIONS, Frame

_RELEASES = "axial BAR, hinge MEMBER, horizontal NODE, vertical NODE or moment NODE"


_MOST_NAMED = 6


def released_structure(given: Inputs) -> Structure:
    structure = read_structure(given)
    frame = structure.frame
    nodes = labels(given, "nodes")
    members = labels(given, "members")
    self_stress = _self_stress(given, structure)
    refuse_couples_on_pins(given, structure)
    named_release = _named_release(given, frame, nodes, members) if given.has("release") else None
    if self_stress is None:
        return structure
    structure.release = named_release or structure.equilibrium.choose_release(self_stress)
    if named_release and not structure.equilibrium.can_release(named_release, self_stress):
        other = structure.equilibrium.choose_release(self_stress)
        cure = f"; try '{release_name(frame, other)}', or leave it empty" if other else ""
        given.refuse("release", f"'{given.word('release')}' follows from statics, so it cannot be the release{cure}")
    if not structure.solution.flexibility:
        stressed = int(np.argmax(np.abs(structure.solution.unit.chord_forces)))
        given.rows("members")[stressed].need(
            "area", reason="the redundant only stretches this member, so give its area"
        )
    return structure


def _self_stress(given: Inputs, structure: Structure) -> Array | None:
    degree, motion, self_stress = structure.equilibrium.stability()
    if motion is not None:
        moving = np.flatnonzero(np.abs(motion) > 0.3 * np.abs(motion).max())
        names = ", ".join(structure.frame.node_names[node] for node in moving[:_MOST_NAMED])
        more = " and others" if len(moving) > _MOST_NAMED else ""
        message = f"the structure is a mechanism: {names}{more} can move with no member strained"
        raise InputError(
            Problem(given.rows("nodes")[moving[0]].place, "members", f"{message}; add a member or a support")
        )
    if degree > 1:
        message = f"the structure is indeterminate to degree {degree}, and the limit is 1"
        raise InputError(
            Problem(
                given.rows("members")[0].place,
                "members",
                f"{message}; use plane-frame, or add hinges, or remove bars or restraints",
            )
        )
    return self_stress


def _named_release(given: Inputs, frame: Frame, nodes: Labels, members: Labels) -> Release:
    typed = given.word("release")
    kind, label = (*typed.split(maxsplit=1), "")[:2]
    kind = kind.lower()
    if not label or kind not in ("axial", "hinge", *DIRECTIONS):
        given.refuse("release", f"must be {_RELEASES}, got '{typed}'")
    if kind in ("axial", "hinge"):
        if label not in members:
            given.refuse("release", f"names '{label}', which is not in [members]; correct the label")
        return (cut if kind == "axial" else hinge_at_end)(members[label])
    direction = next(one for one in DIRECTIONS if one == kind)
    unknown = frame.reaction(nodes.get(label, -1), direction)
    if unknown is None:
        given.refuse("release", f"names a {kind} reaction at '{label}', and no support gives one; see [supports]")
    return Release(unknown)


def release_name(frame: Frame, release: Release) -> str:
    """As the input `release` would give it."""
    kind = release.kind(frame)
    subject = release.subject(frame)
    return f"{kind} {frame.members[subject].name if kind in ('axial', 'hinge') else frame.node_names[subject]}"
