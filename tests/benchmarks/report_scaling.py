"""Time and memory of `calcsheet report` from 10 to 100 sheets: `python tests/benchmarks/report_scaling.py [COUNT...]`.

Each sheet is the example of the restrained beam, under a load of its own. Needs Linux or macOS.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from pypdf import PdfReader

EXAMPLE = Path(__file__).parents[2] / "inputs/restrained-beam.csv"
MEMORY_LIMIT = 1500  # MB


def write_cases(folder, count):
    form = EXAMPLE.read_text("utf-8")
    for number in range(1, count + 1):
        case = form.replace("case,F1", f"case,F{number}").replace("point,0.5,", f"point,{0.5 - 0.2 * number / count},")
        assert case.count("\n") == form.count("\n") and "point,0.5," not in case
        (folder / f"{number:04}.csv").write_text(case, "utf-8")


def measure(count):
    """Pages, CPU seconds, seconds by the clock, peak memory in MB and the file's size in MB."""
    with tempfile.TemporaryDirectory() as name:
        folder, report = Path(name), Path(name, "report.pdf")
        write_cases(folder, count)
        start = time.perf_counter()
        command = subprocess.Popen(
            [sys.executable, "-m", "calcs", "report", folder, "-o", report], stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(command.pid, 0)
        elapsed = time.perf_counter() - start
        command.returncode = os.waitstatus_to_exitcode(status)
        if command.returncode:
            sys.exit(f"calcsheet report ended with status {command.returncode}")
        memory = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
        return (
            len(PdfReader(report).pages),
            usage.ru_utime + usage.ru_stime,
            elapsed,
            memory,
            report.stat().st_size / 1e6,
        )


def main(counts):
    print("| Sheets | Pages | CPU (s) | CPU a sheet (s) | Clock (s) | Peak memory (MB) | File (MB) |")
    print("|---|---|---|---|---|---|---|")
    for count in counts:
        pages, cpu, elapsed, memory, size = measure(count)
        print(
            f"| {count} | {pages} | {cpu:.0f} | {cpu / count:.2f} | {elapsed:.0f} | {memory:.0f} | {size:.1f} |",
            flush=True,
        )
        if memory > MEMORY_LIMIT:
            sys.exit(f"over the limit of {MEMORY_LIMIT} MB")


if __name__ == "__main__":
    main([int(count) for count in sys.argv[1:]] or [10, 100])
