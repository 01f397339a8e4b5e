"""The roots of the classical buckling conditions of arches, each with its poles cleared."""

from __future__ import annotations

from math import cos, pi, sin

from calcs.mechanics.roots import bracketed_root


def three_hinged_circle(half_angle: float) -> float:
    """Nasarow's K, from K³(tan θ − θ) + Kθ = 2 tan(Kθ/2)."""
    theta = half_angle
    shape = (sin(theta) - theta * cos(theta)) / theta**3 if theta > 0.01 else 1 / 3 - theta**2 / 30 + theta**4 / 840

    def condition(u: float) -> float:
        return u**3 * cos(u / 2) * shape + cos(theta) * (u * cos(u / 2) - 2 * sin(u / 2))

    return bracketed_root(condition, 2.0, 3.2) / theta


def hingeless_circle(half_angle: float) -> float:
    """K from K tan θ = tan Kθ."""
    theta = half_angle
    return bracketed_root(lambda u: u * cos(u) * sin(theta) / theta - sin(u) * cos(theta), pi, 1.6 * pi) / theta


def fritsche_two_hinged(delta: float) -> float:
    """c for δ = 2α² up to 0.32. The equation has a false root below this one."""

    def condition(c: float) -> float:
        return sin(c) * (c**2 * (12 - 5 * delta) - 96 * delta) + 3 * c * delta * (2 * c**2 + 1) * cos(c)

    return bracketed_root(condition, 2.1, 3.2)


def fritsche_hingeless(delta: float) -> float:
    """K for δ = 2α² up to 2."""
    return bracketed_root(
        lambda k: sin(k) * (12 + delta * (6 * k**2 - 12)) - k * (12 + 7 * delta) * cos(k), pi, 1.5 * pi
    )
