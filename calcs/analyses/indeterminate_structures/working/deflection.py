"""A displacement worked by the unit-load theorem, term by term."""

from __future__ import annotations

import re

from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.analyses.indeterminate_structures.working.unit_load import DOWNWARD, UnitLoad
from calcs.mechanics.frames.actions import FrameLoad, MemberLoad, NodeLoad
from calcs.mechanics.frames.frame import SAME_PLACE
from calcs.mechanics.frames.peaks import Peak
from calcs.sheet.dimensions import DISPLACEMENT, LENGTH
from calcs.sheet.expression import Variable
from calcs.sheet.functions import absolute
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, Sentences, literal, tr

__all__ = ["DOWNWARD", "write_beam_deflection", "write_displacement", "write_node_deflection"]


def write_displacement(
    sheet: Sheet, answer: Answer, found: Variable, unit: FrameLoad, intro: Content | None, result: str | None = None
) -> Variable:
    """`found` is the movement along the load `unit`. One that vanishes has no terms worth showing."""
    if not found.value or answer.moved is not None:
        return sheet.found(found, "", intro, result=result)
    subscript = found.symbol.partition("_")[2] or found.symbol
    mark = literal(word[1]) if (word := re.fullmatch(r"\{?(\w+)\}?", subscript)) else subscript
    meaning = tr(
        "An overline with the superscript {mark} marks the force that a unit load along {name:symbol} causes in the "
        "primary system.",
        mark=Math(mark),
        name=found,
    )
    load = UnitLoad(answer, unit, mark)
    words = meaning if intro is None else Sentences([meaning, intro])
    worked = sheet.step(found.symbol, load.displacement, words, dimension=DISPLACEMENT, result=result)
    load.write_tables(sheet, found.symbol)
    return worked


def write_node_deflection(sheet: Sheet, answer: Answer, node: int, place: Content) -> Variable:
    return _write_greatest(sheet, answer, answer.deformation.nodes[node].imag, NodeLoad(node, DOWNWARD), place)


def write_beam_deflection(sheet: Sheet, answer: Answer, peak: Peak) -> Variable:
    loading = answer.structure.loading
    piece = peak.piece
    # A peak at the end of its piece must not cut off a sliver.
    t = next((end for end in (loading.start[piece], loading.end[piece]) if abs(peak.t - end) < SAME_PLACE), peak.t)
    place = tr("$x$ = {x}", x=Quantity(round(peak.point.real, 12), LENGTH))
    return _write_greatest(sheet, answer, peak.value, MemberLoad(int(loading.member[piece]), DOWNWARD, float(t)), place)


def _write_greatest(sheet: Sheet, answer: Answer, value: float, load: FrameLoad, place: Content) -> Variable:
    sheet.section(tr("Deflection"))
    if not value:
        return sheet.found(Variable("δ_{max}", 0.0, DISPLACEMENT), result="max_deflection")
    unit = UnitLoad(answer, load)
    intro = [
        tr(
            "The deflection is greatest at {place}. An overline marks the force that a downward unit load "
            "there causes in the primary system.",
            place=place,
        )
    ]
    if answer.shortening is not None:
        intro.append(tr("The final forces are here those of the full theory, with $X_{full}$."))
    if answer.X is None and "bars" in unit.terms:
        intro.append(tr("For a bar, $ρ = s/E A$."))
    drop = unit.displacement
    formula = drop if drop.value > 0 else absolute(drop)
    words = Sentences([*intro, tr("By the unit-load theorem,")])
    greatest = sheet.step("δ_{max}", formula, words, result="max_deflection")
    unit.write_tables(sheet, greatest.symbol)
    return greatest
