"""Make the pages of feedback and solutions, with each answer beside the step that explains it."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import groupby, pairwise
from textwrap import wrap
from typing import NamedTuple

from markupsafe import Markup

from analysis.core.errors import InputError
from majtui.course.conditions import typed_balls
from majtui.course.questions import Question
from majtui.export.pages import page
from majtui.export.replay import still
from majtui.homework.sheets import Sheet
from majtui.homework.submissions import AnswerMark, Submission
from majtui.html_text import text_of
from majtui.streams.stream import Stream
from majtui.streams.typed import in_quotes
from majtui.text import listed, plural
from majtui.views.plain import legend_lines
from majtui.views.story import Story

OF_PHASE_1 = ("phase1", "state", "counter", "tuples", "bucket", "floors")
OF_THE_CANDIDATE = ("candidate", "candidate_balls", "candidates", "least", "most")
MOST_LISTED = 30


class Explanation(NamedTuple):
    """A step's picture, and the reason for the answer that it shows."""

    picture: Markup
    reason: str
    legend: list[str]


class QuestionGroup(NamedTuple):
    """A table of states, or a question on its own."""

    first: Question
    rows: list[tuple[Question, AnswerMark]]


def feedback_page(submission: Submission, sheet: Sheet, title: str) -> str:
    """A student's feedback as HTML: their marks, and an explanation of each mistake."""
    marked = list(zip(sheet.questions, submission.marks().values(), strict=True))
    slips = [
        (question, mark)
        for question, mark in marked
        if mark.points is not None and mark.points < question.points
    ]
    values = {"slips": slips, "groups": _groups(marked), "why": _why, "title": title}
    traces = _traces(sheet.questions) if submission.is_itemised else []
    return page("feedback.html", submission=submission, traces=traces, **values)


def as_plain_text(page: str, name: str) -> bytes:
    """A feedback page as plain text, for an LMS that renames it to a .py or .csv file.

    Each line is a comment in a program. In a CSV file, each line is one cell, and no formula.
    """
    # The tags that only lay out a page need a space or a gap in their place.
    spaced = re.sub(r"<h2|<section", r"<p>\f</p>\g<0>", page).replace("</span>", "</span> ")
    spaced = re.sub(r"\n\s*(?=</?span|<small|<code)", " ", spaced)
    lines = (" ".join(line.split()) for line in text_of(spaced).split("\n"))
    comments = [f"# {part}".strip() for line in lines for part in wrap(line, 98) or [""]]
    if name.endswith(".csv"):
        comments = [in_quotes(x) if re.search('[,;"]', x) else x for x in comments]
    return "\r\n".join([*comments, ""]).encode("utf-8-sig", "replace")


def solutions_page(sheet: Sheet, title: str) -> str:
    """A sheet's worked solutions as HTML."""
    groups = _groups(
        [(each, AnswerMark(each.answer.shown, each.points)) for each in sheet.questions]
    )
    values = {
        "groups": groups,
        "traces": _traces(sheet.questions),
        "solution": _solution,
        "title": title,
    }
    return page("solutions.html", sheet=sheet, **values)


def _groups(marked: list[tuple[Question, AnswerMark]]) -> list[QuestionGroup]:
    runs = (list(run) for _, run in groupby(marked, lambda each: each[0].block_id))
    return [QuestionGroup(run[0][0], run) for run in runs]


def _why(question: Question, given: str) -> Explanation | None:
    if not (found := _working(question, given, "your")):
        return None
    story, frame, reason = found
    return Explanation(Markup(still(story, frame)), reason, [*legend_lines(story.names)])


def _solution(question: Question) -> str:
    """The working for the right answer. A table's working is in the whole trace, after it."""
    found = None if question.table else _working(question, question.answer.shown, "this")
    return found[2] if found else ""


def _working(question: Question, given: str, whose: str) -> tuple[Story, int, str] | None:
    """The step that shows the answer, and the reason. A constructed stream is run as given."""
    subject, condition = question.subject, question.answer.condition
    if condition:
        with suppress(InputError):
            if not condition.misfit(balls := typed_balls(given)):
                story = Story(condition.runner, Stream.of(balls), condition.rules)
                sizes = listed([f"{size} of {name}" for name, size in Counter(balls).items()])
                said = [f"On {whose} stream: {story.text(story.last)} The stream has {sizes}."]
                said += [_comparisons(story, phase, story.last) for phase in (1, 2)]
                return story, story.last, " ".join(said)
        return None
    if not (subject.algorithm and subject.stream) or question.answer.kind in ("text", "by-hand"):
        return None
    story, fact = subject.story, question.fact
    usual = story.phase2_start if fact in OF_THE_CANDIDATE else story.last
    frame = subject.now if fact in OF_PHASE_1 else subject.frame(usual)
    if fact in ("phase1", "phase2", "total"):
        phases = (1, 2) if fact == "total" else (int(fact[-1]),)
        reason = " ".join(_comparisons(story, phase, frame) for phase in phases)
    elif fact == "floors":
        reason = _floors(story, frame)
    else:
        first = story.trace.after_ball(subject.ball - 1) + 1 if subject.ball else frame
        reason = " ".join(map(story.text, range(min(first, frame), frame + 1)))
    return story, frame, reason


def _comparisons(story: Story, phase: int, frame: int) -> str:
    step = story.trace[frame]
    start, stop = (0, step.phase1) if phase == 1 else (step.phase1, step.tally)
    said = f"Phase {phase} makes {plural(stop - start, 'comparison')}"
    if not 0 < stop - start <= MOST_LISTED:
        return f"{said}."
    pairs = [
        f"{left + 1} with {right + 1}" for left, right, _ in story.trace.comparisons(start, stop)
    ]
    return f"{said}: ball {listed(pairs)}."


def _floors(story: Story, frame: int) -> str:
    states = (story.trace[each].state for each in range(frame + 1))
    balls = [str(now.seen) for was, now in pairwise(states) if now.cancelled > was.cancelled]
    return f"Balls that drop a floor: {listed(balls)}." if balls else "No floor drops."


def _traces(questions: Sequence[Question]) -> list[Story]:
    subjects = (q.subject for q in questions if q.subject.algorithm and q.subject.stream)
    return list({(s.runner, s.stream, s.rules): s.story for s in subjects}.values())
