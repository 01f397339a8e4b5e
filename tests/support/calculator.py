"""A checker with a calculator: evaluates printed notation, knowing nothing of the tree that it came from."""

import ast
import math
import re

from calcs.composing.equations import check_workings, fact_workings, step_working, verification_workings
from calcs.sheet.blocks import Check, Grounds, Step, Verification, written_out
from calcs.sheet.expression import Comparison
from calcs.typesetting.notation import Fenced, Fraction, Group, Name, Operator, Radical, Run, Scripts, Space, parse

FUNCTIONS = {
    **{name: getattr(math, name) for name in "sin cos tan asin acos atan atan2 sinh cosh tanh exp".split()},  # noqa: SIM905
    **{name: getattr(math, name) for name in ("asinh", "acosh", "atanh")},
    "cot": lambda angle: 1 / math.tan(angle),
    "sec": lambda angle: 1 / math.cos(angle),
    "ln": math.log,
    "log": math.log10,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "ceil": lambda value, step=1: step * math.ceil(round(value / step, 10)),
    "floor": lambda value, step=1: step * math.floor(round(value / step, 10)),
    "round": lambda value, step=1: math.copysign(step * math.floor(round(abs(value) / step, 10) + 0.5), value),
}
RESULT = re.compile(r"(−?[\d\u00a0]*\d(?:\.(\d+))?)(?:\\times10\^\{(−?\d+)\})?")


def calculate(markup):
    return _evaluate(_python(parse(markup)))


def _evaluate(code):
    return eval(code, {"__builtins__": {}, "abs": abs, **FUNCTIONS})


def _size_of_terms(node):
    """What a line that comes to zero would come to if its terms did not cancel."""
    match node:
        case ast.UnaryOp(operand=operand):
            return _size_of_terms(operand)
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            return max(_size_of_terms(left), _size_of_terms(right))
        case ast.BinOp(left, ast.Mult(), right):
            return _size_of_terms(left) * _size_of_terms(right)
        case ast.BinOp(left, ast.Div(), right):
            return _size_of_terms(left) / abs(_evaluate(ast.unparse(right)))
        case ast.Call(ast.Name("sin" | "cos")):
            return 1.0
    return abs(_evaluate(ast.unparse(node)))


def _python(nodes):
    text, nodes = "", list(nodes)
    while nodes:
        node = nodes.pop(0)
        name = node.base if isinstance(node, Scripts) else node
        if isinstance(name, Name):
            call = f"{name.text}({_python(nodes.pop(0).body)})"
            text += f"({call}**({_python(node.sup)}))" if isinstance(node, Scripts) and node.sup else call
        else:
            text += _one(node)
    return text


def _one(node):
    match node:
        case Run(text) | Operator(text):
            signs = {"−": "-", "×": "*", "π": repr(math.pi), "°": f"*{math.pi / 180!r}", "+": "+", ",": ","}
            return signs.get(text) or repr(float(text.replace("\u00a0", "")))
        case Space():
            return ""
        case Group(body) | Fenced("(" | "[", body, _):
            return f"({_python(body)})"
        case Fenced("|", body, _):
            return f"abs({_python(body)})"
        case Fraction(above, below):
            return f"(({_python(above)})/({_python(below)}))"
        case Radical(body, "3"):
            return f"(lambda v: abs(v)**(1/3) * (1 if v > 0 else -1))({_python(body)})"
        case Radical(body, ""):
            return f"(({_python(body)})**0.5)"
        case Scripts(base, (), sup):
            return f"{_one(base)}**({_python(sup)})"
    raise AssertionError(f"a calculator has no key for {node}")


def workings(sheet, system):
    for block in written_out(sheet.blocks):
        if isinstance(block, Step):
            yield step_working(block, system)
        elif isinstance(block, Check) and block.comparison is not None:
            yield from check_workings(block, system)
        elif isinstance(block, Grounds):
            for fact in block.facts:
                if isinstance(fact, Comparison):
                    sides = fact_workings(fact, system)
                    assert_holds(sides, fact.relation)
                    yield from sides
        elif isinstance(block, Verification):
            yield from verification_workings(block, system)


def assert_holds(sides, relation):
    """A printed condition is true of the printed numbers."""
    left, right = (_printed(RESULT.match(side.quoted or side.result)) for side in sides)
    truth = {"≤": left <= right, "≥": left >= right, "<": left < right, ">": left > right, "=": left == right}
    assert truth.get(relation, left != right), f"{sides[0].markup} {relation} {sides[1].markup}"


def _printed(match):
    return float(f"{match[1]}e{match[3] or 0}".replace("−", "-").replace("\u00a0", ""))


def assert_follows(working):
    """The printed numbers give the printed result, to one unit in its last digit."""
    match = RESULT.match(working.result)
    power = int((match[3] or "0").replace("−", "-"))
    printed = _printed(match)
    got = calculate(working.numbers)
    if working.result.endswith("°"):
        got = math.degrees(got)
    if working.result.endswith("%}"):
        got *= 100
    if printed:
        figures = len(re.sub(r"\D", "", match[1]).lstrip("0"))
        # An exact value such as 25 prints short, and must still hold to four figures; a percentage to two.
        least = 2 if working.result.endswith("%}") else 4
        allowed = 1.001 * 10.0 ** (power - len(match[2] or "") - max(0, least - figures))
    else:
        allowed = 2e-4 * _size_of_terms(ast.parse(_python(parse(working.numbers)), mode="eval").body) + 1e-12
    assert abs(got - printed) <= allowed, f"{working.markup} gives {got}"


def assert_sheet_follows(outcome):
    """Every substituted line, in every system of units. Returns how many there were."""
    count = 0
    for system in {outcome.system(units) for units in ("input", "si", "mks", "us")}:
        for working in workings(outcome.sheet, system):
            if working.numbers:
                assert_follows(working)
                count += 1
    return count
