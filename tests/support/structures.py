"""Plane structures for `force-method`: typed out, drawn at random, and solved by PyNite for comparison."""

from dataclasses import dataclass, field, replace

import numpy as np

MODULUS = 2e11
UNITS = {"m": {"m": 1, "N": 1}, "mm": {"mm": 1e-3, "kN": 1e3}, "in": {"in": 0.0254, "lbf": 4.4482216152605}}
LOAD_POWERS = {"point": 0, "uniform": -1, "horizontal-point": 0, "horizontal-uniform": -1, "moment": 1}
LOAD_POWERS |= {"normal-uniform": -1}
COLUMN_POWERS = {"x": 1, "y": 1, "area": 2, "shear_area": 2, "inertia": 4, "position": 1, "end": 1}
COLUMN_POWERS |= {"move_x": 1, "move_y": 1}


@dataclass
class Model:
    """Rows of the four blocks, in SI numbers."""

    nodes: list
    members: list
    supports: list
    loads: list = field(default_factory=list)

    def case(self, units="m", **inputs):
        (length, metres), (force, newtons) = UNITS[units].items()

        def typed(name, value, row):
            if name == "value":
                power = LOAD_POWERS[row["kind"]]
                unit = {0: force, -1: f"{force}/{length}", 1: f"{force}*{length}"}[power]
                return f"{float(value / newtons / metres**power)!r} {unit}"
            if power := COLUMN_POWERS.get(name):
                return f"{float(value / metres**power)!r} {length}^{power}"
            return value

        blocks = {
            block: [{name: typed(name, value, row) for name, value in row.items()} for row in rows]
            for block, rows in vars(self).items()
            if rows
        }
        return {"analysis": "force-method", "elastic_modulus": f"{MODULUS} Pa", **inputs, **blocks}

    def points(self):
        return {node["node"]: complex(node["x"], node["y"]) for node in self.nodes}


def model(points, members, supports, loads=(), **section):
    """`members` are pairs of labels, such as "AB", and `supports` maps labels to types."""
    return Model(
        [{"node": name, "x": complex(point).real, "y": complex(point).imag} for name, point in points.items()],
        [{"member": "".join(ends), "from": ends[0], "to": ends[1], **section} for ends in members],
        [{"node": name, "type": kind} for name, kind in supports.items()],
        list(loads),
    )


def _nodal_loads(random, names):
    kinds = random.choice(["point", "horizontal-point"], 3)
    return [{"kind": kind, "value": random.uniform(-5e4, 5e4), "node": random.choice(names)} for kind in kinds]


def random_truss(seed):
    """A strip of triangles, with one bar or one reaction too many."""
    random = np.random.default_rng(seed)
    count = 2 * int(random.integers(2, 6)) + 1
    names = [f"n{index}" for index in range(count)]
    points = {name: 2 * i + 3j * (i % 2) + complex(*random.uniform(-0.6, 0.6, 2)) for i, name in enumerate(names)}
    bars = [(names[i], names[i + step]) for step in (1, 2) for i in range(count - step)]
    supports = {names[0]: "pin", names[-1]: "pin" if seed % 3 == 0 else "roller"}
    if seed % 3 == 1:
        supports[names[2]] = "roller"
    elif seed % 3 == 2:
        bars.append((names[1], names[4]))
    truss = model(points, [bar[:: random.choice([1, -1])] for bar in bars], supports, _nodal_loads(random, names))
    for member in truss.members:
        member["area"] = random.uniform(1e-3, 8e-3)
    truss.supports[-1]["move_y"] = random.uniform(-0.005, 0.005)
    return truss


def random_frame(seed):
    """A polygonal frame: on two hinges, propped, tied, or fixed at one end with a hinge in it."""
    random = np.random.default_rng(seed)
    count = int(random.integers(4, 8))
    names = [f"n{index}" for index in range(count)]
    arc = 6 * np.exp(1j * np.linspace(np.pi, 0, count)) + random.uniform(-0.5, 0.5, (count, 2)) @ [1, 1j]
    ends = [("pin", "pin"), ("fixed", "roller"), ("pin", "roller"), ("fixed", "pin"), ("side-roller", "fixed")][
        seed % 5
    ]
    beams = [(names[i], names[i + 1])[:: random.choice([1, -1])] for i in range(count - 1)]
    points, supports = dict(zip(names, arc, strict=True)), dict(zip((names[0], names[-1]), ends, strict=True))
    frame = model(points, beams, supports, _nodal_loads(random, names))
    frame.loads.append({"kind": "moment", "value": random.uniform(-4e4, 4e4), "node": names[1]})
    for member in frame.members:
        member |= {"area": random.uniform(4e-3, 2e-2), "inertia": random.uniform(1e-4, 9e-4)}
        kind = random.choice(["point", "uniform", "horizontal-point", "horizontal-uniform"])
        low, high = sorted(getattr(points[member[end]], "imag" if kind[0] == "h" else "real") for end in ("from", "to"))
        start, end = low + (high - low) * random.uniform((0.05, 0.55), (0.45, 0.95))
        load = {"kind": kind, "value": random.uniform(-2e4, 2e4), "member": member["member"], "position": start}
        frame.loads.append(load | {"end": end} if kind.endswith("uniform") else load)
    if seed % 5 == 2:
        frame.members.append({"member": "tie", "from": names[0], "to": names[-2], "area": 1e-3})
    if seed % 5 == 3:
        frame.members[1]["hinge"] = random.choice(["from", "to"])
    return frame


def mirrored(structure):
    def load(row):
        if row["kind"] not in ("point", "uniform"):
            return row | {"value": -row["value"]}
        places = sorted(-row[name] for name in ("position", "end") if name in row)
        return row | dict(zip(("position", "end"), places, strict=False))

    nodes = [node | {"x": -node["x"]} for node in structure.nodes]
    return replace(structure, nodes=nodes, loads=[load(row) for row in structure.loads])


def warren_truss(panels):
    """Continuous over two spans, in 4 × `panels` − 1 bars."""
    points = {f"L{i}": 4 * i for i in range(panels + 1)} | {f"U{i}": 4 * i + 2 + 5j for i in range(panels)}
    bars = [(f"L{i}", f"L{i + 1}") for i in range(panels)] + [(f"U{i}", f"U{i + 1}") for i in range(panels - 1)]
    bars += [(f"L{i + step}", f"U{i}") for i in range(panels) for step in (0, 1)]
    loads = [{"kind": "point", "value": 100.0, "node": f"L{i}"} for i in range(1, panels)]
    return model(points, bars, {"L0": "pin", f"L{panels // 2}": "roller", f"L{panels}": "roller"}, loads, area=0.05)


def beam_in_pieces(pieces, span=10.0):
    """A propped cantilever under 1 kN/m."""
    points = {f"n{i}": span * i / pieces for i in range(pieces + 1)}
    beams = [(f"n{i}", f"n{i + 1}") for i in range(pieces)]
    loads = [{"kind": "uniform", "value": 1e3, "member": "".join(ends)} for ends in beams]
    return model(points, beams, {"n0": "roller", f"n{pieces}": "fixed"}, loads, inertia=1e-4)


def building(storeys, bays):
    """With fixed feet, a load on every girder and a push at every floor."""
    points = {f"{bay}/{floor}": 6 * bay + 3.5j * floor for floor in range(storeys + 1) for bay in range(bays + 1)}
    frame = model(points, [], {f"{bay}/0": "fixed" for bay in range(bays + 1)})
    for floor in range(1, storeys + 1):
        for bay in range(bays + 1):
            here = f"{bay}/{floor}"
            frame.members.append(
                {"member": f"C{here}", "from": f"{bay}/{floor - 1}", "to": here, "area": 0.02, "inertia": 6e-4}
            )
            if bay:
                frame.members.append(
                    {"member": f"G{here}", "from": f"{bay - 1}/{floor}", "to": here, "area": 0.01, "inertia": 4e-4}
                )
                frame.loads.append(
                    {"kind": "uniform", "value": 2e4, "member": f"G{here}", "position": 6 * bay - 6, "end": 6 * bay}
                )
        frame.loads.append({"kind": "horizontal-point", "value": 1e4, "node": f"0/{floor}"})
    return frame


def pynite_model(structure):
    from Pynite import FEModel3D

    peer, points = FEModel3D(), structure.points()
    peer.add_material("steel", MODULUS, MODULUS / 2.6, 0.3, 0)
    held = {support["node"]: support for support in structure.supports}
    rigid = {m[end] for m in structure.members for end in ("from", "to") if "inertia" in m and m.get("hinge") != end}
    for name, point in points.items():
        peer.add_node(name, point.real, point.imag, 0)
        kind = held.get(name, {}).get("type")
        in_plane = kind in ("pin", "fixed", "side-roller"), kind in ("pin", "fixed", "roller")
        peer.def_support(name, *in_plane, True, True, True, kind == "fixed" or name not in rigid)
        if "move_y" in held.get(name, {}):
            peer.def_node_disp(name, "DY", held[name]["move_y"])
    for member in structure.members:
        name, inertia = member["member"], member.get("inertia", 1e-6)
        peer.add_section(name, member["area"], inertia, inertia, inertia)
        peer.add_member(name, member["from"], member["to"], "steel", name)
        free = ["inertia" not in member or member.get("hinge") == end for end in ("from", "to")]
        peer.def_releases(name, Ryi=free[0], Rzi=free[0], Ryj=free[1], Rzj=free[1])
    members = {member["member"]: member for member in structure.members}
    for load in structure.loads:
        sideways = load["kind"].startswith("horizontal")
        direction, value = ("FX", load["value"]) if sideways else ("FY", -load["value"])
        if "node" in load:
            peer.add_node_load(
                load["node"], *(("MZ", load["value"]) if load["kind"] == "moment" else (direction, value))
            )
            continue
        start, end = (points[members[load["member"]][side]] for side in ("from", "to"))
        first, run = (start.imag, (end - start).imag) if sideways else (start.real, (end - start).real)
        along = sorted((load[name] - first) / run * abs(end - start) for name in ("position", "end") if name in load)
        if "end" in load:
            peer.add_member_dist_load(load["member"], direction, *[value * abs(run / (end - start))] * 2, *along)
        else:
            peer.add_member_pt_load(load["member"], direction, value, *along)
    return peer


def by_pynite(structure):
    """The results that PyNite's stiffness method gives, under our names."""
    peer = pynite_model(structure)
    points = structure.points()
    held = [support["node"] for support in structure.supports]
    members = [member["member"] for member in structure.members]
    peer.analyze_linear(check_stability=False, sparse=False)
    results = {"displacement_x": ("DX", points), "displacement_y": ("DY", points)}
    results |= {"reaction_x": ("RxnFX", held), "reaction_y": ("RxnFY", held), "reaction_moment": ("RxnMZ", held)}
    found = {name: [getattr(peer.nodes[n], key)["Combo 1"] for n in nodes] for name, (key, nodes) in results.items()}
    found["axial_from"] = [-peer.members[name].axial(0) for name in members]
    found["moment_sizes"] = [max(peer.members[n].max_moment("Mz"), -peer.members[n].min_moment("Mz")) for n in members]
    return found
