"""Share tasks among threads. Compiled kernels release the GIL, so each thread fills a core."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from threading import Lock
from typing import TypeVar

from analysis.core.errors import whole_number
from analysis.core.progress import Progress

T = TypeVar("T")
Outcome = TypeVar("Outcome")


def cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def thread_count(jobs: int | None) -> int:
    """The number of threads to use: `jobs`, up to 256, or else one for each core."""
    return cores() if jobs is None else min(whole_number("jobs", jobs, least=1), 256)


def spread(
    worker: Callable[[Iterator[T]], Outcome],
    tasks: Iterable[T],
    count: int,
    jobs: int,
    progress: Progress,
) -> list[Outcome]:
    """Run `worker` in up to `jobs` threads, and return each thread's outcome.

    The workers take the `count` tasks in order, as they come free.
    """
    queue, lock, taken, stopped = iter(tasks), Lock(), 0, False

    def share() -> Iterator[T]:
        nonlocal taken
        while not stopped:
            with lock:
                if taken == count:
                    return
                taken, task = taken + 1, next(queue)
            yield task

    progress(0)
    if count == 1:
        return [worker(share())]
    with ThreadPoolExecutor(jobs) as pool:
        try:
            futures = [pool.submit(worker, share()) for _ in range(min(jobs, count))]
            while (state := wait(futures, 0.1, FIRST_EXCEPTION)).not_done:
                for future in state.done:
                    future.result()
                progress(max(0, taken - jobs) / count)
        finally:
            stopped = True
    return [future.result() for future in futures]
