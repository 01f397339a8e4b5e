"""Clocks and the row that every benchmark prints."""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple


class Result(NamedTuple):
    work: str
    against: str
    ours: float
    theirs: float
    target: float  # the least acceptable theirs/ours
    remark: str = ""

    @property
    def row(self):
        ratio, met = self.theirs / self.ours, self.theirs / self.ours >= self.target
        if self.target >= 1:
            measured, wanted = f"{ratio:.2f} times faster", f"{self.target:g}"
        else:
            measured, wanted = f"{1 / ratio:.2f} times the time", f"at most {1 / self.target:g}"
        cells = (self.work, seconds(self.ours), self.against, seconds(self.theirs), measured + self.remark, wanted)
        return f"| {' | '.join(cells)}{'' if met else ' (NOT MET)'} |"


def seconds(value):
    return f"{value:.3g} s" if value >= 1 else f"{1000 * value:.3g} ms"


def race(ours, theirs, rounds):
    """Median seconds of each, taken in turns after a warm-up so that both see the same machine; then both answers."""
    answers, times = (ours(), theirs()), ([], [])
    for _ in range(rounds):
        for work, taken in zip((ours, theirs), times, strict=True):
            start = time.perf_counter()
            work()
            taken.append(time.perf_counter() - start)
    return *map(median, times), *answers


def run_command(name, *arguments, output=subprocess.DEVNULL, status=0):
    """Wall seconds and peak megabytes of a command of this environment."""
    start = time.perf_counter()
    process = subprocess.Popen([Path(sys.executable).with_name(name), *map(str, arguments)], stdout=output)
    _, ending, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(ending) == status, f"{name} failed"
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
