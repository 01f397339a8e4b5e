"""A hole that reaches the outline gives the section that the notched outline gives."""

import pytest
from pytest import approx

from tests.support.calculator import assert_sheet_follows
from tests.support.cases import refusal, solved
from tests.support.pages import assert_prints_cleanly
from tests.support.sections import force_at, loads, results, rows, turned

SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]
# A hole in the square, and the outline that it leaves.
NOTCHES = {
    "corner": ([(1, 0.7), (2, 0.7), (2, 2), (1, 2)], [(0, 0), (2, 0), (2, 0.7), (1, 0.7), (1, 2), (0, 2)]),
    "chamfer": ([(2, 1.3), (2, 2), (0.9, 2)], [(0, 0), (2, 0), (2, 1.3), (0.9, 2), (0, 2)]),
    "whole side": ([(0, 1.7), (2, 1.7), (2, 2), (0, 2)], [(0, 0), (2, 0), (2, 1.7), (0, 1.7)]),
    "edge": ([(2, 0.3), (2, 1.1), (1.5, 1)], [(0, 0), (2, 0), (2, 0.3), (1.5, 1), (2, 1.1), (2, 2), (0, 2)]),
}


@pytest.mark.parametrize("analysis", ["section-stress", "no-tension-section"])
@pytest.mark.parametrize("angle", [0, 0.4, 2.1])
@pytest.mark.parametrize("notch", NOTCHES)
def test_a_notch_may_be_given_as_a_hole(analysis, angle, notch):
    square, hole, outline = (turned(loop, angle) for loop in (SQUARE, *NOTCHES[notch]))
    load = force_at(-1000.0, turned([(1.3, 1.25)], angle)[0])
    got = results(analysis, outline=rows(square), holes=rows(hole), **load)
    wanted = results(analysis, outline=rows(outline), points=rows(square), **load)
    for name in ("area", "inertia_1", "inertia_2", "min_stress", "max_stress", "min_stress_point", "zero_line_x"):
        assert got[name] == approx(wanted[name])
    assert got["kern"] == [approx(corner) for corner in wanted["kern"]]
    assert got["vertex_stresses"] == approx(wanted["point_stresses"])


def test_a_hole_that_only_touches_a_corner_leaves_it():
    got = results("section-stress", outline=rows(SQUARE), holes=rows([(2, 2), (1, 1.5), (1.5, 1)]), **loads(0, 1, 1))
    assert (got["area"], got["max_stress_point"]) == (approx(4 - 0.375), approx([2, 2]))


def test_a_load_over_a_corner_that_is_cut_away_is_outside():
    section = {"outline": rows(SQUARE), "holes": rows(NOTCHES["corner"][0])}
    assert "outside" in refusal({"analysis": "no-tension-section", **section, **force_at(-1.0, (1.9, 1.9))})


@pytest.mark.slow
def test_the_sheet_of_a_notched_section():
    section = {"outline": rows(SQUARE), "holes": rows(NOTCHES["chamfer"][0])}
    outcome = solved({"analysis": "section-stress", **section, **loads(-1000, 300, 200)})
    assert_sheet_follows(outcome)
    assert_prints_cleanly(outcome)
