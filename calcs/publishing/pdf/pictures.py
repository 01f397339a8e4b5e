"""Bitmaps as PDF/A allows them: in the RGB that the file declares, and with no request to smooth them."""

from __future__ import annotations

import io
from typing import Any

from calcs.reading.named_files.images import in_rgb

_JPEG_MARK = b"\xff\xd8\xff"


def without_cmyk(content: bytes) -> bytes:
    """A CMYK JPEG redrawn as a PNG; any other file as it is."""
    from PIL import Image

    if not content.startswith(_JPEG_MARK):
        return content
    with Image.open(io.BytesIO(content)) as image:
        if image.mode != "CMYK":
            return content
        buffer = io.BytesIO()
        in_rgb(image).save(buffer, "PNG", icc_profile=None)
    return buffer.getvalue()


def forbid_smoothing(pdf: Any) -> None:
    """`pdf` is a pydyf document that is about to be written (ISO 19005-3, 6.2.8.1)."""
    for item in pdf.objects:
        if "Interpolate" in getattr(item, "extra", ()):
            item.extra["Interpolate"] = "false"
