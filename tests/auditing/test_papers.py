"""What holds for the claims of all five sources together."""

import json
import re

import pytest

from calcs.auditing.papers import PAPERS, audit_papers, paper_files
from calcs.auditing.ranking import numbered, ranked_faults
from calcs.building.audit_file import write_audit_sheet
from calcs.composing.options import Options
from calcs.publishing.html.fonts import spell_out_missing
from tests.support import command
from tests.support.cases import INPUTS
from tests.support.pages import assert_inside_margins, audit_html, page_texts
from tests.support.paper_words import english_in


@pytest.fixture(scope="module")
def document():
    result = command.run("audit", "--papers", "--json")
    assert result.exit_code == 1
    return json.loads(result.stdout)


def test_every_shipped_file_belongs_to_a_source():
    assert all(paper_files(paper) for paper in PAPERS)
    assert sum(len(paper_files(paper)) for paper in PAPERS) == len(list((INPUTS / "papers").glob("*.csv")))


@pytest.mark.slow
def test_at_least_600_claims_each_with_its_place(document):
    assert [case["errors"] for case in document["cases"] if "errors" in case] == []
    claims = [claim for case in document["cases"] for claim in case["claims"]]
    assert len(claims) >= 600
    assert all(claim["source"] for claim in claims)


@pytest.mark.slow
def test_the_full_japanese_sheet_has_every_finding_no_english_and_no_name_in_code():
    japanese = audit_papers("ja")
    page, missing = spell_out_missing(audit_html(japanese, Options("ja"), "full"))
    assert missing == []
    assert [*english_in(page), *english_in(audit_html(japanese, Options("ja")))] == []
    assert re.findall(r"[a-z]{3,}_[a-z]{3,}", re.sub(r"<[^>]*>", " ", page.partition("<body")[2])) == []
    numbers = set(numbered(ranked_faults(japanese)).values())
    assert len(numbers) == sum(claim.is_wrong for group in japanese for case in group.cases for claim in case.claims)
    assert numbers <= set(re.findall(r"<td[^>]*>(?:<b>)?([\d.]+)<", page))


@pytest.mark.slow
def test_the_sheet_is_short_and_opens_with_the_unsafe_findings(tmp_path):
    assert write_audit_sheet(audit_papers(), tmp_path / "a.pdf", Options()) == []
    assert_inside_margins(tmp_path / "a.pdf", Options().page)
    pages = page_texts(tmp_path / "a.pdf")
    assert len(pages) <= 30
    gravest = ["antisymmetric", "2000 492.4", "(58.17)", "P/2", "(3.9)", "three hinges"]
    places = [re.sub(r"\s", "", pages[0].partition("Findings on the")[2]).index(w.replace(" ", "")) for w in gravest]
    assert places == sorted(places)
