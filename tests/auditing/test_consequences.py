"""Which side a slip errs on, how findings rank, and slips followed through the built-in analyses."""

import math

import pytest

import calcs
from calcs.auditing.findings import by_file
from calcs.auditing.ranking import ranked_faults
from calcs.composing.options import Options
from tests.support.claims import findings
from tests.support.pages import audit_html

STEPS = [
    {"name": "w", "value": "12 kN/m"},
    {"name": "l", "value": "6 m"},
    {"name": "W", "value": "481 cm^3"},
    {"name": "f", "value": "100 MPa"},
    {"name": "R", "formula": "w*l/2"},
    {"name": "M", "formula": "w*l^2/8"},
    {"name": "sigma", "formula": "M/W"},  # 112.3 MPa
    {"name": "bending", "formula": "sigma <= f"},
]
OWN = {"analysis": "formulas", "case": "L", "steps": STEPS}
PROPPED = {
    "analysis": "propped-cantilever",
    "case": "B",
    "span": "6 m",
    "elastic_modulus": "205 GPa",
    "inertia": "7210 cm^4",
    "section_modulus": "481 cm^3",
    "allowable_stress": "100 MPa",
    "loads": [{"kind": "uniform", "value": "12 kN/m"}],
}
LACED = {
    "analysis": "laced-column",
    "chords": "pinned",
    "panel_count": 10,
    "width": "30 cm",
    "lacing_angle": "45 deg",
    "compressive_force": "189 tf",
    "chord_area": "63 cm2",
    "lacing_area": "6.3 cm2",
    "elastic_modulus": "2100000 kgf/cm2",
}


def claiming(case, *claims):
    return case | {"claims": [dict(zip(("result", "value", "unsafe", "note"), one, strict=False)) for one in claims]}


@pytest.mark.parametrize(
    ("claim", "side", "changes_verdict"),
    [
        (("M", "45 kN*m"), "unsafe", True),  # 93.6 MPa would pass
        (("M", "51 kN*m"), "unsafe", False),
        (("M", "64 kN*m"), "safe", False),
        (("W", "581 cm^3"), "unsafe", True),
        (("f", "90 MPa"), "safe", False),
        (("bending", "yes"), "unsafe", True),
        (("R", "30 kN"), None, False),  # no check uses it
        (("R", "30 kN", "low"), "unsafe", False),
        (("R", "40 kN", "low"), "safe", False),
        (("R", "40 kN", "high"), "unsafe", False),
        (("R", "-30 kN", "low"), None, False),
        (("M", "51 kN*m", "high"), "unsafe", False),  # a check that shows it unsafe is not overruled
        (("M", "54 kN*m", "low"), None, False),
    ],
)
def test_the_side_is_stated_only_where_it_is_established(claim, side, changes_verdict):
    (finding,) = findings(claiming(OWN, claim))
    assert (finding.to_json()["side"], finding.to_json()["changes_verdict"]) == (side, changes_verdict)


def test_a_wrong_word_for_the_unsafe_side_is_an_error():
    (case,) = calcs.audit(claiming(OWN, ("R", "30 kN", "yes")))
    assert "(unsafe): must be low" in case.errors[0]


def test_a_check_in_another_case_shows_the_side():
    bearing = {
        "analysis": "formulas",
        "case": "C",
        "steps": [{"name": "R_a", "value": "33 kN"}, {"name": "bearing", "formula": "L.R <= R_a"}],
    }
    (finding,) = findings(claiming(OWN, ("R", "30 kN")), bearing)
    assert (finding.side, finding.changes_verdict, finding.check.name) == ("unsafe", True, "bearing")


def test_a_changed_verdict_ranks_first_then_the_unsafe_side_then_size():
    steps = [*STEPS, *({"name": name, "value": 10} for name in "abc")]
    claims = [("a", "13"), ("b", "4"), ("c", "9", "low"), ("sigma", "93.6 MPa"), ("M", "45 kN*m"), ("bending", "yes")]
    faults = ranked_faults(by_file(calcs.audit(claiming(OWN | {"steps": steps}, *claims))))
    assert [[claim.result for claim in fault.claims] for fault in faults] == [
        ["M", "sigma", "bending"],
        ["c"],
        ["b"],
        ["a"],
    ]


def test_claims_with_one_commentary_are_one_finding_and_it_prints_as_typed():
    note = "<b>M_0</b> {x} $a$"
    groups = by_file(calcs.audit(claiming(OWN, ("R", "30 kN", "", note), ("l", "9 m", "", note))))
    assert [len(fault.claims) for fault in ranked_faults(groups)] == [2]
    assert "&lt;b&gt;M_0&lt;/b&gt; {x} $a$" in audit_html(groups, Options())


def test_a_wrong_redundant_is_followed_into_the_lists_of_the_force_method():
    """With M_B = −45 for −54 kN·m, statics gives R_A = 36 − 45/6 and, at midspan, 54 − 45/2."""
    claims = [("fixed_moment", "-45 kN*m"), ("reaction_left", "28.5 kN"), ("moment[5]", "31.5 kN*m")]
    moment, *others = findings(claiming(PROPPED | {"divisions": 10}, *claims, ("shear[0]", "28.5 kN")))
    assert (moment.verdict, moment.side, moment.changes_verdict) == ("differs", "unsafe", True)
    assert [(one.verdict, one.causes) for one in others] == [("follows", [moment])] * 3


def test_a_slip_of_its_own_in_a_list_does_not_follow():
    claims = [("fixed_moment", "-45 kN*m"), ("moment[5]", "35.5 kN*m")]
    assert [one.verdict for one in findings(claiming(PROPPED | {"divisions": 10}, *claims))] == ["differs"] * 2


def test_a_wrong_bulge_is_followed_into_any_panel():
    (outcome,) = calcs.solve(LACED)
    right = outcome.results
    bulge = 1.2 * right["bulge"][3]
    lacing = right["rigid_wall_lacing_force"] * (1 - (bulge + right["bulge"][4]) / (2 * right["uniform_bulge"]))
    chord = 189e3 * 9.80665 / 2 - lacing * math.cos(math.pi / 4)
    for result, value in (("lacing_force[3]", lacing), ("chord_force[3]", chord)):
        claims = [{"result": "bulge[3]", "value": f"{bulge:.10g} m"}, {"result": result, "value": f"{value:.0f} N"}]
        found = findings(LACED | {"claims": [claim | {"tolerance": 0} for claim in claims]})
        assert [one.verdict for one in found] == ["differs", "follows"]


def test_a_result_goes_by_its_description_and_symbol():
    groups = by_file(calcs.audit(claiming(PROPPED, ("fixed_moment", "-45 kN*m"), ("moment[5]", "99 kN*m"))))
    page = audit_html(groups, Options())
    assert "Fixing moment at B" in page and "(item 6 of" in page and "fixed_moment" not in page
