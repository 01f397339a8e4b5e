"""Our PDFs as other programs judge and draw them."""

import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pypdfium2
from PIL import Image

from tests.support.tools import program

DOTS_PER_INCH = 144


def broken_pdfa_rules(*pdfs):
    """For each file, the clauses of PDF/A-3b that veraPDF finds broken. Java starts slowly, so give all at once."""
    verapdf = Path(program("verapdf"))
    path = os.pathsep.join([str(verapdf.parent), os.environ["PATH"]])  # conda-forge keeps its Java beside it
    command = [verapdf, "--flavour", "3b", "--format", "xml", *pdfs]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PATH": path}, timeout=300)
    broken = {}
    for job in ElementTree.fromstring(done.stdout).iter("job"):
        report = job.find("validationReport")
        assert report is not None, ElementTree.tostring(job, "unicode")
        rules = [f"{rule.get('clause')}: {rule.findtext('description')}" for rule in report.iter("rule")]
        assert (report.get("isCompliant") == "true") == (not rules)
        broken[Path(job.findtext("item/name")).resolve()] = rules
    return [broken[Path(pdf).resolve()] for pdf in pdfs]


def assert_pdfa(*pdfs):
    broken = {str(pdf): rules for pdf, rules in zip(pdfs, broken_pdfa_rules(*pdfs), strict=True) if rules}
    assert not broken, broken


def ink_by_viewer(pdf, page):
    """A page, counted from 1, as three programs draw it: 0 is paper and 1 is black."""
    dpi = str(DOTS_PER_INCH)
    poppler = pdf.with_name("poppler.pgm")
    mupdf = pdf.with_name("mupdf.pgm")
    one_page = ["-f", str(page), "-singlefile"]
    for command in (
        [program("pdftoppm"), "-gray", "-r", dpi, *one_page, pdf, poppler.with_suffix("")],
        [program("mutool"), "draw", "-q", "-c", "gray", "-r", dpi, "-o", mupdf, pdf, str(page)],
    ):
        subprocess.run(command, check=True, capture_output=True, timeout=120)
    pdfium = pypdfium2.PdfDocument(pdf)[page - 1].render(DOTS_PER_INCH / 72, grayscale=True).to_pil()
    images = {"Poppler": Image.open(poppler), "MuPDF": Image.open(mupdf), "PDFium": pdfium}
    return {name: 1 - np.asarray(image.convert("L")) / 255 for name, image in images.items()}
