"""`force-method`: any plane frame or truss that is indeterminate to the first degree (§56)."""

from __future__ import annotations

from functools import partial

from calcs.analyses.indeterminate_structures.checks.joints import warn_if_not_joined
from calcs.analyses.indeterminate_structures.declaration import displacement_under
from calcs.analyses.indeterminate_structures.effects import (
    Model,
)
from calcs.analyses.indeterminate_structures.force_method import declaration, results
from calcs.analyses.indeterminate_structures.force_method.effects import frame_effects
from calcs.analyses.indeterminate_structures.force_method.model import under_other_loads
from calcs.analyses.indeterminate_structures.force_method.release import release_name, released_structure
from calcs.analyses.indeterminate_structures.force_method.rules import RULES
from calcs.analyses.indeterminate_structures.load_sums import summed
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.trusses import panel_truss
from calcs.analyses.indeterminate_structures.working import closing, redundant, term_tables
from calcs.analyses.indeterminate_structures.working.final_forces import write_force_diagrams
from calcs.analyses.load_cases.combinations import with_load_cases
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.equilibrium import Release
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, MOMENT, ROTATION
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Quantity, tr

_FEW_BARS = 5  # their table says all that a figure of the unit state would


def _write_support_term(sheet: Sheet, structure: Structure) -> Variable:
    frame = structure.frame
    terms = []
    for restraint, reaction in zip(
        frame.restraints, structure.solution.unit.values[frame.first_reaction :], strict=True
    ):
        force, movement = (MOMENT, ROTATION) if restraint.direction == "moment" else (FORCE, DISPLACEMENT)
        if shift := structure.imposed.movements.get(restraint):
            terms.append(Variable("R_1", reaction, structure.per_redundant(force)) * Variable("r", shift, movement))
    intro = tr("The movement of the supports gives")
    dimension = displacement_under(structure.redundant_dimension)
    return sheet.step(redundant.SUPPORT_WORK, summed(terms, redundant.SUPPORT_WORK), intro, dimension=dimension)


def _write_redundant(sheet: Sheet, structure: Structure, release: Release) -> Answer:
    frame = structure.frame
    solution = structure.solution
    force = closing.release_words(structure.frame, release)
    sheet.result("release", release_name(frame, release))
    redundant.start_primary_system(sheet, tr("The redundant $X_1$ is {force}.", force=force), CHAPTER.section(56))
    if structure.beams:
        redundant.write_moment_states(sheet, structure)
        if len(structure.bars) > _FEW_BARS:
            panel_truss.write_unit_bar_forces(sheet, structure)
        terms = redundant.start_displacements(sheet)
        beam = frame.is_beam[structure.loading.member]
        terms.add(term_tables.write_bending_terms(sheet, structure))
        if solution.own_work.axial[beam].any():
            terms.add(term_tables.write_axial_terms(sheet, structure))
        if solution.own_work.shear.any():
            terms.add(term_tables.write_shear_terms(sheet, structure))
        if solution.thermal_work[beam].any():
            terms.load.append(term_tables.write_beam_heat(sheet, structure))
        if structure.bars:
            own, load, thermal = term_tables.write_bar_terms(sheet, structure)
            terms.own.append(own)
            terms.load += [term for term in (load, thermal) if term]
    else:
        terms = panel_truss.write_bar_states(sheet, structure)
    if structure.loading.movements.any():
        terms.support = _write_support_term(sheet, structure)
    answer = redundant.write_redundant(sheet, structure, terms, CHAPTER.eq("56.1"))
    assert answer.X is not None
    sheet.summarise(tr("The redundant, {force}, is {X:eq}.", force=force, X=answer.X))
    redundant.start_final_forces(sheet, structure)
    return answer


def _write_statics(sheet: Sheet, structure: Structure) -> Answer:
    sheet.warn(tr("The structure is statically determinate: it is solved by statics, and has no redundant."))
    sheet.section(tr("Final forces"))
    sheet.prose(tr("The equilibrium of the joints gives every force."))
    return Answer(structure, structure.primary.loaded(structure.loading))


def _write(given: Inputs, structure: Structure, sheet: Sheet) -> Answer:
    frame = structure.frame
    release = structure.release
    redundant.write_structure(sheet, given, structure)
    sheet.summarise(
        tr(
            "A plane structure has {nodes} nodes and {members} members.",
            nodes=len(frame.points),
            members=len(frame.members),
        )
    )
    warn_if_not_joined(sheet, frame)
    results.write_degree(sheet, structure)
    answer = _write_redundant(sheet, structure, release) if release else _write_statics(sheet, structure)
    results.write_reactions(sheet, answer)
    results.write_member_forces(sheet, answer)
    if structure.beams:
        write_force_diagrams(sheet, answer)
        low, high = (
            Quantity(pick(structure.beams).value, MOMENT) for pick in (answer.moments.lowest, answer.moments.highest)
        )
        sheet.summarise(tr("The moments range from {low} to {high}.", low=low, high=high))
    if structure.bars:
        panel_truss.write_bar_forces(sheet, answer)
    deflection = results.write_greatest_at_nodes(sheet, answer)
    results.write_displacements(sheet, answer)
    results.write_node_influence(sheet, given, answer)
    closing.start_stresses(sheet)
    closing.write_design_checks(sheet, given, answer, results.write_beam_stress(sheet, given, answer), deflection)
    closing.write_ending(sheet, answer)
    return answer


def _model(given: Inputs, like: Structure | None) -> Model:
    structure = under_other_loads(given, like) if like else released_structure(given)
    return Model(structure, partial(_write, given, structure), partial(frame_effects, given, structure))


ANALYSIS = with_load_cases(
    Analysis(
        name="force-method",
        title=tr("Plane Structure by the Force Method"),
        purpose=tr("Any frame or truss with one redundant, given by its nodes, members and supports"),
        source=CHAPTER,
        inputs=declaration.INPUTS,
        blocks=declaration.BLOCKS,
        outputs=declaration.OUTPUTS,
        rules=RULES,
        write=structure_writer(_model),
    )
)
