"""Runs a student's file on every pattern, and reports to its parent in lines of JSON.

The watchdog is `faulthandler`, which can stop even a loop that swallows every exception.
"""

import faulthandler
import io
import json
import os
import sys
import traceback
import types
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from numbers import Integral
from pathlib import Path
from typing import Any

from analysis.core.colours import Pattern, patterns
from analysis.game.knowledge import is_right
from majtui.streams.decoding import read_text
from majtui.text import shorten

MOST_COMPARISONS = 100_000
SHOWN = 60
LOADING_SECONDS = 10


class Foul(BaseException):
    """A misuse of `same`. It is no `Exception`, so that `except Exception` cannot hide it."""


class Printed(io.StringIO):
    """Keeps the start of what the student prints."""

    def write(self, text: str) -> int:
        super().write(text[: max(0, 2000 - self.tell())])
        return len(text)


def describe(error: BaseException, path: str) -> dict[str, Any]:
    """What went wrong, and the innermost line of the student's own at which it did."""
    if isinstance(error, SyntaxError) and error.filename == path:
        return {"problem": f"{type(error).__name__}: {error.msg}", "line": error.lineno}
    lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == path]
    problem = str(error) if isinstance(error, Foul) else f"{type(error).__name__}: {error}"
    return {"problem": shorten(problem, 300), "line": lines[-1] if lines else None}


def run_once(majority: Callable[..., Any], balls: Pattern, path: str) -> dict[str, Any]:
    """The cost of one run; or, if it went wrong, all that is known about it."""
    made: list[tuple[int, int, bool]] = []

    def same(i: Any, j: Any) -> bool:
        if not all(isinstance(k, Integral) and 0 <= int(k) < len(balls) for k in (i, j)):
            raise Foul(
                f"It called same({i!r}, {j!r}), but positions run from 0 to {len(balls) - 1}."
            )
        if len(made) == MOST_COMPARISONS:
            raise Foul(f"It made over {MOST_COMPARISONS:,} comparisons: is this loop endless?")
        made.append((int(i), int(j), balls[i] == balls[j]))
        return made[-1][2]

    printed, fault = Printed(), None
    with redirect_stdout(printed), redirect_stderr(printed):
        try:
            fault = judge(majority(len(balls), same), balls)
        except BaseException as error:  # Even sys.exit() is the student's fault to hear about.
            fault = describe(error, path)
        evidence = {"comparisons": made[:SHOWN], "cost": len(made), "printed": printed.getvalue()}
        if fault is None:
            return {"cost": len(made)}
        if "line" not in fault:
            fault["line"] = returning_line(lambda: majority(len(balls), same), path)
    return fault | evidence


def judge(answer: Any, balls: Pattern) -> dict[str, Any] | None:
    is_position = isinstance(answer, Integral) and not isinstance(answer, bool)
    if answer is not None and not (is_position and 0 <= answer < len(balls)):
        return {
            "problem": f"It returned {shorten(repr(answer))}, but an answer is a position from "
            f"0 to {len(balls) - 1}, or None."
        }
    if is_right(answer, balls):
        return None
    return {"problem": None, "answer": None if answer is None else int(answer)}


def returning_line(run: Callable[[], Any], path: str) -> int | None:
    """Run it again, and watch for the line at which the student's function returns."""
    line = None

    def watch(frame: types.FrameType, event: str, argument: Any) -> None:
        nonlocal line
        if event == "return" and frame.f_code.co_filename == path:
            line = frame.f_lineno

    sys.setprofile(watch)
    try:
        run()
    except BaseException:
        return None
    finally:
        sys.setprofile(None)
    return line


def load(path: str) -> Callable[..., Any]:
    module = sys.modules["student"] = types.ModuleType("student")
    module.__file__ = path
    sys.path.append(os.path.dirname(path))  # Last, so that their helpers cannot hide a library.
    with redirect_stdout(Printed()), redirect_stderr(Printed()):
        exec(compile(read_text(Path(path)), path, "exec"), vars(module))
    majority: Callable[..., Any] | None = getattr(module, "majority", None)
    if not callable(majority):
        raise Foul("It has no function majority(n, same). `majtui check --new FILE.py` shows one.")
    return majority


def main(path: str, longest: int, m: int, seconds: float) -> None:
    channel = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)

    def send(**message: Any) -> None:
        channel.write(json.dumps(message) + "\n")

    faulthandler.dump_traceback_later(max(seconds, LOADING_SECONDS), exit=True, file=2)
    try:
        majority = load(path)
    except BaseException as error:
        send(fault=describe(error, path))
        return
    for balls in (each for n in range(1, longest + 1) for each in patterns(n, m)):
        send(start=balls)
        faulthandler.dump_traceback_later(seconds, exit=True, file=2)
        outcome = run_once(majority, balls, path)
        if "problem" in outcome:
            send(fault=outcome)
            return
        send(cost=outcome["cost"])
    send(done=True)


if __name__ == "__main__":
    main(*json.loads(sys.argv[1]))
