"""`pyaisc360` works every strength from the tabulated properties. It leaves the classes of plates to its caller."""

import math
from types import SimpleNamespace

import pytest
from pyaisc360 import chapter_e, chapter_f, chapter_g, chapter_h
from pyaisc360.chapter_e import AxialElement
from pyaisc360.chapter_f import Axis, Basis, FlexuralSlenderness
from pyaisc360.materials import Steel

from calcs.catalogue.finding import find_family
from tests.support.cases import solved

KIP = 4448.2216152605
INCH = 0.0254
NAMES = {
    "d": "depth", "Ht": "depth", "D": "depth", "bf": "width", "tw": "web_thickness", "t": "web_thickness",
    "tf": "flange_thickness", "r": "root_radius", "Ag": "area", "J": "torsion_constant", "Cw": "warping_constant",
    "Ix": "inertia_major", "Sx": "section_modulus_major", "Zx": "plastic_modulus_major", "rx": "radius_major",
    "Iy": "inertia_minor", "Sy": "section_modulus_minor", "Zy": "plastic_modulus_minor", "ry": "radius_minor",
}  # fmt: skip


def classed(ratio, compact, noncompact):
    words = "COMPACT" if ratio <= compact else "NONCOMPACT" if ratio <= noncompact else "SLENDER"
    return FlexuralSlenderness[words]


def peer_strengths(section, strength, feet, basis):
    p = SimpleNamespace(**{key: section.values.get(name, 0) / section.unit(name).factor for key, name in NAMES.items()})
    steel = Steel("test", strength, 1.3 * strength, "test")
    s = math.sqrt(29000 / strength)
    length = 12 * feet
    shear = {}
    if section.shape == "I":
        p.ho = p.d - p.tf
        p.rts = (p.Iy * p.Cw / p.Sx**2) ** 0.25
        h = p.d - 2 * (p.tf + p.r)
        elements = [
            ("web", AxialElement.I_WEB, h, p.tw, 1),
            ("flange", AxialElement.ROLLED_I_FLANGE, p.bf / 2, p.tf, 4),
        ]
        ratio = p.bf / (2 * p.tf)
        minor = {"flange_class": classed(ratio, 0.38 * s, s), "lam": ratio, "lam_pf": 0.38 * s, "lam_rf": s}
        major = minor | {"web_class": classed(h / p.tw, 3.76 * s, 5.7 * s), "h_over_tw": h / p.tw}
        shape = chapter_f.ShapeType.ROLLED_I
        web = chapter_g.ShearMember(p, steel, h_over_tw=h / p.tw)
    elif section.shape == "box":
        h = p.d - 3 * p.t
        b = p.bf - 3 * p.t
        elements = [(str(side), AxialElement.RECTANGULAR_HSS_WALL, side, p.t, 2) for side in (h, b)]

        def walls(flange, web, depth, inertia):
            is_slender = flange / p.t > 1.4 * s
            lost = flange - chapter_f.hss_effective_flange_width(flange, p.t, 29000, strength) if is_slender else 0
            classes = {"flange_class": classed(flange / p.t, 1.12 * s, 1.4 * s)}
            classes["web_class"] = classed(web / p.t, 2.42 * s, 5.7 * s)
            effective = (inertia - 2 * lost * p.t * (((depth - p.t) / 2) ** 2 + p.t**2 / 12)) / (depth / 2)
            return classes | {"b_over_t": flange / p.t, "h_over_tw": web / p.t, "b": flange, "t": p.t, "Se": effective}

        major = walls(b, h, p.d, p.Sx * p.d / 2)
        minor = walls(h, b, p.bf, p.Sy * p.bf / 2)
        shape = chapter_f.ShapeType.RECTANGULAR_HSS
        web = chapter_g.ShearMember(p, steel, chapter_g.ShearElement.RECTANGULAR_HSS, h / p.t)
        shear = {"Aw": 2 * h * p.t}
    else:
        elements = []
        major = minor = {"D_over_t": p.D / p.t, "wall_class": classed(p.D / p.t, 0.07 * s**2, 0.31 * s**2)}
        shape = chapter_f.ShapeType.ROUND_HSS
        web = chapter_g.ShearMember(p, steel, chapter_g.ShearElement.ROUND_HSS)
        shear = {"Lv": 1e9}
    plates = [chapter_e.SlenderElement(*element) for element in elements]
    column = chapter_e.CompressionMember(p, steel, 2 * length, length, elements=plates)

    def bending(axis, arguments):
        beam = chapter_f.FlexuralMember(p, steel, shape, length, 1.14, axis)
        return chapter_f.flexural_strength(beam, basis=basis, **arguments).available

    axial = chapter_e.compressive_strength(column, basis=basis).available
    if section.shape == "tube":
        axial *= min(1, chapter_e.round_hss_effective_area(p.Ag, p.D, p.t, 29000, strength) / p.Ag)
    moments = bending(Axis.MAJOR, major), bending(Axis.MINOR, minor)
    return {
        "P_c": axial * KIP,
        "M_c_major": moments[0] * KIP * INCH,
        "M_c_minor": moments[1] * KIP * INCH,
        "V_c": chapter_g.shear_strength(web, basis=basis, **shear).available * KIP,
    }


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "every", "strength", "feet", "design", "tolerance"),
    [
        ("W", 1, 50, 4, "lrfd", 2e-3),
        ("W", 1, 36, 14, "asd", 2e-3),
        ("W", 1, 65, 40, "lrfd", 2e-3),
        ("HSS rect", 5, 50, 8, "lrfd", 5e-3),  # 360-16 rounds the straight lines of F7
        ("HSS rect", 7, 46, 60, "asd", 5e-3),
        ("HSS round", 3, 46, 10, "lrfd", 2e-3),
    ],
)
def test_the_table(family, every, strength, feet, design, tolerance):
    case = {
        "analysis": "steel-member-aisc",
        "design": design,
        "f_y": f"{strength} ksi",
        "N": "-60 kip",
        "M_major": "600 kip*in",
        "M_minor": "120 kip*in",
        "V": "5 kip",
        "L_major": f"{2 * feet} ft",
        "L_minor": f"{feet} ft",
        "L_b": f"{feet} ft",
        "C_b": "1.14",
    }
    for section in find_family(family)[::every]:
        expected = peer_strengths(section, strength, feet, Basis[design.upper()])
        results = solved(case | {"section": section.name}).results
        assert {name: results[name] for name in expected} == pytest.approx(expected, rel=tolerance), section.name
        # H1 jumps at a ratio of 0.2, so the peer is given our strengths.
        major, minor = (results[name] / (KIP * INCH) for name in ("M_c_major", "M_c_minor"))
        combined = chapter_h.combined_axial_flexure(60, results["P_c"] / KIP, 600, major, 120, minor)
        assert results["interaction"] == pytest.approx(combined.ratio), section.name
