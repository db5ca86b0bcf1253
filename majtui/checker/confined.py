"""A student's program in a process of its own. The balls and the tally stay in this one."""

import json
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread
from time import monotonic
from typing import Any, NamedTuple, NoReturn

from analysis.core.errors import InputError
from analysis.core.program import (
    KEPT,
    MOST_COMPARISONS,
    Fault,
    Foul,
    Function,
    Play,
    ProgramError,
    Same,
    TooMuch,
)
from analysis.core.state import Verdict
from majtui.checker import sandbox
from majtui.text import printable

LONGEST_LINE = 4096
WAITING, IN_ALL = 5, 60
"""By the clock, a run and a whole program may take this many times a run's processor time."""
STARTING_SECONDS = 60


class Work(NamedTuple):
    """`sources` has the program's `file`, and any that it may import."""

    file: str
    sources: tuple[tuple[str, str], ...]
    folders: tuple[
        str, ...
    ] = ()  # In a rehearsal, the student's other files are imported from here.


class Conditions(NamedTuple):
    """How a program is run. `seconds` is the processor time for one stream."""

    seconds: float
    is_sandboxed: bool


class Confined(Function):
    """Its process starts when it is needed, and ends at the first fault."""

    def __init__(self, work: Work, conditions: Conditions) -> None:
        super().__init__(self._relay, work.file, file="")
        self._work, self._conditions = work, conditions
        self._cell: _Cell | None = None
        self._line: int | None = None
        self._patience = max(WAITING * conditions.seconds, 5)
        self.was_stopped = False  # Its last fault came of our limits, and does not show it wrong.
        self._last_moment = monotonic() + max(IN_ALL * conditions.seconds, STARTING_SECONDS)

    def stop(self) -> None:
        if self._cell:
            self._cell.close()
        self._cell = None

    def play(
        self, balls: Sequence[Any], kept: int = KEPT, most: int | None = None, locate: bool = False
    ) -> Play:
        self._line, self.was_stopped = None, False
        try:
            self._cell = self._cell or self._started()
            return super().play(balls, kept, most)
        except ProgramError as error:
            self.stop()
            raise ProgramError(self.name, error.fault._replace(line=self._line)) from None

    def _started(self) -> "_Cell":
        seconds, is_sandboxed = self._conditions
        self._cell = cell = _Cell(is_sandboxed)
        brief = {"file": self._work.file, "sources": dict(self._work.sources), "seconds": seconds}
        limits = {"in_all": int(IN_ALL * seconds) + 1, "patience": self._patience}
        more = {"comparisons": MOST_COMPARISONS, "folders": self._work.folders}
        more["is_audited"] = is_sandboxed or bool(self._work.folders)
        cell.say(json.dumps(brief | limits | more).encode() + b"\n")
        if (heard := cell.hear()) != b"ready\n":  # This is no fault of the student's.
            self.stop()
            cause = printable(heard.decode(errors="replace").strip()) or "Python did not start"
            raise sandbox.unavailable(cause) if is_sandboxed else InputError(f"{cause}.")
        try:
            self._converse(cell, _no_balls)
        except Foul as foul:
            self.was_stopped = True
            raise ProgramError(self.name, Fault((str(foul),))) from None
        return cell

    def _relay(self, n: int, same: Same) -> Verdict:
        assert self._cell is not None
        self._cell.say(b"%d\n" % n)
        return self._converse(self._cell, same)

    def _converse(self, cell: "_Cell", same: Same) -> Verdict:
        # The program's own alarm comes first, since that can name the line.
        cell.deadline = min(monotonic() + self._patience + 1, self._last_moment)
        try:
            while (line := cell.hear()).startswith((b"same ", b"knew ")):
                kind, left, right = line.split()
                answer = same(int(left), int(right))
                if kind == b"same":
                    cell.say(b"1\n" if answer else b"0\n")
            kind, _, rest = line.partition(b" ")
            if kind == b"answer":
                return None if rest == b"null\n" else int(rest)
            if kind == b"fault":
                problem, number, outcome = json.loads(rest)
                self._line = number if type(number) is int and number > 0 else None
                self.was_stopped = outcome == "stopped"
                raise (TooMuch if outcome == "endless" else Foul)(str(problem))
        except (ValueError, TypeError, RecursionError):
            line = b"?"
        self.was_stopped = True
        if cell.is_overdue and cell.deadline == self._last_moment:
            raise TooMuch("It used up the time for all of its tests.")
        if cell.is_overdue:
            raise TooMuch(f"It was still running after {self._patience:g} s: is this loop endless?")
        raise Foul("It wrote to the marker." if line else "It ended Python before it returned.")


def _no_balls(i: int, j: int) -> NoReturn:
    raise ValueError


class _Cell:
    """A process, which is killed if it is still there at the `deadline`."""

    def __init__(self, is_sandboxed: bool) -> None:
        script = Path(__file__).with_name("inmate.py").read_text(encoding="utf-8")
        self._process = process = sandbox.start(script, is_sandboxed)
        assert process.stdin is not None and process.stdout is not None
        self._in, self._out = process.stdin, process.stdout
        self.deadline, self.is_overdue = monotonic() + STARTING_SECONDS, False
        self._closed = Event()
        self._watchdog = Thread(target=self._watch, daemon=True)
        self._watchdog.start()

    def say(self, line: bytes) -> None:
        try:
            self._in.write(line)
            self._in.flush()
        except OSError:  # It has ended, and `hear` will find out why.
            return

    def hear(self) -> bytes:
        return b"" if self.is_overdue else self._out.readline(LONGEST_LINE)

    def _watch(self) -> None:
        while not self._closed.wait(0.2) and not self.is_overdue:
            self.is_overdue = monotonic() > self.deadline
        with suppress(OSError):
            if sys.platform != "win32":
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()

    def close(self) -> None:
        self._closed.set()
        self._watchdog.join()
        self._process.wait()
        for pipe in (self._in, self._out):
            with suppress(OSError):
                pipe.close()
