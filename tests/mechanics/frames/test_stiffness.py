"""The stiffness solver and its buckling loads, against closed forms and the force method."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from calcs.mechanics.frames.actions import Actions, MemberLoad, NodeLoad, heating, settlement
from calcs.mechanics.frames.buckling import buckling
from calcs.mechanics.frames.equilibrium import Equilibrium, Primary, freed
from calcs.mechanics.frames.force_method import Solution
from calcs.mechanics.frames.frame import Frame, Member, Restraint, SecantLaw, pin, roller
from calcs.mechanics.frames.loading import Loading
from calcs.mechanics.frames.stiffness import Stiffness

E = 2e11
A = 5e-3
I = 4e-5
L = 6.0
EULER = math.pi**2 * E * I / L**2


def fixed(node):
    return [*pin(node), Restraint(node, "moment")]


def chain(points, restraints, springs=None, **section):
    section = {"area": A, "inertia": I} | section
    members = [Member(str(index), index, index + 1, E, **section) for index in range(len(points) - 1)]
    return Frame([(str(index), complex(point)) for index, point in enumerate(points)], members, restraints, springs)


def buckled(frame, *loads):
    stiffness = Stiffness(frame)
    return buckling(stiffness, Actions(loads), stiffness.solve(Actions(loads)))


@pytest.mark.parametrize("pieces", [1, 1000])
@pytest.mark.parametrize("length", [L, 1e3 * L])
def test_a_cantilever_in_any_number_of_pieces(pieces, length):
    frame = chain(np.linspace(0, length, pieces + 1), fixed(0))
    solved = Stiffness(frame).solve(Actions([NodeLoad(pieces, -1e3j)]))
    assert solved.moved[-1].imag == pytest.approx(-1e3 * length**3 / (3 * E * I), rel=1e-9)
    assert solved.values[-3:] == pytest.approx([0, 1e3, 1e3 * length], rel=1e-9, abs=1e-9)


def test_stiffnesses_far_apart():
    frame = chain([0, L, 2 * L], fixed(0))
    frame = Frame(
        list(zip("abc", frame.points, strict=True)),
        [frame.members[0], frame.members[1]._replace(modulus=1e10 * E)],
        fixed(0),
    )
    solved = Stiffness(frame).solve(Actions([NodeLoad(2, -1e3j)]))
    assert solved.moved[2].imag == pytest.approx(-7e3 * L**3 / (3 * E * I), rel=1e-9)
    assert solved.values[4] == pytest.approx(-1e3 * L, rel=1e-12)


@pytest.mark.parametrize("shear_rigidity", [None, 2e6])
@pytest.mark.parametrize(
    "actions",
    [
        Actions([MemberLoad(0, 3e3 - 8e3j, 0.3)]),
        Actions([MemberLoad(0, 0j, 0.7, couple=5e3)]),
        Actions([MemberLoad(0, 2e3 - 1e3j, 0.2, 0.9, -1e3 - 4e3j)]),
        Actions([MemberLoad(0, -1e3j, 0.0, 1.0, per_length=True)]),
        Actions([MemberLoad(0, -1e3j, 1.0), NodeLoad(1, 1e3 + 0j, 2e3)]),
        heating([0], 3e-4) + settlement(1, 0.01),
    ],
)
def test_each_action_on_a_sloping_beam_agrees_with_the_force_method(actions, shear_rigidity):
    frame = chain([0, 4 + 3j], [*fixed(0), *roller(1)], shear_rigidity=shear_rigidity)
    wanted = Solution(Primary(Equilibrium(frame), freed(frame, 1, "vertical")), Loading(frame, actions)).compatible
    assert Stiffness(frame).solve(actions).values == pytest.approx(wanted.values, abs=1e-6)


@pytest.mark.parametrize("rib", [{"rise": 1.5, "secant": SecantLaw(0.4, L)}, {"rise": 2.0}, {"half_angle": 1.4}])
@pytest.mark.parametrize("load", [MemberLoad(0, -1e3j, 0.31), MemberLoad(0, -1e3j, 0.0, 1.0, per_length=True)])
def test_a_rib_agrees_with_the_force_method(rib, load):
    frame = chain([0, L], [*pin(0), *pin(1)], **rib)
    wanted = Solution(Primary(Equilibrium(frame), freed(frame, 1, "horizontal")), Loading(frame, Actions([load])))
    values = wanted.compatible.values
    assert Stiffness(frame).solve(Actions([load])).values == pytest.approx(values, abs=2e-4 * np.abs(values).max())


@pytest.mark.parametrize("area", [A, None])
@pytest.mark.parametrize(
    ("restraints", "factor"),
    [
        ([*pin(0), *roller(1)], 1.0),
        (fixed(0), 0.25),
        ([*fixed(0), *roller(1)], (brentq(lambda u: math.tan(u) - u, 4, 4.6) / math.pi) ** 2),
        ([*fixed(0), *roller(1), Restraint(1, "moment")], 4.0),
    ],
)
def test_eulers_four_columns(restraints, factor, area):
    found = buckled(chain([0, L], restraints, area=area), NodeLoad(1, -1e3 + 0j))
    assert found.factor == pytest.approx(factor * EULER / 1e3, rel=1e-5)
    assert found.energy.sum() / found.work.sum() == pytest.approx(found.factor, rel=1e-6)
    assert np.abs(found.moved).max() == pytest.approx(1, rel=1e-5)


def test_a_column_with_hinges_buckles_between_its_nodes():
    frame = chain([0, L], [*pin(0), *roller(1)], hinges=(True, True))
    assert buckled(frame, NodeLoad(1, -1 + 0j)).factor == pytest.approx(EULER, rel=1e-6)


def test_greenhills_column_under_its_own_weight():
    found = buckled(chain([0, L * 1j], fixed(0)), MemberLoad(0, -1j, 0.0, 1.0, per_length=True))
    assert found.factor == pytest.approx(7.83735 * E * I / L**3, rel=1e-5)


def test_a_load_near_the_foot_buckles_the_part_below_it():
    found = buckled(chain([0, L * 1j], fixed(0)), MemberLoad(0, -1j, 0.05))
    assert found.factor == pytest.approx(EULER / 4 / 0.05**2, rel=1e-5)


def test_engessers_column_with_shear():
    found = buckled(chain([0, L], [*pin(0), *roller(1)], shear_rigidity=3e6), NodeLoad(1, -1 + 0j))
    assert found.factor == pytest.approx(1 / (1 / EULER + 1 / 3e6), rel=1e-6)


def test_a_bar_on_a_spring_has_only_its_string_stiffness():
    spring = Restraint(1, "horizontal")
    found = buckled(chain([0, L * 1j], [*pin(0), spring], {spring: 5e4}, inertia=None), NodeLoad(1, -1j))
    assert found.factor == pytest.approx(5e4 * L, rel=1e-7)
    assert found.spring_energy / found.work.sum() == pytest.approx(found.factor)


def test_tension_does_not_buckle():
    assert buckled(chain([0, L], [*pin(0), *roller(1)]), NodeLoad(1, 1e3 + 0j), MemberLoad(0, -1e3j, 0.5)) is None


@pytest.mark.parametrize("slenderness", [1.0, 1e-4, 1e-9])
def test_a_strut_held_by_a_taut_tie(slenderness):
    """The joint's two rotational stiffnesses, by the stability functions, cancel."""
    members = [Member("strut", 0, 1, E, A, I), Member("tie", 1, 2, E, A, slenderness * I)]
    frame = Frame([("a", 0j), ("b", L + 0j), ("c", 2 * L + 0j)], members, [*pin(0), *roller(1), *pin(2)])

    def stiffness(u):
        v = u / math.sqrt(slenderness)
        return u**2 / (1 - u / math.tan(u)) + slenderness * v**2 / (v / math.tanh(v) - 1)

    wanted = EULER * (brentq(stiffness, math.pi + 1e-9, 4.49) / math.pi) ** 2
    assert buckled(frame, NodeLoad(1, -2 + 0j)).factor == pytest.approx(wanted, rel=2e-4)
