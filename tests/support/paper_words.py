"""`python -m tests.support.paper_words` prints the English that the Japanese audit of the sources still holds."""

import re
from html import unescape

from calcs.auditing.papers import audit_papers
from calcs.composing.options import Options
from tests.support.pages import audit_html

NOT_ENGLISH = re.compile(
    "a?(sin|cos|tan)h?|cot|sec|exp|log|max|min|req|kgf|deg|rad|[kMG]Pa|Ixy|iii|depth|full|CALCULATION|SHEET|"
    "Wiederkehr|Lockschin|Nasarow|Fritsche|Federhofer|Mayer|Chwalla|Engesser|Fuchssteiner|Mohr|Land"
)


def english_in(page):
    """Each cell, paragraph or heading that has an English word. Equations do not count."""
    body = re.sub(r"<svg.*?</svg>|<sub>.*?</sub>", "", page.partition("<body")[2], flags=re.DOTALL)
    for piece in re.split(r"</(?:td|th|p|h\d)>", body):
        text = unescape(re.sub(r"<[^>]*>", "", re.sub(r"</?[ib]>", " ", piece))).strip()
        if not all(map(NOT_ENGLISH.fullmatch, re.findall(r"[A-Za-z]{3,}", text))):
            yield text


if __name__ == "__main__":
    groups = audit_papers("ja")
    pages = (audit_html(groups, Options("ja"), depth) for depth in ("short", "full"))
    print(*dict.fromkeys(text for page in pages for text in english_in(page)), sep="\n")
