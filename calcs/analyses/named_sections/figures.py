"""A named section drawn to scale."""

from __future__ import annotations

import math

from calcs.catalogue.items import Section
from calcs.sheet.figures import LEFT, RIGHT, UP, DimensionLine, Drawing, Label, Line, Point, Region, arc
from calcs.sheet.text import Math

_QUARTER = math.pi / 2
_NEEDED = {
    "I": ("depth", "width", "web_thickness", "flange_thickness"),
    "box": ("depth", "width", "web_thickness", "flange_thickness"),
    "tube": ("depth", "web_thickness"),
    "rect": ("depth", "width"),
    "round": ("depth",),
}


def can_be_drawn(section: Section) -> bool:
    return section.shape in _NEEDED and all(name in section.values for name in _NEEDED[section.shape])


def loops_of(section: Section) -> list[list[Point]]:
    """The outline, then the hole if there is one, about the centroid."""
    values = section.values
    h = values["depth"]
    b = values.get("width", h)
    t_w = values.get("web_thickness", 0.0)
    t_f = values.get("flange_thickness", t_w)
    r = values.get("root_radius", t_w if section.shape == "box" else 0.0)
    match section.shape:
        case "I":
            fillet = arc((t_w / 2 + r, h / 2 - t_f - r), r, 2 * _QUARTER, _QUARTER)
            return [_mirrored([*fillet, (b / 2, h / 2 - t_f), (b / 2, h / 2)])]
        case "box":
            outer = 1.5 * r if section.process == "hot-finished" else r + t_w
            return [_rounded(b, h, outer), _rounded(b - 2 * t_w, h - 2 * t_f, r)]
        case "rect":
            return [_mirrored([(b / 2, h / 2)])]
    return [arc((0, 0), radius)[:-1] for radius in ([h / 2, h / 2 - t_w] if section.shape == "tube" else [h / 2])]


def draw_section(section: Section) -> Drawing:
    h = section.values["depth"]
    b = section.values.get("width", h)
    beyond = 0.12 * max(b, h)
    drawing = Drawing(height=112).add(
        Region(loops_of(section), "hatch"),
        Line([(-b / 2 - beyond, 0), (b / 2 + beyond, 0)], "axis"),
        Line([(0, -h / 2 - beyond / 2), (0, h / 2 + beyond)], "axis"),
        Label((-b / 2 - beyond, 0), Math("y"), LEFT),
        Label((0, h / 2 + beyond), Math("z"), UP),
        DimensionLine((b / 2, -h / 2), (b / 2, h / 2), Math("h"), offset=-28),
    )
    if section.shape not in ("tube", "round"):
        drawing.add(DimensionLine((-b / 2, -h / 2), (b / 2, -h / 2), Math("b"), offset=-20))
    if section.shape in ("I", "box"):
        web = section.values["web_thickness"] / 2 if section.shape == "I" else section.values["web_thickness"] - b / 2
        flange = (h - section.values["flange_thickness"]) / 2
        drawing.add(Label((web, h / 5), Math("t_w"), RIGHT), Label((-b / 2, flange), Math("t_f"), LEFT))
    return drawing


def _rounded(b: float, h: float, radius: float) -> list[Point]:
    return _mirrored(arc((b / 2 - radius, h / 2 - radius), radius, 0, _QUARTER))


def _mirrored(quarter: list[Point]) -> list[Point]:
    """A whole loop from its upper right quarter, which runs anticlockwise."""
    half = [*quarter, *((-x, y) for x, y in reversed(quarter))]
    return [*half, *((-x, -y) for x, y in half)]
