"""`reinforced-section`: elastic concrete that carries no tension, with bars, under any load."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import add
from typing import NamedTuple

from calcs.analyses.combined_stress import section_declaration as shared
from calcs.analyses.combined_stress.cracked_working import (
    write_bar_proof,
    write_effective_section,
    write_found_line,
    write_proof,
)
from calcs.analyses.combined_stress.section_kern import write_kern
from calcs.analyses.combined_stress.section_loads import Load, is_loaded, write_load
from calcs.analyses.combined_stress.section_properties import (
    Properties,
    column,
    denoised,
    or_zero,
    some_rows,
    write_properties,
)
from calcs.analyses.combined_stress.section_shapes import Section, read_section
from calcs.analyses.combined_stress.section_stress_figures import cracked_drawing, cracked_marks
from calcs.analyses.combined_stress.section_working import (
    RULES,
    description,
    extremes_of,
    in_words,
    verify_equilibrium,
    write_opening,
    write_stress_tables,
)
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.common import ALLOWABLE_STRESS, start_independent_checks, write_limits
from calcs.analyses.declaration import POSITIVE, Analysis, Choice, InputBlock, Number
from calcs.analyses.inputs import Inputs, Problem, refuse_all
from calcs.mechanics.cracked_sections import Bar, plane_with_bars
from calcs.mechanics.cross_sections import Plane
from calcs.mechanics.polygons import NEGLIGIBLE, Point
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import AREA, FORCE, LENGTH, STRESS
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr

_NOTHING_COMPRESSED = 1e-6  # of the plane's highest value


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


class Answer(NamedTuple):
    """`concrete` is its lowest stress; `highest` and `lowest` are those of the bars."""

    plane: Plane
    concrete: Variable
    highest: Variable
    lowest: Variable
    depth: Variable | None = None


def write(given: Inputs, sheet: Sheet) -> None:
    section = read_section(given)
    places = _bar_places(given, section)
    write_opening(sheet, given, section, places)
    properties = write_properties(sheet, given, section)
    steel = _write_steel(sheet, given, places)
    write_kern(sheet, properties, reinforced=True)
    load = write_load(sheet, given, properties)
    if not is_loaded(given):
        sheet.warn(tr("No load is given, so every stress is zero."))
    plane = plane_with_bars(
        section.shape, steel.bars(), load.N.value, load.Mx.value, load.My.value, properties.centroid
    )
    high, low = (plane.read(section.farthest(sign * plane.dx, sign * plane.dy)) for sign in (1, -1))
    state = "uncracked" if high <= NEGLIGIBLE * -low else "tension" if low >= -_NOTHING_COMPRESSED * high else "cracked"
    sheet.result("state", state)
    sheet.section(tr("Stresses and zero line"))
    if state == "tension":
        answer = _write_tie(sheet, given, properties, load, steel, plane)
    elif high - low <= NEGLIGIBLE * -low:
        answer = _write_uniform(sheet, given, properties, load, steel)
    else:
        answer = _write_bent(sheet, given, properties, load, steel, plane, state == "cracked")
    _write_design_checks(sheet, given, answer)
    write_limits(
        sheet,
        tr(
            "Concrete and steel are elastic and fully bonded, the concrete carries no tension, and plane "
            "sections stay plane."
        ),
        tr("Shrinkage, creep beyond what $n$ allows for, shear, crack width and ultimate strength are not covered."),
        tr(
            "Stresses of a cracked section are not in proportion to each load, so those of separate loads "
            "cannot be added."
        ),
    )
    start_independent_checks(sheet)
    verify_equilibrium(sheet, properties, load, answer.plane, True, steel.forces(answer.plane))
    sheet.summarise(description(properties, load))
    _summarise(sheet, state, answer)


def _summarise(sheet: Sheet, state: str, answer: Answer) -> None:
    if state == "tension":
        sheet.summarise(tr("No concrete is compressed, and the bars carry the whole load."))
    elif answer.depth and state == "cracked":
        sheet.summarise(tr("It is cracked, and compressed to a depth {z:eq}.", z=answer.depth))
    else:
        sheet.summarise(tr("It is not cracked."))
    if answer.concrete.value:
        sheet.summarise(tr("The concrete reaches {stress}.", stress=in_words(answer.concrete)))
    if answer.highest.value > 0 > answer.lowest.value:
        high, low = in_words(answer.highest), in_words(answer.lowest)
        sheet.summarise(tr("The bars reach {high} and {low}.", high=high, low=low))
    else:
        governing = max(answer.highest, answer.lowest, key=lambda stress: abs(stress.value))
        sheet.summarise(tr("The bars reach {stress}.", stress=in_words(governing)))


def _check_bar_sizes(given: Inputs) -> None:
    faults = []
    for row in given.rows("bars"):
        if row.has("area") == row.has("diameter"):
            words = "has both area and diameter; keep one" if row.has("area") else "needs an area or a diameter"
            faults.append(Problem(row.place, "bars", f"this bar {words}"))
    refuse_all(faults)


def _bar_places(given: Inputs, section: Section) -> list[Point]:
    rows = given.rows("bars")
    places = section.places(rows)
    words = "lies outside the concrete or on its face; move its centre inside, in the coordinates of the section"
    refuse_all(
        [
            Problem(row.place, "bars", f"the bar at ({row.typed('x')}, {row.typed('y')}) {words}")
            for row, place in zip(rows, places, strict=True)
            if not section.surrounds(place)
        ]
    )
    return places


def _write_steel(sheet: Sheet, given: Inputs, places: Sequence[Point]) -> Steel:
    rows = given.rows("bars")
    areas = [row.value("area") if row.has("area") else math.pi * row.value("diameter") ** 2 / 4 for row in rows]
    intro = tr("These are the properties of the plain concrete. The bars have in all an area")
    total = sheet.found(Variable("A_s", math.fsum(areas), AREA), r"\sum A", intro, result="steel_area")
    return Steel(places, areas, given.variable("modular_ratio"), given.word("bars_displace_concrete") == "yes", total)


def _write_bent(
    sheet: Sheet, given: Inputs, properties: Properties, load: Load, steel: Steel, plane: Plane, cracked: bool
) -> Answer:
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
        return -steel.n * Mn * Variable("v", levels[bar], LENGTH) / In

    highest, lowest = _write_extreme_bars(sheet, [-level for level in levels], stress_of)
    answer = Answer(line.plane(peak.value), peak, highest, lowest, line.z)
    _write_distribution(sheet, given, properties, load, steel, answer)
    write_proof(sheet, properties, load, line, effective, peak)
    return answer


def _write_uniform(sheet: Sheet, given: Inputs, properties: Properties, load: Load, steel: Steel) -> Answer:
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
    answer = Answer(Plane(stress.value, 0.0, 0.0), stress, bar, bar)
    _write_distribution(sheet, given, properties, load, steel, answer)
    write_bar_proof(sheet, properties, load, steel.forces(answer.plane), stress.value * properties.F.value)
    return answer


def _write_tie(sheet: Sheet, given: Inputs, properties: Properties, load: Load, steel: Steel, plane: Plane) -> Answer:
    sheet.prose(tr("No concrete is compressed, and the bars carry the whole load."))
    n, size = steel.n.value, abs(plane.value) / properties.section.size
    gradient = STRESS.per(LENGTH)
    intro = tr(
        "Their stresses lie in the plane that balances it, as is proved below. Its value at S and its gradients are"
    )
    middle = sheet.found(Variable("σ_{s0}", n * plane.value, STRESS), "", intro)
    cx = sheet.found(Variable("c_x", n * denoised(plane.dx, size), gradient))
    cy = sheet.found(Variable("c_y", n * denoised(plane.dy, size), gradient))
    plane = Plane(plane.value, cx.value / n, cy.value / n, plane.at)

    def stress_of(bar: int) -> Expr:
        x, y = (Variable(axis, value, LENGTH) for axis, value in zip("xy", steel.places[bar], strict=True))
        return or_zero(middle + cx * (x - properties.xc) + cy * (y - properties.yc), middle.value)

    highest, lowest = _write_extreme_bars(sheet, [plane.read(place) for place in steel.places], stress_of)
    for name in ("max_stress", "min_stress", "compressed_area", "compressed_fraction"):
        sheet.result(name, 0.0)
    answer = Answer(plane, Variable("σ_2", 0.0, STRESS), highest, lowest)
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
    sheet: Sheet, given: Inputs, properties: Properties, load: Load, steel: Steel, answer: Answer
) -> None:
    section, plane, places = properties.section, answer.plane, steel.places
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


def _write_design_checks(sheet: Sheet, given: Inputs, answer: Answer) -> None:
    if given.has("allowable_stress") or given.has("allowable_steel_stress"):
        sheet.section(tr("Design checks"))
    if limit := given.optional("allowable_stress"):
        sheet.check("allowable_stress", tr("Compression in the concrete"), absolute(answer.concrete) <= limit)
    if limit := given.optional("allowable_steel_stress"):
        pulled = answer.highest.value > -answer.lowest.value
        label = tr("Tension in the bars") if pulled else tr("Compression in the bars")
        governing = answer.highest if pulled else answer.lowest
        sheet.check("allowable_steel_stress", label, absolute(governing) <= limit)


BARS = InputBlock(
    "bars",
    tr("Reinforcing bars"),
    (
        *shared.PLACE,
        Number("area", tr("Area"), "A", AREA, POSITIVE),
        Number("diameter", tr("Diameter"), "d", LENGTH, POSITIVE, remark=tr("in place of area")),
    ),
    required=True,
)

ANALYSIS = Analysis(
    name="reinforced-section",
    title=tr("Stresses in a Reinforced Concrete Section"),
    purpose=tr("Zero line and working stresses of cracked concrete with bars, under any axial force and bending"),
    source=CHAPTER,
    inputs=(
        *shared.INPUTS,
        shared.MODULAR_RATIO,
        Choice(
            "bars_displace_concrete", tr("Bars displace concrete"), {"yes": tr("yes"), "no": tr("no")}, default="no"
        ),
        replace(ALLOWABLE_STRESS, description=tr("Allowable concrete stress")),
        shared.ALLOWABLE_STEEL_STRESS,
    ),
    blocks=(BARS, *shared.BLOCKS),
    outputs=(
        *shared.OUTPUTS,
        *shared.CRACKED_OUTPUTS,
        Output("steel_area", tr("Area of all the bars"), "A_s", AREA),
        Output("bar_stresses", tr("Stresses of the bars"), "σ_s", STRESS),
        Output("max_bar_stress", tr("Highest stress of a bar"), "σ_{s1}", STRESS),
        Output("min_bar_stress", tr("Lowest stress of a bar"), "σ_{s2}", STRESS),
    ),
    rules=(*RULES, _check_bar_sizes),
    write=write,
)
