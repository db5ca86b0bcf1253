"""Make the course's static web pages."""

from collections.abc import Iterator
from functools import partial
from hashlib import sha256
from typing import Any

from markupsafe import Markup

from analysis.core.colours import spell
from analysis.maths.arithmetic import MOST_BITS
from majtui.course import numerals
from majtui.course.answers import MORE_PLACES, NUMBER_FORM, NUMERAL, RightAnswer
from majtui.course.attempt import revealed
from majtui.course.conditions import STREAM_TIDYING
from majtui.course.lesson import Lesson
from majtui.course.library import Course
from majtui.course.links import NOTES
from majtui.course.questions import Question
from majtui.export.markup import LinkContext, page_name, sentence
from majtui.export.pages import page
from majtui.export.playground import playground_link
from majtui.export.replay import recording
from majtui.views.plain import code_of

NOTES_PAGE = NOTES.replace(".md", ".html")


NUMERALS = {
    **{"words": numerals.WORDS, "inWords": numerals.IN_WORDS, "form": NUMBER_FORM},
    **{"before": numerals.BEFORE, "tidying": numerals.TIDYING, "mostBits": MOST_BITS},
    **{"longest": numerals.LONGEST, "longestSum": numerals.LONGEST_SUM, "morePlaces": MORE_PLACES},
    **{"saidTwice": numerals.SAID_TWICE, "unsure": numerals.UNSURE, "streams": STREAM_TIDYING},
    **{"lookalikes": numerals.LOOKALIKES, "numeral": f"^(?:{NUMERAL})$"},
}


def site_files(course: Course, with_notes: bool) -> Iterator[tuple[str, str]]:
    """The name and HTML of each page: the index, the lessons and perhaps the notes.

    No page links to the notes, since they say how to get the homework's answers.
    """
    shared: dict[str, Any] = {
        "course": course,
        "page_name": page_name,
        "question_keys": _fingerprints,
    }
    title, introduction = course.opening
    yield "index.html", page("index.html", title=title, introduction=introduction, **shared)
    shared |= {"recording": recording, "code_of": code_of, "playground_link": playground_link}
    for number, lesson in enumerate(course.lessons):
        previous, following = ([None, *course.lessons, None][number + k] for k in (0, 2))
        place = LinkContext(lesson, course.lessons)
        own = {"lesson": lesson, "place": place, "previous": previous, "following": following}
        quiz = partial(_quiz, place)
        yield page_name(lesson), page("lesson.html", quiz=quiz, numerals=NUMERALS, **own, **shared)
    if course.notes and with_notes:
        place = LinkContext(Lesson(course.notes, NOTES, folder=course.place), course.lessons)
        yield NOTES_PAGE, page("notes.html", place=place, **shared)


def _fingerprints(lesson: Lesson) -> dict[str, str]:
    """A fingerprint for each question, by which its score is found if the site moves."""
    whose = lesson.folder.resolve().name, lesson.id, lesson.title
    return {
        f"{lesson.id}/{x.id}": sha256(
            repr((whose, x.id, x.ask, x.answer.shown)).encode()
        ).hexdigest()[:10]
        for x in lesson.questions
    }


def _quiz(place: LinkContext, question: Question) -> dict[str, Any]:
    """What the page needs to judge an answer. Its sentences are HTML that is already safe."""
    condition, vocabulary = question.answer.condition, question.vocabulary
    mistakes = [each for each in question.wrong_answers if not each[0].condition]
    return {
        "answer": _answer(question.answer),
        "mistakes": [[_answer(wrong), sentence(reply, place)] for wrong, reply in mistakes],
        "vocabulary": None if question.choices else vocabulary,
        "form": vocabulary and sentence(question.how_to_type),
        "playground": condition and playground_link(condition.runner, condition.rules),
        "hint": sentence(question.hint_text, place),
        "explain": sentence(question.explain, place),
        "revealed": Markup.escape(revealed(question)),
    }


def _answer(answer: RightAnswer) -> dict[str, Any]:
    if not (condition := answer.condition):
        return {"kind": answer.kind, "accepted": answer.accepted}
    by_fault: dict[str, list[str]] = {}
    for pattern, fault in condition.verdicts().items():
        by_fault.setdefault(fault or "", []).append(spell(pattern))
    size = {"n": condition.n, "m": condition.m, "starts": condition.starts}
    return {"kind": "stream", "patterns": {k: " ".join(v) for k, v in by_fault.items()}} | size
