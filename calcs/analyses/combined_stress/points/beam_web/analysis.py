"""`beam-web`: the true stress in the web of an I-girder in bending and shear."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calcs.analyses.combined_stress.points.beam_web import declaration as declaration
from calcs.analyses.combined_stress.points.circles import write_polar_plots, write_rankine_circle
from calcs.analyses.combined_stress.points.figures import OverDepth, depth_diagrams
from calcs.analyses.combined_stress.points.principal_stresses import (
    STRAIN_CRITERION,
    Principal,
    check_true_stress,
    in_words,
    magnitude,
    write_principal,
)
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.common import start_independent_checks, write_limits
from calcs.analyses.given import write_given
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arrays import Array
from calcs.mechanics.stresses.point import greatest_true_stress, highest_point
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import INERTIA, LENGTH, STRESS
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.figures import DOWN, RIGHT, DimensionLine, Drawing, Force, Label, Line, Marker, Point, Region, Support
from calcs.sheet.functions import maximum, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, stated, tr

_EXAMPLE = CHAPTER.section("4 [6]")
_WEB_POINTS = 4001
_FILLET_ALLOWANCE = 0.03  # fillets and rounding put a tabulated inertia a little outside what its plates allow


class WebSection(NamedTuple):
    h: Variable
    t_f: Variable
    t_w: Variable
    y_j: Variable
    I: Variable
    S: Variable
    M: Expr
    Q: Expr
    nu: Variable

    def normal(self, y: Variable) -> Expr:
        return self.M * y / self.I

    def shear(self, y: Variable) -> Expr:
        return self.Q / (self.t_w * self.I) * (self.S + self.t_w * (self.y_j**2 - y**2) / 2)

    def in_web(self, y: Array) -> tuple[Array, Array, Array]:
        """σ, τ and k_1 at many heights: the first is linear and the second a parabola."""
        share = y / self.y_j.value
        on_axis = self.shear(Variable("y", 0, LENGTH)).value
        sigma = self.normal(self.y_j).value * share
        tau = on_axis + (self.shear(self.y_j).value - on_axis) * share**2
        return sigma, tau, greatest_true_stress(sigma, 0.0, tau, self.nu.value)

    def outline(self) -> list[Point]:
        """In half-depths. A tabulated section is drawn with the plain flanges that have its S."""
        h = self.h.value
        t_f = self.t_f.value
        web = self.t_w.value / h
        junction = 2 * self.y_j.value / h
        flange = max(2 * self.S.value / (t_f * (h - t_f)) / h, web)
        right = [
            (flange, -1.0),
            (flange, -junction),
            (web, -junction),
            (web, junction),
            (flange, junction),
            (flange, 1),
        ]
        return right + [(-x, -y) for x, y in right]


def write(given: Inputs, sheet: Sheet) -> None:
    write_given(sheet, given, tr("The girder"), lambda: _girder(given, girder))
    sheet.prose(
        tr(
            "Tension is positive, and the moment and the shear force count by their size alone. $y$ runs from the "
            "neutral axis towards the side that bending pulls, and $x$ along the girder, so that $τ$ is positive."
        )
    )
    girder = _write_girder(sheet, given)
    sheet.is_loaded = bool(girder.M.value or girder.Q.value)
    sheet.never_checked = tr(
        "Never checked here: buckling of the web or the girder, local stress under a load, and welds."
    )
    sheet.section(tr("Bending and shear taken apart"))
    W = sheet.step("W", 2 * girder.I / girder.h, result="section_modulus")
    intro = tr("The bending stress is greatest at the extreme fibre, and the shear stress on the neutral axis:")
    bending = sheet.step("σ_{max}", girder.M / W, intro, result="bending_stress")
    half_section = girder.S + girder.t_w * girder.y_j**2 / 2
    shear = sheet.step("τ_{max}", girder.Q / (girder.t_w * girder.I) * half_section, result="max_shear_stress")

    sheet.section(tr("Stresses at the junction of flange and web"))
    sigma = sheet.step("σ_x", 2 * bending * girder.y_j / girder.h, result="junction_normal_stress")
    at_junction = girder.Q * girder.S / (girder.t_w * girder.I)
    tau = sheet.step("τ", at_junction, result="junction_shear_stress", source=_EXAMPLE.corrected())
    junction = write_principal(sheet, sigma, None, tau, girder.nu)
    write_rankine_circle(sheet, junction)
    write_polar_plots(sheet, junction)

    height, in_web = _write_web(sheet, girder, junction)
    intro = tr("With the extreme fibre, which carries no shear, the greatest true stress is")
    greatest = sheet.step("k_{max}", maximum(bending, in_web), intro, result="max_true_stress")
    intro = tr("The von Mises stress is greatest at the extreme fibre, at the junction or on the neutral axis:")
    candidates = maximum(bending, junction.von_mises, sqrt(3) * shear)
    von_mises = sheet.step("σ_{v,max}", candidates, intro, result="max_von_mises_stress")
    caption = tr("Stresses over the depth, with the tension side uppermost and the junction dotted")
    sheet.figure(caption, lambda: _over_depth(girder, height.value), CHAPTER.figure(194))
    check_true_stress(sheet, given, greatest, von_mises)
    write_limits(
        sheet,
        tr("The girder is elastic, symmetric about both axes and bent in the plane of its web."),
        tr("Shear in the flanges is left out."),
        STRAIN_CRITERION,
    )
    _write_independent_checks(sheet, given, girder, shear, tau, in_web)
    _verify_bending(sheet, given, girder, bending, sigma)
    sheet.summarise(
        tr(
            "A girder {h} deep has a bending stress of {bending} and a shear stress of {shear}.",
            h=girder.h,
            bending=bending,
            shear=shear,
        ),
        tr(
            "The greatest true stress is {stress}, {place}, with an equal compression on the other side.",
            stress=in_words(greatest),
            place=_place(girder, height, bending.value >= in_web.value),
        ),
        tr("The greatest von Mises stress is {stress}.", stress=von_mises),
    )


def _write_girder(sheet: Sheet, given: Inputs) -> WebSection:
    sheet.section(tr("The section and its forces"))
    h, t_f, t_w = (given.variable(name) for name in ("height", "flange_thickness", "web_thickness"))
    y_j = sheet.step("y_j", h / 2 - t_f, tr("The web meets the flange at"), result="junction_height")
    if b := given.optional("width"):
        intro = tr("The second moment of the section, and the first moment of one flange about the neutral axis, are")
        I = sheet.step("I", (b * h**3 - (b - t_w) * (2 * y_j) ** 3) / 12, intro)
        S = sheet.step("S", b * t_f * (h - t_f) / 2)
    else:
        I = given.variable("inertia")
        S = given.variable("flange_first_moment")
        _warn_of_mismatch(sheet, I, S.value, h.value, y_j.value, t_w.value)
    if l := given.optional("span"):
        P = magnitude(given.variable("load"))
        M = sheet.step("M", P * l / 4, tr("Just beside the load,"))
        Q = sheet.step("Q", P / 2)
    else:
        M = given.variable("moment")
        Q = given.variable("shear_force")
    girder = WebSection(h, t_f, t_w, y_j, I, S, magnitude(M), magnitude(Q), given.variable("poisson_ratio"))
    for name, value in (("inertia", I), ("flange_first_moment", S), ("bending_moment", girder.M)):
        sheet.result(name, value)
    sheet.result("shear_force", girder.Q)
    return girder


def _warn_of_mismatch(sheet: Sheet, I: Variable, S: float, h: float, y_j: float, t_w: float) -> None:
    """Whatever its shape, a flange adds S times a height that lies within it."""
    web = 2 * t_w * y_j**3 / 3
    least = web + 2 * S * y_j
    most = web + S * h
    if not least * (1 - _FILLET_ALLOWANCE) <= I.value <= most * (1 + _FILLET_ALLOWANCE):
        sheet.warn(
            tr(
                "{I:eq} does not suit $S$ and the plates, which put it between {least} and {most}. Check that $S$ is "
                "for one flange alone.",
                I=I,
                least=Quantity(least, INERTIA),
                most=Quantity(most, INERTIA),
            )
        )


def _write_web(sheet: Sheet, girder: WebSection, junction: Principal) -> tuple[Variable, Variable]:
    sheet.section(tr("Greatest true stress"))
    y_j = girder.y_j.value
    nu = girder.nu
    y = Variable("y", 0, LENGTH)
    intro = tr("Under heavy shear the true stress peaks inside the web. At any height the web carries")
    sheet.equation("σ", girder.normal(y), intro=intro)
    sheet.equation("τ", girder.shear(y))
    peak = highest_point(lambda heights: girder.in_web(heights)[2], 0.0, y_j)
    columns = [Column(Math("y"), LENGTH), *(Column(Math(symbol), STRESS) for symbol in ("σ", "τ", "k_1"))]
    sheet.table(tr("Stresses in the web"), columns, lambda: _web_rows(girder, peak), fold=2)
    if peak == y_j:
        intro = tr("Here the web’s greatest is at the junction:")
        sheet.result("web_peak_height", girder.y_j)
        return girder.y_j, sheet.step("k_w", junction.true_first, intro, result="web_true_stress")
    intro = tr("A search between these heights finds the peak at")
    height = sheet.found(Variable("y_w", peak, LENGTH), intro=intro, result="web_peak_height")
    sigma = sheet.step("σ_w", girder.normal(height))
    tau = sheet.step("τ_w", girder.shear(height))
    true_stress = (1 - nu) / 2 * sigma + (1 + nu) / 2 * sqrt(sigma**2 + 4 * tau**2)
    return height, sheet.step("k_w", true_stress, result="web_true_stress", source=CHAPTER.eq("4.7"))


def _web_rows(girder: WebSection, peak: float) -> list[Row]:
    heights = np.union1d(np.linspace(0, girder.y_j.value, 7), [peak])
    return np.column_stack([heights, *girder.in_web(heights)]).tolist()


def _place(girder: WebSection, height: Variable, bending_governs: bool) -> Content:
    if bending_governs:
        return tr("at the extreme fibre")
    if height is girder.y_j:
        return tr("at the junction of flange and web")
    return tr("in the web {height} from the neutral axis", height=height)


def _write_independent_checks(
    sheet: Sheet, given: Inputs, girder: WebSection, on_axis: Variable, at_junction: Variable, in_web: Variable
) -> None:
    start_independent_checks(sheet)
    h, t_f, t_w, y_j, I, S, _, Q, _ = girder
    web = 2 * t_w * y_j * (2 * on_axis + at_junction) / 3
    if b := given.optional("width"):
        label = tr("The shear stresses of the web, by Simpson’s rule, and of the flanges add up to the shear force")
        sheet.verify(label, web + Q * b * t_f**2 / I * (h / 2 - t_f / 3), Q)
    else:
        label = tr("The shear force in the web, by Simpson’s rule and in closed form")
        sheet.verify(label, web, 2 * Q * y_j / I * (S + t_w * y_j**2 / 3))
    sampled = girder.in_web(np.linspace(0, y_j.value, _WEB_POINTS))[2]
    label = tr("The greatest eigenvalue of the strain tensor at {count} heights in the web", count=_WEB_POINTS)
    sheet.verify(label, Variable("E ε_{max}", float(sampled.max()), STRESS), in_web)


def _verify_bending(sheet: Sheet, given: Inputs, girder: WebSection, extreme: Variable, at_junction: Variable) -> None:
    h, t_f, t_w, y_j, *_ = girder
    sheet.verify(
        tr("The normal stress at the junction, by the formula for any height"), girder.normal(y_j), at_junction
    )
    if b := given.optional("width"):
        flanges = b * t_f * (extreme * (h + y_j) + at_junction * (h / 2 + 2 * y_j)) / 3
        label = tr("The normal stresses of the flanges and the web add up to the moment")
        sheet.verify(label, flanges + 2 * t_w * y_j**2 * at_junction / 3, girder.M)


def _over_depth(girder: WebSection, peak: float) -> Drawing:
    half = girder.h.value / 2
    y_j = girder.y_j.value
    web = np.union1d(np.linspace(0, y_j, 30), [peak])
    flange = np.array([y_j, half])
    bending = girder.normal(girder.y_j).value * flange / y_j
    sigma, tau, true = map(np.concatenate, zip(girder.in_web(web), (bending, 0 * bending, bending), strict=True))
    stresses = OverDepth(np.concatenate([web, flange]) / half, sigma, tau, true, len(web) - 1)
    outline = girder.outline()
    section = Region([outline], "grey"), Marker((0, y_j / half), "hinge")
    return depth_diagrams(section, outline[0][0], stresses, "y")


def _girder(given: Inputs, girder: WebSection) -> Drawing:
    outline = girder.outline()
    flange = outline[0][0]
    web = outline[2][0]
    junction = outline[3][1]
    drawing = Drawing(height=190 if given.has("span") else 160).add(
        Region([outline], "grey"),
        Line([(-flange - 0.1, 0), (flange + 0.1, 0)], "axis"),
        DimensionLine((-flange, -1), (-flange, 1), Math("h"), offset=16),
        DimensionLine((flange, 0), (flange, junction), Math("y_j"), offset=-14),
        Force((-web, -0.4), RIGHT, length=12, gap=0),
        Force((web, -0.4), (-1, 0), Math("t_w"), length=12, gap=0),
        Label((flange, (1 + junction) / 2), Math("t_f"), RIGHT),
    )
    if given.has("width"):
        drawing.add(DimensionLine((-flange, 1), (flange, 1), Math("b"), offset=10))
    if l := given.optional("span"):
        left = (-1.6, -2.1)
        right = (1.6, -2.1)
        drawing.add(Line([left, right], "heavy"), Support(left), Support(right, "roller"))
        drawing.add(Force((0, -2.1), DOWN, stated(given.variable("load")), length=18))
        drawing.add(DimensionLine(left, right, stated(l), offset=-24))
    return drawing


ANALYSIS = Analysis(
    name="beam-web",
    title=tr("Web of a Girder in Bending and Shear"),
    purpose=tr("Principal stresses where an I-girder’s web meets its flange, and the greatest true stress"),
    source=CHAPTER,
    inputs=declaration.INPUTS,
    outputs=declaration.OUTPUTS,
    rules=declaration.RULES,
    write=write,
)
