"""Our Word files read back, with nothing but the standard library."""

import io
import zipfile
from xml.etree import ElementTree

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"


def parts_of(docx):
    """Each part by its name, parsed if it is XML. `docx` is bytes or a path."""
    with zipfile.ZipFile(io.BytesIO(docx) if isinstance(docx, bytes) else docx) as package:
        contents = {name: package.read(name) for name in package.namelist()}
    return {
        name: ElementTree.fromstring(content) if name.endswith((".xml", ".rels")) else content
        for name, content in contents.items()
    }


def pieces_of(element):
    return [node.text or "" for node in element.iter() if node.tag in (W + "t", M + "t")]


def text_of(element):
    """With white space folded."""
    return " ".join(" ".join("".join(pieces_of(paragraph)) for paragraph in element.iter(W + "p")).split())


def styled(element, style):
    """The texts of the paragraphs in this style."""
    return [text_of(p) for p in element.iter(W + "p") if p.find(f"{W}pPr/{W}pStyle[@{W}val='{style}']") is not None]
