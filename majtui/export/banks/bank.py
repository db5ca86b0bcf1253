"""A sheet's questions, cut into tasks that an LMS can mark. It matches answers letter by letter."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import groupby, islice, permutations
from typing import Any, Literal, NamedTuple

from markupsafe import Markup

from analysis.algorithms.catalogue import usual_line_up
from analysis.core.colours import colour_name
from majtui.course.answers import NO_COLOUR
from majtui.course.conditions import Condition
from majtui.course.lesson import Lesson
from majtui.course.questions import Question
from majtui.export.markup import sentence
from majtui.export.pages import page
from majtui.export.sheets import HEAVY, SheetLayout, counting_rules, rules_heading
from majtui.text import listed
from majtui.views.view import Spelling

MOST_SPELLINGS = 2000
ROUNDING = Fraction(1, 200)
Kind = Literal["text", "whole", "decimal", "choice", "essay"]


class Gap(NamedTuple):
    """`right` has each spelling that earns the points, or the text of the right choice."""

    question: Question
    kind: Kind
    right: list[str]


class BankQuestion(NamedTuple):
    """One version of some questions that are dealt together. `pieces` go round its gaps."""

    pieces: list[str]
    gaps: list[Gap]
    explanation: str

    @property
    def points(self) -> int:
        return sum(gap.question.points for gap in self.gaps)


class Bank(NamedTuple):
    """A lesson's questions, in groups of variants for a learning platform."""

    title: str
    groups: dict[str, list[BankQuestion]]  # A student is dealt one of each group.
    left_out: list[str]


def make_bank(lesson: Lesson, hands: Iterator[list[Question]]) -> Bank:
    """Group the variants of each question. Each of `hands` is one student's questions."""
    layout, rules = SheetLayout(lesson), counting_rules(lesson)
    groups: dict[str, dict[tuple[str, ...], BankQuestion]] = {}
    left_out: dict[str, None] = {}
    for hand in hands:
        contexts = _contexts(layout, hand)
        gaps = [*map(_gap, hand)]
        for _, together in groupby(gaps, partial(_company, contexts)):
            run = list(together)
            name = run[0].question.block_id
            if len(run[0].right) > MOST_SPELLINGS:
                left_out[name] = None
            elif name not in left_out:
                task = _task(run, contexts[run[0].question.id], rules)
                groups.setdefault(name, {}).setdefault(tuple(task.pieces), task)
    kept = {name: [*tasks.values()] for name, tasks in groups.items() if name not in left_out}
    return Bank(lesson.title, kept, [*left_out])


def _contexts(layout: SheetLayout, hand: list[Question]) -> dict[str, list[Any]]:
    """For each question: the sheet's introduction, and what its section has said so far."""
    opening: list[Any] = []
    section: list[Any] | None = None
    contexts = {}
    for kind, item in layout.of(hand):
        if kind == "heading":
            section = []
        elif kind == "part":
            (opening if section is None else section).append(item)
        elif kind != "setting":
            for question in item if kind == "states" else [item]:
                contexts[question.id] = [*opening, *(section or ())]
    return contexts


def _company(contexts: dict[str, list[Any]], gap: Gap) -> object:
    """Canvas gives a task's blanks equal shares of its points, and matches each as text."""
    question, s = gap.question, gap.question.subject
    if gap.kind not in ("text", "whole") or not s.stream or question.answer.condition:
        return question.id
    return s.algorithm, s.k, s.stream, s.rules, question.points, contexts[question.id]


def _task(gaps: list[Gap], context: list[Any], rules: list[tuple[str, str]]) -> BankQuestion:
    subject = gaps[0].question.subject
    if subject.algorithm or not any(gap.question.fact == "cheapest" for gap in gaps):
        headings = [HEAVY] if subject.k else []
        headings += [rules_heading(subject.runner, subject.rules)] if subject.algorithm else []
        rules = [each for each in rules if each[0] in headings]
    text = page("task.html", gaps=gaps, context=context, rules=rules, gap=Markup("<gap>"), how=_how)
    said = dict.fromkeys(gap.question.explain for gap in gaps if gap.question.explain)
    return BankQuestion(
        text.split("<gap>"), gaps, "".join(f"<p>{sentence(each)}</p>" for each in said)
    )


def _how(gap: Gap) -> str:
    """How to type the answer, where an LMS takes less than a sheet does."""
    if condition := gap.question.answer.condition:
        return f"{gap.question.form} Use only {listed(_letters(condition))}, with no spaces."
    if gap.kind == "decimal":
        return "A decimal, to two places or more."
    return "" if gap.kind == "choice" else gap.question.form


def _gap(question: Question) -> Gap:
    answer = question.answer
    if question.is_by_hand:
        return Gap(question, "essay", [])
    if question.choices:
        return Gap(question, "choice", [answer.shown])
    if answer.condition:
        streams = islice(_streams(answer.condition), MOST_SPELLINGS + 1)
        return Gap(question, "text", list(streams))
    if answer.kind == "number":
        value = Fraction(answer.accepted[0])
        if value.denominator == 1:
            return Gap(question, "whole", [str(value)])
        return Gap(question, "decimal", [f"{float(value):.6f}".rstrip("0")])
    right: dict[str, str] = {}
    for text in _spellings(question):
        if text and answer.judge(text).right:
            right.setdefault(text.lower(), text)
    return Gap(question, "text", list(right.values()))


def _spellings(question: Question) -> Iterator[str]:
    """Likely ways to type an answer. The question itself then says which are right."""
    runners = usual_line_up(question.subject.k)
    usual: list[Spelling] = [question.answer.shown, *NO_COLOUR, *(x.title for x in runners)]
    usual += [name for each in runners for name in each.aliases]
    usual += [tuple(question.answer.shown.split(", "))] if question.subject.k else []
    usual += question.subject.balls.colours if question.subject.stream else []  # They may tie.
    if question.fact == "state":
        story = question.subject.story
        usual += story.teaching.typed_state(story.moment(question.subject.now))
    for spelling in usual:
        if isinstance(spelling, tuple):
            for order in islice(permutations(spelling), MOST_SPELLINGS + 1):
                yield from (joint.join(order) for joint in (", ", ",", " ", ""))
            continue
        text = spelling.strip()
        yield from (text, text.replace("–", "-"), text.replace("–", " "))
        if question.fact == "state" and not re.search("candidate|list", text):
            joints = ["/", " / ", " /", "/ ", " | ", "|"] if "/" in text else ["", ", ", ","]
            parts = re.split(r" ?/ ?" if "/" in text else " ", text)
            yield from (joint.join(parts).strip() for joint in joints)
    yield from question.answer.accepted if question.answer.kind == "text" else ()
    for text in question.answer.accepted if question.answer.kind == "text" else ():
        yield from (re.sub(r"(?<=.)([-+=])", r" \1 ", text), text.replace(",", ", "))
    yield from question.answer.others


def _letters(condition: Condition) -> list[str]:
    letters = dict.fromkeys([*condition.starts, *map(colour_name, range(condition.m))])
    return sorted(list(letters)[: min(condition.m, condition.n)])


def _streams(condition: Condition) -> Iterator[str]:
    """Every right stream that can be written in the letters."""
    fixed = list(dict.fromkeys(condition.starts))
    free = [letter for letter in _letters(condition) if letter not in fixed]
    for solution in condition.solutions():
        for others in permutations(free, max(solution) + 1 - len(fixed)):
            names = [*fixed, *others]
            yield "".join(names[colour] for colour in solution)
