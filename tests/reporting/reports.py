"""Small inputs for reports, and reports read back or tampered with."""

import io
import json
from hashlib import sha256

from pypdf import PdfReader, PdfWriter

from calcs.reporting.record import MANIFEST

BEAMS = """\
case,chapter,analysis,ends,load_kind,load [kgf],span [cm],area [cm^2],inertia [cm^4],section_modulus [cm^3],\
elastic_modulus [kgf/cm^2],allowable_stress [kgf/cm^2]
Light,Strips,restrained-beam,hinged,point,10,200,1.0,0.0833,0.1667,2100000,2000
Heavy,Strips,restrained-beam,hinged,point,40,200,1.0,0.0833,0.1667,2100000,2000
Paper,Strips,restrained-beam,hinged,point,20,200,1.0,0.0833,0.1667,2100000,2000
"""


def lintel(name="L1", load=12, checked=True, cells="", blocks=""):
    """A simple beam with M = load × 4.5 kN·m on 450 cm³, so that the utilisation is load / 15."""
    return (
        f"name,value,unit\nanalysis,formulas,\ncase,{name},\n{cells}\n[steps]\nname,value,unit,formula,note\n"
        f"w,{load},kN/m,,Load\nl,6,m,,Span\nW,450,cm^3,,Modulus\nsigma_a,150,MPa,,Allowable\n"
        "M,,kN*m,w*l^2/8,Moment\nsigma,,MPa,M/W,Stress\n"
        + ("bending,,,sigma <= sigma_a,Bending\n" if checked else "")
        + f"\n{blocks}"
    )


def write(folder, name, text):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    return path


def attachments(pdf):
    return {name: contents[0] for name, contents in PdfReader(pdf).attachments.items()}


def with_attachments(path, files):
    """A PDF of one blank page that holds these (name, content) pairs."""
    writer = PdfWriter()
    writer.add_blank_page(72, 72)
    for name, content in files:
        writer.add_attachment(name, content)
    buffer = io.BytesIO()
    writer.write(buffer)
    path.write_bytes(buffer.getvalue())
    return path


def resealed(files):
    """The attachments with a manifest that matches them again, so that only recomputing can tell."""
    manifest = json.loads(files[MANIFEST])
    for listed in (*manifest["inputs"], manifest["results"]):
        listed["sha256"] = sha256(files[listed["attachment"]]).hexdigest()
    return files | {MANIFEST: json.dumps(manifest).encode()}


def links(pdf, page):
    """The number of the page that each link on a page leads to, from the top of the page down."""
    reader = PdfReader(pdf)
    found = [annotation.get_object() for annotation in reader.pages[page - 1].get("/Annots", [])]
    targets = [(-round(link["/Rect"][1]), str(link["/Dest"])) for link in found if "/Dest" in link]
    names = dict.fromkeys(name for _, name in sorted(targets))
    return [reader.get_destination_page_number(reader.named_destinations[name]) + 1 for name in names]


def bookmarks(pdf):
    """(depth, title, page) for each."""
    reader = PdfReader(pdf)

    def walk(items, depth):
        for item in items:
            if isinstance(item, list):
                yield from walk(item, depth + 1)
            else:
                yield depth, item.title, reader.get_destination_page_number(item) + 1

    return list(walk(reader.outline, 0))
