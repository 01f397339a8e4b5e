"""`restrained-beam`: the axial tension in a beam whose ends cannot draw in."""

from __future__ import annotations

from calcs.analyses.common import write_limits
from calcs.analyses.given import write_given
from calcs.analyses.load_cases.afresh import afresh_writer
from calcs.analyses.load_cases.combinations import COMBINATIONS
from calcs.analyses.restrained_beams import declaration, figures
from calcs.analyses.restrained_beams.approximations import write_approximations, write_table
from calcs.analyses.restrained_beams.exact_theory import (
    BeamResponse,
    Tension,
    write_response,
    write_sliding,
    write_tension,
)
from calcs.analyses.restrained_beams.independent_checks import write_independent_checks
from calcs.analyses.restrained_beams.member import BeamProperties, write_member
from calcs.analyses.restrained_beams.source import SAKURAI
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, tr

_SMALL_SLOPE = 0.2
_TRUSTED_OMEGA = 10.0


def write(given: Inputs, sheet: Sheet) -> None:
    write_given(sheet, given, tr("Beam, supports and loads"), lambda: figures.beam(member))
    sheet.prose(
        tr(
            "$x$ runs from end A. Loads and the deflection $y$ are positive downward, reactions upward, $X$ in "
            "tension, and moments when sagging."
        )
    )
    member = write_member(sheet, given)
    sliding = write_sliding(sheet, member)
    tension = write_tension(sheet, member, sliding)
    response = write_response(sheet, given, member, sliding, tension)
    sheet.is_loaded = bool(response.peak_moment.value)
    sheet.never_checked = tr(
        "Never checked here: the supports and connections that must hold the tension, shear and buckling sideways."
    )
    stress = _write_stresses(sheet, given, member, tension, response)
    virtual = write_approximations(sheet, member, sliding, tension)
    if tension.X.value:
        _write_growth(sheet, member, tension)
    if given.has("table") and member.standard:
        write_table(sheet, member.standard, given.word("table"))
    elif given.has("table"):
        sheet.warn(
            tr("No table is printed: the paper has one only for a single central or uniform load and no springs.")
        )
    _write_limits(sheet, tension, response)
    write_independent_checks(sheet, member, tension, response, virtual, given.count("divisions"))
    sheet.summarise(
        _description(given, member),
        tr("It develops an axial tension {X:eq} and deflects {y}.", X=tension.X, y=response.peak_deflection),
        tr("The greatest moment is {M}.", M=response.peak_moment),
        tr("Ordinary beam theory would give {ordinary}.", ordinary=sliding.moment),
    )
    if stress:
        sheet.summarise(tr("The greatest stress is {stress}.", stress=stress))


def _write_stresses(
    sheet: Sheet, given: Inputs, member: BeamProperties, tension: Tension, response: BeamResponse
) -> Variable | None:
    sheet.section(tr("Stresses and design checks"), "checks")
    axial = sheet.step("σ_t", tension.X / member.A, tr("The tension alone gives a stress of"), result="axial_stress")
    greatest = None
    if member.Z:
        intro = tr("Bending adds to it at the extreme fibre:")
        bending = sheet.step("σ_b", response.peak_moment / member.Z, intro, result="bending_stress")
        greatest = sheet.step("σ_{max}", axial + bending, result="max_stress")
    else:
        sheet.prose(tr("No section modulus is given, so the bending stress is not found."))
    if greatest and (allowable := given.optional("allowable_stress")):
        sheet.check("allowable_stress", tr("Stress"), greatest <= allowable, result="stress_utilisation")
    if limit := given.optional("deflection_limit"):
        comparison = response.peak_deflection <= limit
        sheet.check("deflection_limit", tr("Deflection"), comparison, result="deflection_utilisation")
    return greatest


def _write_growth(sheet: Sheet, member: BeamProperties, tension: Tension) -> None:
    sheet.section(tr("Growth with the load"), "theory")
    sheet.prose(tr("The response is not in proportion to the load, so **results for separate loads cannot be added**."))
    with sheet.side_by_side():
        sheet.figure(tr("Axial tension"), lambda: figures.tension_response(member, tension.X, tension.first_order))
        sheet.figure(tr("Greatest deflection"), lambda: figures.deflection_response(member))


def _write_limits(sheet: Sheet, tension: Tension, response: BeamResponse) -> None:
    write_limits(
        sheet,
        tr("The beam is elastic, straight and free of stress before it is loaded."),
        tr("Slopes are taken as small; shear strain, temperature change and slip at the supports are left out."),
    )
    if response.peak_slope.value > _SMALL_SLOPE:
        sheet.warn(
            tr("The greatest slope, {slope}, exceeds 0.2: the theory assumes small slopes.", slope=response.peak_slope)
        )
    if tension.omega.value > _TRUSTED_OMEGA:
        sheet.warn(
            tr(
                "{omega:eq} exceeds 10: the member acts almost as a cable, and the paper doubts its theory there.",
                omega=tension.omega,
            )
        )


def _description(given: Inputs, member: BeamProperties) -> Content:
    fixities = {end.fixity.value for end in member.ends}
    if fixities == {0}:
        ends = tr("hinged at both ends")
    elif fixities == {0, 1}:
        ends = tr("fixed at one end and hinged at the other")
    elif 0 in fixities:
        ends = tr("partly fixed at one end and hinged at the other")
    else:
        ends = tr("fixed at both ends") if fixities == {1} else tr("with its ends partly fixed")
    if member.P and len(member.loads) == 1:
        load = tr("{P} spread uniformly", P=member.P) if member.loads[0].end else tr("{P} at midspan", P=member.P)
    else:
        load = tr("the loads listed below")
    if member.axial_spring is None:
        supports = tr("immovable supports")
    else:
        supports = tr("supports that yield lengthwise") if member.stretching_area else tr("supports free to slide")
    kind = tr("plate strip") if given.word("member") == "plate-strip" else tr("beam")
    return tr(
        "A {member} of span {span}, {ends} on {supports}, carries {load}.",
        member=kind,
        span=member.l,
        ends=ends,
        supports=supports,
        load=load,
    )


ANALYSIS = Analysis(
    name="restrained-beam",
    title=tr("Axial Tension in a Restrained Beam"),
    purpose=tr("Tension, moments and deflection of a beam or plate strip whose ends cannot draw in"),
    source=SAKURAI,
    inputs=declaration.INPUTS,
    blocks=(declaration.LOADS, COMBINATIONS),
    outputs=declaration.OUTPUTS,
    rules=declaration.RULES,
    write=afresh_writer(write, declaration.KINDS),
)
