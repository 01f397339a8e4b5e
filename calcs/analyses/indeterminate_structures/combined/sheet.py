"""One sheet for a structure under all its load cases and combinations."""

from __future__ import annotations

from contextlib import nullcontext
from functools import partial

import numpy as np

from calcs.analyses.common import (
    start_independent_checks,
)
from calcs.analyses.given import write_given
from calcs.analyses.indeterminate_structures.checks.independent import STAR
from calcs.analyses.indeterminate_structures.combined import figures, tables
from calcs.analyses.indeterminate_structures.combined.cases import Worked, Workshop
from calcs.analyses.indeterminate_structures.combined.checks import Checks
from calcs.analyses.indeterminate_structures.combined.envelopes import Envelopes, Placed
from calcs.analyses.indeterminate_structures.combined.governing import Governing, Sums
from calcs.analyses.indeterminate_structures.combined.results import Results
from calcs.analyses.indeterminate_structures.combined.stability import Stability
from calcs.analyses.indeterminate_structures.effects import Modeller
from calcs.analyses.indeterminate_structures.figures import elevation
from calcs.analyses.indeterminate_structures.working import redundant
from calcs.analyses.load_cases.combinations import LoadCases
from calcs.analyses.load_cases.working import further_working, limits_of, working_of
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.frame import Places
from calcs.sheet.blocks import Block, Heading, Step, Table, Verification, with_roles
from calcs.sheet.expression import Variable
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Sentences, tr

_MOST_DRAWN = 12  # load cases
_MOST_WORKED = 8
_FEW_MEMBERS = 12
_PLACED_LIMIT = 1e-3  # the area of a line that changes sign is summed between its ordinates
_TRUSTED_DIFFERENCE = 0.01
_HAIR = 1e-5  # of the track


def write_combined(given: Inputs, sheet: Sheet, modeller: Modeller, load_cases: LoadCases) -> None:
    envelopes = Envelopes(given, Workshop(given, sheet, modeller), load_cases)
    bare = envelopes.bare.sheet
    sheet.title = bare.title
    sheet.never_checked = bare.never_checked
    sheet.warnings += bare.warnings
    load_cases.warn_of_unused(sheet)
    sheet.is_loaded = bool(envelopes.high[len(envelopes.cases) :].any() or envelopes.low[len(envelopes.cases) :].any())
    sheet.summarise(bare.summary[0])
    if len(load_cases.combinations) > 1:
        sheet.summarise(tr("It is checked for {count} combinations of loads.", count=len(load_cases.combinations)))
    results = Results(sheet, envelopes)
    stability = Stability(sheet, given, envelopes, results)
    _write_given(sheet, given, envelopes)
    _write_working(sheet, envelopes)
    sheet.section(tr("Envelopes"))
    tables.write_chief_effects(sheet, envelopes, results, stability.factors)
    tables.write_reactions(sheet, envelopes)
    tables.write_end_forces(sheet, envelopes)
    tables.write_bar_forces(sheet, envelopes)
    tables.write_envelopes(sheet, envelopes)
    checks = Checks(sheet, given, envelopes, results)
    checks.write()
    stability.write(sheet, given)
    sheet.blocks += limits_of(bare)
    start_independent_checks(sheet)
    _verify_static(sheet, envelopes)
    _verify_moving(sheet, envelopes, checks.sums)


def _static(envelopes: Envelopes) -> list[tuple[str, Worked]]:
    static = [(case.name or "0", case.static) for case in envelopes.cases if case.static]
    return [*static, ("i", envelopes.imposed)] if envelopes.imposed else static


def _write_given(sheet: Sheet, given: Inputs, envelopes: Envelopes) -> None:
    structure = envelopes.structure
    frame = structure.frame
    write_given(
        sheet, given, tr("Structure and supports"), lambda: elevation.loaded(structure), wide=len(frame.members) > 2
    )
    if "members" in given.declared_blocks:
        elevation.write_names(sheet, structure)
    words = redundant.sign_conventions(given, structure)
    for _, worked in _static(envelopes):
        words += (
            redundant.explain_kinds(given, worked.model.structure)[:1]
            if any(load.shares for load in worked.model.structure.loads)
            else []
        )
    if envelopes.imposed:
        words.append(
            tr(
                "Heat and support movements that are given as inputs belong to no load case: they act in every "
                "combination, with the factor 1."
            )
        )
    if any(case.axles for case in envelopes.cases):
        words.append(tr("A vehicle travels both ways, and may stand partly off the structure."))
    if any(case.moves for case in envelopes.cases):
        words.append(tr("The loads that move take their worst places for each effect apart, so they never help."))
    if not envelopes.combinations[0].typed and envelopes.combinations[0].name:
        words.append(tr("The one combination is {name}.", name=envelopes.combinations[0].name))
    sheet.prose(Sentences(words))
    drawn = [
        case
        for case in envelopes.cases
        if case.moves or (case.static and any(load.kind != "self-weight" for load in case.static.model.structure.loads))
    ]
    # At half the page's width, a long low frame has no room between its members for a load's label.
    is_long = len(frame.members) > _FEW_MEMBERS and 0 < 4 * np.ptp(frame.points.imag) < np.ptp(frame.points.real)
    for first in range(0, min(len(drawn), _MOST_DRAWN), 2):
        with nullcontext() if is_long else sheet.side_by_side():
            for case in drawn[first : first + 2]:
                caption = tr("Load case {name}", name=case.name) if case.name else tr("Loads")
                sheet.figure(caption, partial(figures.case_loads, envelopes, case))


def _write_working(sheet: Sheet, envelopes: Envelopes) -> None:
    """The first static load case in full, since what does not depend on the loads serves them all."""

    def blocks(worked: Worked) -> list[Block]:
        working = working_of(worked.sheet, worked.sheet.results[envelopes.effects.solved].position)
        if tables.has_every_reaction(envelopes):
            return [one for one in working if not (isinstance(one, Table) and one.caption == tables.REACTIONS)]
        return working

    static = _static(envelopes)
    if not static:
        sheet.blocks += blocks(envelopes.bare) if envelopes.bare.answer.X else []
        return
    shown = blocks(static[0][1])
    sheet.blocks += shown[:1]
    sheet.prose(
        tr("The loads in this working are those marked {name}.", name=static[0][0])
        if static[0][0] in ("0", "i")
        else tr("The working is for load case {name}.", name=static[0][0])
    )
    sheet.blocks += shown[1:]
    others: list[Block] = []
    for name, worked in static[1:_MOST_WORKED]:
        has_forces = any(load.parts for load in worked.model.structure.loads)  # else its tables are of zeros
        further = further_working(blocks(worked), name, shown)
        if further := [block for block in further if has_forces or not isinstance(block, Table)]:
            heading = (
                tr("Heat and support movements given as inputs")
                if worked is envelopes.imposed
                else tr("Load case {name}", name=name)
            )
            others += [Heading(heading, level=2), *further]
    if others:
        sheet.section(tr("The other load cases"))
        sheet.blocks += others
    sheet.rests_on = [block.variable for block in (*shown, *others) if isinstance(block, Step)]
    if len(static) > _MOST_WORKED:
        sheet.prose(tr("The further load cases are worked in the same way."))
    for name, worked in static:
        _warn_of_theory(sheet, name, worked)


def _warn_of_theory(sheet: Sheet, name: str, worked: Worked) -> None:
    answer = worked.answer
    if answer.X is None or answer.shortening is None:
        return
    full = answer.structure.solution.redundant
    if abs(answer.X.value - full) > _TRUSTED_DIFFERENCE * max(abs(full), 1e-3 * answer.structure.loading.size):
        sheet.warn(
            tr(
                "In load case {name}, the chapter’s approximation is over 1 % from the full theory; "
                "consider setting theory to full.",
                name=name,
            )
        )


def _verify_static(sheet: Sheet, envelopes: Envelopes) -> None:
    """Every static load case has the checks of a plain sheet. The one that comes out worst is shown."""
    static = _static(envelopes)
    if not static:
        return

    def nearness(entry: tuple[str, Worked]) -> float:
        return max(check.residual / check.limit * (check.residual > 1e-10) for check in entry[1].sheet.verifications)

    name, worked = max(static, key=nearness)
    sheet.prose(tr("Each set of static loads is checked by itself. Of them, {name} comes out worst.", name=name))
    for role, block in list(with_roles(worked.sheet.blocks))[worked.sheet.results[envelopes.effects.solved].position :]:
        if isinstance(block, Verification) and role == "verification":
            sheet.verify(block.label, block.first, block.second, limit=block.limit, scale=block.scale)
        elif role == "verification" and not isinstance(block, Heading):
            sheet.blocks.append(block)


def _solved_again(envelopes: Envelopes, index: int, effect: Governing, placed: Placed, side: int) -> float:
    """The vehicle stands a hair to one `side`, since a force jumps under an axle."""
    hair = _HAIR * envelopes.track.length if envelopes.track else 0.0
    actions = envelopes.moving_actions(index, placed._replace(axles=[x + side * hair for x in placed.axles]))
    state, deformation, _ = envelopes.solve(actions)
    t = np.array([effect.spot.t])
    piece = state.loading.piece_at(Places(np.array([effect.spot.member]), t))
    if effect.kind in ("horizontal", "vertical"):
        moved = complex(deformation.on_pieces(piece, t)[0])
        return moved.real if effect.kind == "horizontal" else -moved.imag
    return float(getattr(state.forces(state.loading.sections(piece, t)), effect.kind)[0])


def _verify_moving(sheet: Sheet, envelopes: Envelopes, sums: Sums) -> None:
    """The loads, put where the influence line says, are solved as a plain case."""
    found = []
    for share, index, effect, placed in sums.placed:
        sides = [_solved_again(envelopes, index, effect, placed, side) for side in (-1, 1)[: 1 + bool(placed.axles)]]
        again = max(sides, key=lambda value: effect.sign * value)
        scale = float(
            np.abs(envelopes.sections.part(np.array([envelopes.high[index], envelopes.low[index]]), effect.kind)).max()
        )
        found.append((round(abs(again - share.value) / scale, 7), share, again, scale))
    if found:
        _, share, again, scale = max(found, key=lambda entry: entry[0])
        label = tr(
            "The moving loads in their places, solved as static ones; of the effects above, the one that differs most"
        )
        sheet.verify(
            label,
            share,
            Variable(f"({share.symbol}){STAR}", again, share.dimension),
            limit=_PLACED_LIMIT,
            scale=scale,
        )
