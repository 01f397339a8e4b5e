"""The footbridge job, against statics by hand and a modal analysis by PyNite; and its revision B."""

import shutil

import pytest

import calcs
from tests.support.cases import INPUTS
from tests.support.pages import page_texts

pytestmark = pytest.mark.slow
JOB = INPUTS / "footbridge"
VERDICTS = dict.fromkeys(["B1", "F1", "M1", "N1", "P1", "P2"], "met")
VERDICTS |= {"G1": "not-checked", "E1": "partly-checked", "M2": "partly-checked"}
HEIGHTS = [24 * i * (8 - i) / 64 for i in range(9)]
# From the makers' tables: area and inertia.
RIB = 94.9e-4, 9055e-8
TIE = 156e-4, 92080e-8
ROD = 7.07e-4, 3.98e-8
CROSS_BEAM = (1.8e3 * 4.5 + 77e3 * 45.9e-4) * 3.5 / 2 + 0.6e3 * 4.5  # its dead load on one arch


@pytest.fixture(scope="module")
def cases():
    return {outcome.name: outcome for outcome in calcs.solve(JOB)}


def test_the_verdicts(cases):
    assert {name: outcome.verdict for name, outcome in cases.items()} == VERDICTS
    assert [warning for outcome in cases.values() for warning in outcome.warnings] == []


def test_the_sheet_that_only_names_the_sections_stays_in_metres(cases):
    assert [cases[name].system().length for name in ("G1", "M1")] == ["m", "mm"]


def test_the_loads_reach_the_ground(cases):
    rib = sum(abs(4.5 + 1j * (HEIGHTS[i + 1] - HEIGHTS[i])) for i in range(8))
    dead = 9 * CROSS_BEAM + 77e3 * (rib * RIB[0] + 36 * TIE[0] + sum(HEIGHTS) * ROD[0])
    frame = cases["F1"].results
    assert frame["D.reaction_y"] == pytest.approx([dead / 2] * 2, rel=1e-3)
    assert frame["V.max.reaction_y"][0] == pytest.approx((60e3 + 30e3 * 33 / 36) * 2.3 / 3.5, rel=1e-4)
    crowd = 5e3 * 3 * 18
    weight = dead + crowd + 24.5e3 * 4.5 * (2.8 * 0.7 + 0.7 * 3.5)
    moment = (0.1 * (dead + crowd) + 0.1 * 2 * crowd) * 4.2
    pressure = weight / (4.5 * 2.8) + moment / (4.5 * 2.8**2 / 6)
    assert cases["P2"].results["min_stress"] == pytest.approx(-pressure, rel=1e-3)


def test_the_arch_carries_the_crowd_as_a_parabola_would(cases):
    frame = cases["F1"].results
    assert frame["Q.max.axial_from"][8] == pytest.approx(7.5e3 * 36**2 / (8 * 6), rel=0.01)
    assert frame["Q.max.axial_from"][19] == pytest.approx(7.5e3 * 4.5, rel=0.02)


def test_the_rib_is_designed_with_the_factor_that_was_checked(cases):
    (stability,) = (check for check in cases["F1"].to_json()["checks"] if check["name"] == "stability")
    assert cases["E1"].results["lambda"] == pytest.approx(stability["value"])


def test_the_frequencies_are_those_of_a_modal_analysis(cases):
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("steel", 210e9, 81e9, 0.3, 0)
    for name, (area, inertia) in {"rib": RIB, "tie": TIE, "rod": ROD}.items():
        model.add_section(name, area, inertia, inertia, inertia)
    for i, height in enumerate(HEIGHTS):
        for name, y, weight in ((f"L{i}", 0, CROSS_BEAM + 4.5 * (1050 + 77e3 * TIE[0])), (f"A{i}", height, 3500)):
            if y or name[0] == "L":
                model.add_node(name, 4.5 * i, y, 0)
                model.def_support(name, name == "L0", i in (0, 8), True, True, True, False)
                model.add_node_load(name, "FY", -weight)
    arch = ["L0", *(f"A{i}" for i in range(1, 8)), "L8"]
    for i in range(8):
        model.add_member(f"R{i}", arch[i], arch[i + 1], "steel", "rib")
        model.add_member(f"T{i}", f"L{i}", f"L{i + 1}", "steel", "tie")
        if i:
            model.add_member(f"H{i}", f"L{i}", f"A{i}", "steel", "rod")
    model.add_load_combo("Combo 1", {"Case 1": 1})
    model.analyze_modal(num_modes=2, mass_direction="Y", gravity=9.81)
    found = cases["N1"].results
    assert found["f_1"] == pytest.approx(model.frequencies[0], rel=0.03)
    assert 0.7 < found["f_2"] / model.frequencies[1] < 1  # Dunkerley’s sum is a lower bound


def retype(path, old, new):
    text = path.read_text("utf-8")
    assert text.count(old) == 1
    path.write_text(text.replace(old, new), "utf-8")


def test_revision_b_needs_a_stiffer_tie_for_its_heavier_deck(tmp_path):
    job = shutil.copytree(JOB, tmp_path / "job") / "footbridge.csv"
    first = calcs.report(job, tmp_path / "a.pdf", lang="ja", depth="summary").path
    retype(job, "g_d,1.8", "g_d,2.6")
    turned = [case for case in calcs.diff(first, job).changed if case.verdict != case.old_verdict]
    assert [(case.name, case.verdict) for case in turned] == [("N1", "not-met")]
    retype(job, "IPE 600", "UB 686x254x125")
    retype(job, "revision,A", "revision,B")
    second = calcs.report(job, tmp_path / "b.pdf", lang="ja", depth="summary", since=first)
    assert {case.name: case.verdict for case in calcs.diff(first, second.path).changed} == VERDICTS
    text = "".join(page_texts(second.path)).replace(" ", "")
    assert "床版の重量は2.6kPa" in text
    assert "UB686x254x125" in text
    assert calcs.verify(second.path).agrees
