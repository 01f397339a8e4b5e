"""The chapter's closed forms for the thrust of a portal frame."""

from __future__ import annotations

from calcs.analyses.indeterminate_structures import two_hinged
from calcs.analyses.indeterminate_structures.loads import Load
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.analyses.indeterminate_structures.working import redundant
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.frame import net_sum
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


def _has_closed_form(given: Inputs, load: Load) -> bool:
    span = given.value("span")
    straight = not given.value("rise", 0.0)
    if load.horizontal:
        return straight and (load.end is None or load.covers(0, given.value("height")))
    return (straight or 0 <= load.start <= span) if load.end is None else load.covers(0, span)


def _under_straight_beam(load: Load, l: Variable, h: Variable, k: Variable) -> tuple[Expr, str]:
    size = load.size
    a, b = redundant.distances(load, l)
    if load.horizontal:
        if load.end is None:
            y = a.named(redundant.of_load("y", load))
            whole: Expr = size
            number = "59.14"
            thrust = size * y / (2 * h) * (1 + k / (3 + 2 * k) * (1 - y**2 / h**2))
        else:
            whole = size * h
            number = "59.15"
            thrust = (6 + 5 * k) / (8 * (3 + 2 * k)) * size * h
        return thrust if load.side == "left" else whole - thrust, number
    if load.end is not None:
        return size * l**2 / (4 * (3 + 2 * k) * h), "59.12"
    if a.value >= 0 and b.value >= 0:
        return 3 * size * a * b / (2 * (3 + 2 * k) * l * h), "59.11"
    return 3 * size * (a if a.value < 0 else b) / (2 * (3 + 2 * k) * h), "59.10"


def _under_curved_beam(load: Load, l: Variable, h: Variable, f: Variable, D: Variable) -> tuple[Expr, str]:
    if load.end is not None:
        return load.size * l**2 * (1 + 0.8 * (f / h)) / (4 * h * D), "59.18"
    a, b = redundant.distances(load, l)
    return load.size * a * b / (2 * h * l * D) * (3 + 2 * (f / h) * (1 + a * b / l**2)), "59.17"


def write_closed_forms(sheet: Sheet, given: Inputs, answer: Answer) -> None:
    structure = answer.structure
    loads = [load for load in structure.loads if _has_closed_form(given, load)]
    if given.value("tie_height", 0.0) or not redundant.start_closed_forms(sheet, loads):
        return
    l, h, I = (given.variable(name) for name in ("span", "height", "inertia"))
    intro = tr("The stiffness of the beam over that of a column is")
    source = CHAPTER.eq("59.7").corrected()
    k = sheet.step("k", I * h / (given.variable("column_inertia") * l), intro, source=source, digits=5)
    denominator: Expr = 3 + 2 * k
    if given.value("rise", 0.0):
        f = given.variable("rise")
        D = denominator = sheet.step("D", denominator + 4 * (f / h) * (1 + 0.4 * (f / h)), digits=5)
        forms = [_under_curved_beam(load, l, h, f, D) for load in loads]
    else:
        forms = [_under_straight_beam(load, l, h, k) for load in loads]
    shares = [
        sheet.step(redundant.share_symbol(load), formula, source=CHAPTER.eq(number), digits=5)
        for load, (formula, number) in zip(loads, forms, strict=True)
    ]
    closed = two_hinged.with_tie(
        sheet, given, shares, l * h**2 * denominator / (3 * given.variable("elastic_modulus") * I)
    )
    solution = redundant.under_loads(structure, loads)
    frame = structure.frame
    flexibility = solution.own_work.bending.sum() + (frame.length * frame.axial_flexibility)[structure.bars].sum()
    redundant.compare_closed_forms(sheet, answer, shares, closed, -net_sum(solution.load_work.bending) / flexibility)
