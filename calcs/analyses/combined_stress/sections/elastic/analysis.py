"""`section-stress`: an elastic section of any shape under an axial force and bending about both axes."""

from __future__ import annotations

import math

from calcs.analyses.combined_stress.points.principal_stresses import in_words
from calcs.analyses.combined_stress.sections import declaration as shared
from calcs.analyses.combined_stress.sections.elastic.influence import PER_AREA, check_influence_point, write_influence
from calcs.analyses.combined_stress.sections.elastic.mohr_land import circle_of, write_mohr_land
from calcs.analyses.combined_stress.sections.geometry.kern import Kern, draw_kern, write_kern
from calcs.analyses.combined_stress.sections.geometry.properties import Properties, or_zero, write_properties
from calcs.analyses.combined_stress.sections.geometry.shapes import read_section
from calcs.analyses.combined_stress.sections.loads import SectionLoad, is_loaded, write_load
from calcs.analyses.combined_stress.sections.passages import (
    RULES,
    Elastic,
    description,
    fibre_name,
    verify_equilibrium,
    write_elastic,
    write_opening,
    write_stress_tables,
    write_zero_line,
)
from calcs.analyses.combined_stress.sections.stress_diagram import stress_drawing
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.common import ALLOWABLE_STRESS, start_independent_checks, write_limits
from calcs.declaring.declaration import NOT_NEGATIVE, POSITIVE, Analysis, Number
from calcs.declaring.inputs import Inputs
from calcs.mechanics.sections.areas import Plane, integrate_stress
from calcs.mechanics.sections.polygons import reach_along
from calcs.sheet.dimensions import INERTIA, LENGTH, MOMENT, STRESS, VOLUME
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute, maximum, sqrt
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr

_LIMITS = ("allowable_stress", "allowable_tension", "allowable_compression")


def write(given: Inputs, sheet: Sheet) -> None:
    section = read_section(given)
    sheet.never_checked = tr("Never checked here: buckling of the member or of its plates, shear and torsion.")
    write_opening(sheet, given, section)
    properties = write_properties(sheet, given, section)
    kern = write_kern(sheet, properties)
    load = elastic = bending = influence = None
    if is_loaded(given):
        load = write_load(sheet, given, properties)
        elastic = _write_stresses(sheet, given, properties, kern, load)
        bending = _write_kern_formulas(sheet, properties, load, elastic)
    else:
        _write_unloaded(sheet, given, properties, kern)
    if given.has("influence_x"):
        influence = write_influence(sheet, given, properties, load, elastic)
    if elastic:
        _write_design_checks(sheet, given, elastic)
    write_limits(
        sheet,
        tr("The material is elastic and carries tension as it does compression; plane sections stay plane."),
        tr("Corners are sharp, and the added moment of a deflected member is left out."),
    )
    start_independent_checks(sheet)
    if load and elastic:
        verify_equilibrium(sheet, properties, load, elastic.plane)
        if bending:
            _verify_constructions(sheet, properties, kern, load, elastic, *bending)
    else:
        _verify_properties(sheet, properties, kern)
    if influence:
        label = tr("The stress at A from the influence line, $σ_{AB} = σ_{BA}$")
        sheet.verify(label, influence.reciprocal, influence.direct)
        sheet.summarise(tr("The stress at A is {stress}.", stress=in_words(influence.direct)))


def _write_unloaded(sheet: Sheet, given: Inputs, properties: Properties, kern: Kern) -> None:
    for name in ("total_axial_force", "total_moment_x", "total_moment_y", "total_moment"):
        sheet.result(name, 0.0)
    sheet.result("inside_kern", False)
    if kern.radius:
        draw_kern(sheet, properties, kern)
        answer = tr(
            "Its second moment about any diameter is {I:eq}, and its kern has the radius {k:eq}.",
            I=properties.I1,
            k=Variable("k", kern.radius, LENGTH),
        )
    else:
        write_mohr_land(sheet, properties, None)
        answer = tr(
            "Its principal second moments are {I1} and {I2}, the first about an axis at {theta:eq}.",
            I1=properties.I1,
            I2=properties.I2,
            theta=properties.theta,
        )
    sheet.summarise(description(properties, None), answer, tr("No load is given, so no stress is found."))
    for name in filter(given.has, _LIMITS):
        sheet.not_checked(name, given.fields[name].description, tr("Give an axial force or a moment."), asked=True)


def _write_stresses(sheet: Sheet, given: Inputs, properties: Properties, kern: Kern, load: SectionLoad) -> Elastic:
    sheet.section(tr("Stresses and zero line"))
    section = properties.section
    elastic = write_elastic(sheet, properties, load, ("σ_1", "σ_2"), ("max_stress", "min_stress"))
    if elastic.c:
        write_zero_line(sheet, load.sigma0, elastic.cx, elastic.cy)
    marks = [(elastic.L1, elastic.highest), (elastic.L2, elastic.lowest), (properties.centroid, load.sigma0)]
    sheet.figure(
        tr("Kern (hatched), force line, zero line n–n and stress diagram"),
        lambda: stress_drawing(properties, load, elastic.plane, marks if elastic.c else marks[2:], kern.outline()),
        CHAPTER.figure(154),
    )
    write_stress_tables(sheet, given, section, elastic.plane, "all")
    inside = bool(load.N.value) and not elastic.lowest.value < 0 < elastic.highest.value
    sheet.result("inside_kern", inside)
    sheet.summarise(description(properties, load))
    if elastic.c:
        sheet.summarise(
            tr(
                "The stress runs from {high} at {L1} to {low} at {L2}.",
                high=in_words(elastic.highest),
                L1=fibre_name(section, elastic.L1),
                low=in_words(elastic.lowest),
                L2=fibre_name(section, elastic.L2),
            )
        )
    else:
        sheet.summarise(tr("The stress is uniform, and there is no zero line: {stress}.", stress=in_words(load.sigma0)))
    if load.N.value:
        sheet.summarise(tr("The load acts within the kern.") if inside else tr("The load acts outside the kern."))
    return elastic


def _write_kern_formulas(
    sheet: Sheet, properties: Properties, load: SectionLoad, elastic: Elastic
) -> tuple[Variable, Variable] | None:
    """Returns M and I_β, if there is any bending."""
    c = elastic.c
    F = properties.F
    if c is None:
        sheet.result("total_moment", 0.0)
        return None
    sheet.section(tr("Section moduli for this force line"))
    intro = tr("The force line runs from S along $(M_y, M_x)$, to the side that bending pulls. The moment on it is")
    M = sheet.step("M", sqrt(load.Mx**2 + load.My**2), intro, result="total_moment")
    I_beta = sheet.step("I_β", M / c, result="force_line_inertia", source=CHAPTER.eq("1.29"))
    reaches = []
    for index, (x, y) in enumerate((elastic.L1, elastic.L2), 1):
        across = Variable(f"x_{index}", x, LENGTH)
        up = Variable(f"y_{index}", y, LENGTH)
        reach = absolute(elastic.cx * (across - properties.xc) + elastic.cy * (up - properties.yc)) / c
        words = tr("The extreme fibres lie at these distances from S, measured square to the zero line:")
        reaches.append(properties.R or sheet.step(f"e_{index}", reach, words if index == 1 else None))
    intro = tr(
        "Hence the section moduli, and the distances from S to the kern’s edge along the force line and against it:"
    )
    W1 = sheet.step("W_1", I_beta / reaches[0], intro, result="section_modulus_1", source=CHAPTER.eq("1.31"))
    W2 = sheet.step("W_2", I_beta / reaches[1], result="section_modulus_2")
    k1 = sheet.step("k_1", W2 / F, result="kern_distance_1", source=CHAPTER.eq("2.8"))
    k2 = sheet.step("k_2", W1 / F, result="kern_distance_2")
    intro = tr("The moments about those two kern points give $σ_1 = M_2/W_1$ and $σ_2 = −M_1/W_2$:")
    sheet.step("M_1", or_zero(M - load.N * k1, M.value), intro, result="kern_moment_1", source=CHAPTER.eq("2.12"))
    sheet.step("M_2", or_zero(M + load.N * k2, M.value), result="kern_moment_2")
    if not properties.R:
        write_mohr_land(sheet, properties, load.force_line)
    return M, I_beta


def _write_design_checks(sheet: Sheet, given: Inputs, elastic: Elastic) -> None:
    if any(map(given.has, _LIMITS)):
        sheet.section(tr("Design checks"), "checks")
    highest = elastic.highest
    lowest = elastic.lowest
    if limit := given.optional("allowable_stress"):
        label = tr("Tensile stress") if highest.value > -lowest.value else tr("Compressive stress")
        sheet.check("allowable_stress", label, maximum(absolute(highest), absolute(lowest)) <= limit)
    if limit := given.optional("allowable_tension"):
        sheet.check("allowable_tension", tr("Tensile stress"), highest <= limit)
    if limit := given.optional("allowable_compression"):
        sheet.check("allowable_compression", tr("Compressive stress"), -lowest <= limit)


def _verify_constructions(
    sheet: Sheet, properties: Properties, kern: Kern, load: SectionLoad, elastic: Elastic, M: Variable, I_beta: Variable
) -> None:
    N = load.N
    F = properties.F
    dx, dy = load.force_line or (1.0, 0.0)
    pulled = elastic.highest.value > -elastic.lowest.value
    direction = (-dx, -dy) if pulled else (dx, dy)
    reach = kern.radius or reach_along(kern.corners, properties.centroid, direction)
    k = Variable("k_2" if pulled else "k_1", reach, LENGTH)
    formula: Expr = (M + N * k) / (F * k) if pulled else (N * k - M) / (F * k)
    label = tr("The greatest stress by the kern formula, with {k:symbol} measured on the kern itself", k=k)
    sheet.verify(label, formula, elastic.highest if pulled else elastic.lowest)
    if not kern.radius:
        circle = circle_of(properties)
        chord = math.dist(circle.pole, circle.opposite(circle.meets((dx, dy))))
        sheet.verify(tr("The length TB in the Mohr-Land circle"), Variable(r"\text{TB}", chord, INERTIA), I_beta)


def _verify_properties(sheet: Sheet, properties: Properties, kern: Kern) -> None:
    """With no load to balance, trial planes of stress stand in for one."""
    section = properties.section
    centroid = properties.centroid
    theta = properties.theta.value
    cos = math.cos(theta)
    sin = math.sin(theta)
    _, about_x, about_y = integrate_stress(section.shape, Plane(0.0, -sin, cos, centroid), centroid, False)
    integral = Variable(r"\int v^2 \, dF", cos * about_x - sin * about_y, INERTIA)
    sheet.verify(tr("$I_1$ integrated numerically, with $v$ measured from principal axis 1"), integral, properties.I1)
    (x1, y1), (x2, y2) = section.hull[:2] or [(0.0, -section.radius), (section.radius, -section.radius)]
    force, about_x, about_y = integrate_stress(section.shape, Plane(0.0, y1 - y2, x2 - x1, (x1, y1)), centroid, False)
    found = Variable("e", math.hypot(about_x, about_y) / force, LENGTH)
    label = tr("Stresses that vanish along one edge have their resultant on the kern’s edge; its distance from S")
    sheet.verify(label, found, Variable("k", kern.radius or math.dist(kern.corners[0], centroid), LENGTH))


ANALYSIS = Analysis(
    name="section-stress",
    title=tr("Stresses in a Section under Axial Force and Bending"),
    purpose=tr("Properties, kern, zero line and elastic stresses of a section of any shape"),
    source=CHAPTER,
    inputs=(
        *shared.INPUTS,
        Number("influence_x", tr("Influence point A, at $x$"), "x_A", LENGTH),
        Number("influence_y", tr("Influence point A, at $y$"), "y_A", LENGTH),
        ALLOWABLE_STRESS,
        Number("allowable_tension", tr("Allowable tension"), "σ_{ta}", STRESS, NOT_NEGATIVE),
        Number("allowable_compression", tr("Allowable compression"), "σ_{ca}", STRESS, POSITIVE),
    ),
    blocks=shared.BLOCKS,
    outputs=(
        *shared.OUTPUTS,
        Output("inside_kern", tr("Whether the load acts within the kern or on its edge")),
        Output("total_moment", tr("Moment on the force line"), "M", MOMENT),
        Output("force_line_inertia", tr("Moment for a unit gradient of stress"), "I_β", INERTIA),
        Output("section_modulus_1", tr("Section modulus of the fibre that bending pulls"), "W_1", VOLUME),
        Output("section_modulus_2", tr("Section modulus of the fibre that bending pushes"), "W_2", VOLUME),
        Output("kern_distance_1", tr("Reach of the kern along the force line"), "k_1", LENGTH),
        Output("kern_distance_2", tr("Reach of the kern against the force line"), "k_2", LENGTH),
        Output("kern_moment_1", tr("Moment about kern point 1"), "M_1", MOMENT),
        Output("kern_moment_2", tr("Moment about kern point 2"), "M_2", MOMENT),
        Output("influence_ordinates", tr("Stress at A for a unit force at each further force"), "σ'", PER_AREA),
        Output("influence_stress", tr("Stress at A under all the loads"), "σ_A", STRESS),
    ),
    rules=(*RULES, check_influence_point),
    write=write,
)
