"""The parent's end of the pipes to `child.py`, in a sandbox or not."""

import json
import os
import pickle
import re
import signal
import subprocess
import sys
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import copy_context
from threading import Event, Thread
from typing import Any

from analysis.core.errors import InputError
from majtui.checker.child import Cause, Settings
from majtui.text import printable

LONGEST_REPLY = 2**16
_STACK_STARTS = (b"Current thread", b"Thread 0x", b"Stack (", b"Timeout (")
"""How `faulthandler` begins, when the child's alarm has rung."""


class Failure(Exception):
    """The program failed, and its process is of no more use."""

    def __init__(self, problem: str, line: int | None, cause: Cause) -> None:
        self.problem, self.line, self.cause = problem, line, cause


class NotStarted(InputError):
    """The process never reached the user's program, so this is no fault of the user's."""


class Process:
    """A child process that holds one program. It ends at `stop()`, or when this object does."""

    def __init__(self, started: "subprocess.Popen[bytes]") -> None:
        assert started.stdin is not None and started.stdout is not None
        self._process, self._requests, self._replies = started, started.stdin, started.stdout
        self._file = ""
        self.interruption: BaseException | None = None
        self.stop = weakref.finalize(self, _stop, started)

    @contextmanager
    def watching(self, check: Callable[[], object]) -> Iterator[None]:
        """Meanwhile, call `check` ten times a second, so that no wait need last for ever.

        If `check` raises an error, the process is killed, and `receive` raises that error.
        """
        finished = Event()

        def watch() -> None:
            try:
                while not finished.wait(0.1):
                    check()
            except BaseException as error:
                self.interruption = error
                _kill(self._process)

        watcher = Thread(target=copy_context().run, args=(watch,), daemon=True)
        watcher.start()
        try:
            yield
        finally:
            finished.set()
            watcher.join()

    def load(self, settings: Settings) -> None:
        """Have the child load its program. Raises a `Failure` if that goes wrong."""
        self._file = settings.file
        self.send(pickle.dumps(tuple(settings)))
        if (line := self._replies.readline(LONGEST_REPLY)) != b"started\n":
            cause = printable(line.decode(errors="replace").strip()) or "Python did not start"
            raise self.interruption or NotStarted(f"{cause.removesuffix('.')}.")
        if self.receive()[0] != b"loaded\n":
            raise Failure("It wrote to majtui's own pipe.", None, "unsupported")

    def send(self, request: bytes) -> None:
        try:
            self._requests.write(request)
            self._requests.flush()
        except OSError:  # The child has ended, and `receive` will find out why.
            return

    def receive(self) -> tuple[bytes, bytes]:
        """The first word of the next reply, and the rest. Raises a `Failure` if it failed."""
        line = self._replies.readline(LONGEST_REPLY)
        if self.interruption or not line:
            raise self._why_ended()
        if line.startswith(_STACK_STARTS):
            raise self._timeout()
        word, _, rest = line.partition(b" ")
        if word == b"failed":
            with suppress(ValueError, TypeError, RecursionError):  # A program can send anything.
                problem, number, cause = json.loads(rest)
                is_line = type(number) is int and number > 0
                raise Failure(str(problem), number if is_line else None, cause)
        return word, rest

    def unpickle(self) -> Any:
        """The object that follows a reply. Unpickling can run code, so trust the program first."""
        try:
            return pickle.load(self._replies)
        except (EOFError, pickle.UnpicklingError):
            raise self._why_ended() from None

    def _why_ended(self) -> BaseException:
        problem = "It ended the Python process before it returned."
        return self.interruption or Failure(problem, None, "exit")

    def _timeout(self) -> Failure:
        """Read the line from the child's stack. The signal that ended it says which limit rang."""
        stack = self._replies.read(LONGEST_REPLY).decode(errors="replace")
        name = os.path.basename(self._file).encode("ascii", "backslashreplace").decode()
        line = re.search(rf'File "(?:.*[/\\])?{re.escape(name)}", line ([0-9]{{1,9}})', stack)
        cause: Cause = "clock"
        if sys.platform != "win32":
            with suppress(subprocess.TimeoutExpired):
                # Bubblewrap gives a signal's number plus 128.
                if self._process.wait(5) in (-signal.SIGPROF, 128 + signal.SIGPROF):
                    cause = "processor"
        return Failure("", int(line[1]) if line else None, cause)


def _kill(process: "subprocess.Popen[bytes]") -> None:
    if sys.platform != "win32":
        with suppress(OSError):  # Only a marked program has a group of its own.
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()


def _stop(process: "subprocess.Popen[bytes]") -> None:
    with suppress(OSError), process:  # Leaving this closes the pipes, and waits for the end.
        _kill(process)
