"""A run of members from left to right, on which places and loads are given by their x."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import MemberLoad
from calcs.mechanics.frames.frame import SAME_PLACE, Frame, Places


class Deck:
    """Each member runs to the right and starts where the one before it ends."""

    def __init__(self, frame: Frame, members: Sequence[int], span: float) -> None:
        self.frame = frame
        self.members = list(members)
        self._tolerance = SAME_PLACE * span
        self.nodes = np.append(frame.start[self.members], frame.end[self.members[-1]])
        self.joints: Array = frame.points.real[self.nodes]
        self._known = self.joints

    def snap(self, x: ArrayLike) -> Array:
        """Each x, or the joint or earlier x that is the same place. A change of units must not move a load off a
        station, for the shear there would flip."""
        wanted = np.clip(np.atleast_1d(np.asarray(x, dtype=float)), *self.joints[[0, -1]])
        known = self._known
        nearest = known[np.searchsorted((known[:-1] + known[1:]) / 2, wanted)]
        snapped = np.where(np.abs(nearest - wanted) <= self._tolerance, nearest, wanted)
        self._known = np.sort(np.append(known, snapped))
        return snapped

    def places(self, x: Array, within: Sequence[int] | None = None) -> Places:
        """Just right of each x; at the right end of the deck, or of its members `within`, just left."""
        members = np.array(self.members if within is None else within)
        starts = self.frame.points.real[self.frame.start[members]]
        member = members[np.maximum(np.searchsorted(starts, x, side="right") - 1, 0)]
        return Places(member, self.frame.fraction_at(member, x))

    def load(self, force: complex, start: float, end: float | None = None) -> list[MemberLoad]:
        """A point load, or the parts of a uniform one member by member."""
        members, t = (values.tolist() for values in self.places(self.snap([start, start if end is None else end])))
        if end is None:
            return [MemberLoad(members[0], force, t[0])]
        covered = self.members[self.members.index(members[0]) : self.members.index(members[1]) + 1]
        reaches = [(one, t[0] if one == members[0] else 0.0, t[1] if one == members[1] else 1.0) for one in covered]
        return [MemberLoad(member, force, low, high) for member, low, high in reaches if high > low]
