"""Reports read back from the PDF."""

import io
import json
import os
import re
import subprocess
import sys
from hashlib import sha256

import pytest
from PIL import Image
from pypdf import PdfReader

import calcs
from calcs.composing.options import Options
from calcs.reporting.record import MANIFEST, RESULTS
from tests.reporting.reports import BEAMS, attachments, bookmarks, links, lintel, write
from tests.support.command import run
from tests.support.pages import assert_inside_margins, page_texts

pytestmark = pytest.mark.slow

HOSTILE = "<b>A&B</b> {{ 7*7 }} {% if %} **x** $y$ /* fonts */ </style> counter(pages)"
BLOCKS = f"""\
[project]
name,value
project,{HOSTILE}
job,J-77
client,Harbour office
revision,B
logo,logo.jpg
text,basis.md

[revisions]
revision,date,description
A,2031-04-01,First issue
B,2031-05-02,Loads <i>raised</i>

[text]
heading,text
Scope,"Lintels only, with a*b*c as typed."
"""
BASIS = (
    "## Basis of design\n\nSome **bold** <script>raw</script> [plan](plan.png) [x](file:///x)\n\n|a|b|\n|-|-|\n|1|2|\n"
)


@pytest.fixture(scope="module")
def full(tmp_path_factory):
    folder = tmp_path_factory.mktemp("full")
    write(folder, "a.csv", lintel("L1", 12, cells="chapter,Floors,\ntitle,First lintel,\n", blocks=BLOCKS))
    write(folder, "b.csv", lintel("L2", 18, cells="chapter,Roof,\n"))
    write(folder, "c.csv", lintel("L3", 9, checked=False, cells="chapter,Floors,\n"))
    write(folder, "d.csv", BEAMS)
    write(folder, "basis.md", BASIS)
    Image.new("CMYK", (60, 20), (0, 90, 90, 0)).save(folder / "logo.jpg")
    made = calcs.report(folder, folder / "report.pdf", governing=True)
    return made, page_texts(made.path)


def test_the_cover_has_the_particulars_and_the_failures(full):
    made, (cover, *_) = full
    for words in ("J-77", "Harbour office", "Prepared Checked Approved", "2031-05-02 Loads <i>raised</i>"):
        assert words in cover
    assert "NOT MET: 2 of 6 (L2, Heavy)" in cover
    assert "not checked: 1 of 6 (L3)" in cover
    assert "are met" not in cover
    assert made.status == "failed"
    (logo,) = PdfReader(made.path).pages[0].images
    assert (logo.image.mode, logo.image.size) == ("RGB", (60, 20))


def test_markup_in_a_project_name_prints_as_typed(full):
    made, pages = full
    assert all(HOSTILE.replace(" ", "") in page.replace(" ", "") for page in pages)
    assert PdfReader(made.path).metadata.title == HOSTILE


def test_page_x_of_y_runs_through(full):
    made, pages = full
    assert made.pages == len(pages)
    assert [re.findall(r"— (\d+) / (\d+) —", page) for page in pages] == [
        [(str(number), str(len(pages)))] for number in range(1, len(pages) + 1)
    ]
    assert_inside_margins(made.path, Options().page)


def test_every_contents_entry_points_at_its_page(full):
    made, pages = full
    wanted = {
        "Summary of the checks": "Summary of the checks",
        "Scope": "Scope",
        "Basis of design": "Basis of design",
        "Chapter I. Floors": "Chapter I. Floors",
        "1. L1: First lintel": "First lintel Design Calculation Summary.",
        "2. L3": "Table 2.1.",
        "Chapter II. Roof": "Chapter II. Roof",
        "3. L2": "Table 3.1.",
        "Chapter III. Strips": "Chapter III. Strips",
        "4. Heavy": "Fig. 4.1.",
        "References": "Sakurai",
        "Record of the calculation": "Record of the calculation",
    }
    entries = re.findall(r"(\S.*?) ?(?:\. ?){4,}(\d+)", pages[1].partition("Contents")[2])
    assert len(entries) == len(wanted)
    for (title, number), (start, words) in zip(entries, wanted.items(), strict=True):
        assert title.startswith(start)
        assert words in pages[int(number) - 1], title
    assert links(made.path, 2) == [int(number) for _, number in entries]
    marks = bookmarks(made.path)
    assert all(any(title.startswith(mark) and page == int(n) for _, mark, page in marks) for title, n in entries)
    assert [depth for depth, title, _ in marks if title in ("Chapter I. Floors", "1. L1: First lintel")] == [0, 1]


def test_the_summary_agrees_with_the_sheets(full):
    _, pages = full
    for name, share, verdict, on_sheet in (
        ("L1", "80 %", "met", "The one check made is met (Bending, utilisation 80 %)"),
        ("L2", "120 %", "NOT MET", "NOT MET: 1 of 1 (governing: Bending, utilisation 120 %)"),
        ("L3", "—", "not checked", "no design check was asked for"),
    ):
        row = re.search(rf"\d {name} \D*? (\d+ %|—) (met|NOT MET|not checked) — (\d+)", pages[2])
        assert row.groups()[:2] == (share, verdict)
        sheet = pages[int(row[3]) - 1]
        assert f"({name})" in sheet
        assert on_sheet in sheet
    assert re.search(r"Fig\. S\.1\..* L1 80 % L3 not checked L2 120 % NOT MET", pages[2])


def test_equations_are_numbered_by_sheet(full):
    _, pages = full
    for number, name in enumerate(("L1", "L3", "L2", "Heavy"), 1):
        text = " ".join(page for page in pages if f"Sheet {number} ({name})" in page)
        tags = re.findall(rf"\({number}\.(\d+)\)", text)
        reference, *tags = tags  # the table of checks comes first, and points at the check's equation
    assert reference in tags
    assert tags == [str(count) for count in range(1, len(tags) + 1)]


def test_like_cases_are_one_table_after_the_governing_one(full):
    _, pages = full
    assert not any("(Paper)" in page or "(Light)" in page for page in pages[3:])
    page = pages[int(re.search(r"4 Paper \D*? 82 % met \S+ (\d+)", pages[2])[1]) - 1]
    assert re.search(r"Paper 20 kgf .*?417\.5 .*?82 % met", page)  # the tension of Sakurai's example


def test_own_text_is_never_html(full):
    made, pages = full
    assert "a*b*c as typed" in pages[3]
    assert "Some bold <script>raw</script>" in pages[3]
    assert "/Annots" not in PdfReader(made.path).pages[3]
    assert [warning for warning in made.warnings if ", case " not in warning] == []


def test_the_inputs_and_results_are_attached_and_listed(full):
    made, pages = full
    files = attachments(made.path)
    assert sorted(files) == sorted(["a.csv", "b.csv", "c.csv", "d.csv", MANIFEST, RESULTS])
    for name in ("a.csv", "b.csv", "c.csv", "d.csv"):
        content = (made.path.parent / name).read_bytes()
        assert files[name] == content
        assert f"{name} {sha256(content).hexdigest()}" in pages[-1]
    assert json.loads(files[RESULTS])["cases"][0]["results"]["M"]["value"] == pytest.approx(54e3)
    assert re.search(r"calcsheet \d+\.\d+", pages[-1])
    assert not any(made.path.parent.name.encode() in content for content in files.values())
    assert calcs.verify(made.path).agrees


def test_it_declares_pdf_a_3(full):
    reader = PdfReader(full[0].path)
    root = reader.root_object
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "B")
    assert root["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    assert [file["/AFRelationship"] for file in root["/AF"]] == ["/Source"] * 4 + ["/Data", "/Supplement"]
    assert all("/Subtype" in file["/EF"]["/F"] for file in root["/AF"])
    assert "/ID" in reader.trailer
    assert not any("Date" in key for key in reader.metadata)
    assert reader.pages[0].images[0].indirect_reference["/Interpolate"].value is False


def test_the_same_inputs_give_the_same_bytes_from_any_folder(tmp_path):
    made = []
    for seed in ("1", "2"):
        path = write(tmp_path, f"{seed}/梁.csv", lintel())
        call = [sys.executable, "-m", "calcs", "report", path, "-o", path.with_suffix(".pdf"), "--no-cache"]
        subprocess.run(call, check=True, env=os.environ | {"PYTHONHASHSEED": seed, "TZ": f"UTC+{seed}"})
        made.append(path.with_suffix(".pdf").read_bytes())
    assert made[0] == made[1]
    assert "梁.csv" in attachments(io.BytesIO(made[0]))


def test_the_shallower_depths_leave_out_the_working(tmp_path):
    path = write(tmp_path, "beam.csv", "\n".join(BEAMS.splitlines()[::3]))
    results = " ".join(page_texts(calcs.report(path, tmp_path / "r.pdf", depth="results").path))
    assert re.search(r"1\. Given .* 2\. Results .* X 417\.5 kgf .* 3\. Design checks .*OK", results)
    assert "Its root is" not in results
    pages = page_texts(calcs.report(path, tmp_path / "s.pdf", depth="summary", lang="ja", paper="b5").path)
    assert "目次" in pages[1].replace(" ", "")
    assert re.search(r"Paper .* 82 % 適合 — 3", pages[1])
    assert "417.5" in pages[2]
    assert "設計条件" not in "".join(pages).replace(" ", "")


def test_a_case_in_error_stops_the_report_unless_it_is_a_draft(tmp_path):
    good, bad = write(tmp_path, "one/a.csv", lintel()), write(tmp_path, "two/a.csv", lintel("L2", "many"))
    out = write(tmp_path, "report.pdf", "the last issue")
    stopped = run("report", good, bad, "-o", out)
    assert stopped.exit_code == 2
    assert f"{bad}, cell B" in stopped.stderr
    assert "--draft" in stopped.stderr
    assert out.read_text() == "the last issue"
    assert run("report", good, bad, tmp_path / "lost.csv", "-o", out, "--draft", "--date", "May 2031").exit_code == 2
    pages = page_texts(out)
    assert all("DRAFT: not for issue" in page and "May 2031" in page for page in pages)
    assert "NOT COMPUTED, for errors in the input: 2 of 3 (L2, lost.csv)" in pages[0]
    assert "are met" not in pages[0]
    assert tmp_path.name not in "".join(pages)
    verified = calcs.verify(out)
    assert (verified.agrees, verified.cases, len(verified.notes)) == (True, 1, 2)


@pytest.mark.parametrize(
    ("blocks", "words"),
    [
        ("[project]\nname,value\ntext,../notes.md\n", "outside this file's folder"),
        ("[project]\nname,value\nlogo,absent.png\n", "there is no file 'absent.png'"),
        ("[project]\nname,value\nlogo,broken.png\n", "not a readable picture"),
        ("[project]\nname,value\ntext,broken.png\n", "save it as .md"),
        ("[text]\nheading,txet\nScope,Words\n", r"cell B\d+ \(txet\).*did you mean 'text'"),
    ],
)
def test_bad_front_matter_is_refused(tmp_path, blocks, words):
    write(tmp_path, "notes.md", "Private")
    write(tmp_path, "job/broken.png", "no picture")
    with pytest.raises(calcs.ReportError, match=words):
        calcs.report(write(tmp_path, "job/a.csv", lintel(blocks=blocks)), tmp_path / "r.pdf")
    assert not (tmp_path / "r.pdf").exists()


def test_an_input_cannot_be_overwritten(tmp_path):
    path = write(tmp_path, "a.csv", lintel())
    assert run("report", path, "-o", path).exit_code == 2
    assert path.read_text("utf-8") == lintel()


def test_long_names_leave_the_failure_on_the_cover(tmp_path):
    project = f"[project]\nname,value\nproject,{'橋梁補修設計業務' * 10}\nclient,{'道路維持課' * 8}\n"
    path = write(tmp_path, "a.csv", lintel(load=18, blocks=project))
    made = calcs.report(path, tmp_path / "r.pdf", depth="summary", lang="ja", paper="b5")
    assert "NG" in page_texts(made.path)[0]
    assert_inside_margins(made.path, Options(paper="b5").page)
