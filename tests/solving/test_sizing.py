import pytest

import calcs
from calcs.catalogue.finding import find_family
from calcs.sheet.blocks import Table
from calcs.solving import sizing
from tests.support.cases import INPUTS, refusal, solved

BEAM = {
    "analysis": "continuous-beam",
    "case": "B1",
    "span": "8 m",
    "section": "lightest IPE",
    "material": "S235",
    "allowable_stress": "160 MPa",
    "loads": [{"kind": "uniform", "value": "11 kN/m"}, {"kind": "self-weight"}],
}


def portal(columns, beam, group="columns"):
    members = (("AC", columns, group), ("CD", beam, ""), ("DB", columns, group))
    return {
        "analysis": "plane-frame",
        "case": "F1",
        "material": "S235",
        "allowable_stress": "160 MPa",
        "sway_limit": "20 mm",
        "nodes": [
            {"node": n, "x": f"{x} m", "y": f"{y} m"}
            for n, x, y in zip("ABCD", (0, 8, 0, 8), (0, 0, 4, 4), strict=True)
        ],
        "supports": [{"node": "A", "type": "fixed"}, {"node": "B", "type": "fixed"}],
        "members": [{"member": m, "from": m[0], "to": m[1], "section": s, "group": g} for m, s, g in members],
        "loads": [
            {"kind": "uniform", "value": "15 kN/m", "member": "CD"},
            {"kind": "horizontal-point", "value": "20 kN", "node": "C"},
        ],
    }


def table_of_sizes(outcome):
    tables = (block for block in outcome.sheet.blocks if isinstance(block, Table))
    table = next(one for one in tables if "next lighter" in outcome.typesetter().plain(one.caption))
    return [[outcome.typesetter().plain(cell or "") for cell in row] for row in table.all_rows()]


def test_a_property_left_beside_lightest_is_refused():
    """It would have the smallest size pass."""
    message = refusal(BEAM | {"section_modulus": "1170 cm^3"})
    assert "(section_modulus): would stand in for that of every size" in message


@pytest.mark.parametrize(("typed", "count"), [("1170 cm^3", 1), ("195 cm^3", 0), ("150 cm^3", 0)])
def test_a_property_beyond_that_of_the_named_section_draws_a_warning(typed, count):
    outcome = solved(BEAM | {"section": "IPE 200", "section_modulus": typed})
    assert sum("is more than IPE 200 has" in warning for warning in outcome.warnings) == count


def test_its_own_weight_counts():
    # 11 kN/m needs 550 cm³, which IPE 300 has; with its 0.41 kN/m it needs 571.
    assert solved(BEAM | {"loads": BEAM["loads"][:1]}).results["section"] == "IPE 300"
    outcome = solved(BEAM)
    assert outcome.results["section"] == "IPE 330"
    taken, lighter, *_ = table_of_sizes(outcome)
    assert (taken[0], taken[-1]) == ("IPE 330", "OK")
    assert (lighter[0], *lighter[2:]) == ("IPE 300", "Stress", "102 %", "NOT MET")


def test_if_none_passes_the_nearest_fails():
    outcome = solved(BEAM | {"span": "30 m"})
    assert (outcome.status, outcome.results["section"]) == ("failed", "IPE 600")


def test_the_offices_own_family():
    own = [
        {
            "section": name,
            "area": f"{area} cm^2",
            "inertia_major": "1e4 cm^4",
            "section_modulus_major": f"{modulus} cm^3",
        }
        for name, area, modulus in (("BH3", 90, 900), ("BH2", 70, 700), ("BH1", 50, 500), ("G1", 60, 800))
    ]
    assert solved(BEAM | {"section": "lightest BH", "sections": own}).results["section"] == "BH2"
    assert solved(BEAM | {"section": "Lightest", "sections": own}).results["section"] == "G1"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"allowable_stress": ""}, "no check to meet"),
        ({"loads": []}, "no check to meet"),
        ({"section": "lightest"}, "use one of: H, IPE"),
        ({"section": "lightest SHS"}, "no table of sizes"),
        ({"section": "lightest W15"}, "no section begins"),
        ({"span": "-1 m"}, "greater than zero"),
    ],
)
def test_refusals(changes, words):
    message = refusal(BEAM | changes)
    assert words in message
    assert " | " not in message


def test_a_size_that_a_method_refuses_is_passed_over():
    column = {"analysis": "steel-member-en", "material": "S355", "L_major": "1 m", "L_minor": "1 m"}
    outcome = solved(column | {"section": "lightest UB 305", "N": "-300 kN"})
    assert outcome.results["section_class"] == 3
    assert {row[-1] for row in table_of_sizes(outcome)[1:]} == {"passed over"}
    assert "every size was refused" in refusal(column | {"section": "lightest UB 406x140", "N": "-300 kN"})


@pytest.mark.slow
def test_no_group_of_a_frame_can_be_lighter():
    outcome = solved(portal("lightest HEB", "lightest IPE"))
    left, beam, right = outcome.results["section"]
    assert (outcome.status, left) == ("ok", right)
    assert solved(portal(left, beam)).results["moment_to"] == outcome.results["moment_to"]
    for family, taken in (("HEB", left), ("IPE", beam)):
        names = [section.name for section in find_family(family)]
        for name in names[: names.index(taken)]:
            assert solved(portal(name, beam) if family == "HEB" else portal(left, name)).status == "failed"


@pytest.mark.slow
def test_sizes_that_do_not_settle_are_said_not_to(monkeypatch):
    monkeypatch.setattr(sizing, "MOST_ROUNDS", 1)
    assert "did not settle" in " ".join(solved(portal("lightest HEB", "lightest IPE", group="")).warnings)


def test_own_steps_are_sized_too():
    steps = [
        {"name": "S", "value": "lightest IPE", "unit": "section"},
        {"name": "stiff", "formula": "S.inertia_major >= 10000 cm^4"},
    ]
    assert solved({"analysis": "formulas", "steps": steps}).results["S"] == "IPE 330"


def test_one_group_has_one_family():
    frame = portal("lightest HEB", "lightest IPE")
    frame["members"][1]["group"] = "Columns"
    assert "one family" in refusal(frame)


def test_another_case_takes_the_section_that_was_chosen():
    member = {"analysis": "steel-member-en", "case": "M1", "material": "S235", "L_b": "0 m"}
    cases = [
        member | {"section": "B1.section", "M_major": "B1.max_moment"},
        member | {"case": "M2", "section": "F1.section[CD]", "M_major": "1 kN*m"},
        member | {"case": "M3", "section": "B1.max_moment"},
        BEAM,
        portal("HEB 200", "IPE 400"),
    ]
    first, second, third, *_ = calcs.solve(cases)
    assert first.results["M_c_Rd"] == pytest.approx(804.3e-6 * 235e6, rel=1e-4)
    assert second.results["section"] == "IPE 400"
    assert "names no section" in third.errors[0]


@pytest.mark.slow
def test_the_portal_goes_the_whole_way(tmp_path):
    text = (INPUTS / "steel-portal.csv").read_text("utf-8")
    (tmp_path / "portal.csv").write_text(text.replace("F1.section[BD]", "lightest HEA"), "utf-8")
    frame, windward, leeward, beam = calcs.solve(tmp_path / "portal.csv")
    assert {outcome.verdict for outcome in (frame, windward, leeward, beam)} == {"met"}
    assert [windward.results["section"], beam.results["section"]] == frame.results["section"][:2]

    def typed(section, combination):
        forces = {
            name: frame.results[f"{combination}.{name}"][2] for name in ("axial_from", "moment_from", "moment_to")
        }
        moment = max(abs(forces["moment_from"]), abs(forces["moment_to"]))
        column = {"analysis": "steel-member-en", "section": section, "material": "S275", "C_my": 0.9}
        column |= dict.fromkeys(("L_major", "L_minor", "L_b"), "4.5 m")
        return solved(column | {"N": f"{forces['axial_from']} N", "M_major": f"{moment} N*m"})

    names = [section.name for section in find_family("HEA")]
    taken = leeward.results["section"]
    worst = max(typed(taken, combination).results["interaction_z"] for combination in ("U1", "U2", "U3"))
    assert leeward.results["interaction_z"] == pytest.approx(worst)
    assert typed(names[names.index(taken) - 1], leeward.results["combination"]).status == "failed"
