"""A figure's shapes as matplotlib draws them into a bitmap."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from calcs.drawing.canvas import Array, Shading, Stroke

# Whatever the user's own matplotlib settings are.
PLAIN_PATHS: dict[Any, Any] = {"path.sketch": None, "path.effects": [], "lines.scale_dashes": True}


def patch(shape: Stroke | Shading) -> PathPatch:
    if isinstance(shape, Shading):
        return PathPatch(_compound(shape.loops), facecolor=shape.colour, linewidth=0)
    lines, colour, weight, dashes = shape
    return PathPatch(
        _compound(lines), fill=False, edgecolor=colour, linewidth=weight, linestyle=dashes, joinstyle="round"
    )


def _compound(lines: list[Array]) -> Path:
    """One path for many lines, since the PDF's cost goes by the number of paths."""
    codes = np.full(sum(map(len, lines)), Path.LINETO)
    codes[np.cumsum([0, *map(len, lines[:-1])])] = Path.MOVETO
    return Path(np.concatenate(lines), codes)
