"""Another program's PDF, opened and saved again in a plain form."""

from __future__ import annotations

import contextlib
import hashlib
import io
import logging
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from calcs.reading.named_files.paths import UnusableFile, content_of

_MOST_MEGABYTES = 50
_MOST_PAGES = 200
_PDFA_CLAIM = re.compile(rb"pdfaid:part\s*(?:=\s*[\"']|>)\s*[123]\b")
_UNREADABLE = "is not a readable PDF file; save or print it again as PDF"


class ForeignPdf(NamedTuple):
    """`sizes` are the pages' widths and heights in points, as shown. `sha256` is that of the file as it was found."""

    content: bytes
    sizes: list[tuple[float, float]]
    sha256: str
    claims_pdfa: bool


def read_pdf(path: Path) -> ForeignPdf:
    """Stamps, mark-ups and filled-in fields become part of the page. Raises UnusableFile."""
    import pypdfium2
    from pypdfium2 import raw

    content = content_of(path, (".pdf",), _MOST_MEGABYTES)
    if b"%%EOF" not in content[-4096:]:  # PDFium would mend a file that is cut short, and say nothing of the loss
        raise UnusableFile(_UNREADABLE)
    plain = io.BytesIO()
    sizes = []
    try:
        with pypdfium2.PdfDocument(content) as document:
            if len(document) > _MOST_PAGES:
                raise UnusableFile(f"has {len(document)} pages, and the limit is {_MOST_PAGES}; save only those needed")
            document.init_forms()
            for page in document:
                if raw.FPDFPage_GetAnnotCount(page):
                    page.render(16 / max(page.get_size()))  # gives a look to the mark-ups that were saved with none
                    if raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY) == raw.FLATTEN_FAIL:
                        raise UnusableFile(_UNREADABLE)
                sizes.append(page.get_size())
                page.close()
            document.save(plain, flags=raw.FPDF_REMOVE_SECURITY)
    except pypdfium2.PdfiumError as error:
        locked = "is locked with a password; save a copy without it"
        raise UnusableFile(locked if "password" in str(error).lower() else _UNREADABLE) from None
    return ForeignPdf(plain.getvalue(), sizes, hashlib.sha256(content).hexdigest(), _claims_pdfa(content))


def _claims_pdfa(content: bytes) -> bool:
    """Asked of the file as it was found, since PDFium garbles compressed metadata."""
    from pypdf import PdfReader

    with quiet_pypdf(), contextlib.suppress(Exception):  # pypdf raises many kinds, and each means no claim
        metadata: Any = PdfReader(io.BytesIO(content)).root_object["/Metadata"]
        return bool(_PDFA_CLAIM.search(metadata.get_data()))
    return False


@contextlib.contextmanager
def quiet_pypdf() -> Iterator[None]:
    """It logs each flaw that it mends in a file."""
    logger = logging.getLogger("pypdf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)
