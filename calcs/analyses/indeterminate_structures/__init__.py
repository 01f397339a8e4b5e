"""Singly indeterminate structures, after the textbook chapter 一次不静定構造物."""

ANALYSES = {
    "propped-cantilever": "propped_cantilever",
    "two-hinged-arch": "two_hinged_arch",
    "portal-frame": "portal_frame",
    "trussed-beam": "trussed_beam",
    "langer-girder": "langer_girder",
    "arch-supported-beam": "arch_supported_beam",
    "trussed-arch": "trussed_arch",
    "continuous-truss": "continuous_truss",
    "force-method": "force_method",
}
