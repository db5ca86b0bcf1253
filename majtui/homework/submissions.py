"""All that one student handed in, what it earns, and whether that mark is sure."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from posixpath import basename
from typing import Literal, NamedTuple, get_args

from majtui.homework.students import Student
from majtui.homework.uploads import Uploader
from majtui.text import listed, printable_lines

TOTAL = "score"
"""In a mark by hand, this stands for the whole sheet or program."""
RefusalKind = Literal["mismatch", "wrong-sheet", "unreadable"]
"""The statuses of a student whose file was refused, the gravest first."""


class Refusal(NamedTuple):
    """A file that was not marked, and why.

    If the file `may_be_better` than the student's other files, the student's mark is held.
    """

    kind: RefusalKind
    file: str
    cause: str
    may_be_better: bool = False

    def __str__(self) -> str:
        return f"{self.file}: {self.cause}"


class AnswerMark(NamedTuple):
    """One answer and its points. If it is held, `points` is `None` and `remark` says why."""

    given: str
    points: float | None
    remark: str = ""  # In Markdown.
    comment: str = ""  # The lecturer's.


UNANSWERED = AnswerMark("", 0)


class HandMark(NamedTuple):
    """A row of the by-hand file, or of an overrides file. With no points, it is still to mark."""

    student: str
    question: str
    points: float | None = None
    comment: str = ""
    response: str = ""  # If there is one, the points are for that answer alone.
    reason: str = ""
    sheet: str = ""  # The fingerprint of the work, which keeps one week's marks from another's.
    source: str = ""  # The overrides file that it came from.
    gradebook: str = ""  # These points, and the grade that was there when they were first used.

    def is_for(self, answer: str) -> bool:
        """Whether this mark was given for this answer.

        A spreadsheet may have changed the spacing, or lost the letters that are not ASCII.
        """
        ours, theirs = printable_lines(answer), printable_lines(self.response)
        is_mangled = any(sign in theirs and sign not in ours for sign in "?Ãâ\ufffd")
        noise = r"[^A-Za-z0-9]" if is_mangled else r"[\s']"
        ours, theirs = (re.sub(noise, "", each[:32_000])[:20_000] for each in (ours, theirs))
        return not self.response or ours == theirs


class MarkedFile(NamedTuple):
    """One form or program, with a mark for each question.

    If `hold_reason` gives a reason, the whole attempt is held for the lecturer to mark.
    """

    file: str
    marks: list[AnswerMark]
    hold_reason: str = ""
    by: Uploader | None = None
    is_vouched_for: bool = False  # The LMS says that this very student uploaded it.
    detail: str = ""  # What a program did.


@dataclass
class Submission:
    """All that one student handed in, and its marks.

    The best attempt counts. The score is held, for the lecturer to decide, while an attempt that is
    not fully marked could still be better.
    """

    student: Student
    points: Mapping[str, int]  # What each question is worth.
    fingerprint: str = ""  # Of the student's sheet, or of the programs that they handed in.
    attempts: list[MarkedFile] = field(default_factory=list)
    refused: list[Refusal] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    hand_marks: list[HandMark] = field(default_factory=list)
    feedback_name: str | None = None  # As the LMS takes it back.

    @property
    def status(self) -> str:
        if self.held():
            kinds = (each.kind for each in self.refused if not self.attempts)
            return min(kinds, key=get_args(RefusalKind).index, default="to-mark")
        if not self.attempts:
            return "by-hand" if self.used_hand_marks() else "missing"
        return "duplicate" if len(self.attempts) > 1 else "marked"

    @property
    def has_mark(self) -> bool:
        """Whether its score is sure, and so fit for a gradebook."""
        return self.status in ("marked", "duplicate", "by-hand")

    @property
    def is_itemised(self) -> bool:
        """Whether each question's points can be shown, and add up to the score."""
        return bool(self.attempts) and not self.counted.hold_reason and not self.total_by_hand

    @property
    def out_of(self) -> int:
        return sum(self.points.values())

    @property
    def files(self) -> str:
        files = {each.file for each in self.attempts} | {each.file for each in self.refused}
        return listed(sorted(map(basename, files)))

    @property
    def total_by_hand(self) -> HandMark | None:
        return self._by_hand(TOTAL, self.files) if self.hand_marks else None

    @property
    def counted(self) -> MarkedFile:
        """The attempt that counts: the best one, or a blank one if there is none."""
        blank = self._unknown("")
        return max(self.attempts, key=lambda x: (self._score(x), not x.hold_reason), default=blank)

    @property
    def score(self) -> float:
        """The points earned. While work is held, this is only what is sure so far."""
        total = self.total_by_hand
        return (total.points or 0) if total else self._score(self.counted)

    def marks(self, attempt: MarkedFile | None = None) -> dict[str, AnswerMark]:
        """The marks of an attempt, or of the one that counts, with the lecturer's own put in."""
        attempt = attempt or self.counted
        marks = dict(zip(self.points, attempt.marks, strict=True))
        for name, mark in marks.items() if self.hand_marks or attempt.hold_reason else ():
            if own := self._by_hand(name, mark.given):
                marks[name] = AnswerMark(
                    mark.given, own.points, "Your lecturer marked it.", own.comment
                )
            elif attempt.hold_reason:
                marks[name] = AnswerMark(mark.given, None)
        return marks

    def held(self) -> list[HandMark]:
        """What the lecturer must mark before the score is sure."""
        if self.total_by_hand:
            return []
        unknown = [str(x) for x in self.refused if x.may_be_better or not self.attempts]
        if not (self.attempts or unknown) and self.used_hand_marks():
            unknown = ["No work was found, and only some questions have points by hand."]
        score, row = self.score, HandMark(self.student.id, TOTAL, sheet=self.fingerprint)
        unknown += [
            f"You gave {old.points:g} for {old.response}. The present files earn {score:g}."
            for old in self.hand_marks
            if old.question == TOTAL and self.attempts and (old.points or 0) > score
        ]
        attempts = [*self.attempts, *map(self._unknown, unknown)]
        unsure = [each for each in attempts if self._highest(each) > score]
        if hold_reasons := dict.fromkeys(each.hold_reason for each in unsure if each.hold_reason):
            return [row._replace(response=self.files, reason=" ".join(hold_reasons))]
        rows = (
            row._replace(question=name, response=mark.given, reason=mark.remark)
            for attempt in unsure
            for name, mark in self.marks(attempt).items()
            if mark.points is None
        )
        return list(dict.fromkeys(rows))

    def used_hand_marks(self) -> list[HandMark]:
        """The marks by hand that apply to this work, and not to an answer that has gone."""
        answers = [(TOTAL, self.files)] if self.hand_marks else []
        for attempt in (self.attempts or [self.counted]) if self.hand_marks else ():
            answers += zip(self.points, (mark.given for mark in attempt.marks), strict=True)
        return [own for name, given in answers if (own := self._by_hand(name, given))]

    def notes(self) -> list[str]:
        """What the lecturer should know, other than why the work is held."""
        notes = [*map(str, self.refused), *self.remarks]
        if self.total_by_hand:
            notes.append("The lecturer set the score.")
        elif len(self.attempts) > 1:
            scores = listed([f"{each.file} ({self._score(each):g})" for each in self.attempts])
            notes.append(f"{len(self.attempts)} files, of which the best counts: {scores}.")
        return notes

    def _by_hand(self, question: str, answer: str) -> HandMark | None:
        fitting = (x for x in self.hand_marks[::-1] if x.question == question and x.is_for(answer))
        return next(fitting, None)

    def _unknown(self, hold_reason: str) -> MarkedFile:
        return MarkedFile("", [UNANSWERED] * len(self.points), hold_reason)

    def _score(self, attempt: MarkedFile) -> float:
        return sum(mark.points or 0 for mark in self.marks(attempt).values())

    def _highest(self, attempt: MarkedFile) -> float:
        marks = self.marks(attempt).items()
        return sum(self.points[name] if x.points is None else x.points for name, x in marks)
