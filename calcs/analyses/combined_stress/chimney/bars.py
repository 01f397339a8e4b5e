"""A chimney's bars: sized by the chapter's approximate rule, then solved as a cracked section."""

from __future__ import annotations

import math
from typing import NamedTuple

from calcs.analyses.combined_stress.chimney import figures
from calcs.analyses.combined_stress.chimney.ring import Ring, is_bent, write_depth
from calcs.analyses.combined_stress.points.principal_stresses import in_words
from calcs.analyses.combined_stress.sections.cracked.zero_line import write_segments
from calcs.analyses.combined_stress.sections.geometry.properties import or_zero
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.declaring.inputs import Inputs
from calcs.mechanics.sections.areas import Plane
from calcs.mechanics.sections.cracked import Bar, plane_with_bars
from calcs.sheet.dimensions import INERTIA, VOLUME
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import PI, maximum
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


class Reinforced(NamedTuple):
    plane: Plane
    bars: list[Bar]
    peak: Variable
    windward: Variable
    leeward: Variable


def write_bars(sheet: Sheet, given: Inputs, ring: Ring) -> Reinforced | None:
    sheet.section(tr("Bars by the approximate rule"))
    intro = tr("The radius of the mean circle, and the uncracked stress on it to windward, are")
    Rm = sheet.step("R_m", (ring.R + ring.r) / 2, intro)
    formula = or_zero(ring.sigma0 + ring.M * Rm / ring.I, -ring.sigma0.value)
    stress = sheet.step("σ_m", formula, result="mean_radius_stress", source=CHAPTER.figure(177))
    area = given.optional("bar_area")
    required = None
    if allowable := given.optional("allowable_steel_stress"):
        t = given.optional("thickness") or sheet.step("t", ring.R - ring.r)
        intro = tr("Each bar takes the tension of its own length of wall, and so needs an area")
        formula = maximum(stress, 0) * given.variable("bar_spacing") * t / allowable
        required = sheet.step("f_m", formula, intro, result="required_bar_area")
        if required.value and area is None:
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
    section = ring.section
    R = ring.R
    G = ring.G
    e = ring.e
    # Eight equal bars have the same first and second moments as the spread steel.
    eighth = n.value * steel.value / 8
    angles = [index * math.pi / 4 for index in range(8)]
    bars = [Bar((Rm.value * math.cos(angle), Rm.value * math.sin(angle)), eighth, eighth) for angle in angles]
    if not is_bent(e, R):
        peak = sheet.step("σ_c", -G / (ring.F + n * steel), result="reinforced_min_stress")
        bar = sheet.step("σ_s", n * peak, result="reinforced_bar_stress")
        return Reinforced(Plane(peak.value, 0.0, 0.0), bars, peak, bar, bar)
    found = plane_with_bars(section.shape, bars, -G.value, 0.0, -ring.M.value, (0.0, 0.0))
    z = write_depth(sheet, ring, found, "z_s", "reinforced_zero_line_depth")
    zone = write_segments(sheet, section.shape.discs, z.value)
    intro = tr("To the concrete’s moments $S_c = \\sum ΔS$ and $I_c = \\sum ΔI$, the steel adds $n$ times its own:")
    Sn = sheet.step("S_{ns}", Variable("S_c", zone.y, VOLUME) + n * steel * (z - R), intro)
    In = sheet.step("I_{ns}", Variable("I_c", zone.yy, INERTIA) + n * steel * ((z - R) ** 2 + Rm**2 / 2))
    Mn = sheet.step("M_{ns}", G * (e + z - R), tr("The moment of the load about the zero line is"))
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
        lambda: figures.ring(section, plane, marks, e.value, ring.k.value, z, count),
        CHAPTER.figure(179),
    )
    return Reinforced(plane, bars, peak, windward, leeward)
