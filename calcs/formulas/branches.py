"""The dimension of a branch that is not worked: it must suit the one that is, and a bare 0 takes it on."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from calcs.declaring.links import read_reference
from calcs.formulas.symbols import symbol_key
from calcs.formulas.syntax import TABLE_FUNCTIONS, Node
from calcs.formulas.vetting import table_column
from calcs.sheet.dimensions import ANGLE, NUMBER, Dimension
from calcs.sheet.expression import Expr

if TYPE_CHECKING:
    from calcs.formulas.evaluation import Scope

_KEEP_DIMENSION = ("abs", "min", "max", "sum", "ceil", "floor", "round")
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}


def branches_of(choice: Node) -> list[Node]:
    return [*choice.operands[1::2], choice.operands[-1]]


def dimension_of(node: Node, scope: Scope) -> Dimension | None:
    """None where it cannot be told without working the formula, and for a bare 0."""
    match node.kind:
        case "number":
            return NUMBER if float(node.text) else None
        case "angle":
            return ANGLE
        case "quantity":
            return scope.unit_of(node).dimension
        case "name":
            known = scope.known.get(symbol_key(node.text))
            return known.dimension if isinstance(known, Expr) else NUMBER if symbol_key(node.text) == "π" else None
        case "reference":
            reference = read_reference(node.text)
            return scope.links[reference].dimension if reference and reference in scope.links else None
        case "negative" | "sum":
            return _first(node.operands, scope)
        case "product":
            return _of_product(node, scope)
        case "power":
            base = dimension_of(node.operands[0], scope)
            if base is None or base.is_number:
                return base and NUMBER
            return base.power(float(node.operands[1].text)) if node.operands[1].kind == "number" else None
        case "call":
            return _of_call(node, scope)
    return None


def _first(nodes: Sequence[Node], scope: Scope) -> Dimension | None:
    return next((found for node in nodes if (found := dimension_of(node, scope)) is not None), None)


def _of_product(node: Node, scope: Scope) -> Dimension | None:
    product = NUMBER
    for sign, operand in zip("*" + node.text, node.operands, strict=True):
        if (factor := dimension_of(operand, scope)) is None:
            return None
        product = product.times(factor) if sign == "*" else product.per(factor)
    return product


def _of_call(node: Node, scope: Scope) -> Dimension | None:
    name = node.text.lower()
    if name == "if":
        return _first(branches_of(node), scope)
    if name in TABLE_FUNCTIONS:
        table, column = table_column(node.operands[0], scope.tables)
        cells = (row.cells.get(column) for row in table.rows)
        return next((cell.number.dimension for cell in cells if cell and cell.number), None)
    if name in _KEEP_DIMENSION:
        return _first(node.operands, scope)
    if name in _ROOTS:
        under = dimension_of(node.operands[0], scope)
        return under and under.power(_ROOTS[name])
    return NUMBER
