import json
import math

import openpyxl
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import calcs
from calcs.auditing.findings import audit_status
from calcs.auditing.wording import value_text
from tests.support.claims import findings

STEPS = [
    {"name": "w", "value": "12 kN/m"},
    {"name": "l", "value": "6 m"},
    {"name": "W", "value": "481 cm^3"},
    {"name": "M", "formula": "w*l^2/8"},
    {"name": "sigma", "formula": "M/W"},
    {"name": "R", "formula": "w*l/2"},
    {"name": "phi", "formula": "atan(1.368)"},
    {"name": "k", "formula": "0.35"},
    {"name": "bending", "formula": "M <= w*l^2"},
]
OWN = {"analysis": "formulas", "case": "L", "steps": STEPS}
BEAM = {
    "analysis": "restrained-beam",
    "case": "B",
    "ends": "hinged",
    "load_kind": "point",
    "load": "20 kgf",
    "span": "200 cm",
    "area": "1 cm2",
    "inertia": "0.0833 cm4",
    "elastic_modulus": "2100000 kgf/cm2",
}


def claiming(case, *claims):
    return case | {"claims": [{"result": c[0], "value": c[1]} | (c[2] if c[2:] else {}) for c in claims]}


def verdicts(*cases):
    return [(finding.verdict, finding.hint) for finding in findings(*cases)]


@pytest.mark.parametrize(
    ("result", "value", "verdict", "hint"),
    [
        ("sigma", "112 MPa", "agrees", None),  # 112.266
        ("sigma", "112.3 MPa", "agrees", None),
        ("sigma", "1.1e2 MPa", "agrees", None),
        ("sigma", "1145 kg/cm2", "agrees", None),
        ("sigma", "112.0 MPa", "close", None),
        ("sigma", "113.3 MPa", "close", None),
        ("sigma", "113.4 MPa", "differs", None),
        ("sigma", "-112.3 MPa", "differs", "sign"),
        ("sigma", "-112.0 MPa", "differs", None),  # near, but not the printed figures
        ("sigma", "117 MPa", "differs", None),  # any small error changes the last figure
        ("sigma", "1123 MPa", "differs", "power-of-ten"),
        ("sigma", "112.3 kPa", "differs", "power-of-ten"),
        ("sigma", "56.1 MPa", "differs", "factor-of-two"),
        ("sigma", "121.3 MPa", "differs", "transposed-digits"),
        ("sigma", "172.3 MPa", "differs", "one-digit"),
        ("sigma", "1145 MPa", "differs", "unit"),
        ("sigma", "16.28 MPa", "differs", "unit"),
        ("sigma", "0 MPa", "differs", None),
        ("phi", "53°50′", "agrees", None),  # 53.833°
        ("phi", "53°47'", "close", None),
        ("phi", "0.940 deg", "differs", "unit"),
        ("k", "0.3", "agrees", None),
        ("k", "0.4", "agrees", None),
        ("k", "35 %", "agrees", None),
        ("k", "7/20", "agrees", None),
        ("k", "1/20", "differs", None),
        ("bending", "yes", "agrees", None),
        ("bending", "NG", "differs", None),
    ],
)
def test_verdicts_and_hints(result, value, verdict, hint):
    assert verdicts(claiming(OWN, (result, value))) == [(verdict, hint)]


def test_a_tolerance_of_ones_own():
    claims = [("sigma", "115 MPa", {"tolerance": "3%"}), ("sigma", "112.0 MPa", {"tolerance": 0})]
    assert [verdict for verdict, _ in verdicts(claiming(OWN, *claims))] == ["close", "differs"]


def test_a_slip_is_followed_whatever_the_order_of_the_rows():
    sigma, M, R = findings(claiming(OWN, ("sigma", "93.6 MPa"), ("M", "45 kN*m"), ("R", "30 kN")))
    assert [finding.verdict for finding in (sigma, M, R)] == ["follows", "differs", "differs"]
    assert sigma.causes == [M]
    assert sigma.carried == pytest.approx(45e3 / 481e-6)


def test_a_miscopied_datum_is_followed_through_unclaimed_steps():
    assert verdicts(claiming(OWN, ("w", "21 kN/m"), ("sigma", "196.5 MPa"))) == [
        ("differs", "transposed-digits"),
        ("follows", None),
    ]


def test_a_misprint_that_was_not_carried_on_hides_nothing():
    claims = [("w", "21 kN/m"), ("M", "945 kN*m"), ("sigma", "196.5 MPa")]
    assert verdicts(claiming(OWN, *claims))[1:] == [("differs", "power-of-ten"), ("follows", None)]


def test_a_check_that_goes_the_wrong_way_may_follow_too():
    assert verdicts(claiming(OWN, ("M", "540 kN*m"), ("bending", "no")))[1] == ("follows", None)


def test_a_claim_that_leads_to_no_value_explains_nothing():
    assert [v for v, _ in verdicts(claiming(OWN, ("W", "0 cm^3"), ("sigma", "5 MPa")))] == ["differs", "differs"]


def test_a_slip_is_followed_through_the_steps_of_a_built_in_analysis():
    claims = [("axial_tension", "471.5 kgf"), ("axial_stress", "471.5 kgf/cm2")]
    assert verdicts(claiming(BEAM, *claims)) == [("differs", "transposed-digits"), ("follows", None)]


def test_a_slip_is_followed_from_case_to_case():
    load = {"analysis": "formulas", "case": "L", "steps": [{"name": "P", "value": "10 kgf"}]}
    last = {"analysis": "formulas", "case": "C", "steps": [{"name": "H", "formula": "2*B.axial_tension"}]}
    P, H = findings(claiming(load, ("P", "20 kgf")), BEAM | {"load": "L.P"}, claiming(last, ("H", "835.0 kgf")))
    assert (P.hint, H.verdict, H.causes) == ("factor-of-two", "follows", [P])


def test_a_slip_is_followed_through_thousands_of_steps():
    steps = [{"name": "x0", "value": 1}, *({"name": f"x{i + 1}", "formula": f"x{i} + 1"} for i in range(3000))]
    case = claiming({"analysis": "formulas", "steps": steps}, ("x0", "1001"), ("x3000", "4001"))
    assert verdicts(case)[1] == ("follows", None)


def test_items_words_and_results_that_do_not_exist():
    claims = [
        ("stations", "100 cm", {"index": 10}),
        ("Stations[20]", "200 cm"),
        ("simplified_range", "Large"),
        ("simplified_range", "small"),
        ("max_stress", "none"),
        ("max_stress", "5 MPa"),
    ]
    found = findings(claiming(BEAM, *claims))
    assert [finding.verdict for finding in found] == ["agrees", "agrees", "agrees", "differs", "agrees", "differs"]
    assert [finding.index for finding in found[:3]] == [10, 20, None]
    assert found[-1].to_json()["computed"] is None


def test_a_printed_formula_is_claimed_against_the_analysis():
    steps = [{"name": "P", "value": "20 kgf"}, {"name": "l", "value": "2 m"}]
    steps += [{"name": "right", "formula": "P*l/4"}, {"name": "wrong", "formula": "P*l/8"}]
    claims = [("B.first_order_moment", value) for value in ("F.right", "F.wrong", "-F.right")]
    printed = claiming({"analysis": "formulas", "case": "F", "steps": steps}, *claims)
    assert verdicts(BEAM, printed) == [("agrees", None), ("differs", "factor-of-two"), ("differs", "sign")]


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        (("axial_tensoin", "1 N"), "did you mean 'axial_tension'"),
        (("X.omega", "1"), "there is no case 'X'"),
        (("axial_tension", "417"), "it has no unit"),
        (("axial_tension", "417 cm"), "must be a force"),
        (("max_slope", "0.03"), "must be an angle"),
        (("axial_tension", "about 4"), "must be a number"),
        (("axial_tension", None), "is missing"),
        (("axial_tension", "B.omega"), "B.omega is a plain number"),
        (("moment", "1 N*m"), "give an index from 0 to 20"),
        (("moment", "1 N*m", {"index": -1}), "position from 0"),
        (("moment", "1 N*m", {"index": "2 y"}), "remove the index"),
        (("omega", "1", {"tolerance": 5}), "such as 0.02 or 2%"),
        (("omega", "1", {"sorce": "p. 1"}), "did you mean 'source'"),
    ],
)
def test_a_faulty_claim_is_an_error_and_the_others_are_audited(claim, words):
    (case,) = calcs.audit(claiming(BEAM, claim, ("axial_tension", "417.5 kgf")))
    (error,) = case.errors
    assert words in error
    assert [finding.verdict for finding in case.claims] == ["agrees"]
    assert (case.to_json()["status"], audit_status([case])) == ("error", 2)


def test_a_workbook_claims_what_its_cell_displays(tmp_path):
    book = openpyxl.Workbook()
    rows = [["name", "value"], ["analysis", "formulas"], ["[steps]"], ["name", "value"], ["x", 54.3], ["[claims]"]]
    for row in [*rows, ["result", "value"], ["x", 54], ["x", 54], ["x", 54.26]]:
        book.active.append(row)
    book.active["B9"].number_format = book.active["B10"].number_format = "0.0"
    book.save(tmp_path / "book.xlsx")
    assert [verdict for verdict, _ in verdicts(tmp_path / "book.xlsx")] == ["agrees", "close", "agrees"]


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.floats(allow_nan=False, allow_infinity=False), st.floats(allow_nan=False, allow_infinity=False))
@pytest.mark.slow
def test_any_two_numbers_get_a_verdict_that_json_can_hold(value, claimed):
    case = {"analysis": "formulas", "steps": [{"name": "x", "value": value}, {"name": "y", "formula": "x"}]}
    (audited,) = calcs.audit(claiming(case, ("x", repr(claimed)), ("y", repr(value))))
    assert audited.errors == []
    assert audited.claims[1].verdict == "agrees"
    json.dumps(audited.to_json(), allow_nan=False)


def figures(value):
    return f"{value:.4e}"


def with_digits(value, change):
    text = figures(value)
    digits = change(list(text[0] + text[2:6]))
    return float(f"{digits[0]}.{''.join(digits[1:])}{text[6:]}")


SLIPS = {
    "sign": lambda value, _: -value,
    "power-of-ten": lambda value, way: value * (10, 0.1, 1000)[way],
    "factor-of-two": lambda value, way: value * (2, 0.5, 2)[way],
    "transposed-digits": lambda value, _: with_digits(value, lambda d: [d[1], d[0], *d[2:]]),
    "one-digit": lambda value, way: with_digits(value, lambda d: [d[0], str((int(d[1]) + 3 + way) % 10), *d[2:]]),
    "unit": lambda value, way: value * (1 / 9.80665, 9.80665, 1 / 4.4482216152605)[way],
}
CHAIN = [
    ("w", "kN/m", "p*b", lambda v: v["p"] * v["b"]),
    ("M", "kN*m", "w*l^2/8", lambda v: v["w"] * v["l"] ** 2 / 8),
    ("T", "kN", "M/z", lambda v: v["M"] / v["z"]),
    ("V", "kN", "T*sin(40 deg)", lambda v: v["T"] * math.sin(math.radians(40))),
]


@pytest.mark.slow
@pytest.mark.parametrize("kind", SLIPS)
@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(sizes=st.tuples(*[st.integers(101, 999)] * 4), planted=st.integers(0, 2), way=st.integers(0, 2))
def test_a_planted_slip_is_named_and_the_later_rows_follow(kind, sizes, planted, way):
    """An author works in kN and m, rounds each line to five figures, and slips once."""
    values = {name: size / 100 for name, size in zip("pblz", sizes, strict=True)}
    steps = [{"name": name, "value": v, "unit": "kPa" if name == "p" else "m"} for name, v in values.items()]
    exact, claims = dict(values), []
    for row, (name, unit, formula, work) in enumerate(CHAIN):
        exact[name] = work(exact)
        values[name] = float(figures(exact[name] if row < planted else work(values)))
        if row == planted:
            values[name] = float(figures(SLIPS[kind](exact[name], way)))
            ratio = values[name] / exact[name]
            assume(abs(ratio - 1) > 0.012)
            if "digit" in kind:  # 09 for 90 loses a figure, and 10 for 20 is a factor of two as well
                assume(figures(values[name])[6:] == figures(exact[name])[6:] and abs(abs(math.log2(ratio)) - 1) > 1e-3)
        steps.append({"name": name, "formula": formula})
        claims.append((name, f"{figures(values[name])} {unit}"))
    assert verdicts(claiming({"analysis": "formulas", "steps": steps}, *claims)) == [
        *[("agrees", None)] * planted,
        ("differs", kind),
        *[("follows", None)] * (3 - planted),
    ]


@pytest.mark.parametrize(("result", "value"), [("l", "20 m"), ("l", "6.0 ft"), ("R", "8.1 kN"), ("R", "36 kip")])
def test_two_figures_are_enough_to_tell_a_likely_unit(result, value):
    assert verdicts(claiming(OWN, (result, value))) == [("differs", "unit")]  # 6 m = 19.7 ft, 36 kN = 8.09 kip


def test_a_zero_that_agrees_with_rounding_error_has_no_difference():
    case = {"analysis": "formulas", "steps": [{"name": "z", "formula": "1e-17"}]}
    (finding,) = findings(claiming(case, ("z", "0.000")))
    assert finding.computed != 0
    assert (finding.verdict, finding.difference, value_text(finding, finding.computed)) == ("agrees", None, "0")


def test_a_check_may_be_claimed_as_a_japanese_sheet_prints_it():
    assert verdicts(claiming(OWN, ("bending", "可"), ("bending", "否"))) == [("agrees", None), ("differs", None)]
