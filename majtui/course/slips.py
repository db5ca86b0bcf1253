"""The usual wrong numbers for a question about a cost, each with what it really counts."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

from analysis.algorithms.catalogue import usual_line_up
from analysis.core.errors import InputError
from majtui.course import answers, facts
from majtui.course.answers import RightAnswer
from majtui.course.facts import Subject

PARTS = {"phase1": "phase 1 alone", "phase2": "phase 2 alone", "total": "both phases together"}
MEANS = {"mean_phase1": "phase1", "mean_phase2": "phase2", "mean": "total"}


@lru_cache(256)
def slips(fact: str, subject: Subject) -> list[tuple[RightAnswer, str]]:
    """The likeliest first. One may be right by chance, so the right answer is tried before them."""
    found: list[tuple[RightAnswer, str]] = []
    if subject.algorithm and fact in (*PARTS, *MEANS, "worst", "heuristic"):
        for kind in (_other_parts, _free_balls, _other_algorithms):
            with suppress(InputError):
                found += kind(fact, subject)
    return found


def _other_parts(fact: str, subject: Subject) -> Iterator[tuple[RightAnswer, str]]:
    family = MEANS if fact in MEANS else {part: part for part in PARTS} if fact in PARTS else {}
    for other, part in family.items():
        if other != fact and (number := facts.compute(other, subject)).accepted != ("0",):
            yield (
                number,
                f"Did you count {PARTS[part]}? The question asks for {PARTS[family[fact]]}.",
            )


def _free_balls(fact: str, subject: Subject) -> Iterator[tuple[RightAnswer, str]]:
    if fact not in PARTS:
        return
    story, right = subject.story, Fraction(facts.compute(fact, subject).accepted[0])
    last = min(subject.frame(story.last), story.trace.after_ball(story.stream.n))
    steps = (story.trace[frame] for frame in range(1, last + 1))
    free = sum(not step.comparisons for step in steps) if fact != "phase2" else 0
    if free:
        said = "A ball with nothing to be compared with is free."
        yield answers.number(right + free), f"Have you counted the free balls? {said}"
        yield answers.number(right + 1), f"Have you counted a free ball? {said}"


def _other_algorithms(fact: str, subject: Subject) -> Iterator[tuple[RightAnswer, str]]:
    for other in usual_line_up(subject.k):
        if other.name != subject.algorithm and subject.step is None:
            with suppress(InputError):
                number = facts.compute(fact, subject.running(other.name))
                yield number, f"Did you use {other.title}? This is about {subject.runner.title}."
