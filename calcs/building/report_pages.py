"""The parts of a report painted: from the cache where they are unchanged, and otherwise on every core."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from itertools import accumulate

from calcs.building.cache import Cache
from calcs.building.workers import WorkerDied, in_order
from calcs.progress import Progress, quietly
from calcs.publishing.files import OutputError
from calcs.publishing.html.report import ReportPart
from calcs.publishing.pdf.page_numbers import NumberLine
from calcs.publishing.pdf.painting import Numbering, Painted, PaintedPage, PaintJob, PdfObject, paint
from calcs.publishing.pdf.used_fonts import UsedFont

_RECORDS = (Painted, PaintedPage, NumberLine, PdfObject, UsedFont)
_PARTS_WORTH_PROCESSES = 7
_MOST_ROUNDS = 6
_UNSETTLED = "the page numbers do not settle; if a style of your own prints them in the text, give them a fixed width"


def paint_report(parts: Sequence[ReportPart], cache: Cache, jobs: int | None, progress: Progress) -> list[Painted]:
    """Each part is laid out once, except the contents: they take room themselves, so they go round until they hold."""
    painter = _Painter(parts, cache, jobs)
    painter.paint(dict.fromkeys(range(len(parts))), progress)
    for _ in range(_MOST_ROUNDS):
        if (anchors := painter.find_anchors()) == painter.anchors:
            break
        painter.anchors = anchors
        painter.paint({index: None for index, part in enumerate(parts) if part.names_pages})
    else:
        raise OutputError(_UNSETTLED)
    starts = painter.find_starts()
    unnumbered = [index for index, part in enumerate(painter.in_order) if not part.takes_any_numbers]
    if unnumbered:
        painter.paint({index: Numbering(starts[index], starts[-1] - 1) for index in unnumbered}, progress)
        if (painter.find_anchors(), painter.find_starts()) != (anchors, starts):
            raise OutputError(_UNSETTLED)
    return painter.in_order


@dataclass
class _Painter:
    """`anchors` gives the page of each, as far as that is known."""

    parts: Sequence[ReportPart]
    cache: Cache
    jobs: int | None
    anchors: dict[str, int] = field(default_factory=dict)
    painted: dict[int, Painted] = field(default_factory=dict)
    font_files: dict[bytes | int, bytes | int] = field(default_factory=dict)

    @property
    def in_order(self) -> list[Painted]:
        return [self.painted[index] for index in range(len(self.parts))]

    def find_starts(self) -> list[int]:
        return list(accumulate((len(part.pages) for part in self.in_order), initial=1))

    def find_anchors(self) -> dict[str, int]:
        anchors: dict[str, int] = {}
        for number, page in enumerate((page for part in self.in_order for page in part.pages), 1):
            for anchor in page.places["anchors"]:
                anchors.setdefault(anchor, number)
        return anchors

    def paint(self, wanted: Mapping[int, Numbering | None], progress: Progress = quietly) -> None:
        handed_out: deque[tuple[int, str | None]] = deque()

        def not_kept() -> Iterator[PaintJob]:
            for index, numbering in progress(wanted.items(), len(wanted), "Printing"):
                key, job = self._key_and_job(self.parts[index], numbering)
                if kept := self.cache.get(key, _RECORDS):
                    self.painted[index] = kept
                else:
                    handed_out.append((index, key))
                    yield job()

        try:
            with closing(in_order(paint, not_kept(), self.jobs, _PARTS_WORTH_PROCESSES)) as results:
                for painted in results:
                    index, key = handed_out.popleft()
                    self.cache.put(key, painted)
                    self.painted[index] = self._sharing_fonts(painted)
        except WorkerDied as error:
            raise OutputError(str(error)) from None

    def _key_and_job(self, part: ReportPart, numbering: Numbering | None) -> tuple[str | None, Callable[[], PaintJob]]:
        """A sheet is known by what it is made from, which spares composing it. Any other part is known by its HTML."""
        if part.made_from is not None and (key := self.cache.key("sheet", part.made_from, numbering)):
            return key, lambda: PaintJob(part.html(self.anchors), numbering)
        job = PaintJob(part.html(self.anchors), numbering)
        return self.cache.key("part", job), lambda: job

    def _sharing_fonts(self, painted: Painted) -> Painted:
        """Or each part would hold its own copy of a firm's font."""
        fonts = [font._replace(file=self.font_files.setdefault(font.file, font.file)) for font in painted.fonts]
        return painted._replace(fonts=fonts)
