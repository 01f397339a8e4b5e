"""The `formulas` analysis: the engineer's own steps, set like any other sheet."""

from __future__ import annotations

from calcs.analyses.own_steps import OWN_STEPS
from calcs.analyses.own_steps.plan import PlannedRow, read_plan
from calcs.analyses.own_steps.steps import Datum, work_steps
from calcs.analyses.own_steps.writing import write_steps
from calcs.declaring.declaration import Analysis, Choice, Formula, ImageFile, InputBlock, Measure, Words
from calcs.declaring.inputs import Inputs
from calcs.sheet.sheet import Sheet
from calcs.sheet.text import tr

KG_IS = Choice(
    "kg_is", tr("What kg, t and lb measure"), {"force": tr("a force"), "mass": tr("a mass")}, default="force"
)
STEPS = InputBlock(
    "steps",
    tr("Steps"),
    [
        Words("name", tr("Symbol"), remark=tr("Letter case counts; sigma_a prints as $σ_a$. Each name is a result.")),
        Measure("value", tr("Value"), remark=tr("A row has a value or a formula.")),
        Words("unit", tr("Unit"), remark=tr("Of the value, or in which to show the formula's result.")),
        Formula("formula", tr("Formula"), remark=tr("Uses earlier rows, and results such as B1.reaction_left.")),
        Words("note", tr("Description"), remark=tr("Alone in its row, it prints as a paragraph.")),
        Words("heading", tr("Heading"), remark=tr("Starts a section.")),
        Formula("when", tr("Worked only if"), remark=tr("A test, such as N < 0.")),
        Words("reference", tr("Clause or source")),
        Words("choices", tr("Allowed values"), remark=tr("Of a datum, with ; between them.")),
        Words("range", tr("Allowed range"), remark=tr("Of a datum, in its unit: 0.4 to 1, > 0 or >= 0.")),
        ImageFile("image", tr("Picture"), remark=tr("A PNG, JPEG or SVG file beside the input file.")),
        Words("note_ja", tr("Description in Japanese")),
        Words("heading_ja", tr("Heading in Japanese")),
        Words("reference_ja", tr("Clause in Japanese")),
    ],
    required=True,
    most_rows=5000,
    named_by="name",
)


def write(given: Inputs, sheet: Sheet) -> None:
    plan = read_plan(given)
    for row in plan.rows:  # their units have a say in the sheet's
        for column in {"value", "formula"} & row.record.entries.keys():
            if not row.named_kind:
                row.record.entries[column] = row.record.entries[column]._replace(unit=row.unit)
    write_steps(sheet, work_steps(plan, given, _datum), given)


def refuse_other_faults(given: Inputs) -> None:
    """A cell that could not be read stops the case before its steps are worked, but must not hide their faults."""
    if any(row.faulty for row in given.rows("steps")):
        work_steps(read_plan(given), given, _datum)


def _datum(row: PlannedRow) -> Datum:
    if row.value is None:
        cure = "give it one, or put words alone in the note or heading column"
        row.record.refuse("name", f"has neither a value nor a formula; {cure}")
    return Datum(row.value, row.unit, row.address, row.record.entries["value"].item)


ANALYSIS = Analysis(
    OWN_STEPS,
    tr("Design Calculation"),
    tr("Your own steps and checks, typeset and checked for dimensions"),
    None,
    inputs=(KG_IS,),
    outputs=(),
    write=write,
    blocks=(STEPS,),
    rules=(refuse_other_faults,),
)
