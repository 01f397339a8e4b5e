"""`no-tension-section`: masonry, plain concrete or a footing, which opens where it would be pulled."""

from __future__ import annotations

import math

from calcs.analyses.combined_stress.points.principal_stresses import in_words
from calcs.analyses.combined_stress.sections import declaration as shared
from calcs.analyses.combined_stress.sections.cracked.zero_line import (
    write_effective_section,
    write_found_line,
    write_proof,
)
from calcs.analyses.combined_stress.sections.geometry.kern import write_kern
from calcs.analyses.combined_stress.sections.geometry.outlines import place_of_rows, read_loops
from calcs.analyses.combined_stress.sections.geometry.properties import Properties, coordinates, write_properties
from calcs.analyses.combined_stress.sections.geometry.shapes import Section, read_section
from calcs.analyses.combined_stress.sections.loads import MOMENTS, POSITIONS, SectionLoad, write_load
from calcs.analyses.combined_stress.sections.passages import (
    RULES,
    Elastic,
    check_compressed_fraction,
    description,
    fibre_name,
    verify_equilibrium,
    write_elastic,
    write_opening,
    write_stress_tables,
    write_zero_line,
)
from calcs.analyses.combined_stress.sections.stress_diagram import cracked_drawing, cracked_marks
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.common import ALLOWABLE_STRESS, start_independent_checks, write_limits
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import InputError, Inputs, Problem
from calcs.mechanics.sections.cracked import plane_without_tension
from calcs.mechanics.sections.polygons import NEGLIGIBLE, Point, distance_inside, edges
from calcs.sheet.dimensions import FORCE, LENGTH, PERCENT, STRESS
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, join, tr


def write(given: Inputs, sheet: Sheet) -> None:
    section = read_section(given)
    sheet.never_checked = tr("Never checked here: sliding, buckling and the margin against overturning.")
    write_opening(sheet, given, section)
    properties = write_properties(sheet, given, section)
    kern = write_kern(sheet, properties)
    load = write_load(sheet, given, properties)
    K = _load_point(given, section, load)
    sheet.section(tr("Stresses if tension were carried"))
    elastic = write_elastic(sheet, properties, load, ("σ_{e1}", "σ_{e2}"), ("elastic_max_stress", "elastic_min_stress"))
    cracked = elastic.highest.value > 0
    sheet.result("state", "cracked" if cracked else "uncracked")
    sheet.section(tr("Stresses with no tension"))
    if cracked:
        sheet.prose(tr("K lies outside the kern, so the section opens, and only its compressed zone is effective."))
        line = write_found_line(sheet, properties, plane_without_tension(section.shape, load.N.value, K))
        effective = write_effective_section(sheet, properties, line)
        fraction = sheet.step(
            "ρ",
            effective.compressed / properties.F,
            tr("The compressed zone, of area $F_c$, is this fraction of the section:"),
            result="compressed_fraction",
        )
        intro = tr("The peak stress, a compression, is")
        peak = sheet.step("σ_2", load.N * line.z / effective.Sn, intro, result="min_stress", source=CHAPTER.eq("3.12"))
        sheet.result("max_stress", 0.0)
        plane = line.plane(peak.value)
        deepest = line.deepest
        depth = line.z
        marks = [(deepest, peak)]
    else:
        fraction, peak = _write_uncracked(sheet, properties, load, elastic)
        plane = elastic.plane
        deepest = elastic.L2
        depth = None
        marks = [(deepest, peak), (elastic.L1, elastic.highest.named("σ_1"))][: 2 if elastic.c else 1]
    sheet.figure(
        tr("Compressed zone (grey), cracked zone (hatched), kern and stress diagram"),
        lambda: cracked_drawing(
            section, plane, marks, cracked_marks(properties, load, plane, kern.outline()), (), depth
        ),
        CHAPTER.figure(172),
    )
    write_stress_tables(sheet, given, section, plane, "compression")
    if cracked:
        write_proof(sheet, properties, load, line, effective, peak)
    _write_design_checks(sheet, given, peak, fraction)
    write_limits(
        sheet,
        tr("The material is elastic in compression and carries no tension; plane sections stay plane."),
        tr(
            "Stresses of a cracked section are not in proportion to each load, so those of separate loads "
            "cannot be added."
        ),
    )
    start_independent_checks(sheet)
    verify_equilibrium(sheet, properties, load, plane, cracked=True)
    if section.kind == "rectangle":
        _verify_rectangle(sheet, given, load, K, peak, cracked)
    sheet.summarise(
        description(properties, load),
        tr("The peak stress is {stress} at {place}.", stress=in_words(peak), place=fibre_name(section, deepest)),
        tr(
            "The load acts outside the kern, and {share} of the section stays in compression, to a depth {z:eq}.",
            share=Quantity(fraction.value, PERCENT, 3),
            z=depth,
        )
        if depth
        else tr("The load acts within the kern, so the whole section is compressed."),
    )


def _load_point(given: Inputs, section: Section, load: SectionLoad) -> Point:
    """K, if the section can carry a load there."""
    forces = given.rows("forces")
    if load.point is None or load.N.value > 0:
        words = join(
            "must be a compression (negative), since the section carries no tension; the total is ",
            Quantity(load.N.value, FORCE),
            f", with the forces of {place_of_rows(forces)}" if forces else "",
        )
        from_block = forces and not given.has("axial_force")
        raise InputError((forces[0] if from_block else given).problem("axial_force", words))
    K = load.point
    beyond = "the rim"
    clearance = section.radius - math.hypot(*K)
    if not section.radius:
        clearance, edge = min((distance_inside(side, K), side) for side in edges(section.hull))
        beyond = "the line from " + " to ".join(_corner_text(given, section.names[corner]) for corner in edge)
    if clearance > NEGLIGIBLE * section.size:
        return K
    causes = [given.problem(name, "") for name in (*POSITIONS, *MOMENTS) if given.has(name)]
    causes += [Problem(place_of_rows(forces), "forces", "")] if forces else []
    first, *others = causes or [given.problem("axial_force", "")]
    message = join(
        "the load acts at ",
        coordinates(section.placed(K)),
        f", outside the convex hull of the section or on its edge, past {beyond}, so the section overturns; ",
        "move the load inward, enlarge the section or use reinforced-section",
        "".join(f"; see also {other.place} ({other.name})" for other in others),
    )
    raise InputError(first._replace(message=message))


def _corner_text(given: Inputs, name: str) -> str:
    rows = (
        {str(corner.number): corner.row.place for loop in read_loops(given, "outline") for corner in loop}
        if given.rows("outline")
        else {}
    )
    return rows.get(name, f"corner {name}")


def _write_uncracked(
    sheet: Sheet, properties: Properties, load: SectionLoad, elastic: Elastic
) -> tuple[Variable, Variable]:
    F = properties.F
    _, cx, cy, c, *_ = elastic
    fraction = Variable("ρ", 1.0)
    peak = elastic.lowest.named("σ_2")
    sheet.prose(
        tr("K lies within the kern, so nothing is pulled and these stresses stand: {stress}.", stress=in_words(peak))
    )
    for name, value in (
        ("compressed_area", F),
        ("compressed_fraction", fraction),
        ("min_stress", peak),
        ("max_stress", elastic.highest),
    ):
        sheet.result(name, value)
    if c:
        write_zero_line(sheet, load.sigma0, cx, cy)
        intro = tr("Its distances from $L_2$ and from S, and the moments of the section about it, are")
        sheet.step("z", -peak / c, intro, result="zero_line_depth")
        v = sheet.step("v_c", -load.sigma0 / c)
        sheet.step("S_n", F * v, result="zero_line_first_moment")
        own = (properties.Iy * cx**2 + properties.Ix * cy**2 + 2 * properties.Ixy * cx * cy) / c**2
        sheet.step("I_n", F * v**2 + own, result="zero_line_inertia")
    return fraction, peak


def _write_design_checks(sheet: Sheet, given: Inputs, peak: Variable, fraction: Variable) -> None:
    if given.has("allowable_stress") or given.has("min_compressed_fraction"):
        sheet.section(tr("Design checks"), "checks")
    if limit := given.optional("allowable_stress"):
        sheet.check("allowable_stress", tr("Compressive stress"), absolute(peak) <= limit)
    if least := given.optional("min_compressed_fraction"):
        check_compressed_fraction(sheet, fraction, least)


def _verify_rectangle(sheet: Sheet, given: Inputs, load: SectionLoad, K: Point, peak: Variable, cracked: bool) -> None:
    N = load.N
    b = given.variable("width")
    h = given.variable("height")
    across = Variable("ξ_x", min(K[0], b.value - K[0]), LENGTH)
    up = Variable("ξ_y", min(K[1], h.value - K[1]), LENGTH)
    label: Content = tr("The closed form for a rectangle, with $ξ$ from K to the nearer edge")
    formula: Expr
    if not cracked:
        label = tr("The closed form for a rectangle loaded within its kern")
        xk = Variable("x_k", load.My.value / N.value, LENGTH)
        yk = Variable("y_k", load.Mx.value / N.value, LENGTH)
        formula = N / (b * h) * (1 + 6 * absolute(xk) / b + 6 * absolute(yk) / h)
    elif not load.My.value:
        formula = 2 * N / (3 * up * b)
    elif not load.Mx.value:
        formula = 2 * N / (3 * across * h)
    elif across.value <= b.value / 4 and up.value <= h.value / 4:
        formula = 3 * N / (8 * across * up)
    else:
        return
    sheet.verify(label, formula, peak)


ANALYSIS = Analysis(
    name="no-tension-section",
    title=tr("Stresses in a Section that Carries No Tension"),
    purpose=tr("Zero line and peak compression of masonry, plain concrete or a footing loaded outside its kern"),
    source=CHAPTER,
    inputs=(*shared.INPUTS, ALLOWABLE_STRESS, shared.MIN_COMPRESSED_FRACTION),
    blocks=shared.BLOCKS,
    outputs=(
        *shared.OUTPUTS,
        *shared.CRACKED_OUTPUTS,
        Output("elastic_max_stress", tr("Highest stress if tension were carried"), "σ_{e1}", STRESS),
        Output("elastic_min_stress", tr("Lowest stress if tension were carried"), "σ_{e2}", STRESS),
    ),
    rules=RULES,
    write=write,
)
