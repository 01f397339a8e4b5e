"""The `short` depth over every example, and a depth for each case."""

import re
from functools import cache
from itertools import pairwise

import pytest

import calcs
from calcs.composing.depths import at_depth
from calcs.composing.options import Options
from calcs.sheet.blocks import Check, Figure, Heading, Prose, SideBySide, Step, Table, Verification, with_roles
from calcs.sheet.expression import Variable
from tests.support.cases import BEAM, INPUTS, beam_table, refusal, solve_text, solved
from tests.support.pages import assert_prints_cleanly, page_texts

EXAMPLES = sorted(path.stem for path in INPUTS.glob("*.csv"))
POINTS_ELSEWHERE = re.compile(
    r"\b(proved|found|worked|given|shown|tabulated) (below|above)|\b[Tt]he table\b|^(But|Or)\b"
)


@cache
def shortened(name):
    outcome = calcs.solve(INPUTS / f"{name}.csv")[0]
    summary, blocks = at_depth(outcome.sheet, "short")
    return outcome, summary, [one for b in blocks for one in (b.blocks if isinstance(b, SideBySide) else [b])]


def variables_of(formula):
    return {formula} if isinstance(formula, Variable) else set().union(*map(variables_of, formula.operands))


def headings(blocks):
    return [block.text.message for block in blocks if isinstance(block, Heading)]


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_a_short_sheet_has_every_check_and_every_step_that_it_uses(name):
    outcome, _, blocks = shortened(name)
    sheet = outcome.sheet
    assert [id(block) for block in blocks if isinstance(block, Check)] == list(map(id, sheet.checks))
    kept = {block.variable for block in blocks if isinstance(block, Step)}
    dropped = {block.variable for block in sheet.blocks if isinstance(block, Step)} - kept
    formulas = [variable.formula for variable in kept if variable.formula is not None]
    formulas += [side for check in sheet.checks if check.comparison is not None for side in check.comparison[::2]]
    assert not [one.symbol for formula in formulas for one in variables_of(formula) & dropped]


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_a_short_sheet_speaks_of_nothing_that_it_leaves_out(name):
    outcome, summary, blocks = shortened(name)
    steps = {block.variable for block in outcome.sheet.blocks if isinstance(block, Step)}
    dropped = steps - {block.variable for block in blocks if isinstance(block, Step)}
    texts = [*summary, *(block.text for block in blocks if isinstance(block, Prose))]
    quoted = [value for text in texts for value in getattr(text, "values", {}).values() if isinstance(value, Variable)]
    assert not [value.symbol for value in quoted if value in dropped]
    words = map(outcome.typesetter().plain, texts)
    assert not [text for text in words if POINTS_ELSEWHERE.search(text)]
    assert not any(isinstance(block, Verification) for block in blocks)
    assert outcome.typesetter().plain(blocks[-1].text).startswith("Independent checks:")
    assert not any(
        isinstance(a, Heading) and isinstance(b, Heading) and a.level >= b.level for a, b in pairwise(blocks)
    )


def test_a_short_arch_keeps_its_diagrams_and_drops_its_theory():
    outcome, _, blocks = shortened("two-hinged-arch")
    assert not {"Closed forms of the chapter", "Influence lines"} & set(headings(blocks))
    figures = [block.caption.message for block in blocks if isinstance(block, Figure)]
    assert figures[:5] == [
        "Structure, supports and loads",
        "Bending moment",
        "Shear force",
        "Axial force",
        "Deflected shape",
    ]
    symbols = {block.variable.symbol for block in blocks if isinstance(block, Step)}
    assert {"R_{A,0}", "c", "δ_{10}", "X_1", "X_{full}", "R_A", "M_{max}", "δ_{max}"} <= symbols
    assert not {"ν", "λ_{hand}"} & symbols
    given = [block for role, block in with_roles(outcome.sheet.blocks) if role == "given"]
    tables = [one for block in given for one in getattr(block, "blocks", [block]) if isinstance(one, Table)]
    assert all(any(table is block for block in blocks) for table in tables)


def test_a_short_continuous_beam_shows_its_support_moments_and_greatest_reaction():
    blocks = shortened("continuous-beam")[2]
    assert any(isinstance(b, Table) and b.caption.message.startswith("The three-moment equations") for b in blocks)
    symbols = {block.variable.symbol for block in blocks if isinstance(block, Step)}
    assert {"M_{D}", "R_{C}"} <= symbols


def test_a_comparison_leaves_the_summary_with_its_section():
    outcome, summary, blocks = shortened("restrained-beam")
    assert "Ordinary beam theory" in " ".join(map(outcome.typesetter().plain, outcome.sheet.summary))
    assert len(summary) == len(outcome.sheet.summary) - 1
    assert "Ordinary beam theory" not in " ".join(map(outcome.typesetter().plain, summary))
    assert "The beam with one end free to slide" not in headings(blocks)


def test_a_short_sheet_keeps_the_users_own_steps_and_the_formulas_in_cells():
    loads, beam = solve_text(
        "case,analysis,span [m],dead_load,section,material\n"
        "D,formulas\n"
        "B,continuous-beam,4,D.g*2 m,IPE 200,S275\n\n"
        "[steps]\nname,value,unit,formula\nt,0.2,m,\ng,,kPa,t*25 kN/m^3\n"
    )
    steps = [[one for one in at_depth(case.sheet, "short").blocks if isinstance(one, Step)] for case in (loads, beam)]
    assert [(kept[0].variable.symbol, kept[0].variable.value) for kept in steps] == [("g", 5000), ("p_D", 10000)]


def test_the_one_line_shows_an_independent_check_that_fails():
    outcome = solved(BEAM)
    outcome.sheet.verify("made to fail", Variable("a", 1), 2)
    assert outcome.typesetter().plain(at_depth(outcome.sheet, "short").blocks[-1].text).endswith("NOT MET.")


def test_another_depth_is_refused_with_its_cell():
    assert "(print_depth): must be one of full, short, results, summary" in refusal(BEAM | {"print_depth": "brief"})
    with pytest.raises(ValueError, match="depth must be one of"):
        calcs.build(BEAM, depth="brief")


@pytest.mark.slow
def test_a_cases_own_depth_wins_in_a_build(tmp_path):
    (tmp_path / "beams.csv").write_text(beam_table({}, {"print_depth": "full"}, {"print_depth": "要旨"}), "utf-8")
    short, full, summary = (
        built.path.read_text("utf-8")
        for built in calcs.build(tmp_path / "beams.csv", tmp_path, html=True, depth="short")
    )
    assert ["Growth with the load" in page for page in (short, full, summary)] == [False, True, False]
    assert ["Limits of the theory" in page for page in (short, full, summary)] == [True, True, False]


@pytest.mark.slow
def test_a_cases_own_depth_wins_in_a_report(tmp_path):
    (tmp_path / "beams.csv").write_text(beam_table({}, {"print_depth": "short"}, {}), "utf-8")
    calcs.report(tmp_path / "beams.csv", tmp_path / "report.pdf", depth="summary", governing=True)
    text = " ".join(page_texts(tmp_path / "report.pdf"))
    assert text.count("Limits of the theory") == 1
    assert text.count("It develops an axial tension") == 3
    assert "Growth with the load" not in text
    assert calcs.verify(tmp_path / "report.pdf").agrees


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "language", "most"),
    [
        ("restrained-beam", "ja", 2),
        ("propped-cantilever", "en", 2),
        ("continuous-beam", "ja", 2),
        ("portal-curved-beam", "en", 3),
        ("plane-frame", "en", 3),
        ("arch-supported-beam", "ja", 3),
    ],
)
def test_a_short_sheet_keeps_to_its_pages(name, language, most):
    assert len(page_texts(assert_prints_cleanly(shortened(name)[0], Options(language, depth="short")))) <= most
