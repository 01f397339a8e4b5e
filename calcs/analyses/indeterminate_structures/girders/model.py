"""The members of a girder with its links and posts."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from calcs.analyses.indeterminate_structures.checks.estimates import estimate_girder_on_arch
from calcs.analyses.indeterminate_structures.declaration import modulus_of, thermal_strain
from calcs.analyses.indeterminate_structures.loads import Load, Resultant, read_loads
from calcs.analyses.indeterminate_structures.structure import BarRule, Rib, Structure, bar_rule, lay_out_rib
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import heating
from calcs.mechanics.frames.deck import Deck
from calcs.mechanics.frames.equilibrium import cut
from calcs.mechanics.frames.frame import Frame, Member, Restraint, pin, roller
from calcs.sheet.dimensions import LENGTH, VOLUME
from calcs.sheet.expression import Variable
from calcs.sheet.figures import DimensionLine, Item, Label, Line
from calcs.sheet.text import stated

Form = Literal["trussed", "langer", "arch", "suspended"]


class LinkPolygon(NamedTuple):
    """The panel points, ends included, and the offsets there."""

    x: Array
    y: Array

    @property
    def slopes(self) -> Array:
        return np.diff(self.y) / np.diff(self.x)


class Girder(NamedTuple):
    form: Form
    structure: Structure
    rib: Rib
    polygon: LinkPolygon
    links: Sequence[int]
    posts: Sequence[int]
    towers: Sequence[int]
    backstays: Sequence[int]

    @property
    def anchored(self) -> bool:
        """Whether the polygon has supports of its own, and so puts no axial force into the girder."""
        return self.form in ("arch", "suspended")


def read_polygon(given: Inputs) -> LinkPolygon:
    span = given.value("span")
    if rows := given.rows("panels"):
        x = np.cumsum([0.0, *(row.value("length") for row in rows)])
        x = np.append(x[:-1] * (span / x[-1]), span)
        return LinkPolygon(x, np.array([0.0, *(row.value("offset") for row in rows[:-1]), 0.0]))
    count = given.count("panel_count")
    end = given.value("end_panel", span / count)
    x = np.array([0.0, *np.linspace(end, span - end, count - 1), span])
    parabola = x * (span - x)
    return LinkPolygon(x, given.value("depth" if "depth" in given.fields else "rise") * parabola / parabola.max())


def lay_out_girder(given: Inputs, form: Form) -> Girder:
    polygon = read_polygon(given)
    rows = given.rows("panels")
    count = len(polygon.x) - 1
    span = given.value("span")
    anchored = form in ("arch", "suspended")
    up = 1 if form in ("langer", "arch") else -1
    level = -up * given.value("height") if anchored else 0.0
    corners = polygon.x + 1j * (level + up * polygon.y)

    def of_panel(panel: int, name: str, otherwise: float) -> float:
        return rows[panel].value(name, otherwise) if rows else otherwise

    names = ["A", *map(str, range(1, count)), "B"]
    nodes = [(name, complex(x)) for name, x in zip(names, polygon.x, strict=True)]
    nodes += [(f"{index}′", complex(corners[index])) for index in range(1, count)]
    chain = [0, *range(count + 1, 2 * count), count]
    restraints = [*pin(0), *roller(count)]
    if anchored:
        outside = given.value("springing_offset", 0.0)
        chain[0] = len(nodes)
        chain[-1] = len(nodes) + 1
        nodes.append(("C", complex(corners[0] - outside * (1 + 1j * up * polygon.slopes[0]))))
        nodes.append(("D", complex(corners[-1] + outside * (1 + 1j * up * polygon.slopes[-1]))))

    modulus = given.value("elastic_modulus")
    area = given.value("area", 0.0) or None
    link = Member("", 0, 0, modulus_of(given, "link").value)
    post = Member("", 0, 0, modulus_of(given, "post", "link").value)
    members = []
    for i in range(count):
        inertia = of_panel(i, "inertia", given.value("inertia", 0.0))
        members.append(Member(f"{names[i]}–{names[i + 1]}", i, i + 1, modulus, area, inertia))
    for i in range(count):
        link_modulus = of_panel(i, "link_modulus", link.modulus)
        link_area = of_panel(i, "link_area", given.value("link_area", 0.0))
        members.append(Member(f"L{i + 1}", chain[i], chain[i + 1], link_modulus, link_area))
    for i in range(1, count):
        post_area = of_panel(i - 1, "post_area", given.value("post_area", 0.0)) or None
        members.append(post._replace(name=f"V{i}", start=i, end=chain[i], area=post_area))
    stayed = anchored and given.has("backstay_span")
    if stayed:
        restraints += _add_towers(given, nodes, members, (chain[0], chain[-1]), link, post)
    elif anchored:
        restraints += [*pin(chain[0]), *pin(chain[-1])]

    frame = Frame(nodes, members, restraints)
    opened = count + (count - 1) // 2
    release = cut(opened, float(frame.along[opened].real) * (-1 if form == "arch" else 1))
    rib = lay_out_rib(given, Deck(frame, range(count), span))
    lettered = [*(range(count + 1) if count <= 12 else (0, count)), *([chain[0], chain[-1]] if anchored else [])]
    links = range(count, 2 * count)
    posts = range(2 * count, 3 * count - 1)
    towers = range(3 * count - 1, len(members), 2)
    backstays = range(3 * count, len(members), 2)
    heat = heating(range(count), thermal_strain(given))
    heat += heating([*links, *backstays], thermal_strain(given, "link"))
    heat += heating([*posts, *towers], thermal_strain(given, "post", "link"))
    dimensions = _dimensions(given, frame, polygon, level, up)
    rules = _panel_rules(given, "link_", links, is_tie=up < 0)
    rules |= _panel_rules(given, "post_", posts, is_tie=form in ("langer", "suspended"))
    if stayed:
        rules |= dict.fromkeys(towers, bar_rule(given, "tower_"))
        prefixes = ["backstay_"] if given.has("backstay_area") else ["backstay_", "link_"]
        rules |= dict.fromkeys(backstays, bar_rule(given, *prefixes, is_tie=True))
    estimate = partial(estimate_girder_on_arch, given, rib, links[0]) if form == "arch" else None
    loads = read_loads(given, rib.deck)
    if anchored:
        loads = [_shared_weight(frame, load, chain[0]) if load.kind == "self-weight" else load for load in loads]
    structure = Structure(frame, loads, release, lettered, dimensions, heat, rules, estimate)
    return Girder(form, structure, rib, polygon, links, posts, towers, backstays)


def _shared_weight(frame: Frame, load: Load, first_anchor: int) -> Load:
    """The girder carries it all but for what the bars pass to the polygon's ends, towers and anchors."""
    (whole,) = load.resultants
    volume = whole.force.operands[-1].value
    halves = np.array([member.area or 0.0 for member in frame.members]) * frame.length / 2
    at_nodes = np.bincount(np.append(frame.start, frame.end), np.tile(halves, 2))[first_anchor:]
    rest = float(at_nodes.sum())
    moment = float(at_nodes @ frame.points.real[first_anchor:])
    on_girder = Resultant(
        False, load.size * Variable(r"\sum A s", volume - rest, VOLUME), (volume * whole.arm - moment) / (volume - rest)
    )
    return load._replace(
        shares=[on_girder, Resultant(False, load.size * Variable("V_{own}", rest, VOLUME), moment / rest, True)]
    )


def _panel_rules(given: Inputs, prefix: str, bars: Sequence[int], is_tie: bool) -> dict[int, BarRule]:
    """A panel's own second moment comes before the common one."""
    rules = dict.fromkeys(bars, bar_rule(given, prefix, is_tie=is_tie))
    for bar, row in zip(bars, given.rows("panels"), strict=False):
        if (own := bar_rule(row, prefix, is_tie=is_tie)).inertia:
            rules[bar] = own
    return rules


def _add_towers(
    given: Inputs,
    nodes: list[tuple[str, complex]],
    members: list[Member],
    tops: tuple[int, int],
    link: Member,
    post: Member,
) -> list[Restraint]:
    """A tower and a backstay on each side. Returns their supports."""
    area = given.value("backstay_area" if given.has("backstay_area") else "link_area")
    restraints = []
    for top, outward in zip(tops, (-1, 1), strict=True):
        name, point = nodes[top]
        foot = len(nodes)
        nodes += [
            (f"{name}′", complex(point.real)),
            (f"{name}″", point.real + outward * given.value("backstay_span") + 0j),
        ]
        members.append(
            post._replace(name=f"{name}{name}′", start=top, end=foot, area=given.value("tower_area", 0.0) or None)
        )
        members.append(link._replace(name=f"{name}{name}″", start=top, end=foot + 1, area=area))
        restraints += [*pin(foot), *pin(foot + 1)]
    return restraints


def _dimensions(given: Inputs, frame: Frame, polygon: LinkPolygon, level: float, up: int) -> list[Item]:
    l = given.variable("span")
    low = float(frame.points.imag.min())
    offset = Variable("h" if "depth" in given.fields else "f", polygon.y.max(), LENGTH)
    right = float(frame.points.real.max())
    crest = up * offset.value
    lines: list[Item] = [DimensionLine((0, low), (l.value, low), stated(l), offset=-32 if level or up > 0 else -24)]
    if not level:
        return [*lines, DimensionLine((right, 0), (right, crest), stated(offset), offset=-24 * up)]
    highest = int(np.argmax(polygon.y))
    height = stated(given.variable("height"))
    x = float(polygon.x[highest : highest + 2].mean())
    ends = Label((0, level), "E", (1, -up), gap=6), Label((l.value, level), "F", (-1, -up), gap=6)
    return [
        *lines,
        Line([(0, level), (l.value, level)], "axis"),
        *(ends if given.value("springing_offset", 0.0) else ()),  # else they are C and D
        DimensionLine((x, level), (x, level + crest), stated(offset)),
        DimensionLine((right, min(level, 0)), (right, max(level, 0)), height, offset=-24),
    ]
