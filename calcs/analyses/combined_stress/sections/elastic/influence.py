"""The influence line of the stress at one point, by the reciprocity of load point and stress point."""

from __future__ import annotations

from typing import NamedTuple

from calcs.analyses.combined_stress.points.principal_stresses import in_words
from calcs.analyses.combined_stress.sections.geometry.properties import Properties, column, or_zero, some_rows
from calcs.analyses.combined_stress.sections.loads import SectionLoad
from calcs.analyses.combined_stress.sections.passages import Elastic, write_gradients
from calcs.analyses.combined_stress.sections.stress_diagram import influence_drawing
from calcs.analyses.combined_stress.source import CHAPTER
from calcs.declaring.inputs import Inputs
from calcs.mechanics.sections.areas import Plane
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import AREA, FORCE, LENGTH, STRESS
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr

PER_AREA = AREA.power(-1)


class StressInfluence(NamedTuple):
    """The stress at A from the plane of stress, and again from the influence line."""

    direct: Variable
    reciprocal: Expr


def check_influence_point(given: Inputs) -> None:
    if given.has("influence_x") or given.has("influence_y"):
        given.need("influence_x", "influence_y", reason="the influence point needs both coordinates")


def write_influence(
    sheet: Sheet, given: Inputs, properties: Properties, load: SectionLoad | None, elastic: Elastic | None
) -> StressInfluence | None:
    sheet.section(tr("Influence line of the stress at A"))
    section = properties.section
    F = properties.F
    A = section.local((given.value("influence_x"), given.value("influence_y")))
    intro = tr(
        "A force at any point gives the same stress at A as that force at A gives at the point. So the stresses "
        "$σ'$ under a unit force at A are the influence ordinates. From the centroid, A lies at"
    )
    across = or_zero(Variable("x_A", A[0], LENGTH) - properties.xc, section.size)
    xa = sheet.step("x_a", across, intro, source=CHAPTER.figure(160))
    ya = sheet.step("y_a", or_zero(Variable("y_A", A[1], LENGTH) - properties.yc, section.size))
    sheet.equation("σ'", r"\frac{1}{F} + c'_x (x − x_c) + c'_y (y − y_c)", intro=tr("The ordinate is"))
    cx, cy = write_gradients(sheet, properties, ya, xa, ("c'_x", "c'_y"), tr("and equilibrium gives its gradients:"))
    unit = Plane(1 / F.value, cx.value, cy.value, properties.centroid)
    records = given.rows("forces")
    places = section.places(records)
    forces = [record.value("axial_force") for record in records]
    ordinates = [unit.read(place) for place in places]

    def row(index: int) -> Row:
        return [index + 1, forces[index], ordinates[index], forces[index] * ordinates[index]]

    with sheet.side_by_side():
        if records:
            sheet.result("influence_ordinates", ordinates)
            sheet.table(
                tr("The share of each force"),
                [
                    Column(tr("No."), right=True),
                    column("N_i", FORCE),
                    column("σ'", PER_AREA),
                    Column(Math("N_i σ'"), STRESS),
                ],
                lambda: some_rows(len(records), row),
                totals=["Σ", sum(forces), "", sum(force * one for force, one in zip(forces, ordinates, strict=True))],
            )
        sheet.figure(
            tr("Influence line, with the ordinate of each force"),
            lambda: influence_drawing(properties, unit, A, places),
        )
    if load is None or elastic is None:
        return None
    scale = max(abs(elastic.highest.value), abs(elastic.lowest.value))
    formula = or_zero(load.sigma0 + elastic.cx * xa + elastic.cy * ya, scale)
    direct = sheet.step("σ_A", formula, tr("Under all the loads together,"), result="influence_stress")
    sheet.prose(tr("The stress at A is {stress}.", stress=in_words(direct)))
    return StressInfluence(direct, or_zero(load.N / F + cx * load.My + cy * load.Mx, scale))
