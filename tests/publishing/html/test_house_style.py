import re

import pytest
from PIL import Image
from pypdf import PdfReader

import calcs
from calcs.composing.options import Options
from calcs.publishing.html.house_style import StyleError, stylesheet
from calcs.publishing.pdf.printing import print_pdf
from tests.reporting.reports import lintel, write
from tests.support.cases import ROOT
from tests.support.pages import page_texts, sheet_html


@pytest.fixture
def case(tmp_path):
    return write(tmp_path, "a.csv", lintel())


@pytest.mark.slow
def test_the_example_in_the_docs_works_for_reports_and_sheets(tmp_path, case):
    manual = (ROOT / "docs/reports.md").read_text("utf-8")
    examples = re.findall(r"`(firm/[\w.-]+)`[^`]*:\n\n```\w+\n(.*?)```", manual, re.DOTALL)
    assert [name for name, _ in examples] == ["firm/style.css", "firm/report-cover.html"]
    for name, text in examples:
        write(tmp_path, name, text)
    Image.new("RGB", (30, 10)).save(tmp_path / "firm/mark.png")
    made = calcs.report(case, tmp_path / "r.pdf", style=tmp_path / "firm")
    pages = page_texts(made.path)
    assert made.warnings == []
    assert "Bridge Department" in pages[0]
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    assert len(PdfReader(made.path).pages[0].images) == 1
    (built,) = calcs.build(case, tmp_path, style=tmp_path / "firm/style.css")
    assert "Page 1 of 1" in page_texts(built.path)[0]


def test_a_stylesheet_embeds_files_of_its_own_folder_only(tmp_path):
    write(tmp_path, "firm/mark.svg", "<svg/>")
    write(tmp_path, "outside.svg", "<svg/>")
    sheet = write(tmp_path, "firm/a.css", "/* url(gone.png) */ h1 { background: URL( 'mark.svg' ) }")
    assert stylesheet(sheet) == '/* url(gone.png) */ h1 { background: url("data:image/svg+xml;base64,PHN2Zy8+") }'
    for address in ("../outside.svg", tmp_path / "outside.svg", (tmp_path / "outside.svg").as_uri()):
        with pytest.raises(StyleError, match="not a file in this style's folder"):
            stylesheet(write(tmp_path, "firm/a.css", f"h1 {{ background: url({address}) }}"))


@pytest.mark.slow
def test_the_printer_opens_no_file(tmp_path):
    Image.new("RGB", (3, 3)).save(tmp_path / "own.png")
    _, (complaint,) = print_pdf(f'<body><img src="{(tmp_path / "own.png").as_uri()}">')
    assert "only calcsheet's own assets" in complaint


@pytest.mark.parametrize("fault", ["{% if %}", "{{ sheet.absent }}"])
def test_a_broken_template_is_named_with_its_line(tmp_path, case, fault):
    template = write(tmp_path, "firm/sheet.html", f"<p>\n{fault}")
    with pytest.raises(StyleError, match=re.escape(f"{template}, line 2: ")):
        sheet_html(calcs.solve(case)[0], Options(style=template.parent))


def test_a_style_that_would_do_nothing_is_refused(tmp_path):
    for path in (tmp_path, tmp_path / "absent.css"):
        with pytest.raises(ValueError, match=re.escape(str(path))):
            Options(style=path)
