"""The constants of a laced column whose chords are free to bulge."""

from __future__ import annotations

from dataclasses import dataclass

from calcs.analyses.lacing_bars.members import Members, write_members, write_unrelieved_force
from calcs.analyses.lacing_bars.source import ATAKA
from calcs.declaring.inputs import Inputs
from calcs.mechanics.lacing.column import Lattice
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import atan, cos, cot, sin, sqrt, tan
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr


@dataclass(frozen=True)
class Bending:
    """What continuous chords have, and pinned ones lack."""

    I: Variable
    rho: Variable
    Z: Variable


@dataclass(frozen=True)
class LacedColumn(Members):
    """`E` is the chords' modulus. `b` is None unless the crossings are bolted."""

    h: Variable
    l: Variable
    d: Variable
    E: Variable
    strain: Variable
    a: Variable
    b: Variable | None
    bending: Bending | None
    uniform_bulge: Variable
    D_0: Variable

    @property
    def lattice(self) -> Lattice:
        b = self.b.value if self.b else 0.0
        rho = self.bending.rho.value if self.bending else 0.0
        return Lattice(self.panels, self.a.value, b, rho)

    @property
    def net_strain(self) -> Expr:
        """What drives the bulge, after the bolted crossings have taken their share."""
        return self.strain - self.b if self.b else self.strain

    @property
    def outer(self) -> Expr:
        """The factor of a point's neighbours in its equation of equilibrium."""
        return self.a - self.b + self.strain if self.b else self.a + self.strain

    @property
    def inner(self) -> Expr:
        """Half the factor of the point itself."""
        return self.a + self.b - self.strain if self.b else self.a - self.strain


def write_column(sheet: Sheet, given: Inputs) -> LacedColumn:
    sheet.section(tr("Constants of the column"))
    h = given.variable("width")
    intro = tr("The geometry of a panel gives")
    if l := given.optional("panel_length"):
        theta = sheet.step("θ", atan(h / l), intro)
    else:
        theta = given.variable("lacing_angle")
        l = sheet.step("l", h / tan(theta), intro)
    d = sheet.step("d", h / sin(theta), result="lacing_length")
    members = write_members(sheet, given, theta)
    E = given.optional("chord_modulus") or given.variable("elastic_modulus")
    strain = sheet.step("ε", members.sigma / E, result="nominal_strain")
    D_0 = write_unrelieved_force(sheet, members)
    intro = tr("The diagonals would be wholly relieved if each chord moved outward by")
    uniform = sheet.step("η_∞", strain * h * cot(theta) ** 2 / 2, intro, result="uniform_bulge", source=ATAKA.eq(22))
    K = members.K
    intro = tr("Their resistance to any other bulge is measured by")
    stretching = K * sin(theta) ** 2 * cos(theta) / (1 + members.k)
    a = sheet.step("a", stretching, intro, result="stretching_stiffness", source=ATAKA.eq(19).corrected())
    b = None
    sheet.result("crossing_stiffness", 0.0)
    if given.word("crossings") == "bolted":
        bent = K / (cos(theta) * (d**2 / given.variable("lacing_width") ** 2 + tan(theta) ** 2))
        intro = tr("Bolted at the crossing, they also bend when neighbouring points bulge unequally:")
        b = sheet.step("b", bent, intro, result="crossing_stiffness", source=ATAKA.eq("35c"))
    bending = None
    if given.word("chords") == "continuous":
        I = given.variable("chord_inertia")
        intro = tr("A chord’s bending stiffness and its stability parameter are")
        rho = sheet.step("ρ", I / (members.A_f * l**2), intro, source=ATAKA.eq(46))
        bending = Bending(I, rho, sheet.step("Z", sqrt(strain / rho), result="stability_parameter"))
    return LacedColumn(
        **vars(members), h=h, l=l, d=d, E=E, strain=strain, a=a, b=b, bending=bending, uniform_bulge=uniform, D_0=D_0
    )
