"""Supports that must hold the structure down."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.mechanics.arrays import Array
from calcs.mechanics.frames.frame import Frame
from calcs.sheet.dimensions import FORCE
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, join, tr

_MOST_NAMED = 4


def warn_of_uplift(sheet: Sheet, frame: Frame, lowest: Array, combinations: Sequence[str] = ()) -> None:
    """`lowest` is the lowest reaction of each restraint, and `combinations` names the combination that gives it."""
    vertical = [index for index, restraint in enumerate(frame.restraints) if restraint.direction == "vertical"]
    pulling = sorted(
        (index for index in vertical if lowest[index] < 0), key=lambda index: round(float(lowest[index]), 3)
    )
    pulls: list[Content] = []
    for index in pulling[:_MOST_NAMED]:
        node = frame.node_names[frame.restraints[index].node]
        pull = tr("{force} at {node}", force=Quantity(-lowest[index], FORCE), node=node)
        if combinations:
            pull = tr("{label} in {combination}", label=pull, combination=combinations[index])
        pulls += ["; ", pull]
    if pulls:
        shown = join(*pulls[1:], "; …" * (len(pulling) > _MOST_NAMED))
        sheet.warn(tr("There is uplift: the supports must be anchored to pull down with {pulls}.", pulls=shown))
