"""Bitmaps as PDF/A allows them: in the RGB that the file declares, and with no request to smooth them."""

from __future__ import annotations

import contextlib
import io
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from PIL.Image import Image

_JPEG_MARK = b"\xff\xd8\xff"


def in_rgb(image: Image) -> Image:
    """Upright, and with its transparency. Printers' colours go through the picture's own profile, if it has one."""
    from PIL import ImageCms, ImageOps

    upright = ImageOps.exif_transpose(image) or image
    if image.mode == "CMYK" and (profile := image.info.get("icc_profile")):
        with contextlib.suppress(ImageCms.PyCMSError):  # a damaged profile is as good as none
            screen = ImageCms.createProfile("sRGB")
            upright = ImageCms.profileToProfile(upright, io.BytesIO(profile), screen, outputMode="RGB") or upright
    return upright.convert("RGBA" if image.has_transparency_data else "RGB")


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
