"""The files of `worksheet`."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import groupby
from typing import Any

from analysis.algorithms.catalogue import usual_line_up
from analysis.core.algorithm import Algorithm
from analysis.core.progress import Progress, shared
from analysis.core.rules import Rules
from majtui.course.blocks import Block
from majtui.course.lesson import Demonstration, Lesson
from majtui.course.questions import Question
from majtui.export.feedback import solutions_page
from majtui.export.formats import csv_lines
from majtui.export.markup import LinkContext
from majtui.export.pages import page, page_in_pieces
from majtui.files import Content
from majtui.homework import forms
from majtui.homework.manifest import DIRECTORY, PLACE, PRINT_ALL, Manifest, manifest_text
from majtui.homework.students import Student
from majtui.views.story import view_of

HEAVY = "Heavy hitters."
_PLACES = ("students/{}.html", "students/{}.csv", "key/{}.csv", "key/solutions/{}.html")


def worksheet_files(
    lesson: Lesson, dealt: Manifest, progress: Progress
) -> Iterator[tuple[str, Content]]:
    """Each file of a worksheet's folder, by its name."""
    yield PLACE, manifest_text(dealt)  # It comes first, so that a killed run can be completed.
    rules = counting_rules(lesson)
    if dealt.follow_through and any(question.table for question in lesson.questions):
        rules.append(("Tables.", "A row also earns its point if it follows from your row above."))
    common = {
        "title": dealt.title,
        "rules": rules,
        "layout": SheetLayout(lesson).of,
        "place": LinkContext(lesson),
    }
    for sheet, _ in shared(dealt.sheets, progress):
        student, questions, mark = sheet.student.id, sheet.questions, sheet.fingerprint
        asked = " ".join(f"{q.ask} {_as_stored(f'{q.setting} {q.form}')}" for q in questions)
        draft_key = f"majtui-sheet-1-{student}-{sha256(asked.encode()).hexdigest()[:12]}"
        contents: list[Content] = [
            page("sheet.html", sheet=sheet, draft_key=draft_key, **common),
            csv_lines(forms.COLUMNS, ((student, q.id, "", mark) for q in questions)),
            csv_lines(forms.COLUMNS, ((student, q.id, q.answer.shown, mark) for q in questions)),
            solutions_page(sheet, dealt.title),
        ]
        yield from zip((x.format(student) for x in _PLACES), contents, strict=True)
    yield PRINT_ALL, page_in_pieces("print-all.html", sheets=dealt.sheets, **common)
    yield DIRECTORY, _who_is_who([sheet.student for sheet in dealt.sheets])


def _as_stored(text: str) -> str:
    """The text in the words that a draft's key was first made from, so that old drafts open."""
    text = text.replace("without shortcuts", "paper rules").replace("a slash", "a stroke")
    return text.replace("with shortcuts", "shortcuts rules")


def _who_is_who(students: list[Student]) -> Iterator[str]:
    others = {head: None for each in students for head, x in each.ids if x != each.roster_id}
    rows = ([x.id, x.name, x.roster_id, *map(dict(x.ids).get, others)] for x in students)
    return csv_lines(("student", "name", "id", *others), rows)


def counting_rules(lesson: Lesson) -> list[tuple[str, str]]:
    """Each algorithm and rule set that is asked about, with how it counts."""
    subjects = [question.subject for question in lesson.questions]
    runs = {(s.runner, s.rules): None for s in subjects if s.algorithm}
    for block in lesson.elements:
        if isinstance(block, Block) and block.values.get("answer") == {"computed": "cheapest"}:
            runs |= {(each, block.rules): None for each in usual_line_up(block.k)}
    heavy = [(HEAVY, "A colour is heavy if it is on more than n/k of the n balls.")]
    own = {rules_heading(each, rules): _how_it_counts(each, rules) for each, rules in runs}
    return [*(heavy if any(s.k for s in subjects) else []), *own.items()]


def rules_heading(algorithm: Algorithm, rules: Rules) -> str:
    """The heading above an algorithm's counting rules on a sheet."""
    return algorithm.title + (
        f", {algorithm.problem.terms(rules)}." if algorithm.problem.has_rules else "."
    )


def _how_it_counts(algorithm: Algorithm, rules: Rules) -> str:
    teaching = view_of(algorithm).teaching
    return teaching.counting_rules(rules) if teaching else "Each call of same is one comparison."


class SheetLayout:
    """The order of things on a sheet. Traces are left out, since they hold the answers."""

    def __init__(self, lesson: Lesson) -> None:
        self._slots: list[tuple[str, Any]] = []
        for each in lesson.pages:
            if each.opens_section and each.heading:
                self._slots.append(("heading", each.heading))
            self._slots += [("part", x) for x in each.parts if not isinstance(x, Demonstration)]
            if each.question:
                self._slots.append(("question", None))

    def of(self, questions: Sequence[Question]) -> Iterator[tuple[str, Any]]:
        own, subject = iter(questions), None
        items = [(kind, next(own) if kind == "question" else x) for kind, x in self._slots]
        for _, run in groupby(items, lambda item: _table_of(*item) or id(item)):
            (kind, first), *rest = run
            if kind != "question":
                subject = None
                yield kind, first
                continue
            if subject != (subject := first.subject._replace(step=None, ball=None, colour=None)):
                yield "setting", first
            yield ("states", [first, *(q for _, q in rest)]) if first.table else (kind, first)


def _table_of(kind: str, item: Any) -> str | None:
    return item.block_id if kind == "question" and item.table else None
