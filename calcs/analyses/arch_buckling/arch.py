"""The arch as the sheet names it, and the forces that its load puts in it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from calcs.analyses.arch_buckling.declaration import SLACK, segment_count
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arches.polygon import Buckling
from calcs.mechanics.arches.rib import BucklingRib
from calcs.sheet.dimensions import LENGTH, ROTATION
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import atan, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, tr


class CircularAxis(NamedTuple):
    R: Variable
    theta: Variable


@dataclass(frozen=True)
class Arch:
    """`l` is the half span, as in the paper. A parabolic arch has no `circle`."""

    l: Variable
    f: Variable
    alpha: Variable
    E: Variable
    J: Variable
    circle: CircularAxis | None
    buckling: Buckling

    @property
    def rib(self) -> BucklingRib:
        return self.buckling.rib

    def load(self, kappa: Expr) -> Expr:
        return kappa * (self.E * self.J / self.l**3)

    def thrust(self, q: Expr) -> Expr:
        return q * (self.circle.R - self.f) if self.circle else q * self.l**2 / (2 * self.f)

    def axial_force(self, q: Expr, H: Expr) -> Expr:
        """At the springing."""
        return q * self.circle.R if self.circle else H * sqrt(1 + 4 * self.alpha**2)

    def coefficient(self, H: Expr) -> Expr:
        return H * self.l**2 / (self.E * self.J)


def has_constant_section(given: Inputs) -> bool:
    return not given.rows("segments") and given.word("inertia_law") == "constant"


def write_arch(sheet: Sheet, given: Inputs) -> Arch:
    sheet.section(tr("Geometry of the arch"))
    circular = given.word("axis") == "circular"
    count = segment_count(given)
    l = sheet.step("l", given.variable("span") / 2, tr("The half span and the rise ratio are"))
    f = given.variable("rise")
    if circular and f.value > l.value * (1 - SLACK):
        f = Variable(f.symbol, l.value, LENGTH)  # a semicircle, whose thrust is exactly zero
    alpha = sheet.step("α", f / l)
    circle = write_circle(sheet, l, f, alpha, tr("The radius and half the central angle are")) if circular else None
    if rows := given.rows("segments"):
        J = rows[count // 2].variable("inertia", "J_c")
        sheet.prose(
            tr(
                "Segment No. 1 is chord 0. The crown’s section is that of No. {number}: {J:eq}.",
                number=count // 2 + 1,
                J=J,
            )
        )
        ratios = tuple(row.value("inertia") / J.value for row in rows)
        secant = False
    else:
        J = given.variable("inertia")
        ratios = (1.0,) * count
        secant = given.word("inertia_law") == "secant"
    rib = BucklingRib(alpha.value, given.count("hinges"), ratios, circular, secant)
    return Arch(l, f, alpha, given.variable("elastic_modulus"), J, circle, Buckling(rib))


def write_circle(sheet: Sheet, l: Variable, f: Variable, alpha: Variable, intro: Content) -> CircularAxis:
    """The circle through the springings and the crown."""
    return CircularAxis(
        sheet.step("R", (l**2 + f**2) / (2 * f), intro), sheet.step("θ", 2 * atan(alpha), dimension=ROTATION)
    )
