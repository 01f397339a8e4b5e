"""Pin-ended bars in compression: a tie goes slack, and any other bar may buckle between its pins."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calcs.analyses.indeterminate_structures.structure import Structure
from calcs.analyses.indeterminate_structures.working.term_tables import abridged_note, factor, rows_of
from calcs.declaring.inputs import Inputs
from calcs.mechanics.arrays import Array
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import FORCE, INERTIA, LENGTH, NUMBER, STRESS
from calcs.sheet.expression import Variable
from calcs.sheet.functions import PI, absolute
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr

_MOST_NAMED = 6


def listed(names: Sequence[str]) -> str:
    return ", ".join([*names[:_MOST_NAMED], *["…"] * (len(names) > _MOST_NAMED)])


def member_names(structure: Structure, members: Sequence[int]) -> str:
    return listed([structure.frame.members[member].name for member in members[: _MOST_NAMED + 1]])


def write_bar_checks(
    sheet: Sheet, given: Inputs, structure: Structure, lowest: Array, combinations: Sequence[str] = ()
) -> None:
    """`lowest` is each member's lowest force, and `combinations` names the combination that gives it."""
    rules = structure.bar_rules
    ties_go_slack = "slack_ties" in given.fields and given.word("slack_ties", "yes") == "yes"
    pushed = [bar for bar in structure.bars if lowest[bar] < 0]
    slack = [bar for bar in pushed if rules[bar].is_tie and ties_go_slack]
    struts = [bar for bar in pushed if not (rules[bar].is_tie and ties_go_slack)]
    if slack:
        bar = min(slack, key=lambda bar: lowest[bar])
        sheet.prose(
            tr(
                "The analysis takes the ties {bars} for struts. They would go slack, and its forces would not hold; if "
                "they can push, set slack_ties to no. The worst is {bar}.",
                bars=member_names(structure, slack),
                bar=structure.frame.members[bar].name,
            )
        )
        comparison = Variable("S_{tie}", lowest[bar], FORCE) >= 0
        combination = combinations[bar] if combinations else ""
        sheet.check("slack", tr("Tension in the ties"), comparison, asked=False, combination=combination)
    if sized := [bar for bar in struts if rules[bar].inertia]:
        _write_buckling(sheet, given, structure, sized, lowest, combinations)
    if unsized := [bar for bar in struts if not rules[bar].inertia]:
        reason = tr(
            "Bars are in compression ({bars}); give {inputs}.",
            bars=member_names(structure, unsized),
            inputs=", ".join(dict.fromkeys(rules[bar].asks_for for bar in unsized)),
        )
        sheet.not_checked("bar_buckling", tr("Buckling of bars"), reason)


def nearest_to_buckling(structure: Structure, lowest: Array) -> int | None:
    """Of the bars in compression that have a second moment."""
    frame = structure.frame
    shares = {
        bar: -lowest[bar] * frame.length[bar] ** 2 / (frame.members[bar].modulus * inertia)
        for bar in structure.bars
        if lowest[bar] < 0 and (inertia := structure.bar_rules[bar].inertia)
    }
    greatest = max(shares.values(), default=0.0)
    return next((bar for bar, share in shares.items() if share > greatest * (1 - 1e-9)), None)


def _write_buckling(
    sheet: Sheet, given: Inputs, structure: Structure, bars: list[int], lowest: Array, combinations: Sequence[str]
) -> None:
    frame = structure.frame
    lengths = frame.length[bars]
    moduli = np.array([frame.members[bar].modulus for bar in bars])
    inertias = np.array([structure.bar_rules[bar].inertia for bar in bars], dtype=float)
    euler = np.pi**2 * moduli * inertias / lengths**2
    shares = -lowest[bars] / euler
    worst = int(np.argmax(shares > shares.max() * (1 - 1e-9)))
    bar = bars[worst]
    if len(bars) > 1:
        columns = [factor("s", LENGTH), factor("I_S", INERTIA), factor("S", FORCE), factor("S_E", FORCE)]
        values = [lengths, inertias, lowest[bars], euler, shares]
        sheet.table(
            tr("Bars in compression, and their Euler loads $S_E$"),
            [Column(tr("Bar")), *columns, Column(Math(r"\abs{S}/S_E"), NUMBER, 3)],
            lambda: rows_of([frame.members[one].name for one in bars], values, [shares]),
            note=abridged_note(len(bars)),
            fold=2 if len(bars) > 8 else 1,
        )
    rigidity = Variable("E_S", moduli[worst], STRESS) * Variable("I_S", inertias[worst], INERTIA)
    intro = tr(
        "The bar nearest to buckling between its pins is {bar}, whose Euler load is", bar=frame.members[bar].name
    )
    load = sheet.step("S_E", PI**2 * rigidity / Variable("s_S", lengths[worst], LENGTH) ** 2, intro)
    safety = given.optional("safety_factor")
    sheet.check(
        "bar_buckling",
        tr("Buckling of bars"),
        absolute(Variable("S_c", lowest[bar], FORCE)) <= (load / safety if safety else load),
        asked=safety is not None,
        combination=combinations[bar] if combinations else "",
    )
