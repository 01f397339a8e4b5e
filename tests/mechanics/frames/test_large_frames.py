"""The short cuts that large frames take, against the long ways round."""

import numpy as np
import pytest
from scipy.sparse.linalg import splu

from calcs.mechanics.frames import factorising
from calcs.mechanics.frames.actions import Actions, MemberLoad, NodeLoad
from calcs.mechanics.frames.equilibrium import Equilibrium
from calcs.mechanics.frames.force_method import Deformation
from calcs.mechanics.frames.frame import Frame, Member, Restraint, pin, roller
from calcs.mechanics.frames.loading import Loading, State
from calcs.mechanics.frames.peaks import Peaks, sampled_forces, sampled_movements
from calcs.mechanics.frames.stiffness import Stiffness

E = 2e11


def grid(storeys, bays, restraints=None, springs=None, change=lambda member: member):
    nodes = [(f"{bay}/{floor}", 6 * bay + 3.5j * floor) for floor in range(storeys + 1) for bay in range(bays + 1)]
    ends = [(node - bays - 1, node) for node in range(bays + 1, len(nodes))]
    ends += [(node - 1, node) for node in range(bays + 1, len(nodes)) if node % (bays + 1)]
    members = [change(Member(str(index), *pair, E, 0.01, 4e-4)) for index, pair in enumerate(ends)]
    return Frame(nodes, members, restraints or [one for node in range(bays + 1) for one in pin(node)], springs)


def assorted(member):
    kinds = [{}, {"area": None}, {"shear_rigidity": 1e8}, {"hinges": (True, False)}, {}, {"inertia": 4e-2}, {}]
    return member._replace(**kinds[int(member.name) % 7])


def wheel(spokes):
    """No numbering brings its hub near every other node."""
    nodes = [("hub", 0j), *((str(index), 5 * np.exp(2j * np.pi * index / spokes)) for index in range(spokes))]
    members = [Member(str(index), 0, index + 1, E, 0.01, 4e-4) for index in range(spokes)]
    return Frame(nodes, members, [one for node in range(1, spokes + 1) for one in pin(node)])


SOUND = {
    "plain": lambda: grid(14, 8),
    "assorted": lambda: grid(14, 8, springs={Restraint(2, "vertical"): 1e7}, change=assorted),
    "wheel": lambda: wheel(250),
}


@pytest.mark.parametrize("name", SOUND)
def test_eliminating_the_forces_gives_what_the_whole_matrix_gives(name):
    matrix = Stiffness(SOUND[name]()).matrix
    solve = factorising._without_forces(matrix, matrix.diagonal())
    known = np.random.default_rng(1).standard_normal((matrix.shape[0], 3))
    wanted = splu(matrix).solve(known)
    assert factorising._is_accurate(matrix, solve, matrix.diagonal() != 0)
    assert np.abs(solve(known) - wanted).max() < 1e-9 * np.abs(wanted).max()


@pytest.mark.parametrize("ratio", [1e4, 1e8, 1e12, 1e16])
def test_very_stiff_girders_cost_no_digits(ratio):
    """By statics, the shears at the feet add up to the push. K alone would lose as many digits as the ratio has."""
    frame = grid(14, 8, change=lambda one: one._replace(modulus=E * ratio) if one.end == one.start + 1 else one)
    solved = Stiffness(frame).solve(Actions([NodeLoad(len(frame.points) - 1, 1e4)]))
    assert solved.values[frame.first_reaction :: 2].sum() == pytest.approx(-1e4, rel=1e-10)


@pytest.mark.parametrize(
    ("restraints", "is_mechanism"),
    [
        ([*pin(0), *roller(4)], False),
        ([*pin(0), Restraint(0, "moment")], False),
        ([one for node in range(5) for one in roller(node)], True),
        ([*pin(0), *(Restraint(node, "horizontal") for node in range(1, 5))], True),  # all through one point
        (pin(2), True),
    ],
)
def test_a_rigid_frame_is_as_stable_as_its_supports(restraints, is_mechanism):
    assert (Equilibrium(grid(6, 4, restraints)).stability().motion is not None) == is_mechanism


def test_a_storey_of_hinged_columns_is_a_mechanism():
    def hinged(member):
        return member._replace(hinges=(True, True)) if member.start < 15 <= member.end else member

    motion = Equilibrium(grid(6, 4, change=hinged)).stability().motion
    assert np.abs(motion[:15]).max() < 1e-6 * np.abs(motion[15:].real).min()


def test_peaks_from_samples_against_a_fine_search():
    frame = grid(2, 2, change=assorted)
    loads = [MemberLoad(6, -2e4j, 0.1, 0.8, 1e4j), MemberLoad(7, 3e3 - 5e4j, 0.3), MemberLoad(1, 9e3, 0.0, 1.0, 0j)]
    actions = Actions(loads, strains={8: 1e-4})
    loading = Loading(frame, actions)
    solved = Stiffness(frame).solve(actions)
    state = State(loading, solved.values, True)
    deformation = Deformation(solved.moved, state)
    pieces = loading.pieces[:, None]
    t = loading.start[pieces] + (loading.end - loading.start)[pieces] * np.linspace(0, 1, 4001)
    for peaks, values in (
        (Peaks(sampled_forces(state), lambda forces: forces.moment), state.forces(loading.sections(pieces, t)).moment),
        (Peaks(sampled_movements(deformation), np.imag), deformation.on_pieces(pieces, t).imag),
        (Peaks(sampled_movements(deformation), np.real), deformation.on_pieces(pieces, t).real),
    ):
        highest = np.maximum.reduceat(values.max(axis=1), loading.first)
        lowest = np.minimum.reduceat(values.min(axis=1), loading.first)
        assert np.array(peaks.by_member()) == pytest.approx(
            np.array([highest, lowest]), abs=1e-6 * np.abs(values).max()
        )
