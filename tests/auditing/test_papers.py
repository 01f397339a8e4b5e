"""What holds for the claims of all five sources together."""

import json

import pytest
from typer.testing import CliRunner

from calcs.auditing.papers import PAPERS, audit_papers, paper_files
from calcs.cli import app
from calcs.composing.options import Options
from calcs.publishing.html.fonts import spell_out_missing
from tests.support.cases import INPUTS
from tests.support.pages import audit_html


@pytest.fixture(scope="module")
def document():
    result = CliRunner().invoke(app, ["audit", "--papers", "--json"])
    assert result.exit_code == 1
    return json.loads(result.stdout)


def test_every_shipped_file_belongs_to_a_source():
    assert all(paper_files(paper) for paper in PAPERS)
    assert sum(len(paper_files(paper)) for paper in PAPERS) == len(list((INPUTS / "papers").iterdir()))


@pytest.mark.slow
def test_at_least_600_claims_each_with_its_place(document):
    assert [case["errors"] for case in document["cases"] if "errors" in case] == []
    claims = [claim for case in document["cases"] for claim in case["claims"]]
    assert len(claims) >= 600
    assert all(claim["source"] for claim in claims)


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.slow
def test_the_sheet_has_every_finding_and_every_character(document, language):
    page, missing = spell_out_missing(audit_html(audit_papers(), Options(language)))
    assert missing == []
    differing = sum(claim["verdict"] == "differs" for case in document["cases"] for claim in case["claims"])
    assert page.count("<td><b>differs</b>" if language == "en" else "<td><b>相違</b>") == differing
