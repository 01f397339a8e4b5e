"""A page shown inside somebody else's, as in a notebook."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

# A frame keeps each page's styles and fonts from the other. It runs no script, so it cannot fit itself to its sheet.
_FRAME_STYLE = "width: 100%; max-width: 760px; height: 900px; resize: vertical; border: 1px solid; background: #fff"


def framed(page: str, title: str) -> str:
    return f'<iframe sandbox="" title="{escape(title)}" style="{_FRAME_STYLE}" srcdoc="{escape(page)}"></iframe>'


def preformatted(lines: Sequence[str]) -> str:
    text = escape("\n".join(lines))
    return f'<pre style="white-space: pre-wrap">{text}</pre>'
