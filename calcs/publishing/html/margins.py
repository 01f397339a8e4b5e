"""Top and bottom margins deep enough for the title block and the foot, however long the names in them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from calcs.composing.options import Page
from calcs.typesetting.boxes import lay_out
from calcs.typesetting.notation import Run

_TYPE_SIZE = 8.0
_MASTHEAD_SIZE = 10.5
_LINE = 4.3  # mm; Japanese type needs more than the 3.6 of Roman


class Margins(NamedTuple):
    """In millimetres."""

    top: float
    bottom: float


def page_margins(project: Mapping[str, str], name: str, file: str, page: Page) -> Margins:
    def lines(share: float, *texts: str) -> int:
        """In a cell that takes this share of the width, allowing for its label and for ragged lines."""
        width = lay_out((Run(" ".join(texts)),), _TYPE_SIZE).width
        return math.ceil((1.2 * width + 5 * _TYPE_SIZE) / (share * page.text_width - _TYPE_SIZE))

    signatures = max(lines(0.165, project[signer]) for signer in ("prepared_by", "checked_by", "approved_by"))
    reference = (project["job"], name, project["revision"])
    if particulars := [project[key] for key in ("client", "company", "date") if project[key]]:
        head = lines(0.75, project["project"], *particulars) + max(lines(0.45, *reference), signatures)
    else:
        head = max(lines(0.25, project["project"]), lines(0.25, *reference), signatures)
    own = lay_out((Run(project.get("masthead", "")),), _MASTHEAD_SIZE)
    head += int(1.2 * own.width / page.text_width)
    foot = max(lines(0.4, name, project["revision"]), lines(0.4, file))
    return Margins(
        round((31.5 if particulars else 29) + _LINE * max(0, head - 2), 1), round(18 + _LINE * (foot - 1), 1)
    )
