"""Plane frames against PyNite, and the growth of their time with their size."""

from tests.benchmarks.peers import assert_agree, results
from tests.benchmarks.timing import Result, race
from tests.support.structures import building, pynite_model


def plane_frame():
    frame = building(20, 10)
    case = frame.case(buckling="no") | {"analysis": "plane-frame"}

    def theirs():
        peer = pynite_model(frame)
        peer.analyze_linear(check_stability=False)
        return [peer.nodes[node["node"]].DX["Combo 1"] for node in frame.nodes]

    ours, peers, found, wanted = race(lambda: results(case)["displacement_x"], theirs, 5)
    work = "A frame of 20 storeys and 10 bays, without buckling"
    return Result(work, "PyNite's `analyze_linear`", ours, peers, 10, assert_agree(found, wanted, 1e-7))


def largest_frame():
    large, small = (building(storeys, 24).case() | {"analysis": "plane-frame"} for storeys in (100, 10))
    ours, tenth, _, _ = race(lambda: results(large), lambda: results(small), 3)
    return Result("A frame of 4,900 members, with buckling", "One of 490", ours, tenth, 1 / 15)


BENCHMARKS = (plane_frame, largest_frame)
