"""Settings for a process that is ours alone: the command, or a worker. The Python API leaves its host as it is."""

import gc
import os


def tune_process() -> None:
    # The matrices are small: threads only slow them, and would fight with --jobs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and page layout make objects by the million, and the default threshold scans them over and over.
    gc.set_threshold(100_000, 5, 5)
