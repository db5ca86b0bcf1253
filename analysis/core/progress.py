"""How slow work reports on itself. To cancel the work, raise from the callback."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")

Progress = Callable[[float], None]
"""Called now and then with the share of the work that is done, from 0 to 1."""


def silent(done: float) -> None:
    """Progress that nobody watches."""


def part(progress: Progress, start: float, end: float) -> Progress:
    """The progress of a job that fills the whole from `start` to `end`."""
    return lambda done: progress(start + done * (end - start))


def shared(jobs: Sequence[T], progress: Progress) -> Iterator[tuple[T, Progress]]:
    """Each job, with an equal share of the progress."""
    for done, job in enumerate(jobs):
        progress(done / len(jobs))
        yield job, part(progress, done / len(jobs), (done + 1) / len(jobs))
