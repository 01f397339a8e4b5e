"""Each kind of slip in several spellings, and the sound formulas that look like it."""

import pytest

from tests.support.steps import worked

DATA = (
    "R|2|m", "d|1000|mm", "theta|25|deg", "n|30", "phi|30", "M|500|kg", "g|9.81", "N|2400|kN", "f|235|MPa",
    "A|1200|mm^2", "W|400000|mm^3", "M_x|80|kN*m", "w|2|kip/ft", "L|20|ft", "F_1|68|degF", "F_2|32|degF",
    "C_1|20|degC", "Delta_T|30|degC", "c|||pi/180", "beta|||45 - phi/2", "V||kg|3*M",
)  # fmt: skip


@pytest.mark.parametrize(
    ("unit", "formula", "words"),
    [
        ("m", "R*theta*pi/180", "converted to radians"),
        ("m", "(pi/180)*(R*asin(d/R))", "converted to radians"),
        ("m", "2*pi*R*theta/360", "converted to radians"),
        ("m^2", "pi*R^2*theta/360", "converted to radians"),
        ("m", "R*theta/57.3", "converted to radians"),
        ("m", "0.01745*R*theta", "converted to radians"),
        ("", "sin(theta*c)", "converted to radians"),
        ("", "tan(45 + phi/2)", "taken in radians"),
        ("", "cos((90 - phi)/2)", "taken in radians"),
        ("", "tan(45 deg - phi/2)", "taken in radians"),
        ("", "tan(2*phi/3)", "taken in radians"),
        ("", "tan(beta)", "taken in radians"),
        ("", "sin(theta + 5)", "taken in radians"),
        ("deg", "min(theta, 30)", "taken in radians"),
        ("", "0.8*(60 deg - theta)/30", "bare 30"),
        ("", "1 - theta/90", "bare 90"),
        ("", "theta/phi", "bare 30"),
        ("kN", "M*g", "gravity"),
        ("kN", "9.8*V/1000", "gravity"),
        ("kN", "(M + V)*9.80665", "gravity"),
        ("kg", "N/9.81", "gravity"),
        ("kN", "0.001*f*A", "conversion"),
        ("kN", "N + f*A/1000", "conversion"),
        ("kN", "min(N, f*A/10^3)", "conversion"),
        ("", "f*A/1000", "conversion"),
        ("", "N <= f*A/1000", "conversion"),
        ("MPa", "M_x*1e6/W", "conversion"),
        ("kN*m", "N*(d/1000)", "conversion"),
        ("m^2", "R*(R - d/1000)", "conversion"),
        ("m^2", "(d/1000)^2", "conversion"),
        ("mm", "R*1000", "conversion"),
        ("", "R*1000/d", "conversion"),
        ("%", "100*d/d", "conversion"),
        ("kip*in", "w*L^2/8*12", "conversion"),
        ("degC", "F_1", "as a change"),
        ("degF", "C_1 + Delta_T", "as a change"),
        ("K", "C_1", "as a change"),
        ("", "C_1 <= F_1", "as a change"),
    ],
)
def test_a_slip_draws_a_warning_at_its_cell(unit, formula, words):
    outcome = worked(*DATA, f"y||{unit}|{formula}")
    assert outcome.errors == []
    assert any(words in warning and "cell D27" in warning for warning in outcome.warnings)


@pytest.mark.parametrize(
    ("unit", "formula"),
    [
        ("m", "R*theta"),
        ("m", "R*n*pi/180"),
        ("m", "R*theta/n"),
        ("m", "R*sin(theta/10)"),
        ("deg", "theta/10"),
        ("", "sin(360 deg/12) + sin(n*pi*d/R) + cos(2*pi/n)"),
        ("", "0.8*theta/30 deg"),
        ("kN", "M*10"),
        ("kN", "M*(2 m/s^2)/(9.81 m/s^2)"),
        ("kN", "N/1000"),
        ("mm", "R/1000 + d/100"),
        ("", "R/1000"),
        ("", "d <= R/1000"),
        ("kip*ft", "w*L^2/12 + w*L^2/10"),
        ("mm", "12*10^-6*d"),
        ("kN", "800*10^-6*f*A"),
        ("mm^2", "0.01*A"),
        ("degC", "F_1 - F_2"),
        ("K", "Delta_T"),
    ],
)
def test_a_sound_formula_draws_none(unit, formula):
    outcome = worked(*DATA, f"y||{unit}|{formula}")
    assert (outcome.errors, outcome.warnings) == ([], [])


@pytest.mark.parametrize(("unit", "formula"), [("kN", "V*9.81 m/s^2"), ("", "M*2 ft/s^2"), ("Hz", "sqrt(N/R/M)")])
def test_a_weight_taken_for_a_mass_is_an_error_that_names_the_cure(unit, formula):
    assert "kg_is" in worked(*DATA, f"y||{unit}|{formula}").errors[0]
