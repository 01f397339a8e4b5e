"""A sheet made into a document: its blocks numbered, typeset and drawn."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import cast

from calcs.composing import compact
from calcs.composing.checks_table import reservations, table_of_checks
from calcs.composing.depths import at_depth
from calcs.composing.document import (
    Caption,
    DisplayedEquation,
    Document,
    Footnote,
    NumberedFigure,
    NumberedHeading,
    NumberedTable,
    Paragraph,
    Part,
    PartsInRow,
    TitleBlock,
)
from calcs.composing.equations import check_markup, equation_markup, fact_markup, step_working, verification_workings
from calcs.composing.options import Depth, Options
from calcs.composing.pictures import after_the_data, numbered_picture, with_pictures
from calcs.composing.tables import SetTable, set_table
from calcs.composing.verdict import residual_text, utilisation_text, verdict_sentence, verdict_word
from calcs.drawing.pictures import render
from calcs.reading.case import OwnFigure
from calcs.reading.checking import print_depth
from calcs.sheet.blocks import (
    Block,
    ChangeOfUnits,
    Check,
    Derivation,
    Equation,
    Figure,
    Grounds,
    Heading,
    NamedPicture,
    Prose,
    SideBySide,
    Step,
    Table,
    Verification,
)
from calcs.sheet.expression import Comparison
from calcs.sheet.figures import Drawing, Picture
from calcs.sheet.sheet import Sheet
from calcs.sheet.systems import UnitSystem
from calcs.sheet.text import Citation, Content, Math, Sentences, Source, join, tr
from calcs.solving.outcome import Outcome
from calcs.typesetting.notation import Group, Nodes, Run, Scripts, Space, parse
from calcs.typesetting.typesetter import Typesetter

_GUTTER = 14.0
_NARROWEST_FIGURE = 190.0
_NARROWEST_SLIM_FIGURE = 130.0
_MOST_ROWS_UNBROKEN = 9
_MOST_ROWS_BESIDE = 26


def depth_of(outcome: Outcome, options: Options) -> Depth:
    return cast(Depth, print_depth(outcome.case) or options.depth)


def compose_case(outcome: Outcome, options: Options, prefix: str = "", *, further: Sequence[Block] = ()) -> Document:
    """The sheet of a solved case at its depth, and then the `further` blocks."""
    assert outcome.sheet is not None
    case = outcome.case
    system = outcome.system(options.units)
    title_block = TitleBlock(
        case.name, PurePath(case.file).name, case.particulars, case.text("title"), case.text("note")
    )
    options = replace(options, depth=depth_of(outcome, options))
    is_close = options.depth == "short" or (options.depth == "full" and outcome.sheet.is_long_routine)
    composer = Composer(Typesetter(options.lang, system), options, prefix, is_close)
    shown = copy(outcome.sheet)
    summary, blocks = at_depth(outcome.sheet, options.depth)
    shown.summary = list(summary)
    printed = [*with_pictures(after_the_data(blocks, case.figures), case.pictures), *further]
    document = composer.document(shown, title_block, [verdict_sentence(outcome.sheet)], units_sentence(system), printed)
    if document.parts:
        document = replace(document, parts=[*composer.opening(outcome.sheet), *document.parts])
    if is_close:
        document = replace(document, type_size=compact.TYPE_SCALE * document.type_size, is_close=True)
    if title_block.subtitle:  # the case's own title is the heading, with the analysis's name under it
        under = title_block._replace(subtitle=composer.typesetter.plain(outcome.sheet.title))
        document = replace(document, title=composer.nodes(title_block.subtitle), title_block=under)
    return document


def units_sentence(system: UnitSystem) -> Content:
    return tr("Numbers are put into the formulas in {force} and {length}.", force=system.force, length=system.length)


@dataclass
class Composer:
    """Holds the counters of one sheet. `prefix` goes before its equation, figure and table numbers."""

    typesetter: Typesetter
    options: Options
    prefix: str = ""
    is_close: bool = False
    counts: Counter[str] = field(default_factory=Counter)
    footnotes: dict[str, int] = field(default_factory=dict)
    sources: list[Source] = field(default_factory=list)
    worked_at: dict[int, str] = field(default_factory=dict)

    def nodes(self, content: Content) -> Nodes:
        return self.typesetter.nodes(content)

    def document(
        self,
        sheet: Sheet,
        title_block: TitleBlock,
        conclusion: Sequence[Content],
        conventions: Content,
        blocks: Sequence[Block | OwnFigure] | None = None,
    ) -> Document:
        """`conclusion` ends the summary."""
        return Document(
            self.options,
            title_block,
            title=self.nodes(sheet.title),
            summary=self.nodes(Sentences([*sheet.summary, *conclusion])),
            conventions=self.nodes(conventions),
            warnings=[self.nodes(warning) for warning in sheet.warnings],
            parts=self.parts(sheet.blocks if blocks is None else blocks),
            sources=self.sources,
            type_size=self.options.page.type_size,
        )

    def opening(self, sheet: Sheet) -> list[Part]:
        """It refers to the working, so it is composed after that. Its table takes no number."""
        parts: list[Part] = []
        if sheet.checks:
            table = table_of_checks(sheet, self.typesetter.system, self.worked_at)
            cells = self._set(table)
            cells.fit(self.options.page.text_width)
            note = None if table.note is None else self.nodes(table.note)
            parts.append(NumberedTable(Caption(self.nodes(table.caption), (), None), cells, False, note))
        return parts + [Paragraph(self.nodes(text), None, leads=False, small=True) for text in reservations(sheet)]

    def parts(self, blocks: Sequence[Block | OwnFigure]) -> list[Part]:
        return [part for block in blocks for part in self._parts(block)]

    def _parts(self, block: Block | OwnFigure) -> list[Part]:
        system = self.typesetter.system
        match block:
            case Heading(text, level, role):
                return [NumberedHeading(level, self._heading(level), self.nodes(text), role)]
            case ChangeOfUnits():
                self.typesetter = replace(self.typesetter, system=block.system)
                return []
            case Prose(text, source, leads):
                return [self._prose(text, source, leads)]
            case Grounds():
                return [Paragraph(self.nodes(self._grounds(block)), None, block.leads, ragged=True)]
            case Step():
                return [self._equation(parse(step_working(block, system).markup), block.source, clause=block.clause)]
            case Equation():
                return [self._equation(parse(equation_markup(block)), block.source)]
            case Check():
                return self._check(block)
            case Verification():
                return self._verification(block)
            case Table():
                return [self._table(block, self._set(block))]
            case Figure():
                return [self._figure(block, self.options.page.text_width)]
            case Derivation(write):
                return [part for inner in write() for part in self._parts(inner)]
            case NamedPicture():  # one that was not read, as in an audit
                return []
            case OwnFigure():
                name = self.nodes(tr("Fig. {number}.", number=self._next("figure")))
                return [numbered_picture(block, Caption(name, self.nodes(block.caption), None), self.options.page)]
            case SideBySide():
                return self._side_by_side(block)

    def _next(self, counter: str) -> str:
        self.counts[counter] += 1
        return f"{self.prefix}{self.counts[counter]}"

    def _heading(self, level: int) -> str:
        if level == 1:
            self.counts["section"] += 1
            self.counts["subsection"] = 0
            return f"{self.counts['section']}."
        self.counts["subsection"] += 1
        return f"{chr(ord('a') + (self.counts['subsection'] - 1) % 26)}."

    def _footnote(self, citation: Citation | None) -> Footnote | None:
        if citation is None:
            return None
        source, place = citation
        key = self.typesetter.plain(join(source.short, place))
        if key in self.footnotes:
            return Footnote(self.footnotes[key], None)
        name = source.short if source in self.sources else source.full
        if source not in self.sources:
            self.sources.append(source)
        self.footnotes[key] = len(self.footnotes) + 1
        return Footnote(len(self.footnotes), self.nodes(tr("{source}, {place}.", source=name, place=place)))

    def _prose(self, text: Content, source: Citation | None, leads: bool) -> Part:
        return Paragraph(self.nodes(text), self._footnote(source), leads)

    def _grounds(self, grounds: Grounds) -> Content:
        system = self.typesetter.system
        facts, *others = [
            Math(fact_markup(one, system)) if isinstance(one, Comparison) else one for one in grounds.facts
        ]
        for other in others:
            facts = tr("{first}, and {second}", first=facts, second=other)
        if not grounds.leads:
            return tr("{label}, since {facts}.", label=grounds.lead or "", facts=facts)
        if grounds.lead is None:
            return tr("Since {facts}:", facts=facts)
        return tr("{label}, since {facts}:", label=grounds.lead, facts=facts)

    def _equation(
        self, nodes: Nodes, source: Citation | None = None, numbered: bool = True, clause: Content = ""
    ) -> Part:
        footnote = self._footnote(source)
        tag: Nodes = (Run(f"({self._next('equation')})"),) if numbered else ()
        if clause:
            tag = (*self.nodes(join("[", clause, "]")), Space(0.3), *tag)
        if footnote:  # beside the number, where it cannot be taken for an exponent
            tag = (Scripts(Run(""), sup=(Run(f"[{footnote.number}]"),)), Space(0.3), *tag)
        return DisplayedEquation(nodes, tag, footnote, leads=not numbered)

    def _check(self, check: Check) -> list[Part]:
        verdict = verdict_word(check.passed)
        if check.comparison is None:
            text = tr("{label}: {remark} {verdict}", label=check.label, remark=check.remark or "", verdict=verdict)
            self.worked_at[id(check)] = f"§{self.counts['section']}"
            return [self._prose(text, check.source, False)]
        share = utilisation_text(check)
        intro = tr("{label} (utilisation {share}):", label=check.label, share=share) if share else _colon(check.label)
        nodes = (*parse(check_markup(check, self.typesetter.system)), *self._tail(verdict))
        self.worked_at[id(check)] = f"({self.prefix}{self.counts['equation'] + 1})"
        return [self._prose(intro, check.source, True), self._equation(nodes)]

    def _verification(self, verification: Verification) -> list[Part]:
        first, second = verification_workings(verification, self.typesetter.system)
        intro = self._prose(_colon(verification.label), None, True)
        tail = self._tail(residual_text(verification))
        if not second.symbols:  # held against a written number, such as 0
            return [intro, self._equation((*parse(first.markup), *tail))]
        if not first.numbers and not second.numbers:
            return [intro, self._equation((*parse(rf"{first.markup}, \quad {second.markup}"), *tail))]
        last = self._equation((*parse(second.markup), *tail))
        return [intro, self._equation(parse(first.markup), numbered=False), last]

    def _tail(self, remark: Content) -> Nodes:
        return Space(1.2), Group(self.typesetter.nodes(remark))

    def _caption(self, name: Content, block: Table | Figure) -> Caption:
        return Caption(self.nodes(name), self.nodes(block.caption), self._footnote(block.source))

    def _set(self, table: Table) -> SetTable:
        scale = compact.TYPE_SCALE if self.is_close else 1.0
        cells = set_table(table, self.typesetter, self.options.page.text_width / scale)
        return replace(cells, width=scale * cells.width, size=scale * cells.size)

    def _drawn(self, figure: Figure) -> Picture:
        return compact.smaller(figure.draw()) if self.is_close else figure.draw()

    def _table(self, table: Table, cells: SetTable) -> NumberedTable:
        cells.fit(self.options.page.text_width)
        caption = self._caption(tr("Table {number}.", number=self._next("table")), table)
        note = self.nodes(table.note) if table.note is not None else None
        return NumberedTable(caption, cells, len(cells.rows) <= _MOST_ROWS_UNBROKEN, note)

    def _figure(self, figure: Figure, width: float) -> NumberedFigure:
        picture = render(self._drawn(figure), self.typesetter, width)
        caption = self._caption(tr("Fig. {number}.", number=self._next("figure")), figure)
        return NumberedFigure(caption, picture, width)

    def _is_slim(self, row: SideBySide, width: float) -> bool:
        """Whether the row's one figure is so tall for its width that it loses nothing in a narrow place."""
        figures = [block for block in row.blocks if isinstance(block, Figure)]
        if len(figures) != 1 or width < _NARROWEST_SLIM_FIGURE:
            return False
        picture = self._drawn(figures[0])
        drawn = render(picture, self.typesetter, width)
        return isinstance(picture, Drawing) and drawn.width <= width and drawn.height > 0.85 * picture.height

    def _side_by_side(self, row: SideBySide) -> list[Part]:
        full = self.options.page.text_width
        tables = {id(b): self._set(b) for b in row.blocks if isinstance(b, Table)}
        figures = len(row.blocks) - len(tables)
        spare = full - _GUTTER * (len(row.blocks) - 1) - sum(table.width for table in tables.values())
        short = all(len(table.rows) <= _MOST_ROWS_BESIDE for table in tables.values())
        narrowest = compact.NARROWEST_FIGURE if self.is_close else _NARROWEST_FIGURE
        fits = short and len(row.blocks) > 1 and (spare >= figures * narrowest or self._is_slim(row, spare))
        parts = [
            self._table(block, tables[id(block)])
            if isinstance(block, Table)
            else self._figure(block, spare / figures if fits else full)
            for block in row.blocks
        ]
        if not fits:
            return list(parts)
        shares = [part.width + (0 if figures else spare / len(parts)) for part in parts]
        return [PartsInRow(list(zip(parts, shares, strict=True)), _GUTTER)]


def _colon(label: Content) -> Content:
    return tr("{label}:", label=label)
