import json
import re

import pytest

from calcs.auditing.auditor import audit_cases
from calcs.auditing.findings import by_file
from calcs.auditing.papers import audit_paper
from calcs.building.audit_file import write_audit_sheet
from calcs.composing.options import Options
from calcs.solving.linking import load
from tests.support import command
from tests.support.cases import INPUTS, ROOT
from tests.support.pages import assert_inside_margins, audit_html, page_texts

EXAMPLE = INPUTS / "formulas-audit.csv"


def run(*arguments):
    return command.run("audit", *arguments)


def manual_blocks(language):
    text = (ROOT / "docs/auditing.md").read_text("utf-8")
    return [body for kind, body in re.findall(r"```(\w*)\n(.*?)```", text, re.DOTALL) if kind == language]


def test_the_manual_shows_what_the_command_prints(tmp_path):
    (tmp_path / "book.csv").write_text(manual_blocks("csv")[0], "utf-8")
    result = run(tmp_path / "book.csv")
    assert result.exit_code == 1
    printed = [line.split() for line in result.stdout.splitlines()]
    assert all(line.split() in printed for line in manual_blocks("")[0].splitlines())


def test_the_manuals_printed_formula_is_found_out(tmp_path):
    (tmp_path / "book.csv").write_text(manual_blocks("csv")[1], "utf-8")
    assert "factor-of-two" in run(tmp_path / "book.csv").stdout


def test_json_holds_the_claims_in_row_order_and_si():
    result = run(EXAMPLE, "--json")
    (case,) = json.loads(result.stdout)["cases"]
    assert (result.exit_code, case["status"]) == (1, "ok")
    expected = {"result": "M", "index": None, "claimed": 1690, "verdict": "differs", "hint": "transposed-digits"}
    assert case["claims"][2].items() >= expected.items()
    assert case["claims"][2]["computed"] == pytest.approx(2600 * 0.455 * 3.64**2 / 8)
    assert case["claims"][4]["follows_from"] == [case["claims"][2]["cell"]]


def test_sound_claims_exit_with_zero(tmp_path):
    (tmp_path / "a.csv").write_text(EXAMPLE.read_text("utf-8").partition("M,1.69")[0], "utf-8")
    assert run(tmp_path / "a.csv", "-o", tmp_path / "a.html").exit_code == 0
    assert "No claim is wrong" in (tmp_path / "a.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ([], 2, "give either"),
        ([EXAMPLE, "--papers"], 2, "give either"),
        ([EXAMPLE, "-o", EXAMPLE], 2, "change the ending"),
        ([INPUTS / "absent.csv"], 2, "absent.csv"),
        ([INPUTS / "formulas.csv"], 0, "nothing was audited"),
    ],
)
def test_a_wrong_call_says_so(arguments, status, words):
    result = run(*arguments)
    assert result.exit_code == status
    assert words in result.stderr


@pytest.mark.parametrize(
    ("options", "order"),
    [
        (Options(), ["unsafe side: 1", "transposed", "follows from", "divides by 6", "right working", "that stand"]),
        (Options("ja", paper="b5"), ["指摘事項", "数字の入れ違い", "divides by 6", "正しい計算", "妥当な記載値"]),
    ],
)
@pytest.mark.slow
def test_the_sheet_leads_with_the_findings_and_works_each(tmp_path, options, order):
    assert write_audit_sheet(by_file(audit_cases(load(EXAMPLE))), tmp_path / "a.pdf", options) == []
    assert_inside_margins(tmp_path / "a.pdf", options.page)
    text = "".join(page_texts(tmp_path / "a.pdf")).replace(" ", "")
    places = [text.index(words.replace(" ", "")) for words in order]
    assert places == sorted(places)
    assert "1.183×3.64" in text


@pytest.mark.slow
def test_a_sheet_for_a_built_in_analysis_shows_its_root_and_its_table():
    page = audit_html(by_file(audit_paper("restrained-beams")), Options(), "full")
    assert all(words in page for words in ("Its root is", "Load parameter against", "The formula as printed gives"))
    assert "Its working is on the calculation sheet" not in page


def test_the_sheet_lists_only_the_linked_values_behind_its_findings_and_states_a_tight_tolerance(tmp_path):
    (tmp_path / "book.csv").write_text(
        "case,analysis\nA,formulas\nB,formulas\n\n[steps]\ncase,name,value,unit,formula\n"
        "A,wanted,2,m,\nA,other,3,m,\nB,x,,m,A.wanted*2\nB,y,,m,x*2\nB,z,,m,A.other*2\n\n"
        "[claims]\ncase,result,value,unit,tolerance\nB,y,8.04,m,0.2%\nB,z,6,m,\n",
        "utf-8",
    )
    assert run(tmp_path / "book.csv", "-o", tmp_path / "audit.html").exit_code == 1
    html = (tmp_path / "audit.html").read_text("utf-8")
    assert "wanted" in html and "A.wanted" not in html and "other" not in html.partition("Values used")[2][:900]
    assert "Its tolerance is 0.2\u00a0%." in html
