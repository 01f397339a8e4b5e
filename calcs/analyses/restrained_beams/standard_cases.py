"""The paper's four cases and their closed forms, each in a shape that keeps its digits at the ω in hand."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import factorial

from calcs.sheet.expression import Constant, Expr, Variable
from calcs.sheet.functions import PI, cosh, log10, ratio, sinh, sqrt, tanh

Formula = Callable[[Variable], Expr]
SERIES_BELOW = 0.3  # the printed f(ω) cancels below this
TANH_ABOVE = 20.0  # and heads for overflow above this
CURVE_SERIES_BELOW = 0.1  # the printed y and M cancel below this
_NO_SECH_ABOVE = 40.0  # 1/cosh ω is lost beside 1


def series(omega: Expr, coefficients: Iterable[Fraction | str]) -> Expr:
    """c₀ + c₁ω² + c₂ω⁴ + …, with each coefficient as a fraction."""
    first, *rest = (Fraction(coefficient) for coefficient in coefficients)
    total = Constant(first.numerator) if first.denominator == 1 else ratio(first.numerator, first.denominator)
    for index, coefficient in enumerate(rest, 1):
        power = omega ** (2 * index)
        above = abs(coefficient.numerator)
        term = (power if above == 1 else above * power) / coefficient.denominator
        total = total + term if coefficient > 0 else total - term
    return total


def _point_series(omega: Expr) -> Expr:
    return series(omega, (Fraction(2 * j - 2, factorial(2 * j + 1)) for j in range(2, 6)))


def _fixed_point(w: Variable) -> Expr:
    if w.value < SERIES_BELOW:
        return _point_series(w) / (w**2 * cosh(w / 2) ** 2)
    if w.value > TANH_ABOVE:
        return (3 - tanh(w / 2) ** 2 - 6 * tanh(w / 2) / w) / w**6
    return (2 + cosh(w) - 3 * sinh(w) / w) / (w**6 * cosh(w / 2) ** 2)


def _hinged_point(w: Variable) -> Expr:
    if w.value < SERIES_BELOW / 2:
        return _point_series(2 * w) / (4 * w**2 * cosh(w) ** 2)
    if w.value > TANH_ABOVE:
        return (3 - tanh(w) ** 2 - 3 * tanh(w) / w) / (64 * w**6)
    return (2 + cosh(2 * w) - 3 * sinh(2 * w) / (2 * w)) / (64 * w**6 * cosh(w) ** 2)


def _fixed_uniform(w: Variable) -> Expr:
    if w.value < SERIES_BELOW:
        terms = (Fraction(8 * (j - 1) * (j - 2) * 4**j, factorial(2 * j + 2)) for j in range(3, 8))
        return series(w, terms) / sinh(w) ** 2
    if w.value > TANH_ABOVE:
        return (10 - 6 / tanh(w) ** 2 - 18 / (w * tanh(w)) + 24 / w**2) / w**6
    return (4 * sinh(w) ** 2 + 24 * sinh(w) ** 2 / w**2 - 9 * sinh(2 * w) / w - 6) / (w**6 * sinh(w) ** 2)


def _hinged_uniform(w: Variable) -> Expr:
    if w.value < SERIES_BELOW:
        terms = (Fraction((j - 2) * (4 * j * j + 8 * j - 9) * 4**j, factorial(2 * j + 1)) for j in range(3, 8))
        return series(w, terms) / (w**2 * cosh(w) ** 2)
    if w.value > TANH_ABOVE:
        return (4 - (30 - 6 * tanh(w) ** 2) / w**2 + 30 * tanh(w) / w**3) / w**6
    return (4 * w**2 * cosh(w) ** 2 - 24 * cosh(w) ** 2 + 15 * sinh(2 * w) / w - 6) / (w**8 * cosh(w) ** 2)


@dataclass(frozen=True)
class Simplified:
    """A case's three rows of Table 2 or 3. The large row is g(ω)/ω⁶ = f."""

    table: int
    small_from: float
    correction: float
    middle: Callable[[Variable], Expr]
    large_to: float
    large: Formula

    def range_of(self, f: float) -> str:
        return "small" if f >= self.small_from else "large" if f <= self.large_to else "middle"

    def large_root(self, f: float) -> float:
        """Repeating ω ← (g(ω)/f)^(1/6) from far above passes over the false root that a point load has."""
        omega = 1e9
        for _ in range(200):
            previous = omega
            omega = omega * (self.large(Variable("ω", omega)).value / f) ** (1 / 6)
            if abs(omega - previous) < 1e-14 * omega:
                break
        return omega


@dataclass(frozen=True)
class StandardCase:
    """The constants are those of y₀ = Pl³/EI, M₁ = Pl, α₀ = P²l⁵/E²I², f = E²I³/P²l⁶A and 1/(aω²)."""

    fixed: bool
    uniform: bool
    deflection: Fraction
    moment: Fraction
    draw_in: Fraction
    load_factor: int
    a: Fraction
    exact: Formula
    simplified: Simplified
    equations: dict[str, int | str]

    def leading_term(self, omega: Variable) -> Expr:
        return self.a.denominator / (self.a.numerator * omega**2)

    def virtual(self, omega: Variable) -> Expr:
        stiffening = 1 + (omega**2 if self.fixed else 4 * omega**2) / PI**2
        return self.a.denominator / (self.a.numerator * omega**2 * stiffening**2)

    def small_root(self, f: Variable) -> Expr:
        return sqrt(self.a.denominator / (self.a.numerator * (f + self.simplified.correction)))

    def end_moment(self, P: Variable, l: Variable, w: Variable) -> Expr:
        """Of a fixed end; eqs. (2) and (6) with the sign of a hogging moment."""
        if not self.uniform:
            return -(P * l / (4 * w) * tanh(w / 2))
        if w.value < CURVE_SERIES_BELOW:
            return -(P * l / 12 * series(w, ("1", "-1/15", "2/315", "-1/1575")))
        return -(P * l / (4 * w**2) * (w / tanh(w) - 1))

    def midspan_moment(self, P: Variable, l: Variable, w: Variable) -> Expr:
        if not self.uniform:
            return P * l / (4 * w) * tanh(w / 2 if self.fixed else w)
        if w.value > _NO_SECH_ABOVE:
            return P * l / (4 * w**2)
        if w.value >= CURVE_SERIES_BELOW:
            return P * l / (4 * w**2) * (1 - (w / sinh(w) if self.fixed else 1 / cosh(w)))
        if self.fixed:
            return P * l / 24 * series(w, ("1", "-7/60", "31/2520", "-127/100800"))
        return P * l / 8 * series(w, ("1", "-5/12", "61/360", "-277/4032"))

    def midspan_deflection(self, P: Variable, l: Variable, w: Variable, X: Variable, rigidity: Expr) -> Expr:
        if w.value < CURVE_SERIES_BELOW:
            return times(self.deflection, P * l**3, rigidity) * series(w, self._relief())
        cable = P * l / ((8 if self.uniform else 4) * X)
        if self.fixed:
            return cable * (1 - 2 / w * tanh(w / 2))
        if not self.uniform:
            return cable * (1 - tanh(w) / w)
        return cable * (1 - (2 / w**2 if w.value > _NO_SECH_ABOVE else 2 / w**2 * (1 - 1 / cosh(w))))

    def _relief(self) -> tuple[str, ...]:
        if self.fixed:
            return "1", "-1/10", "17/1680", "-31/30240"
        return ("1", "-61/150", "277/1680", "-50521/756000") if self.uniform else ("1", "-2/5", "17/105", "-62/945")


def times(factor: Fraction, above: Expr, below: Expr | None = None) -> Expr:
    """5 P l³/(384 E I), from 5/384, P l³ and E I."""
    numerator = above if factor.numerator == 1 else factor.numerator * above
    return numerator / (factor.denominator if below is None else factor.denominator * below)


STANDARD_CASES = {
    ("hinged", "point"): StandardCase(
        fixed=False,
        uniform=False,
        deflection=Fraction(1, 48),
        moment=Fraction(1, 4),
        draw_in=Fraction(1, 960),
        load_factor=16,
        a=Fraction(240),
        exact=_hinged_point,
        simplified=Simplified(
            2, 0.01, 0.003, lambda f: 0.139 * log10(f) ** 2, 1e-5, lambda w: (2 - 3 / w) / (64 * w**6)
        ),
        equations={"exact": 10, "deflection": 11, "moment": 12, "virtual": "30′"},
    ),
    ("fixed", "point"): StandardCase(
        fixed=True,
        uniform=False,
        deflection=Fraction(1, 192),
        moment=Fraction(1, 8),
        draw_in=Fraction(1, 15360),
        load_factor=1024,
        a=Fraction(60),
        exact=_fixed_point,
        simplified=Simplified(2, 0.01, 0.003, lambda f: 0.277 * log10(f) ** 2, 1e-5, lambda w: (2 - 6 / w) / w**6),
        equations={"exact": 5, "deflection": 3, "moment": 4, "end_moment": 2, "virtual": "33′"},
    ),
    ("hinged", "uniform"): StandardCase(
        fixed=False,
        uniform=True,
        deflection=Fraction(5, 384),
        moment=Fraction(1, 8),
        draw_in=Fraction(17, 40320),
        load_factor=6144,
        a=Fraction(315, 204),
        exact=_hinged_uniform,
        simplified=Simplified(
            3,
            2,
            0.45,
            lambda f: (sqrt(Constant(16) ** 2 - 12.5 * log10(f / 145)) - 16) ** 2,
            0.003,
            lambda w: (4 - 24 / w**2 + 30 / w**3) / w**6,
        ),
        equations={"exact": 13, "deflection": 14, "moment": 15, "virtual": "44′"},
    ),
    ("fixed", "uniform"): StandardCase(
        fixed=True,
        uniform=True,
        deflection=Fraction(1, 384),
        moment=Fraction(1, 12),
        draw_in=Fraction(1, 60480),
        load_factor=6144,
        a=Fraction(315, 8),
        exact=_fixed_uniform,
        simplified=Simplified(
            3,
            0.035,
            0.005,
            lambda f: (sqrt(Constant(22.5) ** 2 - 25 * log10(f / 1.45)) - 22.5) ** 2,
            0.0005,
            lambda w: (4 - 18 / w + 24 / w**2) / w**6,
        ),
        equations={"exact": 9, "deflection": 7, "moment": 8, "end_moment": 6, "virtual": "49′"},
    ),
}
