"""Word's XML, built as elements and never from strings, so that no text can become markup."""

from __future__ import annotations

import re
from typing import Any, TypeAlias

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

Element: TypeAlias = Any  # lxml has no types
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def element(tag: str, *children: Element | None, **attributes: object) -> Element:
    """Attributes are in the tag's own namespace. Word insists on the order of children that its schema gives."""
    made = OxmlElement(tag)
    prefix = tag.partition(":")[0]
    for name, value in attributes.items():
        made.set(qn(f"{prefix}:{name}"), str(value))
    made.extend(child for child in children if child is not None)
    return made


def setting(tag: str, value: object) -> Element | None:
    """A property, or nothing if it is off. True stands for Word's 1."""
    return element(tag, val=1 if value is True else value) if value else None


def related(made: Element, relationship: str) -> Element:
    made.set(qn("r:id"), relationship)
    return made


def with_text(tag: str, text: str) -> Element:
    made = element(tag)
    if text != text.strip():
        made.set(qn("xml:space"), "preserve")
    made.text = storable(text)
    return made


def storable(text: str) -> str:
    """A character that XML cannot hold is spelled out, as on a printed sheet."""
    return _NOT_IN_XML.sub(lambda found: f"[U+{ord(found[0]):04X}]", text)


def twips(points: float) -> int:
    return round(20 * points)


def rule(side: str, points: float, kind: str = "single", space: int = 0) -> Element:
    return element(f"w:{side}", val=kind, sz=round(8 * points), space=space, color="000000")


def paragraph(style: str, *content: Element, keep: bool = False, align: str = "", extra: Element = None) -> Element:
    """One that is to `keep` stays on the page of the next. `extra` is a list's numbering, or an indent."""
    properties = [setting("w:pStyle", style), setting("w:keepNext", keep), extra, setting("w:jc", align)]
    return element("w:p", element("w:pPr", *properties), *content)


def field_mark(kind: str) -> Element:
    return element("w:r", element("w:fldChar", fldCharType=kind))


def field_opening(code: str) -> list[Element]:
    """`code` is always our own words, never the user's."""
    return [field_mark("begin"), element("w:r", with_text("w:instrText", f" {code} ")), field_mark("separate")]


def field(code: str) -> list[Element]:
    """A number that Word fills in."""
    return [*field_opening(code), element("w:r", with_text("w:t", "–")), field_mark("end")]
