"""The process and its machine: settings for the one, and words for the failures of the other."""

import atexit
import errno
import gc
import os

_NO_ROOM = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)


def tune_process() -> None:
    """For a process that is ours alone: the command, or a worker. The Python API leaves its host as it is."""
    # The matrices are small: threads only slow them, and would fight with --jobs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and page layout make objects by the million, and the default threshold scans them over and over.
    gc.set_threshold(400_000, 1, 5)
    atexit.register(gc.freeze)  # or Python would spend half a second on them as it ends


def machine_failure(error: BaseException) -> str | None:
    """The cause and the cure, if it is the machine that failed and not the input or the program."""
    if isinstance(error, MemoryError):
        return "the machine is out of memory; close other programs, or work on fewer cases at once"
    if isinstance(error, ImportError):
        return f"a library could not be loaded ({error}); free some memory, or install calcsheet again"
    if str(error).startswith("IO_E"):  # lxml, which writes workbooks, has only the error's name, such as IO_ENOSPC
        number = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
        error = OSError(number, os.strerror(number))
    if not isinstance(error, OSError):
        return None
    cause = ": ".join(str(part) for part in (error.filename, error.strerror or error) if part)
    if error.errno in _NO_ROOM:
        return f"there is no room to write ({cause}); make room for the output and in the temporary folder (TMPDIR)"
    return f"the system refused an operation ({cause}); check the machine's permissions and limits, and try again"
