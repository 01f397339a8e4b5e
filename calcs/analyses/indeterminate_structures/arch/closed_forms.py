"""The chapter's closed forms for an arch on level supports, and its Table 7."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calcs.analyses.indeterminate_structures import two_hinged
from calcs.analyses.indeterminate_structures.declaration import heat_of
from calcs.analyses.indeterminate_structures.loads import Load
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.working import redundant
from calcs.analyses.indeterminate_structures.working.term_tables import beam_axial_terms
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.actions import MemberLoad
from calcs.mechanics.frames.equilibrium import freed
from calcs.mechanics.frames.frame import Frame, Member, Places, SecantLaw, net_sum, pin
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import FORCE, LENGTH, NUMBER, ROTATION
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import asin, atan, cos, ratio
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr

_FLATTEST_CIRCLE = 0.03  # f/l; below it (58.9) to (58.11) cancel
_TABLE_PLACES = {"0.1": 0.1, "0.2": 0.2, "0.25": 0.25, "0.3": 0.3, "1/3": 1 / 3, "0.4": 0.4, "0.5": 0.5}


def _hinge_under(structure: Structure, load: Load) -> str | None:
    """The support that a point load stands on."""
    part = load.parts[0] if load.end is None else None
    if not isinstance(part, MemberLoad):
        return None
    return {(0, 0.0): "A", (structure.beams[-1], 1.0): "B"}.get((part.member, part.start))


def shared_push(structure: Structure, loads: Sequence[Load]) -> float:
    """ΣW as the term d takes it. A load on a hinge is not shared: it goes wholly into that reaction."""
    weights = {"A": 0, None: 1, "B": 2}
    return sum(load.resultants[0].value * weights[_hinge_under(structure, load)] for load in loads if load.horizontal)


def _has_closed_form(given: Inputs, structure: Structure, load: Load) -> bool:
    span = given.value("span")
    rise = given.value("rise")
    circular = given.word("shape") == "circular"
    if _hinge_under(structure, load):
        return False
    if load.horizontal:
        simple = not circular and not given.has("tie_area") and given.value("inertia_ratio") == 1
        return simple and (load.end is None or load.covers(0, rise))
    return load.end is None or load.covers(0, span)


def write_closed_forms(sheet: Sheet, given: Inputs, answer: Answer) -> None:
    structure = answer.structure
    span = given.value("span")
    circular = given.word("shape") == "circular"
    fits = given.value("rise") >= _FLATTEST_CIRCLE * span if circular else given.word("inertia_law") == "secant"
    whole_tie = not structure.bars or structure.frame.members[-1].name == "AB"
    if not fits or not whole_tie or given.value("level_difference", 0.0):
        return
    loads = [load for load in structure.loads if _has_closed_form(given, structure, load)]
    if not redundant.start_closed_forms(sheet, loads):
        return
    shares, flexibility = (_write_circle if circular else _write_parabola)(sheet, given, loads)
    imposed = [] if given.has("tie_area") else _write_imposed(sheet, given, flexibility)
    shares += imposed
    closed = two_hinged.with_tie(sheet, given, shares, flexibility)
    solution = redundant.under_loads(structure, loads)
    frame = structure.frame
    shortening = beam_axial_terms(structure)[0].value if circular else span * frame.axial_flexibility[0]
    gap = net_sum(solution.load_work.bending) - shortening * shared_push(structure, loads) / 2
    gap += net_sum(solution.thermal_work) - net_sum(solution.support_work) if imposed else 0.0
    tie = (frame.length * frame.axial_flexibility)[structure.bars].sum()
    general = -gap / (solution.own_work.bending.sum() + shortening + tie)
    redundant.compare_closed_forms(sheet, answer, shares, closed, general)


def _write_imposed(sheet: Sheet, given: Inputs, flexibility: Expr) -> list[Variable]:
    """The shares of heat and of the supports' spread, in an arch with no tie."""
    gaps: dict[str, Expr] = {}
    if heat := heat_of(given):
        gaps["X^{(t)}"] = heat[0] * heat[1] * given.variable("span")
    if given.value("support_spread", 0.0):
        gaps["X^{(Δ)}"] = -given.variable("support_spread")
    if not gaps:
        return []
    intro = tr("For heat and the movement of the supports, the closed form of $δ_{11}$ serves:")
    own = sheet.step("δ_{11}'", flexibility, intro, digits=5)
    return [sheet.step(symbol, gap / own, digits=5) for symbol, gap in gaps.items()]


def _write_parabola(sheet: Sheet, given: Inputs, loads: Sequence[Load]) -> tuple[list[Variable], Expr]:
    l, f, n, I = (given.variable(name) for name in ("span", "rise", "inertia_ratio", "inertia"))
    nu = Variable("ν", 0)
    shares = []
    if A := given.optional("area"):
        intro = tr("The closed form of the rib’s shortening is")
        nu = sheet.step("ν'", 105 / (8 * (n + 6)) * (I / (A * f**2)), intro, source=CHAPTER.eq("58.14"))
    for load in loads:
        size = load.size
        if load.horizontal:
            if load.end is None:
                c = Variable(redundant.of_load("y", load), min(load.start, f.value), LENGTH)
                half = size / 2
                rest = (4 * f + c) / (4 * f * (1 + nu)) * ((f - c) / f) ** 1.5
            else:
                half = size * f / 2
                rest = 3 / (7 * (1 + nu))
            formula = half * (1 - rest if load.side == "left" else 1 + rest)
            source = CHAPTER.eq("58.19" if load.end is None else "58.20")
        elif load.end is not None:
            formula = size * l**2 / (8 * f * (1 + nu))
            source = CHAPTER.eq("58.17").corrected()
        elif n.value == 1:
            xi = sheet.step(redundant.of_load("ξ", load), redundant.distances(load, l)[0] / l)
            formula = ratio(5, 8) * (l / f) * (size / (1 + nu)) * xi * (1 - xi) * (1 + xi - xi**2)
            source = CHAPTER.eq("58.16")
        else:
            a, b = redundant.distances(load, l)
            z = sheet.step(redundant.of_load("ζ", load), a * b / l**2, digits=5)
            bracket = (n + 4) / 5 * (1 + z * (1 - 8 * z)) + 8 * z**2
            formula = 35 / (8 * (n + 6)) * (l / f) * (size / (1 + nu)) * z * bracket
            source = CHAPTER.eq("58.15")
        shares.append(sheet.step(redundant.share_symbol(load), formula, source=source, digits=5))
    return shares, 8 * (n + 6) * f**2 * l * (1 + nu) / (105 * given.variable("elastic_modulus") * I)


def _write_circle(sheet: Sheet, given: Inputs, loads: Sequence[Load]) -> tuple[list[Variable], Expr]:
    l, f, I = (given.variable(name) for name in ("span", "rise", "inertia"))
    intro = tr("The radius, the depth of the centre below AB, half the angle and the common denominator are")
    r = sheet.step("r_0", l**2 / (8 * f) + f / 2, intro, digits=5)
    e = sheet.step("e", r - f, digits=5)
    phi = sheet.step("φ_0", 2 * atan(2 * f / l), dimension=ROTATION, digits=5)
    formula = 2 * phi * (r**2 + 2 * e**2) - 3 * e * l
    if A := given.optional("area"):
        formula = formula + I / A * (2 * phi + e * l / r**2)
    D = sheet.step("D", formula, source=CHAPTER.eq("58.9"), digits=5)
    shares = []
    for load in loads:
        if load.end is None:
            a, b = redundant.distances(load, l)
            angle = asin((b - a) / (2 * r))
            at = sheet.step(redundant.of_load("φ", load), angle, dimension=ROTATION, digits=5)
            y = sheet.step(redundant.of_load("y", load), r * cos(at) - e, digits=5)
            formula = load.size * ((a * b - e * (l * phi - (b - a) * at - 2 * y)) / D)
            source = CHAPTER.eq("58.10").corrected()
        else:
            formula = load.size * l / 2 * ((l**2 / 3 - e**2 + 2 * phi * (e / l) * (r**2 - l**2 / 2)) / D)
            source = CHAPTER.eq("58.11")
        shares.append(sheet.step(redundant.share_symbol(load), formula, source=source, digits=5))
    return shares, r * D / (2 * given.variable("elastic_modulus") * I)


def _reduced_ordinates(inertia_ratio: float) -> Array:
    """η′ is the influence line of an arch of unit span and rise that does not shorten."""
    rib = Member("AB", 0, 1, 1.0, inertia=1.0, rise=1.0, secant=SecantLaw(inertia_ratio, 1.0))
    frame = Frame([("A", 0j), ("B", 1 + 0j)], [rib], [*pin(0), *pin(1)])
    structure = Structure(frame, [], freed(frame, 1, "horizontal", -1.0), [])
    answer = Answer(structure, structure.solution.loaded, Variable("X_1", 0, FORCE), structure.solution.flexibility)
    t = np.array(list(_TABLE_PLACES.values()))
    return answer.influence(Places(np.zeros(len(t), dtype=np.intp), t)).redundant


def write_table_7(sheet: Sheet) -> None:
    rows = [[tenths / 10, *_reduced_ordinates(tenths / 10).tolist()] for tenths in range(1, 11)]
    sheet.result("table_ordinates", [ordinate for row in rows for ordinate in row[1:]])
    places = [Column(Math(f"ξ = {name}"), NUMBER, 3 if place == 0.1 else 4) for name, place in _TABLE_PLACES.items()]
    sheet.table(
        tr("$η' = H f (1 + ν)/l$ of a parabolic arch, for a unit load at $x = ξ l$"),
        [Column(Math("n"), NUMBER), *places],
        rows,
        source=CHAPTER.table(7).corrected(),
    )
