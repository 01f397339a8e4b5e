"""`calcsheet build`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcs.cli.arguments import (
    Depth,
    DepthOption,
    JobsOption,
    Language,
    LanguageOption,
    MethodsOption,
    NoCacheOption,
    Paper,
    PaperOption,
    Paths,
    StyleOption,
    Units,
    UnitsOption,
    print_options,
)
from calcs.cli.terminal import NO_CASES, complain, in_words, stop, with_progress

if TYPE_CHECKING:
    from calcs.building.one_sheet import Built, SheetTask

_MOST_OPENED = 5


def build(
    paths: Paths,
    out: Annotated[Path, typer.Option("-o", "--out", metavar="DIR", help="Folder for the sheets.")] = Path("out"),
    html: Annotated[bool, typer.Option("--html", help="Write HTML in place of PDF; needs no Pango.")] = False,
    docx: Annotated[bool, typer.Option("--docx", help="Write Word files in place of PDF, to be edited.")] = False,
    watch: Annotated[bool, typer.Option("--watch", help="Build again what changes, on every save.")] = False,
    show: Annotated[bool, typer.Option("--open", help="Open the sheets once they are built.")] = False,
    jobs: JobsOption = None,
    no_cache: NoCacheOption = False,
    depth: DepthOption = Depth.full,
    lang: LanguageOption = Language.en,
    units: UnitsOption = Units.input,
    paper: PaperOption = Paper.a4,
    style: StyleOption = None,
    methods: MethodsOption = None,
) -> None:
    """Print one calculation sheet a case. Exit status: 0 ok, 1 a check failed, 2 an error."""
    from calcs.building.batch import tasks_for
    from calcs.publishing.pdf.printing import PdfUnavailableError
    from calcs.solving.linking import load
    from calcs.solving.outcome import exit_status

    options = print_options(lang, units, paper, style, depth)

    if html and docx:
        stop("--html and --docx each replace the PDF; give one of them")

    def tasks() -> list[SheetTask]:
        try:
            return tasks_for(load(paths, methods), out, options, html, docx, not no_cache)
        except PdfUnavailableError as error:
            stop(str(error))

    if watch:
        _watch([*paths, *map(str, methods or ())], style, tasks, jobs, show)
        return
    wanted = tasks()
    if not wanted:
        stop(NO_CASES)
    sheets = list(_reported(wanted, jobs))
    if show:
        _open([built.path for built in sheets if built.path])
    raise typer.Exit(exit_status([built.status for built in sheets]))


def _open(paths: Sequence[Path]) -> None:
    import webbrowser

    if len(paths) > _MOST_OPENED:
        complain(f"only the first {_MOST_OPENED} of the {len(paths)} sheets are opened", "warning")
    for path in paths[:_MOST_OPENED]:
        if not webbrowser.open(path.resolve().as_uri()):
            complain(f"no browser was found; open {path} yourself", "warning")
            return


def _reported(tasks: Sequence[SheetTask], jobs: int | None) -> Iterator[Built]:
    from calcs.building.batch import build_tasks

    for built in with_progress(build_tasks(tasks, jobs), len(tasks), "Building"):
        for error in built.errors:
            complain(error)
        for warning in built.warnings:
            complain(f"{built.file}, case {built.name}: {warning}", "warning")
        if built.path:
            remark = f"  ({in_words(built.verdict)})" if built.verdict and built.verdict != "met" else ""
            print(f"{built.path}{remark}", flush=True)
        yield built


def _watch(
    paths: list[str], style: Path | None, tasks: Callable[[], list[SheetTask]], jobs: int | None, show: bool
) -> None:
    from calcs.building.live_pages import LivePages
    from calcs.building.watching import SheetsOnDisk, saves

    for path in paths:
        if not Path(path).exists():
            stop(f"{path}: there is no such file or folder to watch; check the path")
    on_disk = SheetsOnDisk(style)
    live = LivePages()
    try:
        for _ in saves(paths, also=on_disk.style_has_changed):
            outdated = on_disk.outdated(tasks())
            sheets = []
            errors = []
            for task, built in zip(outdated, _reported(outdated, jobs), strict=True):
                on_disk.record(task, built)
                errors += built.errors
                if built.path:
                    sheets.append(built.path)
                    if built.path.suffix == ".html":
                        live.show(built.path)
            live.mark_stale(on_disk.up_to_date, errors)
            if show and sheets:
                _open(sheets)
                show = False
            print("Watching for changes; Ctrl-C stops.", flush=True)
    except KeyboardInterrupt:
        return
    finally:
        live.close()
