"""Pictures, appendices and live values."""

import io
import re
from hashlib import sha256

import numpy as np
import pypdfium2
import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Rectangle
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

import calcs
from calcs.publishing.pdf.archival import why_not_archival
from calcs.reading.named_files.images import read_image
from tests.reporting.reports import lintel, write
from tests.support.pages import page_texts
from tests.support.viewers import assert_pdfa
from tests.support.word import parts_of, styled, text_of

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20">{}</svg>'
HELVETICA = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}


def foreign_pdf(drawing, font=None):
    """One page, twice as wide as it is high."""
    writer = PdfWriter()
    page = writer.add_blank_page(1200, 600)
    stream = DecodedStreamObject()
    stream.set_data(drawing)
    page.replace_contents(stream)
    if font:
        described = DictionaryObject({NameObject(key): NameObject(value) for key, value in font.items()})
        page["/Resources"][NameObject("/Font")] = DictionaryObject({NameObject("/F"): described})
    return writer


def in_word(folder, csv, **options):
    made = calcs.report(write(folder, "a.csv", csv), folder / "report.docx", **options)
    return parts_of(made.path)["word/document.xml"]


def refusal(folder, csv, **options):
    """It must leave the last good report alone."""
    out = write(folder, "report.docx", "the last good report")
    with pytest.raises(calcs.ReportError) as caught:
        calcs.report(write(folder, "a.csv", csv), out, **options)
    assert out.read_text() == "the last good report"
    return caught.value.problems[0].replace(f"{folder}/", "")


def test_live_values_follow_the_load(tmp_path):
    notes = write(tmp_path, "basis.md", "{L1.M: N*m} and {L1.M: N*m}; `{L1.x}`, \\{L1.x}, {L9.M}, {1.5}\n")
    for load, moment in ((12, 54), (14, 63)):
        text = lintel(load=load, cells="note,Stress {l1.sigma},\n", blocks="[text]\ntext\nIt is {L1.M}.\n")
        body = in_word(tmp_path, text, text=notes)
        assert styled(body, "BodyText").count(f"It is {moment} kN·m.") == 1
        assert f"{moment} 000 N·m and {moment} 000 N·m; {{L1.x}}, {{L1.x}}, {{L9.M}}, {{1.5}}" in text_of(body)
        assert f"Note. Stress {10 * load} MPa" in text_of(body)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("{L1.sigm}", "has no result 'sigm'"),
        ("{L1.the moment}", "has no result 'the moment'"),
        ("{L1.M: kN}", "give another unit"),
        ("{L1.M: furlong}", "write units like"),
        ("{L1.M[2]}", "remove the index"),
    ],
)
def test_a_live_value_that_cannot_be_had_is_an_error_at_its_place(tmp_path, typed, message):
    notes = write(tmp_path, "basis.md", f"# Basis\n\nOne\nand {typed}\n")
    places = {
        "a.csv, cell B4 (note)": refusal(tmp_path, lintel(cells=f"note,{typed},\n")),
        "a.csv, cell A17 (text)": refusal(tmp_path, lintel(blocks=f"[text]\ntext\n{typed}\n")),
        "basis.md, line 4": refusal(tmp_path, lintel(), text=notes),
    }
    for place, problem in places.items():
        assert problem.startswith(f"{place}: {typed}: ")
        assert message in problem


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    """A folder of files that cannot be used, beside one that must not be read."""
    folder = tmp_path_factory.mktemp("named") / "job"
    folder.mkdir()
    Image.effect_noise((60, 60), 50).save(folder.parent / "private.png")
    (folder / "link.png").symlink_to(folder.parent / "private.png")
    (folder / "ring.png").symlink_to(folder / "ring.png")
    (folder / "cut.png").write_bytes((folder.parent / "private.png").read_bytes()[:900])
    Image.new("1", (9000, 9000)).save(folder / "vast.png")
    write(folder, "heavy.svg", " " * 5_000_001)
    write(folder, "refers.svg", SVG.format('<image href="../private.png"/>'))
    write(folder, "itself.svg", SVG.format('<g id="a"><use href="#a"/></g>'))
    write(folder, "page.svg", "<html/>")
    write(folder, "words.pdf", "Not a PDF %%EOF")
    writer = foreign_pdf(b"")
    writer.write(folder / "whole.pdf")
    (folder / "cut.pdf").write_bytes((folder / "whole.pdf").read_bytes()[:-40])
    writer.encrypt("word", algorithm="RC4-128")
    writer.write(folder / "locked.pdf")
    writer = PdfWriter()
    for _ in range(201):
        writer.add_blank_page(72, 72)
    writer.write(folder / "long.pdf")
    return folder


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("../private.png", "outside this file's folder"),
        ("link.png", "outside this file's folder"),
        ("https://example.invalid/a.png", "nothing is fetched"),
        ("ring.png", "there is no file"),
        ("gone.png", "there is no file"),
        ("cut.png", "not a readable picture"),
        ("vast.png", "limit of 70 megapixels"),
        ("heavy.svg", "limit of 5 MB"),
        ("refers.svg", "refers to another file"),
        ("itself.svg", "draws itself"),
        ("page.svg", "not a readable picture"),
    ],
)
def test_a_picture_that_cannot_be_used_is_an_error_at_its_place(job, name, message):
    notes = write(job, "basis.md", f"Text\n\n![Plan]({name})\n")
    places = {
        "a.csv, cell A17 (image): ": refusal(job, lintel(blocks=f"[figures]\nimage,caption\n{name},Plan\n")),
        "a.csv, cell A17 (file): ": refusal(job, lintel(blocks=f"[appendices]\nfile,title\n{name},Plan\n")),
        "basis.md, line 3: ": refusal(job, lintel(), text=notes),
    }
    for place, problem in places.items():
        assert problem.startswith(place)
        assert message in problem


@pytest.mark.parametrize(
    ("name", "message"),
    [("words", "not a readable PDF"), ("cut", "not a readable PDF"), ("locked", "password"), ("long", "limit is 200")],
)
def test_a_pdf_that_cannot_be_used_is_an_error(job, name, message):
    assert message in refusal(job, lintel(blocks=f"[appendices]\nfile,title\n{name}.pdf,Data\n"))


@pytest.mark.parametrize(
    ("header", "typed", "points"), [("width", "50.8 mm", 144), ("width [in]", "1", 72), ("width", "50%", 240.9)]
)
def test_a_figure_stands_after_the_data_at_its_width(tmp_path, header, typed, points):
    write(tmp_path, "site plan of 1931.svg", SVG.format("<script>1</script>"))
    text = lintel(blocks=f"[figures]\nimage,caption,{header}\nsite plan of 1931.svg,<i>For {{L1.M}},{typed}\n")
    (built,) = calcs.build(write(tmp_path, "a.csv", text), tmp_path, html=True)
    page = built.path.read_text("utf-8").replace("\u00a0", " ")
    assert f"width: {points:.1f}pt; height: {points / 2:.1f}pt" in page
    assert page.index("Allowable") < page.index("&lt;i&gt;For 54 kN·m") < page.index("<h2>2.")
    assert "<script" not in page


def test_a_width_needs_a_unit_and_solving_needs_no_picture(tmp_path):
    write(tmp_path, "plan.svg", SVG.format(""))
    assert "cell B17 (width)" in refusal(tmp_path, lintel(blocks="[figures]\nimage,width\nplan.svg,80\n"))
    assert calcs.solve(write(tmp_path, "a.csv", lintel(blocks="[figures]\nimage\ngone.png\n")))[0].status == "ok"


@pytest.mark.slow
def test_a_phones_photograph_is_turned_and_reduced(tmp_path):
    stored = Image.new("RGB", (4000, 3000), "white")
    stored.paste("red", (0, 0, 400, 3000))  # the left edge, which tag 6 says is the top
    tags = Image.Exif()
    tags[274] = 6
    stored.save(tmp_path / "site.jpg", exif=tags)
    shown = Image.open(io.BytesIO(read_image(tmp_path / "site.jpg").content))
    assert shown.size == (2100, 2800)
    assert shown.getpixel((1000, 50))[1] < 20 < 240 < shown.getpixel((1000, 2700))[1]
    assert not shown.getexif()


def test_sixteen_bits_of_grey_stay_grey(tmp_path):
    Image.fromarray(np.full((4, 4), 128 * 257, np.uint16)).save(tmp_path / "scan.png")
    assert Image.open(io.BytesIO(read_image(tmp_path / "scan.png").content)).getpixel((0, 0)) == (128, 128, 128)


def test_cmyk_is_not_vouched_for():
    assert why_not_archival(foreign_pdf(b"0 0 0 1 k 0 0 9 9 re f"), claims_pdfa=True) == "uses CMYK colours"


def red_share(page):
    """Of each quarter of the page: [[top left, top right], [bottom left, bottom right]]."""
    dots = np.asarray(page.render(1).to_pil().convert("RGB")).astype(int)
    red = dots[..., 0] - dots[..., 1] > 200
    return [[half.mean() for half in np.array_split(band, 2, axis=1)] for band in np.array_split(red, 2)]


@pytest.mark.slow
def test_an_appended_pdf_is_bound_in_and_the_claim_withdrawn(tmp_path):
    writer = foreign_pdf(b"BT /F 30 Tf 400 300 Td (Rated at 50 kN) Tj ET", HELVETICA)
    writer.add_annotation(0, Rectangle((0, 450, 150, 600), interior_color="ff0000"))  # a mark-up at the top left
    writer.add_page(foreign_pdf(b"1 0 0 rg 0 450 150 150 re f").pages[0]).rotate(90)  # shown at the top right
    writer.write(tmp_path / "data.pdf")
    path = write(tmp_path, "a.csv", lintel(blocks="[appendices]\nfile,title\ndata.pdf,Maker's <data>\n"))
    made = calcs.report(path, tmp_path / "report.pdf", depth="summary")
    pages = page_texts(made.path)
    assert re.search(r"Appendix A\. Maker's <data>[ .]+4", pages[1])
    assert "Rated at 50 kN" in pages[3]
    assert ("— 5 / 6 —" in pages[4], made.pages) == (True, 6)
    assert f"data.pdf {sha256((tmp_path / 'data.pdf').read_bytes()).hexdigest()}" in pages[5]
    document = pypdfium2.PdfDocument(made.path)
    assert np.sign(red_share(document[3])).tolist() == [[0, 0], [1, 0]]  # turned, to be read from the right
    assert np.sign(red_share(document[4])).tolist() == [[0, 1], [0, 0]]
    (warning,) = made.warnings
    assert "does not claim PDF/A, since 'data.pdf' does not embed its font 'Helvetica'" in warning
    reader = PdfReader(made.path)
    assert b"pdfaid" not in reader.root_object["/Metadata"].get_data()
    assert not reader.pages[3].annotations
    word = parts_of(calcs.report(path, tmp_path / "report.docx", depth="summary").path)
    assert len([name for name in word if "media" in name]) == 3  # the chart, and the two pages
    (tmp_path / "data.pdf").unlink()
    assert calcs.verify(made.path).agrees


@pytest.mark.slow
def test_pictures_a_scan_and_a_pdfa_appendix_leave_it_pdfa(tmp_path):
    calcs.report(write(tmp_path, "other.csv", lintel()), tmp_path / "other.pdf", depth="summary", lang="ja")
    Image.new("RGB", (300, 400), "grey").save(tmp_path / "scan.pdf")
    Image.new("CMYK", (60, 40), "blue").save(tmp_path / "print.jpg")
    Image.new("RGBA", (60, 40), (0, 0, 0, 100)).save(tmp_path / "clear.png")
    write(tmp_path, "plan.svg", SVG.format('<circle r="9" opacity=".5"/>'))
    notes = write(tmp_path, "text/basis.md", "![Site][a]\n\n[a]: ../clear.png\n")
    blocks = "[figures]\nimage,caption\nprint.jpg,Blue\n\n[appendices]\nfile\nother.pdf\nscan.pdf\nplan.svg\n"
    path = write(tmp_path, "a.csv", lintel(blocks=blocks))
    made = calcs.report(path, tmp_path / "report.pdf", text=notes)
    assert made.warnings == []
    assert re.search(r"Fig\. T\.1\. Site.*Fig\. 1\.1\. Blue.*Appendix C\. plan\.svg", " ".join(page_texts(made.path)))
    assert (
        calcs.report(path, tmp_path / "again.pdf", text=notes, cache=False).path.read_bytes() == made.path.read_bytes()
    )
    assert_pdfa(made.path)


@pytest.mark.parametrize(("typed", "shown"), [("<b>Ours", ["&lt;b&gt;Ours"]), ("None", [])])
def test_the_masthead_is_the_firms_or_none(tmp_path, typed, shown):
    path = write(tmp_path, "a.csv", lintel(blocks=f"[project]\nname,value\nmasthead,{typed}\n"))
    page = calcs.build(path, tmp_path, html=True)[0].path.read_text("utf-8")
    assert re.findall('<div class="masthead">(.*?)</div>', page) == shown


@pytest.mark.slow
def test_japanese_in_bold_is_set_in_gothic(tmp_path):
    notes = write(tmp_path, "basis.md", "細 **鬱**\n")
    made = calcs.report(write(tmp_path, "a.csv", lintel()), tmp_path / "a.pdf", text=notes, lang="ja", depth="summary")
    fonts = {}
    for page in PdfReader(made.path).pages:
        page.extract_text(visitor_text=lambda text, _, __, font, ___: fonts.update(dict.fromkeys(text, font)))
    assert "Gothic" in fonts["鬱"]["/BaseFont"]
    assert "Mincho" in fonts["細"]["/BaseFont"]
