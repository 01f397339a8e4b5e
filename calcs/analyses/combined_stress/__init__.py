"""Combined stress, after the textbook chapter 合成應力."""

ANALYSES = {
    "section-stress": "section_stress",
    "no-tension-section": "no_tension_section",
    "reinforced-section": "reinforced_section",
    "chimney": "chimney",
    "plane-stress": "plane_stress",
    "round-pin": "round_pin",
    "beam-web": "beam_web",
    "dam": "dam",
    "beam-column": "beam_column",
}
