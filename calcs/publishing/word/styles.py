"""The named styles of a Word file. An office restyles the whole by changing these."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from calcs.composing.options import Options
from calcs.composing.tables import TYPE_SIZE
from calcs.publishing.word.elements import Element, element, rule, setting, twips

RULED = "RuledTable"
BOXED = "TableGrid"
UNRULED = "LayoutTable"
CELL_PADDING = 4.0  # points, on each side


class _Style(NamedTuple):
    """`size` is in parts of the body type, and the spaces and indents in points. Word knows its own by `name`."""

    name: str
    size: float = 1.0
    align: str = ""
    before: float = 0.0
    after: float = 0.0
    bold: bool = False
    keep: bool = False
    left: float = 0.0
    right: float = 0.0


_TITLE = _Style("Title", 1.5, "center", 2, 6, bold=True, keep=True)
_SHEET_TITLE = _TITLE._replace(size=1.3)
_SECTION = _Style("", 1.05, "center", 10, 4, bold=True, keep=True)
_SUBSECTION = _Style("", 1.0, "left", 7, 2, bold=True, keep=True)


def styles(options: Options, is_report: bool) -> Iterator[Element]:
    """A sheet's sections are headings 1 and 2; in a report they are 3 and 4, under its chapters and sheets."""
    size = options.page.type_size
    width = options.page.text_width
    prose = "both" if options.lang == "en" else "left"
    yield _defaults(options)
    yield element(
        "w:style", setting("w:name", "Normal"), element("w:qFormat"), type="paragraph", default=1, styleId="Normal"
    )
    headings = [_TITLE._replace(before=10), _SHEET_TITLE] * is_report + [_SECTION, _SUBSECTION]
    for level, heading in enumerate(headings):
        yield _paragraph_style(
            f"Heading{level + 1}", heading._replace(name=f"heading {level + 1}"), size, outline=level
        )
    summary = _Style("Summary", 0.92, prose, 2, 2, left=34, right=34)
    plain = {
        "Title": _TITLE._replace(size=2.3, before=40, after=12) if is_report else _TITLE,
        "Subtitle": _Style("Subtitle", 1.05, "center", 0, 6, keep=True),
        "TOCHeading": _TITLE._replace(name="TOC Heading"),
        "BodyText": _Style("Body Text", 1.0, prose, 3.5, 3.5),
        "Quote": _Style("Quote", 1.0, "left", 3.5, 3.5, left=20, right=20),
        "ListParagraph": _Style("List Paragraph", 1.0, "left", 2, 2),
        "Summary": summary,
        "SmallPrint": summary._replace(name="Small Print", size=0.8),
        "Equation": _Style("Equation", 1.0, "left", 1.5, 1.5),
        "Caption": _Style("caption", 0.85, "center", 7, 3, keep=True),
        "Figure": _Style("Figure", 1.0, "center", 0, 5),
        "TableText": _Style("Table Text", TYPE_SIZE / size, "", 1, 1),
        "TableNote": _Style("Table Note", 0.8, "center", 2, 5),
        "Gap": _Style("Gap", 0.4),
        "Header": _Style("header", 0.8, "", 1.5, 1.5),
        "Footer": _Style("footer", 0.75),
        "FootnoteText": _Style("footnote text", 0.75),
    }
    yield from (_paragraph_style(key, style, size) for key, style in plain.items())
    bar = element("w:pBdr", rule("left", 1.5, space=4))
    yield _paragraph_style("Warning", summary._replace(name="Warning"), size, bar)
    box = element("w:pBdr", *(rule(side, 1, space=5) for side in ("top", "left", "bottom", "right")))
    yield _paragraph_style("Verdict", _Style("Verdict", 1.0, "center", 6, 6, left=34, right=34), size, box)
    double = element("w:pBdr", rule("bottom", 0.5, "double", 2))
    yield _paragraph_style("Masthead", _Style("Masthead", 1.05, "center"), size, double, tracking=4)
    for level in (1, 2):
        leader = element("w:tabs", element("w:tab", val="right", leader="dot", pos=twips(width)))
        yield _paragraph_style(f"TOC{level}", _Style(f"toc {level}", 1, "", 2, 2, left=18 * (level - 1)), size, leader)
    yield _character_style("FootnoteReference", "footnote reference", setting("w:vertAlign", "superscript"))
    yield _character_style("Hyperlink", "Hyperlink", setting("w:u", "single"))
    head = element("w:tblStylePr", element("w:tcPr", element("w:tcBorders", rule("bottom", 0.5))), type="firstRow")
    totals = element("w:tblStylePr", element("w:tcPr", element("w:tcBorders", rule("top", 0.5))), type="lastRow")
    yield _table_style(RULED, "Ruled Table", [rule("top", 1), rule("bottom", 1)], CELL_PADDING, head, totals)
    grid = [rule(side, 0.5) for side in ("top", "left", "bottom", "right", "insideH", "insideV")]
    yield _table_style(BOXED, "Table Grid", grid, CELL_PADDING)
    yield _table_style(UNRULED, "Layout Table", [], 0)


def _defaults(options: Options) -> Element:
    roman = "Times New Roman"
    fonts = element("w:rFonts", ascii=roman, hAnsi=roman, cs=roman, eastAsia="MS Mincho")
    size = setting("w:sz", round(2 * options.page.type_size))
    unspaced = [element(tag, val=0) for tag in ("w:autoSpaceDE", "w:autoSpaceDN")]  # or measured cells would wrap
    language = element("w:lang", val="en-GB", eastAsia="ja-JP")
    return element(
        "w:docDefaults",
        element("w:rPrDefault", element("w:rPr", fonts, size, language)),
        element("w:pPrDefault", element("w:pPr", element("w:widowControl"), *unspaced)),
    )


def _paragraph_style(
    key: str, style: _Style, body: float, extra: Element = None, outline: int | None = None, tracking: float = 0
) -> Element:
    layout = element(
        "w:pPr",
        setting("w:keepNext", style.keep),
        extra,
        element("w:spacing", before=twips(style.before), after=twips(style.after)),
        element("w:ind", left=twips(style.left), right=twips(style.right)) if style.left else None,
        setting("w:jc", style.align),
        None if outline is None else element("w:outlineLvl", val=outline),
    )
    letters = [setting("w:b", style.bold), setting("w:spacing", twips(tracking))]
    return element(
        "w:style",
        setting("w:name", style.name),
        setting("w:basedOn", "Normal"),
        None if outline is None else setting("w:next", "BodyText"),
        element("w:qFormat"),
        layout,
        element("w:rPr", *letters, setting("w:sz", int(2 * style.size * body + 0.3))),
        type="paragraph",
        styleId=key,
    )


def _character_style(key: str, name: str, look: Element) -> Element:
    return element("w:style", setting("w:name", name), element("w:rPr", look), type="character", styleId=key)


def _table_style(key: str, name: str, rules: list[Element], padding: float, *rows: Element) -> Element:
    margins = [element(f"w:{side}", w=twips(padding), type="dxa") for side in ("left", "right")]
    properties = element("w:tblPr", element("w:tblBorders", *rules), element("w:tblCellMar", *margins))
    return element("w:style", setting("w:name", name), properties, *rows, type="table", styleId=key)
