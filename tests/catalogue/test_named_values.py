"""A section or a material in place of typed values."""

import math

import pytest

import calcs
from calcs.catalogue import record
from calcs.catalogue.finding import find_section
from calcs.declaring.declaration import MaterialName, SectionName
from tests.support.cases import INPUTS, failures, left_open, refusal, solve_text, solved
from tests.support.command import run

H300 = find_section("H-300x150x6.5x9").values
BEAM = {
    "analysis": "continuous-beam",
    "span": "6 m",
    "section": "H-300x150x6.5x9",
    "material": "SS400",
    "loads": [{"kind": "uniform", "value": "12 kN/m"}],
}
TRUSS = {
    "analysis": "plane-frame",
    "material": "S235",
    "nodes": [{"node": n, "x": f"{x} m", "y": f"{y} m"} for n, x, y in (("A", 0, 0), ("B", 8, 0), ("C", 4, 3))],
    "supports": [{"node": "A", "type": "pin"}, {"node": "B", "type": "roller"}],
    "members": [
        {"member": m, "from": m[0], "to": m[1], "section": "IPE 100", "hinge": "both"} for m in ("AB", "AC", "CB")
    ],
    "loads": [{"kind": "point", "value": "30 kN", "node": "C"}],
}


def sag(inertia, load=12e3, modulus=205e9):
    return 5 * load * 6**4 / (384 * modulus * inertia)


@pytest.mark.parametrize(
    ("changes", "deflection", "modulus"),
    [
        ({}, sag(H300["inertia_major"]), H300["section_modulus_major"]),
        ({"axis": "minor"}, sag(H300["inertia_minor"]), H300["section_modulus_minor"]),
        ({"inertia": "5000 cm^4"}, sag(5e-5), H300["section_modulus_major"]),
        ({"elastic_modulus": "70 GPa", "section_modulus": "400 cm^3"}, sag(H300["inertia_major"], modulus=70e9), 4e-4),
    ],
)
def test_a_name_gives_what_was_not_typed(changes, deflection, modulus):
    results = solved(BEAM | changes).results
    assert results["max_deflection"] == pytest.approx(deflection)
    assert results["max_stress"] == pytest.approx(54e3 / modulus)
    assert results["section"] == "H-300x150x6.5x9"


def test_self_weight_needs_nothing_more():
    results = solved(BEAM | {"loads": [{"kind": "self-weight"}]}).results
    assert results["reactions"] == pytest.approx([3 * 77e3 * 46.78e-4] * 2, rel=1e-3)
    no_material = BEAM | {"material": "", "elastic_modulus": "10 GPa", "loads": [{"kind": "self-weight"}]}
    assert "name a material" in refusal(no_material)


def test_a_span_has_its_own_section():
    spans = [{"length": "6 m", "section": "H-200x100x5.5x8"}]
    results = solved(BEAM | {"span": "", "spans": spans}).results
    assert results["max_stress"] == pytest.approx(54e3 / 181e-6, rel=5e-3)
    assert results["spans_section"] == ["H-200x100x5.5x8"]


def test_a_bar_buckles_about_its_minor_axis():
    outcome = solved(TRUSS)
    (check,) = [check for check in outcome.sheet.checks if check.name == "bar_buckling"]
    assert check.utilisation == pytest.approx(25e3 / (math.pi**2 * 210e9 * 15.92e-8 / 25), rel=1e-3)
    assert failures(outcome) == ["bar_buckling"]


def test_a_hinged_member_with_a_load_along_it_is_still_a_beam():
    outcome = solved(TRUSS | {"loads": [{"kind": "uniform", "value": "1 kN/m", "member": "AB"}]})
    assert outcome.results["member_max_moments"][0] == pytest.approx(8e3)


def test_a_bar_with_its_own_area_does_not_borrow_another_sections_inertia():
    text = (INPUTS / "continuous-truss.csv").read_text("utf-8")
    rows = [row for row in text.splitlines() if "area" not in row and "inertia" not in row]
    form = "\n".join([*rows[:2], "section,HEB 300,", "{more}", *rows[2:]])
    assert "bar_buckling" not in left_open(solve_text(form.replace("{more}\n", ""))[0])
    assert "bar_buckling" in left_open(solve_text(form.replace("{more}", "diagonal_area,20,cm^2"))[0])


def test_a_row_cannot_be_weaker_than_the_section_that_stresses_are_worked_with():
    arch = {"analysis": "arch-buckling", "span": "40 m", "rise": "8 m", "material": "S235", "area": "150 cm^2"}
    assert "smaller area" in refusal(arch | {"segments": [{"section": "HEB 200"}] * 4})


def test_every_analysis_with_such_values_takes_names():
    exempt = {"chimney", "reinforced-section"}  # their areas are of reinforcement
    for analysis in calcs.list_analyses():
        for fields in (analysis.inputs, *(block.columns for block in analysis.blocks)):
            given = {name for one in fields if isinstance(one, SectionName | MaterialName) for name in one.gives}
            wanted = {one.name for one in fields if one.name.endswith(("area", "inertia", "modulus"))}
            assert analysis.name in exempt or wanted - given <= {"shear_area", "chord_modulus"}


def test_the_web_of_a_named_beam():
    web = {"analysis": "beam-web", "section": "IPE 330", "moment": "100 kN*m", "shear_force": "100 kN"}
    assert solved(web).results["bending_stress"] == pytest.approx(100e3 / 713.1e-6, rel=1e-3)
    assert "I section" in refusal(web | {"section": "RHS 200x100x8"})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"section": "IPE 335"}, "IPE 330"),
        ({"material": "S375"}, "did you mean"),
        ({"section": "", "inertia": "1 m^4", "axis": "minor"}, "name one"),
        ({"section": "X1", "sections": [{"section": "X1", "area": "1 cm^2"}]}, "no inertia_major"),
        ({"section": "X1", "sections": [{"section": "X1", "inertia_major": "1 cm^3"}]}, "fourth power"),
        ({"section": "X1", "sections": [{"section": "X1", "inertia": "1 cm^4"}]}, "no column 'inertia'"),
        ({"section": "X1", "sections": [{"section": "X1", "area": "1 cm^2"}, {"section": "x-1"}]}, "too"),
    ],
)
def test_a_fault_is_reported_once(changes, words):
    message = refusal(BEAM | changes)
    assert words in message
    assert " | " not in message


def test_the_offices_own_section_comes_first():
    own = [{"section": "H 300x150x6.5x9", "inertia_major": "5000 cm^4"}, {"section": "unused", "area": "-1 m"}]
    assert solved(BEAM | {"sections": own}).results["max_deflection"] == pytest.approx(sag(5e-5))


def test_properties_in_own_steps():
    steps = "name,value,unit,formula\nS,rect 60x100,section,\nsteel,S275,material,\nW,,,S.plastic_modulus_major\n"
    form = f"name,value,unit\nanalysis,formulas,\ncase,S,\n\n[steps]\n{steps}M,,kN*m,W*steel.yield_strength\n"
    assert solve_text(form)[0].results["M"] == pytest.approx(0.06 * 0.1**2 / 4 * 255e6)
    assert "use one of" in solve_text(form + "x,,,S.areas\n")[0].errors[0]
    assert "has none" in solve_text(form + "x,,mm,S.root_radius\n")[0].errors[0]


@pytest.mark.slow
def test_the_sheet_says_where_each_value_came_from(tmp_path):
    page = calcs.build(BEAM, tmp_path, html=True)[0].path.read_text("utf-8")
    assert page.count("from B") == 4  # E, I, A and Z
    assert "computed from the dimensions of JIS G 3192" in page


def test_list_sections():
    listed = run("list", "sections", "H")
    assert (listed.exit_code, listed.stdout.count("H-")) == (0, 53)
    assert "83.37" in listed.stdout
    assert run("list", "sections", "Q").exit_code == 2


@pytest.mark.slow
def test_verify_does_not_drift_with_the_catalogue(tmp_path, monkeypatch):
    calcs.report(BEAM | {"section": "lightest H", "allowable_stress": "156 MPa"}, tmp_path / "report.pdf")
    for lookup in ("find_section", "find_family", "find_material"):
        monkeypatch.setattr(record, lookup, None)
    verified = calcs.verify(tmp_path / "report.pdf")
    assert (verified.differences, verified.notes, verified.cases) == ([], [], 1)
