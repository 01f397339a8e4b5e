"""One case solved and printed, and then saved. Only the saving touches the output folder."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from calcs.building.cache import Cache
from calcs.composing.options import Options
from calcs.publishing.files import OutputError, write_atomically
from calcs.publishing.pdf.printing import PdfUnavailableError, Printed, print_pdf
from calcs.reading.case import Case
from calcs.sheet.sheet import Verdict
from calcs.solving.outcome import Status
from calcs.solving.running import explain_failure, solve_case


@dataclass
class Built:
    """What came of building one case. `path` is None when it has errors."""

    file: str
    name: str
    status: Status
    path: Path | None = None
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    verdict: Verdict | None = None


class SheetTask(NamedTuple):
    """A sheet to build; the suffix of `path` says whether as PDF, HTML or Word."""

    case: Case
    path: Path
    options: Options
    cached: bool = False

    def failed(self, *errors: str) -> Built:
        return Built(self.case.file, self.case.name, "error", errors=list(errors))


class Printout(NamedTuple):
    built: Built
    content: bytes | None = None


def print_sheet(task: SheetTask) -> Printout:
    # A process that only hands out the work never needs matplotlib or WeasyPrint.
    from calcs.composing.composer import compose_case
    from calcs.publishing.sheets import publish

    case, path, options, cached = task
    outcome = solve_case(case)
    if outcome.sheet is None:
        return Printout(task.failed(*outcome.errors))
    try:
        content, complaints = publish(
            compose_case(outcome, options), path.suffix, printer=_print_once if cached else print_pdf
        )
    except (OutputError, PdfUnavailableError) as error:  # a fault in the firm's style, or an SVG without Pango
        return Printout(task.failed(str(error)))
    except Exception as error:
        return Printout(task.failed(f"{case.file} ({case.name}): {explain_failure(error)}"))
    warnings = [*outcome.warnings, *complaints]
    return Printout(Built(case.file, case.name, outcome.status, path, warnings, verdict=outcome.verdict), content)


def _print_once(page: str) -> Printed:
    """The HTML holds its style and its pictures, so it is all that the PDF depends on."""
    cache = Cache.of_user()
    key = cache.key("pdf", page)
    printed = cache.get(key, [Printed])
    if printed is None:
        printed = print_pdf(page)
        cache.put(key, printed)
    return printed


def save(task: SheetTask, printout: Printout) -> Built:
    built, content = printout
    try:
        if content is not None:
            write_atomically(task.path, content)
            return built
    except OutputError as error:
        built = task.failed(str(error))
    if task.path.is_file():
        return replace(built, warnings=[f"{task.path} is from an earlier build, and does not show the present input"])
    return built
