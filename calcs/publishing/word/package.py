"""A Word file being filled: its body, and the pictures, footnotes, lists and headers that the body points to."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterable, Sequence
from itertools import count

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import XmlPart
from docx.oxml.shape import CT_Inline
from docx.shared import Mm, Pt

from calcs.composing.options import Options
from calcs.publishing.word.elements import Element, element, paragraph, related, setting, storable, twips
from calcs.publishing.word.styles import styles
from calcs.publishing.word.text import Look, run, run_properties

_LONGEST_TITLE = 255  # Word's limit
_LIST_INDENT = 20.0
_MARK = Look(style="FootnoteReference")


class Package:
    def __init__(self, options: Options, title: str, is_report: bool = False) -> None:
        self.options = options
        self._document = docx.Document()
        self._part = self._document.part
        self._body = self._document.element.body
        self._lists = self._part.numbering_part.element
        self._ids = count(1)
        self._section: Element = None
        self._body[:] = []
        self._lists[:] = []
        self._document.styles.element[:] = list(styles(options, is_report))
        self._footnotes = element("w:footnotes", _separator("separator", -1), _separator("continuationSeparator", 0))
        footnotes = XmlPart(
            PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, self._footnotes, self._part.package
        )
        self._part.relate_to(footnotes, RELATIONSHIP_TYPE.FOOTNOTES)
        self._document.settings.element[:] = _settings(is_report)
        self._describe(title)

    def add(self, blocks: Iterable[Element]) -> None:
        for block in blocks:
            if _is_table(block) and len(self._body) and _is_table(self._body[-1]):
                self._body.append(paragraph("Gap"))  # or Word makes one table of the two
            self._body.append(block)

    def start_section(self, header: Sequence[Element], footer: Sequence[Element]) -> None:
        """On a new page."""
        if self._section is not None:
            self._body.append(paragraph("Gap", extra=self._section))
        head, head_id = self._part.add_header_part()
        foot, foot_id = self._part.add_footer_part()
        head.element[:] = header
        foot.element[:] = footer
        page = self.options.page
        side = Mm(page.margin).twips
        margins = {"top": Mm(29).twips, "bottom": Mm(20).twips, "header": Mm(12).twips, "footer": Mm(10).twips}
        self._section = element(
            "w:sectPr",
            related(element("w:headerReference", type="default"), head_id),
            related(element("w:footerReference", type="default"), foot_id),
            element("w:pgSz", w=Mm(page.width).twips, h=Mm(page.height).twips),
            element("w:pgMar", left=side, right=side, gutter=0, **margins),
        )

    def picture(self, content: bytes, width: float, height: float, description: str) -> Element:
        """A run that holds a PNG or JPEG. Sizes are in points."""
        relationship, image = self._part.get_or_add_image(io.BytesIO(content))
        inline = CT_Inline.new_pic_inline(next(self._ids), relationship, image.filename, Pt(width), Pt(height))
        inline.docPr.set("descr", storable(description))
        return element("w:r", element("w:drawing", inline))

    def footnote(self, mark: int, text: Sequence[Element]) -> list[Element]:
        """The runs that call it. Its mark is the printed sheet's, since a citation may be made more than once."""
        number = next(self._ids)
        note = paragraph("FootnoteText", run(str(mark), _MARK), run(" "), *text)
        self._footnotes.append(element("w:footnote", note, id=number))
        reference = element("w:footnoteReference", customMarkFollows=1, id=number)
        return [run("[", _MARK), element("w:r", run_properties(_MARK), reference, *run(str(mark))), run("]", _MARK)]

    def bookmarked(self, anchor: str, content: Sequence[Element]) -> list[Element]:
        if not anchor:
            return list(content)
        number = next(self._ids)
        start = element("w:bookmarkStart", id=number, name=bookmark_name(anchor))
        return [start, *content, element("w:bookmarkEnd", id=number)]

    def web_link(self, address: str) -> Element:
        relationship = self._part.relate_to(storable(address), RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
        return related(element("w:hyperlink"), relationship)

    def new_list(self, depth: int, start: int | None) -> int:
        """Its number in the file. With no `start` it has bullets."""
        number = next(self._ids)
        indent = element("w:ind", left=twips(_LIST_INDENT * (depth + 1)), hanging=twips(0.8 * _LIST_INDENT))
        level = element(
            "w:lvl",
            element("w:start", val=1 if start is None else start),
            setting("w:numFmt", "bullet" if start is None else "decimal"),
            setting("w:lvlText", "•" if start is None else "%1."),
            element("w:pPr", indent),
            ilvl=0,
        )
        self._lists.insert(0, element("w:abstractNum", level, abstractNumId=number))
        self._lists.append(element("w:num", setting("w:abstractNumId", number), numId=number))
        return number

    def content(self) -> bytes:
        """With no clock time in it, so that the same document gives the same bytes."""
        self._body.extend([paragraph("Gap"), self._section])
        dated = io.BytesIO()
        self._document.save(dated)
        undated = io.BytesIO()
        with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
            for name in source.namelist():
                target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
        return undated.getvalue()

    def _describe(self, title: str) -> None:
        """In place of what python-docx's blank file says of itself."""
        properties = self._document.core_properties
        properties._element[:] = []
        properties.title = storable(title)[:_LONGEST_TITLE]
        properties.language = self.options.lang
        for relationships in (self._part.package.rels, self._part.rels):
            for key, relationship in list(relationships.items()):
                if relationship.reltype.endswith(("/thumbnail", "/stylesWithEffects", "/customXml")):
                    del relationships[key]


def list_item(number: int) -> Element:
    return element("w:numPr", element("w:ilvl", val=0), setting("w:numId", number))


def bookmark_name(anchor: str) -> str:
    return "calcsheet_" + anchor.replace("-", "_")


def _is_table(block: Element) -> bool:
    return block.tag.endswith("}tbl")


def _separator(kind: str, number: int) -> Element:
    return element("w:footnote", element("w:p", element("w:r", element(f"w:{kind}"))), type=kind, id=number)


def _settings(has_contents: bool) -> list[Element]:
    word = "http://schemas.microsoft.com/office/word"
    settings = [
        setting("w:updateFields", has_contents),  # only Word knows on which page anything falls
        element("w:footnotePr", element("w:footnote", id=-1), element("w:footnote", id=0)),
        element("w:compat", element("w:compatSetting", name="compatibilityMode", uri=word, val=15)),
        element("m:mathPr", setting("m:mathFont", "Cambria Math"), element("m:dispDef")),
        element("w:doNotAutoCompressPictures"),  # or the figures are coarsened at the first save
    ]
    return [one for one in settings if one is not None]
