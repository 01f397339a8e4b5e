"""The parametric structures of the chapter in their several forms, and loads for them."""

import numpy as np

SPAN = 12.0
BEAM = {"inertia": "3e-4 m^4", "area": "0.01 m^2", "divisions": 6}
LINKS = {"link_area": "30 cm^2", "post_area": "20 cm^2"}
PORTAL = {"analysis": "portal-frame", "height": "4 m", "column_inertia": "2e-4 m^4", "column_area": "80 cm^2", **BEAM}
ARCH = {"analysis": "two-hinged-arch", "rise": "3 m", **BEAM}
ON_ARCH = {"analysis": "arch-supported-beam", "panel_count": 4, "rise": "2 m", "height": "2.5 m", **BEAM, **LINKS}
TRUSS = {"panel_count": 4, "area": "40 cm^2", "influence_member": "D2"}
SYMMETRICAL = {
    "parabola": ARCH | {"inertia_ratio": 0.4},
    "parabola, n = 1": ARCH,
    "constant parabola": ARCH | {"inertia_law": "constant", "theory": "full"},
    "circle": ARCH | {"shape": "circular"},
    "semicircle": ARCH | {"shape": "circular", "rise": "600 cm"},
    "portal": PORTAL | {"left_overhang": "2 m", "right_overhang": "2 m"},
    "curved portal": PORTAL | {"rise": "1.5 m", "theory": "full"},
    "tied arch": ARCH | {"tie_area": "10 cm^2"},
    "tied circle": ARCH | {"shape": "circular", "tie_area": "10 cm^2"},
    "tied portal": PORTAL | {"tie_area": "10 cm^2"},
    "portal tied high": PORTAL | {"tie_area": "10 cm^2", "tie_height": "2.5 m", "rise": "1 m"},
    "portal tied at the top": PORTAL | {"tie_area": "10 cm^2", "tie_height": "400 cm", "rise": "1 m"},
    "king post": {"analysis": "trussed-beam", "panel_count": 2, "depth": "1 m", **BEAM, **LINKS},
    "queen post": {"analysis": "trussed-beam", "panel_count": 3, "end_panel": "3.3 m", "depth": "1 m", **BEAM, **LINKS},
    "langer": {"analysis": "langer-girder", "panel_count": 6, "rise": "2 m", **BEAM, **LINKS},
    "on an arch": ON_ARCH | {"springing_offset": "-1 m"},
    "suspended": ON_ARCH | {"form": "suspended", "backstay_span": "4 m", "springing_offset": "0.5 m"},
    "trussed arch": {"analysis": "trussed-arch", "rise": "2 m", "crown_depth": "1 m", **TRUSS},
}
STRUCTURES = SYMMETRICAL | {
    "propped": {"analysis": "propped-cantilever", **BEAM},
    "sloping arch": ARCH | {"level_difference": "-2 m"},
    "sloping tie": ARCH | {"shape": "circular", "tie_area": "10 cm^2", "tie_start": "1 m", "tie_end": "8 m"},
    "continuous": {"analysis": "continuous-truss", "height": "2 m", "second_span": "9 m", "web": "warren", **TRUSS},
}


def case(name, loads=(), **more):
    values = {"span": f"{SPAN} m", "elastic_modulus": "200 GPa", **STRUCTURES[name], **more}
    return values | {"loads": list(loads)} if loads else values


def load(kind, value, *places, **more):
    typed = {name: f"{float(place)!r} m" for name, place in zip(("position", "end"), places, strict=False)}
    return {"kind": kind, "value": f"{float(value)!r} {'N/m' if kind.endswith('uniform') else 'N'}", **typed, **more}


def random_loads(name, random):
    """Rows as (kind, value, places, side)."""
    rows = [("point", random.uniform(0, SPAN, 1)), ("uniform", np.sort(random.uniform(0, SPAN, 2))), ("uniform", [])]
    if STRUCTURES[name]["analysis"] in ("two-hinged-arch", "portal-frame") and "tie_area" not in STRUCTURES[name]:
        top = 5.5 if name == "curved portal" else 2.0
        rows += [("horizontal-point", random.uniform(0, top, 1)), ("horizontal-uniform", [])]
        rows.append(("horizontal-uniform", np.sort(random.uniform(0, top, 2))))
    return [(kind, random.uniform(-1e4, 2e4), places, random.choice(["left", "right"])) for kind, places in rows]


def typed(rows):
    return [load(kind, value, *places, side=side) for kind, value, places, side in rows]
