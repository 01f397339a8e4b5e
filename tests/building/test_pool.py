import os
import time

import pytest

import calcs
from calcs.building.batch import tasks_for
from calcs.building.one_sheet import Built, Printout
from calcs.building.pool import build_in_pool
from calcs.composing.options import Options
from calcs.reading.sources import read
from tests.support.cases import BEAM


def print_name(order):
    """Stands in for printing; the case named "fatal" kills its worker, and "endless" keeps it busy."""
    if order.case.name == "fatal":
        os._exit(1)
    if order.case.name == "endless":
        time.sleep(600)
    return Printout(Built(order.case.file, order.case.name, "ok", order.path), order.case.name.encode())


def orders(folder, *names):
    return tasks_for(read([BEAM | {"case": name} for name in names]), folder, Options(), html=True)


@pytest.mark.slow
def test_a_pool_writes_the_same_bytes_as_one_process(tmp_path):
    cases = [BEAM, BEAM | {"case": "S2", "ends": "fixed"}]
    alone, pooled = (calcs.build(cases, tmp_path / str(jobs), jobs=jobs, cache=False) for jobs in (1, 2))
    assert [built.path.read_bytes() for built in alone] == [built.path.read_bytes() for built in pooled]


@pytest.mark.slow
def test_a_dead_worker_costs_only_its_own_sheet(tmp_path):
    names = ["a", "b", "fatal", "c", "d", "e"]
    results = list(build_in_pool(orders(tmp_path, *names), 2, print_name))
    assert [(built.name, built.status) for built in results] == [(n, "error" if n == "fatal" else "ok") for n in names]
    assert "died" in results[2].errors[0]
    assert sorted(path.read_text() for path in tmp_path.iterdir()) == ["a", "b", "c", "d", "e"]


@pytest.mark.slow
def test_an_interrupt_keeps_finished_sheets_and_leaves_nothing_partial(tmp_path):
    building = build_in_pool(orders(tmp_path, *(f"c{number}" for number in range(39)), "endless"), 2, print_name)
    first = next(building)
    with pytest.raises(KeyboardInterrupt):
        building.throw(KeyboardInterrupt)
    assert first.path.read_text() == "c0"
    assert 1 <= len(list(tmp_path.iterdir())) < 40
    assert all(path.name == f"dict-{path.read_text()}.html" for path in tmp_path.iterdir())
