import pytest

from calcs.catalogue.finding import NotInCatalogue, family_names, find_family, find_material, find_section
from tests.support.cases import ROOT, solved


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Ｈ－４００×２００×８×１３", "H-400x200x8x13"),
        ("h 400*200*8*13", "H-400x200x8x13"),
        ("HE 340 B", "HEB 340"),
        ("533x210x92 UB", "UB 533x210x92"),
        ("w6X8.5", "W6x8.5"),
        ("HSS16.000X0.375", "HSS16x0.375"),
        ("HSS 4 x 1 1/2 x 1/8", "HSS4x1-1/2x1/8"),
        ("HSS12x10x.375", "HSS12x10x3/8"),
        ("shs150x6.3", "SHS 150x150x6.3"),
    ],
)
def test_spellings(typed, name):
    assert find_section(typed).name == name


@pytest.mark.parametrize(
    ("typed", "cure"),
    [
        ("IPE 335", "IPE 330"),
        ("H-400x200", "H-400x200x8x13"),
        ("W14x91", "W14x90"),
        ("H-150x150x7,5x10", "unknown section"),
        ("timber", "[sections]"),
        ("RHS 100x200x8", "axis"),
        ("SHS 100x200x8", "RHS"),
        ("CHS 10x244.5", "thick"),
        ("rect 0x400", "from 0.1"),
        ("rect 200", "rect 200x400"),
        ("round " + "9" * 400, "round 30"),
    ],
)
def test_an_unknown_name_has_a_cure(typed, cure):
    with pytest.raises(NotInCatalogue) as refusal:
        find_section(typed)
    assert cure in str(refusal.value)


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("H-400x200x8x13", {"area": 83.37, "inertia_major": 23500, "inertia_minor": 1740}),
        ("IPE 330", {"area": 62.61, "inertia_major": 11770, "torsion_constant": 28.15, "warping_constant": 199100}),
        ("UC 254x254x73", {"area": 93.1, "inertia_major": 11400, "torsion_constant": 57.6}),
        ("UB 610x229x101", {"area": 129, "inertia_major": 75800, "inertia_minor": 2910}),
    ],
)
def test_published_values_in_centimetres(name, printed):
    section = find_section(name)
    assert {key: section.values[key] / section.unit(key).factor for key in printed} == pytest.approx(printed, rel=6e-3)


@pytest.mark.slow
def test_every_tabulated_section_agrees_with_its_own_outline_and_its_name():
    sections = [section for family in family_names() for section in find_family(family)]
    assert len(sections) == 1350
    for section in sections:
        outcome = solved({"analysis": "section-properties", "section": section.name})
        assert (outcome.results["section"], outcome.warnings) == (section.name, [])
        if section.origin == "uk":
            assert section.values["area"] * 7850 == pytest.approx(float(section.name.split("x")[-1]), rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["H-400x200x8x13", "HEM 300", "UB 254x102x22", "RHS 200x100x8", "CHS 244.5x10", "rect 200x400", "round 30"]
)
def test_computed_properties_against_sectionproperties(name):
    from sectionproperties.analysis import Section
    from sectionproperties.pre import library

    section = find_section(name)
    values = section.values
    h, b, t_w, t_f, r = (
        1e3 * values.get(key, 0) for key in ("depth", "width", "web_thickness", "flange_thickness", "root_radius")
    )
    geometry = {
        "I": lambda: library.i_section(h, b, t_f, t_w, r, 24),
        "box": lambda: library.rectangular_hollow_section(h, b, t_w, 1.5 * t_w, 16, t_w),
        "tube": lambda: library.circular_hollow_section(h, t_w, 200),
        "rect": lambda: library.rectangular_section(h, b),
        "round": lambda: library.circular_section(h, 200),
    }[section.shape]()
    peer = Section(geometry.create_mesh(1e6 * values["area"] / 60))
    peer.calculate_geometric_properties()
    peer.calculate_plastic_properties()
    peer.calculate_warping_properties()
    expected = {"area": peer.get_area() / 1e6}
    for at, axis in enumerate(("major", "minor")):
        expected[f"inertia_{axis}"] = peer.get_ic()[at] / 1e12
        expected[f"section_modulus_{axis}"] = peer.get_z()[2 * at] / 1e9
        expected[f"plastic_modulus_{axis}"] = peer.get_s()[at] / 1e9
        expected[f"radius_{axis}"] = peer.get_rc()[at] / 1e3
    assert {key: values[key] for key in expected} == pytest.approx(expected, rel=1e-3)
    assert values["torsion_constant"] == pytest.approx(peer.get_j() / 1e12, rel=0.06)
    if section.shape == "I":
        assert values["warping_constant"] == pytest.approx(peer.get_gamma() / 1e18, rel=0.06)


@pytest.mark.parametrize(
    ("material", "section", "megapascals"),
    [
        ("SN490", "H-428x407x20x35", 325),
        ("sn 490", "H-458x417x30x50", 295),
        ("S355", "HEM 1000", 355),
        ("S355", "rect 60x300", 335),
        ("S355", "round 90", None),
        ("A500B", "HSS12x10x3/8", 317.159),
        ("A500B", "HSS16x0.375", 289.580),
    ],
)
def test_the_thickest_plate_sets_the_yield_strength(material, section, megapascals):
    strength = find_material(material).yield_strength(find_section(section))
    assert strength == (megapascals and pytest.approx(megapascals * 1e6, rel=1e-5))


def test_each_table_is_credited():
    folder = ROOT / "calcs/catalogue/data"
    notice = (folder / "NOTICE.md").read_text("utf-8")
    assert [path.name for path in folder.iterdir() if path.name not in notice] == ["NOTICE.md"]
