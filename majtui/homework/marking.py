"""Mark forms against a manifest. A bad form is reported, and never stops the others."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import isfinite
from pathlib import Path
from typing import NamedTuple

from analysis.core.errors import InputError
from analysis.core.progress import Progress, shared
from majtui.course.questions import Question
from majtui.homework import forms
from majtui.homework.dealing import Sheet
from majtui.homework.forms import Directory, Entry
from majtui.streams.stream import folded
from majtui.text import listed, plural, quote, suggestion, with_options

TOTAL = "score"
"""In the overrides, this stands for the whole sheet."""
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[-. ][A-Za-z]{3}|[A-Za-z]{3}-\d\d|\d\d?/\d\d?/\d{2,4}")


class Mark(NamedTuple):
    given: str
    points: float
    remark: str = ""


UNANSWERED = Mark("", 0)


class Form(NamedTuple):
    file: str
    marks: list[Mark]
    notes: list[str]

    @property
    def score(self) -> float:
        return sum(mark.points for mark in self.marks)


@dataclass
class Script:
    """All that one student handed in."""

    sheet: Sheet
    forms: list[Form] = field(default_factory=list)
    unreadable: list[str] = field(default_factory=list)
    overrides: dict[str, float] = field(default_factory=dict)

    @property
    def status(self) -> str:
        if not self.forms and self.overrides:
            return "by-hand"
        if not self.forms:
            return "unreadable" if self.unreadable else "missing"
        return "duplicate" if len(self.forms) > 1 else "marked"

    @property
    def counted(self) -> Form | None:
        """Of several forms, the best: often one of them is the empty form."""
        return max(self.forms, key=lambda form: form.score, default=None)

    @property
    def has_answers(self) -> bool:
        return self.counted is not None and any(mark.given for mark in self.counted.marks)

    def marks(self) -> Iterator[tuple[Question, Mark]]:
        questions, form = self.sheet.questions, self.counted
        marks = form.marks if form else [UNANSWERED] * len(questions)
        for question, mark in zip(questions, marks, strict=True):
            if (points := self.overrides.get(question.id)) is not None:
                mark = Mark(mark.given, points, "The lecturer set this mark.")
            yield question, mark

    @property
    def score(self) -> float:
        return self.overrides.get(TOTAL, sum(mark.points for _, mark in self.marks()))

    @property
    def out_of(self) -> int:
        return sum(question.points for question in self.sheet.questions)

    def notes(self) -> list[str]:
        notes = [*self.unreadable, *(self.counted.notes if self.counted else ())]
        if TOTAL in self.overrides:
            notes.append("The lecturer set the score.")
        if len(self.forms) > 1:
            scores = listed([f"{form.file} ({form.score:g})" for form in self.forms])
            notes.append(f"{len(self.forms)} forms, of which the best counts: {scores}.")
        return notes


class Marking:
    """`problems` are about files that could not be tied to any student."""

    def __init__(self, sheets: list[Sheet]) -> None:
        self.scripts = {sheet.student.id: Script(sheet) for sheet in sheets}
        self.problems: list[str] = []
        self._directory = Directory(sheet.student for sheet in sheets)

    def take(self, folder: Path, paths: list[Path], progress: Progress) -> None:
        for path, _ in shared(paths, progress):
            name = path.relative_to(folder).as_posix() if folder.is_dir() else path.name
            try:
                self._take(name, forms.read_form(path))
            except (InputError, OSError) as error:
                owner = self._directory.named_in(name)
                reports = self.scripts[owner].unreadable if owner else self.problems
                cause = with_options(error.message) if isinstance(error, InputError) else str(error)
                reports.append(f"{name}: {cause.removeprefix(path.name).lstrip(',: ')}")

    def _take(self, file: str, entries: list[Entry]) -> None:
        notes = []
        if forms.was_filled_down(entries):
            entries = [entry._replace(student=entries[0].student) for entry in entries]
            notes.append(f"The student cell changes down {file}, and its first row was believed.")
        by_student: dict[str, list[Entry]] = {}
        strangers: list[str] = []
        for entry in entries:
            if owner := self._directory.find(entry.student):
                by_student.setdefault(owner, []).append(entry)
            else:
                strangers.append(entry.student)
        if strangers:
            who = strangers[0]
            cause = (
                f"No one student on the roster is {quote(who)}" if who else "It names no student"
            )
            if not by_student:
                raise InputError(f"{cause}. Put their id in its student column.")
            self.problems.append(f"{file}: {cause}, so some rows were not marked.")
        for owner, own in by_student.items():
            form = mark_form(self.scripts[owner].sheet, file, own)
            self.scripts[owner].forms.append(form._replace(notes=notes + form.notes))

    def override(self, path: Path) -> None:
        """These are the lecturer's own words, so a mistake in them stops the marking."""
        for row, student, name, value in forms.read_entries(
            path, ("student", "question", "points")
        ):
            where = f"{path}, row {row}"
            if not (owner := self._directory.find(student)):
                raise InputError(f"{where}: no one student is {quote(student)}. Use their id.")
            script = self.scripts[owner]
            most = {TOTAL: script.out_of} | {q.id: q.points for q in script.sheet.questions}
            if not (found := [each for each in most if folded(each) == folded(name)]):
                raise InputError(
                    f"{where}: there is no question {quote(name)}. {suggestion(name, most)}"
                )
            points = _points(value)
            if points is None or not 0 <= points <= most[found[0]]:
                raise InputError(f"{where}: the points must be from 0 to {most[found[0]]}.")
            script.overrides[found[0]] = points


def _points(text: str) -> float | None:
    try:
        points = float(text.replace(",", "."))
    except ValueError:
        return None
    return points if isfinite(points) else None


def mark_form(sheet: Sheet, file: str, entries: list[Entry]) -> Form:
    given: dict[str, list[str]] = {}
    for entry in entries:
        values = given.setdefault(folded(entry.question), [])
        if entry.value and entry.value not in values:
            values.append(entry.value)
    marks, notes = [], []
    for question in sheet.questions:
        *earlier, text = given.pop(folded(question.id), None) or [""]
        marks.append(mark := _mark(question, text))
        if earlier:
            notes.append(f"{question.id} has more than one answer, and the last counts.")
        if not mark.points and question.answer.kind == "number" and _DATE.fullmatch(text):
            notes.append(f"{question.id} is {text}: did a spreadsheet make a fraction a date?")
    if unknown := [name for name, values in given.items() if values]:
        rows = plural(len(unknown), "row")
        notes.append(f"{rows} for no question on this sheet, such as {quote(unknown[0])}.")
    if not any(mark.given for mark in marks):
        notes.append(f"{file} has no answers in it.")
    return Form(file, marks, notes)


def _mark(question: Question, text: str) -> Mark:
    if not text:
        return UNANSWERED
    right, remark = question.judge(text)
    return Mark(text, question.points if right else 0, remark)
