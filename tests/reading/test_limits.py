"""Vast and damaged files. They are read in a process of their own, under a cap on memory and processor time."""

import io
import json
import random
import re
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from calcs.reading import limits
from tests.reading.beams import FORM, HEADER, LOAD_TABLE, LOADS, ROW, repacked, text_of, with_value, workbook_of

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are those of Linux")
SAVED = Path(__file__).parent / "workbooks"
ODS = (SAVED / "faults.ods").read_bytes()
SHEET = "xl/worksheets/sheet1.xml"
CAPPED = """
import json, os, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
import calcs
files = sorted(os.scandir(sys.argv[1]), key=lambda entry: entry.name)
print(json.dumps({file.name: [[one.status, *one.errors] for one in calcs.solve(file.path)] for file in files}))
"""


def solve_capped(folder):
    """The status and the errors of each case of each file. A traceback, a crash or a hang fails the run."""
    run = subprocess.run([sys.executable, "-c", CAPPED, folder], capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    return json.loads(run.stdout)


def with_rows(pieces):
    def change(xml):
        head, end, tail = xml.partition(b"</sheetData>")
        yield head
        yield from pieces
        yield end + tail

    return repacked(workbook_of(one=FORM + LOADS), SHEET, change)


def vast_files():
    def stray_cell(workbook):
        workbook["one"]["XFD1048576"] = "end"

    def repeat_rows(xml):
        return [xml.replace(b"<table:table-row ", b'<table:table-row table:number-rows-repeated="900000" ', 1)]

    blank = b"".join(b'<c r="%s%%d" s="0"/>' % letter for letter in (b"A", b"B", b"C"))
    rows = (b'<row r="%d">%s</row>' % (row, blank % (row, row, row)) for row in range(20, 1_048_577))
    yield "formatted.xlsx", with_rows([b"".join(rows)]), None
    yield "formatted.csv", (text_of(FORM + LOADS) + ",,,,\n" * 1_048_000).encode(), None
    yield "large.csv", b"\n" * (limits.MOST_FILE_BYTES + 1), "limit of 50 MB"
    yield "packed.xlsx", with_rows([b" " * 10**6] * 101 + [b"<row><c><v>1</v></c></row>"]), "limit of 100 MB"
    yield "packed.ods", repacked(ODS, "content.xml", lambda xml: [xml, *[b" " * 10**6] * 101]), "limit of 100 MB"
    yield "stray.xlsx", workbook_of(stray_cell, one=FORM), "reaches cell XFD1048576 in worksheet 'one'"
    yield "repeated.ods", repacked(ODS, "content.xml", repeat_rows), "limit of 2,000,000 cells"
    yield "wide.csv", ("a," * 20_000 + "\nb" * 20_000).encode(), "limit of 2,000,000 cells"
    yield "long.csv", text_of(with_value("note", "a" * 40_000)).encode(), "limit of 32,767 characters"
    yield "cases.csv", text_of([HEADER[:2], *[ROW[:2]] * 100_001]).encode(), "limit of 100,000"
    yield "loads.csv", text_of(FORM + LOADS + LOAD_TABLE[1:] * 5000).encode(), "5001 rows, and the limit is"
    for analysis, block, header in (
        ("force-method", "members", "member,from,to"),
        ("section-stress", "outline", "x,y"),
    ):
        rows = f"name,value\nanalysis,{analysis}\n[{block}]\n{header}\n" + "1,2\n" * 50_000
        yield f"{block}.csv", rows.encode(), f"({block}): has 50000 rows, and the limit is"
    yield "divisions.csv", text_of(with_value("divisions", 10**9)).encode(), "(divisions): must be from 1 to"


@pytest.mark.slow
def test_past_a_limit_the_refusal_is_clear_and_mere_formatting_is_free(tmp_path):
    wanted = {}
    for name, content, words in vast_files():
        (tmp_path / name).write_bytes(content)
        wanted[name] = words
    for name, (outcome,) in solve_capped(tmp_path).items():
        assert outcome == ["ok"] if wanted[name] is None else wanted[name] in outcome[-1], (name, outcome)


def damage(content, chance):
    content = bytearray(content)
    for _ in range(chance.choice([1, 1, 2, 8])):
        at, length = chance.randrange(len(content) + 1), chance.choice([1, 1, 4, 40])
        match chance.randrange(6):
            case 0:
                del content[at : chance.choice([at + length, None])]
            case 1:
                content[at:at] = chance.choice([b'"', b",", b"\n", b"\0", b"[", b"9" * 30, b"-", b"<", b"\xff"])
            case 2:
                content[at:at] = content[max(at - 60, 0) : at]
            case _:
                content[at : at + length] = chance.randbytes(length)
    return bytes(content)


def damage_elements(xml, chance):
    """Still well-formed, so that it gets past the XML parser to the code behind."""
    found = chance.choice(list(re.finditer(rb'(?<==")[^"]*(?=")|(?<=>)[^<]+(?=</)|<[^<>]+/>', xml)))
    new = chance.choice([b"", b"0", b"-1", b"99999999999", b"x", b"1e999", b"A0", b"e", b"d", b"s", b"B2:A1"])
    return xml[: found.start()] + new + xml[found.end() :]


@pytest.mark.slow
def test_damaged_files_give_no_traceback_and_no_hang(tmp_path):
    chance = random.Random(1940)
    texts = [text_of(FORM + LOADS).encode(), text_of([HEADER, ROW, *LOADS], ";").encode("utf-16")]
    for number in range(240):
        (tmp_path / f"{number}.csv").write_bytes(damage(chance.choice(texts), chance))
    for kind in ("xlsx", "xls", "ods"):
        content = (SAVED / f"office.{kind}").read_bytes()
        for number in range(120):
            if kind == "xls" or number < 20:
                damaged = damage(content, chance)
            else:
                names = ZipFile(io.BytesIO(content)).namelist()
                part = chance.choice([name for name in names if re.search("content.xml|xl/[sw_]", name)])
                spoil = chance.choice([damage, damage_elements, damage_elements])
                damaged = repacked(content, part, lambda xml, spoil=spoil: [spoil(xml, chance)])
            (tmp_path / f"{number}.{kind}").write_bytes(damaged)
    outcomes = solve_capped(tmp_path)
    assert len(outcomes) == 600 and all(outcomes.values())
    assert all(
        error.startswith(str(tmp_path)) for cases in outcomes.values() for _, *errors in cases for error in errors
    )
