"""Callbacks by which slow work reports its progress. To cancel the work, raise from one."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")

Progress = Callable[[float], None]
"""Called now and then with the share of the work that is done, from 0 to 1."""


def silent(done: float) -> None:
    """A progress callback that does nothing."""


def part(progress: Progress, start: float, end: float) -> Progress:
    """The callback for a job that takes the whole work from the share `start` to `end`."""
    return lambda done: progress(start + done * (end - start))


def shared(jobs: Sequence[T], progress: Progress) -> Iterator[tuple[T, Progress]]:
    """Yield each job with its own callback, giving every job an equal share of the progress."""
    for done, job in enumerate(jobs):
        progress(done / len(jobs))
        yield job, part(progress, done / len(jobs), (done + 1) / len(jobs))
