"""Do a whole job beside a trusted program, in its process, so that many runs cost one message."""

import mmap
import pickle
import random
from collections.abc import Callable, Sequence
from time import monotonic
from typing import Any, NamedTuple

from analysis.core.errors import InputError
from analysis.core.problem import Problem
from analysis.core.program import Function
from majtui.checker.child import Child

MOST_NOTED = 255
"""A stream of up to this many balls is noted before each run, in a file that outlives a crash."""
SLACK = 0.02
"""Setting the alarm takes longer than a short run does, so it is set this much too late."""


class Job(NamedTuple):
    """A request for `work(function, *arguments, progress)`, and the time that each run may take."""

    work: Callable[..., Any]
    arguments: tuple[Any, ...]
    name: str
    problem: Problem
    seconds: float
    seconds_for_each_ball: float

    def __call__(self, child: Child) -> None:
        def progress(fraction: float) -> None:
            child.send(b"progress %f\n" % fraction)

        try:
            value = self.work(_Timed(child, self), *self.arguments, progress)
        except InputError as error:
            value = error
        child.set_alarm(0)
        child.send(b"done\n" + pickle.dumps(value))


class _Timed(Function):
    """The user's function, with an alarm for each run, and a record of what it prints."""

    def __init__(self, child: Child, job: Job) -> None:
        super().__init__(child.function, job.name, child.settings.file, job.problem)
        self._child, self._job, self._deadline = child, job, 0.0
        self._note = mmap.mmap(child.stderr, MOST_NOTED + 1)

    def starting(self, balls: Sequence[Any]) -> None:
        self._child.printed.clear()
        try:
            noted = bytes([len(balls), *balls]) if len(balls) <= MOST_NOTED else b"\0"
        except (TypeError, ValueError):  # The adversary's balls have no colours.
            noted = b"\0"
        self._note[: len(noted)] = noted
        seconds = self._job.seconds + len(balls) * self._job.seconds_for_each_ball
        if monotonic() + seconds > self._deadline:
            self._child.send(b"limit %d\n" % seconds)
            self._deadline = monotonic() + seconds + SLACK
            self._child.set_alarm(seconds + SLACK)

    def source(self) -> str:
        return self._child.settings.sources[self._child.settings.file]

    def seed(self, seed: object) -> None:
        random.seed(str(seed))

    def printed(self) -> str:
        return self._child.printed.getvalue()
