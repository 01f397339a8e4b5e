"""Own steps typed in a few lines."""

import csv
import io

from calcs.composing.composer import compose_case
from calcs.composing.document import DisplayedEquation, Paragraph
from calcs.composing.options import Options
from calcs.reading.sources import read_content
from calcs.solving.linking import link
from calcs.solving.running import solve_case
from calcs.typesetting.inline import to_plain

COLUMNS = ("name", "value", "unit", "formula", "when", "note", "choices", "reference")


def steps_block(*rows):
    """Each row is its cells, in the order of `COLUMNS`, with | between them."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([["[steps]"], COLUMNS, *(row.split("|") for row in rows)])
    return text.getvalue()


def outcomes_of(text):
    return [solve_case(case) for case in link(read_content("own.csv", text.encode()))]


def worked(*rows, form="", below=""):
    """The first step stands in row 6."""
    return outcomes_of(f"name,value,unit\nanalysis,formulas,\n{form}\n{steps_block(*rows)}{below}")[0]


def printed(outcome, language="en"):
    """The paragraphs and equations of its sheet."""
    parts = compose_case(outcome, Options(language)).parts
    lines = [
        part.text if isinstance(part, Paragraph) else part.nodes
        for part in parts
        if isinstance(part, Paragraph | DisplayedEquation)
    ]
    return "\n".join(map(to_plain, lines))
