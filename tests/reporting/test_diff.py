import json
from pathlib import Path

import pytest

import calcs
from calcs.composing.options import Options
from calcs.composing.tables import set_table
from calcs.reporting.like_cases import like_cases
from calcs.reporting.record import RESULTS
from calcs.sheet.blocks import Table
from calcs.typesetting.inline import to_plain
from tests.reporting.reports import BEAMS, attachments, lintel, resealed, with_attachments, write
from tests.support.cases import INPUTS, solve_text
from tests.support.command import run
from tests.support.pages import page_texts

RELEASED = Path(__file__).with_name("kept-format-1.pdf")
FRAME = (INPUTS / "force-method.csv").read_text("utf-8")
PROPPED = """\
case,analysis,span [m],elastic_modulus [GPa],inertia [cm^4]
B1,propped-cantilever,6,205,7210
B2,propped-cantilever,6,205,7210

[loads]
case,kind,value,unit,position [m]
B1,point,40,kN,2
B1,point,10,kN,4
B2,point,30,kN,3
"""
OUTLINE = (
    "name,value,unit\nanalysis,section-stress,\naxial_force,-90,kN\n\n[outline]\nx [m],y [m]\n0,0\n4,0\n4,4\n2,1\n0,4\n"
)


@pytest.fixture
def diff(tmp_path):
    return lambda old, new: calcs.diff(write(tmp_path, "rev-a.csv", old), write(tmp_path, "rev-b.csv", new))


def swapped(text, first, second):
    lines = text.splitlines()
    one, other = (next(at for at, line in enumerate(lines) if line.startswith(start)) for start in (first, second))
    lines[one], lines[other] = lines[other], lines[one]
    return "\n".join(lines)


def test_a_changed_section_and_the_governing_results_come_before_those_of_each_load_case(diff):
    beam = "case,analysis,span [m],section,material,deflection_limit,dead_load [kN/m],live_load [kN/m]\n"
    beam += "B1,continuous-beam,6,lightest IPE,S275,20 mm,{},7.5\n"
    (case,) = diff(beam.format(10), beam.format(16)).changed
    names = [change.name for change in case.results]
    assert names[0] == "section"
    assert names.index("max_stress") < names.index("D.max_moment")


def test_what_was_typed_stands_apart_from_what_follows(tmp_path):
    beam = "case,analysis,span [m],section,material,dead_load\nB1,continuous-beam,6,IPE 300,S275,L1.w\n\n"
    beam += "[combinations]\ncombination,factors\nU1,1.35 D\n\n"
    old, new = (write(tmp_path, f"{load}.csv", beam + lintel(load=load)) for load in (12, 14))
    tables = {table.splitlines()[0]: table for table in run("diff", old, new).stdout.split("\n\n")}
    assert tables["Inputs that changed"].count("12 kN/m → 14 kN/m") == tables["Inputs that changed"].count("→") == 1
    assert "B1: L1.w" in tables["Values from other cases that changed"]
    assert "→ 85.05 kN·m" in tables["Results that changed"]  # 1.35 × 14 × 6²/8
    assert "of 1 changes" not in tables["Results that changed"]
    assert "(U1)" not in tables["Results that changed"]
    assert "U1.max_moment" in run("diff", old, new, "--json").stdout


def test_a_changed_load_is_traced_to_the_verdict(diff):
    (case,) = diff(lintel(load=12), lintel(load=18)).to_json()["changed"]
    assert (case["old_verdict"], case["verdict"]) == ("met", "not-met")
    assert [(one["old"], one["new"], one["passed"]) for one in case["checks"]] == [
        (pytest.approx(12 / 15), pytest.approx(18 / 15), False)
    ]
    assert case["inputs"] == [
        {"name": "steps.value", "old": "12 kN/m", "new": "18 kN/m", "old_cell": "B7", "cell": "B7"}
    ]
    moment = next(one for one in case["results"] if one["name"] == "M")
    assert (moment["old"], moment["new"]) == pytest.approx((12e3 * 36 / 8, 18e3 * 36 / 8))
    assert not {"l", "W"} & {one["name"] for one in case["results"]}


UNNAMED = "\n".join(line.partition(",")[2] for line in BEAMS.splitlines())


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (lintel(), lintel().replace("l,6,m", "l,600,cm").replace("w*l^2/8", "w × l² / 8")),
        (lintel().replace("case,L1,\n", ""), lintel().replace("case,L1,\n", "")),  # named after its file
        (lintel(), lintel(blocks="[project]\nname,value\nrevision,B\n")),
        (BEAMS, swapped(BEAMS, "Light", "Paper").replace("hinged", "Hinged")),
        (UNNAMED, "\n".join(UNNAMED.splitlines()[at] for at in (0, 3, 1, 2))),
        (PROPPED, swapped(PROPPED, "B1,point,40", "B1,point,10").replace("30,kN", "30000,N")),
        (FRAME, swapped(swapped(FRAME, "AC,A", "ED,E"), "C,0", "B,12")),
    ],
)
def test_what_means_the_same_is_no_change(diff, old, new):
    changes = diff(old, new)
    assert (changes.differs, changes.errors) == (False, [])


def test_an_order_that_matters_is_a_change(diff):
    (case,) = diff(OUTLINE, OUTLINE.replace("4,0\n4,4\n2,1\n", "2,1\n4,0\n4,4\n")).changed
    assert [change.name for change in case.inputs] == ["outline"]
    area = next(change for change in case.results if change.name == "area")
    assert (area.old, area.new) == pytest.approx((10, 14))


def test_rows_and_cases_come_and_go(diff):
    new = PROPPED.replace("B1,point,40,kN,2\n", "").replace("10,kN,4", "11,kN,4").replace("B2", "B3")
    changes = diff(PROPPED, new)
    assert ([case.name for case in changes.added], [case.name for case in changes.removed]) == (["B3"], ["B2"])
    assert [change[:5] for change in changes.changed[0].inputs] == [
        ("loads.value", "10 kN", "11 kN", "C8", "C7"),
        ("loads", "point, 40 kN, 2 m", None, "row 7", None),
    ]


def test_a_case_that_only_reads_a_changed_one_says_so(tmp_path):
    for name, load in (("old", 12), ("new", 13)):
        write(tmp_path / name, "a.csv", lintel(load=load))
        write(tmp_path / name, "b.csv", lintel("L2", "L1.w"))
    _, reader = calcs.diff(tmp_path / "old", tmp_path / "new").changed
    assert [change[:3] for change in reader.inputs] == [("L1.w", "12 kN/m", "13 kN/m")]


def test_the_command_puts_verdicts_first_and_has_three_statuses(tmp_path):
    old = write(tmp_path, "old.csv", BEAMS)
    new = write(tmp_path, "new.csv", BEAMS.replace("point,10,", "point,10.001,").replace("point,20,", "point,39,"))
    assert run("diff", old, old).exit_code == 0
    result = run("diff", old, new)
    assert result.exit_code == 1
    assert result.stdout.splitlines()[1] == "  Paper: Verdict: met → NOT MET"
    assert "10 kgf → 10.001 kgf  (F2)" in result.stdout
    assert all(
        len(set(line.rpartition(": ")[2].split(" → "))) == 2 for line in result.stdout.splitlines() if "→" in line
    )
    assert json.loads(run("diff", old, new, "--json").stdout)["unchanged"] == 1
    broken = run("diff", old, write(tmp_path, "bad.csv", BEAMS.replace("point,10,200", "point,10,-2")))
    assert broken.exit_code == 2
    assert "cell G2" in broken.stderr
    assert "Light: Verdict: met → NOT COMPUTED" in broken.stdout
    for missing in ("gone.csv", "gone.pdf"):
        assert run("diff", tmp_path / missing, old).exit_code == 2


def test_a_released_report_is_compared_as_it_was_issued(tmp_path):
    files = attachments(RELEASED)
    for name, content in files.items():
        if not name.endswith(".json"):
            (tmp_path / name).write_bytes(content)
    assert not calcs.diff(RELEASED, tmp_path).differs
    assert not calcs.diff(tmp_path, RELEASED).differs
    results = json.loads(files[RESULTS])
    name, result = next(one for one in results["cases"][0]["results"].items() if isinstance(one[1]["value"], float))
    result["value"] = 2 * result["value"] + 1
    files[RESULTS] = json.dumps(results).encode()
    with pytest.raises(calcs.ReportError, match="is changed or missing"):
        calcs.diff(with_attachments(tmp_path / "a.pdf", files.items()), tmp_path)
    (case,) = calcs.diff(with_attachments(tmp_path / "a.pdf", resealed(files).items()), tmp_path).changed
    assert (case.inputs, [change.name for change in case.results]) == ([], [name])
    files[RESULTS] = b'{"cases": [{"case": "S1"}]}'
    with pytest.raises(calcs.ReportError, match="damaged"):
        calcs.diff(with_attachments(tmp_path / "a.pdf", resealed(files).items()), tmp_path)


@pytest.mark.slow
def test_a_report_lists_and_marks_its_changes(tmp_path):
    folder = tmp_path / "inputs"
    write(folder, "a.csv", lintel("L1", cells="note,It carries {L1.M},\n"))
    write(folder, "b.csv", lintel("L2"))
    out = calcs.report(folder, tmp_path / "report.pdf", depth="summary").path
    write(folder, "b.csv", lintel("L2", 18, cells="title,<b>$x$</b>,\n"))
    write(folder, "c.csv", lintel("L3"))
    pages = page_texts(calcs.report(folder, out, depth="summary", since=out).path)
    contents = pages[1].partition("Record of")[0]
    assert ["[changed]" in one for one in contents.split(" L")[1:]] == [False, True, False]
    assert "[new]" in contents.partition("L3")[2]
    assert "L2 Verdict met NOT MET" in pages[2]
    assert "12 kN/m 18 kN/m B8" in pages[2]
    assert "— <b>$x$</b> B4" in pages[2]
    assert calcs.verify(out).agrees


def test_a_groups_table_shows_how_the_loads_differ():
    outcomes = solve_text(PROPPED)
    table = next(block for block in like_cases(outcomes[0], outcomes) if isinstance(block, Table))
    rows = set_table(table, outcomes[0].typesetter(), Options().page.text_width).rows
    assert [" ".join(to_plain(cell.nodes) for cell in row) for row in rows] == [
        "B1 1 point 40 kN 2 m",
        "B1 2 point 10 kN 4 m",
        "B2 1 point 30 kN 3 m",
    ]
