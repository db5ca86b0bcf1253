"""The replies to a student who is answering one question, in the app or with `--plain`."""

from contextlib import suppress
from typing import Literal, NamedTuple

from analysis.core.errors import InputError
from majtui.course.conditions import typed_balls
from majtui.course.lesson import Lesson
from majtui.course.progress import ProgressFile
from majtui.course.questions import Question
from majtui.render.prose import unmarked
from majtui.streams.stream import Stream
from majtui.text import printable, quote
from majtui.views.story import Story


class Reply(NamedTuple):
    """What the student is told: a short `lead`, such as "✓ Right.", and a `text` in Markdown."""

    kind: Literal["right", "wrong", "unread", "hint", "revealed"]
    lead: str
    text: str


class QuestionAttempt:
    """A student's tries at one question. It replies to each, and records the progress."""

    def __init__(self, lesson: Lesson, question: Question, record: ProgressFile) -> None:
        self.question, self._lesson, self._record = question, lesson, record
        self.is_over = False

    def respond(self, text: str) -> Reply:
        """Judge an answer, or obey `hint` or `reveal`."""
        judged, command = self.question.judge(text), text.strip().lower()
        if judged.right:
            self._end("right")
            return Reply("right", "✓ Right.", self.question.explain)
        if command in ("hint", "reveal"):
            return self.hint() if command == "hint" else self.reveal()
        if not judged.is_read:
            return Reply(
                "unread", f"? {quote(text.strip())} is not in the form asked for.", judged.remark
            )
        self._record.mark(self._lesson, self.question.id, "tried")
        return Reply(
            "wrong",
            f"✗ Not {quote(text.strip())}.",
            judged.remark or "Try again, or ask for a hint.",
        )

    def hint(self) -> Reply:
        return Reply("hint", "Hint:", self.question.hint_text)

    def reveal(self) -> Reply:
        self._end("revealed")
        return Reply("revealed", revealed(self.question), self.question.explain)

    def illustration(self, reply: Reply, typed: str) -> Story | None:
        """The trace to show with the reply: of the student's own stream, or the question's."""
        subject, condition = self.question.subject, self.question.answer.condition
        if condition and reply.kind != "hint":
            text = self.question.answer.shown if reply.kind == "revealed" else typed
            with suppress(InputError):
                if not condition.misfit(balls := typed_balls(text)):
                    return Story(condition.runner, Stream.of(balls), condition.rules)
        elif self.is_over and subject.algorithm and subject.stream:
            return subject.story
        return None

    def _end(self, event: str) -> None:
        self.is_over = True
        self._record.mark(self._lesson, self.question.id, event)


def revealed(question: Question) -> str:
    """The sentence that gives a question's answer away."""
    lead = "One answer" if question.answer.condition else "The answer"
    shown = question.answer.shown
    shown = unmarked(shown) if question.choices else printable(shown)
    return f"{lead}: {shown.removesuffix('.')}."
