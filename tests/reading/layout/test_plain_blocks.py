"""A long block that is read by column must give exactly what reading it row by row gives."""

import copy
import csv
import io
import pickle
import random

import pytest

import calcs
from calcs.reading.cell_columns import held_cells
from calcs.reading.layout import plain_blocks
from calcs.reading.sources import read
from tests.support.structures import building

FRAME = building(7, 4)
TEXTS = [
    *("", "0", "-1 m", "2,5 m", "3.125 m", "1,200 mm", "6m", "６ m", "19'-8\"", "7 kg", "1e9 m", "1e400 m", "5e3 m^2"),
    *("2*elastic_modulus", "A.span", "#REF!", "# 1", "// out", "x" * 20_000, "0/1", "G1/1", "both", "point", "固定"),
    *(4, 2.5, True, None),
]
COLUMNS = ["hinge", "note", "section", "end_value", "unit", "colour", "expansion", "tension_only", "x"]


def with_numbers(case):
    """Units in the headers or in a column, as a program would give them."""
    nodes = [{"node": row["node"], "x [m]": row["x"], "y [mm]": 1e3 * row["y"]} for row in FRAME.nodes]
    loads = [
        row | {"value": 20, "unit": "kN/m" if row["kind"] == "uniform" else "kN"}
        for row in copy.deepcopy(case["loads"])
    ]
    return case | {"nodes": nodes, "loads": loads}


def spoilt(seed):
    chance = random.Random(seed)
    case = FRAME.case(buckling="no") | {"analysis": "plane-frame"}
    case = with_numbers(case) if seed % 2 else case
    for _ in range(seed % 3):
        row = chance.choice(case[chance.choice(["nodes", "members", "loads"])])
        row[chance.choice([*row, *row, *COLUMNS])] = chance.choice(TEXTS)
    return case


def both_ways(source, monkeypatch):
    def seen():
        (outcome,) = calcs.solve(source)
        blocks = {name: list(rows) for name, rows in outcome.case.blocks.items()}
        return outcome.to_json(), blocks, outcome.typed_units, outcome.stress_unit

    by_column = seen()
    monkeypatch.setattr(plain_blocks, "FEWEST_ROWS", 10**6)
    return by_column, seen()


@pytest.mark.parametrize("seed", [0, 3])
def test_a_sound_frame_is_solved_without_making_the_rows_of_its_cells(seed):
    (outcome,) = calcs.solve(spoilt(seed))
    assert not outcome.errors
    assert all(held_cells(outcome.case.blocks[name]) for name in ("nodes", "members", "loads"))


@pytest.mark.parametrize("seed", [pytest.param(seed, marks=[pytest.mark.slow] * (seed > 20)) for seed in range(150)])
def test_spoilt_cells(seed, monkeypatch):
    by_column, by_row = both_ways(spoilt(seed), monkeypatch)
    assert by_column == by_row


@pytest.mark.parametrize("delimiter", ",;")
@pytest.mark.parametrize(
    ("old", "new"),
    [("", ""), ("3.5 m", "3,5 m"), ("0.02 m", "0.025 m"), ("10.5 m", "10.500 m"), ("C1/2", "# not yet\nC1/2")],
)
def test_as_a_file(delimiter, old, new, tmp_path, monkeypatch):
    """A decimal comma that is not quoted splits its cell, unless the delimiter is a semicolon."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter)
    writer.writerow(["name", "value"])
    for name, rows in sorted(spoilt(0).items(), key=lambda item: isinstance(item[1], list)):
        if isinstance(rows, str):
            writer.writerow([name, rows])
            continue
        header = list(dict.fromkeys(column for row in rows for column in row))
        writer.writerows([[], [f"[{name}]"], header, *([row.get(column) for column in header] for row in rows)])
    path = tmp_path / "frame.csv"
    path.write_text(text.getvalue().replace(old, new), "utf-8")
    assert old or held_cells(read(path)[0].blocks["members"])
    by_column, by_row = both_ways(path, monkeypatch)
    assert by_column == by_row


def test_held_rows_behave_as_a_list():
    def members():
        return read(spoilt(0))[0].blocks["members"]

    rows = list(members())
    assert (members()[2].cells["area"].address, len(members())) == (rows[2].cells["area"].address, len(FRAME.members))
    assert members() == rows == pickle.loads(pickle.dumps(members())) == copy.copy(members())
    assert members()[:2] + members()[2:] == rows
    changed = members()
    changed.append(rows[0])
    assert held_cells(changed) is None
    assert len(changed) == len(rows) + 1


@pytest.mark.slow
def test_the_sheet_is_the_same(tmp_path, monkeypatch):
    def page(folder):
        (built,) = calcs.build(spoilt(3), tmp_path / folder, html=True, cache=False)
        return built.path.read_text("utf-8")

    by_column = page("columns")
    monkeypatch.setattr(plain_blocks, "FEWEST_ROWS", 10**6)
    assert page("rows") == by_column
