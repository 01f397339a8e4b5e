"""The loops of `[outline]` and `[holes]`, and the rule that they must enclose a real section."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from calcs.declaring.inputs import Inputs, Problem, Record, refuse_all
from calcs.declaring.places import Place
from calcs.mechanics.sections.polygons import NEGLIGIBLE, Point, bounds, edges

_MOST_FAULTS = 10
_IN_ORDER = "list the corners in order round the loop"


class Corner(NamedTuple):
    number: int  # its place in the block, from 1
    at: Point
    row: Record


def place_of(row: Record) -> Point:
    return row.value("x"), row.value("y")


def read_loops(given: Inputs, block: str) -> list[list[Corner]]:
    """One loop for each `part` label, without a last row that repeats the first."""
    parts: dict[str, list[Corner]] = {}
    for number, row in enumerate(given.rows(block), 1):
        parts.setdefault(row.word("part", ""), []).append(Corner(number, place_of(row), row))
    return [loop[:-1] if len(loop) > 1 and _same(loop[0].at, loop[-1].at) else loop for loop in parts.values()]


def place_of_rows(rows: Sequence[Record]) -> Place:
    return rows[0].place if len(rows) == 1 else rows[0].place.through(rows[-1].place)


def check_loops(given: Inputs) -> None:
    outlines = read_loops(given, "outline")
    holes = read_loops(given, "holes")
    if not outlines:
        return
    import shapely

    box = bounds(corner.at for loop in outlines for corner in loop)

    def polygon(loop: Sequence[Corner]) -> Any:
        return shapely.Polygon([(corner.at[0] - box.left, corner.at[1] - box.bottom) for corner in loop])

    blocks = {"outline": outlines, "holes": holes}
    faults = [fault for name, loops in blocks.items() for loop in loops if (fault := _own_fault(name, loop))]
    refuse_all(faults[:_MOST_FAULTS])
    areas = {name: [polygon(loop) for loop in loops] for name, loops in blocks.items()}
    for name, loops in blocks.items():
        if len(loops) > 1:
            faults += _overlaps(name, loops, areas[name])
    if holes and not faults:
        whole = shapely.union_all(areas["outline"])
        for loop, hole in zip(holes, areas["holes"], strict=True):
            if hole.difference(whole).area > NEGLIGIBLE * hole.area:
                faults.append(_fault("holes", loop, "lies partly or wholly outside the outline; move it inside"))
        if not faults and sum(hole.area for hole in areas["holes"]) >= (1 - NEGLIGIBLE) * whole.area:
            faults.append(_fault("holes", holes[-1], "leaves the section no area; make the holes smaller"))
    refuse_all(faults[:_MOST_FAULTS])


def _same(a: Point, b: Point) -> bool:
    return all(abs(one - other) <= 1e-15 * abs(one) for one, other in zip(a, b, strict=True))


def _loop_text(loop: Sequence[Corner]) -> str:
    return f"the loop of {place_of_rows([corner.row for corner in loop])}"


def _fault(block: str, loop: Sequence[Corner], words: str) -> Problem:
    return Problem(loop[0].row.place, block, f"{_loop_text(loop)} {words}")


def _own_fault(block: str, loop: Sequence[Corner]) -> Problem | None:
    import shapely

    corners = [corner for index, corner in enumerate(loop) if corner.at != loop[index - 1].at]
    if len(corners) < 3:
        return _fault(block, loop, "has no area; give three corners or more, each with the same part label")
    x0, y0 = corners[0].at
    points = [(corner.at[0] - x0, corner.at[1] - y0) for corner in corners]
    ring = shapely.LinearRing(points)
    if ring.convex_hull.area <= NEGLIGIBLE * max(bounds(points).sides) ** 2:
        return _fault(block, loop, "has no area, since its corners lie in one line; check their coordinates")
    if ring.is_simple:
        return None
    sides = shapely.linestrings(list(edges(points)))
    count = len(points)
    tree = shapely.STRtree(sides)
    # Edge by edge, since a scribble has millions of crossings and the first will do.
    pairs = ((a, b) for a in range(count) for b in sorted(tree.query(sides[a], "intersects").tolist()) if a < b)
    for a, b in pairs:
        if b - a not in (1, count - 1) or sides[a].intersection(sides[b]).length:
            one, other = (place_of_rows([corners[i].row, corners[(i + 1) % count].row]) for i in (a, b))
            words = f"the edge from {one} crosses or touches the edge from {other}; {_IN_ORDER}"
            return Problem(corners[a].row.place, block, words)
    return _fault(block, loop, f"crosses itself; {_IN_ORDER}")


def _overlaps(block: str, loops: Sequence[Sequence[Corner]], areas: Sequence[Any]) -> list[Problem]:
    import shapely

    faults = []
    for first, second in shapely.STRtree(areas).query(areas, "intersects").T.tolist():
        a, b = areas[first], areas[second]
        if first < second and a.intersection(b).area > NEGLIGIBLE * min(a.area, b.area):
            cure = "join them into one loop, or put an opening in [holes]" if block == "outline" else "join them"
            faults.append(_fault(block, loops[second], f"overlaps {_loop_text(loops[first])}; {cure}"))
            if len(faults) == _MOST_FAULTS:
                break
    return faults
