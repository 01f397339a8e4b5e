"""The greatest deflection and the greatest sway anywhere on a structure, and their limits."""

from __future__ import annotations

import numpy as np

from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.analyses.indeterminate_structures.working.deflection import write_displacement
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.actions import MemberLoad
from calcs.mechanics.frames.frame import SAME_PLACE, Frame
from calcs.mechanics.frames.peaks import Peak
from calcs.sheet.dimensions import DISPLACEMENT, LENGTH
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, tr

_LARGE_DISPLACEMENT = 0.02  # of the structure's size
_SAME = 1e-6


def place_words(frame: Frame, member: int, t: float) -> Content:
    if min(t, 1 - t) < 1e-6:
        return tr("node {node}", node=frame.node_names[frame.end[member] if t > 0.5 else frame.start[member]])
    point = complex(frame.point(member, t))
    name = frame.members[member].name
    if abs(frame.along[member].real) < 0.1:
        return tr("$y$ = {y} in {member}", y=Quantity(round(point.imag, 12), LENGTH), member=name)
    return tr("$x$ = {x} in {member}", x=Quantity(round(point.real, 12), LENGTH), member=name)


def write_movements(sheet: Sheet, given: Inputs, answer: Answer, worked: Variable | None) -> None:
    """`worked` is the greatest deflection that the sheet has shown so far, of the girder or of the nodes."""
    everywhere = range(len(answer.structure.frame.members))
    drop = answer.deflections.greatest(everywhere)
    if worked is None or abs(drop.value) > worked.value * (1 + _SAME):
        intro = tr("The greatest vertical movement anywhere is at {place}:", place=_place(answer, drop))
        worked = _write_peak(sheet, answer, "δ_{peak}", drop, -1j, intro)
    sheet.result("peak_deflection", worked)
    sheet.summarise(tr("The greatest deflection is {deflection}.", deflection=worked))
    greatest = max(worked.value, float(np.abs(answer.deformation.nodes).max()))
    sway = None
    if "max_sway" in sheet.outputs:
        shift = answer.sways.greatest(everywhere)
        greatest = max(greatest, abs(shift.value))
        sheet.result("max_sway", abs(shift.value))
        if given.has("sway_limit") or abs(shift.value) > worked.value:
            intro = tr("The greatest horizontal movement is at {place}:", place=_place(answer, shift))
            sway = _write_peak(sheet, answer, "u_{max}", shift, 1 + 0j, intro)
            sheet.summarise(tr("The greatest sway is {sway}.", sway=sway))
    check_movements(sheet, given, worked, sway)
    warn_if_large(sheet, answer.structure.frame, greatest)


def check_movements(
    sheet: Sheet, given: Inputs, deflection: Variable, sway: Variable | None, combinations: tuple[str, str] = ("", "")
) -> None:
    if limit := given.optional("deflection_limit"):
        sheet.check("deflection_limit", tr("Deflection"), deflection <= limit, combination=combinations[0])
    if sway is None:
        return
    if limit := given.optional("sway_limit"):
        sheet.check("sway_limit", tr("Sway"), sway <= limit, combination=combinations[1])
    elif given.has("deflection_limit") and sway.value > deflection.value:
        reason = tr("The structure sways by {sway}, which is more than it deflects; give sway_limit.", sway=sway)
        sheet.not_checked("sway", tr("Sway"), reason)


def warn_if_large(sheet: Sheet, frame: Frame, movement: float) -> None:
    if movement > _LARGE_DISPLACEMENT * frame.size:
        sheet.warn(tr("A displacement exceeds 1/50 of the size of the structure: the theory assumes small ones."))


def _place(answer: Answer, peak: Peak) -> Content:
    return place_words(answer.structure.frame, int(answer.structure.loading.member[peak.piece]), peak.t)


def _write_peak(sheet: Sheet, answer: Answer, symbol: str, peak: Peak, direction: complex, intro: Content) -> Variable:
    loading = answer.structure.loading
    found = Variable(symbol, abs(peak.value), DISPLACEMENT)
    # A peak at the end of its piece must not cut off a sliver.
    ends = loading.start[peak.piece], loading.end[peak.piece]
    t = float(next((end for end in ends if abs(peak.t - end) < SAME_PLACE), peak.t))
    unit = MemberLoad(int(loading.member[peak.piece]), direction if peak.value > 0 else -direction, t)
    return write_displacement(sheet, answer, found, unit, intro)
