"""`trussed-beam`: a beam with struts and ties beneath it, such as the king-post and the queen-post truss (§63)."""

from __future__ import annotations

import math

from calcs.analyses.indeterminate_structures.effects import (
    Model,
)
from calcs.analyses.indeterminate_structures.girders import inputs
from calcs.analyses.indeterminate_structures.girders.model import Girder, lay_out_girder
from calcs.analyses.indeterminate_structures.girders.stiffened_girder import girder_model
from calcs.analyses.indeterminate_structures.loads import Load
from calcs.analyses.indeterminate_structures.running import structure_writer
from calcs.analyses.indeterminate_structures.source import CHAPTER
from calcs.analyses.indeterminate_structures.structure import Answer, Structure
from calcs.analyses.indeterminate_structures.working import redundant
from calcs.analyses.load_cases.combinations import with_load_cases
from calcs.declaring.declaration import Analysis
from calcs.declaring.inputs import Inputs
from calcs.mechanics.frames.frame import Member, net_sum
from calcs.sheet.dimensions import AREA, INERTIA, LENGTH, STRESS
from calcs.sheet.expression import Expr, Variable
from calcs.sheet.functions import ratio, sqrt, total
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Citation, tr


def _is_standard(girder: Girder) -> bool:
    """A symmetrical king-post or queen-post truss with a uniform beam."""
    x, y = girder.polygon
    members = girder.structure.frame.members
    if len(girder.links) > 3 or len({members[beam].inertia for beam in girder.rib.members}) > 1:
        return False
    pairs = [(members[group[0]], members[group[-1]]) for group in (girder.links, girder.posts)]
    alike = all((first.modulus, first.area) == (last.modulus, last.area) for first, last in pairs)
    return alike and math.isclose(x[1], x[-1] - x[-2]) and math.isclose(y[1], y[-2])


def _rigidity(member: Member, subscript: str) -> Expr:
    return Variable(f"E_{subscript}", member.modulus, STRESS) * Variable(f"A_{subscript}", member.area or 0, AREA)


class _StandardTruss:
    """Writes Δ, the chapter's denominator, and then gives X₁ for each load."""

    def __init__(self, sheet: Sheet, given: Inputs, girder: Girder) -> None:
        x, y = girder.polygon
        members = girder.structure.frame.members
        self.king = len(girder.links) == 2
        l = given.variable("span")
        E = given.variable("elastic_modulus")
        h = Variable("h", y[1], LENGTH)
        l1 = Variable("l_1", x[1], LENGTH)
        l2 = Variable("l_2", x[-2] - x[1], LENGTH)
        EI = E * Variable("I", members[0].inertia or 0, INERTIA)
        side = l / 2 if self.king else l1
        intro = tr("The length of an inclined tie and the common denominator are")
        s = sheet.step("s_1", sqrt(side**2 + h**2), intro, digits=5)
        tie = members[girder.links[0]]
        post = members[girder.posts[0]]
        area = given.optional("area")
        if self.king:
            bending = h**2 / (3 * EI)
            ties = [8 / _rigidity(tie, "1") * (s / l) ** 3]
            beam = [1 / (E * area)] if area else []
            posts = [16 / _rigidity(post, "v") * (h / l) ** 3] if post.area else []
        else:
            bending = h**2 / EI * (ratio(2, 3) + l2 / l1)
            middle = members[girder.links[1]]
            ties = [2 / _rigidity(tie, "1") * (s / l1) ** 3, l2 / (_rigidity(middle, "2") * l1)]
            beam = [l / (E * area * l1)] if area else []
            posts = [2 / _rigidity(post, "v") * (h / l1) ** 3] if post.area else []
        source = CHAPTER.eq("63.3" if self.king else "63.7")
        self.D = sheet.step("Δ", total([bending, *beam, *ties, *posts]), source=source, digits=5)
        self._short = total([bending, *ties]) if beam or posts else None
        self.l = l
        self.l1 = l1
        self.l2 = l2
        self.h = h
        self.EI = EI

    def write_short_form(self, sheet: Sheet, closed: Expr) -> None:
        """Every form has Δ as its denominator, so one ratio shortens them all."""
        if self._short is None:
            return
        intro = tr("For comparison only: the chapter’s short forms leave the stretch of the beam and posts out of $Δ$.")
        short = sheet.step("Δ'", self._short, intro, source=CHAPTER.eq("63.3a" if self.king else "63.7"), digits=5)
        sheet.step("X_{short}", self.D / short * closed, source=CHAPTER.eq("63.4a") if self.king else None, digits=5)

    def under(self, load: Load) -> tuple[Expr, Citation]:
        l = self.l
        l1 = self.l1
        l2 = self.l2
        h = self.h
        size = load.size
        below = self.EI * self.D
        if load.end is not None:
            if self.king:
                return 5 * size * h * l**2 / (96 * below), CHAPTER.eq("63.4")
            brackets = (1 + l2 / l1) * (5 + 5 * (l2 / l1) + l2**2 / l1**2)
            return size * h * l1**2 / (12 * below) * brackets, CHAPTER.eq("63.10").corrected()
        nearer = load.start <= l.value / 2
        a = redundant.distances(load, l)[0 if nearer else 1]
        if self.king:
            return size * h * a / (3 * below) * (ratio(3, 4) - a**2 / l**2), CHAPTER.eq("63.3")
        if a.value <= l1.value:
            return size * h * a / (6 * below) * (3 * (1 + l2 / l1) - a**2 / l1**2), CHAPTER.eq("63.8")
        return size * h * l1 / (6 * below) * (3 * a * (l - a) / l1**2 - 1), CHAPTER.eq("63.9")

    def heated(self, beam: float, ties: float) -> tuple[Expr, Citation]:
        difference = (Variable("α t", beam) - Variable("α_1 t_1", ties)) / self.D
        return (difference, CHAPTER.eq("63.14")) if self.king else (self.l / self.l1 * difference, CHAPTER.eq("63.15"))


def _write_closed_forms(sheet: Sheet, given: Inputs, girder: Girder, answer: Answer) -> None:
    structure = girder.structure
    loads = [load for load in structure.loads if load.end is None or load.covers(0, given.value("span"))]
    beam, ties, posts = structure.loading.thermal_strain[[0, girder.links[0], girder.posts[0]]].tolist()
    heated = ties == posts and beam != ties  # the printed form is exact only if the posts expand as the ties do
    if not _is_standard(girder) or not redundant.start_closed_forms(sheet, loads, heated):
        return
    sheet.prose(
        tr(
            "In $E$ and $A$, subscript 1 marks the inclined ties, 2 a centre tie and $v$ the posts; a modulus that is "
            "not given is the beam’s for a tie, and the ties’ for a post. $l_1$ is an end panel, $l_2$ the centre one."
        )
    )
    truss = _StandardTruss(sheet, given, girder)
    forms = {redundant.share_symbol(load): truss.under(load) for load in loads}
    forms |= {"X^{(t)}": truss.heated(beam, ties)} if heated else {}
    shares = [sheet.step(symbol, formula, source=source, digits=5) for symbol, (formula, source) in forms.items()]
    solution = redundant.under_loads(structure, loads)
    general = -(solution.load_work.total + heated * net_sum(solution.thermal_work)) / solution.flexibility
    redundant.compare_closed_forms(sheet, answer, shares, redundant.added(shares), general)
    truss.write_short_form(sheet, redundant.added(shares))


def _model(given: Inputs, like: Structure | None) -> Model:
    girder = lay_out_girder(given, "trussed")
    span = given.variable("span")
    description = {
        2: tr("A king-post truss has a span of {span}.", span=span),
        3: tr("A queen-post truss has a span of {span}.", span=span),
    }.get(len(girder.links), tr("A trussed beam spans {span} in {count} panels.", span=span, count=len(girder.links)))
    return girder_model(given, girder, description, _write_closed_forms)


ANALYSIS = with_load_cases(
    Analysis(
        name="trussed-beam",
        title=tr("Trussed Beam"),
        purpose=tr("Forces and influence lines of a king-post truss, a queen-post truss or a beam on more struts"),
        source=CHAPTER,
        inputs=inputs.inputs(inputs.DEPTH),
        blocks=inputs.BLOCKS,
        outputs=inputs.outputs(tr("Redundant: the horizontal tension in the links")),
        rules=inputs.rules("depth"),
        write=structure_writer(_model),
    )
)
