"""`portal-frame`: two columns on hinges under a straight or parabolic beam (§59), with or without a tie (§61)."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from calcs.analyses.common import ELASTIC_MODULUS, SPAN
from calcs.analyses.indeterminate_structures import declaration, two_hinged
from calcs.analyses.indeterminate_structures.effects import (
    Effects,
    Extreme,
    Model,
    Stressed,
    at_ends,
    at_nodes,
    rib_effects,
    thrusts,
)
from calcs.analyses.indeterminate_structures.load_kinds import FORCE_KINDS, SIDE, loads_block
from calcs.analyses.indeterminate_structures.loads import loads_lie
from calcs.analyses.indeterminate_structures.portal.closed_forms import write_closed_forms
from calcs.analyses.indeterminate_structures.portal.model import Portal, lay_out_portal, reach
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.working import closing, redundant
from calcs.analyses.indeterminate_structures.working.closing import Stress, fibre_stress
from calcs.analyses.indeterminate_structures.working.deflection import DOWNWARD, write_displacement
from calcs.analyses.indeterminate_structures.working.final_forces import (
    moment_at,
    write_rib_deflection,
    write_rib_forces,
    write_rib_influence,
)
from calcs.analyses.indeterminate_structures.working.term_tables import write_axial_terms, write_bending_terms
from calcs.analyses.load_cases.combinations import with_load_cases
from calcs.declaring.declaration import NOT_NEGATIVE, POSITIVE, Analysis, Number
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.actions import NodeLoad
from calcs.mechanics.frames.frame import SAME_PLACE
from calcs.sheet.blocks import Column
from calcs.sheet.dimensions import AREA, DISPLACEMENT, FORCE, INERTIA, LENGTH, MOMENT, VOLUME
from calcs.sheet.expression import Variable
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Math, tr


def _write_redundant(sheet: Sheet, given: Inputs, structure: Structure) -> Answer:
    chord = two_hinged.Chord(given.variable("span"))
    shared = redundant.start_displacements(sheet)
    shared.add(write_bending_terms(sheet, structure))
    stretches = given.has("area") or given.has("column_area")
    approximate = stretches and given.word("theory") == "paper"
    axial = write_axial_terms(sheet, structure) if stretches and not approximate else ()
    if approximate:
        sheet.prose(tr("The chapter leaves out the axial deformation of a frame."), CHAPTER.section("59 i"))
    shared.own += two_hinged.write_tie_term(sheet, given, chord)
    shared.load += two_hinged.write_thermal_term(sheet, given, chord)
    shared.support = two_hinged.write_spread(sheet, given, chord)
    terms = replace(shared, own=[*shared.own, *axial[:1]], load=[*shared.load, *axial[1:]])
    answer = redundant.write_redundant(sheet, structure, terms, CHAPTER.eq("59.1"), () if approximate else None)
    two_hinged.write_full_theory(sheet, answer, shared)
    return answer


def _write_columns(sheet: Sheet, answer: Answer, portal: Portal) -> None:
    loading = answer.structure.loading
    left, right = portal.columns
    intro = tr("At the tops of the columns,")
    tops = [
        sheet.step("M_C^u", moment_at(answer, int(loading.last[left[-1]]), 1.0, "C"), intro, source=CHAPTER.eq("59.5")),
        sheet.step("M_D^u", moment_at(answer, int(loading.first[right[0]]), 0.0, "D")),
    ]
    highest = [answer.moments.highest(column).value for column in portal.columns]
    lowest = [answer.moments.lowest(column).value for column in portal.columns]
    sheet.result("column_top_moments", tops)
    sheet.result("column_max_moments", highest)
    sheet.result("column_min_moments", lowest)
    sheet.table(
        tr("Forces in the columns"),
        [
            Column(tr("Member")),
            *(Column(Math(symbol), MOMENT) for symbol in (r"\max M", r"\min M")),
            Column(Math("N"), FORCE),
        ],
        [
            [name, high, low, float(answer.state.chord_forces[column[0]])]
            for name, column, high, low in zip(("AC", "DB"), portal.columns, highest, lowest, strict=True)
        ],
    )


def _write_movements(sheet: Sheet, given: Inputs, answer: Answer, portal: Portal) -> None:
    frame = answer.structure.frame
    moved = answer.deformation.nodes
    corner = frame.node_names.index("C")
    sway = Variable("u_C", moved[corner].real, DISPLACEMENT)
    intro = tr("C moves to the right by")
    write_displacement(sheet, answer, sway, NodeLoad(corner, 1 + 0j), intro, result="sway")
    tips = {name: -moved[frame.node_names.index(name)].imag for name in "EF" if name in frame.node_names}
    for name, drop in tips.items():
        tip = Variable(f"δ_{name}", drop, DISPLACEMENT)
        unit = NodeLoad(frame.node_names.index(name), DOWNWARD)
        write_displacement(sheet, answer, tip, unit, tr("The tip {node} of the overhang deflects by", node=name))
    if tips:
        sheet.result("overhang_deflections", [tips.get(name) for name in "EF"])


def _write_stresses(sheet: Sheet, given: Inputs, answer: Answer, portal: Portal) -> list[Stress]:
    modulus = given.optional("section_modulus")
    column_modulus = given.optional("column_section_modulus")
    if modulus is None or column_modulus is None:
        stresses = closing.write_rib_stress(sheet, given, answer, portal.rib.members)
        if given.has("allowable_stress"):
            reason = tr("The columns have no section modulus; give column_section_modulus.")
            sheet.not_checked("allowable_stress", tr("Stress in the columns"), reason, asked=True)
    else:
        intro = tr("The greatest moment and the greatest axial force are taken together, which is on the safe side:")
        formula = fibre_stress(answer, portal.rib.members, modulus, given.optional("area"), "CD")
        beam = sheet.step("σ_{CD}", formula, intro)
        columns = [
            sheet.step(
                f"σ_{{{part}}}", fibre_stress(answer, column, column_modulus, given.optional("column_area"), part)
            )
            for part, column in zip(("AC", "DB"), portal.columns, strict=True)
        ]
        stresses = [Stress(tr("Stress"), closing.greatest_stress(sheet, [beam, *columns]))]
    if modulus and portal.overhangs:
        formula = fibre_stress(answer, portal.overhangs, modulus, None, "o")
        overhang = sheet.step("σ_o", formula, tr("In the overhangs,"), result="overhang_stress")
        stresses.append(Stress(tr("Stress in the overhangs"), overhang, "overhang_stress"))
    return stresses


def _write(given: Inputs, portal: Portal, sheet: Sheet) -> Answer:
    l = given.variable("span")
    structure = portal.structure
    rib = portal.rib
    redundant.write_structure(sheet, given, structure)
    two_hinged.start_primary_system(sheet, given, CHAPTER.section(59))
    simple = redundant.write_simple_reactions(sheet, structure, l)
    if given.value("rise", 0.0):
        intro = tr("The beam is a parabola, and its section varies from $I_C = I$ at the crown:")
        law = r"y = h + \frac{4 f}{l^2} x (l − x), \quad I(x) \cos φ = I_C"
        sheet.equation(law, intro=intro, source=CHAPTER.section("59 iii"))
    if given.value("tie_height", 0.0):
        sheet.equation("M_1 = −(y − h_t)", intro=tr("Above the tie, $X_1 = 1$ gives"))
    else:
        sheet.equation("M_1 = −y", intro=tr("Under $X_1 = 1$,"))
    redundant.write_moment_states(sheet, structure)
    answer = _write_redundant(sheet, given, structure)
    write_closed_forms(sheet, given, answer)

    redundant.start_final_forces(sheet, structure)
    two_hinged.write_reactions(sheet, given, answer, simple)
    _write_columns(sheet, answer, portal)
    extremes = write_rib_forces(sheet, answer, rib)
    deflection = write_rib_deflection(sheet, answer, rib)
    _write_movements(sheet, given, answer, portal)
    write_rib_influence(sheet, answer, rib)
    height = given.variable("height")
    sheet.summarise(tr("A portal frame has a span of {span} and columns {height} high.", span=l, height=height))
    two_hinged.summarise_redundant(sheet, given, answer)
    closing.summarise_moments(sheet, extremes)
    closing.start_stresses(sheet)
    closing.write_design_checks(sheet, given, answer, _write_stresses(sheet, given, answer, portal), deflection)
    closing.write_ending(sheet, answer)
    return answer


def _effects(given: Inputs, portal: Portal) -> Effects:
    structure = portal.structure
    names = structure.frame.node_names
    left, right = portal.columns
    effects = rib_effects(given, structure, portal.rib, names.index("B"))
    effects.signed |= thrusts(given, structure, names.index("B"))
    effects.signed["column_top_moments"] = at_ends("moment", [left[-1], right[0]], [1.0, 0.0])
    effects.signed["sway"] = at_nodes("horizontal", [names.index("C")], is_list=False)
    effects.extremes["column_max_moments"] = Extreme("moment", "highest", portal.columns, is_list=True)
    effects.extremes["column_min_moments"] = Extreme("moment", "lowest", portal.columns, is_list=True)
    effects.extremes["max_sway"] = Extreme("horizontal", "greatest", [range(len(structure.frame.members))])
    section = given.optional("column_section_modulus"), given.optional("column_area")
    stressed = [
        *effects.stressed,
        *(Stressed(column, *section, wants="column_section_modulus") for column in portal.columns),
    ]
    if portal.overhangs:
        tips = [names.index(name) if name in names else None for name in "EF"]
        effects.signed["overhang_deflections"] = at_nodes("vertical", tips, -1.0)
        stressed.append(Stressed(portal.overhangs, given.optional("section_modulus"), None, "overhang_stress"))
    return replace(effects, stressed=stressed)


def _model(given: Inputs, like: Structure | None) -> Model:
    portal = lay_out_portal(given)
    return Model(portal.structure, partial(_write, given, portal), partial(_effects, given, portal))


_write_sheet = structure_writer(_model)


def write(given: Inputs, sheet: Sheet) -> None:
    _write_sheet(given, sheet)
    two_hinged.warn_if_theory_decides(sheet, given, _write_sheet)


def _tie_meets_the_columns(given: Inputs) -> None:
    if given.value("tie_height", 0.0) > given.value("height") + SAME_PLACE * given.value("span"):
        found = given.typed("tie_height")
        given.refuse("tie_height", f"must be at most the height, {given.typed('height')}, got {found}")


ANALYSIS = with_load_cases(
    Analysis(
        name="portal-frame",
        title=tr("Two-Hinged Portal Frame"),
        purpose=tr(
            "Thrust, forces and influence lines of a portal with a straight or curved beam, overhangs and a tie"
        ),
        source=CHAPTER,
        inputs=(
            SPAN,
            Number("height", tr("Height of the columns"), "h", LENGTH, POSITIVE, required=True),
            Number(
                "rise", tr("Rise"), "f", LENGTH, NOT_NEGATIVE, remark=tr("of a parabolic beam; straight unless given")
            ),
            Number("left_overhang", tr("Left overhang"), "l_1", LENGTH, NOT_NEGATIVE),
            Number("right_overhang", tr("Right overhang"), "l_2", LENGTH, NOT_NEGATIVE),
            ELASTIC_MODULUS,
            declaration.RIB_INERTIA,
            declaration.RIB_AREA,
            declaration.SECTION_MODULUS,
            Number("column_inertia", tr("Second moment of a column"), "I_1", INERTIA, POSITIVE, required=True),
            Number("column_area", tr("Area of a column"), "A_1", AREA, POSITIVE),
            Number("column_section_modulus", tr("Section modulus of a column"), "Z_1", VOLUME, POSITIVE),
            *declaration.TIE,
            Number("tie_height", tr("Height of the tie"), "h_t", LENGTH, NOT_NEGATIVE, remark=tr("0 unless given")),
            *declaration.HEAT,
            declaration.SUPPORT_SPREAD,
            declaration.THEORY,
            *declaration.CHECKS,
            declaration.SWAY_LIMIT,
            *declaration.STATIONS,
        ),
        blocks=(loads_block(FORCE_KINDS, SIDE),),
        outputs=(
            *declaration.redundant_outputs(tr("Redundant: the thrust at B, or the tension in the tie"), FORCE),
            declaration.REDUNDANT_FULL,
            *declaration.THRUST_OUTPUTS,
            *declaration.RIB_OUTPUTS,
            Output("column_top_moments", tr("Moments at the tops of the columns, left and right"), "M^u", MOMENT),
            Output("column_max_moments", tr("Highest moments in the columns"), "M_{max}", MOMENT),
            Output("column_min_moments", tr("Lowest moments in the columns"), "M_{min}", MOMENT),
            Output("sway", tr("Movement of C to the right"), "u_C", DISPLACEMENT),
            declaration.MAX_SWAY,
            Output("overhang_deflections", tr("Deflections at the tips of the overhangs"), "δ", DISPLACEMENT),
            declaration.MAX_STRESS._replace(
                name="overhang_stress", description=tr("Stress in the overhangs"), symbol="σ_o"
            ),
        ),
        rules=(*declaration.RIB_RULES, declaration.tie_is_defined, _tie_meets_the_columns, loads_lie(reach)),
        write=write,
    )
)
