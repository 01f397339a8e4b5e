"""References through `each`, to a stand-in structure whose results under each combination are simply given."""

import pickle

import pytest

from calcs.declaring.declaration import Analysis, Choice, InputBlock, Words
from calcs.declaring.places import WHOLE_FILE
from calcs.reading.case import Case, Cell, CellRow, Method
from calcs.reading.sources import read, read_content
from calcs.sheet.dimensions import FORCE, MOMENT
from calcs.sheet.results import Output
from calcs.solving.linking import link
from calcs.solving.running import solve_case
from tests.support.calculator import assert_sheet_follows
from tests.support.steps import printed, steps_block

USES = {"U1": "strength", "U2": "", "U3": "strength", "S1": "service"}
FORCES = {"U1": (900e3, 10e3), "U2": (500e3, 60e3), "U3": (100e3, 80e3), "S1": (2000e3, 200e3)}
BLOCKS = (
    InputBlock("combinations", "", (Words("combination", ""), Choice("use", "", {"strength": "", "service": ""}))),
    InputBlock("members", "", (Words("member", ""),), labels={"member": ("moment_to",)}),
)
COLUMN = ("N||kN|F1.each.axial", "M||kN*m|F1.each.moment_to[CD]", "u|||N/1000 kN + M/100 kNm", "ok|||u <= 1.05")


def frame(moving=()):
    def write(given, sheet):
        for name, (axial, moment) in FORCES.items():
            for prefix in (f"{name}.max", *[name] * (name not in moving)):
                for result, value, dimension in (("axial", axial, FORCE), ("moment_to", [0.0, moment], MOMENT)):
                    sheet.outputs[f"{prefix}.{result}"] = Output(f"{prefix}.{result}", "", "", dimension)
                    sheet.result(f"{prefix}.{result}", value)

    def row(**texts):
        return CellRow({name: Cell(text, "A1") for name, text in texts.items() if text}, WHOLE_FILE)

    (form,) = read({"analysis": "formulas"})
    method = Method("frame", "", form, analysis=Analysis("frame", "", "", None, (), (), write, BLOCKS))
    blocks = {
        "combinations": [row(combination=name, use=use) for name, use in USES.items()],
        "members": [row(member="AC"), row(member="CD")],
    }
    return Case("own.csv", "F1", WHOLE_FILE, {"analysis": Cell("frame", "A1")}, blocks, method=method)


def beside_frame(text, moving=()):
    return solve_case(link([*read_content("own.csv", text.encode()), frame(moving)])[0])


def column(*rows, moving=()):
    return beside_frame("name,value\nanalysis,formulas\n" + steps_block(*rows), moving)


def test_the_governing_combination_need_have_neither_the_greatest_force_nor_the_greatest_moment():
    outcome = pickle.loads(pickle.dumps(column(*COLUMN)))
    assert outcome.results == pytest.approx({"N": 500e3, "M": 60e3, "u": 1.1, "ok": False, "combination": "U2"})
    assert "Of the 3 combinations that were worked, U2 governs." in printed(outcome)
    assert_sheet_follows(outcome)


def test_the_inputs_of_a_method_take_each():
    method = "name,value\nmethod,post\n" + steps_block("N||kN", "M||kN*m", *COLUMN[2:])
    outcome = beside_frame(method + "case,analysis,N,M\nC,post,F1.each.axial,2*F1.each.moment_to[CD]\n")
    assert (outcome.results["combination"], outcome.results["u"]) == ("U3", pytest.approx(1.7))


def test_what_another_combination_leaves_open_or_refuses_counts():
    left_open = column(*COLUMN, "web|||not_checked()|N > 800 kN")
    assert [item["name"] for item in left_open.not_checked] == ["web"]
    assert column(*COLUMN, "|||require(N > 200 kN)").errors[0].endswith("(in combination U3)")


def test_each_needs_a_check_and_loads_that_stand_still():
    assert "no design check" in column(*COLUMN[:3]).errors[0]
    assert "F1.each.max.axial or F1.each.min.axial" in column(*COLUMN, moving=["U3"]).errors[0]
    assert column("N||kN|F1.each.max.axial", "ok|||N < 1 MN", moving=["U3"]).results["combination"] == "U1"


def test_a_result_may_have_dots_in_its_name():
    outcome = column("a|F1.U1.axial", "b|||F1.U3.max.moment_to[CD]", "c|-F1.S1.max.axial")
    assert outcome.results == pytest.approx({"a": 900e3, "b": 80e3, "c": -2000e3})
    assert "use one of: U1.max.axial, U1.axial" in column("a|||F1.axial").errors[0]
