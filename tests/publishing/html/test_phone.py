import re

from calcs.composing.composer import compose_case
from calcs.composing.options import Options
from calcs.publishing.html.pages import document_html
from tests.support.cases import BEAM, solved


def test_a_screen_has_each_equation_again_in_lines_that_fit_a_phone():
    document = compose_case(solved(BEAM), Options())
    pairs = re.findall(
        r'<div class="equation.*?(<svg.*?)<div class="narrow">(.*?)</div>', document_html(document, on_screen=True)
    )
    assert len(pairs) > 10
    for wide, narrow in pairs:
        assert re.findall(r"\d+\.\d+(?=[^<>]*</text)", wide) == re.findall(r"\d+\.\d+(?=[^<>]*</text)", narrow)
        assert max(map(float, re.findall(r'<text x="([\d.]+)"', narrow))) < 390 * 0.75
    assert 'class="narrow"' not in document_html(document)
