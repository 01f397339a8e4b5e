"""The stresses of a reinforced section: bent, uniformly compressed, or pulled with no concrete to help."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add
from typing import NamedTuple

from calcs.analyses.combined_stress.sections.cracked.zero_line import (
    write_bar_proof,
    write_effective_section,
    write_found_line,
    write_proof,
)
from calcs.analyses.combined_stress.sections.geometry.properties import Properties, column, denoised, or_zero, some_rows
from calcs.analyses.combined_stress.sections.loads import SectionLoad
from calcs.analyses.combined_stress.sections.passages import extremes_of, write_stress_tables
from calcs.analyses.combined_stress.sections.stress_diagram import cracked_drawing, cracked_marks
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.declaring.inputs import Inputs
from calcs.mechanics.sections.areas import Plane
from calcs.mechanics.sections.cracked import Bar
from calcs.mechanics.sections.polygons import NEGLIGIBLE, Point
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import AREA, FORCE, LENGTH, STRESS
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr


@dataclass(frozen=True)
class Steel:
    places: Sequence[Point]
    areas: Sequence[float]
    n: Variable
    displaces: bool
    total: Variable

    def bars(self) -> list[Bar]:
        n = self.n.value
        return [
            Bar(at, n * area, (n - self.displaces) * area) for at, area in zip(self.places, self.areas, strict=True)
        ]

    def forces(self, plane: Plane) -> list[tuple[Point, float]]:
        """Each bar's, less that of any concrete which it displaces."""
        return [(at, (pushed if plane.read(at) < 0 else pulled) * plane.read(at)) for at, pulled, pushed in self.bars()]


class ReinforcedStresses(NamedTuple):
    """`concrete` is its lowest stress; `highest` and `lowest` are those of the bars."""

    plane: Plane
    concrete: Variable
    highest: Variable
    lowest: Variable
    depth: Variable | None = None


def write_steel(sheet: Sheet, given: Inputs, places: Sequence[Point]) -> Steel:
    rows = given.rows("bars")
    areas = [row.value("area") if row.has("area") else math.pi * row.value("diameter") ** 2 / 4 for row in rows]
    intro = tr("These are the properties of the plain concrete. The bars have in all an area")
    method = r"\sum π d^2/4" if all(row.has("diameter") for row in rows) else r"\sum A"
    total = sheet.found(Variable("A_s", math.fsum(areas), AREA), method, intro, result="steel_area")
    return Steel(places, areas, given.variable("modular_ratio"), given.word("bars_displace_concrete") == "yes", total)


def write_bent(
    sheet: Sheet, given: Inputs, properties: Properties, load: SectionLoad, steel: Steel, plane: Plane, cracked: bool
) -> ReinforcedStresses:
    section = properties.section
    sheet.prose(tr("The effective section is the compressed concrete together with the bars."), CHAPTER.figure(178))
    line = write_found_line(sheet, properties, plane)
    effective = write_effective_section(sheet, properties, line, steel.bars())
    intro = tr("The compressed zone, of area $F_c$, is this fraction of the section:")
    sheet.step("ρ", effective.compressed / properties.F, intro, result="compressed_fraction")
    intro = tr("The moment of the load about the zero line is")
    terms = (load.N * line.at_centroid, load.Mx * line.ny, load.My * line.nx)
    Mn = sheet.step("M_n", -reduce(add, [term for term in terms if term.value]), intro)
    intro = tr("The peak stress of the concrete, a compression, is")
    In = effective.In
    peak = sheet.step("σ_2", -Mn * line.z / In, intro, result="min_stress", source=CHAPTER.eq("3.17"))
    if cracked:
        sheet.result("max_stress", 0.0)
    else:
        ((_, v),) = line.axes([section.farthest(-line.nx.value, -line.ny.value)])
        formula = -Mn * Variable("v_1", denoised(v, line.z.value), LENGTH) / In
        sheet.step("σ_1", formula, tr("The least compressed fibre has"), result="max_stress")
    levels = [denoised(v, line.z.value) for _, v in line.axes(steel.places)]

    def stress_of(bar: int) -> Expr:
        return -steel.n * Mn * Variable(f"v_{{A{bar + 1}}}", levels[bar], LENGTH) / In

    highest, lowest = _write_extreme_bars(sheet, [-level for level in levels], stress_of)
    answer = ReinforcedStresses(line.plane(peak.value), peak, highest, lowest, line.z)
    _write_distribution(sheet, given, properties, load, steel, answer)
    write_proof(sheet, properties, load, line, effective, peak)
    return answer


def write_uniform(
    sheet: Sheet, given: Inputs, properties: Properties, load: SectionLoad, steel: Steel
) -> ReinforcedStresses:
    weight = steel.n - 1 if steel.displaces else steel.n
    intro = tr("The load acts at the centroid of the concrete and bars together, so the stress is uniform:")
    stress = sheet.step("σ_2", load.N / (properties.F + weight * steel.total), intro, result="min_stress")
    bar = sheet.step("σ_s", steel.n * stress, result="max_bar_stress")
    for name, value in (
        ("max_stress", stress),
        ("min_bar_stress", bar),
        ("compressed_area", properties.F),
        ("compressed_fraction", 1.0),
    ):
        sheet.result(name, value)
    answer = ReinforcedStresses(Plane(stress.value, 0.0, 0.0), stress, bar, bar)
    _write_distribution(sheet, given, properties, load, steel, answer)
    write_bar_proof(sheet, properties, load, steel.forces(answer.plane), stress.value * properties.F.value)
    return answer


def write_tie(
    sheet: Sheet, given: Inputs, properties: Properties, load: SectionLoad, steel: Steel, plane: Plane
) -> ReinforcedStresses:
    sheet.prose(tr("No concrete is compressed, and the bars carry the whole load."))
    n = steel.n.value
    size = abs(plane.value) / properties.section.size
    gradient = STRESS.per(LENGTH)
    intro = tr("Their stresses lie in the plane that balances it. Its value at S and its gradients are")
    middle = sheet.found(Variable("σ_{s0}", n * plane.value, STRESS), "", intro)
    cx = sheet.found(Variable("c_x", n * denoised(plane.dx, size), gradient))
    cy = sheet.found(Variable("c_y", n * denoised(plane.dy, size), gradient))
    plane = Plane(plane.value, cx.value / n, cy.value / n, plane.at)

    def stress_of(bar: int) -> Expr:
        x, y = (
            Variable(f"{axis}_{{A{bar + 1}}}", value, LENGTH)
            for axis, value in zip("xy", steel.places[bar], strict=True)
        )
        return or_zero(middle + cx * (x - properties.xc) + cy * (y - properties.yc), middle.value)

    highest, lowest = _write_extreme_bars(sheet, [plane.read(place) for place in steel.places], stress_of)
    for name in ("max_stress", "min_stress", "compressed_area", "compressed_fraction"):
        sheet.result(name, 0.0)
    answer = ReinforcedStresses(plane, Variable("σ_2", 0.0, STRESS), highest, lowest)
    _write_distribution(sheet, given, properties, load, steel, answer)
    write_bar_proof(sheet, properties, load, steel.forces(plane))
    return answer


def _write_extreme_bars(
    sheet: Sheet, order: Sequence[float], stress_of: Callable[[int], Expr]
) -> tuple[Variable, Variable]:
    """`order` is in proportion to the stresses."""
    first, last = extremes_of(order)
    if order[first] - order[last] <= NEGLIGIBLE * abs(order[first]):
        stress = sheet.step("σ_s", stress_of(first), tr("Every bar has the stress"), result="max_bar_stress")
        sheet.result("min_bar_stress", stress)
        return stress, stress
    intro = tr(
        "The highest and lowest stresses of the steel are in bars {first} and {last}:", first=first + 1, last=last + 1
    )
    highest = sheet.step("σ_{s1}", stress_of(first), intro, result="max_bar_stress")
    return highest, sheet.step("σ_{s2}", stress_of(last), result="min_bar_stress")


def _write_distribution(
    sheet: Sheet, given: Inputs, properties: Properties, load: SectionLoad, steel: Steel, answer: ReinforcedStresses
) -> None:
    section = properties.section
    plane = answer.plane
    places = steel.places
    scale = max(abs(answer.highest.value), abs(answer.lowest.value))
    stresses = [denoised(steel.n.value * plane.read(place), scale) for place in places]
    sheet.result("bar_stresses", stresses)
    marks: list[tuple[Point, Expr]] = [(places[extremes_of(stresses)[0]], answer.highest / steel.n)]
    if answer.concrete.value:
        marks.append((section.farthest(-plane.dx, -plane.dy), answer.concrete))
    sheet.figure(
        tr("Compressed zone (grey), cracked zone (hatched) and stress diagram, with $σ_s/n$ at the bars"),
        lambda: cracked_drawing(
            section, plane, marks, cracked_marks(properties, load, plane, None), places, answer.depth
        ),
        CHAPTER.figure(178),
    )
    sheet.table(
        tr("Stresses and forces of the bars"),
        [Column(tr("No."), right=True), column("A", AREA), Column(Math("σ_s"), STRESS), Column(Math("σ_s A"), FORCE)],
        lambda: some_rows(
            len(places),
            lambda i: [i + 1, steel.areas[i], stresses[i], stresses[i] * steel.areas[i]],
            extremes_of(stresses),
        ),
        fold=2 if len(places) > 3 else 1,
    )
    write_stress_tables(sheet, given, section, plane, "compression" if answer.concrete.value else "nothing")
