"""The user's pictures, made ready to print: upright, in RGB, and no finer than a printer draws."""

from __future__ import annotations

import contextlib
import hashlib
import io
import re
import warnings
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from xml.etree import ElementTree

from calcs.reading.named_files.paths import UnusableFile, content_of

if TYPE_CHECKING:
    from PIL.Image import Image as Bitmap

SVG = "image/svg+xml"
IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")
_MOST_MEGABYTES = 30
_MOST_SVG_MEGABYTES = 5
_MOST_SVG_ELEMENTS = 50_000  # counting each as often as it is drawn
_MOST_MEGAPIXELS = 70
_MOST_DOTS = (2100, 2800)  # the text area of a page, at 300 to the inch
_POINTS = {"": 0.75, "px": 0.75, "pt": 1.0, "pc": 12.0, "in": 72.0, "cm": 72 / 2.54, "mm": 72 / 25.4}
_UNSIZED = (225.0, 112.5)  # as a browser shows an SVG that states no size
_LENGTH = re.compile(r"\s*(\d+\.?\d*(?:e[+-]?\d+)?)\s*(px|pt|pc|in|cm|mm|)\s*")
_OUTSIDE_URL = re.compile(r"""url\(\s*['"]?\s*(?!['"\s]|#|data:)|@import""", re.IGNORECASE)
_UNREADABLE = "is not a readable picture; save it again as PNG, JPEG or SVG"


class Image(NamedTuple):
    """`width` and `height` are its natural size in points. `sha256` is that of the file as it was found."""

    content: bytes
    media_type: str
    width: float
    height: float
    sha256: str


def read_image(path: Path, may_refer: bool = False) -> Image:
    """Raises UnusableFile. An SVG that `may_refer` to other files prints without them."""
    is_svg = path.suffix.lower() == ".svg"
    return _image(
        content_of(path, IMAGE_SUFFIXES, _MOST_SVG_MEGABYTES if is_svg else _MOST_MEGABYTES), is_svg, may_refer
    )


@lru_cache(maxsize=4)  # a watched build reads the same pictures at every save
def _image(content: bytes, is_svg: bool, may_refer: bool) -> Image:
    checksum = hashlib.sha256(content).hexdigest()
    return Image(content, SVG, *_svg_size(content, may_refer), checksum) if is_svg else _bitmap(content, checksum)


def in_rgb(image: Bitmap) -> Bitmap:
    """Upright, and with its transparency. Printers' colours go through the picture's own profile, if it has one."""
    from PIL import ImageCms, ImageOps

    upright = ImageOps.exif_transpose(image) or image
    if image.mode == "CMYK" and (profile := image.info.get("icc_profile")):
        with contextlib.suppress(ImageCms.PyCMSError):  # a damaged profile is as good as none
            screen = ImageCms.createProfile("sRGB")
            upright = ImageCms.profileToProfile(upright, io.BytesIO(profile), screen, outputMode="RGB") or upright
    if upright.mode.startswith("I"):  # 16 bits of grey, which a plain conversion would clip to white
        upright = upright.convert("I").point(lambda grey: grey * (1 / 257))
    return upright.convert("RGBA" if image.has_transparency_data else "RGB")


def _bitmap(content: bytes, checksum: str) -> Image:
    """Saving it anew also leaves out what a camera records, such as the place."""
    from PIL import Image as Pillow

    too_large = UnusableFile(f"has more than the limit of {_MOST_MEGAPIXELS} megapixels; save a smaller copy")
    try:
        with _strictly(), Pillow.open(io.BytesIO(content), formats=("PNG", "JPEG")) as file:
            if file.width * file.height > _MOST_MEGAPIXELS * 1e6:
                raise too_large
            is_photograph = file.format != "PNG"
            image = in_rgb(file)
    except UnusableFile:
        raise
    except Pillow.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise UnusableFile(_UNREADABLE) from None
    width, height = (dots * _POINTS["px"] for dots in image.size)
    image.thumbnail(_MOST_DOTS)
    image.info.clear()
    buffer = io.BytesIO()
    image.save(buffer, "JPEG" if is_photograph else "PNG", quality=88)
    return Image(buffer.getvalue(), "image/jpeg" if is_photograph else "image/png", width, height, checksum)


@contextlib.contextmanager
def _strictly() -> Iterator[None]:
    """WeasyPrint tells Pillow to fill in a picture that is cut short. Pillow's warning of size gives way to ours."""
    from PIL import ImageFile

    before = ImageFile.LOAD_TRUNCATED_IMAGES
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = before


def _svg_size(content: bytes, may_refer: bool) -> tuple[float, float]:
    try:
        root = ElementTree.fromstring(content)
        if _local(root.tag) != "svg":
            raise UnusableFile(_UNREADABLE)
        _check_svg(root, may_refer)
    except (ElementTree.ParseError, LookupError):
        raise UnusableFile(_UNREADABLE) from None
    except RecursionError:
        raise UnusableFile("is nested too deeply, or draws itself; save it as PNG") from None
    lengths = [_LENGTH.fullmatch(root.get(name, "")) for name in ("width", "height")]
    sizes = [float(length[1]) * _POINTS[length[2]] for length in lengths if length]
    if len(sizes) < 2:
        box = [_LENGTH.fullmatch(number) for number in root.get("viewBox", "").replace(",", " ").split()[2:]]
        sizes = [float(length[1]) * _POINTS["px"] for length in box if length]
    if len(sizes) != 2 or not all(1e-6 < size < 1e12 for size in sizes):
        return _UNSIZED
    return sizes[0], sizes[1]


def _check_svg(root: ElementTree.Element, may_refer: bool) -> None:
    named = {f"#{node.get('id')}": node for node in root.iter() if node.get("id")}
    counts: dict[ElementTree.Element, int] = {}

    def drawn(node: ElementTree.Element) -> int:
        if node not in counts:
            used = named.get(_reference(node)) if _local(node.tag) == "use" else None
            counts[node] = 1 + sum(map(drawn, node)) + (0 if used is None else drawn(used))
        return counts[node]

    for node in () if may_refer else root.iter():
        is_linked = _local(node.tag) != "a" and not (_reference(node) or "#").startswith(("#", "data:"))
        rules = [*node.attrib.values(), (node.text or "") * (_local(node.tag) == "style")]
        if is_linked or any(map(_OUTSIDE_URL.search, rules)):
            raise UnusableFile(
                "refers to another file, and nothing is fetched; embed that file in it, or save it as PNG"
            )
    if drawn(root) > _MOST_SVG_ELEMENTS:
        raise UnusableFile(f"draws more than the limit of {_MOST_SVG_ELEMENTS:,} elements; save it as PNG")


def _reference(node: ElementTree.Element) -> str:
    return next((value.strip() for name, value in node.items() if _local(name) == "href"), "")


def _local(name: str) -> str:
    return name.rpartition("}")[2]
