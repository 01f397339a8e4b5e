"""Moving loads against closed forms, every pattern tried, and the vehicle marched finely."""

from itertools import pairwise, product

import numpy as np
import pytest

from calcs.analyses.indeterminate_structures.combined import envelopes
from tests.support.cases import example, failures, solved

SECTION = {"elastic_modulus": "205 GPa", "inertia": "23500 cm^4", "section_modulus": "1170 cm^3"}
AXLES = {0.0: 30.0, 1.5: 80.0, 4.0: 50.0}


def beam(spans, loads, **more):
    lengths = [{"length": f"{length} m"} for length in spans]
    return {"analysis": "continuous-beam", **SECTION, "spans": lengths, "loads": loads, **more}


def vehicle(axles=AXLES):
    return [{"kind": "axle", "value": f"{load} kN", "position": f"{behind} m"} for behind, load in axles.items()]


def test_two_equal_axles_give_the_classical_greatest_moment():
    found = solved(beam([10], vehicle({0: 100, 3: 100}))).results
    assert found["max_moment"] == pytest.approx(2 * 100e3 * (5 - 3 / 4) ** 2 / 10, rel=5e-4)
    assert found["max_shear"] == pytest.approx(100e3 * (1 + 7 / 10))


def test_fifty_close_axles_are_a_uniform_load():
    found = solved(beam([10], vehicle({n / 5: 2 for n in range(50)}))).results
    assert found["max_moment"] == pytest.approx(10e3 * 10**2 / 8, rel=1e-3)


def test_a_lane_on_two_spans_gives_the_tabled_coefficients():
    found = solved(beam([8, 8], [{"kind": "lane", "value": "10 kN/m"}])).results
    assert found["min_moment"] == pytest.approx(-10e3 * 64 / 8)
    assert found["max_moment"] == pytest.approx(49 / 512 * 10e3 * 64, rel=5e-4)
    assert found["min.reactions"][0] == pytest.approx(-10e3 * 8 / 16)


def test_a_pattern_load_is_the_worst_of_every_choice_of_spans():
    spans = [5, 8, 3]
    joints = np.cumsum([0, *spans])
    rows = [
        {"kind": "uniform", "value": "9 kN/m", "position": f"{start} m", "end": f"{end} m"}
        for start, end in pairwise(joints)
    ]
    choices = [[one for one, on in zip(rows, choice, strict=True) if on] for choice in product((0, 1), repeat=3)]
    tried = [solved(beam(spans, choice)).results for choice in choices]
    found = solved(beam(spans, [{"kind": "pattern", "value": "9 kN/m"}])).results
    for name in ("reactions", "moment", "shear", "deflection"):
        assert found[f"max.{name}"] == pytest.approx(np.max([one[name] for one in tried], axis=0), abs=1e-6)
        assert found[f"min.{name}"] == pytest.approx(np.min([one[name] for one in tried], axis=0), abs=1e-6)
    assert found["max_moment"] == pytest.approx(max(one["max_moment"] for one in tried))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("base", "length", "names"),
    [
        (beam([5, 10], []), 15, ("reactions", "moment", "deflection")),
        (example("tied-arch"), 24, ("redundant", "moment", "reaction_left")),
        (example("portal-frame", right_overhang=""), 10, ("redundant", "moment", "reaction_left")),
    ],
    ids=["beam", "arch", "portal"],
)
def test_no_place_of_a_marched_vehicle_is_worse(base, length, names):
    base = base | ({} if base["analysis"] == "continuous-beam" else {"buckling": "no"})
    marched = []
    for way, lead in product((1, -1), np.arange(-4, length + 4.1, 0.125).tolist()):
        places = {lead - way * behind: load for behind, load in AXLES.items()}
        loads = [
            {"kind": "point", "value": f"{load} kN", "position": f"{x} m"}
            for x, load in places.items()
            if 0 <= x <= length
        ]
        marched += [solved(base | {"loads": loads}).results] if loads else []
    found = solved(base | {"loads": vehicle()}).results
    for name, (prefix, sign) in product(names, (("max", 1), ("min", -1))):
        values = sign * np.array([one[name] for one in marched])
        gain = (sign * np.array(found[f"{prefix}.{name}"]) - np.maximum(values.max(axis=0), 0)) / np.abs(values).max()
        assert np.min(gain) > -1e-4, name
        assert np.max(gain) < 5e-3, name
    assert found["max_moment"] == pytest.approx(max(one["max_moment"] for one in marched), rel=2e-3)


def test_stability_is_checked_with_the_lane_load_on():
    arch = example("two-hinged-arch", allowable_stress="", deflection_limit="")
    factor = solved(arch | {"loads": [{"kind": "uniform", "value": "10 kN/m"}]}).results["critical_load_factor"]
    for share, failing in ((0.9, []), (1.1, ["stability"])):
        assert failures(solved(arch | {"loads": [{"kind": "lane", "value": f"{10 * factor * share} kN/m"}]})) == failing


def test_the_independent_check_sees_a_wrong_influence_line(monkeypatch):
    right = envelopes.Envelopes.line
    monkeypatch.setattr(envelopes.Envelopes, "line", lambda self, spot: 1.01 * right(self, spot))
    assert not all(one.passed for one in solved(beam([7, 9], vehicle())).sheet.verifications)
