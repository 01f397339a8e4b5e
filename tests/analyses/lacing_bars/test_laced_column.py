"""`laced-column` against a frame of the real lattice, and through every change in the kind of its solution."""

import math
import random

import numpy as np
import pytest
from scipy.linalg import eigh
from scipy.optimize import brentq

from calcs.composing.options import Options
from calcs.sheet.blocks import Table
from tests.support.blocks import flattened
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import refusal, solved
from tests.support.pages import assert_prints_cleanly, page_texts

KGF = 9.80665
E, AREA, WIDTH = 2e11, 4e-3, 0.4
SMOOTH = ("bulge", "chord_moment", "lacing_force_left", "lacing_force_right", "chord_force", "critical_stress")
NINETEEN = {
    "analysis": "laced-column",
    "chords": "pinned",
    "panel_count": 19,
    "width": "30 cm",
    "lacing_angle": "45 deg",
    "compressive_force": "40000 kgf",
    "chord_area": "63 cm^2",
    "lacing_area": "6.3 cm^2",
    "elastic_modulus": "2100000 kgf/cm^2",
}


def column(n=6, strain=5e-4, angle=45.0, ratio=0.3, inertia=3e-6, bar=None, **more):
    """`inertia` None pins the chords, and a `bar` width bolts the crossings."""
    values = {
        "analysis": "laced-column",
        "chords": "continuous" if inertia else "pinned",
        "crossings": "bolted" if bar else "free",
        "panel_count": n,
        "width": f"{WIDTH} m",
        "lacing_angle": f"{angle!r} deg",
        "compressive_force": f"{2 * AREA * E * strain!r} N",
        "chord_area": f"{AREA} m^2",
        "lacing_area": f"{ratio * AREA!r} m^2",
        "elastic_modulus": f"{E} Pa",
    }
    values |= {"chord_inertia": f"{inertia!r} m^4"} if inertia else {}
    return values | ({"lacing_width": f"{bar!r} m"} if bar else {}) | more


def results(**changes):
    return solved(column(**changes)).results


def sound(values):
    outcome = solved(values)
    assert all(verification.passed for verification in outcome.sheet.verifications), outcome.warnings
    assert_sheet_follows(outcome)
    return outcome.results


def frame(n, strain, angle, ratio, inertia, bar, pieces=8):
    """The upper half of the lattice as finite elements: (bulge, chord forces, critical strain).

    Each half diagonal ends on the axis, where symmetry holds it; if bolted, the two halves share a turn, one each way.
    """
    theta, numbers, parts = math.radians(angle), {}, []
    l, d = WIDTH / math.tan(theta), WIDTH / math.sin(theta)

    def add(names, stiffness, geometric=0.0):
        parts.append(([numbers.setdefault(name, len(numbers)) for name in names], stiffness, geometric))

    def bending(L):
        rows = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
        soft = [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
        scale = np.outer([1, L, 1, L], [1, L, 1, L])
        return np.array(rows) * scale / L**3, np.array(soft) * scale / (30 * L)

    spring = np.array([[1.0, -1], [-1, 1]])
    for m in range(n):
        add([("x", m), ("x", m + 1)], AREA / l * spring)
        for i in range(m * pieces, (m + 1) * pieces) if inertia else ():
            stiff, soft = bending(l / pieces)
            add([("y", i), ("r", i), ("y", i + 1), ("r", i + 1)], inertia * stiff, AREA * soft)
        if not inertia:
            add([("y", m * pieces), ("y", (m + 1) * pieces)], 0.0, AREA / l * spring)
        for point, side in ((m, -1), (m + 1, 1)):
            c, s = side * math.cos(theta), math.sin(theta)
            names = [("crossing", m), ("x", point), ("y", point * pieces)]
            add(names, ratio * AREA / (d / 2) * np.outer([-c, c, s], [-c, c, s]))
            if bar:  # a cantilever from the bolt
                sway = [s, -s, c, -side * d / 2]
                add([*names, ("turn", m)], 3 * ratio * AREA * bar**2 / 12 / (d / 2) ** 3 * np.outer(sway, sway))
    K, G = np.zeros((2, len(numbers), len(numbers)))
    for places, stiffness, geometric in parts:
        K[np.ix_(places, places)] += stiffness
        G[np.ix_(places, places)] += geometric
    held = {("x", 0), *((kind, i) for kind in "yr" for i in (0, n * pieces))}
    free = [number for name, number in numbers.items() if name not in held]
    K, G, load, moved = K[np.ix_(free, free)], G[np.ix_(free, free)], *np.zeros((2, len(numbers)))
    load[numbers["x", n]] = -AREA * strain
    moved[free] = np.linalg.solve(K - strain * G, load[free])
    bulge = [moved[numbers["y", m * pieces]] for m in range(n + 1)]
    forces = -E * AREA / l * np.diff([moved[numbers["x", m]] for m in range(n + 1)])
    return bulge, forces, 1 / eigh(G, K, eigvals_only=True)[-1]


@pytest.mark.parametrize("n", [2, 3, 6, 7])
@pytest.mark.parametrize("bar", [None, 0.07])
@pytest.mark.parametrize("inertia", [None, 2e-7, 3e-6])
def test_a_frame_of_the_lattice_bulges_and_buckles_alike(n, bar, inertia):
    shape = {"n": n, "strain": 1e-3, "angle": 52.0, "ratio": 0.3, "inertia": inertia, "bar": bar}
    bulge, forces, critical = frame(**shape)
    found = results(**shape)
    assert found["bulge"] == pytest.approx(bulge, abs=1e-5 * found["max_bulge"])
    assert found["chord_force"] == pytest.approx(forces, rel=1e-6)
    assert found["critical_stress"] == pytest.approx(E * critical, rel=3e-4 if inertia else 1e-9)


def test_nineteen_panels_are_checked_on_the_lowest_mode_with_the_papers_value_beside_it():
    outcome = solved(NINETEEN | {"safety_factor": 2})
    found = outcome.results
    assert found["critical_stress"] / (1e4 * KGF) == pytest.approx(492, abs=0.5)
    assert found["critical_stress_symmetric"] / (1e4 * KGF) == pytest.approx(1997, abs=0.5)
    assert (found["critical_mode"], outcome.status) == ("antisymmetric", "failed")
    summary = " ".join(outcome.typesetter().plain(sentence) for sentence in outcome.sheet.summary)
    assert "62 040 kgf" in " ".join(summary.split())  # 2 × 63 cm² × 492.4 kgf/cm²


def test_a_force_above_the_critical_one_is_quoted_in_the_users_units():
    message = refusal(NINETEEN | {"compressive_force": "189000 kgf"})
    assert "(compressive_force)" in message
    assert "critical force 62040 kgf" in message.replace("\u00a0", "").replace("62 040", "62040")


@pytest.mark.parametrize("inertia", [None, 3e-6])
def test_the_critical_force_itself_is_refused_and_one_just_below_is_warned_of(inertia):
    critical = results(inertia=inertia)["critical_stress"] / E
    assert "critical force" in refusal(column(inertia=inertia, strain=critical))
    warnings = solved(column(inertia=inertia, strain=0.999 * critical)).warnings
    assert any("99.9" in warning for warning in warnings)


def assert_smooth(case_at, place, names=SMOOTH):
    """The value at `place`, and a hair to each side of it, lies midway between those a step away."""
    below, above = sound(case_at(place * (1 - 1e-5))), sound(case_at(place * (1 + 1e-5)))
    for hair in (0, 2e-16, -2e-16, 1e-13, -1e-13, 1e-9, -1e-9):
        here = sound(case_at(place * (1 + hair)))
        for name in names:
            middle = (np.array(below[name]) + above[name]) / 2
            assert here[name] == pytest.approx(middle, abs=1e-6 * np.abs(middle).max()), (name, hair)
    return below, above


@pytest.mark.parametrize("n", [5, 6])
def test_smooth_from_hyperbolic_to_trigonometric(n):
    b = results(inertia=None, bar=0.03)["crossing_stiffness"]
    below, above = assert_smooth(lambda strain: column(n, strain, inertia=None, bar=0.03), b)
    assert (below["regime"], above["regime"]) == ("hyperbolic", "trigonometric")


def test_smooth_where_the_bulge_stops_alternating():
    found = results(inertia=None, bar=0.32)
    strain = found["crossing_stiffness"] - found["stretching_stiffness"]
    below, above = assert_smooth(lambda strain: column(7, strain, inertia=None, bar=0.32), strain)
    assert below["characteristic_value"] < -1 < 1 < above["characteristic_value"]
    on_it = results(n=7, strain=strain, inertia=None, bar=0.32)
    assert on_it["characteristic_value"] is None
    assert on_it["bulge"][1:-1] == pytest.approx([on_it["uniform_bulge"]] * 6)


@pytest.mark.parametrize("inertia", [None, 3e-6])
def test_smooth_where_a_equals_b(inertia):
    def excess(bar):
        found = results(inertia=inertia, bar=bar)
        return found["crossing_stiffness"] - found["stretching_stiffness"]

    assert_smooth(lambda bar: column(inertia=inertia, bar=bar), brentq(excess, 0.05, 1, xtol=1e-16))


def change_of_regime(case_at, low, high):
    first = solved(case_at(low)).results["regime"]
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if solved(case_at(middle)).results["regime"] == first else (low, middle)
    return high


@pytest.mark.slow
@pytest.mark.parametrize("n", [6, 7])
def test_smooth_through_a_double_root(n):
    def case_at(inertia):
        return column(n, strain=1e-4, inertia=inertia)

    place = change_of_regime(case_at, 1e-7, 3e-6)
    below, above = assert_smooth(case_at, place, (*SMOOTH, "long_column_moment"))
    assert (below["regime"], above["regime"]) == ("real", "complex")


def test_smooth_past_the_long_columns_critical_stress():
    limit = results(n=4)["long_column_critical_stress"] / E
    below, above = assert_smooth(lambda strain: column(4, strain), limit)
    assert below["long_column_moment"] is not None
    assert above["long_column_moment"] is None


def slender(n, Z):
    return column(n, 2e-7 / (AREA * WIDTH**2) * Z**2, inertia=2e-7)


@pytest.mark.parametrize("Z", [0.05, 0.1])
def test_smooth_at_the_end_of_the_series(Z):
    assert_smooth(lambda Z: slender(3, Z), Z)


@pytest.mark.parametrize(
    ("n", "vanishing", "others"), [(2, "lacing_force", "chord_moment"), (3, "chord_moment", "lacing_force")]
)
def test_smooth_through_the_pole(n, vanishing, others):
    """At Z = π the lacing forces of two panels, and the moments of three, pass through zero."""
    below, above = assert_smooth(lambda Z: slender(n, Z), math.pi, ("bulge", "chord_force", others))
    assert below[vanishing] == pytest.approx(-np.array(above[vanishing]), rel=1e-3)
    assert sound(slender(n, math.pi))[vanishing] == pytest.approx([0] * len(below[vanishing]), abs=1e-6)


def test_smooth_where_a_root_is_infinite():
    def leading_coefficient(bar):
        found = results(bar=bar)
        Z, outer = found["stability_parameter"], found["stretching_stiffness"] - found["crossing_stiffness"] + 5e-4
        return outer * (Z / math.sin(Z) - 1) + 5e-4

    place = brentq(leading_coefficient, 0.05, 1, xtol=1e-16)
    assert_smooth(lambda bar: column(bar=bar), place, (*SMOOTH, "long_column_moment"))


def test_two_panels_with_stiff_lacing_buckle_symmetrically_as_if_clamped():
    found = results(n=2, inertia=1e-7, ratio=1.0)
    euler = E * 1e-7 / (AREA * WIDTH**2)
    assert found["critical_stress_symmetric"] == pytest.approx(euler * (2 * math.pi) ** 2)
    assert found["critical_stress"] == pytest.approx(euler * 4.493409458**2)


def table_rows(outcome):
    blocks = flattened(outcome.sheet.blocks)
    return sum(
        len(block.rows() if callable(block.rows) else block.rows) for block in blocks if isinstance(block, Table)
    )


@pytest.mark.parametrize(
    "options",
    [{"bar": 0.07}, {"inertia": 1e-7}, {"inertia": None, "bar": 0.07}, {"inertia": None, "strain": 3e-8}],
    ids=["complex", "real", "hyperbolic", "trigonometric"],
)
def test_2000_panels_neither_overflow_nor_lengthen_the_tables(options):
    long = sound(column(2000, **options))
    assert len(long["bulge"]) == 2001
    assert long["long_column_critical_stress"] <= long["critical_stress"]
    assert table_rows(solved(column(2000, **options))) <= table_rows(solved(column(20, **options)))
    if long["long_column_moment"]:
        assert long["long_column_moment"] == pytest.approx(long["chord_moment"][:1001], abs=-1e-9 * long["end_moment"])


@pytest.mark.slow
def test_2000_panels_print_on_no_more_pages_than_20():
    short, long = (page_texts(assert_prints_cleanly(solved(column(n, bar=0.07)), Options())) for n in (20, 2000))
    assert len(long) <= len(short)
    assert "Never checked here: buckling out of the lacing’s plane" in long[0]


@pytest.mark.slow
def test_random_columns_meet_their_independent_checks():
    chance = random.Random(1939)
    for _ in range(25):
        shape = {
            "n": chance.choice([2, 3, 4, 9, 30, 151]),
            "angle": chance.uniform(15, 80),
            "ratio": 10 ** chance.uniform(-2, 0.3),
            "inertia": chance.choice([None, 10 ** chance.uniform(-8, -4)]),
            "bar": chance.choice([None, 10 ** chance.uniform(-2, -0.4)]),
        }
        critical = results(strain=1e-12, **shape)["critical_stress"]
        found = sound(column(strain=chance.random() * critical / E, **shape))
        assert found["long_column_critical_stress"] <= critical <= found["critical_stress_symmetric"] * (1 + 1e-9)


def test_each_design_check_can_fail():
    case = column(bar=0.06, chord_section_modulus="50 cm^3", allowable_stress="30 MPa", safety_factor=500)
    del case["lacing_area"]
    checks = solved(case | {"lacing_thickness": "4 mm"}).sheet.checks
    names = [
        "allowable_stress_chords",
        "allowable_stress_lacing",
        "lacing_thickness",
        "safety_factor",
        "column_buckling",
    ]
    assert [(check.name, check.passed) for check in checks] == [(name, False) for name in names]


def test_warnings_come_only_when_due():
    assert solved(NINETEEN).warnings == []
    (yields_first,) = solved(column()).warnings
    assert "chords yield before" in yields_first
    assert any("exceeds 1.4" in warning for warning in solved(column(inertia=1e-7)).warnings)
    assert any("chord_modulus" in warning for warning in solved(column(strain=2e-3)).warnings)


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"panel_length": "1 m"}, "panel_length"),
        ({"lacing_angle": ""}, "lacing_angle"),
        ({"lacing_angle": "90 deg"}, "lacing_angle"),
        ({"lacing_area": ""}, "lacing_area"),
        ({"lacing_thickness": "9 mm", "lacing_width": "70 mm"}, "lacing_area"),
        ({"lacing_area": "", "lacing_thickness": "9 mm"}, "lacing_width"),
        ({"chord_modulus": "210 GPa"}, "chord_modulus"),
        ({"allowable_stress": "160 MPa"}, "chord_section_modulus"),
        ({"safety_factor": 0.5}, "safety_factor"),
        ({"panel_count": 2001}, "panel_count"),
    ],
)
def test_a_fault_is_named(changes, name):
    assert f"({name})" in refusal(column() | changes)
