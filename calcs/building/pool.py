"""Sheets printed in a pool of processes.

Workers return bytes and only this process writes, so a worker that dies can leave no partial file.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from concurrent.futures.process import BrokenProcessPool

from calcs.building.one_sheet import Built, Printout, SheetTask, print_sheet, save
from calcs.building.workers import processes

Work = Callable[[SheetTask], Printout]


def build_in_pool(tasks: Sequence[SheetTask], jobs: int, work: Work = print_sheet) -> Iterator[Built]:
    """Each sheet is saved as soon as it is ready, and reported in the order given."""
    ready: dict[int, Built] = {}
    reported = 0
    for index, built in _as_finished(tasks, jobs, work):
        ready[index] = built
        while reported in ready:
            yield ready.pop(reported)
            reported += 1


def _as_finished(tasks: Sequence[SheetTask], jobs: int, work: Work) -> Iterator[tuple[int, Built]]:
    waiting = deque(range(len(tasks)))
    while waiting:
        unfinished: list[int] = []
        yield from _run(tasks, waiting, unfinished, jobs, work)
        # A dead worker takes the pool with it. Trying each unfinished sheet alone shows which one killed it.
        for index in unfinished:
            crashed: list[int] = []
            yield from _run(tasks, deque([index]), crashed, 1, work)
            if crashed:
                case = tasks[index].case
                message = f"{case.file} ({case.name}): the process building this sheet died; it may be out of memory"
                yield index, save(tasks[index], Printout(tasks[index].failed(message)))


def _run(
    tasks: Sequence[SheetTask], waiting: deque[int], lost: list[int], jobs: int, work: Work
) -> Iterator[tuple[int, Built]]:
    """Works through `waiting` until it is empty or the pool breaks; what was under way then goes into `lost`."""
    running: dict[Future[Printout], int] = {}
    broken = False
    with processes(jobs) as pool:
        try:
            while running or (waiting and not broken):
                try:
                    while waiting and not broken and len(running) <= jobs:
                        running[pool.submit(work, tasks[waiting[0]])] = waiting[0]
                        waiting.popleft()
                except BrokenProcessPool:
                    broken = True
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    index = running[future]
                    try:
                        built = save(tasks[index], future.result())
                    except BrokenProcessPool:
                        broken = True
                        lost.append(running.pop(future))
                    else:
                        yield running.pop(future), built
        finally:
            # After an interrupt: keep what is finished, and do not wait for the rest.
            for future, index in running.items():
                if future.done() and not future.exception():
                    save(tasks[index], future.result())
