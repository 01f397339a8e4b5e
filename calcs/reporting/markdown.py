"""The engineer's Markdown file: its results filled in, and its pictures made numbered figures."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline, image
from markdown_it.token import Token

from calcs.composing.document import Caption, NumberedPicture
from calcs.composing.live_values import BRACES
from calcs.composing.options import Page
from calcs.composing.pictures import numbered_picture
from calcs.composing.report import MarkdownText, NamedFile
from calcs.reading.case import OwnFigure
from calcs.reading.named_files.figures import FigureReader
from calcs.reading.named_files.images import IMAGE_SUFFIXES
from calcs.reading.named_files.paths import UnusableFile, content_of
from calcs.reporting.own_text import OwnText
from calcs.reporting.settings import ReportError
from calcs.sheet.text import tr
from calcs.typesetting.inline import to_plain
from calcs.typesetting.typesetter import Typesetter

_LINKS = ("http://", "https://", "mailto:")
_MOST_MEGABYTES = 2
_MOST_PICTURES = 200
_LINE_ENDS = ("softbreak", "hardbreak")


class _Markdown(MarkdownIt):
    def __init__(self) -> None:
        super().__init__("commonmark", {"html": False})
        self.in_picture = False
        self.enable("table")
        self.inline.ruler.before("emphasis", "braces", _braces)
        self.inline.ruler.at("image", self._picture)

    def validateLink(self, url: str) -> bool:
        """A link to a file would mean nothing to whoever receives the report."""
        return self.in_picture or url.lower().startswith(_LINKS) or url.lower().endswith(IMAGE_SUFFIXES)

    def _picture(self, state: StateInline, silent: bool) -> bool:
        was_in_picture = self.in_picture
        self.in_picture = True
        found = image(state, silent)
        self.in_picture = was_in_picture
        return found


def _braces(state: StateInline, silent: bool) -> bool:
    """Taken whole, or the * in two units would be read as emphasis."""
    found = BRACES.match(state.src, state.pos, state.posMax)
    if found and not silent:
        state.push("braces", "", 0).content = found[0]
    state.pos = found.end() if found else state.pos
    return bool(found)


@dataclass
class MarkdownReader:
    """Adds to `text`. `owner` is the input file that names this one, if any does. Pictures lie under `root`."""

    text: OwnText
    path: Path
    owner: str
    root: Path
    page: Page
    typesetter: Typesetter

    def read(self) -> None:
        """A picture stands after the paragraph, list or table that names it."""
        tokens = _Markdown().parse(self._source())
        highest = min((int(token.tag[1]) for token in tokens if token.type == "heading_open"), default=1)
        reader = FigureReader()
        for block in _blocks(tokens):
            pictures = []
            line = 0
            for token in block:
                line = token.map[0] + 1 if token.map else line
                if token.type in ("heading_open", "heading_close"):
                    token.tag = f"h{min(int(token.tag[1]) - highest + 1, 3)}"
                if token.children:
                    pictures += self._fill(token.children, line, reader, is_nested=token.level > 1)
            if block[0].tag == "h1":
                block[0].meta["anchor"] = self.text.next_anchor(_plain(block[1].children))
            if not (pictures and block[0].tag == "p" and not _plain(block[1].children).strip()):
                self.text.pieces.append(MarkdownText(block))
            self.text.pieces += pictures

    def _source(self) -> str:
        try:
            return content_of(self.path, (".md", ".markdown", ".txt"), _MOST_MEGABYTES).decode("utf-8-sig")
        except UnicodeDecodeError:
            raise ReportError(f"{self.path}: is not UTF-8 text; save it as UTF-8") from None
        except UnusableFile as error:
            raise ReportError(f"{self.path}: {error}") from None

    def _fill(self, tokens: list[Token], line: int, reader: FigureReader, is_nested: bool) -> list[NumberedPicture]:
        """Each live value and picture becomes text. In a list or a table, a picture leaves its number."""
        pictures = []
        for index, token in enumerate(tokens):
            line += token.type in _LINE_ENDS
            place = f"{self.path}, line {line}"
            if token.type == "braces":
                tokens[index] = _text(self.text.filled(token.content, self.owner, place))
            elif token.type == "link_open" and not str(token.attrs["href"]).lower().startswith(_LINKS):
                end = next(at for at in range(index, len(tokens)) if tokens[at].type == "link_close")
                tokens[index] = tokens[end] = _text("")  # it was let through as it might have been a picture's
            elif token.type == "image":
                self._fill(token.children or [], line, reader, is_nested)
                try:
                    pictures.append(self._picture(token, reader))
                    tokens[index] = _text(to_plain(pictures[-1].caption.name) if is_nested else "")
                except UnusableFile as error:
                    self.text.problems.append(f"{place}: {error}")
        return pictures

    def _picture(self, token: Token, reader: FigureReader) -> NumberedPicture:
        if len(self.text.files) == _MOST_PICTURES:
            raise ReportError(
                f"{self.path}: has more than the limit of {_MOST_PICTURES} pictures; append them as a PDF"
            )
        typed = unquote(str(token.attrs["src"]))
        figure = OwnFigure(typed, _plain(token.children), reader.image(self.path.parent, typed, self.root))
        self.text.files.append(NamedFile.of(typed, figure.image.sha256))
        number = f"T.{len(self.text.files)}"
        name = self.typesetter.nodes(tr("Fig. {number}.", number=number))
        return numbered_picture(figure, Caption(name, self.typesetter.nodes(figure.caption), None), self.page)


def _blocks(tokens: Sequence[Token]) -> Iterator[list[Token]]:
    """The outermost paragraphs, headings, lists and tables."""
    block = []
    for token in tokens:
        block.append(token)
        if token.level == 0 and token.nesting <= 0:
            yield block
            block = []


def _text(content: str) -> Token:
    return Token("text", "", 0, content=content)


def _plain(tokens: Sequence[Token] | None) -> str:
    return "".join(" " if token.type in _LINE_ENDS else token.content for token in tokens or ())
