"""Our public API, with all its results, against peer packages. Both sides build their model inside the clock."""

import warnings
from itertools import pairwise

import numpy as np

import calcs
from tests.benchmarks.timing import Result, race

SPAN, RISE, CHORDS = 40.0, 8.0, 40
MODULUS, INERTIA, AREA = 205e9, 5e-3, 0.05
X = np.linspace(0, SPAN, CHORDS + 1)
Y = 4 * RISE * X * (SPAN - X) / SPAN**2
RIB = {"span": "40 m", "rise": "8 m", "elastic_modulus": "205 GPa", "inertia": "5e-3 m^4", "area": "0.05 m^2"}


def results(case):
    (outcome,) = calcs.solve(case)
    assert not outcome.errors, outcome.errors
    return outcome.results


def assert_agree(ours, theirs, tolerance):
    gap = np.abs(np.subtract(ours, theirs)).max() / np.abs(theirs).max()
    assert gap < tolerance, f"the answers differ by {gap:.2g}"
    return f"; answers within {gap:.0e}"


def influence_line(buckling="no"):
    from Pynite import FEModel3D

    case = {"analysis": "two-hinged-arch", **RIB, "inertia_law": "constant", "theory": "full", "divisions": CHORDS}
    case["buckling"] = buckling
    case["loads"] = [{"kind": "point", "value": "100 kN", "position": "10 m"}]

    def theirs():
        model = FEModel3D()
        model.add_material("steel", MODULUS, MODULUS / 2.6, 0.3, 0)
        model.add_section("rib", AREA, INERTIA, INERTIA, INERTIA)
        nodes = [model.add_node(f"N{index}", x, y, 0) for index, (x, y) in enumerate(zip(X, Y, strict=True))]
        for start, end in pairwise(nodes):
            model.add_member(f"M{start}", start, end, "steel", "rib")
        for node in (nodes[0], nodes[-1]):
            model.def_support(node, True, True, True, True, True, False)
        for node in nodes:
            model.add_node_load(node, "FY", -1, node)
            model.add_load_combo(node, {node: 1})
        model.analyze_linear()
        return [model.nodes[nodes[0]].RxnFX[node] for node in nodes]

    *times, our_line, their_line = race(lambda: results(case)["influence_redundant"], theirs, 9)
    agreement = assert_agree(our_line, their_line, 2e-3)  # 40 chords against the curve
    work = f"Thrust influence line of an arch, 41 positions, {'with' if buckling == 'yes' else 'without'} buckling"
    return Result(work, "PyNite", *times, 50, agreement)


def influence_line_and_buckling():
    """As the analysis runs by default. The peer still finds only the line."""
    return influence_line("yes")


def arch_buckling():
    import stablex

    case = {"analysis": "arch-buckling", **RIB, "hinges": 2}

    def theirs():
        nodes = [stablex.Node(x, y) for x, y in zip(X, Y, strict=True)]
        section = stablex.UserDefinedSection(AREA, INERTIA)
        chords = [stablex.FrameElement(start, end, section, True, MODULUS) for start, end in pairwise(nodes)]
        for node in (nodes[0], nodes[-1]):
            node.x_dof.restrained = node.y_dof.restrained = True
        for node in nodes[1:-1]:
            node.y_dof.force = -SPAN / CHORDS
        solver = stablex.EigenSolver(stablex.Structure(chords))
        sort = stablex.EigenSolver.create_sorted_dict
        # stableX orders its roots by sign, and round-off gives it huge negative ones; take the least positive.
        stablex.EigenSolver.create_sorted_dict = lambda roots, modes: sort(
            np.where(roots.real > 0, roots.real, np.inf), modes
        )
        try:
            with warnings.catch_warnings(action="ignore"):
                return solver.solve(mode_shape=1)[0]
        finally:
            stablex.EigenSolver.create_sorted_dict = staticmethod(sort)

    *times, our_load, their_load = race(lambda: results(case)["critical_load"], theirs, 7)
    agreement = assert_agree(our_load, their_load, 5e-3)  # its rib also shortens
    return Result("Buckling load of that arch", "stableX", *times, 50, agreement)


def angle_section(coarse=False):
    """The peer's mesh has no limit on area. `coarse` also drops its limit on angles, and leaves four triangles."""
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry
    from shapely import Polygon

    case = {"analysis": "section-stress", "shape": "angle", "width": "90 mm", "height": "150 mm", "thickness": "12 mm"}
    case |= {"axial_force": "-100 kN", "moment_x": "5 kN*m", "moment_y": "2 kN*m"}

    def ours():
        found = results(case)
        return found["min_stress"], found["max_stress"]

    def theirs():
        geometry = Geometry(Polygon([(0, 0), (90, 0), (90, 12), (12, 12), (12, 150), (0, 150)]))
        section = Section(geometry.create_mesh(mesh_sizes=0, coarse=coarse))
        section.calculate_geometric_properties()
        stresses = section.calculate_stress(n=-100e3, mxx=5e6, myy=-2e6).get_stress()[0]["sig_zz"]
        return 1e6 * stresses.min(), 1e6 * stresses.max()

    *times, our_stresses, their_stresses = race(ours, theirs, 101)
    agreement = assert_agree(our_stresses, their_stresses, 1e-9)
    against = "sectionproperties, " + ("`coarse=True`" if coarse else "`mesh_sizes=0`")
    return Result("Angle 150 × 90 × 12 under N, Mx, My", against, *times, 2, agreement)


def angle_section_coarse():
    return angle_section(coarse=True)


def cracked_beam():
    from concreteproperties import Concrete, ConcreteSection, SteelBar, add_bar
    from concreteproperties import stress_strain_profile as profiles
    from sectionproperties.pre.library import rectangular_section

    bars = [(60, 50), (150, 50), (240, 50)]
    case = {"analysis": "reinforced-section", "shape": "rectangle", "width": "300 mm", "height": "600 mm"}
    case |= {"moment_x": "-100 kN*m", "bars_displace_concrete": "yes"}
    case["bars"] = [{"x [mm]": x, "y [mm]": y, "area [mm^2]": 500} for x, y in bars]
    block = profiles.RectangularStressBlock(30, 0.85, 0.85, 0.003)
    concrete = Concrete("concrete", 2.4e-6, profiles.ConcreteLinear(200e3 / 15), "grey", block, 3)
    steel = SteelBar("steel", 7.85e-6, profiles.SteelElasticPlastic(500, 200e3, 0.05), "black")

    def ours():
        found = results(case)
        return -found["min_stress"] * 15, found["max_bar_stress"]

    def theirs():
        geometry = rectangular_section(d=600, b=300, material=concrete)
        for x, y in bars:
            geometry = add_bar(geometry, 500, steel, x, y)
        section = ConcreteSection(geometry)
        stress = section.calculate_cracked_stress(section.calculate_cracked_properties(theta=0), m=100e6)
        peak = max(values.max() for values in stress.concrete_stresses)
        return 1e6 * peak * 15, -1e6 * min(stress.lumped_reinforcement_stresses)

    *times, our_stresses, their_stresses = race(ours, theirs, 51)
    agreement = assert_agree(our_stresses, their_stresses, 1e-3)  # its bars have a size
    return Result("Cracked 300 × 600 beam in pure bending", "concreteproperties", *times, 2, agreement)


BENCHMARKS = (
    influence_line,
    influence_line_and_buckling,
    arch_buckling,
    angle_section,
    angle_section_coarse,
    cracked_beam,
)
