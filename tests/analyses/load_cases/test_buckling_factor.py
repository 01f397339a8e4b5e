"""The buckling factor that other cases and the user's text take from a structure with moving loads."""

import math

import pytest

import calcs
from tests.support.cases import solve_text

STRUT = """\
case,analysis,elastic_modulus [GPa]
F1,plane-frame,200

[nodes]
node,x [m],y [m]
A,0,0
B,0,5
C,4,5

[supports]
node,type
A,pin
C,pin

[members]
member,from,to,area [cm^2],inertia [cm^4],hinge,deck
AB,A,B,50,1000,to,
BC,B,C,50,9000,,yes

[loads]
load_case,kind,value,unit,member
D,uniform,10,kN/m,BC
Q,lane,30,kN/m,

[combinations]
combination,factors
U1,D + Q
U2,D

name,value,unit
analysis,formulas,
case,E1,

[steps]
name,formula
k,F1.{result}
"""
EULER = math.pi**2 * 200e9 * 1000e-8 / 5**2


def test_the_least_factor_counts_the_loads_that_move():
    _, taker = solve_text(STRUT.format(result="min.critical_load_factor"))
    assert taker.results["k"] == pytest.approx(EULER / 80e3, rel=1e-3)
    assert taker.warnings == []


def test_the_factor_without_them_is_taken_with_a_warning():
    _, taker = solve_text(STRUT.format(result="critical_load_factor"))
    assert taker.results["k"] == pytest.approx(EULER / 20e3, rel=1e-3)
    assert "use min.critical_load_factor" in taker.warnings[0]
    assert "nothing moves" in taker.typesetter().plain(taker.case.links[0].description)


def test_it_needs_none_where_nothing_moves():
    frame, taker = solve_text(STRUT.format(result="critical_load_factor").replace("D + Q", "2 D"))
    assert taker.results["k"] == frame.results["min.critical_load_factor"]
    assert taker.warnings == []


def test_a_sentence_may_not_quote_it(tmp_path):
    path = tmp_path / "strut.csv"
    path.write_text(STRUT.format(result="degree") + "\n[text]\ntext\nIt is {F1.critical_load_factor}.\n")
    with pytest.raises(calcs.ReportError, match=r"use min\.critical_load_factor"):
        calcs.report(path, tmp_path / "report.docx", depth="summary")
