"""What `-a` and the app's picker take: the names of our algorithms, and users' files."""

import os
from collections.abc import Iterable
from pathlib import Path

from analysis.algorithms.catalogue import CATALOGUE, PAPER, LineUp, named, refuse_family
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError
from analysis.core.progress import Progress, silent
from majtui.text import printable, quote


def read_line_up(choices: Iterable[str] | None, progress: Progress = silent) -> LineUp:
    """Each algorithm once, in the order given; or the paper's three."""
    chosen: dict[object, Algorithm] = {}
    for choice in choices or ():
        if ours := named(choice):
            chosen[ours.name] = ours
        elif (key := os.path.realpath(file := _file(choice))) not in chosen:
            chosen[key] = _load(file, {each.name for each in chosen.values()}, progress)
    return tuple(chosen.values()) or PAPER


def choice_of(algorithm: Algorithm) -> str:
    """What was given to choose it."""
    return str(getattr(algorithm.program, "file", algorithm.name))


def _file(choice: str) -> Path:
    file = Path(os.path.expanduser(choice.replace("\0", "")))
    if file.suffix.lower() != ".py" and not os.path.isfile(file):
        near = f" Did you mean {choice}.py?" if os.path.isfile(f"{file}.py") else ""
        if not near:
            refuse_family(choice)
        raise InputError(
            f"There is no algorithm called {quote(choice)}.{near} Choose {', '.join(CATALOGUE)}, "
            "or a FILE.py of your own."
        )
    return file


def _load(file: Path, taken: set[str], progress: Progress) -> Algorithm:
    from majtui.checker.runner import FileProgram

    name = printable(str(file) if named(file.stem) or file.stem in taken else file.stem)
    program = FileProgram(file)
    program.load(progress)
    return Algorithm(name, name, program=program)
