"""The `section-properties` analysis: a named section's table of properties, and its drawing."""

from __future__ import annotations

import numpy as np

from calcs.analyses.common import start_independent_checks
from calcs.analyses.named_sections.figures import can_be_drawn, draw_section, loops_of
from calcs.analyses.named_values import from_table
from calcs.catalogue.items import DIMENSIONS, SECTION_PROPERTIES, SHAPES, Section
from calcs.catalogue.shapes import STEEL, Outline
from calcs.declaring.declaration import Analysis, SectionName
from calcs.declaring.inputs import Inputs
from calcs.sheet.blocks import Column, Row
from calcs.sheet.dimensions import AREA, INERTIA
from calcs.sheet.expression import Variable
from calcs.sheet.results import Output
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import Content, InUnit, Math, Sentences, in_symbols, join, tr
from calcs.sheet.units import compose, parse_unit

_DIGITS = 5
_POLYGON = 2e-3  # the drawing's arcs are chords
_TABULATED = 0.05  # tables round their dimensions, and the corners of a cold-formed box vary


def write(given: Inputs, sheet: Sheet) -> None:
    entry = given.entries["section"]
    section = entry.item
    assert isinstance(section, Section)
    sheet.result("section", section.name)
    sheet.result("shape", section.shape or None)
    variables = {
        name: Variable(known.symbol, section.values[name], known.dimension)
        for name, known in SECTION_PROPERTIES.items()
        if name in section.values
    }
    for name, variable in variables.items():
        sheet.result(name, variable)
    sheet.section(tr("Properties"), "given")
    data: list[Row] = [[tr("Named section"), None, section.name]]
    for name in (name for name in DIMENSIONS if name in variables):
        description, symbol, dimension = SECTION_PROPERTIES[name]
        data.append([description, Math(symbol), from_table(section.values[name], section.unit(name), dimension)])
    with sheet.side_by_side():
        note = tr("The section is named in cell {cell}.", cell=entry.address or "")
        sheet.table(tr("Data"), [Column(tr("Quantity")), Column(), Column(tr("Value"))], data, note=note)
        if can_be_drawn(section):
            sheet.figure(SHAPES[section.shape], lambda: draw_section(section))
    _write_properties(sheet, section)
    chief = [
        join(Math(variables[name].symbol), " = ", _shown(section, name, 4))
        for name in ("area", "inertia_major", "section_modulus_major")
        if name in variables
    ]
    listed = [piece for one in chief for piece in (", ", one)][1:]
    sheet.summarise(tr("{label}: {answer}.", label=section.name, answer=join(*listed) if listed else section.source))
    if can_be_drawn(section) and "area" in variables:
        _verify(sheet, section, variables)


def _shown(section: Section, name: str, digits: int = _DIGITS) -> Content:
    return InUnit(section.values[name], section.unit(name), digits)


def _write_properties(sheet: Sheet, section: Section) -> None:
    is_computed = section.origin not in ("aisc", "own")

    def formula(variable: Variable) -> Content:
        assert variable.formula is not None
        return in_symbols(variable.formula)

    def rows() -> list[Row]:
        names = [name for name in section.values if name not in DIMENSIONS and not (is_computed and name == "weight")]
        lines: list[list[Content]] = [
            [SECTION_PROPERTIES[name].description, Math(SECTION_PROPERTIES[name].symbol), _shown(section, name)]
            for name in names
        ]
        if not is_computed:
            return list(lines)
        outline = Outline(section.shape, section.values)
        aids: list[Row] = [
            [words, Math(one.symbol), InUnit(one.value, compose(("mm", one.dimension.length)), _DIGITS), formula(one)]
            for words, one in outline.aids
        ]
        return aids + [[*line, formula(outline.properties[name])] for line, name in zip(lines, names, strict=True)]

    notes: list[Content] = [tr("{name}: {source}.", name=section.name, source=section.source)]
    if is_computed and section.shape == "box":
        notes.append(tr("The corners have the radius $r$ inside and 1.5 $r$ outside."))
    columns = [
        Column(tr("Quantity")),
        Column(),
        Column(tr("Value"), right=True),
        *[Column(tr("Formula"))] * is_computed,
    ]
    sheet.table(tr("Properties of the section"), columns, rows, note=Sentences(notes))
    if is_computed:
        intro = tr(
            "Weight per length, if it is of steel with $γ$ = {weight}:",
            weight=InUnit(STEEL.value, parse_unit("kN/m^3")),
        )
        area = Variable("A", section.values["area"], AREA)
        sheet.step("g", STEEL * area, intro, result="weight", unit=section.unit("weight"))


def _verify(sheet: Sheet, section: Section, variables: dict[str, Variable]) -> None:
    """Round the drawn outline, by Green's theorem."""
    area = 0.0
    inertia = 0.0
    for sign, loop in zip((1, -1), loops_of(section), strict=False):
        x, y = np.array(loop).T
        y_next = np.roll(y, -1)
        cross = x * y_next - np.roll(x, -1) * y
        area += sign * cross.sum() / 2
        inertia += sign * (cross * (y**2 + y * y_next + y_next**2)).sum() / 12
    limit = _TABULATED if section.origin in ("aisc", "own") else _POLYGON
    start_independent_checks(sheet)
    sheet.verify(tr("Area within the drawn outline"), Variable("∫ dA", area, AREA), variables["area"], limit=limit)
    if "inertia_major" in variables:
        integral = Variable("∫ z^2 dA", inertia, INERTIA)
        sheet.verify(tr("Second moment of the drawn outline"), integral, variables["inertia_major"], limit=limit)


ANALYSIS = Analysis(
    "section-properties",
    tr("Properties of a Section"),
    tr("The area, second moments and moduli of a section, by its name"),
    None,
    inputs=(SectionName("section", tr("Named section"), required=True, remark=tr("such as IPE 330 or W14x90")),),
    outputs=(
        Output("section", tr("Named section")),
        Output("shape", tr("Shape"), wording=SHAPES.__getitem__),
        *(Output(name, *known) for name, known in SECTION_PROPERTIES.items()),
    ),
    write=write,
)
