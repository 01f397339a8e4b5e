"""What the arch, the portal frame and the trussed arch share: two hinges, or a hinge, a roller and a tie."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from calcs.analyses.deciding_defaults import Writer, warn_if_default_decides
from calcs.analyses.indeterminate_structures.declaration import heat_of, modulus_of, thermal_strain
from calcs.analyses.indeterminate_structures.load_sums import load_total
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, BarRule, bar_rule
from calcs.analyses.indeterminate_structures.working import redundant
from calcs.analyses.indeterminate_structures.working.term_tables import write_axial_terms
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.actions import Actions, heating, support_shift
from calcs.mechanics.frames.equilibrium import Release, cut, freed
from calcs.mechanics.frames.frame import Frame, Member, pin, roller
from calcs.sheet.dimensions import DISPLACEMENT, FORCE, PERCENT
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import cos, tan, total
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Citation, Quantity, tr

_TRUSTED_DIFFERENCE = 0.01


class Chord(NamedTuple):
    """The line along which X₁ acts: AB, or the tie. `slope` is None if it is level."""

    length: Variable
    slope: Variable | None = None


def hold(
    given: Inputs,
    nodes: Sequence[tuple[str, complex]],
    members: Sequence[Member],
    supports: tuple[int, int],
    tied: tuple[int, int],
) -> tuple[Frame, Release, Actions]:
    """The frame on its supports, with the tie as its last member if it has one; and the tie's heat, or the spread."""
    left, right = supports
    if given.has("tie_area"):
        modulus = modulus_of(given, "tie").value
        name = nodes[tied[0]][0] + nodes[tied[1]][0]
        tie = Member(name, *tied, modulus, given.value("tie_area"))
        frame = Frame(nodes, [*members, tie], [*pin(left), *roller(right)])
        return frame, cut(len(members)), heating([len(members)], thermal_strain(given, "tie"))
    chord = nodes[right][1] - nodes[left][1]
    frame = Frame(nodes, members, [*pin(left), *pin(right)])
    spread = support_shift(right, given.value("support_spread", 0.0) * chord / abs(chord))
    return frame, freed(frame, right, "horizontal", -1.0), spread


def tie_rules(given: Inputs, frame: Frame) -> dict[int, BarRule]:
    return {len(frame.members) - 1: bar_rule(given, "tie_", is_tie=True)} if given.has("tie_area") else {}


def warn_if_theory_decides(sheet: Sheet, given: Inputs, write: Writer) -> None:
    """The two theories differ only where members stretch, and by a few per cent."""
    if any(given.has(name) for name in ("area", "column_area") if name in given.fields):
        warn_if_default_decides(sheet, given, write, "theory", "full", reach=1.15)


def start_primary_system(sheet: Sheet, given: Inputs, source: Citation) -> None:
    if given.has("tie_area"):
        release = tr("The tie is cut, and the redundant $X_1$ is its tension.")
        source = CHAPTER.section(61)
    else:
        release = tr("B is put on a roller, and the redundant $X_1$ is the thrust $H_B$, positive inward.")
    redundant.start_primary_system(sheet, release, source)


def write_tie_term(sheet: Sheet, given: Inputs, chord: Chord) -> list[Expr]:
    if not given.has("tie_area"):
        return []
    formula = chord.length / (modulus_of(given, "tie") * given.variable("tie_area"))
    return [sheet.step("ρ_t", formula, tr("The stretch of the tie adds"), source=CHAPTER.eq("61.3"))]


def write_thermal_term(sheet: Sheet, given: Inputs, chord: Chord) -> list[Expr]:
    rib = heat_of(given)
    tie = heat_of(given, "tie") if given.has("tie_area") else None
    formula: Expr
    if rib and tie:
        formula = (tie[0] * tie[1] - rib[0] * rib[1]) * chord.length
    elif tie:
        formula = tie[0] * tie[1] * chord.length
    elif rib:
        formula = rib[0] * rib[1] * chord.length
        formula = -(formula / cos(chord.slope) if chord.slope and not given.has("tie_area") else formula)
    else:
        return []
    intro = tr("The change of temperature gives")
    return [sheet.step("δ_t", formula, intro, source=CHAPTER.eq("58.5"), dimension=DISPLACEMENT)]


def write_spread(sheet: Sheet, given: Inputs, chord: Chord) -> Expr | None:
    if not given.value("support_spread", 0.0):
        return None
    spread = given.variable("support_spread")
    intro = tr("The movement of the supports gives")
    formula = -(spread / cos(chord.slope)) if chord.slope else -spread
    source = CHAPTER.eq("58.4").corrected()
    return sheet.step(redundant.SUPPORT_WORK, formula, intro, source=source, dimension=DISPLACEMENT)


def write_full_theory(
    sheet: Sheet, answer: Answer, others: redundant.Terms, axial: tuple[Variable, Variable] | None = None
) -> None:
    """X₁ with the axial terms integrated, beside the chapter's. `others` are the terms that both theories share.

    `axial` are those two integrals, if the sheet has tabulated them already.
    """
    structure = answer.structure
    X = answer.X
    assert X is not None
    if answer.shortening is None:
        sheet.result("redundant_full", X)
        return
    own, load = axial or write_axial_terms(sheet, structure)
    gap = total([*others.load, load])
    flexibility = total([*others.own, own])
    formula = -(gap / flexibility) if others.support is None else (others.support - gap) / flexibility
    intro = tr("The full theory, which the deflections use, integrates the axial terms and gives")
    full = sheet.step("X_{full}", formula, intro, result="redundant_full", source=CHAPTER.eq("58.6"), digits=5)
    size = max(abs(full.value), 1e-3 * structure.loading.size)
    if size and (difference := abs(X.value - full.value) / size) > _TRUSTED_DIFFERENCE:
        sheet.warn(
            tr(
                "The chapter’s approximation gives {X:eq}, which is {difference} from the full theory’s {full}; "
                "consider setting theory to full.",
                X=X,
                difference=Quantity(difference, PERCENT, 2),
                full=full,
            )
        )


def write_reactions(
    sheet: Sheet, given: Inputs, answer: Answer, simple: tuple[Variable, Variable], slope: Variable | None = None
) -> None:
    """`slope` is that of AB."""
    X = answer.X
    tied = given.has("tie_area")
    left, right = simple
    loads = answer.structure.loads
    assert X is not None
    lifts = slope is not None and not tied
    sheet.step("R_A", left + X * tan(slope) if slope and lifts else left, result="reaction_left")
    sheet.step("R_B", right - X * tan(slope) if slope and lifts else right, result="reaction_right")
    pushed = any(load.horizontal for load in loads)
    push = load_total(loads, horizontal=True)
    if tied:
        sheet.step("T", X, result="tie_force", digits=5)
        sheet.result("thrust_right", 0.0)
        sheet.result("thrust_left", sheet.step("H_A", -push) if pushed else Variable("H_A", 0, FORCE))
    else:
        sheet.step("H_A", X - push if pushed else X, result="thrust_left", digits=5)
        sheet.step("H_B", X, result="thrust_right", digits=5)


def summarise_redundant(sheet: Sheet, given: Inputs, answer: Answer) -> None:
    assert answer.X is not None
    tied = given.has("tie_area")
    sheet.summarise(tr("The tie carries {X:eq}.", X=answer.X) if tied else tr("The thrust at B is {X:eq}.", X=answer.X))


def with_tie(sheet: Sheet, given: Inputs, shares: Sequence[Expr], untied_flexibility: Expr) -> Expr:
    """The sum of the closed forms, which are for two hinges, reduced for the stretch of a tie from A to B."""
    closed = redundant.added(shares)
    if not given.has("tie_area"):
        return closed
    intro = tr("These are for two hinges. A tie between them divides $X_1$ by $1 + μ$, where")
    own = sheet.step("δ_{11}'", untied_flexibility, intro, source=CHAPTER.eq("61.6"), digits=5)
    mu = sheet.step("μ", given.variable("span") / (modulus_of(given, "tie") * given.variable("tie_area") * own))
    return closed / (1 + mu)
