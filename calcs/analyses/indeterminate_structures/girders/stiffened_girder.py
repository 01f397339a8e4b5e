"""The sheet of a girder with links and posts, which §62, §63 and §64 share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from calcs.analyses.indeterminate_structures.declaration import heat_of
from calcs.analyses.indeterminate_structures.effects import (
    Effects,
    Model,
    bar_forces,
    redundant_force,
    rib_effects,
)
from calcs.analyses.indeterminate_structures.figures import diagrams, elevation
from calcs.analyses.indeterminate_structures.girders.model import Girder
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer
from calcs.analyses.indeterminate_structures.working import closing, redundant
from calcs.analyses.indeterminate_structures.working.final_forces import (
    write_rib_deflection,
    write_rib_forces,
    write_rib_influence,
)
from calcs.analyses.indeterminate_structures.working.term_tables import (
    factor,
    rows_of,
    write_bar_terms,
    write_bending_terms,
)
from calcs.declaring.inputs import Inputs
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, LENGTH, NUMBER
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, Quantity, Sentences, tr

ClosedForms = Callable[[Sheet, Inputs, Girder, Answer], None]
# For each form: its section, the equation of X₁, and that of its links' forces.
_SOURCES = {
    "langer": (62, "62.3", "62.5"),
    "trussed": (63, "63.1", "62.5"),
    "arch": (64, "64.6", "64.5"),
    "suspended": (64, "64.6", "64.5"),
}
_UNIT_STATES = {
    "langer": r"M_1 = y, \quad Q_1 = τ, \quad N_1 = −1, \quad S_1 = \sqrt{1 + τ_i^2}, \quad V_1 = −κ_i",
    "trussed": r"M_1 = −y, \quad Q_1 = −τ, \quad N_1 = −1, \quad S_1 = \sqrt{1 + τ_i^2}, \quad V_1 = −κ_i",
    "arch": r"M_1 = −y, \quad Q_1 = −τ, \quad S_1 = −\sqrt{1 + τ_i^2}, \quad V_1 = −κ_i",
    "suspended": r"M_1 = −y, \quad Q_1 = −τ, \quad S_1 = \sqrt{1 + τ_i^2}, \quad V_1 = κ_i",
}


def _write_unit_state(sheet: Sheet, given: Inputs, girder: Girder) -> None:
    structure = girder.structure
    x, y = girder.polygon
    slopes = girder.polygon.slopes
    intro = tr(
        "Link $i$ spans $λ_i$ and ends at the offset $y_i$, so its slope is $τ_i = (y_i − y_{i−1})/λ_i$, and the "
        "polygon turns by $κ_i = τ_i − τ_{i+1}$ at post $i$. Under $X_1 = 1$ the girder, the links ($S$) and the "
        "posts ($V$) carry"
    )
    sheet.equation(_UNIT_STATES[girder.form], intro=intro, source=CHAPTER.eq(_SOURCES[girder.form][2]))
    if girder.backstays:
        intro = tr("A backstay of slope $β$ and its tower carry")
        sheet.equation(r"S_1 = \sec β, \quad S_1 = −(\abs{τ} + \tan β)", intro=intro)
    notes = [tr("The offset $y$ is a distance from the polygon’s closing line, positive whether above or below it.")]
    if not given.rows("panels"):
        notes.append(tr("The offsets are in proportion to $x (l − x)$, and the greatest is the one given."))
    if girder.form in ("arch", "suspended"):
        notes.append(
            tr("$R_A$ and $R_B$ are the reactions of the girder alone; the polygon’s supports carry the rest.")
        )
    sheet.prose(Sentences(notes))
    redundant.write_moment_states(sheet, structure)
    names = [structure.frame.members[link].name for link in girder.links]
    drawn = slopes * (1 if girder.form in ("langer", "arch") else -1)

    def rows() -> list[list[Content | float | None]]:
        table = rows_of(list(range(1, len(x))), [np.diff(x), y[1:], slopes, np.append(-np.diff(slopes), 0)])
        return [*map(list, table[:-1]), [*table[-1][:-1], None]]

    columns = [factor("λ_i", LENGTH), factor("y_i", LENGTH), factor("τ_i", NUMBER), factor("κ_i", NUMBER)]

    def write_polygon(sheet: Sheet) -> None:
        with sheet.side_by_side():
            sheet.table(tr("The polygon"), [Column(tr("Panel"), right=True), *columns], rows)
            caption = tr("Force polygon for $X_1 = 1$")
            sheet.figure(caption, lambda: diagrams.force_polygon(drawn, names), CHAPTER.figure(239))

    sheet.derivation(write_polygon)


def _write_redundant(sheet: Sheet, given: Inputs, girder: Girder) -> Answer:
    structure = girder.structure
    l = given.variable("span")
    terms = redundant.start_displacements(sheet)
    terms.add(write_bending_terms(sheet, structure))
    own, load, thermal = write_bar_terms(sheet, structure)
    terms.own.append(own)
    terms.load += [term for term in (load, thermal) if term]
    if not girder.anchored and (area := given.optional("area")):
        formula = l / (given.variable("elastic_modulus") * area)
        terms.own.append(sheet.step("ρ_g", formula, tr("The axial force of the girder adds")))
    if not girder.anchored and (heat := heat_of(given)):
        intro = tr("The change of temperature of the girder gives")
        terms.load.append(sheet.step("δ_g", -(heat[0] * heat[1] * l), intro, dimension=DISPLACEMENT))
    return redundant.write_redundant(sheet, structure, terms, CHAPTER.eq(_SOURCES[girder.form][1]))


def _bar_groups(girder: Girder) -> dict[str, Sequence[int]]:
    return {"link": girder.links, "post": girder.posts, "tower": girder.towers, "backstay": girder.backstays}


def _write_bars(sheet: Sheet, girder: Girder, answer: Answer) -> None:
    forces = answer.state.chord_forces
    for name, members in _bar_groups(girder).items():
        if members:
            sheet.result(f"{name}_forces", forces[list(members)])
    caption = tr("Bar forces in {force:consistent}; compression is drawn heavy", force=Quantity(0.0, FORCE))
    sheet.figure(caption, lambda: elevation.bar_forces(girder.structure, forces, FORCE))


def girder_model(given: Inputs, girder: Girder, description: Content, closed_forms: ClosedForms | None = None) -> Model:
    return Model(
        girder.structure, partial(_write, given, girder, description, closed_forms), partial(_effects, given, girder)
    )


def _effects(given: Inputs, girder: Girder) -> Effects:
    effects = rib_effects(given, girder.structure, girder.rib, right=len(girder.links))
    effects.signed["horizontal_force"] = redundant_force(girder.structure, -1.0 if girder.form == "langer" else 1.0)
    effects.signed |= {
        f"{name}_forces": bar_forces(members) for name, members in _bar_groups(girder).items() if members
    }
    return effects


def _write(
    given: Inputs, girder: Girder, description: Content, closed_forms: ClosedForms | None, sheet: Sheet
) -> Answer:
    structure = girder.structure
    rib = girder.rib
    slopes = girder.polygon.slopes
    redundant.write_structure(sheet, given, structure)
    if girder.form == "arch":
        release = tr("One link is cut, which leaves a simple beam. The redundant $X_1$ is the thrust $H$ of the arch.")
    else:
        release = tr(
            "One link is cut, which leaves a simple beam. The redundant $X_1$ is the horizontal part of its tension, "
            "which is the same in every link."
        )
    redundant.start_primary_system(sheet, release, CHAPTER.section(_SOURCES[girder.form][0]))
    left, right = redundant.write_simple_reactions(sheet, structure, given.variable("span"))
    _write_unit_state(sheet, given, girder)
    answer = _write_redundant(sheet, given, girder)
    assert answer.X is not None
    if closed_forms:
        closed_forms(sheet, given, girder, answer)

    redundant.start_final_forces(sheet, structure)
    H = sheet.step("H", -answer.X if girder.form == "langer" else answer.X, result="horizontal_force", digits=5)
    first = Variable("τ_1", slopes[0])
    last = Variable("τ_n", slopes[-1])
    source = CHAPTER.eq("64.3") if girder.anchored else None
    sheet.step("R_A", left - H * first if girder.anchored else left, result="reaction_left", source=source)
    sheet.step("R_B", right + H * last if girder.anchored else right, result="reaction_right")
    _write_bars(sheet, girder, answer)
    extremes = write_rib_forces(sheet, answer, rib, linked=True)
    deflection = write_rib_deflection(sheet, answer, rib)
    write_rib_influence(sheet, answer, rib)
    sheet.summarise(description, tr("The horizontal force in the links is {H:eq}.", H=H))
    closing.summarise_moments(sheet, extremes)
    closing.start_stresses(sheet)
    stresses = closing.write_rib_stress(sheet, given, answer, rib.members)
    closing.write_design_checks(sheet, given, answer, stresses, deflection)
    if not girder.anchored and not given.has("area"):
        sheet.warn(tr("The girder has no area, so its stretch is left out; that can understate its moments badly."))
    limits = [tr("The thermal term is summed over every member, where the chapter leaves out the posts.")]
    closing.write_ending(sheet, answer, *(limits if structure.loading.thermal_strain.any() else []))
    return answer
