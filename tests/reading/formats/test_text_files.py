"""Encodings, delimiters, line endings and the spelling of numbers."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.reading.formats.decoding import decode
from tests.reading.beams import (
    FORM,
    HEADER,
    LOADS,
    ROW,
    assert_reads_as_the_beam,
    cases_of,
    checked,
    error_of,
    text_of,
    with_value,
    workbook_of,
)

HEADER_NAMES = ["span", "area", "inertia", "elastic_modulus", "load"]
JAPANESE = ["歩道の平鋼", "梁", "A棟", "①ｹｰｽ", "髙橋ビル", "㎝", "B1梁"]
WESTERN = ["Träger", "Größe", "créé", "kg/cm²", "30°", "2×3", "Poisson’s", "B1–B2", "“Main” span", "Ø12 à 20", "µm"]


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        *((name, "梁 é²") for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(("cp932", title) for title in JAPANESE),
        *(("cp1252", title) for title in WESTERN),
    ],
)
def test_encodings(encoding, title):
    assert assert_reads_as_the_beam(text_of(with_value("title", title)).encode(encoding)).text("title") == title


def test_other_code_pages_and_damaged_text_are_refused():
    assert "save it as CSV UTF-8" in error_of(text_of(with_value("title", "главная балка")).encode("cp1251"))
    damaged = text_of(with_value("title", "歩道の平鋼を照査する")).encode().replace("平".encode(), b"\xe5\xb9")
    assert "damaged text in line 9" in error_of(damaged)
    assert decode(b"a,b\x1a") == ("a,b", [])


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_delimiters_and_line_endings(delimiter, ending):
    title = [["Bars, plates, and angles; east"]]
    case = assert_reads_as_the_beam(text_of(title + with_value("title", "a, b; c"), delimiter, ending))
    assert (case.text("title"), case.cells["span"].address) == ("a, b; c", "B6")


@pytest.mark.parametrize("delimiter", [";", ",", "|"])
def test_the_sep_line_is_obeyed_and_not_counted(delimiter):
    case = assert_reads_as_the_beam(f"sep={delimiter}\r\n" + text_of(FORM + LOADS, delimiter))
    assert case.cells["span"].address == "B5"


def test_quotation_marks():
    assert assert_reads_as_the_beam(with_value("note", 'two lines,\n12" apart')).text("note") == 'two lines,\n12" apart'
    assert assert_reads_as_the_beam(text_of(FORM + LOADS).replace("B1", '="001"')).name == "001"
    table = text_of([[*HEADER, "note"], [*ROW, "?a"], ["B2", *ROW[1:], "b?"], *LOADS])
    assert "row 2: a quotation mark opens here" in error_of(table.replace("?", '"'))
    assert "quotation mark" in error_of(text_of(FORM) + 'title,"never closed\n')


def load_typed(text, delimiter=";", others=()):
    """A form with whole numbers only, so that nothing but `others` tells its decimal mark."""
    rows = [*FORM[:4], ["span", 2, "m"], FORM[5], ["inertia", 1, "cm^4"], FORM[7], ["load_kind", "point"]]
    return text_of([*rows, ["load", text, "N"], *others], delimiter)


@pytest.mark.parametrize(
    ("typed", "respelt"),
    [
        ("2,50", "2.50"),
        ("0,125", "0.125"),
        ("1234,567", "1234.567"),
        ("1,234.50", "1234.50"),
        ("1.234,50", "1234.50"),
        ("2,100,000", "2100000"),
        ("2.100.000", "2100000"),
        ("21,00,000", "2100000"),
        ("2 100 000", "2100000"),
        ("2\u00a0100,5", "2100.5"),
        ("2\u202f100\u00a0N", "2100 N"),
        ("2'100.5", "2100.5"),
        ("１２．５０", "12.50"),
        ("－３ｋＮ", "-3 ｋＮ"),
        ("−12.5", "-12.5"),
        ("▲12", "-12"),
        ("2.1×10^6", "2.1e6"),
        ("2,10 x 10^-3 kN", "2.10e-3 kN"),
        ("2.1×10⁶", "2.1e6"),
        ("2.1·10⁻²", "2.1e-2"),
        ("10⁶", "1e6"),
        ("2,1E+06", "2.1e+06"),
    ],
)
def test_a_number_is_respelt_with_its_digits(typed, respelt):
    (case,) = cases_of(load_typed(typed))
    assert case.text("load") == respelt
    number, _, unit = respelt.partition(" ")
    assert checked(case).value("load") == pytest.approx(float(number) * (1000 if len(unit) == 2 else 1))


@pytest.mark.parametrize(
    "typed",
    ["1,2,3", "12,34.5", "1 2", "2.1×106", "1½", "1/2", "5-", "5 −", "(5)", "2²", "nan", "inf", "1_000", "-", "=A1"],
)
def test_what_is_no_number_is_refused(typed):
    assert "cell B10 (load)" in error_of(load_typed(typed))


@pytest.mark.parametrize("typed", ["2026-05-02", "2-May", "02. Mai", "5月2日", "5/2/2026", "May-02"])
def test_a_number_that_became_a_date_is_named_as_one(typed):
    assert "turned into a date" in error_of(load_typed(typed))


@pytest.mark.parametrize(
    ("typed", "delimiter", "other", "value"),
    [
        ("1,200", ",", "2.5", 1200),
        ("1,200", ";", "2.5", 1200),
        ("1,200", ";", "2,5", 1.2),
        ("1,200", "\t", "1,000,000", 1200),
        ("1.200", ";", "2,5", 1200),
        ("1.200", ";", "2.5", 1.2),
        ("1.200", ",", "2", 1.2),
    ],
)
def test_the_rest_of_the_file_decides_a_doubtful_number(typed, delimiter, other, value):
    (case,) = cases_of(load_typed(typed, delimiter, [["deflection_limit", other, "mm"]]))
    assert checked(case).value("load") == value


@pytest.mark.parametrize(
    ("typed", "delimiter", "others"),
    [
        ("1,200", ",", []),
        ("1,200", ";", [["title", "1.5"]]),
        ("1.200", ";", []),
        ("1.200", ",", [["deflection_limit", "2,5", "mm"]]),
        ("1,200", ";", [["deflection_limit", "2,5", "mm"], ["axial_stiffness", "2.5", "kN/mm"]]),
    ],
)
def test_a_number_that_stays_doubtful_is_refused(typed, delimiter, others):
    error = error_of(load_typed(typed, delimiter, others))
    assert f"cell B10 (load): '{typed}' could be 1200 or 1.200" in error and "write 1200 or 1.2000" in error


def test_steps_and_claims_are_respelt_but_not_formulas_notes_or_references():
    steps = [["[steps]"], ["name", "value", "formula", "note"], ["a", "1,50", "", "1,50"], ["b", "", "max(1,50)"]]
    claims = [["[claims]"], ["result", "value", "source"], ["a", "１，５０", "1,2"], ["b", "B1.reaction_left"]]
    (case,) = cases_of(text_of([["name", "value"], ["analysis", "formulas"], *steps, *claims], ";"))
    texts = [[cell.text for cell in row.cells.values()] for block in case.blocks.values() for row in block]
    assert texts == [["a", "1.50", "1,50"], ["b", "max(1,50)"], ["a", "1.50", "1,2"], ["b", "B1.reaction_left"]]


def spelt(number, mark, grouped, wide):
    """Four decimals, which show the decimal mark beyond doubt."""
    text = f"{number:,.4f}".replace(",", "_").replace(".", mark).replace("_", {".": ",", ",": "."}[mark] * grouped)
    return text.translate(str.maketrans("0123456789", "０１２３４５６７８９")) if wide else text


@given(
    numbers=st.lists(st.integers(1, 10**11).map(lambda whole: whole / 10**4), min_size=4, max_size=4),
    load=st.integers(-(10**7), 10**7),
    label=st.text("ABZ019 ,;\"'.-#", min_size=1, max_size=6).filter(lambda t: t == t.strip() and "##" not in t),
    container=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp932", "cp1252", "xlsx"]),
    delimiter=st.sampled_from(",;\t"),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    mark=st.sampled_from(".,"),
    header=st.sampled_from(["{} [{}]", "{}({})", "form", "row of units"]),
    switches=st.lists(st.booleans(), min_size=5, max_size=5),
    margins=st.tuples(st.integers(0, 4), st.integers(0, 3), st.integers(0, 3)),
)
def test_a_case_reads_back_the_same_in_any_dialect(
    numbers, load, label, container, delimiter, ending, mark, header, switches, margins
):
    grouped, japanese, capitals, sep_line, stored = switches
    japanese &= container != "cp1252"
    names = ["支間", "断面積", "断面二次モーメント", "ヤング係数", "荷重"] if japanese else HEADER_NAMES
    names = [name.upper().replace("_", " ") if capitals else name for name in names]
    typed = [n if stored and container == "xlsx" else spelt(n, mark, grouped, japanese) for n in numbers]
    typed.append(f"{load:,}".replace(",", {".": ",", ",": " "}[mark] * (grouped and not stored)))
    units = ["m", "cm2", "cm^4", "N/mm2", "kg"]
    words = {
        "case": label,
        "analysis": "restrained-beam",
        "ends": "固定" if japanese else "fixed",
        "load_kind": "point",
    }
    if header == "form":
        rows = [FORM[0], *map(list, words.items()), *map(list, zip(names, typed, units, strict=True))]
    elif header == "row of units":
        rows = [[*words, *names], [""] * 4 + units, [*words.values(), *typed]]
    else:
        rows = [[*words, *map(header.format, names, units)], [*words.values(), *typed]]
    above, left, right = margins
    rows = [["Walkway, east"], [], [], []][:above] + [[""] * left + row + [""] * right for row in rows]
    if container == "xlsx":
        content = workbook_of(one=rows)
    else:
        content = (f"sep={delimiter}{ending}" * sep_line + text_of(rows, delimiter, ending)).encode(container)

    (case,) = cases_of(content)
    wanted = [number * factor for number, factor in zip([*numbers, load], [1, 1e-4, 1e-8, 1e6, 9.80665], strict=True)]
    assert [checked(case).value(name) for name in HEADER_NAMES] == pytest.approx(wanted, rel=1e-12, abs=0)
    assert (case.name, checked(case).word("ends")) == (label, "fixed")
