"""What `-a` and the app's picker take: the names of our algorithms, and users' files."""

import os
from collections.abc import Iterable
from pathlib import Path

from analysis.algorithms.catalogue import (
    CATALOGUE,
    FAMILIES,
    LineUp,
    family_named,
    find,
    named,
    usual_line_up,
)
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError
from analysis.core.problems import own_algorithm, problem_of
from analysis.core.progress import Progress, silent
from majtui.streams.ranges import check_k
from majtui.text import printable, quote


def names_for(k: int | None) -> list[str]:
    return list(CATALOGUE if k is None else FAMILIES)


def read_line_up(
    choices: Iterable[str] | None, progress: Progress = silent, k: int | None = None
) -> LineUp:
    """Each algorithm once, in the order given; or the usual three."""
    check_k(k)
    chosen: dict[object, Algorithm] = {}
    for choice in choices or ():
        if _is_ours(choice):
            ours = find(choice, k)
            chosen[ours.name] = ours
        elif (key := os.path.realpath(file := _file(choice, k))) not in chosen:
            chosen[key] = _load(file, {each.name for each in chosen.values()}, progress, k)
    return tuple(chosen.values()) or usual_line_up(k)


def choice_of(algorithm: Algorithm) -> str:
    """What was given to choose it."""
    return str(getattr(algorithm.program, "file", algorithm.name))


def _is_ours(name: str) -> bool:
    return bool(named(name) or family_named(name))


def _file(choice: str, k: int | None) -> Path:
    file = Path(os.path.expanduser(choice.replace("\0", "")))
    if file.suffix.lower() != ".py" and not os.path.isfile(file):
        near = f" Did you mean {choice}.py?" if os.path.isfile(f"{file}.py") else ""
        raise InputError(
            f"There is no algorithm called {quote(choice)}.{near} "
            f"Choose {', '.join(names_for(k))}, or a FILE.py of your own."
        )
    return file


def _load(file: Path, taken: set[str], progress: Progress, k: int | None) -> Algorithm:
    from majtui.checker.runner import FileProgram

    name = printable(str(file) if _is_ours(file.stem) or file.stem in taken else file.stem)
    program = FileProgram(file, problem=(problem := problem_of(k)))
    program.load(progress)
    return own_algorithm(name, program, problem)
