"""The files of `worksheet` and `mark`."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import groupby
from typing import Any

from analysis.algorithms import ALGORITHMS
from analysis.algorithms.catalogue import find
from analysis.core.progress import Progress, shared
from analysis.core.rules import Rules
from majtui.course import facts
from majtui.course.blocks import Block
from majtui.course.lesson import Demonstration, Lesson
from majtui.course.questions import Question
from majtui.export.formats import csv_lines
from majtui.export.pages import page, page_in_pieces
from majtui.files import Content
from majtui.homework import forms, manifest
from majtui.homework.dealing import Sheet
from majtui.homework.manifest import Manifest
from majtui.homework.marking import Script
from majtui.views.plain import legend_lines, story_lines
from majtui.views.story import Story, view_of

DIRECTORY = "who-is-who.csv"
FOLDERS = ("students", "key", "key/solutions")


def names_for(sheet: Sheet) -> list[str]:
    """The sheet, the empty form, the key and the worked solutions."""
    places = ("students/{}.html", "students/{}.csv", "key/{}.csv", "key/solutions/{}.html")
    return [place.format(sheet.student.id) for place in places]


def worksheet_names(sheets: Sequence[Sheet]) -> list[str]:
    return [
        "print-all.html",
        DIRECTORY,
        manifest.PLACE,
        *(x for sheet in sheets for x in names_for(sheet)),
    ]


def worksheet_files(
    lesson: Lesson, dealt: Manifest, progress: Progress
) -> Iterator[tuple[str, Content]]:
    common = {"title": dealt.title, "rules": _rules(lesson), "layout": _Layout(lesson).of}
    for sheet, _ in shared(dealt.sheets, progress):
        student, questions = sheet.student.id, sheet.questions
        asked = " ".join(f"{q.ask} {q.setting} {q.form}" for q in questions)
        draft_key = f"majtui-sheet-1-{student}-{sha256(asked.encode()).hexdigest()[:12]}"
        contents: list[Content] = [
            page("sheet.html", sheet=sheet, draft_key=draft_key, **common),
            csv_lines(forms.COLUMNS, ((student, q.id, "") for q in questions)),
            csv_lines(forms.COLUMNS, ((student, q.id, q.answer.shown) for q in questions)),
            page("solutions.html", sheet=sheet, title=dealt.title, traces=_traces(questions)),
        ]
        yield from zip(names_for(sheet), contents, strict=True)
    yield "print-all.html", page_in_pieces("print-all.html", sheets=dealt.sheets, **common)
    yield DIRECTORY, csv_lines(("student", "name", "id"), (s.student for s in dealt.sheets))
    yield manifest.PLACE, manifest.manifest_text(dealt)


def _rules(lesson: Lesson) -> list[tuple[str, str]]:
    """Each algorithm and rule set that is asked about, with how it counts."""
    runs = {(q.subject.algorithm, q.subject.rules): None for q in lesson.questions}
    for block in lesson.elements:
        if isinstance(block, Block) and block.values.get("answer") == {"computed": "cheapest"}:
            runs |= {(name, block.rules): None for name in ALGORITHMS}
    return [
        (f"{find(name).title}, {rules} rules.", _how_it_counts(name, rules))
        for name, rules in runs
        if name
    ]


def _how_it_counts(name: str, rules: Rules) -> str:
    teaching = view_of(find(name)).teaching
    return teaching.counting_rules(rules) if teaching else "Each call of same is one comparison."


class _Layout:
    """The order of things on a sheet. Traces are left out, since they hold the answers."""

    def __init__(self, lesson: Lesson) -> None:
        self._slots: list[tuple[str, Any]] = []
        for each in lesson.pages:
            if each.opens_section and each.heading:
                self._slots.append(("heading", each.heading))
            self._slots += [("part", x) for x in each.parts if not isinstance(x, Demonstration)]
            if each.question:
                self._slots.append(("question", None))

    def of(self, sheet: Sheet) -> Iterator[tuple[str, Any]]:
        own, subject = iter(sheet.questions), None
        items = [(kind, next(own) if kind == "question" else x) for kind, x in self._slots]
        for _, run in groupby(items, lambda item: _table_of(*item) or id(item)):
            (kind, first), *rest = run
            if kind != "question":
                subject = None
                yield kind, first
                continue
            if subject != (subject := first.subject._replace(step=None, ball=None)):
                yield "setting", first
            yield ("states", [first, *(q for _, q in rest)]) if first.table else (kind, first)


def _table_of(kind: str, item: Any) -> str | None:
    return item.id.rpartition("-")[0] if kind == "question" and item.table else None


def _traces(questions: Sequence[Question]) -> list[str]:
    runs = {(q.subject.algorithm, q.subject.stream, q.subject.rules): None for q in questions}
    return [_told(facts.story_of(name, text, rules)) for name, text, rules in runs if name and text]


def _told(story: Story) -> str:
    balls = story.names.in_a_row(story.stream.balls)
    title, *steps = story_lines(story, states=False)
    return "\n".join([f"{title}, on {balls}", *legend_lines(story.names), *steps])


def feedback_page(script: Script, title: str) -> str:
    traces = _traces(script.sheet.questions) if script.has_answers else []
    return page("feedback.html", script=script, title=title, traces=traces)


def marks_table(scripts: Sequence[Script]) -> Iterator[str]:
    """A student who handed nothing in has a score of 0, and empty cells for the questions."""
    has_ids = any(script.sheet.student.roster_id for script in scripts)
    fixed = ["student", "name", *(["id"] if has_ids else []), "score", "out_of", "status"]
    ids = [question.id for question in scripts[0].sheet.questions] if scripts else []
    header = [*fixed, *ids, "notes"]

    def row(script: Script) -> list[object]:
        student = script.sheet.student
        points = [
            f"{mark.points:g}" if script.forms or question.id in script.overrides else ""
            for question, mark in script.marks()
        ]
        return [
            *(student.id, student.name, *([student.roster_id] if has_ids else [])),
            *(f"{script.score:g}", script.out_of, script.status, *points, " ".join(script.notes())),
        ]

    return csv_lines(header, map(row, scripts))
