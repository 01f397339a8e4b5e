"""Other processes that share the work. This module is light to import, since each of them starts with it."""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import signal
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from itertools import chain, islice
from typing import TypeVar

from calcs.process import tune_process

Item = TypeVar("Item")
Result = TypeVar("Result")
_MOST_JOBS = 8  # unless asked for: each process takes some 200 MB
_BATCH = 50
_BATCHES_WORTH_PROCESSES = 10
_WAITING_EACH = 4  # items handed out ahead, so that one slow item leaves no process idle


class WorkerDied(RuntimeError):
    def __init__(self) -> None:
        super().__init__("one of the processes that share the work died; it may be out of memory, so try --jobs 1")


def usual_jobs() -> int:
    """One a core."""
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, _MOST_JOBS)


@contextlib.contextmanager
def processes(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """They are ended on leaving, without waiting for their work, and their temporary files are removed."""
    others = set(multiprocessing.active_children())
    with tempfile.TemporaryDirectory(prefix="calcsheet-", ignore_cleanup_errors=True) as folder:
        pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _prepare_worker, (folder,))
        try:
            yield pool
        finally:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
            pool.shutdown(wait=True, cancel_futures=True)


def in_order(
    work: Callable[[Item], Result], items: Iterable[Item], jobs: int | None, fewest: int
) -> Generator[Result, None, None]:
    """`map`, in other processes if there are at least the `fewest` items that repay starting them.

    `jobs` None is one a core. Raises WorkerDied if one of them dies.
    """
    jobs = jobs or usual_jobs()
    items = iter(items)
    first = list(islice(items, fewest if jobs > 1 else 0))
    if len(first) < fewest:
        yield from map(work, chain(first, items))
        return
    running: deque[Future[Result]] = deque()
    try:
        with processes(jobs) as pool:
            for item in chain(first, items):
                running.append(pool.submit(work, item))
                if len(running) > _WAITING_EACH * jobs:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
    except BrokenProcessPool:
        raise WorkerDied from None


def in_batches(work: Callable[[Item], Result], items: Sequence[Item], jobs: int | None) -> Iterator[Result]:
    """As `in_order`, for work of a few milliseconds an item."""
    batches = (items[start : start + _BATCH] for start in range(0, len(items), _BATCH))
    with contextlib.closing(in_order(partial(_each, work), batches, jobs, _BATCHES_WORTH_PROCESSES)) as done:
        yield from chain.from_iterable(done)


def _each(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    return list(map(work, items))


def _prepare_worker(temporary_folder: str) -> None:
    tune_process()
    tempfile.tempdir = temporary_folder
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle

    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=leave_with_parent, daemon=True).start()
