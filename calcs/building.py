"""Cases built into sheets on disk."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from calcs.publishing.files import OutputError, file_stems, write_atomically
from calcs.publishing.options import Options
from calcs.publishing.pages import sheet_html
from calcs.publishing.pdf import load_weasyprint, print_pdf
from calcs.publishing.typefaces import spell_out_missing, with_embedded_fonts
from calcs.reading.case import Case
from calcs.solving import Outcome, Status, explain_failure, solve_case


@dataclass
class Built:
    """What came of building one case. `path` is None when it has errors."""

    file: str
    name: str
    status: Status
    path: Path | None = None
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


def build_cases(cases: Sequence[Case], folder: Path, options: Options, html: bool = False) -> Iterator[Built]:
    """Raises PdfUnavailableError at once if PDFs are wanted and cannot be made."""
    if not html:
        load_weasyprint()
    for case, stem in zip(cases, file_stems(cases), strict=True):
        yield build_outcome(solve_case(case), folder / f"{stem}.{'html' if html else 'pdf'}", options)


def build_outcome(outcome: Outcome, path: Path, options: Options) -> Built:
    case = outcome.case
    if outcome.sheet is None:
        return Built(case.file, case.name, "error", errors=outcome.errors)
    try:
        page, complaints = spell_out_missing(sheet_html(outcome, options))
        if path.suffix == ".html":
            content = with_embedded_fonts(page).encode()
        else:
            content, logged = print_pdf(page)
            complaints += logged
        write_atomically(path, content)
    except OutputError as error:
        return Built(case.file, case.name, "error", errors=[str(error)])
    except Exception as error:
        return Built(case.file, case.name, "error", errors=[f"{case.file} ({case.name}): {explain_failure(error)}"])
    return Built(case.file, case.name, outcome.status, path, [*outcome.warnings, *complaints])
