"""Runs a student's program. Its text is handed to a bare Python, so it imports nothing of ours.

It has no balls and no tally: each `same` is a line to the marker, who answers it. A program that
takes this process over gains nothing, since the marker believes none of it.
"""

import builtins
import json
import os
import random
import signal
import sys
import traceback
from importlib.machinery import ModuleSpec
from operator import index
from types import FrameType, ModuleType
from typing import Any, NoReturn

MEMORY = 512 * 2**20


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
    file, seconds, n = brief["file"], brief["seconds"], 0
    leader: list[int] = []  # For each ball, the first that is known to be like it.
    unlike: set[tuple[int, int]] = set()
    restrict(brief["in_all"])
    os.write(speaking, b"ready\n")
    for standard in (0, 1, 2):  # Whatever it prints goes nowhere.
        os.dup2(os.open(os.devnull, os.O_RDWR), standard)

    def fail(problem: str, lines: list[int], is_dear: bool = False) -> NoReturn:
        fault = [problem[:300], lines[-1] if lines else None, is_dear]
        os.write(speaking, f"fault {json.dumps(fault)}\n".encode())
        os._exit(0)

    def lines_of(frames: Any) -> list[int]:
        return [line for frame, line in frames if frame.f_code.co_filename == file]

    def stop(signal_number: int, frame: FrameType | None) -> None:
        problem = f"It was still running after {seconds:g} s: is this loop endless?"
        fail(problem, lines_of(traceback.walk_stack(frame))[:1], is_dear=True)

    def start_clock() -> None:
        """Processor time, so that a busy machine costs no marks."""
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_PROF, seconds)

    def same(i: int, j: int) -> bool:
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
    try:
        start_clock()
        vars(builtins).update(exit=sys.exit, quit=sys.exit)  # A bare Python lacks these.
        modules: Any = Modules(brief["sources"])
        sys.meta_path.append(modules)
        student = sys.modules["student"] = ModuleType("student")
        random.seed(0)
        modules.exec_module(student, file)
        if not callable(majority := getattr(student, "majority", None)):
            fail("It has no function majority(n, same).", [])
        os.write(speaking, b"answer null\n")
        while line := hearing.readline():
            n = int(line)
            leader, unlike = list(range(n)), set()
            start_clock()
            random.seed(0)  # So that a second marking agrees with the first.
            answer = majority(n, same)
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
        fail(problem, lines, isinstance(error, MemoryError))


if __name__ == "__main__":
    main()
