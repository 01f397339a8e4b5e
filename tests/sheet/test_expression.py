import math

import pytest

from calcs.sheet.dimensions import AREA, FORCE, LENGTH, STRESS
from calcs.sheet.expression import FormulaError, Variable
from calcs.sheet.functions import cos, degrees, exp, ln, sin, sqrt
from calcs.sheet.results import Output, plain_value
from calcs.sheet.sheet import Sheet
from calcs.sheet.systems import nearest_system
from calcs.sheet.units import parse_unit

P, l, n = Variable("P", 6.0, FORCE), Variable("l", 2.0, LENGTH), Variable("n", -3.0)


def test_a_formula_carries_its_dimension():
    assert (P / l**2).dimension == STRESS
    assert sqrt(Variable("A", 4.0, AREA)).dimension == LENGTH
    assert ((l ** (1 / 3)) ** 3).dimension == LENGTH


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        (lambda: P + l, "a force and a length"),
        (lambda: l >= P, "compare"),
        (lambda: sin(l), "plain number"),
        (lambda: 2**l, "exponent"),
        (lambda: P / (l - l), "division by zero"),
        (lambda: sqrt(n), "outside its range"),
        (lambda: ln(n), "outside its range"),
        (lambda: n**0.5, "outside its range"),
        (lambda: exp(n**8), "overflow"),
    ],
)
def test_a_formula_with_no_value_is_an_error(formula, words):
    with pytest.raises(FormulaError, match=words):
        formula()


def test_rounding_noise_is_zero():
    assert (Variable("a", 0.1) + 0.2 - 0.3).value == 0
    assert cos(degrees(90)).value == 0


def test_a_check_passes_on_its_limit_and_measures_both_ways():
    limit = Variable("l_a", 2.0 * (1 - 1e-15), LENGTH)
    assert (l <= limit).holds
    assert not (l < limit).holds
    assert (l <= 2 * l).utilisation == (2 * l >= l).utilisation == 0.5
    assert (l <= 0).utilisation is None


def test_a_result_must_have_its_declared_dimension():
    with pytest.raises(FormulaError, match="should be a force"):
        Sheet("", [Output("thrust", "", "H", FORCE)]).step("H", P * l, result="thrust")


def test_a_result_is_never_nan():
    with pytest.raises(FormulaError):
        plain_value([1.0, math.nan], "moment")


def test_a_residual_above_its_limit_is_a_warning():
    sheet = Sheet("")
    sheet.verify("near", l, l * 1.0000001)
    assert not sheet.warnings
    sheet.verify("far", l, l * 1.001)
    assert len(sheet.warnings) == 1


@pytest.mark.parametrize(
    ("typed", "asked", "chosen"),
    [
        ("kgf cm cm^4 kgf/cm^2", "input", ("kgf", "cm")),
        ("kN m GPa cm^4", "input", ("kN", "m")),
        ("N mm MPa", "input", ("N", "mm")),
        ("tf m kgf/cm^2", "input", ("tf", "m")),
        ("kip ft ksi in^4", "input", ("kip", "ft")),
        ("kN m GPa", "mks", ("tf", "m")),
        ("N mm MPa", "us", ("lbf", "in")),
    ],
)
def test_the_nearest_system_of_units(typed, asked, chosen):
    system = nearest_system(map(parse_unit, typed.split()), asked)
    assert (system.force, system.length) == chosen
