"""Find each student's programs among the uploads, and mark them, several at a time."""

import multiprocessing
import os
import re
import signal
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from posixpath import dirname
from threading import Thread
from typing import Any

from analysis.core.chosen_problem import problem_of
from analysis.core.errors import InputError, Remedy
from analysis.core.problem import Problem
from analysis.core.progress import Progress
from majtui.checker import starters
from majtui.checker.entry_points import entry_points, is_named_for
from majtui.checker.grading import grade, why_held
from majtui.checker.marked_program import Conditions, MarkedProgram, ProgramFiles
from majtui.checker.rubric import Rubric
from majtui.homework.class_submissions import TELL_APART, ClassSubmissions
from majtui.homework.sheets import fingerprint_of
from majtui.homework.submissions import MarkedFile
from majtui.homework.uploads import Upload
from majtui.streams.decoding import decoded

LARGEST, MOST_FILES, MOST_PROGRAMS, MOST_WORKERS = 200_000, 50, 10, 8
_AGAIN = re.compile(r"(-\d+| ?\(\d+\))?(\.py)(\.txt)?$", re.IGNORECASE)
"""What an LMS or a browser adds to the name of a file that it has seen before."""
NOT_PYTHON = "This is not a Python file, ending in .py."
ONLY_ADDED_TO = "Its {} function is still the starter's, but the file has other code too."
TOO_LARGE = f"It is past the limit of {LARGEST // 1000} kB for a program."

Sources = list[tuple[Upload, str]]


def check_ready(problem: Problem, conditions: Conditions) -> None:
    """Refuse at once, if no program could be run."""
    work = ProgramFiles("starter.py", (("starter.py", starters.starter(problem)),))
    program = MarkedProgram(work, problem, conditions)
    try:
        program.play([0])
    finally:
        program.stop()


def why_not_marked(
    file: Path, source: str, problem: Problem, seconds: float, assume_majority: bool
) -> str:
    """What would keep `mark-code` from giving a student's file a grade; or else nothing."""
    if file.suffix.lower() != ".py":
        return NOT_PYTHON
    if len(source.encode(errors="replace")) > LARGEST:
        return TOO_LARGE
    if starters.has_its_function(source, problem):
        return "Its function is still the starter's."
    work = ProgramFiles(file.name, ((file.name, source),), (str(file.resolve().parent),))
    return why_held(work, problem, seconds, assume_majority)


def mark_programs(
    register: ClassSubmissions,
    uploads: list[Upload],
    rubric: Rubric,
    conditions: Conditions,
    progress: Progress,
) -> None:
    """Mark every student's programs into the register."""
    problem = rubric.problem
    by_owner = _by_owner(register, register.credit(uploads), problem)
    _check_problem([source for sources in by_owner.values() for source in sources], problem)
    for owner, submission in register.submissions.items():
        # A mark by hand holds only for this code, and only for this k.
        texts = sorted(text for _, text in by_owner.get(owner, ()))
        submission.fingerprint = fingerprint_of([*texts, *map(str, problem.settings.values())])
    handed_in = [
        (owner, upload, work)
        for owner, sources in by_owner.items()
        for upload, work in _programs(sources, register, problem)
    ]
    works = list(dict.fromkeys(work for _, _, work in handed_in))
    marked: dict[ProgramFiles, MarkedFile] = {}
    with _workers(len(works)) as pool:
        results = pool.map(partial(grade, rubric=rubric, conditions=conditions), works)
        for work, attempt in zip(works, results, strict=True):
            marked[work] = attempt
            progress(len(marked) / len(works))
    for owner, upload, work in handed_in:
        attempt = marked[work]
        if starters.has_its_function(work.source, problem):
            attempt = attempt._replace(hold_reason=ONLY_ADDED_TO.format(problem.function))
        register.add(owner, upload, attempt)
    register.settle()


def _check_problem(sources: Sources, problem: Problem) -> None:
    """Refuse a class that solved the other problem, so that a slip with -k replaces no marks."""
    other, remedy = (problem_of(None), "Leave out") if problem.given_k else (problem_of(2), "Add")
    if _candidates(sources, other) and not _candidates(sources, problem):
        raise InputError(
            f"These programs define {other.function}, and none defines {problem.function}. ",
            *(f"{remedy} ", Remedy("k"), "."),
        )


def _by_owner(
    register: ClassSubmissions, uploads: list[Upload], problem: Problem
) -> dict[str, Sources]:
    found: dict[str, Sources] = defaultdict(list)
    others = []
    for upload in uploads:
        try:
            source = _source(upload)
            if source is None:
                others.append(upload)
            elif register.may_count(upload, owner := _owner(register, upload)):
                if starters.is_unchanged(source, problem):
                    register.submissions[owner].remarks.append(
                        f"{upload.path} is only the starter."
                    )
                else:
                    found[owner].append((upload, source))
        except InputError as error:
            register.refuse(upload, error, may_be_better=True)
    for upload in others:  # Beside a program, a report or a picture needs no remark.
        sender = register.sender(upload) or ""
        if upload.suffix == ".ipynb" and not _candidates(found.get(sender, []), problem):
            found.pop(sender, None)
        if sender not in found:
            register.refuse(upload, InputError(NOT_PYTHON))
    return found


def _source(upload: Upload) -> str | None:
    if upload.name and not upload.name.lower().endswith((".py", ".py.txt")):
        return None
    if upload.is_link:  # It could lead to a classmate's work, or to a file of the lecturer's.
        raise InputError("This is a link, and a link is not followed.")
    if len(data := upload.read()) > LARGEST:
        raise InputError(TOO_LARGE)
    return decoded(data, "It")


def _owner(register: ClassSubmissions, upload: Upload) -> str:
    """A name such as code.py may be somebody's username by chance, and claims nothing."""
    stem = upload.name.partition(".")[0]
    claimed = register.directory.find(stem) if re.search(r"\d{4}|\w[ -]\w", stem) else None
    owner = claimed or register.sender(upload)
    if owner or (upload.by and (owner := register.directory.named_in(upload.name))):
        return owner
    if not upload.by:
        raise InputError("It is not known whose this is. Name it, or its folder, by their id.")
    raise InputError(f"No one student on the roster is {upload.by.person}. {TELL_APART}")


def _candidates(sources: Sources, problem: Problem) -> Sources:
    """The files that define or import the function; or else have one with its word in its name."""
    defines = re.compile(rf"(?m)^\s*def\s+{problem.function}\b|^{problem.function}\s*[:=]")
    imports = re.compile(rf"(?m)^from\s.*\simport\s.*\b{problem.function}\b")

    def has_its_word(text: str) -> bool:
        found = entry_points(text, problem.function)
        return any(is_named_for(each.name, problem.function) for each in found)

    kinds = (defines.search, imports.search, has_its_word)
    return next(filter(None, ([x for x in sources if is_kind(x[1])] for is_kind in kinds)), [])


def _not_imported(sources: Sources) -> Sources:
    """The files that no other file of the student's imports."""
    imports = " ".join(re.findall(r"(?m)^\s*(?:from|import) .*", "\n".join(x for _, x in sources)))
    return [x for x in sources if x[0].name.partition(".")[0] not in re.findall(r"\w+", imports)]


def _programs(
    sources: Sources, register: ClassSubmissions, problem: Problem
) -> Iterator[tuple[Upload, ProgramFiles]]:
    programs = _candidates(sources, problem) or _not_imported(sources) or sources[:1]
    for upload, _ in programs[MOST_PROGRAMS:]:
        cause = f"Only {MOST_PROGRAMS} programs are run for a student, and this was not one."
        register.refuse(upload, InputError(cause), may_be_better=True)
    for upload, source in programs[:MOST_PROGRAMS]:
        # Of two helpers with one name, that of the same attempt comes last, and so is used.
        ranked = sorted(sources[:MOST_FILES], key=lambda each: _kinship(upload, each[0]))
        helpers = {_as_imported(other, upload): text for other, text in ranked}
        yield upload, ProgramFiles(upload.name, tuple((helpers | {upload.name: source}).items()))


def _kinship(a: Upload, b: Upload) -> tuple[bool, bool, bool]:
    copies = [found and found[1] for found in (_AGAIN.search(x.name) for x in (a, b))]
    return dirname(a.path) == dirname(b.path), copies[0] == copies[1], a.by == b.by


def _as_imported(helper: Upload, program: Upload) -> str:
    folder, home = dirname(helper.path) + "/", dirname(program.path) + "/"
    within = folder.removeprefix(home) if folder.startswith(home) or home == "/" else ""
    return within + _AGAIN.sub(".py", helper.name, count=1)


@contextmanager
def _workers(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """Processes, since the markers' own work would queue for one interpreter."""
    context = multiprocessing.get_context("spawn")
    cores = sorted(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else []
    count = max(1, min(jobs, len(cores) or os.cpu_count() or 1, MOST_WORKERS))
    free = context.SimpleQueue()
    for place in range(count):
        free.put(cores[place] if cores else None)
    pool = ProcessPoolExecutor(count, context, _settle_in, (free,))
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def _settle_in(free: Any) -> None:
    """A marker and its program take turns, which is quickest on one core."""
    if (core := free.get()) is not None:
        os.sched_setaffinity(0, {core})
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
