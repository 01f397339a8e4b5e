"""HTML printed by WeasyPrint, which may fetch our fonts, read what the page embeds, and nothing else."""

from __future__ import annotations

import contextlib
import ctypes.util
import io
import logging
import os
import re
import shutil
import sys
import tempfile
import weakref
from collections.abc import Iterator
from contextlib import redirect_stderr, redirect_stdout
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from calcs.publishing.html.fonts import FONT_SCHEME, faces_of, linked_fonts
from calcs.publishing.pdf.drawings import parse_with_drawings
from calcs.publishing.pdf.embedded_fonts import correct_fonts
from calcs.publishing.pdf.letter_spacing import join_shifts
from calcs.publishing.pdf.pictures import forbid_smoothing, without_cmyk
from calcs.typesetting.fonts import FACES, Face

_EPOCH = "SOURCE_DATE_EPOCH"
_FONT_RULE = re.compile(r"@font-face[^}]*}", re.IGNORECASE)
_INSTALL_PANGO = {
    "linux": "Debian or Ubuntu: sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0; "
    "Fedora: sudo dnf install pango",
    "darwin": "run: brew install pango (if it is still not found: "
    "export DYLD_FALLBACK_LIBRARY_PATH=$(brew --prefix)/lib)",
    "win32": "install MSYS2, run in its shell: pacman -S mingw-w64-x86_64-pango, "
    r"then set WEASYPRINT_DLL_DIRECTORIES=C:\msys64\mingw64\bin",
}


class PdfUnavailableError(RuntimeError):
    """The system lacks Pango; the message says how to install it."""


class Printed(NamedTuple):
    """`complaints` are whatever WeasyPrint logged: content that it could not print as asked."""

    content: bytes
    complaints: list[str]


@cache
def load_weasyprint() -> Any:
    try:
        # On failure WeasyPrint prints advice of its own, which would land in our output.
        ignored = io.StringIO()
        with redirect_stdout(ignored), redirect_stderr(ignored), listening(), _without_library_search():
            import weasyprint
    except (OSError, ImportError) as error:
        cure = _INSTALL_PANGO.get(sys.platform, _INSTALL_PANGO["linux"])
        raise PdfUnavailableError(
            f"PDF output needs the Pango library, which was not found. To install it, {cure}. "
            "Meanwhile, `build --html` and `solve` work without it."
        ) from error
    return weasyprint


@contextlib.contextmanager
def _without_library_search() -> Iterator[None]:
    """On Linux, WeasyPrint's search for each library under its Windows names runs the compiler, and to no end."""
    search = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


def system_libraries() -> str:
    """The versions of those that set the text and cut the fonts down."""
    ffi = load_weasyprint().text.ffi
    ffi.ffi.cdef("const char * hb_version_string (void); int FcGetVersion (void);", override=True)
    harfbuzz = ffi.ffi.string(ffi.harfbuzz.hb_version_string()).decode()
    return f"{ffi.pango.pango_version()} {ffi.fontconfig.FcGetVersion()} {harfbuzz} {bool(ffi.harfbuzz_subset)}"


def print_pdf(page: str, **pdf_options: Any) -> Printed:
    load_weasyprint()
    with listening() as complaints, without_clock():
        content = lay_out(page, **pdf_options).write_pdf(finisher=lambda _, pdf: finish(pdf), **pdf_options)
    return Printed(content, list(dict.fromkeys(complaints)))


def finish(pdf: Any) -> None:
    """What every PDF needs after WeasyPrint has painted it, and before it is written."""
    correct_fonts(pdf)
    join_shifts(pdf)
    forbid_smoothing(pdf)


def lay_out(page: str, **options: Any) -> Any:
    """The page as WeasyPrint's `Document`, set in our fonts."""
    fonts = _font_configuration(faces_of(page), tuple(_FONT_RULE.findall(page)))
    return parse_with_drawings(page, load_weasyprint(), url_fetcher=_fetcher()).render(font_config=fonts, **options)


@lru_cache(maxsize=4)
def _font_configuration(faces: tuple[Face, ...], own_rules: tuple[str, ...]) -> Any:
    """Loading fonts is slow. Only pages with the same fonts share them, so that no page depends on an earlier one."""
    weasyprint = load_weasyprint()
    configuration = weasyprint.text.fonts.FontConfiguration()
    configuration._folder = Path(tempfile.mkdtemp(prefix="calcsheet-fonts-"))  # its own would outlast the process
    weakref.finalize(configuration, shutil.rmtree, configuration._folder, ignore_errors=True)
    weasyprint.CSS(string=linked_fonts(faces), font_config=configuration, url_fetcher=_fetcher())
    return configuration


@contextlib.contextmanager
def without_clock() -> Iterator[None]:
    """Where fontTools cuts the fonts down, it stamps each with the time unless it is given one."""
    before = os.environ.get(_EPOCH)
    os.environ[_EPOCH] = "0"
    try:
        yield
    finally:
        if before is None:
            os.environ.pop(_EPOCH, None)
        else:
            os.environ[_EPOCH] = before


def _fetcher() -> Any:
    urls = load_weasyprint().urls
    fonts = {f"{FONT_SCHEME}{index}": face for index, face in enumerate(FACES)}

    class OwnAssetsOnly(urls.URLFetcher):  # type: ignore[misc,name-defined]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                response = super().fetch(url, headers)
                with contextlib.closing(response):
                    content = without_cmyk(response.read())
                return urls.URLFetcherResponse(url, content, {"Content-Type": response.content_type})
            if url not in fonts:
                raise ValueError("only calcsheet's own assets may be loaded")
            return urls.URLFetcherResponse(url, fonts[url].path.read_bytes())

    return OwnAssetsOnly(allowed_protocols=["data"])


@contextlib.contextmanager
def listening() -> Iterator[list[str]]:
    """Collects what WeasyPrint logs."""
    heard: list[str] = []

    class Listener(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            # Without HarfBuzz-Subset the fonts are cut down more slowly, and the page is the same.
            if "harfbuzz-subset" not in record.getMessage().lower():
                heard.append(record.getMessage())

    logger = logging.getLogger("weasyprint")
    listener = Listener(logging.WARNING)
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    logger.addHandler(listener)
    try:
        yield heard
    finally:
        logger.removeHandler(listener)
