"""How a document is printed."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple, get_args

Language = Literal["en", "ja"]
Units = Literal["input", "si", "mks", "us"]
Paper = Literal["a4", "letter", "b5"]
Depth = Literal["full", "short", "results", "summary"]
_STYLE_FILES = ("style.css", "sheet.css", "report.css")
_POINTS_PER_MM = 72 / 25.4


class Page(NamedTuple):
    """Sizes in millimetres; the body type in points."""

    width: float
    height: float
    margin: float
    type_size: float

    @property
    def text_width(self) -> float:
        """In points."""
        return (self.width - 2 * self.margin) * _POINTS_PER_MM


# B5 is the Japanese size, as the journals used, not the smaller ISO one.
_PAGES = {"a4": Page(210, 297, 20, 10), "letter": Page(215.9, 279.4, 22, 10), "b5": Page(182, 257, 15, 9.5)}


@dataclass(frozen=True)
class Options:
    """`style` is a firm's own stylesheet, or a folder of templates that replace ours. A case's own depth wins."""

    lang: Language = "en"
    units: Units = "input"
    paper: Paper = "a4"
    style: Path | None = None
    depth: Depth = "full"

    def __post_init__(self) -> None:
        for name, kind in (("lang", Language), ("units", Units), ("paper", Paper), ("depth", Depth)):
            if getattr(self, name) not in get_args(kind):
                raise ValueError(f"{name} must be one of {', '.join(get_args(kind))}, got {getattr(self, name)!r}")
        if self.style is not None:
            _check_style(self.style)

    @property
    def page(self) -> Page:
        return _PAGES[self.paper]


def _check_style(style: Path) -> None:
    if style.is_dir():
        if not any((style / name).is_file() for name in _STYLE_FILES) and not any(style.glob("*.html")):
            raise ValueError(f"{style}: this folder holds no style.css and no template; add one")
    elif style.suffix.lower() != ".css" or not style.is_file():
        raise ValueError(f"{style}: is neither a .css file nor a folder of templates; check the path")
