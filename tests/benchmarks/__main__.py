"""`python -m tests.benchmarks [NAME...]` runs our side and the peer's, checks that they agree and prints the ratios."""

import sys

from calcs.process import tune_process

tune_process()  # before numpy loads; both sides then run on one thread

from tests.benchmarks import commands, frames, peers  # noqa: E402

print("| Work | Ours | Against | Theirs | Measured | Target |\n|---|---|---|---|---|---|")
# Commands go first: a child's peak memory starts from its parent's, which the peers inflate.
for benchmark in (*commands.BENCHMARKS, *peers.BENCHMARKS, *frames.BENCHMARKS):
    if len(sys.argv) == 1 or benchmark.__name__ in sys.argv:
        print(benchmark().row, flush=True)
