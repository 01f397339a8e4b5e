from calcs.composing.tables import set_table
from calcs.reporting.like_cases import like_cases
from calcs.reporting.plan import plan_report
from calcs.reporting.summary import overall_verdict
from calcs.sheet.blocks import Prose
from calcs.typesetting.inline import to_plain
from tests.reporting.reports import BEAMS, lintel
from tests.support.cases import solve_text


def lintels(*specifications):
    return [solve_text(lintel(*specification))[0] for specification in specifications]


def outline(chapters):
    return [(c.title, [(s.lead.outcome.name, len(s.cases)) for s in c.sheets]) for c in chapters]


def verdict(outcomes):
    return [outcomes[0].typesetter().plain(sentence) for sentence in overall_verdict(outcomes)]


def test_a_table_is_grouped_only_when_asked():
    beams = solve_text(BEAMS)
    assert outline(plan_report(beams, False)) == [("Strips", [("Light", 1), ("Heavy", 1), ("Paper", 1)])]
    assert outline(plan_report(beams, True)) == [("Strips", [("Heavy", 3)])]


def test_a_named_group_is_led_by_its_highest_utilisation():
    group = "group,Lintels,\nchapter,Walls,\n"
    outcomes = lintels(("A", 30, False, group), ("B", 6, True, group), ("C", 9, True, group), ("D", 3))
    assert outline(plan_report(outcomes, False)) == [("", [("D", 1)]), ("Walls", [("C", 3)])]


def test_the_table_of_like_cases_has_the_data_that_differ():
    beams = solve_text(BEAMS)
    plain = beams[0].typesetter().plain
    table = like_cases(beams[1], beams)[-1]
    assert [[plain(cell).replace("\u00a0", " ") for cell in (*row[:2], row[-1])] for row in table.rows] == [
        ["Light", "10 kgf", "met"],
        ["Heavy", "40 kgf", "NOT MET"],
        ["Paper", "20 kgf", "met"],
    ]


def test_nothing_is_called_met_unless_it_was_checked():
    assert verdict(lintels(("A", 30, False))) == [
        "Not checked: no case has both a load and something to check against."
    ]
    assert verdict(lintels(("A", 3))) == ["The one check made is met."]
    assert verdict(lintels(("A", 3), ("B", 30, False))) == [
        "The one check made is met.",
        "Cases not checked: 1 of 2 (B).",
    ]


def test_like_cases_that_differ_in_a_block_show_those_cells():
    outcomes = lintels(("A", 6), ("B", 9))
    plain = outcomes[0].typesetter().plain
    table = like_cases(outcomes[1], outcomes)[-1]
    assert plain(table.columns[1].title) == "w"
    assert [[plain(cell).replace("\u00a0", " ") for cell in row[:3]] for row in table.rows] == [
        ["A", "6 kN/m", "60 MPa"],
        ["B", "9 kN/m", "90 MPa"],
    ]


SCHEDULE = """
case,analysis,span [m],dead_load,section,material,allowable_stress [MPa],deflection_limit
D,formulas
A,continuous-beam,4,D.g*2 m,lightest IPE,S275,160,span/200
B,continuous-beam,5,D.g*3 m,lightest IPE,S275,160,span/200

[steps]
name,value,unit
g,5,kPa
"""


def test_a_schedule_shows_the_values_that_were_worked_and_the_sizes_that_were_chosen():
    """ql²/8 is 20 and 46.9 kN·m. An IPE 180 has 146.3 cm³ and an IPE 240 324.3; the sizes below are overstressed."""
    beams = solve_text(SCHEDULE)[1:]
    table = set_table(like_cases(beams[1], beams)[-1], beams[1].typesetter(), 500)
    rows = [[to_plain(cell.nodes) for cell in row[:6]] for row in table.rows]
    assert rows == [["A", "4 m", "IPE 180", "10", "20", "136.7"], ["B", "5 m", "IPE 240", "15", "25", "144.5"]]


def test_a_group_says_what_a_case_that_is_not_worked_leaves_open():
    members = solve_text(
        "case,analysis,section,material,N [kN],M_major [kN*m],L_b [m]\n"
        "Beam,steel-member-en,IPE 300,S275,0,150,0\n"
        "Tie,steel-member-en,IPE 300,S275,100,0,0\n"
    )
    words = [
        members[0].typesetter().plain(one.text) for one in like_cases(members[0], members) if isinstance(one, Prose)
    ]
    assert members[0].verdict == "met"
    assert words[-1].startswith("Not checked: Net section [6.2.3] (Tie). Check rupture")
