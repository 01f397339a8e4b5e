"""A document as an HTML page."""

from __future__ import annotations

import traceback
from functools import cache, partial
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined
from jinja2.sandbox import SandboxedEnvironment

from calcs.composing.document import Document
from calcs.composing.options import Options
from calcs.publishing.html.house_style import StyleError, asset_url, stylesheet
from calcs.publishing.html.margins import page_margins
from calcs.publishing.html.variables import sheet_variables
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


def render_page(template: str, options: Options, **context: Any) -> str:
    """A template filled in. Its fonts are still to be attached: see `fonts`."""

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


def document_html(document: Document, template: str = "sheet.html", on_screen: bool = False) -> str:
    name, file, project, _, _ = document.title_block
    margins = page_margins(project, name, file, document.options.page)
    return render_page(template, document.options, sheet=sheet_variables(document, on_screen), margins=margins)
