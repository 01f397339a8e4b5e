"""A solved case as an HTML page."""

from __future__ import annotations

from functools import cache
from importlib.resources import files
from pathlib import PurePath
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from calcs.publishing.composition import Composer
from calcs.publishing.margins import page_margins
from calcs.publishing.options import Options
from calcs.publishing.verdict import verdict_sentence
from calcs.reading.case import PROJECT_NAMES
from calcs.sheet.text import Sentences, tr
from calcs.solving import Outcome
from calcs.typesetting.translations import translate


@cache
def environment() -> Environment:
    return Environment(
        loader=FileSystemLoader(str(files("calcs._templates"))),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def compose_sheet(outcome: Outcome, options: Options, prefix: str = "") -> dict[str, Any]:
    """Everything that the templates print of one sheet."""
    sheet, case = outcome.sheet, outcome.case
    assert sheet is not None
    composer = Composer(outcome.typesetter(options.lang, options.units), options.page, prefix)
    system = composer.typesetter.system
    project = {name: case.project.get(name, "") for name in PROJECT_NAMES}
    units = tr("Numbers are put into the formulas in {force} and {length}.", force=system.force, length=system.length)
    return {
        "name": case.name,
        "file": PurePath(case.file).name,
        "project": project,
        "title": composer.html(sheet.title),
        "plain_title": composer.typesetter.plain(sheet.title),
        "subtitle": case.text("title"),
        "note": case.text("note"),
        "summary": composer.html(Sentences([*sheet.summary, verdict_sentence(sheet)])),
        "units": composer.html(units),
        "warnings": [composer.html(warning) for warning in sheet.warnings],
        "parts": [part for block in sheet.blocks for part in composer.compose(block)],
    }


def render_page(template: str, options: Options, **context: Any) -> str:
    """A template filled in. Its fonts are still to be attached: see `typefaces`."""

    def translated(message: str) -> str:
        return translate(message, options.lang)

    return environment().get_template(template).render(options=options, tr=translated, **context)


def sheet_html(outcome: Outcome, options: Options) -> str:
    sheet = compose_sheet(outcome, options)
    margins = page_margins(sheet["project"], sheet["name"], sheet["file"], options.page)
    return render_page("sheet.html", options, sheet=sheet, margins=margins)
