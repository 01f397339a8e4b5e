"""Clocks and the row that every benchmark prints."""

import atexit
import contextlib
import gc
import os
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache
from statistics import median
from typing import NamedTuple

import psutil

from tests.support.cases import ROOT

RELEASE = "Release a4f042d"
COMMAND = (sys.executable, "-P", "-m", "calcs")  # -P: not the package of the current folder
HEADER = "| Work | Ours | Against | Theirs | Measured |\n|---|--:|---|--:|---|"


class Result(NamedTuple):
    work: str
    against: str
    ours: float
    theirs: float | None
    target: float | None  # the least acceptable theirs/ours
    remark: str = ""

    @property
    def row(self):
        measured = ""
        if self.theirs:
            ratio = self.theirs / self.ours
            measured = (
                f"{ratio:.1f} times faster" if min(self.target, ratio) >= 1 else f"{1 / ratio:.1f} times the time"
            )
        theirs = seconds(self.theirs) if self.theirs else ""
        return f"| {' | '.join((self.work, seconds(self.ours), self.against, theirs, measured + self.remark))} |"

    @property
    def falls_short(self):
        return bool(self.theirs) and self.theirs / self.ours < self.target


class Run(NamedTuple):
    """Wall time, and the most memory that all its processes held at one moment."""

    seconds: float
    megabytes: float


def seconds(value):
    return f"{value:.3g} s" if value >= 1 else f"{1000 * value:.3g} ms"


def race(ours, theirs, rounds):
    """Median seconds of each, taken in turns after a warm-up so that both see the same machine; then both answers."""
    answers, times = (ours(), theirs()), ([], [])
    for _ in range(rounds):
        for work, taken in zip((ours, theirs), times, strict=True):
            gc.collect()  # so that neither side works among the other's garbage
            start = time.perf_counter()
            answer = work()
            taken.append(time.perf_counter() - start)
            del answer  # off the clock, like the collection
    return *map(median, times), *answers


def run_command(*arguments, output=subprocess.DEVNULL, status=0, cache=None, variables=None):
    """`calcsheet` with an empty cache, unless it is given one."""
    with tempfile.TemporaryDirectory() as empty:
        environment = os.environ | {"CALCSHEET_CACHE": str(cache or empty)} | (variables or {})
        start = time.perf_counter()
        command = subprocess.Popen([*COMMAND, *map(str, arguments)], stdout=output, env=environment)
        process = psutil.Process(command.pid)
        memory = 0
        with ThreadPoolExecutor(1) as waiter:
            end = waiter.submit(lambda: (command.wait(), time.perf_counter()))
            while wait([end], timeout=0.2).not_done:
                with contextlib.suppress(psutil.Error):
                    memory = max(memory, sum(one.memory_info().rss for one in (process, *process.children(True))))
    ending, moment = end.result()
    assert ending == status, f"calcsheet {arguments[0]} ended with status {ending}"
    return Run(moment - start, memory / 1e6)


def run_release(*arguments, **how):
    """The same, as released. It runs on the same libraries."""
    return run_command(*arguments, variables={"PYTHONPATH": _installed_release()}, **how)


@cache
def _installed_release():
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    source = f"git+{ROOT.as_uri()}@{RELEASE.split()[-1]}"
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", folder, source], check=True)
    where = [sys.executable, "-P", "-c", "import calcs._templates as t; print(t.__file__)"]
    assert subprocess.check_output(where, env=os.environ | {"PYTHONPATH": folder}, text=True).startswith(folder)
    return folder
