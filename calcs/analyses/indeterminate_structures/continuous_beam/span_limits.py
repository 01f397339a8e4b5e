"""A deflection limit such as span/360, taken span by span."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.sheet.blocks import Column, Row, abridge
from calcs.sheet.dimensions import DISPLACEMENT, PERCENT
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, Quantity, in_symbols, tr


def check_each_span(sheet: Sheet, limits: Sequence[Expr], deflections: Sequence[float], combination: str = "") -> None:
    """The span that governs need not be the one that deflects most. Spans are numbered from the left."""
    shares = [deflection / limit.value for deflection, limit in zip(deflections, limits, strict=True)]
    worst = shares.index(max(shares))

    def row(span: int) -> Row:
        limit = limits[span]
        return [span + 1, deflections[span], in_symbols(limit), limit.value, Quantity(shares[span], PERCENT, 3)]

    columns = [
        Column(tr("No."), right=True),
        Column(Math(r"\abs{δ}_{max}"), DISPLACEMENT),
        Column(tr("Formula")),
        Column(tr("Deflection limit"), DISPLACEMENT),
        Column(tr("Utilisation"), right=True),
    ]
    sheet.table(tr("Each span against its own limit"), columns, lambda: abridge(len(limits), row, [worst]))
    deflection = Variable(f"δ_{{{worst + 1}}}", deflections[worst], DISPLACEMENT)
    label = tr("Deflection of span {number}", number=worst + 1)
    sheet.check("deflection_limit", label, deflection <= limits[worst], combination=combination)
