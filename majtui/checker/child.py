"""The process in which a user's program runs. `process.py` is the other end of its pipes.

It is sent `Settings`, and loads the program. Each later request is pickled, and of two kinds:

- Arguments, such as a seed and n. It calls the function, and asks the parent about each comparison.
  The answer to that is one byte.
- A job from `jobs.py`, which brings its own balls. Only a trusted program is sent one.

Each reply is a line that starts with a word. The sandbox runs this module, so it imports only the
standard library and `sandbox.OUR_MODULES`.
"""

import _thread
import builtins
import faulthandler
import json
import os
import pickle
import random
import re
import signal
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import islice
from operator import index
from types import CoroutineType, GeneratorType
from typing import Any, Literal, NamedTuple, NoReturn

from analysis.core.list_form import BrokenRule, LeftTheModel, UnusualAnswer, by_position
from analysis.core.tracebacks import current_line, describe, line_in, line_of
from majtui.checker.loading import NoFunction, Printed, SubmissionImporter, load, several

MEMORY, MOST_UNTOLD = 512 * 2**20, 100
LACKING = (ImportError, OSError, EOFError, MemoryError)
"""What a program raises when it lacks a package, a file, a keyboard or memory."""
FORBIDDEN = ("socket.", "subprocess.", "_thread.start", "os.fork", "os.system", "os.mkdir")
"""Python's audit events for what the sandbox refuses, other than opening a file."""

ON_PURPOSE = re.compile(r"([^#]*: *)?raise\b")
"""A line that raises an error may be the student's own way to say that there is no majority."""
Cause = Literal["mistake", "no function", "unsupported", "clock", "processor", "exit"]
"""Why a program failed. "clock" and "processor" are the two limits on its time."""


class Settings(NamedTuple):
    """The program to load, and the limits on it. A limit of 0 is no limit."""

    file: str
    sources: dict[str, str]  # For that file, and for any that it may import from memory.
    folders: tuple[str, ...]  # Its other imports may come from these.
    function: str
    seconds: float  # By the clock, for loading and for each call.
    processor_seconds: float = 0
    is_marked: bool = False
    total_seconds: int = 0  # Of processor time, for all the calls of a marked program.
    is_audited: bool = False  # Whether to stop it before it does what the sandbox would refuse.
    returns_many: bool = False  # Whether an answer is a collection of positions.
    chosen: str = ""  # The function that the user named, if any.


class Child:
    """This process's pipes, its alarm and the user's function."""

    def __init__(self) -> None:
        self._requests = os.fdopen(os.dup(0), "rb")
        self._replies, self.stderr = os.dup(1), os.dup(2)
        for standard in (0, 1, 2):  # The user's code must not reach the pipes by accident.
            os.dup2(os.open(os.devnull, os.O_RDWR), standard)
        self.settings = Settings(*self.receive())
        self.printed = Printed()
        self._untold: list[bytes] = []  # Comparisons that the parent has still to count.
        self.function: Callable[..., Any]
        self._by_position: Callable[..., Any] | None = None

    def receive(self) -> Any:
        return pickle.load(self._requests)

    def send(self, reply: bytes) -> None:
        while reply:
            reply = reply[os.write(self._replies, reply) :]

    def fail(self, problem: str, line: int | None, cause: Cause) -> NoReturn:
        """Tell the parent, and end at once, so that no `except` of the user's can hide it."""
        self._tell(b"knew")
        self.send(f"failed {json.dumps([problem[:400], line, cause])}\n".encode())
        os._exit(0)

    def set_alarm(self, seconds: float, processor_seconds: float = 0) -> None:
        """After either time, write the stack to the parent and end. 0 turns an alarm off.

        `faulthandler` does this, since it can stop even a loop that swallows every exception.
        """
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_REAL, seconds)
            signal.setitimer(signal.ITIMER_PROF, processor_seconds)
        elif seconds:
            faulthandler.dump_traceback_later(seconds, exit=True, file=self._replies)
        else:
            faulthandler.cancel_dump_traceback_later()

    def load(self) -> None:
        settings = self.settings
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        if sys.platform != "win32":
            for alarm in (signal.SIGALRM, signal.SIGPROF):
                signal.signal(alarm, signal.SIG_DFL)
                faulthandler.register(alarm, self._replies, chain=True)
        # These come last, so that a user's file cannot hide a library.
        sys.path += settings.folders
        sys.meta_path.append(SubmissionImporter(settings.sources))
        vars(builtins).update(exit=sys.exit, quit=sys.exit)  # The sandbox's Python lacks these.
        if settings.is_marked:
            self._restrict()
        else:
            sys.stdout = sys.stderr = self.printed
        self.send(b"started\n")
        self.set_alarm(settings.seconds, settings.processor_seconds)
        source = settings.sources[settings.file]
        try:
            self.function = load(source, settings.file, settings.function, settings.chosen)
        except NoFunction as error:
            self.fail(several(error.args) if error.args else "", None, "no function")
        self.set_alarm(0)
        self.send(b"loaded\n")

    def call(self, seed: int, colours: tuple[int, ...], n: int, *more: int) -> None:
        """Run the function once, on the parent's balls. Their `colours` are usually left out."""
        settings = self.settings
        self.set_alarm(settings.seconds, settings.processor_seconds)
        random.seed(seed)  # So that a second marking agrees with the first.
        self._by_position = self._by_position or by_position(
            self.function, len(more), settings.returns_many
        )
        answer = self._by_position(n, *more, self._same_by_asking(n, colours))
        is_collection = isinstance(answer, Iterable) and not isinstance(answer, str | bytes)
        if settings.returns_many and is_collection:
            answer = [_for_json(each) for each in islice(answer, n + 1)]
        elif isinstance(answer, GeneratorType | CoroutineType):
            problem = "has yield or async in it, so a call does not run it."
            self.fail(f"Its {settings.function} {problem}", None, "unsupported")
        else:
            answer = _for_json(answer)
        self.set_alarm(0)
        self._tell(b"knew")
        self.send(f"answer {json.dumps(answer)}\n".encode())

    def _same_by_asking(self, n: int, colours: tuple[int, ...]) -> Callable[[int, int], bool]:
        leader = [*(colours or range(n))]  # The same for two balls that are known to match.
        different: set[tuple[int, int]] = set()

        def same(i: int, j: int) -> bool:
            try:
                if not (0 <= index(i) < n and 0 <= index(j) < n):
                    raise TypeError
            except TypeError:
                problem = f"It called same({i!r}, {j!r}), but positions run from 0 to {n - 1}."
                self.fail(problem, current_line(self.settings.file), "mistake")
            self._untold.append(b"%d %d" % (i, j))
            a, b = leader[i], leader[j]
            if colours or a == b or (a, b) in different:  # It counts, but there is no need to wait.
                if len(self._untold) >= MOST_UNTOLD:
                    self._tell(b"knew")
                return bool(a == b)
            self._tell(b"same")
            if is_same := self._requests.read(1) == b"1":
                leader[i] = leader[j] = min(a, b)
            else:
                different.update([(a, b), (b, a)])
            return is_same

        return same

    def _tell(self, word: Literal[b"same", b"knew"]) -> None:
        """Send the line and the untold comparisons. After "same", the parent answers the last."""
        if self._untold:
            line = current_line(self.settings.file) or 0
            self.send(b"%s %d %s\n" % (word, line, b" ".join(self._untold)))
            self._untold.clear()

    def _restrict(self) -> None:
        """Give a marked program the same limits, and the same chance, as all the others."""
        random.seed(0)
        if sys.platform != "win32":
            import resource

            caps = {"CPU": self.settings.total_seconds, "AS": MEMORY, "NOFILE": 64}
            caps |= {"SIGPENDING": 64, "FSIZE": 0, "CORE": 0, "NPROC": 0, "MSGQUEUE": 0}
            for name, cap in caps.items():
                with suppress(AttributeError, ValueError):  # It is missing here, or already lower.
                    resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (cap, cap))
        if self.settings.is_audited:
            sys.addaudithook(self._audit)
            # Python 3.11 raises no event for a new thread.
            vars(_thread).update(start_new_thread=lambda *_: self._audit("_thread.start", ()))

    def _audit(self, event: str, details: tuple[Any, ...]) -> None:
        """Stop before the sandbox refuses, since an `except` could make that a wrong answer."""
        if event == "open" and not str(details[0]).endswith((".py", ".pyc", ".zip", os.devnull)):
            need = f"the file {os.path.basename(str(details[0]))}"
        elif event == "builtins.input" or event.startswith(FORBIDDEN):
            need = event.removeprefix("builtins.").lstrip("_")
        else:
            return
        problem = f"It uses {need}. A marked program has no files, input, threads or network."
        self.fail(problem, current_line(self.settings.file), "unsupported")


def _for_json(value: object) -> int | str | None:
    """A number or `None` is sent as it is. Anything else is sent as its text, to be quoted."""
    return value if value is None or isinstance(value, int) else f"{value!r:.40}"


def main() -> None:
    """Load the program, and then serve requests until the parent ends this process."""
    child = Child()
    try:
        child.load()
        while True:
            request = child.receive()
            if callable(request):
                request(child)
            else:
                child.call(*request)
    except BaseException as error:
        line = line_of(error, child.settings.file)
        is_unsupported = (
            isinstance(error, (*LACKING, LeftTheModel, UnusualAnswer, SystemExit))
            or (isinstance(error, TypeError) and not line)  # The function could not be called.
            or ON_PURPOSE.match(line_in(child.settings.sources[child.settings.file], line))
        )
        child.fail(
            str(error) if isinstance(error, BrokenRule) else describe(error),
            line,
            "unsupported" if is_unsupported else "mistake",
        )
