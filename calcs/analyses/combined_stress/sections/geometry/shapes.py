"""The section that the inputs describe: a named shape, or loops of corners."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from calcs.analyses.combined_stress.sections.declaration import SIZES
from calcs.analyses.combined_stress.sections.geometry.outlines import Corner, check_loops, place_of, read_loops
from calcs.declaring.inputs import InputError, Inputs, Problem, Record, refuse_all
from calcs.mechanics.sections.areas import Disc, Shape
from calcs.mechanics.sections.polygons import (
    NEGLIGIBLE,
    Loop,
    Point,
    Rectangle,
    bounds,
    convex_hull,
    notched,
    signed_area,
    surrounds,
)

_BOX = ("width", "height")
_PLATES = (*_BOX, "web_thickness", "flange_thickness")
_NEEDED: Mapping[str, tuple[str, ...]] = {
    "rectangle": _BOX,
    "triangle": _BOX,
    "parallelogram": _BOX,
    "trapezoid": (*_BOX, "top_width"),
    "i-section": _PLATES,
    "tee": _PLATES,
    "channel": _PLATES,
    "angle": (*_BOX, "thickness"),
    "circle": ("diameter",),
    "ring": ("diameter",),
    "polygon": (),
}
_OPTIONAL = {
    **dict.fromkeys(("triangle", "parallelogram", "trapezoid"), ("offset",)),
    "ring": ("thickness", "inner_diameter"),
}
# A plate, how many of them lie across a size, and that size.
_ROOM = {
    "i-section": (("web_thickness", 1, "width"), ("flange_thickness", 2, "height")),
    "channel": (("web_thickness", 1, "width"), ("flange_thickness", 2, "height")),
    "tee": (("web_thickness", 1, "width"), ("flange_thickness", 1, "height")),
    "angle": (("thickness", 1, "width"), ("thickness", 1, "height")),
}


@dataclass
class Section:
    """Its points are measured from `origin`, which is (0, 0) unless the section lies far from there.

    `vertices` are the outline's as given, though a hole may cut some away; `corners` are the material's.
    """

    kind: str
    shape: Shape
    vertices: Sequence[Point] = ()
    names: Mapping[Point, str] = field(default_factory=dict)
    origin: Point = (0.0, 0.0)
    corners: Sequence[Point] = field(init=False)
    box: Rectangle = field(init=False)
    size: float = field(init=False)
    hull: Sequence[Point] = field(init=False)

    def __post_init__(self) -> None:
        radius = self.radius
        self.corners = [corner for loop in self.shape.loops for corner in loop]
        self.box = Rectangle(-radius, -radius, radius, radius) if radius else bounds(self.corners)
        self.size = max(self.box.sides)
        self.hull = [] if radius else convex_hull(self.corners, NEGLIGIBLE * self.size)

    @property
    def radius(self) -> float:
        """Of a circle or ring; otherwise zero."""
        return self.shape.discs[0].radius if self.shape.discs else 0.0

    def local(self, point: Point) -> Point:
        return _measured_from(point, self.origin)

    def placed(self, point: Point) -> Point:
        """Back in the user's coordinates."""
        return point[0] + self.origin[0], point[1] + self.origin[1]

    def places(self, rows: Sequence[Record]) -> list[Point]:
        return [self.local(place_of(row)) for row in rows]

    def farthest(self, dx: float, dy: float) -> Point:
        """The extreme fibre in a direction."""
        if not self.radius:
            return max(self.corners, key=lambda point: dx * point[0] + dy * point[1])
        length = math.hypot(dx, dy)
        return (self.radius * dx / length, self.radius * dy / length) if length else (self.radius, 0.0)

    def surrounds(self, point: Point) -> bool:
        clearance = NEGLIGIBLE * self.size
        if self.radius:
            return all(disc.sign * (disc.radius - math.hypot(*point)) > clearance for disc in self.shape.discs)
        return surrounds(self.shape.loops, point, clearance)


def read_section(given: Inputs) -> Section:
    kind = _kind(given)
    if kind == "polygon":
        return _polygon(read_loops(given, "outline"), read_loops(given, "holes"))
    if kind in ("circle", "ring"):
        return round_section(given)
    corners = _corners(kind, given)
    if signed_area(corners) <= NEGLIGIBLE * max(bounds(corners).sides) ** 2:
        given.refuse("shape", f"this {kind} is so slender that it has no area; check its sizes and their units")
    return Section(kind, Shape([corners]), corners, {at: str(number) for number, at in enumerate(corners, 1)})


def round_section(given: Inputs) -> Section:
    radius = given.value("diameter") / 2
    outer = Disc((0.0, 0.0), radius)
    if not given.has("thickness") and not given.has("inner_diameter"):
        return Section("circle", Shape(discs=[outer]))
    bore = radius - given.value("thickness") if given.has("thickness") else given.value("inner_diameter") / 2
    return Section("ring", Shape(discs=[outer, Disc((0.0, 0.0), bore, -1)]))


def check_shape(given: Inputs) -> None:
    kind = _kind(given)
    takes = (*_NEEDED[kind], *_OPTIONAL.get(kind, ()))
    cure = f"it takes {', '.join(takes)}" if takes else "it takes [outline] and [holes]"
    faults = [
        given.problem(size.name, f"is no size of the shape {kind}; {cure}")
        for size in SIZES
        if size.name not in takes and given.has(size.name)
    ]
    faults += [
        given.problem(name, f"is missing; the shape {kind} needs it") for name in _NEEDED[kind] if not given.has(name)
    ]
    if kind != "polygon":
        words = f"cannot be given together with the shape {kind}; remove the block, or make the shape polygon"
        faults += [Problem(rows[0].place, name, words) for name in ("outline", "holes") if (rows := given.rows(name))]
    elif not given.rows("outline"):
        faults.append(given.problem("shape", "a polygon needs an [outline] block with x,y"))
    refuse_all(faults)
    if kind == "polygon":
        check_loops(given)
    elif kind == "ring":
        check_wall(given)
    refuse_all([fault for room in _ROOM.get(kind, ()) for fault in _too_thick(given, *room)])


def check_wall(given: Inputs) -> None:
    """A ring has a wall and a bore."""
    given.exclude("inner_diameter", "thickness")
    if given.has("inner_diameter"):
        refuse_all(_too_thick(given, "inner_diameter", 1, "diameter"))
    else:
        given.need("thickness", reason="a ring needs it, or inner_diameter")
        refuse_all(_too_thick(given, "thickness", 2, "diameter"))


def _too_thick(given: Inputs, name: str, count: int, size: str) -> list[Problem]:
    if count * given.value(name) < given.value(size) * (1 - NEGLIGIBLE):
        return []
    limit = f"{'half ' if count == 2 else ''}the {size} ({given.typed(size)})"
    return [given.problem(name, f"must be less than {limit}, got {given.typed(name)}")]


def _kind(given: Inputs) -> str:
    if given.has("shape"):
        return given.word("shape")
    if given.rows("outline"):
        return "polygon"
    raise InputError(given.problem("shape", f"is missing; give an [outline] block or one of {', '.join(_NEEDED)}"))


def _corners(kind: str, given: Inputs) -> list[Point]:
    b = given.value("width")
    h = given.value("height")
    if kind == "angle":
        t = given.value("thickness")
        return [(0, 0), (b, 0), (b, t), (t, t), (t, h), (0, h)]
    if kind == "triangle":
        return [(0, 0), (b, 0), (given.value("offset", b / 2), h)]
    if kind not in _ROOM:
        a = given.value("top_width", b)
        s = given.value("offset", (b - a) / 2)
        return [(0, 0), (b, 0), (s + a, h), (s, h)]
    web = given.value("web_thickness")
    low = given.value("flange_thickness")
    left = (b - web) / 2
    right = (b + web) / 2
    high = h - low
    if kind == "channel":
        return [(0, 0), (b, 0), (b, low), (web, low), (web, high), (b, high), (b, h), (0, h)]
    top: list[Point] = [(right, high), (b, high), (b, h), (0, h), (0, high), (left, high)]
    if kind == "tee":
        return [(left, 0), (right, 0), *top]
    return [(0, 0), (b, 0), (b, low), (right, low), *top, (left, low), (0, low)]


def _polygon(outlines: Sequence[Sequence[Corner]], holes: Sequence[Sequence[Corner]]) -> Section:
    box = bounds(corner.at for loop in outlines for corner in loop)
    # About a distant origin the second moments would cancel away.
    far = max(box.left, -box.right, box.bottom, -box.top) > max(box.sides) / 2
    origin = (box.left, box.bottom) if far else (0.0, 0.0)
    loops = list[Loop]()
    names = dict[Point, str]()
    vertices = {}
    for group, sign, prefix in ((outlines, 1, ""), (holes, -1, "h")):
        for corners in group:
            loop = [_measured_from(corner.at, origin) for corner in corners]
            for corner, at in zip(corners, loop, strict=True):
                names.setdefault(at, f"{prefix}{corner.number}")
                if sign > 0:
                    vertices[corner.number] = at
            loops.append(loop if sign * signed_area(loop) > 0 else [loop[0], *loop[:0:-1]])
    if holes:
        cut = notched(loops[: len(outlines)], loops[len(outlines) :], NEGLIGIBLE * max(box.sides))
        loops = [[at if at in names else min(names, key=partial(math.dist, at)) for at in loop] for loop in cut]
    return Section("polygon", Shape(loops), [vertices[number] for number in sorted(vertices)], names, origin)


def _measured_from(point: Point, origin: Point) -> Point:
    return _difference(point[0], origin[0]), _difference(point[1], origin[1])


def _difference(value: float, start: float) -> float:
    """1 000 000.3 − 1 000 000 is 0.3 again, so that a symmetrical section stays so wherever it lies."""
    if not start:
        return value
    decimal = round(value - start, 12 - math.floor(math.log10(abs(start))))
    return decimal if abs(decimal - (value - start)) <= 2 * math.ulp(start) else value - start
