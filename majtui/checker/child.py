"""The process in which a user's file runs. It takes pickled jobs, and sends back their results.

The watchdog is `faulthandler`, which can stop even a loop that swallows every exception.
"""

import faulthandler
import mmap
import os
import pickle
import random
import signal
import sys
from collections.abc import Sequence
from time import monotonic
from typing import Any, NamedTuple

from analysis.core.errors import InputError, Message, Remedy
from analysis.core.heavy import problem_for
from analysis.core.problem import MAJORITY, Problem
from analysis.core.program import Function
from majtui.checker.loading import Printed, load

LOADING_SECONDS = 10
MOST_NOTED = 255
SLACK = 0.02
"""Setting the watchdog takes longer than a short run does, so it is set this much too late."""


class Brief(NamedTuple):
    """A run may take `seconds`, and `for_each_ball` more. The file `note` outlives a crash."""

    name: str
    path: str
    source: str
    seconds: float
    for_each_ball: float
    note: str
    problem: Problem


class _Watched(Function):
    def __init__(self, brief: Brief) -> None:
        sys.stdout = sys.stderr = self._printed = Printed()
        super().__init__(_load(brief), brief.name, brief.path, brief.problem)
        with open(brief.note, "r+b") as file:
            self._note = mmap.mmap(file.fileno(), 0)
        self._brief, self._deadline = brief, 0.0

    def starting(self, balls: Sequence[Any]) -> None:
        self._printed.clear()
        try:
            noted = bytes([len(balls), *balls]) if len(balls) <= MOST_NOTED else b"\0"
        except (TypeError, ValueError):  # The adversary's balls have no colours.
            noted = b"\0"
        self._note[: len(noted)] = noted
        seconds = self._brief.seconds + len(balls) * self._brief.for_each_ball
        if monotonic() + seconds > self._deadline:
            self._deadline = monotonic() + seconds + SLACK
            faulthandler.dump_traceback_later(seconds + SLACK, exit=True, file=2)

    def rest(self) -> None:
        faulthandler.cancel_dump_traceback_later()
        self._deadline = 0

    def seed(self, seed: object) -> None:
        random.seed(str(seed))

    def printed(self) -> str:
        return self._printed.getvalue()


def _load(brief: Brief) -> Any:
    sys.path.append(os.path.dirname(brief.path))  # Last, so that a helper cannot hide a library.
    faulthandler.dump_traceback_later(max(brief.seconds, LOADING_SECONDS), exit=True, file=2)
    return load(brief.source, brief.name, brief.path, brief.problem, _advice(brief))


def _advice(brief: Brief) -> Message:
    other = MAJORITY if brief.problem.settings else problem_for(3)
    if f"def {other.function}(" not in brief.source:
        with_k = (" with ", Remedy("k")) if brief.problem.settings else ()
        return " ", Remedy("new", "FILE.py", "check"), *with_k, " shows one."
    if other.settings:
        return f" Its {other.signature} is for heavy hitters: add ", Remedy("k", "3"), "."
    return f" Its {other.signature} is for the majority: leave out ", Remedy("k"), "."


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    jobs, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for standard in (0, 1):  # The user's code must not reach the two pipes by accident.
        os.dup2(os.open(os.devnull, os.O_RDWR), standard)

    def send(kind: str, value: object) -> None:
        replies.write(pickle.dumps((kind, value)))
        replies.flush()

    try:
        function = _Watched(pickle.load(jobs))
    except InputError as error:
        send("error", error)
        return
    reply: tuple[str, object] = "result", None
    while True:
        function.rest()
        send(*reply)
        job, arguments = pickle.load(jobs)
        try:
            reply = "result", function.do(job, *arguments, progress=lambda x: send("progress", x))
        except InputError as error:
            reply = "error", error
