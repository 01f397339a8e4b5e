"""A solved case as an HTML page."""

from __future__ import annotations

import traceback
from collections.abc import Sequence
from functools import cache, partial
from importlib.resources import files
from pathlib import Path, PurePath
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined
from jinja2.sandbox import SandboxedEnvironment

from calcs.composing.composer import Composer
from calcs.composing.options import Options
from calcs.composing.verdict import verdict_sentence
from calcs.publishing.html.house_style import StyleError, asset_url, stylesheet
from calcs.publishing.html.margins import page_margins
from calcs.reading.case import PROJECT_NAMES
from calcs.sheet.blocks import Block
from calcs.sheet.text import Sentences, tr
from calcs.solving.outcome import Outcome
from calcs.typesetting.translations import translate


@cache
def environment(firm: Path | None = None) -> Environment:
    """A template in the `firm`'s folder replaces ours, which it can still reach as `calcsheet/NAME`."""
    ours = FileSystemLoader(str(files("calcs._templates")))
    return (SandboxedEnvironment if firm else Environment)(
        loader=ChoiceLoader([PrefixLoader({"calcsheet": ours}), FileSystemLoader(firm), ours]) if firm else ours,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def compose_sheet(
    outcome: Outcome, options: Options, prefix: str = "", blocks: Sequence[Block] | None = None
) -> dict[str, Any]:
    """Everything that the templates print of one sheet, with `blocks` in place of its own if they are given."""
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
        "parts": [part for block in (sheet.blocks if blocks is None else blocks) for part in composer.compose(block)],
        "sources": composer.sources,
    }


def render_page(template: str, options: Options, **context: Any) -> str:
    """A template filled in. Its fonts are still to be attached: see `typefaces`."""

    def translated(message: str) -> str:
        return translate(message, options.lang)

    firm = options.style if options.style and options.style.is_dir() else None
    context |= {"house_style": stylesheet(options.style), "asset": partial(asset_url, options.style)}
    try:
        return environment(firm).get_template(template).render(options=options, tr=translated, **context)
    except Exception as error:
        if firm is None or isinstance(error, StyleError):
            raise
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if firm in Path(frame.filename).parents]
        place = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else firm
        raise StyleError(f"{place}: this template cannot be used ({error}); correct or remove it") from None


def sheet_html(outcome: Outcome, options: Options) -> str:
    sheet = compose_sheet(outcome, options)
    margins = page_margins(sheet["project"], sheet["name"], sheet["file"], options.page)
    return render_page("sheet.html", options, sheet=sheet, margins=margins)
