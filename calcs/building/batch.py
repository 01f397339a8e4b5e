"""Many cases built, in this process or in several."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from calcs.building.cache import Cache
from calcs.building.one_sheet import Built, SheetTask, print_sheet, save
from calcs.building.workers import usual_jobs
from calcs.composing.options import Options
from calcs.composing.own_matter import with_own_matter
from calcs.publishing.files import file_stems
from calcs.reading.case import Case

_SHEETS_WORTH_A_PROCESS = 2  # starting one costs about as much as a sheet


def tasks_for(
    cases: Sequence[Case], folder: Path, options: Options, html: bool, docx: bool = False, cache: bool = True
) -> list[SheetTask]:
    """Raises PdfUnavailableError if PDFs are wanted and cannot be made."""
    if html and docx:
        raise ValueError("ask for html or for docx, not for both at once")
    if not html and not docx:
        from calcs.publishing.pdf.printing import load_weasyprint

        load_weasyprint()
    suffix = "html" if html else "docx" if docx else "pdf"
    return [
        SheetTask(case, folder / f"{stem}.{suffix}", options, cache and suffix == "pdf")
        for case, stem in zip(with_own_matter(cases, options), file_stems(cases), strict=True)
    ]


def build_tasks(tasks: Sequence[SheetTask], jobs: int | None = 1) -> Iterator[Built]:
    """In the order given. With `jobs` None, as many processes as the machine and the work make worthwhile."""
    if jobs is None:
        jobs = min(usual_jobs(), len(tasks) // _SHEETS_WORTH_A_PROCESS)
    if min(jobs, len(tasks)) > 1:
        from calcs.building.pool import build_in_pool

        yield from build_in_pool(tasks, min(jobs, len(tasks)))
    else:
        yield from (save(task, print_sheet(task)) for task in tasks)
    Cache.of_user(any(task.cached for task in tasks)).trim()


def build_cases(
    cases: Sequence[Case],
    folder: Path,
    options: Options,
    html: bool = False,
    jobs: int | None = 1,
    docx: bool = False,
    cache: bool = True,
) -> Iterator[Built]:
    return build_tasks(tasks_for(cases, folder, options, html, docx, cache), jobs)
