"""`dam`: the width that a gravity dam needs, and the stresses at its heel and toe, full and empty."""

from __future__ import annotations

import math
from typing import NamedTuple

from calcs.analyses.combined_stress.dam import declaration as declaration
from calcs.analyses.combined_stress.dam import figures as figures
from calcs.analyses.combined_stress.dam.stability import (
    FullDam,
    check_stability,
    verify_stability,
    write_stability,
)
from calcs.analyses.combined_stress.points.principal_stresses import exercise, in_words
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.common import start_independent_checks, write_limits
from calcs.analyses.given import write_given
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.mechanics.stresses.gravity_dam import DamProfile, stress_along_face
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import FORCE, FORCE_PER_LENGTH, LENGTH, STRESS
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import absolute, maximum, sqrt, total
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Text, tr


class Dam(NamedTuple):
    h: Variable
    a: Variable
    s: Variable
    u: Variable
    d: Variable
    masonry: Variable
    water: Variable


class DamPart(NamedTuple):
    name: Content
    weight: Variable
    arm: Variable


class Base(NamedTuple):
    """Heel first, then toe."""

    vertical: tuple[Variable, Variable]
    face: tuple[Variable, Variable]


def write(given: Inputs, sheet: Sheet) -> None:
    sheet.never_checked = tr(
        "Never checked here: tail water, silt, ice, earthquake, the foundation and joints above the base."
    )
    write_given(sheet, given, tr("Profile of the dam"), lambda: figures.profile(shape))
    sheet.prose(
        tr(
            "$x$ runs from the heel A to the toe B, and $y$ upward. Tension is positive. Forces and moments are for a "
            "unit length of the dam, so a moment has the unit of a force."
        )
    )
    dam = _write_dam(sheet, given)
    b, required = _write_width(sheet, given, dam)
    c = sheet.step("c", (b - dam.u - dam.a) / dam.h, tr("The downstream slope is"), result="downstream_slope")
    shape = DamProfile(dam.h.value, b.value, dam.a.value, dam.s.value, dam.d.value)

    sheet.section(tr("Reservoir full"))
    masonry = _masonry(dam, c)
    water = _water(dam)
    V, moment = _write_weights(sheet, masonry + water)
    intro = tr(
        "The water thrusts at a third of its depth, and the resultant cuts the base $e$ downstream of its middle:"
    )
    H = sheet.step("H", dam.water * dam.d**2 / 2, intro, result="horizontal_force")
    e = sheet.step("e", (moment + H * dam.d / 3) / V - b / 2, result="eccentricity")
    weights = [(part.weight, part.arm.value) for part in masonry + water]
    caption = tr("The loads, and their resultant $R$ without uplift; crosses bound the middle third")
    sheet.figure(caption, lambda: figures.loads(shape, weights, V.value, H.value, e.value, given.value("uplift", 0.0)))
    p = sheet.step("p", dam.water * dam.d, tr("The water presses on the heel with"))
    full = _write_base(sheet, b, dam.s, c, V, e, p)

    sheet.section(tr("Reservoir empty"))
    own_weight = sheet.step("V_0", total(part.weight for part in masonry), tr("The masonry acts alone:"))
    own_moment = total(part.weight * part.arm for part in masonry)
    empty = _write_base(sheet, b, dam.s, c, own_weight, sheet.step("e_0", own_moment / own_weight - b / 2), None)
    with sheet.side_by_side():
        states = (tr("Reservoir full"), *full.vertical), (tr("Reservoir empty"), *empty.vertical)
        sheet.figure(
            tr("Vertical stress on the base without uplift, compression below the line"),
            lambda: figures.base_stresses(states),
        )
        caption = tr("The toe, reservoir full; $\\cot θ = c$")
        sheet.figure(
            caption, lambda: figures.face_element(c.value, full.vertical[1], full.face[1]), CHAPTER.figure(195)
        )

    stability = write_stability(sheet, given, FullDam(b, dam.d, V, moment, H, p, full.vertical[0]))
    sheet.section(tr("Design checks"), "checks")
    _check_stresses(sheet, given, full, empty, stability.heel)
    check_stability(sheet, given, H, stability)
    _write_limits(sheet, stability.heel, full.vertical[1])
    _write_independent_checks(sheet, dam, shape, b, c, p, full, empty)
    verify_stability(sheet, given, shape, V, stability)
    _verify_width(sheet, given, dam, shape, required)
    sheet.summarise(
        tr("A dam {h} high on a base {b} wide holds {d} of water.", h=dam.h, b=b, d=dam.d),
        tr("The stress at the heel requires a width of {required}.", required=required),
        tr(
            "Full, the vertical stress is {heel} at the heel and {toe} at the toe.",
            heel=in_words(stability.heel),
            toe=in_words(full.vertical[1]),
        ),
    )
    if full.face[0].value > max(full.vertical[0].value, 0):
        stress = in_words(full.face[0])
        sheet.summarise(tr("Along the wet face the heel carries {stress}, which is not checked.", stress=stress))


def _write_dam(sheet: Sheet, given: Inputs) -> Dam:
    h, a, s = (given.variable(name) for name in ("height", "top_width", "upstream_slope"))
    sheet.section(tr("Base width"))
    d = given.optional("water_depth") or sheet.step("d", h, tr("The water stands at the crest:"))
    u = sheet.step("u", s * h, tr("The crest begins behind the heel by"))
    return Dam(h, a, s, u, d, given.variable("unit_weight"), given.variable("water_unit_weight"))


def _write_width(sheet: Sheet, given: Inputs, dam: Dam) -> tuple[Variable, Variable]:
    h, a, s, u, d, masonry, water = dam
    allowed = _allowed_tension(given)
    intro = tr("With the reservoir full, the stress at the heel is {allowed:eq} when", allowed=allowed)
    resisting = masonry * h + allowed
    if share := given.optional("uplift"):
        resisting = resisting - share * water * d
    if a.value or s.value:
        sheet.equation("C_2 b^2 - C_1 b - C_0", "0", intro=intro)
        square = sheet.step("C_2", resisting)
        linear = sheet.step("C_1", masonry * h * (u - a) - 2 * water * s * d**2)
        constant = sheet.step("C_0", masonry * h * a * (a + 2 * u) + water * d**3 * (1 + s**2))
        root = sheet.step("b_1", (linear + sqrt(linear**2 + 4 * square * constant)) / (2 * square))
        intro = tr("The base must also reach under the crest, so")
        required = sheet.step("b_{req}", maximum(root, u + a), intro, result="required_width")
    else:
        triangle = d * sqrt(water * d / resisting)
        required = sheet.step("b_{req}", triangle, intro, result="required_width", source=exercise(1))
    b = given.optional("width") or sheet.step("b", required, tr("No width is given, so this one is taken:"))
    sheet.result("base_width", b)
    return b, required


def _part(name: Content, index: str, weight: Expr, arm: Expr) -> list[DamPart]:
    if not weight.value:
        return []
    force = Variable(f"W_{index}", weight.value, FORCE_PER_LENGTH, weight)
    return [DamPart(name, force, Variable(f"x_{index}", arm.value, LENGTH, arm))]


def _masonry(dam: Dam, c: Variable) -> list[DamPart]:
    h, a, _, u, _, masonry, _ = dam
    return [
        *_part(tr("Upstream wedge"), "1", masonry * u * h / 2, 2 * u / 3),
        *_part(tr("Under the crest"), "2", masonry * a * h, u + a / 2),
        *_part(tr("Downstream wedge"), "3", masonry * c * h**2 / 2, u + a + c * h / 3),
    ]


def _water(dam: Dam) -> list[DamPart]:
    return _part(tr("Water on the face"), "w", dam.water * dam.s * dam.d**2 / 2, dam.s * dam.d / 3)


def _write_weights(sheet: Sheet, parts: list[DamPart]) -> tuple[Variable, Variable]:
    def formula(variable: Variable) -> Content:
        assert variable.formula is not None
        return Text("{name:symbol} = {formula:symbol}", {"name": variable, "formula": variable.formula})

    weight = total((part.weight for part in parts), r"\sum W")
    moment = total((part.weight * part.arm for part in parts), r"\sum W x")
    rows: list[Row] = [[name, formula(W), W, formula(x), x, W * x] for name, W, x in parts]
    columns = [
        Column(tr("Part")),
        Column(),
        Column(Math("W"), FORCE_PER_LENGTH, 5, consistent=True),
        Column(),
        Column(Math("x"), LENGTH, 5, consistent=True),
        Column(Math("W x"), FORCE, 5, consistent=True),
    ]
    totals: Row = [tr("Sum"), "", weight, "", "", moment]
    sheet.table(tr("Weights, and their moments about the heel"), columns, rows, totals=totals)
    return sheet.step("V", weight, result="vertical_force", digits=5), sheet.step("M_A", moment, digits=5)


def _write_base(
    sheet: Sheet, b: Variable, s: Variable, c: Variable, V: Variable, e: Variable, p: Variable | None
) -> Base:
    """`p` is the water pressure at the heel, or None with the reservoir empty."""
    if math.isclose(abs(e.value), b.value / 6, rel_tol=1e-9):  # rounding must not leave a tension at the kern's edge
        e = Variable(e.symbol, math.copysign(b.value / 6, e.value), LENGTH, e)
    prefix, mark = ("", "") if p else ("empty_", "0")

    def step(symbol: str, formula: Expr, name: str, intro: Content | None = None, equation: str = "") -> Variable:
        source = CHAPTER.eq(equation) if equation else None
        return sheet.step(symbol.replace("}", mark + "}"), formula, intro, result=prefix + name, source=source)

    heel = step(
        "σ_{A}", -(V / b) * (1 - 6 * e / b), "heel_stress", tr("The vertical stresses at the heel and the toe are")
    )
    toe = step("σ_{B}", -(V / b) * (1 + 6 * e / b), "toe_stress")
    intro = tr("A face carries no shear, so the stress along it is a principal stress:")
    along_heel = heel * (1 + s**2) + p * s**2 if p else heel * (1 + s**2)
    heel_face = step("σ_{fA}", along_heel, "heel_face_stress", intro, "4.10")
    toe_face = step("σ_{fB}", toe * (1 + c**2), "toe_face_stress")
    intro = tr("The greatest shear stresses, at 45° to the faces, are")
    step("τ_{A}", absolute(heel + p if p else heel) / 2 * (1 + s**2), "heel_max_shear", intro, "4.12")
    step("τ_{B}", absolute(toe) / 2 * (1 + c**2), "toe_max_shear")
    return Base((heel, toe), (heel_face, toe_face))


def _most_pressed(full: Base, empty: Base) -> Variable:
    return min(*full.face, *empty.face, key=lambda stress: stress.value)


def _check_stresses(sheet: Sheet, given: Inputs, full: Base, empty: Base, heel: Variable) -> None:
    """`heel` counts the uplift."""
    tension = given.optional("allowable_tension")
    compression = given.optional("allowable_compression")
    if tension:
        highest = max(heel, full.vertical[1], *empty.vertical, key=lambda stress: stress.value)
        sheet.prose(tr("The highest of the four vertical stresses is {stress}.", stress=in_words(highest)))
        sheet.check(
            "allowable_tension", tr("Tension at the base"), highest <= tension, met_exactly=not given.has("width")
        )
        if full.face[0].value > max(highest.value, tension.value) * (1 + 1e-9):
            reason = tr(
                "It exceeds the allowable tension, which covers the vertical stresses only; give a greater width."
            )
            sheet.not_checked("allowable_tension", tr("Tension along the wet face"), reason, asked=True)
    if compression:
        lowest = _most_pressed(full, empty)
        sheet.prose(tr("The lowest of the four face stresses is {stress}.", stress=in_words(lowest)))
        sheet.check("allowable_compression", tr("Compression along the faces"), absolute(lowest) <= compression)


def _write_limits(sheet: Sheet, heel: Variable, toe: Variable) -> None:
    write_limits(
        sheet,
        tr("The base is uncracked, and its vertical stress varies linearly."),
        tr("That is Lévy’s exact solution for a triangle full to its apex, and beam theory for any other dam."),
        tr("The term in $p$ extends the chapter’s formulas to the wet face, whose other principal stress is $-p$."),
        tr("The stresses along the faces leave out the uplift, which never adds to a compression."),
    )
    places = tr("the heel, reservoir full"), tr("the toe, reservoir full")
    for place, stress in zip(places, (heel, toe), strict=True):  # empty, the resultant is in the middle third
        if stress.value > 0:
            sheet.warn(
                tr(
                    "There is a tension of {stress} at {place}; the base is taken as uncracked.",
                    stress=stress,
                    place=place,
                )
            )


def _write_independent_checks(
    sheet: Sheet,
    dam: Dam,
    shape: DamProfile,
    b: Variable,
    c: Variable,
    p: Variable,
    full: Base,
    empty: Base,
) -> None:
    start_independent_checks(sheet)
    size = dam.masonry.value * dam.h.value
    labels = (
        tr("The moment of the base stresses about the toe, against that of the loads summed slice by slice"),
        tr("The same with the reservoir empty"),
    )
    states = (full, dam.d.value, "M_B"), (empty, 0.0, "M_{B0}")
    for label, (base, depth, symbol) in zip(labels, states, strict=True):
        heel, toe = base.vertical
        _, loads = shape._replace(water_depth=depth).resultant(dam.masonry.value, dam.water.value)
        sheet.verify(label, -(b**2 * (2 * heel + toe) / 6), Variable(symbol, loads, FORCE), scale=size * b.value**2)
    faces = (
        (tr("The stress along the face at the heel, from the stress tensor there"), dam.s.value, p.value),
        (tr("The same at the toe"), c.value, 0.0),
    )
    for (label, slope, pressure), vertical, face in zip(faces, full.vertical, full.face, strict=True):
        from_tensor = Variable(
            face.symbol.replace("σ", "σ'"), stress_along_face(slope, vertical.value, pressure), STRESS
        )
        sheet.verify(label, from_tensor, face, scale=size)


def _verify_width(sheet: Sheet, given: Inputs, dam: Dam, shape: DamProfile, required: Variable) -> None:
    if (required - dam.u - dam.a).value <= 0:  # the crest governs, not the stress
        return
    narrowest = shape._replace(width=required.value)
    force, moment = narrowest.resultant(dam.masonry.value, dam.water.value, given.value("uplift", 0.0))
    V = Variable("V_{req}", force, FORCE_PER_LENGTH)
    M = Variable("M_{B,req}", moment, FORCE)
    label = tr("The stress at the heel of a dam of the required width, from its slices")
    sheet.verify(
        label, 2 * V / required - 6 * M / required**2, _allowed_tension(given), scale=dam.masonry.value * dam.h.value
    )


def _allowed_tension(given: Inputs) -> Variable:
    return given.optional("allowable_tension") or Variable("σ_a", 0, STRESS)


ANALYSIS = Analysis(
    name="dam",
    title=tr("Stresses in a Gravity Dam"),
    purpose=tr("The base width that a gravity dam needs, its stresses full and empty, and its sliding and overturning"),
    source=CHAPTER,
    inputs=declaration.INPUTS,
    outputs=declaration.OUTPUTS,
    rules=declaration.RULES,
    write=write,
)
