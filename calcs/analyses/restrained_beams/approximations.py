"""The paper's two practical methods, and their errors against the exact theory."""

from __future__ import annotations

from calcs.analyses.restrained_beams import figures
from calcs.analyses.restrained_beams.exact_theory import Sliding, Tension
from calcs.analyses.restrained_beams.member import BeamProperties
from calcs.analyses.restrained_beams.source import SAKURAI
from calcs.analyses.restrained_beams.standard_cases import StandardCase
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import FORCE, NUMBER, PERCENT
from calcs.sheet.expression import Constant, Expr, Variable
from calcs.sheet.functions import PI, asin, asinh, atan2, ratio, sinh, sqrt
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Math, Quantity, tr

_TABLE_OMEGAS = {
    "fine": [step / 1000 for step in range(1, 101)],
    "coarse": [0.5, *range(1, 11), *range(12, 21, 2)],
}
_NEGLIGIBLE_ERROR = 1e-6
_STRUT = (
    r"ρ_A ρ_B (2 - 2\cos u - u \sin u) + (ρ_A + ρ_B - 2 ρ_A ρ_B) u (\sin u - u \cos u)"
    r" + (1 - ρ_A)(1 - ρ_B) u^3 \sin u"
)


def write_approximations(sheet: Sheet, member: BeamProperties, sliding: Sliding, tension: Tension) -> Variable:
    """Returns the tension by the virtual second moment of area."""
    sheet.section(tr("Practical methods, for comparison"), "theory")
    case = member.standard
    f = tension.f
    X = tension.X
    rows: list[Row] = [[tr("Exact theory"), X, None]]
    if case and f:
        simplified = _write_simplified(sheet, member, case, f)
        error = _write_error(sheet, "e_s", simplified / X - 1, "error_simplified")
        rows.append([tr("Simplified formula"), simplified, error])
    euler, virtual = _write_virtual(sheet, member, sliding, tension)
    if not X.value:
        return virtual
    error = _write_error(sheet, "e_v", virtual / X - 1, "error_virtual")
    rows.append([tr("Virtual second moment of area"), virtual, error])
    intro = tr("The virtual second moment of area, and the deflection that it gives, are")
    inertia = sheet.step("I'", member.I * (1 + virtual / euler), intro, result="virtual_inertia")
    sheet.step("y_v", sliding.deflection * (member.I / inertia), result="deflection_virtual")
    with sheet.side_by_side():
        columns = [Column(tr("Method")), Column(Math("X"), FORCE), Column(tr("Error"), right=True)]
        sheet.table(tr("The methods compared"), columns, rows)
        if case and f:
            caption = tr("Load parameter against $ω$")
            sheet.figure(caption, lambda: figures.load_parameter_chart(case, tension.omega, f), SAKURAI.figure(10))
    return virtual


def _write_error(sheet: Sheet, symbol: str, error: Expr, result: str) -> Content:
    """Returns the error as the comparison table shows it."""
    if abs(error.value) < _NEGLIGIBLE_ERROR:
        sheet.prose(tr("This agrees with the exact tension to one part in a million."))
        sheet.result(result, error)
        return Math(r"< 0.0001 \, \text{%}")
    return Quantity(sheet.step(symbol, error, result=result, digits=3).value, PERCENT, 3)


def _write_simplified(sheet: Sheet, member: BeamProperties, case: StandardCase, f: Variable) -> Variable:
    sheet.subsection(tr("Simplified formula"))
    rule = case.simplified
    source = SAKURAI.table(case.simplified.table).corrected()
    small = Quantity(rule.small_from)
    large = Quantity(rule.large_to)
    extent = rule.range_of(f.value)
    sheet.result("simplified_range", extent)
    if extent == "small":
        intro = tr("Since $f$ ≥ {limit}, the formula for a small $ω$ applies:", limit=small)
        omega = sheet.step("ω_s", case.small_root(f), intro, source=source)
    elif extent == "middle":
        intro = tr("Since {low} < $f$ < {high}, the formula for the middle range applies:", low=large, high=small)
        omega = sheet.step("ω_s", rule.middle(f), intro, source=source)
    else:
        intro = tr("Since $f$ ≤ {limit}, the formula for a large $ω$ applies:", limit=large)
        omega = Variable("ω_s", rule.large_root(f.value))
        sheet.root(omega, rule.large(omega), f, intro, source=source)
    return sheet.step("X_s", 4 * member.E * member.I / member.l**2 * omega**2, result="axial_tension_simplified")


def _write_virtual(
    sheet: Sheet, member: BeamProperties, sliding: Sliding, tension: Tension
) -> tuple[Variable, Variable]:
    """Returns the Euler load and the tension."""
    if tension.f:
        sheet.subsection(tr("Virtual second moment of area"))
    intro = tr("The tension acts like a virtual second moment of area $I (1 + X/X_E)$, where the Euler load is")
    euler = sheet.step(
        "X_E", _write_buckling_factor(sheet, member) * member.E * member.I / member.l**2, intro, result="euler_load"
    )
    if not tension.X.value:
        sheet.prose(tr("With no tension, the virtual second moment of area is the real one."))
        sheet.result("axial_tension_virtual", tension.X)
        sheet.result("virtual_inertia", member.I)
        sheet.result("deflection_virtual", sliding.deflection)
        return euler, tension.X
    source = SAKURAI.eq(member.standard.equations["virtual"] if member.standard else 53)
    intro = tr("The stiffened beam, left to slide, gives the cubic $X_v (1 + X_v/X_E)^2 = X_0$, whose root is")
    root = ratio(4, 3) * euler * sinh(ratio(1, 3) * asinh(sqrt(27 * tension.first_order / (4 * euler)))) ** 2
    return euler, sheet.step("X_v", root, intro, result="axial_tension_virtual", source=source)


def _write_buckling_factor(sheet: Sheet, member: BeamProperties) -> Expr:
    """u² in X_E = u²EI/l²."""
    fixities = {end.fixity.value for end in member.ends}
    if fixities in ({0}, {1}):
        return PI**2 if fixities == {0} else Constant(4) * PI**2
    left, right = (Quantity(end.fixity.value) for end in member.ends)
    intro = tr("With $ρ_A$ = {left} and $ρ_B$ = {right}, a strut with these ends buckles when", left=left, right=right)
    sheet.equation(_STRUT, "0", intro=intro)
    u = Variable("u", member.model.buckling_root())
    a, b = (Variable(f"ρ_{end.letter}", end.fixity.value) for end in member.ends)
    intro = tr("Its lowest root is {u:eq}, as the factors of $\\sin u$ and $−\\cos u$ show by giving it back:", u=u)
    sine = sheet.step("g_1", u * (a + b - 3 * a * b + (1 - a) * (1 - b) * u**2), intro)
    cosine = sheet.step("g_2", 2 * a * b + (a + b - 2 * a * b) * u**2)
    solved = PI + atan2(cosine, sine) + asin(2 * a * b / sqrt(sine**2 + cosine**2))
    sheet.step("u", solved, dimension=NUMBER, digits=5)
    return u**2


def write_table(sheet: Sheet, case: StandardCase, spacing: str) -> None:
    """The paper's Table 1, or the one of Tables 4 to 7 that fits the case."""
    omegas = [Variable("ω", omega) for omega in _TABLE_OMEGAS[spacing]]
    exact = [case.exact(omega).value for omega in omegas]
    virtual = [case.virtual(omega).value for omega in omegas]
    columns = {
        "table_omega": [omega.value for omega in omegas],
        "table_exact": exact,
        "table_virtual": virtual,
        "table_ratio": [approximate / true for approximate, true in zip(virtual, exact, strict=True)],
        "table_correction": [case.leading_term(omega).value - f for omega, f in zip(omegas, exact, strict=True)],
    }
    for name, values in columns.items():
        sheet.result(name, values)
    sheet.section(tr("Table of the load parameter"), "theory")
    intro = tr("The table holds for any beam with these ends and this kind of load. Besides the exact $f$ it gives")
    sheet.equation("f_v", case.virtual(omegas[0]), intro=intro, source=SAKURAI.eq(51))
    sheet.equation("n", case.leading_term(omegas[0]) - Variable("f", exact[0]), source=SAKURAI.eq(17))
    digits = 6 if spacing == "fine" else 4
    sheet.table(
        tr("Load parameter against $ω$"),
        [
            Column(Math("ω"), NUMBER),
            Column(Math("f"), NUMBER, digits, own_digits=True),
            Column(Math("f_v"), NUMBER, digits, own_digits=True),
            Column(Math("f_v/f"), NUMBER, digits=5),
            Column(Math("n"), NUMBER, own_digits=True),
        ],
        list(zip(*columns.values(), strict=True)),
        fold=2,
    )
    caption = tr("Correction term against the load parameter")
    sheet.figure(caption, lambda: figures.correction_chart(case), SAKURAI.figure(9))
