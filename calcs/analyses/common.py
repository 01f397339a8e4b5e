"""Inputs, checks and closing sections that several analyses share, so that one idea has one name."""

from __future__ import annotations

from calcs.declaring.declaration import POSITIVE, Number
from calcs.sheet.dimensions import DISPLACEMENT, LENGTH, STRESS
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Sentences, tr

SPAN = Number("span", tr("Span"), "l", LENGTH, POSITIVE, required=True)
ELASTIC_MODULUS = Number("elastic_modulus", tr("Elastic modulus"), "E", STRESS, POSITIVE, required=True)
ALLOWABLE_STRESS = Number("allowable_stress", tr("Allowable stress"), "σ_a", STRESS, POSITIVE)
DEFLECTION_LIMIT = Number("deflection_limit", tr("Deflection limit"), "δ_a", DISPLACEMENT, POSITIVE)


def write_limits(sheet: Sheet, *sentences: Content) -> None:
    """What the theory assumes and leaves out. It comes just before the independent checks, which end the sheet."""
    sheet.section(tr("Limits of the theory"), "limits")
    sheet.prose(Sentences(sentences))


def start_independent_checks(sheet: Sheet) -> None:
    sheet.section(tr("Independent checks"), "verification")
