"""Every unit against Pint, and the spellings that engineers use."""

import pint
import pytest

from calcs.sheet import units
from calcs.sheet.dimensions import ANGLE, FORCE, MOMENT, NUMBER, ROTATIONAL_STIFFNESS
from calcs.sheet.units import UnitError, parse_unit

REGISTRY = pint.UnitRegistry()
# Only where Pint spells it otherwise, or means a mass or a scale of temperature by it.
IN_PINT = {
    "psf": "lbf/ft**2", "ksf": "kip/ft**2", "degC": "delta_degC", "degF": "delta_degF", "°C": "delta_degC",
    "°F": "delta_degF", "kg": "kgf", "t": "tf", "tonf": "tf", "tonne": "tf", "トン": "tf", "lb": "lbf", "lbs": "lbf",
    "KN": "kN", "kp": "kilopond", "度": "degree", "plf": "lbf/ft", "klf": "kip/ft", "pcf": "lbf/ft**3",
    "lbm": "lb", "kcf": "kip/ft**3", "ksc": "kgf/cm**2",
}  # fmt: skip
SPELLINGS = {
    "kg/cm²": "kgf/cm**2", "N/mm2": "N/mm**2", "N/㎟": "N/mm**2", "kNm": "kN*m", "kN·m": "kN*m", "kN・m": "kN*m",
    "kN-m": "kN*m", "kN.m": "kN*m", "kN m": "kN*m", "tm": "tf*m", "kgcm": "kgf*cm", "㎝": "cm", "㎏/㎠": "kgf/cm**2",
    "cm⁴": "cm**4", "cm**4": "cm**4", "ｋＮ／ｍ": "kN/m", "kN*m/rad": "kN*m/rad", "kip*ft/deg": "kip*ft/deg",
    "1/K": "1/K", "/℃": "1/K", "K⁻¹": "1/K", "deg C": "K", "N/(mm*mm)": "N/mm**2", "µm": "um", "º": "deg",
    "KGF/CM^2": "kgf/cm**2", "Mpa": "MPa", "mpa": "MPa", "KNM": "kN*m", "MM": "mm", "MNm": "MN*m", "Nmm": "N*mm",
    "in.": "in", "in.4": "in**4", "in.⁴": "in**4", "in.^3": "in**3", "ft.": "ft", "lb./ft.": "lbf/ft", "mm.": "mm",
    "ft.-lb.": "ft*lbf", "ft. lbs.": "ft*lbf", "kip-in.": "kip*in", "k-ft": "kip*ft", "K-FT": "kip*ft", "ksi.": "ksi",
    "in.-k": "in*kip", "k/ft": "kip/ft", "k/in.2": "ksi", "k/sq. ft.": "kip/ft**2", "N/sq.mm": "MPa", "p.s.i.": "psi",
    "sq. in.": "in**2", "sq ft": "ft**2", "sqm": "m**2", "kN/cu.m": "kN/m**3", "Kg./Sq.Cm.": "kgf/cm**2",
    "lb. per cu. ft.": "lbf/ft**3", "square inches": "in**2", "kN.m.": "kN*m", "K/in": "K/in", "pcf.": "lbf/ft**3",
}  # fmt: skip


@pytest.mark.parametrize("typed", [*units._UNITS, *units._SPELLINGS, *units._COMPOUNDS, *SPELLINGS])
def test_factor_and_dimension_agree_with_pint(typed):
    unit = parse_unit(typed)
    force, length, temperature, time = unit.dimension.powers
    coherent = REGISTRY.N**force * REGISTRY.m**length * REGISTRY.K**temperature * REGISTRY.s**time
    theirs = REGISTRY.Quantity(1, SPELLINGS.get(typed) or IN_PINT.get(typed, typed))
    assert unit.factor == pytest.approx(theirs.to(coherent).magnitude, rel=1e-14, abs=0)
    assert parse_unit(unit.text) == unit


@pytest.mark.parametrize("typed", ["mN", "mn", "mPa", "k", "ton", "kN/m*s", "kN/m m", "m^", "10^3 mm", "m" * 100])
def test_a_doubtful_unit_is_refused(typed):
    with pytest.raises(UnitError):
        parse_unit(typed)


def test_units_are_checked_by_dimension():
    assert parse_unit("t").measures(FORCE) and not parse_unit("t").measures(MOMENT)
    assert parse_unit("°").measures(ANGLE) and not parse_unit("").measures(ANGLE)
    assert parse_unit("%").measures(NUMBER) and not parse_unit("deg").measures(NUMBER)
    assert parse_unit("kNm/rad").measures(ROTATIONAL_STIFFNESS) and not parse_unit("kNm/rad").measures(MOMENT)


@pytest.mark.parametrize("typed", ["sq.kN", "sq.", "sq.in.2", "in..", "k-m", ".", '"'])
def test_an_abbreviation_of_nothing_is_refused(typed):
    with pytest.raises(UnitError):
        parse_unit(typed)
