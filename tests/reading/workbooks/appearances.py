"""A case table whose loads look otherwise than they are stored."""

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from tests.reading.beams import HEADER, ROW, workbook_of


def raised(text):
    return TextBlock(InlineFont(vertAlign="superscript"), text)


BY_SIZE = '[<1]0.000" MN";0.0" kN"'
# The case, its cell under the header "load [N]", the cell's format, and the load in N or else words of the error.
LOADS = [
    ("small", 0.04, BY_SIZE, 40_000),
    ("large", 40, BY_SIZE, 40_000),
    ("third section", 40, '[>1000]0" N";[<0]0" MN";0" kN"', 40_000),
    ("negative section", -40, '0" N";-0" kN"', -40_000),
    ("label", 40, '"P1 = "0.0" kN"', 40_000),
    ("brackets", -40, "0;(0)", -40),
    ("red", -40, "0;[Red]0", -40),
    ("triangle", -40, '0;"▲"0', -40),
    ("grouped", 40_000, "#,##0", 40_000),
    ("rounded", 40.4, "0", 40.4),
    ("fraction", 40.5, '# ?/?" kN"', 40_500),
    ("scaled with k", 40_000, '0.0,"k"', 40_000),
    ("scaled with its unit", 40_000, '0.0," kN"', 40_000),
    ("scaled", 40_000, "#,##0.0,", "shows 40.0 but holds 40000"),
    ("scaled to three places", 40_000, "0.000,", "shows 40.000 but holds 40000"),
    ("scaled twice", 40e6, "0,,", "shows 40 but holds 40000000"),
    ("scaled if large", 40_000, "[>=1000]0.0,;0", "shows 40.0 but holds 40000"),
    ("scaled with another unit", 40_000, '0.0," MN"', "shows 40.0 MN but holds 40000"),
    ("typed zeros", 40, '0"000"', "shows 40000 but holds 40"),
    ("typed point", 400, '0"."0', "shows 40.0 but holds 400"),
    ("typed power", 40, '0"×10³"', "shows 40×10³ but holds 40"),
    ("lost sign", -40, "0;0", "shows 40 but holds -40"),
    ("word", 40, '"none"', "shows none but holds 40"),
    ("power", CellRichText("10", raised("4")), "General", 10_000),
    ("power and unit", CellRichText("4×10", raised("-2"), " MN"), "General", 40_000),
    ("footnote", CellRichText("40", raised("1")), "General", "must be a number, got '40¹'"),
    ("struck out", CellRichText(TextBlock(InlineFont(strike=True), "30"), "40"), "General", "(load): "),
    ("calculated", "=25+15", "General", 40),
    ("calculated as 0", "=IF(1>2,40,0)", "General", 0),
]


def appearances():
    def adjust(workbook):
        for row, (_, _, code, _) in enumerate(LOADS, 2):
            workbook["beams"].cell(row, len(HEADER) + 2).number_format = code

    rows = [[name, *ROW[1:], "point", load] for name, load, _, _ in LOADS]
    return workbook_of(adjust, beams=[[*HEADER, "load_kind", "load [N]"], *rows])
