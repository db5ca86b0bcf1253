"""A user's own file, for `check` and `-a FILE.py`. It is trusted, so whole jobs are sent to it."""

import os
import pickle
import re
import subprocess
import sys
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryFile
from threading import Lock
from typing import Any, TypeVar

from analysis.core.chosen_problem import problem_of
from analysis.core.errors import InputError, Message, Remedy
from analysis.core.problem import MAJORITY, Problem
from analysis.core.program import Fault, ProgramError
from analysis.core.progress import Progress, silent
from analysis.core.tracebacks import line_in
from majtui.checker.child import Settings
from majtui.checker.jobs import MOST_NOTED, Job
from majtui.checker.process import Failure, Process
from majtui.streams.decoding import read_text
from majtui.text import printable

T = TypeVar("T")

SECONDS, FOR_EACH_BALL = 10, 2e-5
"""How long a run may take, unless a limit is given."""
LOADING_SECONDS = 10
COMMAND = [sys.executable, "-P", "-B", "-c", "from majtui.checker.child import main; main()"]
_FROM_TESTS = ("EOFError", "AssertionError", "SystemExit")
_FOR_ANOTHER_PROBLEM: dict[Problem, Message] = {
    problem_of(None): ("the majority: leave out ", Remedy("k")),
    problem_of(3): ("heavy hitters: add ", Remedy("k", "3")),
}


def file_and_function(choice: Path) -> tuple[Path, str]:
    """The two parts of FILE.py:NAME. The name may be left out."""
    found = re.fullmatch(r"(?i)(.*\.py):([\w.]+)", str(choice))
    return (Path(found[1]), found[2]) if found else (choice, "")


class FileProgram:
    """A file as a `Program`. It is read once. If its process ends, the next job starts another."""

    def __init__(
        self, file: Path, timeout: float | None = None, problem: Problem = MAJORITY
    ) -> None:
        self.choice, (self.file, self.chosen) = str(file), file_and_function(file)
        self._source, self._name = read_text(self.file), printable(str(self.file))
        self._timeout, self._problem = timeout, problem
        self._process: Process | None = None
        self._lock = Lock()
        self._limit = 0  # The seconds that the latest run was given.
        # The child has this as its stderr, and notes in it the stream that it is on.
        self._note = TemporaryFile(buffering=0)  # noqa: SIM115
        weakref.finalize(self, self._note.close)

    def source(self) -> str:
        return self._source

    @property
    def has_changed(self) -> bool:
        with suppress(InputError):
            return read_text(self.file) != self._source
        return True

    def load(self, progress: Progress = silent) -> Process:
        """Start its process, if need be. Raises a `ProgramError` if the file gives no function."""
        if self._process is None:
            path = self.file.resolve()
            seconds = max(self._timeout or SECONDS, LOADING_SECONDS)
            sources, folders = {str(path): self._source}, (str(path.parent),)
            settings = Settings(
                str(path), sources, folders, self._problem.function, seconds, chosen=self.chosen
            )
            with self._waiting_for(process := self._start(), lambda: progress(0)):
                process.load(settings)
            self._process = process
        return self._process

    def do(self, job: Callable[..., T], *arguments: Any, progress: Progress = silent) -> T:
        """What `job(function, *arguments, progress)` returns in the file's process."""
        limits = (self._timeout, 0) if self._timeout else (SECONDS, FOR_EACH_BALL)
        request, done = Job(job, arguments, self._name, self._problem, *limits), 0.0
        with self._lock, self._waiting_for(process := self.load(progress), lambda: progress(done)):
            process.send(pickle.dumps(request))
            word, rest = process.receive()
            while word in (b"progress", b"limit"):
                if word == b"progress":
                    done = float(rest)
                else:
                    self._limit = int(rest)
                word, rest = process.receive()
            value = process.unpickle()
        if isinstance(value, ProgramError):
            raise self._error(value.fault)
        if isinstance(value, InputError):
            raise value
        result: T = value
        return result

    def _start(self) -> Process:
        self._note.seek(0)
        self._note.write(bytes(MOST_NOTED + 1))
        environment = os.environ | {"PYTHONHASHSEED": "0"}  # So a set has one order in every run.
        pipe = subprocess.PIPE
        return Process(
            subprocess.Popen(COMMAND, stdin=pipe, stdout=pipe, stderr=self._note, env=environment)
        )

    @contextmanager
    def _waiting_for(self, process: Process, report: Callable[[], object]) -> Iterator[None]:
        """Report progress meanwhile, which lets the user cancel. Any error ends the process."""
        try:
            report()
            with process.watching(report):
                yield
            if process.interruption:  # The job was cancelled just as it finished.
                raise process.interruption
        except BaseException as error:
            process.stop()
            fault = self._fault(error) if isinstance(error, Failure) else None
            self._process = None
            if fault:
                raise self._error(fault) from None
            raise

    def _error(self, fault: Fault) -> ProgramError:
        return ProgramError(self._name, fault, line_in(self._source, fault.line))

    def _fault(self, failure: Failure) -> Fault:
        self._note.seek(0)
        length, *balls = self._note.read(MOST_NOTED + 1)
        stream = tuple(balls[:length])
        if failure.cause == "no function" and failure.problem:
            return Fault((f"{failure.problem} Name one, as in {self._name}:NAME.",))
        if failure.cause == "no function" and self.chosen:
            return Fault((f"It has no function called {self.chosen}.",))
        if failure.cause == "no function":
            return Fault((f"It has no function {self._problem.signature}.", *self._advice()))
        if self._process is None and failure.problem.startswith(_FROM_TESTS):
            guard = 'Put tests and input() under if __name__ == "__main__":, and they will not run.'
            return Fault((f"{failure.problem}. {guard}",), (), failure.line)
        if failure.cause != "clock":
            return Fault((failure.problem,), stream, failure.line)
        when: Message = (f"after {self._limit} s",)
        if self._process is None:
            when = ("long after the file was opened",)
        elif self._timeout:
            when = (f"after {self._timeout:g} s (see ", Remedy("timeout"), ")")
        problem = ("It was still running ", *when, ": is this loop endless?")
        return Fault(problem, stream, failure.line, ran_out=True)

    def _advice(self) -> Message:
        """What to do about a file that lacks the function."""
        for other, advice in _FOR_ANOTHER_PROBLEM.items():
            if (
                other.function != self._problem.function
                and f"def {other.function}(" in self._source
            ):
                return f" Its {other.function} is for ", *advice, "."
        settings = [piece for name in self._problem.settings for piece in (" with ", Remedy(name))]
        return " ", Remedy("new", "FILE.py", "check"), *settings, " shows one."
