"""In-plane buckling of solid-rib arches, after Hiura (1940)."""

ANALYSES = {
    "arch-buckling": "analysis",
}
