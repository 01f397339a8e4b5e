"""`chimney`: a ring under its weight and the wind, plain and with bars."""

from __future__ import annotations

import math
from typing import NamedTuple

from calcs.analyses.combined_stress import chimney_declaration, chimney_figures
from calcs.analyses.combined_stress.cracked_working import write_segments
from calcs.analyses.combined_stress.section_properties import or_zero, write_radii
from calcs.analyses.combined_stress.section_shapes import Section, check_wall, round_section
from calcs.analyses.combined_stress.section_working import in_words
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.common import start_independent_checks, write_limits
from calcs.analyses.declaration import Analysis
from calcs.analyses.given import write_given
from calcs.analyses.inputs import Inputs
from calcs.mechanics.cracked_sections import Bar, plane_with_bars, plane_without_tension
from calcs.mechanics.cross_sections import Plane, integrate_stress
from calcs.mechanics.polygons import NEGLIGIBLE
from calcs.sheet.dimensions import AREA, FORCE, INERTIA, LENGTH, MOMENT, PERCENT, VOLUME
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import PI, absolute, maximum
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, tr

_CENTRE = (0.0, 0.0)


class Ring(NamedTuple):
    """The section and its load, with the stresses that it would have if it carried tension."""

    section: Section
    R: Variable
    r: Variable
    F: Variable
    I: Variable
    k: Variable
    G: Variable
    M: Variable
    e: Variable
    sigma0: Variable
    windward: Variable
    leeward: Variable

    @property
    def elastic_plane(self) -> Plane:
        return Plane(self.sigma0.value, -self.M.value / self.I.value, 0.0)

    def plane(self, peak: Variable, depth: Variable) -> Plane:
        return Plane(peak.value, peak.value / depth.value, 0.0, (self.R.value, 0.0))


class Plain(NamedTuple):
    plane: Plane
    peak: Variable
    fraction: Variable


class Reinforced(NamedTuple):
    plane: Plane
    bars: list[Bar]
    peak: Variable
    windward: Variable
    leeward: Variable


def write(given: Inputs, sheet: Sheet) -> None:
    section = round_section(given)
    write_given(
        sheet,
        given,
        tr("Weight and wind (height not to scale)"),
        lambda: chimney_figures.elevation(given, section, ring.e),
    )
    sheet.prose(
        tr(
            "$x$ runs from the centre to leeward. **Tension is positive**, so the weight $G$ is an axial force $−G$ "
            "and the peak compression is the lowest stress."
        )
    )
    ring = _write_ring(sheet, given, section)
    sheet.summarise(
        tr(
            "A ring of diameter {D} carries a weight {G:eq} and a wind moment {M:eq}; their resultant lies {e:eq} from "
            "the centre.",
            D=given.variable("diameter"),
            G=ring.G,
            M=ring.M,
            e=ring.e,
        )
    )
    plain = _write_plain(sheet, ring)
    reinforced = _write_bars(sheet, given, ring)
    _write_design_checks(sheet, given, ring, plain, reinforced)
    write_limits(
        sheet,
        tr("The material is elastic in compression and carries no tension; plane sections stay plane."),
        tr("Openings, temperature, shear, vibration and the added moment of a leaning shaft are left out."),
    )
    start_independent_checks(sheet)
    if plain:
        _verify(sheet, ring, tr("Without bars"), plain.plane, [])
    if reinforced:
        _verify(sheet, ring, tr("With bars"), reinforced.plane, reinforced.bars)
    if not plain and not reinforced:
        _verify(sheet, ring, tr("If tension were carried"), ring.elastic_plane, [], cracked=False)


def _write_ring(sheet: Sheet, given: Inputs, section: Section) -> Ring:
    sheet.section(tr("Properties of the section"))
    R, r = write_radii(sheet, given)
    assert r is not None
    F = sheet.step("F", PI * (R**2 - r**2), result="area")
    I = sheet.step("I", PI * (R**4 - r**4) / 4, result="inertia")
    W = sheet.step("W", I / R, result="section_modulus")
    intro = tr("A force within this distance of the centre leaves no stress of the opposite sign:")
    k = sheet.step("k", (R**2 + r**2) / (4 * R), intro, result="kern_radius", source=CHAPTER.eq("2.8"))
    sheet.section(tr("Stresses if tension were carried"))
    G = given.variable("weight")
    M = given.optional("moment") or sheet.step("M", given.variable("wind_force") * given.variable("wind_height"))
    intro = tr("The resultant of weight and wind cuts the section at K, at a distance")
    e = sheet.step("e", M / G, intro, result="eccentricity", source=CHAPTER.eq("3.10"))
    sigma0 = sheet.step("σ_0", -G / F, result="mean_stress")
    intro = tr("The stresses at the windward and leeward faces would be")
    formula = or_zero(sigma0 + M / W, -sigma0.value)
    windward = sheet.step("σ_{e1}", formula, intro, result="elastic_max_stress", source=CHAPTER.eq("3.11"))
    leeward = sheet.step("σ_{e2}", sigma0 - M / W, result="elastic_min_stress")
    if _is_bent(e, R):
        intro = tr("and the zero line would lie to windward of the centre by")
        sheet.step(
            "x_n",
            (R**2 + r**2) / (4 * e),
            intro,
            result="elastic_zero_line_distance",
            source=CHAPTER.figure(177).corrected(),
        )
    return Ring(section, R, r, F, I, k, G, M, e, sigma0, windward, leeward)


def _is_bent(e: Variable, R: Variable) -> bool:
    return e.value > NEGLIGIBLE * R.value


def _write_plain(sheet: Sheet, ring: Ring) -> Plain | None:
    sheet.section(tr("The ring without bars"))
    section, R, e, k = ring.section, ring.R, ring.e, ring.k
    if e.value >= R.value * (1 - 2 * NEGLIGIBLE):
        sheet.result("state", "overturned")
        sheet.prose(tr("As {e:eq} is not less than {R:eq}, no compression can balance the load.", e=e, R=R))
        sheet.summarise(tr("Without bars it would overturn."))
        return None
    depth = None
    if ring.windward.value <= 0:
        sheet.result("state", "uncracked")
        peak, fraction, plane = ring.leeward.named("σ_2"), Variable("ρ", 1.0), ring.elastic_plane
        sheet.prose(
            tr(
                "K lies within the kern, so nothing is pulled and these stresses stand: {stress}.",
                stress=in_words(peak),
            )
        )
        sheet.result("min_stress", peak)
        sheet.result("compressed_fraction", fraction)
        if _is_bent(e, R):
            sheet.step("z", R + k * R / e, tr("The zero line lies from the leeward face at"), result="zero_line_depth")
        marks = [((R.value, 0.0), peak), ((-R.value, 0.0), ring.windward.named("σ_1"))][: 2 if plane.slope else 1]
        sheet.summarise(tr("The whole ring is compressed, and its peak stress is {stress}.", stress=in_words(peak)))
    else:
        sheet.result("state", "cracked")
        sheet.prose(tr("K lies outside the kern, so the section opens, and only its compressed zone is effective."))
        found = plane_without_tension(section.shape, -ring.G.value, (e.value, 0.0))
        depth = _write_depth(sheet, ring, found, "z", "zero_line_depth")
        zone = write_segments(sheet, section.shape.discs, depth.value)
        Sn, In = Variable("S_n", zone.y, VOLUME), Variable("I_n", zone.yy, INERTIA)
        intro = tr("The peak stress, a compression, is")
        peak = sheet.step("σ_2", -ring.G * depth / Sn, intro, result="min_stress", source=CHAPTER.eq("3.12"))
        fraction = sheet.step(
            "ρ",
            Variable("F_c", zone.area, AREA) / ring.F,
            tr("The compressed zone, of area $F_c$, is this fraction of the section:"),
            result="compressed_fraction",
        )
        intro = tr(
            "**Proof.** The resultant of the stresses lies $I_n/S_n$ from the zero line. It must be at K, "
            "where {e:eq}:",
            e=e,
        )
        sheet.step("e_R", R - depth + In / Sn, intro, source=CHAPTER.eq("3.13"))
        plane, marks = ring.plane(peak, depth), [((R.value, 0.0), peak)]
        share = Quantity(fraction.value, PERCENT, 3)
        sheet.summarise(
            tr(
                "Without bars, {share} of it stays in compression, with a peak of {stress}.",
                share=share,
                stress=in_words(peak),
            )
        )
    sheet.figure(
        tr("Compressed zone (grey), cracked zone (hatched), kern and stress diagram"),
        lambda: chimney_figures.ring(section, plane, marks, e.value, k.value, depth),
        CHAPTER.figure(176),
    )
    return Plain(plane, peak, fraction)


def _write_depth(sheet: Sheet, ring: Ring, plane: Plane, symbol: str, result: str) -> Variable:
    depth = Variable(symbol, plane.read((ring.R.value, 0.0)) / plane.dx, LENGTH)
    intro = tr("Newton’s method finds the zero line, and the answer is proved below. It lies from the leeward face at")
    return sheet.found(depth, "", intro, result=result, digits=5)


def _write_bars(sheet: Sheet, given: Inputs, ring: Ring) -> Reinforced | None:
    sheet.section(tr("Bars by the approximate rule"))
    Rm = sheet.step("R_m", (ring.R + ring.r) / 2, tr("On the mean circle, the uncracked stress to windward is"))
    formula = or_zero(ring.sigma0 + ring.M * Rm / ring.I, -ring.sigma0.value)
    stress = sheet.step("σ_m", formula, result="mean_radius_stress", source=CHAPTER.figure(177))
    area, required = given.optional("bar_area"), None
    if allowable := given.optional("allowable_steel_stress"):
        t = given.optional("thickness") or sheet.step("t", ring.R - ring.r)
        intro = tr("Each bar takes the tension of its own length of wall, and so needs an area")
        formula = maximum(stress, 0) * given.variable("bar_spacing") * t / allowable
        required = sheet.step("f_m", formula, intro, result="required_bar_area")
        if required.value:
            sheet.summarise(
                tr(
                    "The approximate rule asks for bars of {area:eq} at a spacing of {s}.",
                    area=required,
                    s=given.variable("bar_spacing"),
                )
            )
    else:
        sheet.prose(tr("No allowable steel stress is given, so the bars are not sized."))
    area = area or required
    if area is None or not area.value:
        return None
    sheet.section(tr("The ring with bars"))
    intro = tr(
        "The rule can understate the stress of the concrete, so the cracked ring is now solved with its steel "
        "spread evenly on the mean circle:"
    )
    steel = sheet.step(
        "A_s",
        2 * PI * Rm * area / given.variable("bar_spacing"),
        intro,
        result="steel_area",
        source=CHAPTER.figure(179),
    )
    reinforced = _write_reinforced(sheet, ring, Rm, steel, given.variable("modular_ratio"), steel.value / area.value)
    sheet.summarise(
        tr(
            "With bars of {area}, the concrete reaches {concrete} and the windward bar {steel}.",
            area=area,
            concrete=in_words(reinforced.peak),
            steel=in_words(reinforced.windward),
        )
    )
    return reinforced


def _write_reinforced(sheet: Sheet, ring: Ring, Rm: Variable, steel: Variable, n: Variable, count: float) -> Reinforced:
    section, R, G, e = ring.section, ring.R, ring.G, ring.e
    # Eight equal bars have the same first and second moments as the spread steel.
    eighth, angles = n.value * steel.value / 8, [index * math.pi / 4 for index in range(8)]
    bars = [Bar((Rm.value * math.cos(angle), Rm.value * math.sin(angle)), eighth, eighth) for angle in angles]
    if not _is_bent(e, R):
        peak = sheet.step("σ_c", -G / (ring.F + n * steel), result="reinforced_min_stress")
        bar = sheet.step("σ_s", n * peak, result="reinforced_bar_stress")
        return Reinforced(Plane(peak.value, 0.0, 0.0), bars, peak, bar, bar)
    found = plane_with_bars(section.shape, bars, -G.value, 0.0, -ring.M.value, _CENTRE)
    z = _write_depth(sheet, ring, found, "z_s", "reinforced_zero_line_depth")
    zone = write_segments(sheet, section.shape.discs, z.value)
    intro = tr("Call those sums $S_c$ and $I_c$. The steel adds $n$ times its own moments:")
    Sn = sheet.step("S_n", Variable("S_c", zone.y, VOLUME) + n * steel * (z - R), intro)
    In = sheet.step("I_n", Variable("I_c", zone.yy, INERTIA) + n * steel * ((z - R) ** 2 + Rm**2 / 2))
    Mn = sheet.step("M_n", G * (e + z - R), tr("The moment of the load about the zero line is"))
    intro = tr("The peak stress of the concrete, a compression, is")
    peak = sheet.step("σ_c", -Mn * z / In, intro, result="reinforced_min_stress", source=CHAPTER.eq("3.17"))
    intro = tr("The windward and leeward bars have")
    windward = sheet.step("σ_s", n * Mn * (R + Rm - z) / In, intro, result="reinforced_bar_stress")
    leeward = sheet.step("σ'_s", n * Mn * (R - Rm - z) / In)
    sheet.step("G_R", Mn * Sn / In, tr("**Proof.** The resultant of the stresses must equal the weight, {G:eq}:", G=G))
    plane = ring.plane(peak, z)
    marks: list[tuple[tuple[float, float], Expr]] = [((R.value, 0.0), peak), ((-Rm.value, 0.0), windward / n)]
    sheet.figure(
        tr("Compressed zone (grey), cracked zone (hatched) and stress diagram, with $σ_s/n$ at the bars"),
        lambda: chimney_figures.ring(section, plane, marks, e.value, ring.k.value, z, count),
        CHAPTER.figure(179),
    )
    return Reinforced(plane, bars, peak, windward, leeward)


def _write_design_checks(
    sheet: Sheet, given: Inputs, ring: Ring, plain: Plain | None, reinforced: Reinforced | None
) -> None:
    allowable, least = given.optional("allowable_stress"), given.optional("min_compressed_fraction")
    steel_limit = given.optional("allowable_steel_stress")
    if reinforced:
        if allowable or steel_limit:
            sheet.section(tr("Design checks"))
        if allowable:
            sheet.check("allowable_stress", tr("Compression in the concrete"), absolute(reinforced.peak) <= allowable)
        if steel_limit:
            pulled = reinforced.windward.value > -reinforced.leeward.value
            label = tr("Tension in the bars") if pulled else tr("Compression in the bars")
            governing = reinforced.windward if pulled else reinforced.leeward
            sheet.check("allowable_steel_stress", label, absolute(governing) <= steel_limit)
        if least:
            sheet.warn(tr("The ring has bars, so its compressed fraction is not checked."))
    elif plain:
        if allowable or least:
            sheet.section(tr("Design checks"))
        if allowable:
            sheet.check("allowable_stress", tr("Compressive stress"), absolute(plain.peak) <= allowable)
        if least:
            sheet.check("min_compressed_fraction", tr("Compressed fraction"), plain.fraction >= least)
    else:
        sheet.section(tr("Design checks"))
        remark = tr("the resultant falls outside the ring, and there are no bars to hold it down.")
        sheet.require("overturning", tr("Overturning"), False, remark)


def _verify(sheet: Sheet, ring: Ring, case: Content, plane: Plane, bars: list[Bar], cracked: bool = True) -> None:
    force, _, moment = integrate_stress(ring.section.shape, plane, _CENTRE, cracked)
    for bar in bars:
        pull = bar.pulled * plane.read(bar.at)
        force, moment = force + pull, moment + pull * bar.at[0]
    label = tr("{case}: the stresses, integrated numerically, against the weight", case=case)
    scale = ring.G.value * ring.R.value + ring.M.value
    sheet.verify(label, Variable(r"−\int σ \, dF", -force, FORCE), ring.G, scale=scale / ring.R.value)
    integral = or_zero(Variable(r"−\int σ x \, dF", -moment, MOMENT), 1e-3 * scale)
    sheet.verify(tr("Their moment against that of the wind"), integral, ring.M, scale=scale)


ANALYSIS = Analysis(
    name="chimney",
    title=tr("A Chimney under Weight and Wind"),
    purpose=tr("Stresses in a ring of masonry or concrete under its weight and the wind, and the bars that it needs"),
    source=CHAPTER,
    inputs=chimney_declaration.INPUTS,
    outputs=chimney_declaration.OUTPUTS,
    rules=(check_wall, chimney_declaration.check_wind),
    write=write,
)
