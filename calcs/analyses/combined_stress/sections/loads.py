"""The loads on a section, summed at its centroid."""

from __future__ import annotations

import math
from functools import reduce
from operator import add
from typing import NamedTuple

from calcs.analyses.combined_stress.sections.geometry.properties import Properties, column, denoised, or_zero, some_rows
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.declaring.inputs import Inputs
from calcs.declaring.links import Link
from calcs.mechanics.sections.polygons import Point
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import FORCE, LENGTH, MOMENT
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import cos, sin
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr

POSITIONS = ("load_x", "eccentricity_x", "load_y", "eccentricity_y")
MOMENTS = ("moment_x", "sagging_moment", "moment_y", "moment")
# Their moments are sizes, or have a section's own sign. Every other analysis counts a sagging moment positive.
_NO_STRUCTURES = ("section-stress", "no-tension-section", "reinforced-section", "round-pin", "beam-web", "laced-column")
_TOTALS = (("total_axial_force", "N", FORCE), ("total_moment_x", "M_x", MOMENT), ("total_moment_y", "M_y", MOMENT))


class SectionLoad(NamedTuple):
    """The totals. `point` is K, where N alone would give the moments; there is none if N is zero."""

    N: Variable
    Mx: Variable
    My: Variable
    sigma0: Variable
    point: Point | None

    @property
    def moment(self) -> float:
        return math.hypot(self.Mx.value, self.My.value)

    @property
    def force_line(self) -> Point | None:
        """A unit direction, to the side that bending pulls."""
        return (self.My.value / self.moment, self.Mx.value / self.moment) if self.moment else None


def check_load_x(given: Inputs) -> None:
    given.exclude("eccentricity_x", "load_x")


def check_load_y(given: Inputs) -> None:
    given.exclude("eccentricity_y", "load_y")


def check_moment_x(given: Inputs) -> None:
    given.exclude("sagging_moment", "moment_x")


def is_loaded(given: Inputs) -> bool:
    sizes = [given.value(name, 0.0) for name in ("axial_force", *MOMENTS)]
    return any(sizes) or any(row.value("axial_force") for row in given.rows("forces"))


def warn_of_idle_inputs(sheet: Sheet, given: Inputs) -> None:
    if not given.has("axial_force") and any(map(given.has, POSITIONS)):
        sheet.warn(tr("A position is given for the axial force, but no axial_force: the position has no effect."))
    if given.has("force_line_angle") and not given.has("moment"):
        sheet.warn(tr("force_line_angle has no effect without moment."))
    if given.has("moment") and not given.has("force_line_angle"):
        sheet.warn(tr("No force_line_angle is given, so the moment is taken to pull the right side, as $M_y$ does."))


def warn_of_linked_sign(sheet: Sheet, given: Inputs) -> None:
    """A structure's bending moment, taken into `moment_x` as it comes, pulls the wrong face."""
    entry = given.entries.get("moment_x")
    if entry is None or not entry.value:
        return
    for link in filter(_is_bending_moment, given.links):
        if link.address == entry.address and math.isclose(link.value, float(entry.value)):
            sheet.warn(
                tr(
                    "Check the sign of moment_x. {link} counts sagging positive, and pulls the {there} of its member; "
                    "here it pulls the {here} of the section. To turn it, write -{link}, or give it as sagging_moment.",
                    link=link.reference.text,
                    there=tr("bottom face") if link.value > 0 else tr("top face"),
                    here=tr("top face") if link.value > 0 else tr("bottom face"),
                )
            )


def _is_bending_moment(link: Link) -> bool:
    is_reaction = link.reference.result.lower().startswith("reaction")
    return bool(link.analysis) and link.analysis not in _NO_STRUCTURES and not is_reaction


def write_load(sheet: Sheet, given: Inputs, properties: Properties) -> SectionLoad:
    sheet.section(tr("The load at the centroid"))
    terms = _terms(given, properties)
    if given.rows("forces"):
        for group, term in zip(terms, _write_forces(sheet, given, properties), strict=True):
            group.append(term)
    forces = sum(abs(term.value) for term in terms[0])
    moments = forces * properties.section.size + sum(abs(term.value) for term in terms[1] + terms[2])
    totals = []
    for group, (result, symbol, dimension) in zip(terms, _TOTALS, strict=True):
        if group:
            formula = or_zero(reduce(add, group), forces if dimension == FORCE else moments)
            totals.append(sheet.step(symbol, formula, result=result))
        else:
            totals.append(sheet.found(Variable(symbol, 0, dimension), result=result))
    N, Mx, My = totals
    point = None
    if N.value and (Mx.value or My.value):
        intro = tr("The force $N$ alone would give these moments at the load point K, which lies from the centroid at")
        xk = sheet.step("x_k", My / N, intro, result="total_eccentricity_x", source=CHAPTER.eq("1.9"))
        yk = sheet.step("y_k", Mx / N, result="total_eccentricity_y")
        point = properties.xc.value + xk.value, properties.yc.value + yk.value
    elif N.value:
        point = properties.centroid
        sheet.result("total_eccentricity_x", 0.0)
        sheet.result("total_eccentricity_y", 0.0)
    intro = tr("The mean stress over the plain section is")
    sigma0 = sheet.step("σ_0", N / properties.F, intro, result="mean_stress", source=CHAPTER.eq("1.18"))
    return SectionLoad(N, Mx, My, sigma0, point)


def _terms(given: Inputs, properties: Properties) -> tuple[list[Expr], list[Expr], list[Expr]]:
    """Of N, M_x and M_y."""
    forces: list[Expr] = []
    about_x: list[Expr] = []
    about_y: list[Expr] = []
    if N0 := given.optional("axial_force"):
        forces.append(N0)
        x, y = properties.section.local((given.value("load_x", 0.0), given.value("load_y", 0.0)))
        for axis, at, centroid, moments in (("x", x, properties.xc, about_y), ("y", y, properties.yc, about_x)):
            if position := given.optional(f"load_{axis}"):
                moved = any(properties.section.origin)
                moments.append(N0 * ((Variable(position.symbol, at, LENGTH) if moved else position) - centroid))
            elif eccentricity := given.optional(f"eccentricity_{axis}"):
                moments.append(N0 * eccentricity)
    for name, moments in (("moment_x", about_x), ("moment_y", about_y)):
        if moment := given.optional(name):
            moments.append(moment)
    if moment := given.optional("sagging_moment"):
        about_x.append(-moment)
    if moment := given.optional("moment"):
        angle = given.variable("force_line_angle")
        about_x.append(moment * sin(angle))
        about_y.append(moment * cos(angle))
    return forces, about_x, about_y


def _write_forces(sheet: Sheet, given: Inputs, properties: Properties) -> list[Variable]:
    records = given.rows("forces")
    xc, yc = properties.centroid
    rows = []
    for record, (x, y) in zip(records, properties.section.places(records), strict=True):
        force = record.value("axial_force")
        rows.append((force, x - xc, y - yc, force * (y - yc), force * (x - xc)))
    size = sum(abs(row[0]) for row in rows)
    force = denoised(math.fsum(row[0] for row in rows), size)
    about_x, about_y = (denoised(math.fsum(row[i] for row in rows), size * properties.section.size) for i in (3, 4))
    sheet.table(
        tr("Moments of the further forces about the centroid"),
        [
            Column(tr("No."), right=True),
            column("N_i", FORCE),
            column("x − x_c", LENGTH),
            column("y − y_c", LENGTH),
            column("M_{xi}", MOMENT),
            column("M_{yi}", MOMENT),
        ],
        lambda: some_rows(len(rows), lambda index: [index + 1, *rows[index]]),
        totals=["Σ", force, "", "", about_x, about_y],
    )
    return [
        Variable(r"\sum N_i", force, FORCE),
        Variable(r"\sum M_{xi}", about_x, MOMENT),
        Variable(r"\sum M_{yi}", about_y, MOMENT),
    ]
