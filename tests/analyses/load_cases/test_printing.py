"""What the sheet of load cases shows a checker."""

from itertools import pairwise

import pytest

import calcs
from calcs.composing.depths import at_depth
from calcs.sheet.blocks import Figure, Heading, Prose, Step, Table
from calcs.sheet.expression import variables_in
from calcs.sheet.figures import Force, Label
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import INPUTS, solved


def captioned(outcome, kind, start):
    plain = outcome.typesetter().plain
    return next(one for one in outcome.sheet.blocks if isinstance(one, kind) and plain(one.caption).startswith(start))


@pytest.fixture(scope="module")
def arch():
    """A tied arch of ten panels, with 10 kN at each hanger, a lane load and a hot rib."""
    rib = ["L0", *(f"A{i}" for i in range(1, 10)), "L10"]
    nodes = [{"node": f"L{i}", "x": f"{3 * i} m", "y": "0 m"} for i in range(11)]
    nodes += [{"node": f"A{i}", "x": f"{3 * i} m", "y": f"{i * (10 - i) / 5} m"} for i in range(1, 10)]
    members = [{"member": f"R{i}", "from": rib[i], "to": rib[i + 1], "section": "HEB 200"} for i in range(10)]
    members += [{"member": f"T{i}", "from": f"L{i}", "to": f"L{i + 1}", "section": "IPE 500"} for i in range(10)]
    members += [{"member": f"H{i}", "from": f"L{i}", "to": f"A{i}", "area": "7 cm^2"} for i in range(1, 10)]
    loads = [{"load_case": "D", "kind": "point", "value": "10 kN", "node": f"L{i}"} for i in range(1, 10)]
    loads += [{"load_case": "Q", "kind": "pattern", "value": "9 kN/m", "member": "T2"}]
    loads += [{"load_case": "T", "kind": "temperature", "value": "15 K", "member": "R3"}]
    return solved(
        {
            "analysis": "plane-frame",
            "material": "S355",
            "buckling": "no",
            "nodes": nodes,
            "members": members,
            "supports": [{"node": "L0", "type": "pin"}, {"node": "L10", "type": "roller"}],
            "loads": loads,
            "combinations": [{"combination": "U", "factors": "D + Q + T"}],
        }
    )


def test_no_heading_stands_over_nothing(arch):
    for first, second in pairwise(arch.sheet.blocks):
        assert not (isinstance(first, Heading) and isinstance(second, Heading) and second.level <= first.level)


def test_each_static_load_case_gives_its_bar_forces(arch):
    rows = captioned(arch, Table, "Forces in the bars, under").all_rows()
    assert rows[4][1] == pytest.approx(10e3, rel=0.05)  # far from the stiff ends, a hanger takes its own load
    assert [row[2] for row in rows] == pytest.approx(arch.results["T.axial_from"][20:])


def test_many_equal_loads_have_one_label(arch):
    forces = [item for item in captioned(arch, Figure, "Load case D").draw().items if isinstance(item, Force)]
    assert [arch.typesetter().plain(force.label).split() for force in forces if force.label] == [["9", "×", "10", "kN"]]


def test_an_envelope_labels_a_joint_once(arch):
    labels = [
        item for item in captioned(arch, Figure, "Envelope of the moment").draw().items if isinstance(item, Label)
    ]
    assert len({(round(label.at[0], 3), round(label.at[1], 3)) for label in labels}) == len(labels) > 4


@pytest.mark.slow
def test_a_short_sheet_keeps_the_redundant_and_the_loaded_lengths():
    (outcome,) = calcs.solve(INPUTS / "tied-arch-footbridge.csv")
    blocks = at_depth(outcome.sheet, "short").blocks
    inner = [one for block in blocks for one in getattr(block, "blocks", getattr(block, "steps", [block]))]
    assert outcome.results["D.redundant"] in [one.variable.value for one in inner if isinstance(one, Step)]
    words = " ".join(outcome.typesetter().plain(block.text) for block in blocks if isinstance(block, Prose))
    assert "The lane load covers" in words
    assert "a superscript names the load case" in words


def beam(spans, *loads, **more):
    section = {"elastic_modulus": "200 GPa", "inertia": "2e-4 m^4", "section_modulus": "1e-3 m^3"}
    lengths = [{"length": f"{length} m"} for length in spans]
    return solved({"analysis": "continuous-beam", **section, "spans": lengths, "loads": list(loads), **more})


@pytest.mark.parametrize("spans", [(5, 7.3), (4, 6, 5.5, 3), (6.1,)])
def test_the_tabled_ordinates_give_the_areas_of_the_pattern_loads(spans):
    """The areas in the sums come from solving each pattern as a static load, and not from the line."""
    partial = {"kind": "pattern", "value": "7 kN/m", "position": "1 m", "end": "5.5 m"}
    outcome = beam(spans, partial, dead_load="10 kN/m", live_load="12 kN/m", left_end="fixed")
    plain = outcome.typesetter().plain
    blocks = outcome.sheet.blocks
    tables = [at for at, one in enumerate(blocks) if isinstance(one, Table) and plain(one.caption).startswith("Areas")]
    assert len(tables) >= 4
    for at in tables:
        by_load = {}
        for name, start, end, first, middle, last, area in blocks[at].all_rows():
            assert area == pytest.approx((end - start) * (first + 4 * middle + last) / 6, rel=1e-5)
            by_load[plain(name)] = by_load.get(plain(name), 0) + area
        step = next(one for one in blocks[at:] if isinstance(one, Step))
        wanted = [one.value for one in variables_in(step.variable.formula) if one.symbol == "A"]
        assert list(by_load.values()) == pytest.approx(wanted, rel=2e-5)


def test_a_simple_beam_under_dead_and_live_load_takes_the_handbook_formulas():
    outcome = beam([6], dead_load="10 kN/m", live_load="8 kN/m")
    plain = outcome.typesetter().plain
    assert not any(isinstance(one, Figure) and "Influence" in plain(one.caption) for one in outcome.sheet.blocks)
    live = [one.variable.value for one in outcome.sheet.blocks if isinstance(one, Step) and "L" in one.variable.symbol]
    assert live == pytest.approx([36e3, 24e3, 3.375e-3], rel=1e-12)
    assert outcome.results["max_deflection"] == pytest.approx(3.375e-3 * 18 / 8, rel=1e-12)
    assert assert_sheet_follows(outcome)
