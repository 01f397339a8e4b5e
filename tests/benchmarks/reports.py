"""Reports and watching. Each sheet is the example of the restrained beam, of six pages, under a load of its own."""

import contextlib
import signal
import subprocess
import tempfile
import time
from functools import cache
from pathlib import Path
from statistics import median

from pypdf import PdfReader

from tests.benchmarks.timing import COMMAND, RELEASE, Result, run_command, run_release
from tests.support.cases import ROOT


def write_case(folder, number, load):
    form = (ROOT / "inputs/restrained-beam.csv").read_text("utf-8")
    assert "case,F1" in form and "point,0.5," in form
    path = Path(folder, f"{number:04}.csv")
    path.write_text(form.replace("case,F1", f"case,F{number}").replace("point,0.5,", f"point,{load:.5f},"), "utf-8")
    return path


def write_cases(folder, count):
    for number in range(1, count + 1):
        write_case(folder, number, 0.5 - 0.2 * number / count)


@cache
def _forty_sheets():
    """Seconds from nothing, after one change, and for the release; and the pages of ours and the release's."""
    with tempfile.TemporaryDirectory() as folder:
        write_cases(folder, 40)
        ours, theirs = Path(folder, "ours.pdf"), Path(folder, "theirs.pdf")
        release = run_release("report", folder, "-o", theirs).seconds
        first = run_command("report", folder, "-o", ours, cache=Path(folder, ".cache")).seconds
        again = []
        for load in (0.41, 0.42, 0.43):
            write_case(folder, 20, load + 0.001)
            again.append(run_command("report", folder, "-o", ours, cache=Path(folder, ".cache")).seconds)
        return first, median(again), release, [len(PdfReader(path).pages) for path in (ours, theirs)]


def report_from_nothing():
    ours, _, release, pages = _forty_sheets()
    return Result(
        "A report of 40 sheets, from nothing", RELEASE, ours, release, 4, "; {} pages against {}".format(*pages)
    )


def report_after_a_change():
    first, again, _, _ = _forty_sheets()
    return Result("That report after one case has changed", "From nothing", again, first, 5)


def long_report():
    with tempfile.TemporaryDirectory() as folder:
        write_cases(folder, 400)
        report = Path(folder, "report.pdf")
        run = run_command("report", folder, "-o", report)
        size = f"{len(PdfReader(report).pages):,} pages in a file of {report.stat().st_size / 1e6:.0f} MB"
    return Result(
        "A report of 400 sheets, from nothing", "", run.seconds, None, None, f"{run.megabytes:.0f} MB of memory; {size}"
    )


def save_to_page():
    """Until the script that the open page asks for, ten times a second, names the new page."""
    with tempfile.TemporaryDirectory() as folder:
        source = write_case(folder, 1, 0.5)
        script = Path(folder, "out/.0001-F1.js")
        command = [*COMMAND, "build", source, "-o", script.parent, "--html", "--watch"]
        times = []
        with subprocess.Popen(command, stdout=subprocess.PIPE) as watcher, contextlib.ExitStack() as ending:
            ending.callback(watcher.send_signal, signal.SIGINT)
            next(line for line in watcher.stdout if line.startswith(b"Watching"))
            for number in range(1, 8):
                time.sleep(0.5)
                before = script.read_bytes()
                start = time.perf_counter()
                write_case(folder, 1, 0.5 - number / 100)
                while script.read_bytes() == before:
                    assert time.perf_counter() < start + 60, "the page was not built again"
                    time.sleep(0.005)
                times.append(time.perf_counter() - start)
    return Result("From a save to the new page, under `build --watch --html`", "", median(times), None, None)


BENCHMARKS = (report_from_nothing, report_after_a_change, long_report, save_to_page)
