import io
import re
from collections import Counter

import numpy as np
import pypdfium2
import pytest
from PIL import Image

import calcs
from calcs.composing.composer import compose_case
from calcs.composing.document import DisplayedEquation
from calcs.composing.options import Options
from calcs.composing.tables import SetCell
from calcs.publishing.html.svg import figure_svg
from calcs.publishing.pdf.printing import print_pdf
from calcs.publishing.sheets import publish
from calcs.publishing.word.bitmaps import artwork_png
from calcs.publishing.word.equations import inline
from calcs.publishing.word.styles import CELL_PADDING
from calcs.publishing.word.tables import column_widths
from calcs.typesetting.boxes import lay_out
from calcs.typesetting.inline import to_plain
from calcs.typesetting.line_breaking import break_notation
from calcs.typesetting.notation import Run, parse
from tests.reporting.reports import lintel, write
from tests.support.cases import INPUTS, solve_text
from tests.support.command import run
from tests.support.pages import figures_of, page_texts
from tests.support.word import M, W, parts_of, pieces_of, styled, text_of

HOSTILE = '</w:t><w:br/>&amp; { INCLUDETEXT "x" } $y$ **b**'


def shape(element):
    """Office Math in short: f(num(a) den(b))."""
    if element.tag == M + "r":
        return element.findtext(M + "t")
    children = [shape(child) for child in element if not child.tag.endswith("Pr")]
    return f"{element.tag.removeprefix(M)}({' '.join(children)})"


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        (r"\frac{a+1}{b}", "f(num(a + 1) den(b))"),
        ("x_1^2", "sSubSup(e(x) sub(1) sup(2))"),
        (r"\sqrt{a}", "rad(deg() e(a))"),
        (r"\sqrt[3]{a}", "rad(deg(3) e(a))"),
        ("(a-b)^2", "sSup(e(d(e(a − b))) sup(2))"),
        (r"\bar{y}", "bar(e(y))"),
        (r'\text{A 6" pipe\\}', "A 6″ pipe∖"),
    ],
)
def test_notation_becomes_office_math(markup, expected):
    assert shape(inline(parse(markup))) == f"oMath({expected})"


def test_a_long_equation_is_broken_with_nothing_lost():
    terms = "+".join(rf"{number}.5 × (1.25 - 0.{number})" for number in range(1, 30))
    nodes = parse(rf"M = \frac{{{terms}}}{{6 × 7}} = \sqrt{{{terms}}} = 12")
    lines = break_notation(nodes, 10, 200)
    assert all(lay_out(line, 10).width < 215 for line in lines)
    joined = "".join(map(to_plain, lines))
    assert re.findall(r"\d+\.\d+", joined) == re.findall(r"\d+\.\d+", to_plain(nodes))
    assert joined.count("(") == joined.count(")")
    assert ")^(1/2)" in joined
    words = "Words that lead into an equation, " * 3
    lines = list(map(to_plain, break_notation((Run(words),), 10, 200)))
    assert (len(lines), "".join(lines)) == (3, words)


@pytest.mark.slow
@pytest.mark.parametrize(("example", "lang"), [("restrained-beam", "en"), ("tied-arch", "ja")])
def test_word_and_pdf_hold_the_same_numbers(example, lang):
    document = compose_case(calcs.solve(INPUTS / f"{example}.csv")[0], Options(lang))
    parts = parts_of(publish(document, ".docx").content)
    body = parts["word/document.xml"]
    # A figure's labels are drawn in Word. A raised digit runs on from its number in a PDF's text, so is cut off here.
    labels = [run.text for one in figures_of(document) for label in one.artwork.labels for run in label.box.glyphs]
    decimals = re.compile(r"\d+\.\d+")
    in_word = Counter(decimals.findall(" ".join([*pieces_of(body), *pieces_of(parts["word/footnotes.xml"]), *labels])))
    in_pdf = decimals.findall(" ".join(page_texts(publish(document, ".pdf").content)))
    assert in_word.total() > 200
    for number in sorted(in_pdf, key=lambda number: number not in in_word):
        known = next((one for one in (number, number[:-1]) if in_word[one] > 0), None)
        assert known, f"{number} is only in the PDF"
        in_word[known] -= 1
    assert not +in_word
    equations = [part for part in document.parts if isinstance(part, DisplayedEquation)]
    assert len(list(body.iter(M + "oMathPara"))) >= len(equations) > 10


@pytest.mark.slow
def test_a_figure_has_its_ink_where_the_pdf_has():
    document = compose_case(calcs.solve(INPUTS / "portal-frame.csv")[0], Options("ja"))
    artwork = next(figures_of(document)).artwork
    bitmap = Image.open(io.BytesIO(artwork_png(artwork)))
    assert bitmap.width >= 600 * artwork.width / 72
    rules = f"/* fonts */ @page {{ size: {artwork.width}pt {artwork.height}pt; margin: 0 }} svg {{ position: fixed }}"
    pdf = print_pdf(f"<style>{rules}</style><body style='margin: 0'>{figure_svg(artwork)}").content
    printed = pypdfium2.PdfDocument(pdf)[0].render(8).to_pil()
    inks = [np.ravel(image.convert("L").resize((50, 40), Image.Resampling.BOX)) for image in (bitmap, printed)]
    assert np.corrcoef(inks)[0, 1] > 0.95


def test_a_sheet_has_real_styles_a_header_and_no_clock():
    blocks = "[project]\nname,value\nproject,Old mill\nmasthead,Our calculations\n"
    document = compose_case(solve_text(lintel(cells="title,First lintel,\n", blocks=blocks))[0], Options())
    content = publish(document, ".docx").content
    parts = parts_of(content)
    body = parts["word/document.xml"]
    assert styled(body, "Title") == ["First lintel"]
    assert styled(body, "Heading1")[0].startswith("1. ")
    assert styled(body, "Caption")[0] == "Design checks"
    assert re.match("Our calculations Project: Old mill Sheet L1", text_of(parts["word/header1.xml"]))
    assert "editable copy" in text_of(parts["word/footer1.xml"])
    assert publish(document, ".docx").content == content
    assert not any("python-docx" in (node.text or "") for node in parts["docProps/core.xml"])


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("word")
    quoted = '"' + HOSTILE.replace('"', '""') + '"'
    blocks = f"[project]\nname,value\nproject,{quoted}\ntext,basis.md\n\n[figures]\nimage,caption\nplan.png,{quoted}\n"
    Image.new("RGB", (40, 30), "blue").save(folder / "plan.png")
    write(
        folder, "basis.md", "# Basis\n\n3. One\x01 [link](https://example.org)\n   - **two**\n\n|a|b|\n|-|-|\n|1|2|\n"
    )
    old = write(folder, "old.csv", lintel(cells="chapter,Floors,\n"))
    new = write(folder, "new.csv", lintel(load=18, cells=f"chapter,Floors,\ntitle,{quoted},\n", blocks=blocks))
    result = run("report", new, "-o", folder / "report.docx", "--since", old, "--draft")
    assert (result.exit_code, result.stderr) == (1, "")
    return folder / "report.docx"


def test_users_text_stays_text(report):
    parts = parts_of(report)
    body = parts["word/document.xml"]
    assert styled(body, "Title") == [HOSTILE]
    assert f"Fig. 1.1. {HOSTILE}" in styled(body, "Caption")
    assert HOSTILE in styled(body, "TableText")  # among the changes
    assert "One[U+0001] link" in styled(body, "ListParagraph")
    codes = {node.text.strip() for name in parts if name.endswith(".xml") for node in parts[name].iter(W + "instrText")}
    assert all(re.fullmatch(r'PAGE|NUMPAGES|PAGEREF \w+ \\h|TOC \\o "1-2" \\h \\z', code) for code in codes)


def test_everything_that_a_report_refers_to_is_in_it(report):
    parts = parts_of(report)
    body = parts["word/document.xml"]

    def values(element, tags, attribute):
        return {node.get(W + attribute) for tag in tags for node in element.iter(W + tag)} - {None}

    texts = [part for name, part in parts.items() if re.match(r"word/(document|header|foot)", name)]
    used = {style for part in texts for style in values(part, ("pStyle", "rStyle", "tblStyle"), "val")}
    assert used <= values(parts["word/styles.xml"], ["style"], "styleId")
    assert values(body, ["hyperlink"], "anchor") == values(body, ["bookmarkStart"], "name")
    assert values(body, ["numId"], "val") == values(parts["word/numbering.xml"], ["num"], "numId")
    marks = Counter(node.get(W + "fldCharType") for node in body.iter(W + "fldChar"))
    assert marks["begin"] == marks["separate"] == marks["end"] > 4
    assert all(cell[-1].tag == W + "p" for part in texts for cell in part.iter(W + "tc"))
    assert all("DRAFT" in text_of(part) for name, part in parts.items() if "footer" in name)


def test_the_contents_are_what_word_will_make_of_the_headings(report):
    body = parts_of(report)["word/document.xml"]
    for level in "12":
        assert [entry.removesuffix("–") for entry in styled(body, f"TOC{level}")] == styled(body, f"Heading{level}")
    assert styled(body, "Heading2") == [f"1. L1: {HOSTILE} [changed]"]


def test_an_editable_copy_cannot_be_verified(report):
    result = run("verify", report)
    assert result.exit_code == 2
    assert "editable copy" in result.stderr


def test_build_writes_one_kind_of_file(tmp_path):
    path = write(tmp_path, "a.csv", lintel())
    assert run("build", path, "--docx", "--html", "-o", tmp_path).exit_code == 2
    assert run("build", path, "--docx", "-o", tmp_path).exit_code == 0
    assert "σ = 120 MPa" in text_of(parts_of(tmp_path / "a-L1.docx")["word/document.xml"])


def test_a_column_has_room_for_a_wider_type_unless_the_page_is_full():
    lines = [[SetCell((Run("−123.45"),))] * 4]
    number = lay_out(lines[0][0].nodes, 9).width
    assert min(column_widths(lines, 9, 480)) > 1.3 * number + 2 * CELL_PADDING
    assert sum(column_widths(lines, 9, 170)) == pytest.approx(170)


def test_a_crowded_table_wraps_its_sentences_and_not_its_numbers():
    number = SetCell((Run("−123.45"),))
    sentence = SetCell((Run("a few short words " * 5),))
    widths = column_widths([[number] * 6 + [sentence]], 9, 360)
    assert widths[0] > 1.3 * lay_out(number.nodes, 9).width + 2 * CELL_PADDING
    assert sum(widths) == pytest.approx(360)
