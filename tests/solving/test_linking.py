import pickle

import pytest

import calcs
from calcs.composing.options import Options
from calcs.reading.sources import read
from calcs.solving import linking, running
from calcs.solving.running import solve_case
from tests.support.cases import INPUTS, solved
from tests.support.pages import sheet_html

BEAM = {
    "analysis": "restrained-beam",
    "case": "B1",
    "ends": "hinged",
    "load_kind": "point",
    "load": "12 kN",
    "span": "4 m",
    "area": "20 cm2",
    "inertia": "500 cm4",
    "elastic_modulus": "205 GPa",
}


def steps(name, **rows):
    listed = [{"name": key, "value" if " " in text else "formula": text} for key, text in rows.items()]
    return {"analysis": "formulas", "case": name, "steps": listed}


def test_a_load_feeds_a_beam_and_the_beam_a_check_whatever_their_order():
    cases = [
        steps("C", twice="2*B1.reaction_left", middle="B1.stations[10]"),
        BEAM | {"load": "L.P"},
        steps("L", w="3 kN/m", l="4 m", P="w*l"),
    ]
    check, beam, load = calcs.solve(cases)
    assert [outcome.name for outcome in (check, beam, load)] == ["C", "B1", "L"]
    assert beam.results["axial_tension"] == pytest.approx(solved(BEAM).results["axial_tension"], rel=1e-12)
    assert check.results == pytest.approx({"twice": 12e3, "middle": 2})


def test_a_cell_of_a_block_brings_its_own_unit_and_may_turn_its_sign():
    loads = [{"kind": "point", "value": "-L.P", "unit": "tf", "position [mm]": "=L.a"}]
    beam = {name: value for name, value in BEAM.items() if not name.startswith("load")} | {"loads": loads}
    outcome, _ = calcs.solve([beam, steps("L", P="8 kN", a="1 m")])
    assert outcome.results["reaction_left"] == pytest.approx(-6e3)
    assert "Loads 1, Position" in sheet_html(outcome, Options())


def test_the_value_of_a_step_may_be_a_result():
    own = {"analysis": "formulas", "case": "C", "steps": [{"name": "R", "value": "B1.reaction_left"}]}
    assert calcs.solve([own, BEAM])[0].results["R"] == pytest.approx(6e3)


@pytest.mark.parametrize("written", ["'Beam-1'.reaction_left", '"Beam-1".Reaction_Left', "beam_1.reaction_left"])
def test_a_case_with_a_hyphen_can_be_named_in_a_formula(written):
    assert calcs.solve([steps("C", R=written), BEAM | {"case": "Beam-1"}])[0].results["R"] == pytest.approx(6e3)


def test_a_case_in_the_same_file_is_preferred(tmp_path):
    head = "case,analysis\n{}\n[steps]\ncase,name,value,formula\n"
    (tmp_path / "a.csv").write_text(head.format("L,formulas") + "L,x,1,\n")
    (tmp_path / "b.csv").write_text(head.format("L,formulas\nM,formulas") + "L,x,2,\nM,y,,L.x\n")
    (tmp_path / "c.csv").write_text(head.format("N,formulas\nO,formulas") + "N,y,,L.x\nO,z,,M.y\n")
    outcomes = {outcome.name: outcome for outcome in calcs.solve(tmp_path)}
    assert (outcomes["M"].results, outcomes["O"].results) == ({"y": 2}, {"z": 2})
    assert "2 cases are called 'L'" in outcomes["N"].errors[0]
    assert "M.y (b.csv)" in sheet_html(outcomes["O"], Options())


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("B2.reaction_left", "there is no case 'B2'"),
        ("B0.reaction_lift", "did you mean 'reaction_left'"),
        ("B0.moment", "is a list of 21 values"),
        ("B0.moment[21]", "from 0 to 20"),
        ("B0.omega[0]", "remove the index"),
        ("B0.max_stress", "does not apply"),
        ("B0.simplified_range", "is not a number"),
        ("B0.midspan_moment", "must be a force"),
        ("B1.reaction_left", "cycle: B1 → B1"),
    ],
)
def test_a_reference_that_cannot_be_followed_names_its_cell(cell, words):
    beam, other = calcs.solve([BEAM | {"load": cell}, BEAM | {"case": "B0"}])
    (error,) = beam.errors
    assert all(part in error for part in (words, cell, "(load)"))
    assert other.status == "ok"


def test_a_cycle_is_named_and_stops_only_those_that_need_it():
    cases = [steps("D", x="A.x"), steps("A", x="B.x"), steps("B", x="C.x"), steps("C", x="A.x"), steps("E", x="1")]
    after, *cycle, free = calcs.solve(cases)
    assert [len(outcome.errors) for outcome in (after, *cycle)] == [1, 1, 1, 1]
    assert all("A → B → C → A" in outcome.errors[0] for outcome in cycle)
    assert "case 'A' has an error" in after.errors[0]
    assert free.status == "ok"


@pytest.mark.slow
def test_a_long_chain_solves_each_case_once(monkeypatch):
    count, solves = 1500, []
    monkeypatch.setattr(linking, "solve_case", lambda case: solves.append(case.name) or solve_case(case))
    cases = linking.load([*(steps(f"C{i}", x=f"C{i + 1}.x+1") for i in range(count)), steps(f"C{count}", x="0")])
    assert len(solves) == len(set(solves)) == count
    assert solve_case(cases[0]).results == {"x": count}


def test_cases_without_references_are_neither_solved_nor_copied(monkeypatch):
    monkeypatch.delattr(linking, "solve_case")
    cases = read([BEAM | {"title": "see B1.span", "load": "12.kN"}])
    assert linking.link(cases)[0] is cases[0]


def test_a_linked_case_is_complete_in_itself():
    *_, last = linking.load(INPUTS / "formulas-linked.csv")
    outcome = solve_case(pickle.loads(pickle.dumps(last)))
    assert outcome.status == "ok"
    page = sheet_html(outcome, Options())
    assert "Values taken from other cases" in page
    assert "B2.axial_tension" in page


def test_a_value_from_a_failing_case_carries_a_warning():
    outcome, _ = calcs.solve([steps("C", R="B1.reaction_left"), BEAM | {"deflection_limit": "1 mm"}])
    assert outcome.warnings == ["A value is taken from case B1, in which a design check is not met."]


def test_a_case_that_others_use_is_solved_once(monkeypatch):
    solved_names = []
    check_case = running.check_case
    monkeypatch.setattr(
        running, "check_case", lambda case, how: solved_names.append(case.name) or check_case(case, how)
    )
    source, user = calcs.solve([BEAM, steps("U", H="2*B1.axial_tension")])
    assert solved_names == ["B1", "U"]
    assert user.results["H"] == 2 * source.results["axial_tension"]


def test_a_solved_source_can_go_to_another_process():
    source, _ = linking.load([BEAM, steps("U", H="2*B1.axial_tension")])
    assert solve_case(pickle.loads(pickle.dumps(source))).results == solve_case(source).results


def test_of_items_that_differ_by_rounding_the_first_is_named():
    spans = [{"length": "5 m"}, {"length": "5.000000000001 m"}]
    beam = {"analysis": "continuous-beam", "case": "C", "elastic_modulus": "205 GPa", "inertia": "500 cm4"}
    beam |= {"spans": spans, "loads": [{"kind": "uniform", "value": "8 kN/m"}]}
    _, user = calcs.solve([beam, steps("U", R="min(C.reactions)", S="max(C.span_max_moments)")])
    words = " ".join(
        user.typesetter().plain(fact) for block in user.sheet.blocks for fact in getattr(block, "facts", ())
    )
    assert "C.span_max_moments[0] =" in words
