import json
import math
import pickle
import re

import pytest
from openpyxl import Workbook, load_workbook
from PIL import Image

import calcs
from calcs.analyses.own_steps import method as declaring
from calcs.composing.options import Options
from calcs.solving.linking import load
from calcs.solving.running import solve_case
from tests.support.cases import INPUTS, ROOT
from tests.support.command import run
from tests.support.pages import sheet_html
from tests.support.steps import outcomes_of, printed, steps_block

ROWS = ("b||mm", "B|2|m", "k|||||", "ends|pinned|text||||pinned; fixed", 'A||m^2|if(ends = "fixed", k, 1)*b*B')


def method(*rows, name="plate", form=""):
    return f"name,value,unit\nmethod,{name},\n{form}\n{steps_block(*(rows or ROWS))}"


def saved(folder, name, text):
    folder.mkdir(exist_ok=True)
    (folder / name).write_text(text, "utf-8")
    return folder / name


def test_inputs_go_by_their_symbols_beside_the_columns_of_other_analyses():
    table = "case,analysis,b [cm],B [m],ends,k,span [m],inertia [cm^4],elastic_modulus [GPa]\n"
    table += (
        "P1,plate,50,,,,,,\nP2,Plate,50,4,Fixed,3,,,\nP3,plate,B/4,P1.B,,,,,\nB1,propped-cantilever,,,,,6,7210,205\n"
    )
    *plates, beam = outcomes_of(method() + table + "[loads]\nkind,value\nuniform,8 kN/m\n")
    assert [plate.results["A"] for plate in plates] == pytest.approx([1, 6, 1])
    assert (plates[0].analysis, plates[0].results["k"], beam.errors) == ("plate", None, [])


def test_forms_may_follow_one_another_each_with_its_own_blocks():
    form = "name,value,unit\nanalysis,{},\ncase,{},\n"
    text = "[project]\nname,value\njob,J7\n\n" + form.format("plate", "P") + "b,1,m\n" + method()
    text += form.format("formulas", "F") + steps_block("x|1") + form.format("formulas", "G") + steps_block("y|||P.A")
    outcomes = outcomes_of(text)
    assert [outcome.results.get("A", outcome.results) for outcome in outcomes] == [2, {"x": 1}, {"y": 2}]
    assert {outcome.case.project["job"] for outcome in outcomes} == {"J7"}


def test_a_title_may_stand_above_a_later_part():
    (outcome,) = outcomes_of(method() + "\nSchedule of plates\nanalysis,b,ends\nplate,1 m,pinned\n")
    assert outcome.results["A"] == 2


@pytest.mark.parametrize(
    "opening", ["name,value\ncase,Analysis\nanalysis,formulas\n", "case,analysis,title\nC,formulas,Analysis\n"]
)
def test_the_word_analysis_in_a_cell_starts_no_part(opening):
    (outcome,) = outcomes_of(opening + steps_block("x|1") + "[text]\nheading,text\nAnalysis,By hand\nDam,Of stone\n")
    assert outcome.results == {"x": 1}


def test_an_input_is_needed_only_where_a_worked_row_uses_it():
    free, fixed, narrow = outcomes_of(
        method() + "case,analysis,b [m],ends,k\nP1,plate,1,,\nP2,plate,1,fixed,\nP3,plate,,,\n"
    )
    assert free.errors == []
    assert fixed.errors == ["own.csv, cell E13 (k): is missing, and A needs it; give it a value"]
    assert "cell C14 (b): is missing" in narrow.errors[0]


def test_an_error_names_the_cell_of_the_method_and_the_row_that_called_it(tmp_path):
    office = saved(tmp_path / "office", "plate.csv", method("n|||", "y|||1/n"))
    job = saved(tmp_path, "job.csv", "case,analysis,n\nP1,plate,2\nP2,plate,0\n")
    sound, faulty = calcs.solve(job, methods=office.parent)
    assert sound.results["y"] == 0.5
    (error,) = faulty.errors
    assert error.startswith(f"{office}, cell D7 (y): division by zero")
    assert error.endswith(f"(called by case P2 in {job}, row 3)")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (method() + method(), "is also defined in"),
        (method("y|||zz"), "unknown name 'zz'"),
        (method("title|1"), "a name that every case has"),
        (method(form="case,X,"), "a method is no case"),
        (method() + "[claims]\nresult,value\nA,1\n", "put the claims under a case"),
        (method("y|||plate(1)"), "unknown function"),
        (method("y|||P.y"), "cycle: P → P"),
        (method("n|1|||||1; 2"), "must be one of 1, 2"),
    ],
)
def test_a_fault_of_a_method_stops_the_cases_that_name_it(text, words):
    cases = "case,analysis,n\nP,plate," + "3" * ("one of" in words) + "\nF,formulas\n" + steps_block("x|1")
    faulty, other = outcomes_of(text + cases)
    assert words in faulty.errors[0]
    assert other.errors == []


def test_a_method_cannot_take_the_name_of_a_built_in_analysis():
    (outcome,) = outcomes_of(method(name="dam") + "case,analysis\nD,dam\n")
    assert "is a built-in analysis" in outcome.errors[0]


def test_the_command_comes_before_the_office_and_the_office_before_the_library(tmp_path, monkeypatch):
    name = "example-bolt-group"
    job = saved(tmp_path, "job.csv", f"case,analysis\nG,{name}\n")
    own = saved(tmp_path, "own.csv", method("x|1", name=name))
    office = saved(tmp_path / "office", "any.csv", method("x|2", name=name)).parent
    assert "(V): is missing" in calcs.solve(job)[0].errors[0]
    monkeypatch.setenv("CALCSHEET_METHODS", str(office))
    assert calcs.solve(job)[0].results == calcs.solve(job, methods=office)[0].results == {"x": 2}
    assert [outcome.results for outcome in calcs.solve([job, own, own])] == [{"x": 1}]
    monkeypatch.setenv("CALCSHEET_METHODS", str(tmp_path / "unmounted"))
    assert "was to be searched for the method" in calcs.solve(job)[0].errors[0]


def test_a_method_is_planned_once(monkeypatch):
    plans = []
    read_plan = declaring.read_plan
    monkeypatch.setattr(declaring, "read_plan", lambda form: plans.append(form) or read_plan(form))
    outcomes = outcomes_of(method() + "case,analysis,b [m]\n" + "".join(f"P{n},plate,{n}\n" for n in range(1, 20)))
    assert (len(plans), outcomes[-1].results["A"]) == (1, 38)


def test_the_checksum_follows_the_method_and_not_its_place():
    def checksum(text):
        return re.search("checksum is (\\w+)", printed(outcomes_of(text)[0]))[1]

    cases = "case,analysis,x\nP,plate,5\n"
    assert checksum(method("x|1") + cases) == checksum(cases + method("x|1")) != checksum(method("x|2") + cases)


def test_a_mass_may_be_typed_in_kg_and_japanese_is_used():
    text = (
        method("m||tonne", "f|1|Hz", form="title,Mass,\ntitle_ja,質量の計算,") + "case,analysis,m [kg]\nP,plate,1200\n"
    )
    (outcome,) = outcomes_of(text)
    assert outcome.results["m"] == 1200
    assert "質量の計算" in sheet_html(outcome, Options("ja")) and "質量の計算" not in sheet_html(outcome, Options())


def test_a_case_carries_its_method_to_another_process():
    case = load(INPUTS / "example-timber-joist.csv")[0]
    copy = pickle.loads(pickle.dumps(case))
    assert copy == case
    assert pickle.loads(pickle.dumps(solve_case(copy))).results == solve_case(case).results


def test_the_examples_agree_with_hand_calculations():
    joist, *_ = calcs.solve(INPUTS / "example-timber-joist.csv")
    assert joist.results["delta"] == pytest.approx(5 * 800 * 3.6**4 / (384 * 10e9 * 0.045 * 0.195**3 / 12))
    bolts = [complex(x, y) for x in (-0.04, 0.04) for y in (-0.105, -0.035, 0.035, 0.105)]
    twist = 150e3 * 0.11 / sum(abs(bolt) ** 2 for bolt in bolts)
    group, _ = calcs.solve(INPUTS / "example-bolt-group.csv")
    assert group.results["F"] == pytest.approx(max(abs(150e3j / 8 + 1j * bolt * twist) for bolt in bolts))
    bridge, _ = calcs.solve(INPUTS / "example-footbridge-frequency.csv")
    assert bridge.results["f"] == pytest.approx(math.pi / 2 * math.sqrt(205e9 * 236e-5 / (760 * 18**4)))


def test_the_tutorial_runs():
    files = re.findall("```csv\n(.*?)```", (ROOT / "docs/formulas.md").read_text("utf-8"), re.DOTALL)
    assert {outcome.status for text in files for outcome in outcomes_of(text)} == {"ok"}


def test_a_claim_on_a_method_is_traced_through_its_steps():
    steps = [{"name": "a"}, {"name": "b", "formula": "2*a"}, {"name": "c", "formula": "if(b > 0, 3*b, 0)"}]
    claims = [{"result": "b", "value": "5.0"}, {"result": "c", "value": "15.0"}]
    (case,) = calcs.audit([{"method": "m", "steps": steps}, {"analysis": "m", "a": 2, "claims": claims}])
    assert [finding.verdict for finding in case.claims] == ["differs", "follows"]


@pytest.mark.slow
def test_a_method_may_be_spread_over_worksheets(tmp_path):
    workbook = Workbook()
    workbook.remove(workbook.active)
    worksheets = {
        "Schedule": [["case", "analysis", "t [mm]"], ["P1", "plate", 20]],
        "Method": [["name", "value"], ["method", "plate"]],
        "steps": [["name", "unit", "formula"], ["t", "mm"], ["f", "MPa", "interp(K.f, t)"]],
        "table K": [["t [mm]", "f [MPa]"], [10, 100], [30, 200]],
    }
    for name, rows in worksheets.items():
        worksheet = workbook.create_sheet(name)
        for row in rows:
            worksheet.append(row)
    workbook.save(tmp_path / "job.xlsx")
    (outcome,) = calcs.solve(tmp_path / "job.xlsx")
    assert (outcome.errors, outcome.warnings, outcome.results["f"]) == ([], [], pytest.approx(150e6))


@pytest.mark.slow
def test_list_and_new_know_a_method(tmp_path):
    office = saved(tmp_path / "office", "plate.csv", method()).parent
    assert "plate" in run("list", "--methods", office).stdout
    assert "pinned, fixed" in run("list", "plate", "--methods", office).stdout
    assert run("new", "plate", "--methods", office, "-o", tmp_path / "new.xlsx").exit_code == 0
    workbook = load_workbook(tmp_path / "new.xlsx")
    form = workbook["input"]
    assert '"pinned,fixed"' in [one.formula1 for one in form.data_validations.dataValidation]
    next(row for row in form.rows if row[0].value == "b")[1].value = 250
    workbook.save(tmp_path / "new.xlsx")
    answer = json.loads(run("solve", tmp_path / "new.xlsx", "--methods", office, "--json").stdout)
    assert answer["cases"][0]["results"]["A"]["value"] == pytest.approx(0.5)


@pytest.mark.slow
def test_a_report_carries_its_methods(tmp_path):
    office = saved(tmp_path / "office", "job.csv", method(*ROWS, "ok|||A <= 5 m^2") + "case,analysis,b\nX,plate,1 m\n")
    job = saved(tmp_path, "job.csv", "case,analysis,b [m]\nP1,plate,1\nP2,plate,2\n")
    made = calcs.report([job, INPUTS / "example-bolt-group.csv"], tmp_path / "r.pdf", governing=True, methods=office)
    office.unlink()
    verified = calcs.verify(made.path)
    assert (verified.differences, verified.notes, verified.cases) == ([], [], 4)
    assert len(verified.checksums) == 5


PICTURED = "name,value\nanalysis,formulas\n[steps]\nname,value,note,image\nx,1,,\n,,The detail,{}\n"


@pytest.mark.parametrize(("name", "words"), [("none.png", "no file"), ("../x.png", "outside"), ("a.csv", "kind of")])
def test_a_picture_that_cannot_be_used_is_refused(tmp_path, name, words):
    (built,) = calcs.build(saved(tmp_path, "a.csv", PICTURED.format(name)), tmp_path, html=True)
    assert "cell D6" in built.errors[0] and words in built.errors[0]


@pytest.mark.slow
def test_a_picture_beside_a_method_prints_as_a_numbered_figure(tmp_path):
    office = saved(tmp_path / "office", "a.csv", PICTURED.format("detail.jpg").replace("analysis,formulas", "method,m"))
    Image.new("CMYK", (1600, 400), "red").save(office.with_name("detail.jpg"))
    (built,) = calcs.build({"analysis": "m"}, tmp_path, html=True, methods=office)
    assert re.search("Fig. 1.*The detail.*<img", built.path.read_text("utf-8"), re.DOTALL)
