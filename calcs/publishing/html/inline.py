"""Notation in running text, as HTML."""

from __future__ import annotations

from html import escape

from markupsafe import Markup

from calcs.typesetting.inline import InlineWriter
from calcs.typesetting.notation import Nodes, Run

_LONGEST_UNBROKEN = 24  # nodes; longer notation may break at its signs


def to_html(nodes: Nodes) -> Markup:
    return Markup(_HtmlWriter().write(nodes).replace("</i><i>", "").replace("</b><b>", ""))


class _HtmlWriter(InlineWriter):
    def run(self, run: Run) -> str:
        text = f"<i>{escape(run.text)}</i>" if run.italic else escape(run.text)
        return f"<b>{text}</b>" if run.bold else text

    def group(self, text: str, nodes: Nodes) -> str:
        return f'<span class="unbroken">{text}</span>' if 1 < len(nodes) < _LONGEST_UNBROKEN else text

    def overbar(self, text: str) -> str:
        return f'<span class="bar">{text}</span>'

    def scripts(self, below: str, above: str) -> str:
        return (f"<sub>{below}</sub>" if below else "") + (f"<sup>{above}</sup>" if above else "")
