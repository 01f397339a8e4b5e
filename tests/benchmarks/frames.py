"""Plane frames against PyNite, a vehicle against PyCBA, and the growth of their time with their size."""

import numpy as np

import calcs
from tests.benchmarks.peers import assert_agree, results
from tests.benchmarks.timing import Result, race
from tests.support.structures import building, pynite_model


def plane_frame(check_stability=True):
    """Each side refuses a mechanism, as `analyze_linear` does unless it is told not to."""
    frame = building(20, 10)
    case = frame.case(buckling="no") | {"analysis": "plane-frame"}

    def ours():
        (outcome,) = calcs.solve(case)
        return outcome, outcome.results["displacement_x"]

    def theirs():
        peer = pynite_model(frame)
        peer.analyze_linear(check_stability=check_stability)
        return peer, [peer.nodes[node["node"]].DX["Combo 1"] for node in frame.nodes]

    mine, peers, (_, found), (_, wanted) = race(ours, theirs, 21)
    work = "A frame of 20 storeys and 10 bays, without buckling"
    against = "PyNite's `analyze_linear`" + ", with `check_stability=False`" * (not check_stability)
    return Result(work, against, mine, peers, 10, assert_agree(found, wanted, 1e-7))


def plane_frame_peer_unchecked():
    return plane_frame(check_stability=False)


def largest_frame():
    large, small = (building(storeys, 24).case() | {"analysis": "plane-frame"} for storeys in (100, 10))
    ours, tenth, _, _ = race(lambda: results(large), lambda: results(small), 3)
    return Result("A frame of 4,900 members, with buckling", "One of 490", ours, tenth, 1 / 15)


SPANS = (20.0, 28.0, 22.0)
AXLES = {0.0: 60.0, 3.6: 120.0, 4.8: 120.0, 11.4: 100.0, 12.6: 100.0}  # kN, by metres behind the first
STEP = 0.05  # m: at 0.1 m its greatest moment is 0.12 % short


def bridge(loads, **more):
    spans = [{"length": f"{length} m"} for length in SPANS]
    section = {"elastic_modulus": "205 GPa", "inertia": "0.05 m^4", "section_modulus": "0.06 m^3"}
    return {"analysis": "continuous-beam", **section, "spans": spans, "loads": loads, **more}


def vehicle_envelopes():
    import pycba

    case = bridge([{"kind": "axle", "value": f"{load} kN", "position": f"{at} m"} for at, load in AXLES.items()])

    def ours():
        found = results(case)
        return [found["max_moment"], found["min_moment"], 4 * found["max_shear"]]  # scaled to the moments' size

    def theirs():
        envelopes = []
        for way in (1, -1):
            beam = pycba.BeamAnalysis(np.array(SPANS), 1e7, np.array([-1, 0] * 4))
            vehicle = pycba.Vehicle(np.diff(list(AXLES))[::way], 1e3 * np.array(list(AXLES.values()))[::way])
            envelopes.append(pycba.BridgeAnalysis(beam, vehicle).run_vehicle(STEP))
        shear = max(max(one.Vmax.max(), -one.Vmin.min()) for one in envelopes)
        return [max(one.Mmax.max() for one in envelopes), min(one.Mmin.min() for one in envelopes), 4 * shear]

    mine, peers, found, wanted = race(ours, theirs, 3)
    work = "Envelopes of three spans under five axles, both ways"
    return Result(work, f"PyCBA at steps of {STEP} m", mine, peers, 10, assert_agree(found, wanted, 1e-3))


def many_combinations():
    loads = [
        {"load_case": "D", "kind": "uniform", "value": "60 kN/m"},
        {"load_case": "Q", "kind": "lane", "value": "20 kN/m"},
        *({"load_case": "V", "kind": "axle", "value": f"{p} kN", "position": f"{at} m"} for at, p in AXLES.items()),
    ]
    rows = [{"combination": f"U{n}", "factors": f"{1 + n / 500} D + {1.5 - n / 400} Q + V"} for n in range(200)]
    many, two = (bridge(loads, combinations=rows[:count], allowable_stress="200 MPa") for count in (200, 2))
    ours, few, all_found, two_found = race(lambda: results(many), lambda: results(two), 5)
    remark = assert_agree(all_found["U1.max.moment"], two_found["U1.max.moment"], 1e-12)
    return Result("That beam with a lane load, in 200 combinations", "In two", ours, few, 1 / 3, remark)


def combinations_with_buckling():
    frame = building(3, 3).case() | {"analysis": "plane-frame"}
    loads = [load | {"load_case": "W" if "horizontal" in load["kind"] else "D"} for load in frame["loads"]]
    rows = [{"combination": f"U{n}", "factors": f"{1 + n / 500} D {1.5 - n / 70:+.3f} W"} for n in range(200)]
    many, two = (frame | {"loads": loads, "combinations": rows[:count]} for count in (200, 2))
    ours, few, all_found, two_found = race(lambda: results(many), lambda: results(two), 9)
    remark = assert_agree(all_found["U1.critical_load_factor"], two_found["U1.critical_load_factor"], 1e-6)
    return Result("A frame of 21 members in 200 combinations, with buckling", "In two", ours, few, 1 / 3, remark)


BENCHMARKS = (
    plane_frame,
    plane_frame_peer_unchecked,
    largest_frame,
    vehicle_envelopes,
    many_combinations,
    combinations_with_buckling,
)
