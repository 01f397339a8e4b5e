"""The two-storey building of `inputs/building`, against statics done by hand."""

import docx
import pytest
from pytest import approx

import calcs
from calcs.sheet.blocks import Figure
from calcs.sheet.figures import Label
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import INPUTS
from tests.support.symbols import clashes

pytestmark = pytest.mark.slow
JOB = INPUTS / "building"
WIDTH = (6 + 7.5) / 2  # that the middle frame carries
PARTLY_CHECKED = {"GAB1", "GBC1", "GCD1", "GBC2", "PA", "PB", "PC", "PD"}


@pytest.fixture(scope="module")
def cases():
    return {outcome.name: outcome for outcome in calcs.solve(JOB, methods=JOB / "office")}


def test_the_verdicts_are_those_of_its_readme(cases):
    others = {name: outcome.verdict for name, outcome in cases.items() if outcome.verdict != "met"}
    assert others == dict.fromkeys(["LD", "IM"], "not-checked") | dict.fromkeys(PARTLY_CHECKED, "partly-checked")
    assert len(cases) == 42
    assert not [warning for outcome in cases.values() for warning in outcome.warnings]


def test_the_store_beam_is_the_lightest_that_works(cases):
    """The tables give an IPE 400 66.3 kg/m, 23,130 cm⁴ and 1156 cm³, and an IPE 360 904 cm³."""
    dead = 4200 * 2.4 + 66.3 * 9.81
    live = 6000 * 2.4
    moment = (1.35 * dead + 1.5 * live) * 7.5**2 / 8
    results = cases["SB12"].results
    assert results["section"] == "IPE 400"
    assert results["max_stress"] == approx(moment / 1156e-6, rel=1e-3)
    assert results["max_deflection"] == approx(5 * (dead + live) * 7.5**4 / (384 * 210e9 * 23130e-8), rel=1e-3)
    assert moment / 904e-6 > 1.02 * 275e6


def test_every_imposed_load_reaches_the_ground(cases):
    results = cases["F2"].results
    floor = 3500 * 7.2 + 4000 * 4.8 + 6000 * 7.2
    roof = 1000 * 16.8 + 4000 * 2.4
    assert sum(results["Q1.reaction_y"]) + sum(results["Q2.reaction_y"]) == approx((floor + roof) * WIDTH)


def test_the_feet_balance_the_wind(cases):
    results = cases["F2"].results
    floor = 1.3 * 800 * WIDTH * 3.8
    roof = 1.3 * 800 * WIDTH * 2.7
    turning = sum(x * reaction for x, reaction in zip((0, 7.2, 12, 19.2), results["W.reaction_y"], strict=True))
    assert sum(results["W.reaction_x"]) == approx(-floor - roof)
    assert turning == approx(4 * floor + 7.6 * roof)


def test_a_column_takes_the_forces_of_one_combination(cases):
    column = cases["CC1"].results
    frame = cases["F2"].results
    assert column["N"] == approx(-frame[f"{column['combination']}.reaction_y"][2])
    assert column["M_major"] == approx(4 * abs(frame[f"{column['combination']}.reaction_x"][2]))


def test_the_axial_envelope_is_labelled_with_a_columns_greatest_force(cases):
    frame = cases["F2"]
    figures = (block for block in frame.sheet.blocks if isinstance(block, Figure))
    figure = next(one for one in figures if "axial force" in frame.typesetter().plain(one.caption))
    labels = [frame.typesetter().plain(item.text) for item in figure.draw().items if isinstance(item, Label)]
    assert f"−{max(frame.results['max.reaction_y']) / 1000:.0f}" in labels


def test_a_base_plate_bears_on_a_strip_round_its_column(cases):
    """An HEB 320 is 300 wide, with a web of 11.5 and flanges of 20.5. The plate ends 50 and 40 beyond them."""
    strip = 20 * (275 / 39) ** 0.5
    area = 2 * 400 * (40 + 20.5 + strip) + (11.5 + 2 * strip) * (279 - 2 * strip)
    assert cases["PC"].results["N_Rd"] == approx(13 * area)


@pytest.mark.parametrize("name", ["LD", "SB9", "IM", "F2", "SW", "CC1", "GCD1", "PC"])
def test_a_checker_can_follow_each_kind_of_sheet(cases, name):
    assert assert_sheet_follows(cases[name]) > 0
    assert all(verification.passed for verification in cases[name].sheet.verifications)
    assert clashes(cases[name].sheet) == {}


def test_the_short_report_shows_how_the_loads_arise_and_what_was_chosen(tmp_path):
    made = calcs.report(JOB, tmp_path / "building.docx", depth="short", methods=JOB / "office")
    document = docx.Document(tmp_path / "building.docx")
    text = "\n".join(paragraph.text for paragraph in document.paragraphs)
    rows = [[cell.text.replace("\u00a0", " ") for cell in row.cells] for one in document.tables for row in one.rows]
    assert not made.warnings
    assert "The store beam SB12 is an IPE 400" in text
    assert "Dead load of the floor:" in text
    assert "Utilisation in the governing check (2/2)" in text
    assert "The other load cases" not in text  # one table has all their reactions
    assert ["SB12", "7.5", "IPE 400", "10.08", "14.4"] in [row[:5] for row in rows]
    assert ["21", "Q1", "point", "56.7 kN"] in [row[:4] for row in rows]
