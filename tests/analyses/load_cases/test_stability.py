"""The buckling factors of many combinations at once, against each solved by itself."""

import numpy as np
import pytest

from calcs.analyses.indeterminate_structures.combined import stability
from tests.support.cases import INPUTS, solve_text, solved
from tests.support.structures import building

CASES = {"portal-wind": "DSW", "tied-arch-footbridge": "DQVT"}


def sums(names, count, seed):
    factors = np.random.default_rng(seed).uniform(-1, 2, (count, len(names)))
    factors = np.where([name in "QV" for name in names], np.abs(factors), factors)
    return [" ".join(f"{factor:+.3f} {name}" for factor, name in zip(row, names, strict=True)) for row in factors]


def assert_agree(monkeypatch, solve):
    """Most factors must come from the shared basis, or nothing is compared."""
    found = []
    write = stability.Stability.write
    monkeypatch.setattr(stability.Stability, "write", lambda self, *rest: (found.append(self), write(self, *rest)))
    together = solve()
    monkeypatch.setattr(stability, "_FEW_TRIALS", 10**6)
    alone = solve()
    assert found[0].factors == pytest.approx(found[-1].factors, rel=5e-4)
    assert found[0].factors != found[-1].factors
    assert together.results["min.critical_load_factor"] == alone.results["min.critical_load_factor"]


@pytest.mark.slow
@pytest.mark.parametrize("name", CASES)
def test_an_examples_factors(monkeypatch, name):
    head = (INPUTS / f"{name}.csv").read_text("utf-8").partition("[combinations]")[0]
    rows = "".join(f"U{number},{one}\n" for number, one in enumerate(sums(CASES[name], 16, 1)))
    assert_agree(monkeypatch, lambda: solve_text(f"{head}[combinations]\ncombination,factors\n{rows}")[0])


@pytest.mark.parametrize("seed", range(3))
def test_a_frame_whose_load_cases_press_different_columns(monkeypatch, seed):
    frame = building(2 + seed, 3).case() | {"analysis": "plane-frame"}
    names = np.random.default_rng(seed).permutation([*"ABCD"] * len(frame["loads"]))[: len(frame["loads"])].tolist()
    loads = [load | {"load_case": name} for load, name in zip(frame["loads"], names, strict=True)]
    rows = [{"combination": f"U{n}", "factors": one} for n, one in enumerate(sums(sorted(set(names)), 25, seed))]
    assert_agree(monkeypatch, lambda: solved(frame | {"loads": loads, "combinations": rows}))
