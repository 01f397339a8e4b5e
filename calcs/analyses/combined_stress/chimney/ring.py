"""A chimney's ring without bars: its properties, and its stresses with and without tension."""

from __future__ import annotations

from typing import NamedTuple

from calcs.analyses.combined_stress.chimney import figures
from calcs.analyses.combined_stress.points.principal_stresses import in_words
from calcs.analyses.combined_stress.sections.cracked.zero_line import write_segments
from calcs.analyses.combined_stress.sections.geometry.properties import or_zero, write_radii
from calcs.analyses.combined_stress.sections.geometry.shapes import Section
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.declaring.inputs import Inputs
from calcs.mechanics.sections.areas import Plane
from calcs.mechanics.sections.cracked import plane_without_tension
from calcs.mechanics.sections.polygons import NEGLIGIBLE
from calcs.sheet.dimensions import AREA, INERTIA, LENGTH, PERCENT, VOLUME
from calcs.sheet.expression import Variable
from calcs.sheet.functions import PI
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Quantity, tr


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


def write_ring(sheet: Sheet, given: Inputs, section: Section) -> Ring:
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
    if is_bent(e, R):
        intro = tr("and the zero line would lie to windward of the centre by")
        sheet.step(
            "x_n",
            (R**2 + r**2) / (4 * e),
            intro,
            result="elastic_zero_line_distance",
            source=CHAPTER.figure(177).corrected(),
        )
    return Ring(section, R, r, F, I, k, G, M, e, sigma0, windward, leeward)


def is_bent(e: Variable, R: Variable) -> bool:
    return e.value > NEGLIGIBLE * R.value


def write_plain(sheet: Sheet, ring: Ring) -> Plain | None:
    sheet.section(tr("The ring without bars"))
    section = ring.section
    R = ring.R
    e = ring.e
    k = ring.k
    if e.value >= R.value * (1 - 2 * NEGLIGIBLE):
        sheet.result("state", "overturned")
        sheet.prose(tr("As {e:eq} is not less than {R:eq}, no compression can balance the load.", e=e, R=R))
        sheet.summarise(tr("Without bars it would overturn."))
        return None
    depth = None
    if ring.windward.value <= 0:
        sheet.result("state", "uncracked")
        peak = ring.leeward.named("σ_2")
        fraction = Variable("ρ", 1.0)
        plane = ring.elastic_plane
        sheet.prose(
            tr(
                "K lies within the kern, so nothing is pulled and these stresses stand: {stress}.",
                stress=in_words(peak),
            )
        )
        sheet.result("min_stress", peak)
        sheet.result("compressed_fraction", fraction)
        if is_bent(e, R):
            sheet.step("z", R + k * R / e, tr("The zero line lies from the leeward face at"), result="zero_line_depth")
        marks = [((R.value, 0.0), peak), ((-R.value, 0.0), ring.windward.named("σ_1"))][: 2 if plane.slope else 1]
        sheet.summarise(tr("The whole ring is compressed, and its peak stress is {stress}.", stress=in_words(peak)))
    else:
        sheet.result("state", "cracked")
        sheet.prose(tr("K lies outside the kern, so the section opens, and only its compressed zone is effective."))
        found = plane_without_tension(section.shape, -ring.G.value, (e.value, 0.0))
        depth = write_depth(sheet, ring, found, "z", "zero_line_depth")
        zone = write_segments(sheet, section.shape.discs, depth.value)
        Sn = Variable("S_n", zone.y, VOLUME)
        In = Variable("I_n", zone.yy, INERTIA)
        intro = tr("The sums are $F_c$, $S_n$ and $I_n$. The peak stress, a compression, is")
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
        plane = ring.plane(peak, depth)
        marks = [((R.value, 0.0), peak)]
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
        lambda: figures.ring(section, plane, marks, e.value, k.value, depth),
        CHAPTER.figure(176),
    )
    return Plain(plane, peak, fraction)


def write_depth(sheet: Sheet, ring: Ring, plane: Plane, symbol: str, result: str) -> Variable:
    depth = Variable(symbol, plane.read((ring.R.value, 0.0)) / plane.dx, LENGTH)
    intro = tr("Newton’s method finds the zero line. It lies from the leeward face at")
    return sheet.found(depth, "", intro, result=result, digits=5)
