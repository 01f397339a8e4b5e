"""`continuous-beam` against closed forms, and against `plane-frame` under random loads."""

import numpy as np
import pytest

import calcs
from tests.support.calculator import assert_sheet_follows
from tests.support.cases import INPUTS, refusal, solve_text, solved
from tests.support.pages import page_texts

EI = 2e7
BEAM = {"analysis": "continuous-beam", "span": "6 m", "elastic_modulus": "200 GPa", "inertia": "1e-4 m^4"}
UNIFORM = [{"kind": "uniform", "value": "1000 N/m"}]
ENDS = ["pin", "fixed", "free"]


@pytest.mark.parametrize(
    ("more", "reactions", "moments", "deflection"),
    [
        ({}, [1 / 2, 1 / 2], [0, 0], 5 / 384),
        ({"left_end": "fixed", "right_end": "fixed"}, [1 / 2, 1 / 2], [-1 / 12, -1 / 12], 1 / 384),
        ({"left_end": "fixed", "right_end": "free"}, [1, 0], [-1 / 2, 0], 1 / 8),
        ({"left_end": "free", "right_end": "fixed"}, [0, 1], [0, -1 / 2], 1 / 8),
        ({"span_count": 2}, [3 / 8, 10 / 8, 3 / 8], [0, -1 / 8, 0], (39 + 55 * 33**0.5) / 65536),
        ({"span_count": 4}, np.array([11, 32, 26, 32, 11]) / 28, np.array([0, -3, -2, -3, 0]) / 28, None),
    ],
)
def test_the_tables_of_the_handbooks(more, reactions, moments, deflection):
    results = solved(BEAM | more | {"loads": UNIFORM}).results
    assert results["reactions"] == pytest.approx(6e3 * np.array(reactions))
    assert results["support_moments"] == pytest.approx(36e3 * np.array(moments))
    if deflection:
        assert results["max_deflection"] == pytest.approx(deflection * 1e3 * 6**4 / EI)


def test_a_triangular_load():
    results = solved(BEAM | {"loads": [{"kind": "uniform", "value": "0 N/m", "end_value": "900 N/m"}]}).results
    assert results["max_moment"] == pytest.approx(900 * 36 / (9 * 3**0.5))
    assert results["reactions"] == pytest.approx([900, 1800])


def test_far_from_its_ends_a_long_beam_is_as_if_fixed():
    outcome = solved(BEAM | {"span_count": 200, "loads": UNIFORM})
    assert outcome.results["support_moments"][100] == pytest.approx(-3000)
    assert assert_sheet_follows(outcome)


def random_beam(seed):
    """Some loads stand on joints, where the conventions matter."""
    random = np.random.default_rng(seed)
    lengths = random.integers(2, 8, 3 + seed % 2 * 5 if seed % 5 else 1)
    joints = np.cumsum([0, *lengths])
    ends = (ENDS[seed % 3], ENDS[seed // 3 % 3]) if len(lengths) > 1 else ("fixed", ENDS[seed % 3])

    def place():
        return float(random.choice(joints) if random.random() < 0.4 else random.uniform(0, joints[-1]))

    loads = [{"kind": "point", "value": f"{random.uniform(-9, 20)} kN", "position": f"{place()} m"} for _ in range(2)]
    loads += [
        {"kind": "moment", "value": f"{random.uniform(-20, 20)} kN*m", "position": f"{place()} m"} for _ in range(2)
    ]
    for varying in ({}, {"end_value": f"{random.uniform(-5, 9)} kN/m"}):
        start, end = sorted(random.uniform(0, joints[-1], 2))
        loads.append({"kind": "uniform", "value": "4 kN/m", "position": f"{start} m", "end": f"{end} m", **varying})
    loads.append({"kind": "self-weight", "value": "77 kN/m^3"})
    if len(lengths) > 1:
        loads.append({"kind": "settlement", "value": "3 mm", "position": f"{joints[1]} m"})
    spans = [{"length": f"{length} m", "inertia": f"{random.uniform(1, 4)}e-4 m^4"} for length in lengths]
    case = {"left_end": ends[0], "right_end": ends[1], "area": "80 cm^2", "spans": spans, "loads": loads}
    return {name: value for name, value in BEAM.items() if name != "span"} | case


@pytest.mark.parametrize("seed", range(30))
def test_any_loads_meet_the_stiffness_method_and_the_worked_extremes_are_the_true_ones(seed):
    outcome = solved(random_beam(seed))
    results = outcome.results
    assert max(check.residual for check in outcome.sheet.verifications) < 1e-9
    assert results["max_moment"] == pytest.approx(max(results["span_max_moments"]), abs=1e-6)
    assert results["min_moment"] == pytest.approx(min(results["span_min_moments"]), abs=1e-6)
    assert results["max_deflection"] == pytest.approx(max(results["span_deflections"]))
    if seed < 10:
        assert assert_sheet_follows(outcome)


def test_a_corrupted_load_term_is_noticed(monkeypatch):
    from calcs.analyses.indeterminate_structures.continuous_beam.three_moments import Span

    formula = Span.term_formula
    monkeypatch.setattr(Span, "term_formula", lambda span, side: 1.01 * formula(span, side))
    assert "independent check is not met" in solved(BEAM | {"span_count": 2, "loads": UNIFORM}).warnings[0]


def test_a_schedule_has_a_beam_a_row():
    header = "case,analysis,span [m],span_count,elastic_modulus [GPa],inertia [cm^4]"
    rows = "B1,continuous-beam,6,1,200,10000\nB2,continuous-beam,4,2,200,10000"
    first, second = solve_text(f"{header}\n{rows}\n\n[loads]\ncase,kind,value\nB1,uniform,1 kN/m\nB2,uniform,2 kN/m\n")
    assert (first.results["max_moment"], second.results["min_moment"]) == pytest.approx((4500, -4000))


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"left_end": "free"}, "mechanism"),
        ({"left_end": "free", "right_end": "free", "span_count": 2}, "mechanism"),
        ({"spans": [{"length": "3 m"}]}, "(span): cannot be given together"),
        ({"loads": [{"kind": "settlement", "value": "1 mm", "position": "2 m"}]}, "must be that of a support"),
        ({"loads": [{"kind": "self-weight", "value": "77 kN/m^3"}]}, "give its area"),
        ({"loads": [{"kind": "point", "value": "1 kN", "position": "2 m", "end_value": "2 kN"}]}, "(end_value)"),
        ({"loads": [{"kind": "moment", "value": "1 kN*m"}]}, "(position): is missing"),
        ({"span_count": 201}, "from 1 to 200"),
    ],
)
def test_refusals(more, words):
    assert words in refusal(BEAM | more)


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["en", "ja"])
def test_a_simple_beam_takes_two_pages(lang, tmp_path):
    (built,) = calcs.build(INPUTS / "simple-beam.csv", tmp_path, lang=lang)
    assert len(page_texts(built.path.read_bytes())) == 2
