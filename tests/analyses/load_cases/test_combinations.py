"""Combinations against each one typed as a plain case, their checks, and their bad input."""

import pickle

import numpy as np
import pytest

import calcs
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import INPUTS, example, failures, refusal, solve_text, solved
from tests.support.structures import building

PARAMETRIC = (
    "propped-cantilever",
    "two-hinged-arch",
    "tied-arch",
    "portal-frame",
    "trussed-beam",
    "langer-girder",
    "arch-supported-beam",
    "continuous-truss",
    "trussed-arch",
    "simple-beam",
    "restrained-beam",
)
FACTORS = {"U": {"D": 1.35, "P": 1.5}, "R": {"D": 0.9, "P": -2.5}, "S": {"D": 1.0}}
LOADS = {"D": ("uniform", 4.0, "kN/m", {}), "P": ("point", 11.0, "kN", {"position": "1.3 m"})}
BEAM = example("simple-beam", span="6 m")


def row(name, factor=1.0):
    kind, size, unit, place = LOADS[name]
    return {"kind": kind, "value": f"{factor * size!r} {unit}", **place}


def combined(base, combinations=None, **changes):
    sums = {name: " ".join(f"{factor:+} {case}" for case, factor in one.items()) for name, one in FACTORS.items()}
    typed = combinations or [{"combination": name, "factors": factors} for name, factors in sums.items()]
    return base | {"loads": [row(name) | {"load_case": name} for name in LOADS], "combinations": typed} | changes


def assert_same(outcome, name, plain):
    compared = 0
    for result, wanted in plain.results.items():
        found = outcome.results.get(f"{name}.{result}", outcome.results.get(result))
        if result in outcome.results and f"{name}.{result}" not in outcome.results:
            assert found == pytest.approx(wanted), f"{result} is said not to depend on the loads"
        elif isinstance(wanted, float | list) and not result.endswith("position") and found is not None:
            wanted = np.array(wanted, dtype=float)
            scale = np.abs(np.nan_to_num(wanted)).max(initial=0)
            np.testing.assert_allclose(np.array(found, dtype=float), wanted, atol=5e-4 * scale + 1e-7, err_msg=result)
            compared += 1
    assert compared > 5


@pytest.mark.parametrize("name", PARAMETRIC)
def test_a_combination_is_its_factored_loads_typed_as_a_plain_case(name):
    base = example(name, **dict.fromkeys(("load", "load_kind", "table") * (name == "restrained-beam"), ""))
    outcome = solved(combined(base))
    plain = {}
    for combination, factors in FACTORS.items():
        plain[combination] = solved(base | {"loads": [row(case, factor) for case, factor in factors.items()]})
        assert_same(outcome, combination, plain[combination])
    assert set(failures(outcome)) == {failure for one in plain.values() for failure in failures(one)}
    assert all(verification.passed for verification in outcome.sheet.verifications)


def test_a_frames_combination_is_its_plain_case():
    frame = building(2, 2).case() | {"analysis": "plane-frame"}
    names = ["W" if load["kind"].startswith("horizontal") else "D" for load in frame["loads"]]
    cases = [load | {"load_case": name} for load, name in zip(frame["loads"], names, strict=True)]
    outcome = solved(frame | {"loads": cases, "combinations": [{"combination": "U", "factors": "1.2 D - 1.6 W"}]})

    def factored(load, name):
        size, unit = load["value"].split()
        return load | {"value": f"{float(size) * {'D': 1.2, 'W': -1.6}[name]!r} {unit}"}

    assert_same(outcome, "U", solved(frame | {"loads": list(map(factored, frame["loads"], names))}))


@pytest.mark.parametrize("analysis", ["simple-beam", "restrained-beam"])
def test_each_check_names_the_combination_that_governs_it(analysis):
    base = BEAM if analysis == "simple-beam" else example("restrained-beam-combinations", span="6 m")
    rows = [
        {"combination": "Long", "factors": "D", "use": "strength"},
        {"combination": "Short", "factors": "1.3 D", "use": "strength", "allowable_increase": 1.5},
        {"combination": "Sag", "factors": "0.5 D + 0.1 P", "use": "service"},
    ]
    outcome = solved(combined(base, rows))
    checks = {check["name"]: check["combination"] for check in outcome.to_json()["checks"]}
    assert checks == {"allowable_stress": "Long", "deflection_limit": "Sag"}
    assert outcome.results["max_stress"] == outcome.results["Short.max_stress"]
    assert outcome.results["max_deflection"] == outcome.results["Sag.max_deflection"]


def test_a_tie_that_one_combination_compresses_is_slack():
    rows = [{"combination": "Down", "factors": "D + P"}, {"combination": "Up", "factors": "D - 40 P"}]
    checks = solved(combined(example("tied-arch"), rows)).to_json()["checks"]
    assert [(check["passed"], check["combination"]) for check in checks if check["name"] == "slack"] == [(False, "Up")]


def test_uplift_and_an_unused_load_case_are_warned_of():
    warnings = solved(combined(BEAM, [{"combination": "Up", "factors": "-D"}])).warnings
    assert any("uses these load cases: P" in warning for warning in warnings)
    assert any("Up" in warning for warning in warnings)


def test_links_and_claims_take_dotted_results():
    text = (INPUTS / "floor-beam.csv").read_text("utf-8")
    own = "\n\nname,value,unit\nanalysis,formulas,\ncase,F,\n\n[steps]\nsymbol,formula\nR,B2.D.reactions[0]\n"
    beam, linked = solve_text(text + own)
    assert linked.results["R"] == beam.results["D.reactions"][0]
    _, refused = solve_text(text + own.replace("B2.D.", "B2."))
    assert "max.reactions" in refused.errors[0]


@pytest.mark.parametrize("name", ["tied-arch-footbridge", "restrained-beam-combinations"])
def test_a_solved_case_survives_pickling(name):
    (outcome,) = calcs.solve(INPUTS / f"{name}.csv")
    assert pickle.loads(pickle.dumps(outcome)).to_json() == outcome.to_json()


def one(factors, name="U"):
    return [{"combination": name, "factors": factors}]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"combinations": one("D + W")}, "no load case 'W'; the load cases are: D, P"),
        ({"combinations": one("1,35 D")}, "with decimal points"),
        ({"combinations": one("1.2 (D + P)")}, "no brackets"),
        ({"combinations": one("D", "max")}, "cannot name a combination"),
        ({"combinations": one("D", "d")}, "also the name of a load case"),
        ({"combinations": one("D") * 2}, "also the name of the combination"),
        ({"combinations": []}, "need a [combinations] block"),
        ({"loads": [row("D") | {"load_case": "D"}, row("P")]}, "every row belongs to one"),
        ({"loads": [row("D") | {"load_case": "D"}, row("P") | {"load_case": "d"}]}, "too like the load case 'D'"),
        ({"combinations": [{"combination": f"U{n}", "factors": "D"} for n in range(2001)]}, "2000"),
        ({"loads": [{"kind": "axle", "value": "1 kN", "position": "0 m"}] * 61, "combinations": []}, "at most 60"),
    ],
)
def test_bad_input_is_refused_with_its_cure(changes, words):
    assert words in refusal(combined(BEAM) | changes)


def test_the_restrained_beams_own_load_belongs_to_no_load_case():
    assert "type it as a row of [loads]" in refusal(
        combined(example("restrained-beam", load="1 kN", load_kind="point"))
    )


@pytest.mark.slow
def test_a_hundred_load_cases_and_a_thousand_combinations():
    loads = [{"load_case": f"C{n}", "kind": "point", "value": "1 kN", "position": f"{n / 20} m"} for n in range(100)]
    rows = [{"combination": f"U{n}", "factors": f"{1 + n / 1000} C{n % 100}"} for n in range(1000)]
    outcome = solved(BEAM | {"loads": loads, "combinations": rows})
    wanted = max((1 + n / 1000) * 1e3 * (a := n % 100 / 20) * (6 - a) / 6 for n in range(1000))
    assert outcome.results["max_moment"] == pytest.approx(wanted)


@pytest.mark.parametrize("ends", [("pin", "pin"), ("fixed", "pin"), ("free", "fixed")])
@pytest.mark.parametrize("count", [1, 3])
def test_a_beams_worked_shares_add_up_to_its_envelope(ends, count):
    case = combined(BEAM, span_count=count, left_end=ends[0], right_end=ends[1])
    case["loads"].append({"load_case": "P", "kind": "moment", "value": "30 kN*m", "position": "4 m"})
    outcome = solved(case)
    values = {check.name: check.comparison.left.value for check in outcome.sheet.checks}
    assert values["allowable_stress"] == pytest.approx(outcome.results["max_stress"])
    assert values["deflection_limit"] == pytest.approx(outcome.results["max_deflection"], rel=2e-4)
    assert_sheet_follows(outcome)
