from calcs.reporting.like_cases import like_cases
from calcs.reporting.plan import plan_report
from calcs.reporting.summary import overall_verdict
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
