"""The working that lets a checker find a tabulated value again: Ritter's sections, elastic weights and unit loads."""

import math
import re

import numpy as np
import pytest

import calcs
from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from calcs.sheet.blocks import Figure, Table
from calcs.sheet.expression import Variable
from calcs.sheet.figures import Couple, DistributedLoad, Force
from tests.support.blocks import blocks_of, steps_of
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import INPUTS, solved
from tests.support.pages import sheet_html
from tests.support.structures import random_frame, random_truss

STRUCTURES = [
    "arch-supported-beam", "continuous-truss", "force-method", "hung-tie-frame", "king-post-truss", "langer-girder",
    "langer-truss", "portal-curved-beam", "portal-frame", "propped-cantilever", "suspended-girder", "tied-arch",
    "tied-trussed-arch", "truss-on-arch", "trussed-arch", "trussed-beam", "two-hinged-arch",
]  # fmt: skip
LOADS = [{"kind": "uniform", "value": "8 kN/m", "end": "13 m"}, {"kind": "point", "value": "90 kN", "position": "17 m"}]
TRUSS = {"span": "28 m", "panel_count": 7, "elastic_modulus": "200 GPa", "area": "50 cm^2", "loads": LOADS}
ARCH = TRUSS | {"analysis": "trussed-arch", "rise": "5 m", "crown_depth": "2 m"}
TRUSSES = [
    ARCH,
    ARCH | {"web": "howe", "deck": "lower", "tie_area": "30 cm^2"},
    ARCH | {"web": "warren", "end_depth": "2 m", "influence_member": "D3"},  # parallel chords that slope
    TRUSS | {"analysis": "continuous-truss", "height": "4 m", "second_span": "18 m", "second_panel_count": 3},
    TRUSS | {"analysis": "continuous-truss", "height": "4 m", "deck": "upper", "settlement": "9 mm"},
    *(random_truss(seed).case() for seed in range(6)),
]


def example(name):
    return calcs.solve(INPUTS / f"{name}.csv")[0]


def table_of(outcome, caption):
    """By the heading of each column."""
    table = next(b for b in blocks_of(outcome) if isinstance(b, Table) and b.caption.message.startswith(caption))
    titles = [column.title[0] for column in table.columns]
    return dict(zip(titles, zip(*table.all_rows(), strict=True), strict=True)), table


@pytest.mark.parametrize("case", TRUSSES)
def test_ritters_sections_give_the_forces_that_the_joints_give(case):
    outcome = solved(case)
    bars = table_of(outcome, "Terms of the bars")[0]
    worked = [(re.fullmatch(r"(S_\d)\^\{\\text\{(.*)\}\}", symbol), one) for symbol, one in steps_of(outcome).items()]
    worked = [(*match.groups(), one.value) for match, one in worked if match]
    assert len(worked) == 4 or (worked and case["analysis"] == "force-method")
    for state, bar, value in worked:
        assert value == pytest.approx(bars[state][bars["Bar"].index(bar)], abs=1e-7)


@pytest.mark.parametrize("case", TRUSSES)
def test_the_elastic_weights_give_the_influence_line(case):
    outcome = solved(case)
    line = table_of(outcome, "The elastic weights as loads")[0]
    weight = table_of(outcome, "The elastic weight {")[1].totals[-1]
    joint = int(re.search(r"\d+", weight.symbol)[0])
    assert weight.value == pytest.approx(line["W^e"][joint], rel=1e-9)
    assert steps_of(outcome)[f"η_{{X,{joint}}}"].value == pytest.approx(line["η_X"][joint], rel=1e-9)
    if case["analysis"] != "force-method":
        assert line["η_X"] == pytest.approx(outcome.results["influence_redundant"], abs=1e-12)


@pytest.mark.parametrize("name", ["portal-frame", "two-hinged-arch", "langer-girder", "propped-cantilever"])
def test_the_worked_ordinates_are_the_peaks_in_the_table(name):
    outcome = example(name)
    steps = steps_of(outcome)
    assert abs(steps["η_{X,peak}"].value) == pytest.approx(np.abs(outcome.results["influence_redundant"]).max())
    assert steps["η_M"].value == pytest.approx(max(table_of(outcome, "Influence ordinates")[0]["η_M"]))


def test_the_influence_table_has_the_peaks_between_the_stations():
    beam = {"analysis": "propped-cantilever", "span": "10 m", "elastic_modulus": "200 GPa", "inertia": "1e-4 m^4"}
    outcome = solved(beam | {"divisions": 2, "influence_section": "3 m"})
    table = table_of(outcome, "Influence ordinates")[0]
    assert min(table["η_X"]) == pytest.approx(-10 / (3 * math.sqrt(3)), rel=1e-4)
    reaction = 1 - 1.5 * 0.3 + 0.5 * 0.3**3
    assert (min(table["η_Q"]), max(table["η_Q"])) == pytest.approx((reaction - 1, reaction), rel=1e-5)
    assert list(table["x"]) == sorted(table["x"])
    assert outcome.results["influence_positions"] == [0, 5, 10]


def leaves(formula):
    return [formula] if isinstance(formula, Variable) else [leaf for one in formula.operands for leaf in leaves(one)]


def assert_integrals_are_tabulated(outcome):
    sums = [b.totals for b in blocks_of(outcome) if isinstance(b, Table) and b.totals]
    tabulated = {(cell.symbol, cell.value) for totals in sums for cell in totals if isinstance(cell, Variable)}
    used = [leaf for one in steps_of(outcome).values() if one.formula for leaf in leaves(one.formula)]
    integrals = {(leaf.symbol, leaf.value) for leaf in used if re.match(r"\\int|\\sum.*[ρs]$", leaf.symbol)}
    assert integrals
    assert integrals <= tabulated


@pytest.mark.parametrize("name", STRUCTURES)
def test_every_integral_in_a_step_is_the_sum_of_a_table(name):
    assert_integrals_are_tabulated(example(name))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_a_heated_frame_that_shears_and_settles_can_be_followed(seed):
    frame = random_frame(seed)
    frame.members[0]["shear_area"] = 1e-3
    del frame.members[1]["area"]
    frame.supports[-1]["move_y"] = -0.004
    outcome = solved(
        frame.case(temperature_change="25 K", expansion="1e-5 1/K", influence_member=frame.members[1]["member"])
    )
    assert_integrals_are_tabulated(outcome)
    assert_sheet_follows(outcome)
    compose_case(outcome, Options())


def test_the_columns_of_a_sway_table_give_its_terms():
    table = [b for b in blocks_of(example("portal-frame")) if isinstance(b, Table) and b.totals][4]
    assert table.caption.values["name"].markup == "u_C"
    for _, _, s, rigidity, *moments, term in table.all_rows():
        assert s / (6 * rigidity) * np.dot([1, 4, 1], np.multiply(moments[:3], moments[3:])) == pytest.approx(term)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_arrows_of_the_loads_point_the_way_of_their_signs(sign):
    frame = random_frame(0)
    frame.loads = [load | {"value": sign * abs(load["value"])} for load in frame.loads][2:]
    drawing = next(block for block in blocks_of(solved(frame.case())) if isinstance(block, Figure)).draw()
    arrows = {tuple(item.direction) for item in drawing.items if isinstance(item, Force | DistributedLoad)}
    assert arrows == {(0, -sign), (sign, 0)}
    assert [item.anticlockwise for item in drawing.items if isinstance(item, Couple)] == [sign > 0]


@pytest.mark.slow
def test_a_japanese_sheet_names_the_release_in_japanese():
    outcome = example("force-method")
    assert outcome.results["release"] == "horizontal B"
    assert "horizontal B" not in sheet_html(outcome, Options("ja"))
    results = compose_case(outcome, Options("ja", depth="results"))
    assert "horizontal" not in repr(results.parts)
