"""What a claim is about and where it is printed, in a reader's words."""

from __future__ import annotations

import re

from calcs.auditing.findings import Finding
from calcs.sheet.text import Content, Math, join, tr

_SUBSCRIPTED = re.compile(r"([A-Za-zΑ-ω])_([A-Za-z0-9]+)")


def symbol_text(finding: Finding) -> Content:
    """The shortest name for its result."""
    assert finding.outcome.sheet is not None
    output = finding.outcome.sheet.outputs[finding.result]
    return Math(output.symbol) if output.symbol and not finding.claim.position else quantity_text(finding)


def quantity_text(finding: Finding, with_item: bool = True) -> Content:
    """Its description and symbol, and which item it is of a list."""
    assert finding.outcome.sheet is not None
    sheet = finding.outcome.sheet
    output = sheet.outputs[finding.result]
    checks = [check.label for check in sheet.checks if check.name == finding.result]
    is_check = checks and isinstance(finding.computed, bool)
    description = checks[0] if is_check else output.description
    if isinstance(description, str):
        description = commentary_text(description, finding)
    is_ours = finding.is_shipped and sheet.own_symbols and description  # a name that the source does not have
    symbol = Math(output.symbol) if output.symbol and not (is_check or is_ours) else ""
    name: Content = description or symbol or finding.result
    if description and symbol:
        name = tr("{description}, {symbol}", description=description, symbol=symbol)
    items = sheet.results[finding.result].value
    if finding.is_shipped or not (with_item and finding.claim.position and isinstance(items, list)):
        return name  # in the sources, its place says which item it is
    item, *part = finding.claim.position
    name = join(name, ", ", Math("xy"[part[0]])) if part and part[0] < 2 else name
    return tr("{name} (item {item} of {count})", name=name, item=item + 1, count=len(items))


def place_text(finding: Finding) -> Content:
    return commentary_text(finding.source, finding) or tr("cell {cell}", cell=finding.claim.cell.address)


def commentary_text(text: str, finding: Finding) -> Content:
    """A user's words print as typed. In our own, on the sources, M_0 is a symbol with its subscript."""
    pieces = _SUBSCRIPTED.split(text) if finding.is_shipped else [text]
    if len(pieces) == 1:
        return text
    words: list[Content] = [*pieces[::3]]
    symbols: list[Content] = [
        Math(f"{letter}_{{{below}}}") for letter, below in zip(pieces[1::3], pieces[2::3], strict=True)
    ]
    return join(*(piece for pair in zip(words, symbols, strict=False) for piece in pair), words[-1])
