"""A sheet's blocks numbered, typeset and drawn, ready for the templates."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

from calcs.composing.equations import check_markup, equation_markup, step_working, verification_workings
from calcs.composing.options import Page
from calcs.composing.tables import SetTable, set_table
from calcs.composing.verdict import residual_text, utilisation_text, verdict_word
from calcs.drawing.pictures import render
from calcs.publishing.html.equations import equation_lines
from calcs.sheet.blocks import Block, Check, Equation, Figure, Heading, Prose, SideBySide, Step, Table, Verification
from calcs.sheet.figures import Drawing
from calcs.sheet.text import Citation, Content, Source, join, tr
from calcs.typesetting.inline import to_html
from calcs.typesetting.notation import Group, Nodes, Run, Scripts, Space, parse
from calcs.typesetting.typesetter import Typesetter

Part = dict[str, Any]  # `kind` names the macro of blocks.html that prints it
_GUTTER = 14.0
_NARROWEST_FIGURE = 190.0
_NARROWEST_SLIM_FIGURE = 130.0
_MOST_ROWS_UNBROKEN = 9
_MOST_ROWS_BESIDE = 26


@dataclass
class Composer:
    """Holds the counters of one sheet. `prefix` goes before its equation, figure and table numbers."""

    typesetter: Typesetter
    page: Page
    prefix: str = ""
    counts: Counter[str] = field(default_factory=Counter)
    footnotes: dict[str, int] = field(default_factory=dict)
    sources: list[Source] = field(default_factory=list)

    def html(self, content: Content) -> Markup:
        return Markup(to_html(self.typesetter.nodes(content)))

    def compose(self, block: Block) -> list[Part]:
        system = self.typesetter.system
        match block:
            case Heading(text, level):
                return [{"kind": "heading", "level": level, "number": self._heading(level), "text": self.html(text)}]
            case Prose(text, source, leads):
                return [self._prose(text, source, leads)]
            case Step():
                return [self._equation(parse(step_working(block, system).markup), block.source)]
            case Equation():
                return [self._equation(parse(equation_markup(block)), block.source)]
            case Check():
                return self._check(block)
            case Verification():
                return self._verification(block)
            case Table():
                return [self._table(block, set_table(block, self.typesetter, self.page.text_width))]
            case Figure():
                return [self._figure(block, self.page.text_width)]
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

    def _footnote(self, citation: Citation | None) -> Part | None:
        """A citation's number, and its text the first time that it is made."""
        if citation is None:
            return None
        source, place = citation
        key = self.typesetter.plain(join(source.short, place))
        if key in self.footnotes:
            return {"number": self.footnotes[key], "text": None}
        name = source.short if source in self.sources else source.full
        if source not in self.sources:
            self.sources.append(source)
        self.footnotes[key] = len(self.footnotes) + 1
        return {"number": len(self.footnotes), "text": self.html(tr("{source}, {place}.", source=name, place=place))}

    def _prose(self, text: Content, source: Citation | None, leads: bool) -> Part:
        return {"kind": "prose", "text": self.html(text), "footnote": self._footnote(source), "leads": leads}

    def _equation(self, nodes: Nodes, source: Citation | None = None, numbered: bool = True) -> Part:
        footnote = self._footnote(source)
        tag: Nodes = (Run(f"({self._next('equation')})"),) if numbered else ()
        if footnote:  # beside the number, where it cannot be taken for an exponent
            tag = (Scripts(Run(""), sup=(Run(f"[{footnote['number']}]"),)), Space(0.3), *tag)
        lines = equation_lines(nodes, tag, self.page.type_size, self.page.text_width)
        return {"kind": "equation", "lines": lines, "footnote": footnote, "leads": not numbered}

    def _check(self, check: Check) -> list[Part]:
        verdict = verdict_word(check.passed)
        if check.comparison is None:
            text = tr("{label}: {remark} {verdict}", label=check.label, remark=check.remark or "", verdict=verdict)
            return [self._prose(text, check.source, False)]
        share = utilisation_text(check)
        intro = tr("{label} (utilisation {share}):", label=check.label, share=share) if share else _colon(check.label)
        nodes = (*parse(check_markup(check, self.typesetter.system)), *self._tail(verdict))
        return [self._prose(intro, check.source, True), self._equation(nodes)]

    def _verification(self, verification: Verification) -> list[Part]:
        first, second = verification_workings(verification, self.typesetter.system)
        intro, tail = self._prose(_colon(verification.label), None, True), self._tail(residual_text(verification))
        if not second.symbols:  # held against a written number, such as 0
            return [intro, self._equation((*parse(first.markup), *tail))]
        if not first.numbers and not second.numbers:
            return [intro, self._equation((*parse(rf"{first.markup}, \quad {second.markup}"), *tail))]
        last = self._equation((*parse(second.markup), *tail))
        return [intro, self._equation(parse(first.markup), numbered=False), last]

    def _tail(self, remark: Content) -> Nodes:
        return Space(1.2), Group(self.typesetter.nodes(remark))

    def _caption(self, name: Content, block: Table | Figure) -> Part:
        return {"name": self.html(name), "text": self.html(block.caption), "footnote": self._footnote(block.source)}

    def _table(self, table: Table, cells: SetTable) -> Part:
        cells.fit(self.page.text_width)
        return {
            "kind": "table",
            "caption": self._caption(tr("Table {number}.", number=self._next("table")), table),
            "table": cells,
            "width": cells.width,
            "unbroken": len(cells.rows) <= _MOST_ROWS_UNBROKEN,
            "note": self.html(table.note) if table.note is not None else None,
        }

    def _figure(self, figure: Figure, width: float) -> Part:
        picture = render(figure.draw(), self.typesetter, width)
        caption = self._caption(tr("Fig. {number}.", number=self._next("figure")), figure)
        return {"kind": "figure", "caption": caption, "svg": Markup(picture.svg), "picture": picture, "width": width}

    def _is_slim(self, row: SideBySide, width: float) -> bool:
        """Whether the row's one figure is so tall for its width that it loses nothing in a narrow place."""
        figures = [block for block in row.blocks if isinstance(block, Figure)]
        if len(figures) != 1 or width < _NARROWEST_SLIM_FIGURE:
            return False
        picture = figures[0].draw()
        drawn = render(picture, self.typesetter, width)
        return isinstance(picture, Drawing) and drawn.width <= width and drawn.height > 0.85 * picture.height

    def _side_by_side(self, row: SideBySide) -> list[Part]:
        full = self.page.text_width
        tables = {id(b): set_table(b, self.typesetter, full) for b in row.blocks if isinstance(b, Table)}
        figures = len(row.blocks) - len(tables)
        spare = full - _GUTTER * (len(row.blocks) - 1) - sum(table.width for table in tables.values())
        short = all(len(table.rows) <= _MOST_ROWS_BESIDE for table in tables.values())
        fits = short and len(row.blocks) > 1 and (spare >= figures * _NARROWEST_FIGURE or self._is_slim(row, spare))
        parts = [
            self._table(block, tables[id(block)])
            if isinstance(block, Table)
            else self._figure(block, spare / figures if fits else full)
            for block in row.blocks
        ]
        if not fits:
            return parts
        shares = [part["width"] + (0 if figures else spare / len(parts)) for part in parts]
        return [{"kind": "row", "cells": list(zip(parts, shares, strict=True)), "gutter": _GUTTER}]


def _colon(label: Content) -> Content:
    return tr("{label}:", label=label)
