"""Makes the workbooks in this folder: `python -m tests.reading.workbooks.make`. LibreOffice saves them."""

import datetime
import subprocess
import tempfile
from pathlib import Path

from openpyxl.comments import Comment
from openpyxl.styles import PatternFill

from tests.reading.beams import HEADER, LOAD_TABLE, ROW, workbook_of
from tests.reading.workbooks.appearances import appearances


def office():
    """A table at C5 under a title, with merged headers, a row of units, formulas, notes and a hidden row."""
    table = [
        ["case", "analysis", "端条件", "支間", "Section", "", "Elastic modulus", "", "Checked against drawing 12"],
        ["", "", "", "", "area", "inertia", ""],
        ["", "", "", "m", "㎠", "cm⁴", "GPa"],
        ["NA", "restrained-beam", "固定", "=5/2", "=7.5*1.2", 1.08, 205, "", "as built"],
        [1, "restrained-beam", "fixed", 2.5, 9, "1,08", "2.05×10^5 N/mm2", "", 42],
    ]
    beams = [[], ["", "", "Flat bars of the walkway"], [], [], *(["", "", *row] for row in table)]
    claims = [
        ["case", "result", "value", "unit", "tolerance"],
        ["NA", "axial_tension", 4094.3491, "N", 0.02],
        ["NA", "error_virtual", 0.01234, "%"],
        ["NA", "axial_tension", 4094.3491, "N", '=IF(1>2,1,"")'],
    ]

    def adjust(workbook):
        sheet = workbook["beams"]
        for cells in ("C2:I2", "C5:C6", "D5:D6", "E5:E6", "F5:F6", "G5:H5", "I5:I6"):
            sheet.merge_cells(cells)
        sheet["F8"].comment = Comment("clear span", "")
        sheet["C9"].number_format = "000"
        sheet.row_dimensions[9].hidden = True
        sheet.column_dimensions["F"].fill = PatternFill("solid", fgColor="FFFFCC")  # down to the last row
        for cell, code in (("C2", "#,##0.0"), ("E2", "0%"), ("C3", "0.0%"), ("C4", "0.00E+00")):
            workbook["claims"][cell].number_format = code

    notes = [["The bars were measured on site."]]
    return workbook_of(adjust, Readme=notes, beams=beams, loads=[["Loads"], [], *LOAD_TABLE], claims=claims)


def faults():
    def row(name, span):
        return [name, *ROW[1:3], span, *ROW[4:]]

    rows = [row("good", 2.5), row("zero", "=1/0"), row("lost", "=#REF!*2"), row("date", datetime.date(2026, 5, 2))]
    return workbook_of(beams=[HEADER, *rows], loads=LOAD_TABLE)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        usual = ("xlsx", "xls", "ods")
        for make, kinds in ((office, ("xlsm", *usual)), (faults, usual), (appearances, usual)):
            source = Path(scratch, f"{make.__name__}.xlsx")
            source.write_bytes(make())
            for kind in kinds:
                command = ["soffice", "--headless", "--convert-to", kind, "--outdir", Path(__file__).parent, source]
                subprocess.run(command, check=True)
