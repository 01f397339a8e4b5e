"""The axis of a parabolic or circular rib: its heights, its members, and where a horizontal load meets it."""

from __future__ import annotations

import math
from typing import NamedTuple

from calcs.mechanics.frames.actions import MemberLoad
from calcs.mechanics.frames.deck import Deck
from calcs.mechanics.frames.frame import Member


class ArchAxis(NamedTuple):
    """It starts at the origin. `level` is the height of its right end, which is 0 on a circle."""

    span: float
    rise: float
    level: float = 0.0
    circular: bool = False

    @property
    def _centre_depth(self) -> float:
        return max(0.0, (self.span**2 / 4 - self.rise**2) / (2 * self.rise))

    @property
    def crown(self) -> complex:
        """The highest point."""
        share = 0.5 + self.level / (8 * self.rise)
        return complex(share * self.span, 4 * self.rise * share**2)

    def height(self, x: float) -> float:
        product = x * (self.span - x)
        if self.circular and product:
            return product / (self._above_centre(x) + self._centre_depth)
        return self.level * x / self.span + 4 * self.rise * product / self.span**2

    def _above_centre(self, x: float) -> float:
        return math.sqrt(self._centre_depth**2 + x * (self.span - x))

    def curved(self, member: Member, left: float, right: float) -> Member:
        """The member, bent to follow the axis between two x."""
        if not self.circular:
            return member._replace(rise=self.rise * ((right - left) / self.span) ** 2)
        first, last = (math.atan2(x - self.span / 2, self._above_centre(x)) for x in (left, right))
        return member._replace(half_angle=(last - first) / 2)

    def x_at(self, y: float, side: str) -> float:
        drop = self.crown.imag - y
        drop = drop if drop > 1e-12 * self.span else 0.0
        if self.circular:
            away = math.sqrt(drop * (2 * self._centre_depth + 2 * self.rise - drop))
        else:
            away = self.span * math.sqrt(drop / (4 * self.rise))
        return self.crown.real + (away if side == "right" else -away)

    def sideways(self, deck: Deck, force: complex, start: float, end: float | None, side: str) -> list[MemberLoad]:
        if end is None:
            return deck.load(force, self.x_at(start, side))
        left, right = sorted((self.x_at(start, side), self.x_at(end, side)))
        return deck.load(force, left, right)
