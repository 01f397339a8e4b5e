"""A firm's own stylesheet or template folder. Its pictures and fonts come from that folder and nowhere else."""

from __future__ import annotations

import base64
import contextlib
import os
import re
from pathlib import Path
from urllib.parse import unquote

from markupsafe import Markup

from calcs.publishing.files import OutputError

STYLESHEET = "style.css"
_MEDIA_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".otf": "font/otf",
    ".ttf": "font/ttf",
    ".woff": "font/woff",
    ".woff2": "font/woff2",
}
# Comments and strings are matched too, so that a url( inside one is left alone.
_CSS_URL = re.compile(
    r"""/\*.*?\*/|"[^"\n]*"|'[^'\n]*'|url\(\s*(?P<url>"[^"]*"|'[^']*'|[^)]*?)\s*\)""", re.IGNORECASE | re.DOTALL
)


class StyleError(OutputError):
    """A firm's stylesheet or template cannot be used; the message names the file and the cure."""


def data_url(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def asset_url(style: Path | None, name: str) -> str:
    """A picture or a font of the firm's, embedded, so that the page needs no other file."""
    if style is None:
        raise StyleError(f"a template asks for '{name}', but no style folder was given")
    folder = (style if style.is_dir() else style.parent).resolve()
    path = (folder / name).resolve()
    if not path.is_relative_to(folder) or not path.is_file():
        raise StyleError(f"{style}: '{name}' is not a file in this style's folder; put it there")
    if path.suffix.lower() not in _MEDIA_TYPES:
        raise StyleError(f"{style}: '{name}' is neither a picture nor a font; use {', '.join(_MEDIA_TYPES)}")
    return data_url(_read(path), _MEDIA_TYPES[path.suffix.lower()])


def stylesheet(style: Path | None) -> Markup:
    """The rules that follow ours."""
    path = style / STYLESHEET if style and style.is_dir() else style
    if path is None or (path != style and not path.exists()):
        return Markup()

    def embedded(match: re.Match[str]) -> str:
        name = _file_named(match)
        return f'url("{asset_url(style, name)}")' if name else match[0]

    try:
        rules = _read(path).decode("utf-8-sig")
    except UnicodeDecodeError:
        raise StyleError(f"{path}: is not UTF-8 text; save it as UTF-8") from None
    return Markup(_CSS_URL.sub(embedded, rules).replace("</", r"<\/"))


def style_files(style: Path) -> list[Path]:
    """Those that a page may depend on: a stylesheet and what it names, or all such files under a folder."""
    if style.is_dir():
        found = []
        for folder, subfolders, names in os.walk(style):
            subfolders[:] = [name for name in subfolders if not name.startswith(".")]
            found += [Path(folder, name) for name in names if not name.startswith(".")]
        return [path for path in found if path.suffix.lower() in (".css", ".html", *_MEDIA_TYPES)]
    rules = ""
    with contextlib.suppress(OSError):
        rules = style.read_text("utf-8", "replace")
    return [style, *(style.parent / name for match in _CSS_URL.finditer(rules) if (name := _file_named(match)))]


def _file_named(match: re.Match[str]) -> str:
    url = (match["url"] or "").strip("\"'")
    return "" if url.startswith(("data:", "#")) else unquote(url)


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise StyleError(f"{path}: cannot be opened ({error.strerror}); check the path") from None
