"""Work out what follows from a state that a student typed, even if that state was wrong."""

import re
from typing import Any

from analysis.core.trace import Step
from majtui.course import answers
from majtui.course.answers import RightAnswer
from majtui.course.facts import Subject
from majtui.course.numerals import lowered
from majtui.streams.stream import Stream
from majtui.views.view import Typed


def states_meant(text: str, subject: Subject) -> list[Any]:
    """Each state of phase 1 that the text could mean. Colour c stands as ball c + 1."""
    story = subject.story
    if len(text) > 50 + 4 * story.stream.n * max(map(len, story.names.full)):
        return []
    names = [*enumerate(story.names.labels, 1), *enumerate(story.names.full, 1)]
    typed = Typed(_loose(text), {_loose(name) or name: place for place, name in names})
    guesses = story.teaching.guess_states(typed)
    return [state for state in guesses if _as_answer(state, subject).judge(text).right]


def states_after(previous: str, subject: Subject) -> list[RightAnswer]:
    """The state after the subject's ball, for each way to read the state before it.

    >>> [each.shown for each in states_after("b2", Subject("paper", "mjrty", "AAB", ball=3))]
    ['B 3']
    """
    story, ball, colours = subject.story, subject.need("ball"), _short_stream(subject)
    found = []
    for state in states_meant(previous, subject):
        state.seen = ball - story.stream.n  # So that as many balls are to come as really are.
        for _ in story.algorithm.phase1(
            state, 1, lambda i, j: colours[i] == colours[j], **story.problem.settings
        ):
            pass
        found.append(_as_answer(state, subject))
    return list(dict.fromkeys(found))


def _short_stream(subject: Subject) -> list[int]:
    """The new ball, and then one ball of each colour. The algorithm takes its step on this."""
    return [subject.balls.balls[subject.need("ball") - 1], *range(subject.balls.m)]


def _as_answer(state: Any, subject: Subject) -> RightAnswer:
    story, colours = subject.story, _short_stream(subject)
    stream, step = Stream(colours, story.stream.colours), Step("", 1, None, 0, 0, state)
    now = story.moment(0)._replace(stream=stream, step=step)
    return answers.words(story.teaching.typed_state(now))


def _loose(text: str) -> str:
    return " ".join(re.sub(answers.NOISE, " ", lowered(text)).split())
