"""An independent check is worth its name only if it fails when the working is wrong."""

import pytest

import calcs
from calcs.mechanics.arches import polygon
from calcs.mechanics.arches.rib import BucklingRib
from calcs.mechanics.beams.tensioned import TensionedBeam
from calcs.sheet.sheet import Sheet
from tests.support.cases import INPUTS

# For each example, steps on which its verdict rests.
STEPS = {
    "arch-buckling": ["κ_a", "κ_s", "q_a", "H_k"],
    "arch-circular": ["κ_s", "q_k"],
    "beam-column": ["M_0", "w", "M_C", "y_C", "P_e"],
    "beam-web": ["I", "S", "W", "σ_{max}", "τ", "k_w"],
    "chimney": ["F", "e", "I_{ns}", "σ_c"],
    "dam": ["V", "M_A", "H", "p", "σ_{B}", "σ_{fB}", "b_1", "U", "M_s", "M_o"],
    "laced-column": ["k", "a", "b", "ρ", "η_∞", "D_0", "σ_k", "Q_1"],
    "laced-column-rigid-walls": ["k", "α", "D_1"],
    "no-tension-section": ["σ_2"],
    "plane-stress": ["σ_m", "τ_m", "k_1"],
    "reinforced-section": ["M_n", "σ_2"],
    "restrained-tank-plate": ["X"],
    "round-pin": ["F", "W", "ζ", "k_{max}"],
    "section-stress": ["σ_0", "c_x", "c_y", "I_x"],
}


def is_caught(name):
    (outcome,) = calcs.solve(INPUTS / f"{name}.csv")
    return any("independent check is not met" in warning for warning in outcome.warnings)


@pytest.mark.parametrize(("name", "symbol"), [(name, symbol) for name in STEPS for symbol in STEPS[name]])
def test_a_step_that_is_two_per_cent_out_is_caught(monkeypatch, name, symbol):
    step = Sheet.step

    def corrupted(sheet, own_symbol, formula, *args, **options):
        return step(sheet, own_symbol, 0.98 * formula if own_symbol == symbol else formula, *args, **options)

    monkeypatch.setattr(Sheet, "step", corrupted)
    assert is_caught(name)


def test_wrong_stability_functions_of_an_arch_are_caught(monkeypatch):
    right = polygon.stiffnesses
    monkeypatch.setattr(polygon, "stiffnesses", lambda z_squared: [1.02 * term for term in right(z_squared)])
    assert is_caught("arch-variable-section")


def test_a_wrong_thrust_of_an_arch_is_caught(monkeypatch):
    monkeypatch.setattr(BucklingRib, "thrust", property(lambda rib: 0.49 / rib.rise))
    assert is_caught("arch-variable-section")


def test_a_wrong_length_of_a_restrained_beams_curve_is_caught(monkeypatch):
    right = TensionedBeam.integral_of_square
    monkeypatch.setattr(TensionedBeam, "integral_of_square", lambda curve, order: 1.02 * right(curve, order))
    assert is_caught("restrained-beam")
