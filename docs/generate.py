"""Writes the generated parts of the manual: `make docs`.

The reference pages come from the declarations, and the gallery from the first page of each analysis's example.
"""

import re
import sys
import tempfile
from pathlib import Path

import calcs
from calcs.composing.reference_tables import plain, reference_tables
from calcs.declaring.declaration import Analysis
from docs.audit_counts import audit_page

DOCS = Path(__file__).parent
INPUTS = DOCS.parent / "inputs"
_NOTICE = "<!-- Written by `make docs`; change the declaration, not this page. -->"
_ACROSS = 3
_THEORY = {
    "restrained_beams": "methods/restrained-beams.md",
    "indeterminate_structures": "methods/indeterminate-structures.md",
    "arch_buckling": "methods/arch-buckling.md",
    "lacing_bars": "methods/lacing-bars.md",
    "own_steps": "formulas.md",
    "load_cases": "methods/restrained-beams.md",
    "combined_stress": "methods/stress-at-a-point.md",
}
_SECTIONS = ("section-stress", "no-tension-section", "reinforced-section", "chimney")


def _escaped(text: str) -> str:
    return re.sub(r"([|*_<\[])", r"\\\1", text)


def _theory_page(analysis: Analysis) -> str:
    if analysis.name == "section-properties":
        return "sections-by-name.md"
    if analysis.name.startswith("steel-member"):
        return "methods/steel-members.md"
    if analysis.is_method:
        return "formulas-methods.md"
    if analysis.name in ("continuous-beam", "plane-frame"):
        return "methods/beams-and-frames.md"
    return "methods/sections.md" if analysis.name in _SECTIONS else _THEORY[analysis.write.__module__.split(".")[2]]


def _reference_page(analysis: Analysis) -> str:
    name = analysis.name
    lines = [_NOTICE, f"# `{name}`", "", f"{_escaped(plain(analysis.purpose))}.", ""]
    lines += [f"[Example](../../inputs/{name}.csv) · [Theory and limits](../{_theory_page(analysis)})"]
    for title, header, rows in reference_tables(analysis):
        lines += ["", f"## {_escaped(title)}", "", f"| {' | '.join(header)} |", "|---" * len(header) + "|"]
        lines += [f"| `{row[0]}` | {' | '.join(map(_escaped, row[1:]))} |" for row in rows]
    return "\n".join(lines) + "\n"


def _gallery(analyses: list[Analysis]) -> str:
    cells = [
        f"[![{one.name}](images/gallery/{one.name}.png)](analyses/{one.name}.md)<br>"
        f"[`{one.name}`](analyses/{one.name}.md)<br>{_escaped(plain(one.purpose))}"
        for one in analyses
    ]
    rows = [f"| {' | '.join(cells[start : start + _ACROSS])} |" for start in range(0, len(cells), _ACROSS)]
    intro = "The first page of each analysis's example. A name leads to its inputs and results."
    return "\n".join(
        [_NOTICE, "# The analyses", "", intro, "", "| " * _ACROSS + "|", "|---" * _ACROSS + "|", *rows, ""]
    )


def pages() -> dict[Path, str]:
    analyses = calcs.list_analyses()
    reference = {DOCS / "analyses" / f"{analysis.name}.md": _reference_page(analysis) for analysis in analyses}
    return {DOCS / "gallery.md": _gallery(analyses), DOCS / "audit-of-the-sources.md": audit_page(), **reference}


def _save_picture(pdf: Path, count: int, scale: float, target: Path) -> None:
    import pypdfium2
    from PIL import Image, ImageOps

    document = pypdfium2.PdfDocument(pdf.read_bytes())
    leaves = [
        ImageOps.expand(document[number].render(scale=2 * scale, grayscale=True).to_pil().reduce(2), 1, 160)
        for number in range(count)
    ]
    picture = Image.new("L", (leaves[0].width * count, leaves[0].height))
    for number, leaf in enumerate(leaves):
        picture.paste(leaf, (number * leaf.width, 0))
    target.parent.mkdir(parents=True, exist_ok=True)
    picture.quantize(16).save(target, optimize=True)


def write_pictures() -> None:
    names = [analysis.name for analysis in calcs.list_analyses()]
    with tempfile.TemporaryDirectory() as folder:
        for name in names:
            sheet = calcs.build(INPUTS / f"{name}.csv", folder)[0].path
            assert sheet is not None
            _save_picture(sheet, 1, 0.7, DOCS / "images" / "gallery" / f"{name}.png")
        sheet = calcs.build(INPUTS / "simple-beam.csv", folder)[0].path
        assert sheet is not None
        _save_picture(sheet, 2, 1.4, DOCS / "images" / "sheet.png")


if __name__ == "__main__":
    for path, text in pages().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, "utf-8")
    if "--no-pictures" not in sys.argv:
        write_pictures()
