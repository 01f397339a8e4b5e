"""The inputs, results and rules of the three girders that a polygon of links stiffens or carries."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from calcs.analyses.common import ELASTIC_MODULUS, SPAN
from calcs.analyses.indeterminate_structures import declaration
from calcs.analyses.indeterminate_structures.load_kinds import SIDE, VERTICAL_KINDS, loads_block
from calcs.analyses.indeterminate_structures.loads import check_rows, loads_lie, on_the_span
from calcs.declaring.declaration import NOT_NEGATIVE, POSITIVE, Count, Field, InputBlock, Number, between
from calcs.declaring.inputs import Inputs, Record
from calcs.mechanics.frames.frame import SAME_PLACE
from calcs.sheet.dimensions import AREA, EXPANSION, FORCE, INERTIA, LENGTH, STRESS, TEMPERATURE
from calcs.sheet.results import Output
from calcs.sheet.text import Content, Quantity, join, tr

_MOST_PANELS = 200
_ROUNDED_LENGTHS = 1e-6
_WITHOUT_PANELS = tr("needed without [panels]")
_AS_GIRDER = tr("that of the main member unless given")
_AS_LINKS = tr("that of the links unless given")
DEPTH = Number("depth", tr("Greatest depth of the ties"), "h", LENGTH, POSITIVE, remark=_WITHOUT_PANELS)
RISE = Number("rise", tr("Rise"), "f", LENGTH, POSITIVE, remark=_WITHOUT_PANELS)
_LINK_AREA = Number("link_area", tr("Area of a link"), "A_1", AREA, POSITIVE)
_LINK_MODULUS = Number("link_modulus", tr("Modulus of the links"), "E_1", STRESS, POSITIVE, remark=_AS_GIRDER)
_POST_AREA = Number("post_area", tr("Area of a post"), "A_v", AREA, POSITIVE)
_LINK_INERTIA = declaration.buckling_inertia("link_", tr("Second moment of a link"), "I_1")
_POST_INERTIA = declaration.buckling_inertia("post_", tr("Second moment of a post"), "I_v")

PANELS = InputBlock(
    "panels",
    tr("Panels, from the left"),
    (
        Number("length", tr("Length"), "λ", LENGTH, POSITIVE, required=True),
        Number("offset", tr("Offset"), "y", LENGTH, NOT_NEGATIVE, remark=tr("at the right end; empty in the last row")),
        _LINK_AREA,
        replace(_LINK_MODULUS, remark=None),
        Number("inertia", tr("Second moment of area"), "I", INERTIA, POSITIVE),
        _POST_AREA,
        _LINK_INERTIA,
        _POST_INERTIA,
    ),
    most_rows=_MOST_PANELS,
)
BLOCKS = (PANELS, loads_block(VERTICAL_KINDS, SIDE))


def inputs(offset: Number, *further: Field) -> Sequence[Field]:
    unless_by_panel = tr("needed unless every panel has its own")
    return (
        SPAN,
        Count("panel_count", tr("Number of panels"), "n", between(2, _MOST_PANELS), remark=_WITHOUT_PANELS),
        Number(
            "end_panel", tr("Length of an end panel"), "l_1", LENGTH, POSITIVE, remark=tr("equal panels unless given")
        ),
        offset,
        *further,
        ELASTIC_MODULUS,
        replace(declaration.RIB_INERTIA, required=False, remark=unless_by_panel),
        declaration.RIB_AREA,
        declaration.SECTION_MODULUS,
        replace(_LINK_AREA, remark=unless_by_panel),
        _LINK_MODULUS,
        replace(_POST_AREA, remark=declaration.RIB_AREA.remark),
        Number("post_modulus", tr("Modulus of the posts"), "E_v", STRESS, POSITIVE, remark=_AS_LINKS),
        _LINK_INERTIA,
        _POST_INERTIA,
        declaration.SLACK_TIES,
        *declaration.HEAT,
        Number("link_temperature_change", tr("Temperature change of the links"), "t_1", TEMPERATURE, remark=_AS_GIRDER),
        Number("link_expansion", tr("Expansion of the links"), "α_1", EXPANSION, remark=_AS_GIRDER),
        Number("post_temperature_change", tr("Temperature change of the posts"), "t_v", TEMPERATURE, remark=_AS_LINKS),
        Number("post_expansion", tr("Expansion of the posts"), "α_v", EXPANSION, remark=_AS_LINKS),
        *declaration.CHECKS,
        *declaration.STATIONS,
    )


def outputs(redundant: Content) -> Sequence[Output]:
    return (
        *declaration.redundant_outputs(redundant, FORCE),
        Output("horizontal_force", tr("Horizontal force of the links, in its working sense"), "H", FORCE),
        Output("link_forces", tr("Forces in the links, from the left"), "S", FORCE),
        Output("post_forces", tr("Forces in the posts, from the left"), "V", FORCE),
        Output("backstay_forces", tr("Forces in the backstays, left and right"), "S", FORCE),
        Output("tower_forces", tr("Forces in the towers, left and right"), "S", FORCE),
        *declaration.RIB_OUTPUTS,
    )


def _equal_panels_are_defined(given: Inputs, offset: str) -> None:
    given.need("panel_count", offset, "inertia", "link_area", reason="give it, or a [panels] block")
    if given.has("end_panel"):
        if given.count("panel_count") < 3:
            given.refuse("end_panel", "needs a panel_count of 3 or more; clear it, or use a [panels] block")
        if given.value("end_panel") >= given.value("span") * (0.5 - SAME_PLACE):
            given.refuse("end_panel", f"must be less than half the span, got {given.typed('end_panel')}")


def _panel_is_defined(given: Inputs, row: Record) -> None:
    last = row is given.rows("panels")[-1]
    for name in ("offset", "post_area", "post_buckling_inertia") if last else ():
        if row.value(name, 0.0):
            row.refuse(name, f"must be empty in the last row, which ends at B; got {row.typed(name)}")
    if not last and not row.value("offset", 0.0):
        row.refuse("offset", "must be greater than zero in every row but the last")
    for name in ("link_area", "inertia"):
        if not given.has(name):
            row.need(name, reason=f"give it in every panel, or once as the input {name}")


def panels_are_defined(given: Inputs, offset: str) -> None:
    rows = given.rows("panels")
    if not rows:
        return _equal_panels_are_defined(given, offset)
    for name in ("panel_count", "end_panel", offset):
        if given.has(name):
            given.refuse(name, "cannot be given together with a [panels] block; keep one or the other")
    if len(rows) < 2:
        rows[0].refuse("length", "[panels] needs a row for each panel, and at least 2")
    check_rows(rows, lambda row: _panel_is_defined(given, row))
    length = math.fsum(row.value("length") for row in rows)
    if not math.isclose(length, given.value("span"), rel_tol=_ROUNDED_LENGTHS):
        found = Quantity(length, LENGTH, 8)
        rows[-1].refuse("length", join(f"the panels must add up to the span, {given.typed('span')}, not ", found))


def rules(offset: str) -> Sequence[Callable[[Inputs], None]]:
    return (*declaration.RIB_RULES, lambda given: panels_are_defined(given, offset), loads_lie(on_the_span))
