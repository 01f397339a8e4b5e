"""The beam as the formulas see it: its section, restraints and loads, worked out from the inputs."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from calcs.analyses.restrained_beams.standard_cases import STANDARD_CASES, StandardCase
from calcs.declaring.inputs import Inputs
from calcs.mechanics.beams.restrained import PointLoad, RestrainedBeam, UniformLoad
from calcs.sheet.dimensions import LENGTH
from calcs.sheet.expression import Constant, Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


@dataclass(frozen=True)
class End:
    """`spring` is None for a plain hinged or fixed end."""

    letter: str
    fixity: Expr
    spring: Variable | None


@dataclass(frozen=True)
class BeamLoad:
    """A point load if it has no `end`; otherwise `size` is a force per length."""

    size: Variable
    start: Variable
    end: Variable | None = None


@dataclass(frozen=True)
class BeamProperties:
    """`stretching_area` is the area that allows for an axial spring; None if an end slides freely."""

    l: Variable
    E: Variable
    A: Variable
    I: Variable
    Z: Variable | None
    stretching_area: Variable | None
    axial_spring: Variable | None
    ends: tuple[End, End]
    P: Variable | None
    loads: list[BeamLoad]
    standard: StandardCase | None

    @cached_property
    def model(self) -> RestrainedBeam:
        span = self.l.value
        area = self.stretching_area
        return RestrainedBeam(
            span=span,
            rigidity=self.E.value * self.I.value,
            flexibility=span / (self.E.value * area.value) if area else math.inf,
            fixity_left=self.ends[0].fixity.value,
            fixity_right=self.ends[1].fixity.value,
            point_loads=[PointLoad(load.size.value, load.start.value) for load in self.loads if not load.end],
            uniform_loads=[UniformLoad(q.size.value, q.start.value, q.end.value) for q in self.loads if q.end],
        )


def write_member(sheet: Sheet, given: Inputs) -> BeamProperties:
    """The steps that lead from the data to the constants of the theory."""
    l = given.variable("span")
    E = given.variable("elastic_modulus")
    plate = given.word("member") == "plate-strip"
    w = given.optional("width")
    if plate:
        intro = tr("A strip of a long plate cannot contract sideways, so $E'$ replaces $E$ throughout:")
        E = sheet.step("E'", E / (1 - given.variable("poisson_ratio") ** 2), intro)
        w = w or sheet.found(Variable("w", 1.0, LENGTH), intro=tr("The width of the strip is taken as"))
    if (h := given.optional("thickness")) and w:
        A = sheet.step("A", w * h, tr("For the solid rectangular section,"))
        I = sheet.step("I", w * h**3 / 12)
        Z: Variable | None = sheet.step("Z", w * h**2 / 6)
    else:
        A = given.variable("area")
        I = given.variable("inertia")
        Z = given.optional("section_modulus")
    P = given.optional("load")
    if (p := given.optional("pressure")) and w:
        P = sheet.step("P", p * w * l, tr("The pressure makes a total load of"))
    stretching_area: Variable | None = A
    if (k := given.optional("axial_stiffness")) and k.value:
        intro = tr("The supports yield in series with the beam, which then stretches as if its area were")
        stretching_area = sheet.step("A_e", A / (1 + E * A / (k * l)), intro)
    elif k:
        stretching_area = None
    ends = _write_end(sheet, given, "left", E * I), _write_end(sheet, given, "right", E * I)
    kind = given.word("load_kind", "uniform")
    plain = P and not given.rows("loads") and not any(end.spring for end in ends)
    standard = STANDARD_CASES[given.word("ends"), kind] if plain else None
    return BeamProperties(l, E, A, I, Z, stretching_area, k, ends, P, _loads(sheet, given, P, bool(plain)), standard)


def _write_end(sheet: Sheet, given: Inputs, side: str, rigidity: Expr) -> End:
    letter = "A" if side == "left" else "B"
    l = given.variable("span")
    spring = given.optional(f"rotational_stiffness_{side}") or given.optional("rotational_stiffness")
    if spring is None:
        return End(letter, Constant(given.word("ends") == "fixed"), None)
    intro = tr("The fixity of end {end}, between 0 for a hinge and 1 for a fixed end, is", end=letter)
    return End(letter, sheet.step(f"ρ_{letter}", spring * l / (spring * l + rigidity), intro), spring)


def _loads(sheet: Sheet, given: Inputs, P: Variable | None, standard: bool) -> list[BeamLoad]:
    l = given.variable("span")

    def place(symbol: str, value: float) -> Variable:
        return Variable(symbol, min(max(value, 0.0), l.value), LENGTH)

    loads = []
    if P and given.word("load_kind", "uniform") == "point":
        loads.append(BeamLoad(P, place("a", l.value / 2)))
    elif P:
        spread = P / l
        q = Variable("q", spread.value, spread.dimension)
        q = q if standard else sheet.step("q", spread, tr("Spread over the span, the load is"))
        loads.append(BeamLoad(q, place("a", 0), place("b", l.value)))
    for row in given.rows("loads"):
        number = row.number
        start = place("a", row.value("position", 0.0))
        if row.word("kind") == "point":
            loads.append(BeamLoad(row.variable("value", f"P_{{{number}}}"), start))
        else:
            loads.append(
                BeamLoad(row.variable("value", f"q_{{{number}}}"), start, place("b", row.value("end", l.value)))
            )
    return loads
