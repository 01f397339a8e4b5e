import io
from html.parser import HTMLParser

import pandas as pd
import pytest

import calcs
from calcs.reading.in_memory import as_csv
from calcs.reading.sources import read_content
from calcs.solving.running import solve_case
from tests.reporting.reports import attachments
from tests.support.cases import ROOT

BEAM = {
    "analysis": "propped-cantilever",
    "span": "6 m",
    "elastic_modulus": "205 GPa",
    "inertia": "7210 cm^4",
    "section_modulus": "481 cm^3",
    "allowable_stress": "100 MPa",
    "loads": pd.DataFrame({"kind": ["uniform"], "value [kN/m]": [12.0]}),
}
BAR = {
    "analysis": "restrained-beam",
    "ends": "hinged",
    "load_kind": "point",
    "span [m]": 1.125,
    "width": "50 mm",
    "thickness": "10 mm",
    "elastic_modulus": "205 GPa",
}


def bars(loads=(0.1, 0.2), **index):
    return pd.DataFrame({"load [kN]": loads}, index=pd.Index(**index) if index else None).assign(**BAR)


def names(source):
    outcomes = calcs.solve(source)
    assert [error for outcome in outcomes for error in outcome.errors] == []
    return [outcome.name for outcome in outcomes]


def test_a_frame_has_a_case_a_row_in_the_units_asked_for():
    outcomes = calcs.solve([BEAM | {"case": "B1"}, BEAM | {"case": "B2", "span": "-1 m"}])
    frame = calcs.to_frame(outcomes)
    assert list(frame.index) == list(frame["case"]) == ["B1", "B2"]
    first = frame.loc["B1"]
    assert (first["verdict"], first["utilisation"]) == ("not-met", pytest.approx(54e3 / 481 / 100))
    assert first["fixed_moment [kN*m]"] == pytest.approx(-12 * 6**2 / 8)
    assert first["moment [kN*m]"][-1] == pytest.approx(-54)
    assert "span" in frame.loc["B2", "errors"] and pd.isna(frame.loc["B2", "utilisation"])
    assert calcs.to_frame(outcomes[0], units="mks").loc["B1", "fixed_moment [tf*m]"] == pytest.approx(-54 / 9.80665)


def test_a_frame_of_nothing_is_empty_and_a_wrong_call_says_so():
    assert calcs.to_frame([]).empty
    with pytest.raises(ValueError, match="units must be one of"):
        calcs.to_frame([], units="metric")
    with pytest.raises(TypeError, match="solve returns"):
        calcs.to_frame([BEAM])


@pytest.mark.parametrize("title", [None, "mark", "case"])
def test_a_text_index_names_the_cases(title):
    assert names(bars(data=["G1", "大梁"], name=title)) == ["G1", "大梁"]


def test_a_case_column_wins_and_an_index_of_inputs_stays_an_input():
    assert names(bars(data=["a", "b"]).assign(case=["G1", "G2"])) == ["G1", "G2"]
    by_ends = bars(data=["hinged", "fixed"], name="ends").drop(columns="ends")
    assert [outcome.results["moment_left"] == 0 for outcome in calcs.solve(by_ends)] == [True, False]


def test_unnamed_cases_are_named_after_their_analysis_and_data():
    (name,) = names(BEAM)
    assert name.startswith("propped-cantilever-")
    assert names(dict(reversed(BEAM.items()))) == names(BEAM | {"case": None}) == [name]
    others = [BEAM | {"span": "7 m"}, BEAM | {"loads": BEAM["loads"].assign(**{"value [kN/m]": 13})}]
    assert len({name, *names(others), *names(bars()), *names(bars((0.3, 0.3)))}) == 7


@pytest.mark.parametrize(
    "source",
    [
        BEAM,
        BEAM | {"case": None, "title": '大梁; "A", B;\tC', "note": "one\ntwo", "project": {"client": "=1+1"}},
        bars(),
        bars(data=["G1", "G2"]),
        bars().assign(case=["G1", None]),
        pd.DataFrame({"name": [*BAR, "load"], "value": [*BAR.values(), "1 kN"]}),
    ],
)
def test_the_csv_holds_the_same_cases(source):
    def seen(outcome):
        return (
            outcome.name,
            outcome.results,
            outcome.case.text("title"),
            outcome.case.text("note"),
            outcome.case.project,
        )

    assert names(source)
    again = map(solve_case, read_content("x.csv", as_csv(source)))
    assert [seen(outcome) for outcome in again] == [seen(outcome) for outcome in calcs.solve(source)]


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


@pytest.mark.slow
def test_an_outcome_shows_as_its_sheet_inside_one_frame():
    hostile = '"></iframe><script>alert(1)</script>'
    (outcome,) = calcs.solve(BEAM | {"case": hostile, "title": hostile})
    ((tag, attributes),) = Tags(outcome._repr_html_()).found
    assert (tag, attributes["sandbox"]) == ("iframe", "")
    inside = {tag for tag, _ in Tags(attributes["srcdoc"]).found}
    assert {"style", "svg"} <= inside and "script" not in inside
    assert "Propped Cantilever" in attributes["srcdoc"]


def test_an_outcome_in_error_shows_its_errors_as_text():
    (outcome,) = calcs.solve(BEAM | {"span": "<b>"})
    assert [tag for tag, _ in Tags(outcome._repr_html_()).found] == ["pre"]
    assert "span" in outcome._repr_html_() and "span" in repr(outcome)


def test_a_report_names_the_fault_in_a_dict(tmp_path):
    with pytest.raises(calcs.ReportError, match=r"dict, cell B\d \(span\)"):
        calcs.report(BEAM | {"span": "-1 m"}, tmp_path / "r.pdf")


@pytest.mark.slow
def test_the_example_notebook_runs_and_its_report_verifies(tmp_path, monkeypatch):
    import nbformat
    from nbclient import NotebookClient

    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    notebook = nbformat.read(ROOT / "docs/notebook.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": str(tmp_path)}}).execute()
    table, sheet, _, verified = (cell.outputs[-1].data for cell in notebook.cells if cell.get("outputs"))
    assert "not-met" in table["text/plain"]
    assert sheet["text/html"].startswith('<iframe sandbox="" title="H-300"')
    assert verified["text/plain"] == "True"
    (content,) = (content for name, content in attachments(tmp_path / "floor.pdf").items() if "DataFrame" in name)
    assert list(pd.read_csv(io.BytesIO(content))["case"]) == ["light", "medium", "heavy"]
