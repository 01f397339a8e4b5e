"""Units, conditions, rounding and tables in a formula."""

import math
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.calculator import assert_sheet_follows
from tests.support.steps import printed, worked

DATA = ("l|6|m", "P|40|kN", "z|0|kN", "n|3", "ends|Fixed|text||||pinned; fixed")
TABLES = (
    "\n[table K]\nt [mm],f [MPa],kind\n16,275,thin\n40,265,thick\n63,,thick\n"
    "\n[table G]\ngrade,k,K\n8.8,1,2\n10.9,3,4\n"
)


def formula(text, unit=""):
    return worked(*DATA, f"y||{unit}|{text}", below=TABLES)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("16mm + 2 cm", 0.036),
        ("2 kN/m^2*l", 12e3),
        ("2 kN/m²*l", 12e3),
        ("3 N/mm2", 3e6),
        ("(20 mm)^2 + 5 mm^2", 405e-6),
        ("l/2 m", 3),
        ("-2 kNm + 1 [kN·m]", -1e3),
        ("2 kN*n", 6e3),
        ("0.5 deg*P", 40e3 * math.pi / 360),
        ("10 lbm*2 ft/s^2", 4.5359237 * 0.6096),
        ("if(z > 0, P/z, 7)", 7),
        ("if(z > 0, P*l/z, 0) + l", 6),
        ("2*if(z > 0, l, 0)/l + 1", 1),
        ("if(z <> 0 and P/z > 1, 1, 2)", 2),
        ("if(z = 0 or P/z > 1, 1, 2)", 1),
        ("if(not n > 5 and n > 5, 1, 2)", 2),
        ("if(n = 3 or n = 4 and n = 5, 1, 2)", 1),
        ("if(1 < n <= 2, 1, 2 < n <= 3, 2, 3)", 2),
        ('if(ends = "FIXED", 1, 2)', 1),
        ("if(given(l), 1, 2)", 1),
        ("ceil(0.1 m + 0.2 m, 100 mm)", 0.3),
        ("floor(3 ft, 1 in)", 0.9144),
        ("ceil(-2.5) + 10*floor(-2.5) + 100*round(-2.5)", -332),
        ("round(1.005 m, 10 mm)", 1.01),
        ("ceil(2.00001)", 3),
        ("round(43 deg, 5 deg)", math.pi / 4),
        ("sum(l, 2*l)", 18),
        ("lookup(K.f, 4 cm)", 265e6),
        ('lookup(G.k, "8.8") + 10*lookup(G.K, 10.9)', 41),
        ("interp(K.f, 22 mm)", 272.5e6),
        ("interp(K.f, 0.1 m - 0.084 m)", 275e6),
        ('if(lookup(K.kind, 16 mm) = "thin", 1, 2)', 1),
    ],
)
def test_a_formula_has_the_value_worked_by_hand(text, value):
    outcome = formula(text)
    assert (outcome.errors, outcome.warnings) == ([], [])
    assert outcome.results["y"] == pytest.approx(value, rel=1e-12)
    assert_sheet_follows(outcome)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("if(n > 0, l, P)", "one branch of if gives a length, and another a force"),
        ("if(n > 0, 1, zz)", "unknown name 'zz'"),
        ("if(n > 0, 1, lookup(K.g, l))", "table K has no column 'g'"),
        ("if(n, 1, 2)", "a value where a test belongs"),
        ("if(n > 0, 1)", "if takes each test with its value"),
        ("1 + (n > 0)", "a test where a value belongs"),
        ("if(and(n > 0, n < 5), 1, 2)", "between its tests"),
        ("2*ends", "text can only be compared or chosen"),
        ("if(ends = 1, 1, 2)", "compares text with a number"),
        ("ceil(30 deg)", "needs a step"),
        ("ceil(l, 0)", "greater than zero"),
        ("ceil(l, 1 kN)", "a length and a force"),
        ("2 [parsec]", "unknown unit"),
        ("2 m^n", "no number"),
        ("lookup(Q.f, l)", "there is no table 'Q'"),
        ("lookup(K.f, 20 mm)", "no row for 20 mm; its rows are 16 mm, 40 mm, 63 mm"),
        ("interp(K.f, 15.9 mm)", "outside"),
        ("interp(K.f, 50 mm)", "has no f for 63 mm"),
        ("interp(K.f, P)", "a force and a length"),
        ("1 + require(n > 0)", "a row of its own"),
        pytest.param("not " * 400 + "n > 0", "too deep", id="nots"),
        pytest.param("if(n>0," * 60 + "1" + ",2)" * 60, "too deep", id="ifs"),
    ],
)
def test_a_faulty_formula_is_refused_at_its_cell(text, words):
    (error,) = formula(text).errors
    assert "cell D11 (y)" in error and words in error


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("t [mm],f\n16,1\n1.6 cm,2", "is also the first value of row"),
        ("t [mm],f [MPa]\n16,1\n20,high", "must be a number"),
        ("t [mm],f\n16,1 m\n20,2 kN", "above it stands a length"),
        ("t [mm],f\n20,1\n16,2", "to rise"),
        ("t [mm],f\n,1\n16,2", "is empty"),
        ("16,1\n20,2", "header of symbols"),
    ],
)
def test_a_faulty_table_is_refused(table, words):
    assert words in worked("y|||interp(K.f, 18 mm)", below=f"[table K]\n{table}").errors[0]


def test_the_sheet_says_why():
    rows = [
        "t|19.7|mm",
        "f||MPa|if(t <= 16 mm, 275 MPa, t <= 40 mm, 265 MPa, 255 MPa)||Yield||T.7",
        "g||MPa|lookup(K.f, 40 mm)",
        "h||MPa|interp(K.f, t)",
        "k|1|||t < 10 mm|Thin plates",
        "k|2|||t >= 10 mm|Thick plates",
    ]
    outcome = worked(*rows, below=TABLES)
    text = printed(pickle.loads(pickle.dumps(outcome)))
    assert "Yield [T.7], since t = 19.7 mm > 16 mm, and t = 19.7 mm ≤ 40 mm:" in text
    assert "table K has f = 265 MPa at t = 40 mm" in text
    assert "f = 275 MPa at t = 16 mm and f = 265 MPa at t = 40 mm" in text
    assert "Thick plates, since t = 19.7 mm ≥ 10 mm:\nk = 2" in text
    assert "Thin" not in text and "255" not in text


def test_a_narrow_condition_prints_the_figures_that_decide_it():
    assert "16.00001 mm > 16 mm" in printed(worked("t|16.00001|mm", "k|||if(t <= 16 mm, 1, 2)"))


def test_rows_that_share_a_name():
    assert worked("n|3", "k|||1|n > 5", "k|||2|n > 6").results["k"] is None
    assert "only one row may give k" in worked("n|3", "k|||1|n > 1", "k|||2|n > 2").errors[0]
    assert "no row above that defines it is worked" in worked("n|3", "k|||1|n > 5", "y|||k").errors[0]
    assert "defined twice" in worked("n|3", "k|||1", "k|||2|n > 5").errors[0]


@pytest.mark.parametrize(
    ("test", "passed"),
    [("n < 5 and n < 2", [True, False]), ("n < 2 or n > 2", [True]), ("n = 4", [False]), ("not n > 2", [False])],
)
def test_any_test_is_a_design_check(test, passed):
    outcome = worked("n|3", f"ok|||{test}")
    assert [check.passed for check in outcome.sheet.checks] == passed
    assert outcome.results["ok"] is all(passed)


def test_a_requirement_that_fails_hides_what_follows_from_it():
    (error,) = worked("n|0", "|||require(n > 0)||At least one bolt", "y|||1/n").errors
    assert "At least one bolt" in error and "n = 0 ≤ 0" in error


@pytest.mark.parametrize(("n", "verdict"), [(3, "partly-checked"), (1, "met")])
def test_a_row_can_list_what_is_not_checked(n, verdict):
    outcome = worked(f"n|{n}", "ok|||n < 5", 'web|||not_checked("Check the web.")|n > 2|Shear buckling')
    assert outcome.verdict == verdict
    assert outcome.not_checked == [{"name": "web", "label": "Shear buckling", "reason": "Check the web."}] * (n > 2)


def test_words_that_became_part_of_the_language_are_still_names():
    rows = ("and|2", "or|3", "not|4", "if|5", "sum|6", "s|7", "g|8", "y|||not - and*or + if + sum + 2*s*g")
    assert worked(*rows).results["y"] == 121


def test_a_tonne_is_a_force_among_statics_and_a_mass_beside_time():
    assert worked("P|2|tonne", "M||kN*m|P*3 m").results["M"] == pytest.approx(6 * 9806.65)
    assert worked("P|2|tonne", "F||kN|P*3 m/s^2").results["F"] == pytest.approx(6000)
    assert worked("P|2|t", "Q|1|lb", form="kg_is,mass,").results == pytest.approx({"P": 2000, "Q": 0.45359237})


def test_only_what_is_typed_in_hertz_is_in_hertz():
    results = worked("f|2|Hz", "omega|||2*pi*f").to_json()["results"]
    assert (results["f"]["unit"], results["omega"]["unit"]) == ("Hz", "1/s")


def test_a_misspelt_choice_and_a_unit_that_is_also_a_symbol_draw_warnings():
    assert "none of its choices" in formula('if(ends = "fixd", 1, 2)').warnings[0]
    assert "write * between them" in worked("N|5|kN", "H||kN|0.5 N").warnings[0]


def _compared(left, sign, right):
    truth = {"<": left < right, "<=": left <= right, "=": left == right, "<>": left != right}[sign]
    return f"{left} ft {sign} {12 * right} in", truth


def _joined(tests):
    return st.one_of(
        st.builds(lambda a, b: (f"({a[0]}) and ({b[0]})", a[1] and b[1]), tests, tests),
        st.builds(lambda a, b: (f"{a[0]} or {b[0]}", a[1] or b[1]), tests, tests),
        tests.map(lambda a: (f"not ({a[0]})", not a[1])),
    )


FEET = st.integers(1, 3)
COMPARISONS = st.builds(_compared, FEET, st.sampled_from(["<", "<=", "=", "<>"]), FEET)


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(st.recursive(COMPARISONS, _joined, max_leaves=5))
@pytest.mark.slow
def test_a_random_test_has_the_truth_that_was_built_beside_it(built):
    text, truth = built
    outcome = worked(f"y|||if({text}, 1, 2)")
    assert outcome.results["y"] == (1 if truth else 2)
    assert_sheet_follows(outcome)


def _grown(parts):
    shapes = ["{}+{}", "{}*{}", "{}/{}", "({})^{}", "ceil({}, {})", "max({}, {})", "if({} < {}, l, 0)", "{} = {}"]
    shapes += ["if(n > 0, {}, {})", "interp(K.f, {})*{}", "lookup(K.kind, {}) <> {}", "{} and not {}", "sin({}-{})"]
    return st.builds(str.format, st.sampled_from(shapes), parts, parts)


ATOMS = ["l", "n", "z", "ends", '"a\\{"', "0", "1000", "9.81", "1e300", "16 mm", "-2 [kN/m]", "30 deg", "1 kg", "2 Hz"]


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.recursive(st.sampled_from(ATOMS), _grown, max_leaves=5))
@pytest.mark.slow
def test_any_formula_of_the_grammar_gives_a_sheet_or_an_error_at_its_cell(text):
    outcome = formula(text)
    assert all("cell D11" in error for error in outcome.errors)
    assert outcome.errors or printed(outcome)
