"""`chimney`: a ring under its weight and the wind, plain and with bars."""

from __future__ import annotations

from calcs.analyses.combined_stress.chimney import declaration, figures
from calcs.analyses.combined_stress.chimney.bars import Reinforced, write_bars
from calcs.analyses.combined_stress.chimney.ring import Plain, Ring, write_plain, write_ring
from calcs.analyses.combined_stress.sections.geometry.properties import or_zero
from calcs.analyses.combined_stress.sections.geometry.shapes import check_wall, round_section
from calcs.analyses.combined_stress.sections.passages import check_compressed_fraction
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.analyses.common import start_independent_checks, write_limits
from calcs.analyses.deciding_defaults import warn_if_default_decides
from calcs.analyses.given import write_given
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.mechanics.sections.areas import Plane, integrate_stress
from calcs.mechanics.sections.cracked import Bar
from calcs.sheet.dimensions import FORCE, MOMENT
from calcs.sheet.expression import Variable
from calcs.sheet.functions import absolute
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, tr


def write(given: Inputs, sheet: Sheet) -> None:
    _work(given, sheet)
    if sheet.results["steel_area"].value:
        warn_if_default_decides(sheet, given, _work, "bar_area", 0)


def _work(given: Inputs, sheet: Sheet) -> None:
    sheet.never_checked = tr("Never checked here: buckling of the shaft, its foundation, other heights and earthquake.")
    section = round_section(given)
    write_given(
        sheet,
        given,
        tr("Weight and wind (height not to scale)"),
        lambda: figures.elevation(given, section, ring.e),
    )
    sheet.prose(
        tr(
            "$x$ runs from the centre to leeward. **Tension is positive**, so the weight $G$ is an axial force $−G$ "
            "and the peak compression is the lowest stress."
        )
    )
    ring = write_ring(sheet, given, section)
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
    plain = write_plain(sheet, ring)
    reinforced = write_bars(sheet, given, ring)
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
    if ring.windward.value > 0:  # else the ring without bars has these very stresses
        _verify(sheet, ring, tr("If tension were carried"), ring.elastic_plane, [], cracked=False)


def _write_design_checks(
    sheet: Sheet, given: Inputs, ring: Ring, plain: Plain | None, reinforced: Reinforced | None
) -> None:
    allowable = given.optional("allowable_stress")
    least = given.optional("min_compressed_fraction")
    steel_limit = given.optional("allowable_steel_stress")
    if reinforced:
        if allowable or steel_limit:
            sheet.section(tr("Design checks"), "checks")
        if allowable:
            sheet.check("allowable_stress", tr("Compression in the concrete"), absolute(reinforced.peak) <= allowable)
        if steel_limit:
            pulled = reinforced.windward.value > -reinforced.leeward.value
            label = tr("Tension in the bars") if pulled else tr("Compression in the bars")
            governing = reinforced.windward if pulled else reinforced.leeward
            sheet.check("allowable_steel_stress", label, absolute(governing) <= steel_limit)
        if least:
            reason = tr("It applies only to a ring without bars; leave it out, or give bar_area as 0.")
            sheet.not_checked("min_compressed_fraction", tr("Compressed fraction"), reason, asked=True)
    elif plain:
        if allowable or least:
            sheet.section(tr("Design checks"), "checks")
        if allowable:
            sheet.check("allowable_stress", tr("Compressive stress"), absolute(plain.peak) <= allowable)
        if least:
            check_compressed_fraction(sheet, plain.fraction, least)
    else:
        sheet.section(tr("Design checks"), "checks")
        remark = tr("the resultant falls outside the ring, and there are no bars to hold it down.")
        sheet.require("overturning", tr("Overturning"), False, remark, asked=False)
        reason = tr("A ring that overturns has no stresses; give bar_area, or a greater diameter.")
        if allowable:
            sheet.not_checked("allowable_stress", tr("Compressive stress"), reason, asked=True)
        if least:
            sheet.not_checked("min_compressed_fraction", tr("Compressed fraction"), reason, asked=True)


def _verify(sheet: Sheet, ring: Ring, case: Content, plane: Plane, bars: list[Bar], cracked: bool = True) -> None:
    force, _, moment = integrate_stress(ring.section.shape, plane, (0.0, 0.0), cracked)
    for bar in bars:
        pull = bar.pulled * plane.read(bar.at)
        force = force + pull
        moment = moment + pull * bar.at[0]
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
    inputs=declaration.INPUTS,
    outputs=declaration.OUTPUTS,
    rules=(check_wall, declaration.check_wind),
    write=write,
)
