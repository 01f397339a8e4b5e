"""Combined stress, after the textbook chapter 合成應力."""

ANALYSES = {
    "section-stress": "sections.elastic.analysis",
    "no-tension-section": "sections.cracked.no_tension",
    "reinforced-section": "sections.cracked.reinforced",
    "chimney": "chimney.analysis",
    "plane-stress": "points.plane_stress",
    "round-pin": "points.round_pin",
    "beam-web": "points.beam_web.analysis",
    "dam": "dam.analysis",
    "beam-column": "beam_column.analysis",
}
