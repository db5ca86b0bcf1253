"""A student's sheet, and the fingerprint that ties a form to it."""

import json
from hashlib import sha256
from typing import NamedTuple

from majtui.course.questions import Question
from majtui.homework.students import Student

_LETTERS = str.maketrans("0123456789abcdef", "bcdfghjkmnpqrstv")
FINGERPRINT = "fp-[b-v]{10}"
"""It has no digits, which a spreadsheet would round, or count on down a column."""


class Sheet(NamedTuple):
    """One student's questions.

    `place` is the sheet's position in the deal, which stays the same whoever leaves or joins.
    """

    student: Student
    questions: list[Question]
    place: int

    @property
    def points(self) -> dict[str, int]:
        return {question.id: question.points for question in self.questions}

    @property
    def fingerprint(self) -> str:
        """A hash of what is asked. It ignores answers and points, so those can be corrected."""
        return fingerprint_of([*map(_asked, self.questions)])


def fingerprint_of(data: object) -> str:
    """A short hash of this data, which is the same in every release."""
    return "fp-" + sha256(json.dumps(data).encode()).hexdigest()[:10].translate(_LETTERS)


def _asked(question: Question) -> list[object]:
    s, condition = question.subject, question.answer.condition
    start = condition and [condition.n, condition.m, condition.starts]
    asked = [question.id, question.ask, s.algorithm, s.stream, s.rules, start, question.choices]
    return [*asked, *([s.k] if s.k else [])]
