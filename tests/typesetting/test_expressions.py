import operator
import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from calcs.composing.equations import working_of
from calcs.sheet.dimensions import ANGLE, INERTIA, LENGTH, NUMBER
from calcs.sheet.expression import Constant, FormulaError, Variable
from calcs.sheet.functions import absolute, cos, degrees, sin, sqrt, tanh, total
from calcs.sheet.systems import SYSTEMS
from calcs.typesetting import numbers
from calcs.typesetting.boxes import lay_out
from calcs.typesetting.expressions import substituted, symbolic
from calcs.typesetting.inline import to_plain
from calcs.typesetting.line_breaking import break_lines
from calcs.typesetting.notation import parse
from tests.support.calculator import assert_follows, calculate

KN_M = SYSTEMS[0]
a, b, c = Variable("a", -3.0), Variable("b", 2.0), Variable("c", 5.0)


def plain(markup):
    return to_plain(parse(markup))


@pytest.mark.parametrize(
    ("formula", "symbols", "figures"),
    [
        ((a + b) / 2, "(a + b)/2", "((−3) + 2)/2"),
        (a - (b - c), "a − (b − c)", "(−3) − (2 − 5)"),
        (c * (a**2 + b), "c(a² + b)", "5 × ((−3)² + 2)"),
        (a**2, "a²", "(−3)²"),
        (-(a**2), "−a²", "−(−3)²"),
        ((b**c) ** 2, "(b^(c))²", "(2⁵)²"),
        (sin(b) * c, "sin b · c", "sin(2) × 5"),
        (b * -c, "b(−c)", "2 × (−5)"),
    ],
)
def test_brackets(formula, symbols, figures):
    assert plain(symbolic(formula)) == symbols
    assert plain(substituted(formula, NUMBER, KN_M)) == figures


def applied(function, *operands):
    try:
        return function(*operands)
    except FormulaError:
        return operands[0]


sizes = st.floats(1e-6, 1e8) | st.floats(-1e8, -1e-6) | st.integers(-9, 9)
leaves = sizes.map(lambda value: Variable("v", value)) | st.integers(-4, 9).map(Constant)
unary = [operator.neg, absolute, sqrt, tanh, lambda x: x**2, lambda x: x**-1, lambda x: 2 ** tanh(x)]
binary = [operator.add, operator.sub, operator.mul, operator.truediv, lambda x, y: total([x, y])]
trees = st.recursive(
    leaves,
    lambda tree: (
        st.builds(applied, st.sampled_from(unary), tree) | st.builds(applied, st.sampled_from(binary), tree, tree)
    ),
    max_leaves=10,
)


@pytest.mark.slow
@settings(max_examples=500)
@given(trees)
def test_any_printed_line_gives_its_printed_result(tree):
    working = working_of(tree, NUMBER, KN_M)
    assume(working.numbers and tree.value)
    assert_follows(working)


def test_a_difference_that_cancels_carries_more_digits():
    difference = Variable("x", 1000.123456789) - Variable("y", 1000.1)
    assert plain(substituted(difference, NUMBER, KN_M)) == "1000.12346 − 1000.1"


def test_an_angle_is_in_degrees_inside_a_cosine_and_in_radians_on_an_arc():
    angle, radius = Variable("θ", degrees(30).value, ANGLE), Variable("r", 2.0, LENGTH)
    assert plain(substituted(radius * cos(angle), LENGTH, KN_M)) == "2 × cos(30°)"
    assert plain(substituted(radius * angle, LENGTH, KN_M)) == "2 × 0.5236"


def test_a_small_inertia_keeps_its_figures():
    assert plain(working_of(Variable("I", 7.12e-5, INERTIA), INERTIA, KN_M).result) == "7.12×10⁻⁵ m⁴"


@pytest.mark.parametrize(
    ("value", "printed"),
    [
        (-0.0, "0"),
        (2100000.0, "2 100 000"),
        (1.5931e-6, "1.593×10⁻⁶"),
        (-417.507, "−417.5"),
        (9.99996, "10.00"),
        (6318006.3, "6.318×10⁶"),
    ],
)
def test_number_formats(value, printed):
    assert plain(numbers.number(value)) == printed


def test_typed_survey_coordinates_keep_every_digit():
    assert [plain(text) for text in numbers.column([1000012.345, 1000000.0], 5, as_typed=True)[1]] == [
        "1 000 012.345",
        "1 000 000.000",
    ]


def test_a_column_shares_its_decimals_and_loses_neither_small_values_nor_zeros():
    power, texts = numbers.column([1204.6712, -1e-14, 3.14159, -0.00012345], 4)
    assert (power, [plain(text) for text in texts]) == (0, ["1204.67", "0", "3.14", "−1.2×10⁻⁴"])


@given(st.floats(-1e30, 1e30).filter(lambda value: abs(value) > 1e-30))
def test_a_printed_number_reads_back_to_four_figures(value):
    assert calculate(numbers.number(value)) == pytest.approx(value, rel=5.01e-4, abs=0)


def test_a_sum_of_25_terms_breaks_at_its_signs_at_full_size():
    nodes = parse("R = " + substituted(total(Variable("P", 1234.5 + i) for i in range(25)), NUMBER, KN_M))
    lines = break_lines(nodes, 10, 300)
    assert len(lines) > 2
    assert all(line.indent + line.box.width <= 300 for line in lines)
    assert {run.size for line in lines for run in line.box.glyphs} == {10}
    assert {line.box.glyphs[0].text for line in lines[1:]} == {"+"}
    printed = "".join(run.text for line in lines for run in line.box.glyphs)
    assert len(re.findall(r"12\d\d\.5", printed)) == 25


def test_brackets_and_radicals_grow_with_what_they_hold():
    inside = lay_out(parse(r"\frac{a}{\frac{b}{c}}"), 10)
    for markup in (r"(\frac{a}{\frac{b}{c}})", r"\sqrt{\frac{a}{\frac{b}{c}}}"):
        heights = [y for outline in lay_out(parse(markup), 10).outlines for _, y in outline]
        assert max(heights) >= inside.ascent
        assert min(heights) <= -inside.descent


def test_a_bracket_broken_across_lines_opens_as_tall_as_it_closes():
    lines = break_lines(parse("2(" + " + ".join(["1234.5"] * 20) + r" + \frac{1}{2})"), 10, 200)
    opening, closing = ([y for _, y in outline] for outline in (lines[0].box.outlines[0], lines[-1].box.outlines[-1]))
    assert (min(opening), max(opening)) == (min(closing), max(closing))
