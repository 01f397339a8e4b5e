"""Whole processes, from a cold start."""

import json
import tempfile
from pathlib import Path
from statistics import median

from tests.benchmarks.peers import assert_agree
from tests.benchmarks.timing import RELEASE, Result, run_command, run_release
from tests.support.cases import ROOT, beam_table


def beams(folder, count):
    path = Path(folder, f"beams{count}.csv")
    path.write_text(beam_table(*({"load": f"{20 + number / 100} kgf"} for number in range(count))))
    return path


def one_sheet():
    with tempfile.TemporaryDirectory() as folder:
        arguments = ("build", ROOT / "inputs/restrained-beam.csv", "-o", folder)
        ours, theirs = zip(*((run_command(*arguments), run_release(*arguments)) for _ in range(5)), strict=True)
    times = (median(run.seconds for run in runs) for runs in (ours, theirs))
    memory = f"; {max(run.megabytes for run in ours):.0f} MB"
    return Result("One PDF sheet, from a cold start", RELEASE, *times, 1.5, memory)


def forty_sheets():
    with tempfile.TemporaryDirectory() as folder:
        source, times, sheets = beams(folder, 40), [], []
        for jobs in (2, 1):
            out = Path(folder, str(jobs))
            times.append(run_command("build", source, "-o", out, "--jobs", jobs)[0])
            sheets.append({path.name: path.read_bytes() for path in out.iterdir()})
    assert sheets[0] == sheets[1]
    return Result("40 sheets with `--jobs 2`", "`--jobs 1`", *times, 1.7)


def ten_thousand_rows():
    runs, answers = [], []
    with tempfile.TemporaryDirectory() as folder:
        for run in (run_command, run_release):
            with Path(folder, "results.json").open("w+") as output:
                runs.append(run("solve", beams(folder, 10_000), "--json", output=output))
                output.seek(0)
                answers.append([case["results"]["axial_tension"]["value"] for case in json.load(output)["cases"]])
    remark = f"; {runs[0].megabytes:.0f} MB{assert_agree(*answers, 1e-12)}"
    return Result("`solve --json` on 10,000 restrained beams", RELEASE, runs[0].seconds, runs[1].seconds, 3, remark)


def schedule_of_a_method():
    with tempfile.TemporaryDirectory() as folder:
        rows = (f"C{n},column,{2 + n / 500},{200 + n % 300},{'AB'[n % 2]}\n" for n in range(1000))
        schedule = Path(folder, "columns.csv")
        schedule.write_text(
            Path(__file__).with_name("column.csv").read_text() + "\ncase,analysis,l [m],N [kN],grade\n" + "".join(rows)
        )
        sources = (schedule, beams(folder, 1000))
        runs = [[run_command("solve", source, "--json")[0] for source in sources] for _ in range(3)]
    times = map(median, zip(*runs, strict=True))
    return Result("`solve` on 1,000 rows of a 30-step method", "1,000 beams", *times, 1 / 2)


def sizing():
    """No size passes, so all 289 are tried."""
    actions = "A992,lrfd,-100 kip,100000 kip*ft,40 kip,10 ft,10 ft,10 ft"
    with tempfile.TemporaryDirectory() as folder:
        commands = []
        for section, command in (("lightest W", ("solve",)), ("W14x90", ("build", "-o", folder))):
            path = Path(folder, f"{command[0]}.csv")
            header = "analysis,section,material,design,N,M_major,V,L_major,L_minor,L_b"
            path.write_text(f"{header}\nsteel-member-aisc,{section},{actions}\n")
            commands.append((*command, path))
        runs = [[run_command(*command, status=1)[0] for command in commands] for _ in range(3)]
    times = map(median, zip(*runs, strict=True))
    return Result("`solve` with `lightest W`, trying all 289 sizes", "`build` of one such sheet", *times, 1)


BENCHMARKS = (one_sheet, forty_sheets, ten_thousand_rows, schedule_of_a_method, sizing)
