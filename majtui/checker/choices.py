"""What `-a` and the app's picker take: the names of our algorithms, and users' files."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from analysis.algorithms.catalogue import (
    LineUp,
    find,
    for_one_problem,
    named,
    names_for,
    usual_line_up,
)
from analysis.core.algorithm import Algorithm
from analysis.core.chosen_problem import own_algorithm, problem_of
from analysis.core.errors import InputError
from analysis.core.problem import Problem
from analysis.core.progress import Progress, silent
from majtui.streams.ranges import check_k
from majtui.text import printable, quote


def read_line_up(
    choices: Iterable[str] | None, progress: Progress = silent, k: int | None = None
) -> LineUp:
    """Each algorithm once, in the order given; or the usual three."""
    check_k(k)
    choices = list(choices or ())
    ours = {choice: find(choice, k) for choice in choices if named(choice)}
    problem = next((each.problem for each in ours.values()), problem_of(k))
    chosen: dict[object, Algorithm] = {}
    for choice in choices:
        if choice in ours:
            chosen[ours[choice].name] = ours[choice]
        elif (key := os.path.realpath(file := _file(choice, k))) not in chosen:
            chosen[key] = _load(file, {each.name for each in chosen.values()}, progress, problem)
    return for_one_problem(chosen.values()) if chosen else usual_line_up(k)


def choice_of(algorithm: Algorithm) -> str:
    """What was given to choose it."""
    return str(getattr(algorithm.program, "choice", algorithm.name))


def _file(choice: str, k: int | None) -> Path:
    file = Path(os.path.expanduser(choice.replace("\0", "")))
    if not re.search(r"(?i)\.py(:[\w.]+)?$", file.name) and not os.path.isfile(file):
        near = f" Did you mean {choice}.py?" if os.path.isfile(f"{file}.py") else ""
        raise InputError(
            f"There is no algorithm called {quote(choice)}.{near} "
            f"Choose {', '.join(names_for(k))}, or a FILE.py of your own."
        )
    return file


def _load(file: Path, taken: set[str], progress: Progress, problem: Problem) -> Algorithm:
    from majtui.checker.runner import FileProgram

    program = FileProgram(file, problem=problem)
    stem = program.chosen or program.file.stem
    name = printable(str(file) if named(stem) or stem in taken else stem)
    program.load(progress)
    return own_algorithm(name, program, problem)
