import pytest

from calcs.mechanics.frames.actions import Actions, MemberLoad, settlement
from calcs.mechanics.frames.equilibrium import Equilibrium, Primary, freed
from calcs.mechanics.frames.force_method import Solution
from calcs.mechanics.frames.frame import Frame, Member, Restraint, pin, roller
from calcs.mechanics.frames.loading import Loading


def test_adding_load_cases_counts_a_settlement_once():
    l, EI, q, drop = 5.0, 2e7, 1e4, 0.01
    frame = Frame(
        [("A", 0j), ("B", l + 0j)], [Member("AB", 0, 1, EI, None, 1.0)], [*roller(0), *pin(1), Restraint(1, "moment")]
    )
    primary = Primary(Equilibrium(frame), freed(frame, 1, "moment"))
    uniform = Actions([MemberLoad(0, -1j * q, 0.0, 1.0)])
    both = Solution(primary, Loading(frame, uniform + settlement(0, drop) + uniform))
    assert both.redundant == pytest.approx(-2 * q * l**2 / 8 - 3 * EI * drop / l**2)
