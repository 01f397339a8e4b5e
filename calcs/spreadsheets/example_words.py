"""The prose of the shipped examples, for a new file in another language."""

from __future__ import annotations

from calcs.sheet.text import tr
from calcs.typesetting.translations import catalogue

# Listed so that the catalogue keeps them: own steps have no declaration to describe their symbols.
_STEP_WORDS = (
    tr("Dead load of the floor"),
    tr("Imposed load"),
    tr("Weight of the beam"),
    tr("Spacing of the beams"),
    tr("Area of the web"),
    tr("Design strength of the steel"),
    tr("Load on one beam"),
    tr("Load"),
    tr("The beam is simply supported and the slab holds its top flange sideways."),
    tr("Stresses"),
    tr("Midspan moment"),
    tr("End shear"),
    tr("Mean shear stress in the web"),
    tr("Midspan deflection"),
    tr("Design checks"),
    tr("Bending"),
    tr("Shear"),
)


def in_language(text: str, language: str) -> str:
    """What has no translation is left out: it is a title or a note, and the case solves without it."""
    return text if language == "en" else catalogue(language).get(text, "")
