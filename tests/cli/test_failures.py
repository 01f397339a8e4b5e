"""A failure of the machine is one line and status 2, never a traceback or the status of a failed check."""

import sys

import pytest

from tests.reporting.reports import lintel, write
from tests.support.command import run_fresh

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit and /dev/full")]

NO_ROOM = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))"
CLAIM = "[claims]\nresult,value,unit\nM,54,kN*m\n"


@pytest.fixture(autouse=True)
def case(tmp_path, monkeypatch):
    monkeypatch.delenv("CALCSHEET_DEBUG")
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    return write(tmp_path, "a.csv", lintel(blocks=CLAIM))


def the_error(done):
    assert done.returncode == 2, done.stderr
    (line,) = (line for line in done.stderr.splitlines() if not line.startswith("warning: "))
    assert line.startswith("error: ")
    return line


@pytest.mark.parametrize(
    ("command", "name"), [("report", "r.pdf"), ("audit", "r.pdf"), ("solve", "r.xlsx"), ("build", "a-L1.pdf")]
)
def test_without_room_the_last_output_is_kept(tmp_path, case, command, name):
    kept = write(tmp_path, name, "the last good output")
    done = run_fresh(command, case, "-o", tmp_path if command == "build" else kept, before=NO_ROOM)
    assert "File too large" in the_error(done)
    assert kept.read_text() == "the last good output"
    assert {path.name for path in tmp_path.iterdir()} == {case.name, name}


def test_without_room_no_starter_is_left(tmp_path):
    assert "File too large" in the_error(run_fresh("new", "dam", "-o", tmp_path / "dam.xlsx", before=NO_ROOM))
    assert not (tmp_path / "dam.xlsx").exists()


@pytest.mark.parametrize("arguments", [["--version"], ["list"]])
def test_output_to_a_full_disk(arguments):
    done = run_fresh(*arguments, before="import os; os.dup2(os.open('/dev/full', os.O_WRONLY), 1)")
    assert "there is no room to write" in the_error(done)


def test_a_closed_pipe_is_no_failed_check(case):
    done = run_fresh("solve", case, before="import os; out, into = os.pipe(); os.close(out); os.dup2(into, 1)")
    assert (done.returncode, done.stderr) == (2, "")


def test_want_of_memory(case):
    starved = "import calcs.solving.linking as linking; linking.load = lambda *_: bytes(2**60)"
    assert "out of memory" in the_error(run_fresh("solve", case, before=starved))
