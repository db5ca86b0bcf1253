"""Runs a student's program. Its text is handed to a bare Python, so it imports nothing of ours.

It has no balls and no tally: each `same` is a line to the marker, who answers it. A program that
takes this process over gains nothing, since the marker believes none of it.
"""

import _thread
import builtins
import json
import os
import random
import signal
import sys
import traceback
from importlib.machinery import ModuleSpec
from operator import index
from types import CoroutineType, FrameType, GeneratorType, ModuleType
from typing import Any, NoReturn

MEMORY = 512 * 2**20
LACKING = (ImportError, OSError, EOFError, MemoryError)
"""What a program raises when it lacks a package, a file, a keyboard or memory."""
OUT_OF_BOUNDS = ("socket.", "subprocess.", "_thread.start", "os.fork", "os.system", "os.mkdir")
"""Python's audit events for what the sandbox refuses, other than opening a file."""


class Modules:
    """The student's files can import each other, though none is on a disk."""

    def __init__(self, sources: dict[str, str]) -> None:
        self.sources = sources

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        loader: Any = self
        path = name.replace(".", "/")
        if f"{path}.py" in self.sources:
            return ModuleSpec(name, loader, origin=f"{path}.py")
        if any(file.startswith(f"{path}/") for file in self.sources):
            return ModuleSpec(name, loader, origin=f"{path}/__init__.py", is_package=True)
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType, file: str = "") -> None:
        module.__file__ = file = file or str(module.__spec__ and module.__spec__.origin)
        exec(compile(self.sources.get(file, ""), file, "exec"), vars(module))


def restrict(seconds: int) -> None:
    if sys.platform != "win32":
        import resource

        caps = {"CPU": seconds, "FSIZE": 0, "CORE": 0, "NPROC": 0, "NOFILE": 64, "MSGQUEUE": 0}
        for name, cap in (caps | {"AS": MEMORY, "SIGPENDING": 64}).items():
            try:
                resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (cap, cap))
            except (AttributeError, ValueError):  # This system lacks it, or has it lower already.
                continue


def main() -> None:
    hearing, speaking = os.fdopen(os.dup(0), "rb"), os.dup(1)
    brief = json.loads(hearing.readline())
    file, seconds, patience, n, made = brief["file"], brief["seconds"], brief["patience"], 0, 0
    leader: list[int] = []  # For each ball, the first that is known to be like it.
    unlike: set[tuple[int, int]] = set()
    restrict(brief["in_all"])
    os.write(speaking, b"ready\n")
    for standard in (0, 1, 2):  # Whatever it prints goes nowhere.
        os.dup2(os.open(os.devnull, os.O_RDWR), standard)

    def fail(problem: str, lines: list[int], kind: str = "wrong") -> NoReturn:
        """A run is `wrong`, or `endless`; or else it was `stopped`, and so cannot be judged."""
        fault = [problem[:300], lines[-1] if lines else None, kind]
        os.write(speaking, f"fault {json.dumps(fault)}\n".encode())
        os._exit(0)

    def lines_of(frames: Any) -> list[int]:
        return [line for frame, line in frames if frame.f_code.co_filename == file]

    def stop(signal_number: int, frame: FrameType | None) -> None:
        is_waiting = signal_number == signal.SIGALRM
        problem = f"It was still running after {patience if is_waiting else seconds:g} s"
        lines = lines_of(traceback.walk_stack(frame))[:1]
        fail(f"{problem}: is this loop endless?", lines, "stopped" if is_waiting else "endless")

    def audit(event: str, details: tuple[Any, ...]) -> None:
        """Stop before the sandbox refuses, since an `except` could make that a wrong answer."""
        if event == "open" and not str(details[0]).endswith((".py", ".pyc", ".zip", os.devnull)):
            need = f"the file {os.path.basename(str(details[0]))}"
        elif event == "builtins.input" or event.startswith(OUT_OF_BOUNDS):
            need = event.removeprefix("builtins.").lstrip("_")
        else:
            return
        problem = f"It uses {need}. A marked program has no files, input, threads or network."
        fail(problem, lines_of(traceback.walk_stack(sys._getframe()))[:1], "stopped")

    def set_clocks(is_running: bool) -> None:
        """The limit is on processor time, so that a busy machine costs no marks."""
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_PROF, seconds * is_running)
            signal.setitimer(signal.ITIMER_REAL, patience * is_running)

    def same(i: int, j: int) -> bool:
        nonlocal made
        if (made := made + 1) > max(brief["comparisons"], 4 * n * n):
            problem = f"It made over {made - 1:,} comparisons: is this loop endless?"
            fail(problem, lines_of(traceback.walk_stack(sys._getframe()))[:1], "endless")
        try:
            if not (0 <= index(i) < n and 0 <= index(j) < n):
                raise TypeError
        except TypeError:
            problem = f"It called same({i!r}, {j!r}), but positions run from 0 to {n - 1}."
            fail(problem, lines_of(traceback.walk_stack(sys._getframe()))[:1])
        a, b = leader[i], leader[j]
        if a == b or (a, b) in unlike:  # It is counted all the same, but there is no need to wait.
            os.write(speaking, b"knew %d %d\n" % (i, j))
            return a == b
        os.write(speaking, b"same %d %d\n" % (i, j))
        if is_same := hearing.readline() == b"1\n":
            leader[i] = leader[j] = min(a, b)
        else:
            unlike.update([(a, b), (b, a)])
        return is_same

    if sys.platform != "win32":
        signal.signal(signal.SIGPROF, stop)
        signal.signal(signal.SIGALRM, stop)
    sys.path += brief["folders"]
    if brief["is_audited"]:
        sys.addaudithook(audit)
        # Python 3.11 raises no event for a new thread.
        vars(_thread).update(start_new_thread=lambda *_: audit("_thread.start", ()))
    try:
        set_clocks(True)
        vars(builtins).update(exit=sys.exit, quit=sys.exit)  # A bare Python lacks these.
        modules: Any = Modules(brief["sources"])
        sys.meta_path.append(modules)
        student = sys.modules["student"] = ModuleType("student")
        random.seed(0)
        modules.exec_module(student, file)
        if not callable(majority := getattr(student, "majority", None)):
            fail("It has no function majority(n, same).", [], "stopped")
        set_clocks(False)
        os.write(speaking, b"answer null\n")
        while line := hearing.readline():
            n = int(line)
            leader, unlike, made = list(range(n)), set(), 0
            set_clocks(True)
            random.seed(0)  # So that a second marking agrees with the first.
            answer = majority(n, same)
            set_clocks(False)
            if isinstance(answer, GeneratorType | CoroutineType):
                fail(
                    "Its majority has yield or async in it, so a call does not run it.",
                    [],
                    "stopped",
                )
            if answer is not None and (type(answer) is bool or not isinstance(answer, int)):
                wanted = f"a position from 0 to {n - 1}, or None"
                fail(f"It returned {answer!r:.40}, but an answer is {wanted}.", [])
            os.write(speaking, b"answer null\n" if answer is None else b"answer %d\n" % answer)
    except BaseException as error:
        lines = lines_of(traceback.walk_tb(error.__traceback__))
        detail = str(error)
        if isinstance(error, SyntaxError):
            lines, detail = [error.lineno or 1] if error.filename == file else lines, error.msg
        problem = f"{type(error).__name__}: {detail}".removesuffix(": ")
        # A TypeError from no line of the student's means that the function could not be called.
        is_uncalled = isinstance(error, TypeError) and not lines
        fail(problem, lines, "stopped" if is_uncalled or isinstance(error, LACKING) else "wrong")


if __name__ == "__main__":
    main()
