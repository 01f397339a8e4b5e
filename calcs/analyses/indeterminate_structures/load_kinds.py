"""The declaration of the `[loads]` block: the kinds of load, and its columns."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.analyses.load_cases.combinations import LOAD_CASE, MOVING_KINDS
from calcs.declaring.declaration import Choice, DependsOn, Field, InputBlock, Number
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, FORCE_PER_LENGTH, LENGTH, MOMENT, TEMPERATURE, UNIT_WEIGHT
from calcs.sheet.text import tr

KINDS = {
    "point": (tr("point"), FORCE, "P"),
    "uniform": (tr("uniform"), FORCE_PER_LENGTH, "p"),
    "horizontal-point": (tr("horizontal point"), FORCE, "W"),
    "horizontal-uniform": (tr("horizontal uniform"), FORCE_PER_LENGTH, "w"),
    "moment": (tr("couple"), MOMENT, "C"),
    "normal-uniform": (tr("square to the member"), FORCE_PER_LENGTH, "p"),
    "slope-uniform": (tr("along the slope"), FORCE_PER_LENGTH, "p"),
    "self-weight": (tr("self-weight"), UNIT_WEIGHT, "γ"),
    "temperature": (tr("temperature"), TEMPERATURE, "t"),
    "settlement": (tr("settlement"), DISPLACEMENT, "Δ"),
    "misfit": (tr("misfit"), DISPLACEMENT, "Δ"),
    "axle": (tr("axle"), FORCE, "P"),
    "lane": (tr("lane"), FORCE_PER_LENGTH, "p"),
    "pattern": (tr("pattern"), FORCE_PER_LENGTH, "p"),
}


VERTICAL_KINDS = ("point", "uniform")


FORCE_KINDS = (*VERTICAL_KINDS, "horizontal-point", "horizontal-uniform")


IMPOSED_KINDS = ("temperature", "settlement", "misfit")  # they strain a structure, and are no forces
_EVERYWHERE = ("self-weight", "temperature", *MOVING_KINDS)
SIDE = Choice(
    "side",
    tr("Side"),
    {"left": tr("left"), "right": tr("right")},
    remark=tr("of the highest point, where a horizontal load acts; left unless given"),
)


def loads_block(kinds: Sequence[str], *further: Field, most_rows: int = 200, varying: bool = False) -> InputBlock:
    """With the kinds that every structure takes. With `varying`, a distributed load may have an `end_value`."""
    kinds = (*kinds, *_EVERYWHERE)
    dimension = DependsOn("kind", {kind: KINDS[kind][1] for kind in kinds}, by_weight=("self-weight",))
    sideways = "horizontal-point" in kinds
    columns = (
        Choice("kind", tr("Kind"), {kind: KINDS[kind][0] for kind in kinds}, required=True),
        Number(
            "value",
            tr("Value"),
            dimension=dimension,
            required=True,
            remark=tr("positive downward, to the right or anticlockwise") if sideways else tr("downward is positive"),
        ),
        Number(
            "position",
            tr("Position"),
            "",
            LENGTH,
            remark=tr("$x$; $y$ for a horizontal load; for an axle, its distance behind the first"),
        ),
        Number(
            "end", tr("End"), "", LENGTH, remark=tr("of a uniform load, which covers the whole length unless given")
        ),
    )
    end_value = Number(
        "end_value", tr("Value at the end"), dimension=dimension, remark=tr("of a load that varies linearly")
    )
    return InputBlock(
        "loads", tr("Loads"), (LOAD_CASE, *columns, *[end_value] * varying, *further), most_rows=most_rows
    )
