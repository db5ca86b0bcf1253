"""The course as static pages."""

from collections.abc import Iterator
from typing import Any

from markupsafe import Markup

from analysis.core.colours import spell
from majtui.course.answers import Answer
from majtui.course.attempt import revealed
from majtui.course.lesson import Lesson
from majtui.course.library import NOTES, Course
from majtui.course.questions import Question
from majtui.export.pages import page, sentence
from majtui.export.replay import recording

NOTES_PAGE = NOTES.replace(".md", ".html")


def page_name(lesson: Lesson) -> str:
    return "index-lesson.html" if lesson.stem.lower() == "index" else f"{lesson.stem}.html"


def site_files(course: Course) -> Iterator[tuple[str, str]]:
    links = {f"{lesson.stem}.md": page_name(lesson) for lesson in course.lessons}
    shared: dict[str, Any] = {
        "course": course,
        "page_name": page_name,
        "links": links | {NOTES: NOTES_PAGE},
    }
    shared["question_keys"] = lambda lesson: [f"{lesson.id}/{x}" for x in lesson.question_ids]
    yield "index.html", page("index.html", notes=course.notes and NOTES_PAGE, **shared)
    for place, lesson in enumerate(course.lessons):
        previous, following = ([None, *course.lessons, None][place + k] for k in (0, 2))
        yield (
            page_name(lesson),
            page(
                "lesson.html",
                lesson=lesson,
                previous=previous,
                following=following,
                recording=recording,
                quiz=_quiz,
                **shared,
            ),
        )
    if course.notes:
        yield NOTES_PAGE, page("notes.html", **shared)


def _quiz(question: Question) -> dict[str, Any]:
    """What the page needs to judge an answer. Its sentences are HTML that is already safe."""
    mistakes, other = [*question.mistakes], question.under_other_rules
    if other and not question.answer.condition:
        mistakes.append((other, question.other_rules_remark))
    return {
        "answer": _answer(question.answer),
        "mistakes": [[_answer(wrong), sentence(reply)] for wrong, reply in mistakes],
        "hint": sentence(question.hint_text),
        "explain": sentence(question.explain),
        "revealed": Markup.escape(revealed(question)),
    }


def _answer(answer: Answer) -> dict[str, Any]:
    if not (condition := answer.condition):
        return {"kind": answer.kind, "accepted": answer.accepted}
    by_fault: dict[str, list[str]] = {}
    for pattern, fault in condition.verdicts().items():
        by_fault.setdefault(fault or "", []).append(spell(pattern))
    size = {"n": condition.n, "m": condition.m, "starts": condition.starts}
    return {"kind": "stream", "patterns": {k: " ".join(v) for k, v in by_fault.items()}} | size
