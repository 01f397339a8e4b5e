"""A faulty section is refused with the rows at fault."""

import pytest

from tests.support.cases import refusal, solve_text
from tests.support.sections import RECTANGLE, force_at, rows

SQUARE = "[outline]\nx [m],y [m]\n0,0\n2,0\n2,2\n0,2\n"  # rows 4 to 9


def errors(analysis, text):
    (outcome,) = solve_text(f"name,value,unit\nanalysis,{analysis},\naxial_force,-1,kN\n{text}")
    assert outcome.status == "error"
    return outcome.errors


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (
            "[outline]\nx [m],y [m]\n0,0\n2,1\n2,0\n0,2\n",
            "(outline): the edge from row 6 to row 7 crosses or touches the edge from row 8 to row 9",
        ),
        ("[outline]\nx [m],y [m]\n0,0\n1,1\n1,0\n0,1\n", "the edge from row 6 to row 7 crosses"),
        (
            "[outline]\nx [m],y [m]\n0,0\n3,0\n2,0\n1,1\n",
            "row 6 to row 7 crosses or touches the edge from row 7 to row 8",
        ),
        ("[outline]\nx [m],y [m]\n0,0\n1,1\n3,3\n", "the loop of row 6 to row 8 has no area"),
        ("[outline]\nx [m],y [m]\n0,0\n1,1\n0,0\n", "the loop of row 6 to row 7 has no area"),
        (
            "[outline]\npart,x [m],y [m]\na,0,0\na,2,0\na,0,2\nb,0.5,0.5\nb,3,0\nb,3,3\n",
            "the loop of row 9 to row 11 overlaps the loop of row 6 to row 8",
        ),
        (
            SQUARE + "[holes]\nx [m],y [m]\n3,3\n4,3\n4,4\n",
            "(holes): the loop of row 12 to row 14 lies partly or wholly outside",
        ),
        (
            SQUARE + "[holes]\nx [m],y [m]\n1,1\n3,1\n1,1.5\n",
            "the loop of row 12 to row 14 lies partly or wholly outside",
        ),
        (SQUARE + "[holes]\nx [m],y [m]\n0,0\n2,0\n2,2\n0,2\n", "row 12 to row 15 leaves the section no area"),
        (
            SQUARE + "[holes]\npart,x [m],y [m]\na,.2,.2\na,1,.2\na,.2,1\nb,.3,.3\nb,1.5,.3\nb,1.5,1.5\n",
            "(holes): the loop of row 15 to row 17 overlaps the loop of row 12 to row 14",
        ),
    ],
)
def test_faulty_loops(text, wanted):
    (error,) = errors("section-stress", text)
    assert wanted in error


def test_a_load_outside_the_hull_names_its_cell_and_the_edge():
    (error,) = errors("no-tension-section", "load_x,2.5,m\n" + SQUARE)
    assert "cell B4 (load_x)" in error
    assert "outside" in error
    assert "from row 8 to row 9" in error


def test_a_load_outside_the_hull_names_the_rows_of_the_forces():
    (error,) = errors("no-tension-section", SQUARE + "[forces]\naxial_force [kN],x [m],y [m]\n-9,5,1\n-1,1,1\n")
    assert "row 12 to row 13 (forces)" in error
    assert "outside" in error


@pytest.mark.parametrize("section", [RECTANGLE, {"shape": "circle", "diameter": "0.6 m"}])
def test_a_load_on_the_edge_is_outside(section):
    assert "outside" in refusal({"analysis": "no-tension-section", **section, **force_at(-1.0, (0.3, 0))})


@pytest.mark.parametrize("load", [{}, {"moment_x": "1 kN*m"}, {"axial_force": "1 kN"}])
def test_a_section_without_tension_needs_a_compression(load):
    assert "(axial_force): must be a compression" in refusal({"analysis": "no-tension-section", **RECTANGLE, **load})


def test_bars_outside_on_the_face_or_in_a_hole_are_each_named():
    hole = "[holes]\nx [m],y [m]\n.5,.5\n1.5,.5\n1,1.5\n"
    found = errors(
        "reinforced-section", SQUARE + hole + "[bars]\nx [m],y [m],area [cm2]\n3,1,5\n.2,.2,5\n2,1,5\n1,1,5\n"
    )
    assert [error.split(": ")[0].split(", ")[1] for error in found] == [
        "row 17 (bars)",
        "row 19 (bars)",
        "row 20 (bars)",
    ]


@pytest.mark.parametrize(("size", "words"), [({}, "needs an area or"), ({"area": "1 cm2", "diameter": "1 cm"}, "both")])
def test_a_bar_has_one_size(size, words):
    assert words in refusal({"analysis": "reinforced-section", **RECTANGLE, "bars": rows([(0.1, 0.1)], **size)})


@pytest.mark.parametrize(
    ("inputs", "wanted"),
    [
        ({}, "(shape): is missing"),
        ({"shape": "polygon"}, "needs an [outline]"),
        ({"shape": "rectangle", "width": "1 m"}, "(height): is missing"),
        (RECTANGLE | {"diameter": "1 m"}, "(diameter): is no size of the shape rectangle"),
        (RECTANGLE | {"outline": rows([(0, 0), (1, 0), (0, 1)])}, "(outline): cannot be given together"),
        (RECTANGLE | {"shape": "angle", "thickness": "0.3 m"}, "(thickness): must be less than the width"),
        (RECTANGLE | {"shape": "channel", "web_thickness": "1 cm", "flange_thickness": "30 cm"}, "half the height"),
        (RECTANGLE | {"shape": "parallelogram", "offset": "1e9 m"}, "so slender that it has no area"),
        ({"shape": "ring", "diameter": "1 m"}, "(thickness): is missing"),
        ({"shape": "ring", "diameter": "1 m", "thickness": "0.5 m"}, "half the diameter"),
        ({"shape": "ring", "diameter": "1 m", "thickness": "0.1 m", "inner_diameter": "0.8 m"}, "together"),
        (RECTANGLE | {"load_x": "0 m", "eccentricity_x": "0 m"}, "together with load_x"),
        (RECTANGLE | {"influence_x": "0 m"}, "(influence_y): is missing"),
    ],
)
def test_faulty_inputs(inputs, wanted):
    assert wanted in refusal({"analysis": "section-stress", **inputs})
