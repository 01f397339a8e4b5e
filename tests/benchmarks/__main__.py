"""`python -m tests.benchmarks [NAME...]` runs our side and the peer's, checks that they agree and prints the ratios."""

import sys

from calcs.process import tune_process

tune_process()  # before numpy loads; both sides then run on one thread

from tests.benchmarks import commands, frames, peers, reports, timing  # noqa: E402

print(timing.HEADER)
results = []
for benchmark in (*reports.BENCHMARKS, *commands.BENCHMARKS, *peers.BENCHMARKS, *frames.BENCHMARKS):
    if len(sys.argv) == 1 or benchmark.__name__ in sys.argv:
        results.append(benchmark())
        print(results[-1].row, flush=True)
for result in results:
    if result.falls_short:
        print(f"Slower than it should be: {result.work}", file=sys.stderr)
