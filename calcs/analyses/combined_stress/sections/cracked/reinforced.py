"""`reinforced-section`: elastic concrete that carries no tension, with bars, under any load."""

from __future__ import annotations

from dataclasses import replace

from calcs.analyses.combined_stress.points.principal_stresses import in_words
from calcs.analyses.combined_stress.sections import declaration as shared
from calcs.analyses.combined_stress.sections.cracked.bar_stresses import (
    ReinforcedStresses,
    write_bent,
    write_steel,
    write_tie,
    write_uniform,
)
from calcs.analyses.combined_stress.sections.geometry.kern import write_kern
from calcs.analyses.combined_stress.sections.geometry.properties import write_properties
from calcs.analyses.combined_stress.sections.geometry.shapes import Section, read_section
from calcs.analyses.combined_stress.sections.loads import is_loaded, write_load
from calcs.analyses.combined_stress.sections.passages import RULES, description, verify_equilibrium, write_opening
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.common import ALLOWABLE_STRESS, start_independent_checks, write_limits
from calcs.declaring.declaration import POSITIVE, Analysis, Choice, InputBlock, Number
from calcs.declaring.inputs import Inputs, Problem, refuse_all
from calcs.mechanics.sections.cracked import plane_with_bars
from calcs.mechanics.sections.polygons import NEGLIGIBLE, Point
from calcs.sheet.dimensions import AREA, LENGTH, STRESS
from calcs.sheet.functions import absolute
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr

_NOTHING_COMPRESSED = 1e-6  # of the plane's highest value


def write(given: Inputs, sheet: Sheet) -> None:
    section = read_section(given)
    places = _bar_places(given, section)
    sheet.never_checked = tr("Never checked here: shear, bond, crack width, ultimate strength and buckling.")
    write_opening(sheet, given, section, places)
    properties = write_properties(sheet, given, section)
    steel = write_steel(sheet, given, places)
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
        answer = write_tie(sheet, given, properties, load, steel, plane)
    elif high - low <= NEGLIGIBLE * -low:
        answer = write_uniform(sheet, given, properties, load, steel)
    else:
        answer = write_bent(sheet, given, properties, load, steel, plane, state == "cracked")
    _write_design_checks(sheet, given, answer)
    write_limits(
        sheet,
        tr(
            "Concrete and steel are elastic and fully bonded, the concrete carries no tension, and plane "
            "sections stay plane."
        ),
        tr("Shrinkage, and creep beyond what $n$ allows for, are left out."),
        tr(
            "Stresses of a cracked section are not in proportion to each load, so those of separate loads "
            "cannot be added."
        ),
    )
    start_independent_checks(sheet)
    verify_equilibrium(sheet, properties, load, answer.plane, True, steel.forces(answer.plane))
    sheet.summarise(description(properties, load))
    _summarise(sheet, state, answer)


def _summarise(sheet: Sheet, state: str, answer: ReinforcedStresses) -> None:
    if state == "tension":
        sheet.summarise(tr("No concrete is compressed, and the bars carry the whole load."))
    elif answer.depth and state == "cracked":
        sheet.summarise(tr("It is cracked, and compressed to a depth {z:eq}.", z=answer.depth))
    else:
        sheet.summarise(tr("It is not cracked."))
    if answer.concrete.value:
        sheet.summarise(tr("The concrete reaches {stress}.", stress=in_words(answer.concrete)))
    if answer.highest.value > 0 > answer.lowest.value:
        high = in_words(answer.highest)
        low = in_words(answer.lowest)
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


def _write_design_checks(sheet: Sheet, given: Inputs, answer: ReinforcedStresses) -> None:
    if given.has("allowable_stress") or given.has("allowable_steel_stress"):
        sheet.section(tr("Design checks"), "checks")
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
        Number("area", tr("Area"), "A", AREA, POSITIVE, catalogue=""),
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
            "bars_displace_concrete",
            tr("Concrete at the bars"),
            {"yes": tr("displaced"), "no": tr("not displaced")},
            default="no",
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
