"""The structures of the textbook chapter 一次不静定構造物, and beams and frames of any degree."""

ANALYSES = {
    "propped-cantilever": "propped_cantilever",
    "two-hinged-arch": "arch.analysis",
    "portal-frame": "portal.analysis",
    "trussed-beam": "girders.trussed_beam",
    "langer-girder": "girders.langer_girder",
    "arch-supported-beam": "girders.arch_supported_beam",
    "trussed-arch": "trusses.trussed_arch",
    "continuous-truss": "trusses.continuous_truss",
    "force-method": "force_method.analysis",
    "continuous-beam": "continuous_beam.analysis",
    "plane-frame": "plane_frame.analysis",
}
