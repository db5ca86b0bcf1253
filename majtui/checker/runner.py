"""Start the child that runs a student's file, and make sense of what it reports."""

import json
import re
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from math import perm
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from analysis.core.colours import Pattern
from analysis.core.errors import InputError, check_size, whole_number
from analysis.core.progress import Progress
from analysis.engines.enumeration import size
from analysis.game.search import Optimum
from majtui.streams.decoding import read_text

MAX_RUNS, MAX_N = 1_000_000, 100


@dataclass
class Fault:
    """`problem` is `None` if the function ran well, and only its `answer` is wrong."""

    stream: Pattern
    problem: str | None
    line: int | None
    source: str = ""
    answer: int | None = None
    comparisons: list[tuple[int, int, bool]] = field(default_factory=list)
    cost: int | None = None
    printed: str = ""


@dataclass
class Report:
    """The costs for each length that passed, and the first fault."""

    costs: dict[int, Optimum]
    fault: Fault | None


def check_file(file: Path, n: int, m: int, seconds: float, progress: Progress) -> Report:
    runs = _count_runs(n, m, seconds)
    source = read_text(file).split("\n")
    path = str(file.resolve())
    command = [
        sys.executable,
        "-P",
        "-B",
        "-m",
        "majtui.checker.child",
        json.dumps([path, n, m, seconds]),
    ]
    worst: Counter[int] = Counter()
    totals: Counter[int] = Counter()
    stream: Pattern = ()
    message: dict[str, Any] = {}
    with (
        TemporaryFile() as errors,
        subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors
        ) as child,
    ):
        try:
            for count, line in enumerate(child.stdout or ()):
                message = json.loads(line)
                if "start" in message:
                    stream = tuple(message["start"])
                    progress(count / 2 / runs)
                elif "cost" in message:
                    worst[len(stream)] = max(worst[len(stream)], message["cost"])
                    totals[len(stream)] += message["cost"] * perm(m, len(set(stream)))
                else:
                    break
        finally:
            child.kill()
        errors.seek(0)
        dump = errors.read().decode(errors="replace")

    fault = None
    if "done" not in message:
        fault = Fault(stream, **message.get("fault") or _sudden_end(dump, file, seconds, stream))
        fault.source = "".join(source[fault.line - 1 : fault.line]).strip() if fault.line else ""
        if not stream:
            where = f", line {fault.line}" if fault.line else ""
            raise InputError(
                f"{file}{where}: {fault.problem}" + f"\n    {fault.source}" * bool(fault.source)
            )
    passed = range(1, len(stream) if fault else n + 1)
    return Report({k: Optimum(worst[k], Fraction(totals[k], m**k)) for k in passed}, fault)


def _count_runs(n: int, m: int, seconds: float) -> int:
    check_size(whole_number("-n", n, least=1), m)
    if not 0 < seconds <= 3600:
        raise InputError("--timeout must be more than 0 seconds, and at most 3600.")
    runs = sum(size("patterns", k, m) for k in range(1, n + 1)) if n <= MAX_N else float("inf")
    if runs > MAX_RUNS:
        raise InputError(
            f"-n {n} with -m {m} is past the limit of {MAX_RUNS:,} patterns and {MAX_N} balls. "
            "Lower either."
        )
    return int(runs)


def _sudden_end(dump: str, file: Path, seconds: float, stream: Pattern) -> dict[str, Any]:
    """The child left no report: the watchdog stopped it, or it ended itself."""
    if "Timeout (" not in dump:
        return {"problem": "It ended the Python process before it returned.", "line": None}
    name = re.escape(file.resolve().name.encode("ascii", "backslashreplace").decode())
    line = re.search(rf'File ".*{name}", line (\d+)', dump)
    when = f"after {seconds:g} s (see --timeout)" if stream else "long after the file was opened"
    return {
        "problem": f"It was still running {when}: is this loop endless?",
        "line": line and int(line[1]),
    }
