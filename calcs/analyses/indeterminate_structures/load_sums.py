"""The loads added up, for the equations of statics."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calcs.analyses.indeterminate_structures.loads import Load
from calcs.mechanics.frames.frame import net_sum
from calcs.sheet.dimensions import FORCE, LENGTH, MOMENT
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import total

_MOST_WRITTEN_OUT = 12


def summed(terms: Sequence[Expr], shown: str) -> Expr:
    """A sum with its terms written out, unless they are too many to read."""
    whole = total(terms, shown)
    return whole if len(terms) <= _MOST_WRITTEN_OUT else Variable(shown, whole.value, whole.dimension)


def carried(loads: Sequence[Load]) -> list[Load]:
    """Without what stands on supports other than the girder's."""
    return [
        load._replace(shares=[share for share in load.shares if not share.on_own_support]) if load.shares else load
        for load in loads
    ]


def load_total(loads: Sequence[Load], horizontal: bool = False) -> Expr:
    shown = r"\sum W" if horizontal else r"\sum P"
    that_way = [load for load in loads if load.shares or load.horizontal == horizontal]
    forces = [part for load in that_way for part in load.resultants if part.horizontal == horizontal]
    if not 0 < len(forces) <= _MOST_WRITTEN_OUT:
        return Variable(shown, net_sum(np.array([part.value for part in forces])), FORCE)
    return total([part.force for part in forces], shown)


def load_moment(loads: Sequence[Load]) -> Expr:
    """Clockwise about the origin."""
    forces = [part for load in loads for part in load.resultants]
    couples = [load.size for load in loads if load.kind == "moment"]
    parts = [
        text
        for text, present in (
            (r" + \sum P x", any(not part.horizontal for part in forces)),
            (r" + \sum W y", any(part.horizontal for part in forces)),
            (r" − \sum C", couples),
        )
        if present
    ]
    shown = "".join(parts).removeprefix(" + ") or r"\sum P x"
    if not 0 < len(forces) + len(couples) <= _MOST_WRITTEN_OUT:
        values = [part.value * part.arm for part in forces] + [-couple.value for couple in couples]
        return Variable(shown, net_sum(np.array(values)), MOMENT)
    terms = [part.force * Variable("a", part.arm, LENGTH) for part in forces]
    return total([*terms, *(-couple for couple in couples)], shown)
