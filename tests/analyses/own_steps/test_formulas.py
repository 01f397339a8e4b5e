import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import calcs
from calcs.composing.options import Options
from calcs.formulas.symbols import symbol_of
from calcs.reading.sources import read_content
from calcs.solving.running import solve_case
from calcs.typesetting.inline import to_plain
from calcs.typesetting.notation import parse
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import refusal, solve_text, solved
from tests.support.pages import sheet_html

DATA = [
    {"name": "l", "value": 6, "unit": "m"},
    {"name": "P", "value": 40, "unit": "kN"},
    {"name": "theta", "value": 30, "unit": "deg"},
    {"name": "n", "value": 3},
]
QUICK = settings(max_examples=300, derandomize=True, deadline=None, database=None)


def case(*steps):
    return {"analysis": "formulas", "steps": [*DATA, *steps]}


def formula(text, unit=None):
    return case({"name": "y", "formula": text, "unit": unit})


def test_a_beam_check_in_mixed_units():
    (outcome,) = solve_text(
        "name,value,unit\nanalysis,formulas,\n\n[steps]\nname,value,unit,formula,note\n"
        "w,12,kN/m,,Floor load\nl,6000 mm,,,Span\nW,481,cm^3,,\nsigma_a,1000,kg/cm2,,\n"
        "M,,kN*m,w*l^2/8,\nsigma,,MPa,M/W,\nbending,,,σ <= sigma_a,\n"
    )
    assert outcome.results["M"] == pytest.approx(54e3)
    assert outcome.results["sigma"] == pytest.approx(54e3 / 481e-6)
    assert (outcome.results["w"], outcome.results["bending"], outcome.status) == (12e3, False, "failed")
    assert outcome.to_json()["checks"][0]["utilisation"] == pytest.approx(54e3 / 481e-6 / 98.0665e6)
    assert outcome.to_json()["results"]["M"]["unit"] == "N*m"


def test_a_unit_in_the_header_serves_the_values():
    (outcome,) = solve_text("name,value\nanalysis,formulas\n[steps]\nname,value [kN]\nP,40\nQ,2 N\n")
    assert outcome.results == {"P": 40e3, "Q": 2}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2^-1", 0.5),
        ("(-2)^2", 4),
        ("8/4/2", 1),
        ("8/4*2", 4),
        ("1-2-3", -4),
        ("1-(2-3)", 2),
        ("2*-n", -6),
        ("--n", 3),
        ("=P×l²÷2", 720e3),
        ("ｌ＊２", 12),
        ("n**2 + 5%", 9.05),
        ("1.e2 + .5E+1", 105),
        ("P*sin(theta)", 20e3),
        ("cos(60 deg) + tan(45°)", 1.5),
        ("l*θ", math.pi),
        ("SQRT(l^2 + (4*l/3)^2)", 10),
        ("cbrt(l^3) + (l^3)^(1/3)", 12),
        ("atan2(l, -l)", 0.75 * math.pi),
        ("asin(1) + acos(1) + atan(1)", 0.75 * math.pi),
        ("cosh(n)^2 - sinh(n)^2 + atanh(tanh(1))", 2),
        ("ln(exp(n)) + log10(1000) + log(100)", 8),
        ("max(P, 0, -P) + min(P; P/2) + abs(-P)", 100e3),
        ("pi + PI() + π", 3 * math.pi),
    ],
)
def test_a_formula_has_the_value_that_mathematics_gives_it(text, value):
    outcome = solved(formula(text))
    assert outcome.results["y"] == pytest.approx(value, rel=1e-12)
    assert outcome.warnings == []
    assert_sheet_follows(outcome)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("l + P", "cannot add or subtract a length and a force"),
        ("l <= P", "cannot compare"),
        ("sin(l)", "needs a plain number or an angle"),
        ("2^l", "exponent must be a plain number"),
        ("P/(l - l)", "division by zero"),
        ("tan(90 deg)", "division by zero"),
        ("sqrt(-n)", "outside its range"),
        ("(-8)^0.5", "outside its range"),
        ("p*l", "letter case counts: did you mean 'P'"),
        ("y + 1", "before it is defined"),
        ("9^9^9^9", "overflow"),
        ("exp(1000)", "overflow"),
        ("1e999", "overflow"),
        ("(l/6)^1e300", "overflow"),
        pytest.param("1+" * 5000 + "1", "too long", id="long"),
        pytest.param("(" * 500 + "1" + ")" * 500, "too deep", id="brackets"),
        pytest.param("-" * 1500 + "1", "too deep", id="signs"),
        pytest.param("1^" * 900 + "1", "too deep", id="powers"),
        pytest.param("1/" * 900 + "1", "too deep", id="divisions"),
        ("0,5*l", "decimal point"),
        ("max(0,5; n)", "decimal point"),
        ("2 l", "write * between factors"),
        ("2l", "write * between factors"),
        ("P(l)", "write P*(...)"),
        ("sqrt(1, 2)", "takes 1 value"),
        ("(l", "ends where ) should follow"),
        ("y = l", "right-hand side alone"),
        ("__import__('os').getcwd()", "has '"),
        ("l.__class__", "a formula holds only"),
        ("B9.moment", "there is no case 'B9'"),
    ],
)
def test_a_faulty_formula_is_refused_at_its_cell(text, words):
    message = refusal(formula(text))
    assert words in message
    assert "(y)" in message


@pytest.mark.parametrize(
    ("row", "cell", "words"),
    [
        ("M,,kN,l*l", "C6", "gives an area, but kN is a force"),
        ("M,1,m,l*2", "B6", "both a value and a formula"),
        ("M,,m,", "A6", "neither a value nor a formula"),
        ("l,2,m,", "A6", "defined twice"),
        ("pi,3,,", "A6", "is the constant"),
        ("my load,3,,", "A6", "a name is a letter"),
        (",3,,", "B6", "has no name"),
        ("M,l*2,,", "B6", "goes in the formula column"),
        ("M,3,parsec,", "C6", "unknown unit"),
        ("M,nan,,", "B6", "must be a number"),
        ("M,1e400,,", "B6", "overflow"),
    ],
)
def test_a_faulty_row_is_refused_once(row, cell, words):
    head = "name,value\nanalysis,formulas\n[steps]\nname,value,unit,formula\n"
    (outcome,) = solve_text(f"{head}l,6,m,\n{row}\nz,,,l*2\n")
    (error,) = outcome.errors
    assert f"cell {cell}" in error
    assert words in error


def test_every_fault_is_reported_but_not_its_consequences():
    steps = [{"name": "a", "formula": "l+P"}, {"name": "b", "formula": "2*a"}, {"name": "c", "formula": "1/0"}]
    (outcome,) = calcs.solve(case(*steps))
    assert [error.partition("(")[2][0] for error in outcome.errors] == ["a", "c"]


def test_a_chain_of_comparisons_is_two_checks():
    outcome = solved(formula("l/2 <= l < l"))
    assert [check.passed for check in outcome.sheet.checks] == [True, False]
    assert outcome.results["y"] is False


def test_an_angle_without_its_unit_gets_a_warning():
    assert "taken in radians" in solved(formula("sin(30)")).warnings[0]


def test_the_independent_check_catches_figures_lost_to_rounding():
    outcome = solved(formula("(1 + 1e-13) - 1"))
    assert not outcome.sheet.verifications[0].passed
    assert "independent check is not met" in outcome.warnings[0]


@pytest.mark.parametrize(
    ("name", "printed"),
    [("sigma_a", "σ_a"), ("Delta_l", "Δ_l"), ("M1", "M_1"), ("M_y_Rd", "M_y,Rd"), ("I'", "I′"), ("dead_load",) * 2],
)
def test_names_print_as_symbols(name, printed):
    assert to_plain(parse(symbol_of(name))) == printed


def test_two_names_never_share_a_symbol():
    outcome = solved(case({"name": "M1", "value": 1}, {"name": "M_1", "value": 2}))
    assert outcome.sheet.outputs["M1"].symbol != outcome.sheet.outputs["M_1"].symbol


def test_notes_and_headings_print_as_typed():
    steps = [{"heading": "Loads <b>"}, {"note": "**$x$** {y}"}, {"name": "荷重", "formula": "2*P", "note": "<i>"}]
    page = sheet_html(solved(case(*steps)), Options())
    assert all(text in page for text in ("Loads &lt;b&gt;", "**$x$** {y}", "&lt;i&gt;:", "荷重"))


PIECES = [
    *"+-*/^()<>=,.[]{}'\"\\_%°$ ",
    *["l", "P", "n", "theta", "pi", "0", "1", "2.5", "1e308", "1e-320", "sqrt(", "ln(", "max(", "tan(", "acosh("],
    *["if(", "ceil(", " and ", "not ", "<>", " mm", "[kN]", "require(", "lookup(", "given(", "not_checked("],
    *["<=", "deg", "²", "B1.x", "lambda", "__import__", "\x00", "\u202e", "٣"],
]


@QUICK
@given(st.text(max_size=40) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
@pytest.mark.slow
def test_any_text_gives_a_sheet_or_an_error_that_names_its_cell(text):
    (outcome,) = calcs.solve(formula(text))
    assert all("cell " in error and "calcsheet failed" not in error for error in outcome.errors)
    assert outcome.errors or "<article>" in sheet_html(outcome, Options())


def combined(parts):
    def apply(sign, left, right):
        values = {"+": left[1] + right[1], "-": left[1] - right[1], "*": left[1] * right[1]}
        if sign == "/" and abs(right[1]) > 1e-3:
            return f"({left[0]})/({right[0]})", left[1] / right[1]
        sign = "*" if sign == "/" else sign
        return f"({left[0]}){sign}({right[0]})", values[sign]

    return st.one_of(
        st.builds(apply, st.sampled_from("+-*/"), parts, parts),
        parts.map(lambda part: (f"-({part[0]})^2", -(part[1] ** 2))),
        parts.map(lambda part: (f"sqrt(1 + abs({part[0]}))", math.sqrt(1 + abs(part[1])))),
        parts.map(lambda part: (f"tanh({part[0]})", math.tanh(part[1]))),
    )


@pytest.mark.slow
@QUICK
@given(st.recursive(st.sampled_from([("n", 3.0), ("1.7", 1.7), ("theta", math.pi / 6)]), combined, max_leaves=6))
def test_a_random_formula_has_the_value_that_was_built_beside_it(built):
    text, value = built
    assert solved(formula(text)).results["y"] == pytest.approx(value, rel=1e-9, abs=1e-9)


def test_a_broken_link_does_not_hide_the_faults_of_other_steps():
    rows = {"a": "Q.x", "b": "2*a", "c": "1/0", "d": "zz"}
    case = {"analysis": "formulas", "steps": [{"name": name, "formula": text} for name, text in rows.items()]}
    (outcome,) = calcs.solve(case)
    assert [error.split("(")[1][0] for error in outcome.errors] == ["a", "c", "d"]


def own_steps(*rows, delimiter=","):
    top = ["name,value,unit", "analysis,formulas,", "", "[steps]", "name,value,unit,formula,note"]
    text = "\n".join([*(line.replace(",", delimiter) for line in top), *rows])
    (case,) = read_content("own.csv", text.encode())
    return solve_case(case)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("K,,,tan(45 - phi/2)^2", "has 45 with no unit"),
        ("steep,,,phi <= 45", "has 45 with no unit"),
        ("psi,,deg,30", "has 30 with no unit"),
        ("s,,,sin(phi*pi/180)", "by pi/180"),
        ("s,,,sin(PI()/180*phi)", "by pi/180"),
        ("psi,,deg,atan(0.5)*180/pi", "by 180/pi"),
    ],
)
def test_degrees_are_never_taken_for_radians(row, words):
    (error,) = own_steps("phi,30,deg", row).errors
    assert "cell D7" in error and words in error


@pytest.mark.parametrize(
    ("formula", "value"),
    [("tan(45 deg - phi/2)^2", 1 / 3), ("tan(pi/4 - phi/2)^2", 1 / 3), ("sin(n*pi/180)", 0.5), ("phi*180/pi + 10", 40)],
)
def test_sound_ways_with_degrees_stand(formula, value):
    assert own_steps("phi,30,deg", "n,30", f"K,,,{formula}").results["K"] == pytest.approx(value)


def test_an_angle_converted_to_degrees_is_a_plain_number():
    result = own_steps("n,,,atan(1)*180/pi").to_json()["results"]["n"]
    assert result == {"value": pytest.approx(45), "unit": ""}


def test_a_decimal_comma_in_a_formula_is_never_taken_for_a_separator():
    assert "may be the end of a*1,5" in own_steps("a,2,m", "b,,m,a*1,5").errors[0]
    assert "'1,5' could be one number" in own_steps("k;0,3", "b;;;max(k*1,5)", delimiter=";").errors[0]
    assert own_steps("k;0,3", "b;;;max(k*1, 5)", delimiter=";").results["b"] == 5
    assert own_steps("k,0.3", 'b,,,"max(k*1,5)"').results["b"] == 5


@pytest.mark.parametrize(("check", "count"), [("M <= M_a", 1), ("M/4 <= M_a", 0), ("-3*M_a <= M_a", 0)])
def test_a_check_that_is_met_only_by_its_sign_draws_a_warning(check, count):
    outcome = own_steps("M,-300,kNm", "M_a,100,kNm", f"bending,,,{check}")
    assert (outcome.status, len(outcome.warnings)) == ("ok", count)


@pytest.mark.parametrize("note", ["", "Span"])
def test_the_data_have_a_column_of_descriptions_only_if_there_are_any(note):
    html = sheet_html(own_steps(f"l,6,m,,{note}", "a,,m,l/2"), Options())
    assert ("Quantity" in html) == bool(note)
