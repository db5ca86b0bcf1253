"""What the engine can work out for a lesson, and what it needs to be told."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from math import sqrt
from typing import Any, NamedTuple

from analysis.algorithms.catalogue import find, named, usual_line_up
from analysis.core.algorithm import Algorithm
from analysis.core.chosen_problem import problem_of
from analysis.core.errors import InputError
from analysis.core.odds import Odds
from analysis.core.problem import MAJORITY, Problem
from analysis.core.rules import Rules
from analysis.engines import expectations, heuristics, limits
from analysis.engines.distributions import distribution
from analysis.engines.enumeration import enumerated
from analysis.engines.results import Distribution
from analysis.game.optimum import solved
from majtui.course.answers import RightAnswer, colour, number, words
from majtui.course.conditions import candidate_of
from majtui.streams.reader import read_typed
from majtui.streams.settings import parse_bag, parse_weights
from majtui.streams.source import Options
from majtui.streams.stream import HTML_LIMIT, Limit, Stream
from majtui.text import quote, suggestion
from majtui.views.drawings.slots import has_ranges, ranges
from majtui.views.story import Story

LIMIT = Limit(HTML_LIMIT.balls, ("A lesson holds no more.",))
MOST_PATTERNS, MOST_SLOW_PATTERNS = 10**7, 10**5
LONGEST_SPREAD = 1000


def repeatable(algorithm: Algorithm) -> Algorithm:
    """The algorithm with a seed, if it uses chance, so that a page never changes."""
    return replace(algorithm, seed=0) if algorithm.uses_chance else algorithm


class Subject(NamedTuple):
    """What a block is about. Each fact needs only some of this."""

    rules: Rules = "paper"
    algorithm: str | None = None
    stream: str | None = None
    n: int | None = None
    m: int | None = None
    step: int | None = None
    ball: int | None = None
    k: int | None = None
    colour: str | None = None
    weights: str | None = None

    def need(self, name: str) -> Any:
        if (value := getattr(self, name)) is not None:
            return value
        if name == "m" and self.weights:
            return self.odds.m
        if name in ("n", "m") and self.stream is not None:
            return getattr(self.balls, name)
        raise InputError(f"This needs a value for {name}.")

    @property
    def balls(self) -> Stream:
        return stream_of(self.need("stream"))

    @property
    def problem(self) -> Problem:
        return problem_of(self.k)

    @property
    def odds(self) -> Odds:
        if self.weights and self.weights.startswith("bag"):
            return parse_bag(self.weights.removeprefix("bag"))[0]
        if (parts := parse_weights(self.weights)) is None:
            return Odds(self.need("m"))
        return Odds.checked(self.m or len(parts), parts)

    @property
    def runner(self) -> Algorithm:
        return repeatable(find(self.need("algorithm"), self.k))

    @property
    def story(self) -> Story:
        return story_of(self.runner, self.need("stream"), self.rules)

    def running(self, name: str) -> "Subject":
        """With this algorithm. One for the majority has no use for k."""
        k = None if (found := named(name)) and found.problem.with_k(None) else self.k
        return self._replace(algorithm=find(name, k).name, k=k)

    @property
    def first_state(self) -> str:
        """The row that a table of states gives, as a model for the others."""
        return _state(self._replace(ball=1, step=None)).shown

    @property
    def size(self) -> tuple[int, int]:
        return self.need("n"), self.need("m")

    def frame(self, default: int) -> int:
        """The frame that `step` or `ball` names."""
        if self.step is not None and self.ball is not None:
            raise InputError("step and ball do not go together. Choose one.")
        if (self.step or 0) > self.story.last:
            raise InputError(f"This trace has only {self.story.last} steps.")
        if (self.ball or 0) > self.balls.n:
            raise InputError(f"This stream has only {self.balls.n} balls.")
        if self.ball is not None:
            return self.story.trace.after_ball(self.ball)
        return default if self.step is None else self.step

    @property
    def now(self) -> int:
        """The frame that a question about a state means: by default, the end of phase 1."""
        return self.frame(self.story.phase2_start - 1)


@lru_cache(256)
def stream_of(text: str) -> Stream:
    """The stream that a lesson spells out."""
    return read_typed(text, "typed", Options(), LIMIT).stream


@lru_cache(64)
def story_of(algorithm: Algorithm, stream: str, rules: Rules) -> Story:
    return Story(algorithm, stream_of(stream), rules)


def _candidate(s: Subject) -> RightAnswer:
    if s.step is not None or s.ball is not None:
        raise InputError('The candidate is named as phase 2 begins. For a step, use "state".')
    ball = candidate_of(s.story.trace)
    return colour(None if ball is None else s.balls.colours[s.balls.balls[ball]], s.balls.colours)


def _candidate_balls(s: Subject) -> RightAnswer:
    ball = candidate_of(s.story.trace)
    return number(0 if ball is None else s.balls.balls.count(s.balls.balls[ball]))


def _leaders(stream: Stream) -> tuple[list[str], int]:
    sizes = Counter(stream.balls)
    most = max(sizes.values())
    return [stream.colours[each] for each, size in sizes.items() if size == most], most


def _majority(s: Subject) -> RightAnswer:
    leaders, most = _leaders(s.balls)
    return colour(leaders[0] if MAJORITY.wins(most, s.balls.n) else None, s.balls.colours)


def _some_colours(s: Subject, colours: Iterable[int]) -> RightAnswer:
    names = tuple(s.balls.colours[each] for each in colours)
    if names:
        return words([names])
    none = colour(None, s.balls.colours)
    others = words(["no colour is heavy", "no heavy colour", "no heavy colours", "no candidates"])
    return none._replace(accepted=none.accepted + others.accepted)


def _heavy(s: Subject) -> RightAnswer:
    return _some_colours(s, problem_of(s.need("k")).winners(s.balls.balls))


def _ranges(s: Subject) -> dict[int, tuple[int, int]]:
    """Each colour in a slot, with its least and its most."""
    s.need("k")
    now = s.story.moment(s.now)
    if not has_ranges(now):
        raise InputError(f"The {s.runner.title} has no ranges until its phase 1 has closed.")
    return dict(zip((now.colour(x.ball) for x in now.state.slots), ranges(now), strict=True))


def _floors(s: Subject) -> RightAnswer:
    s.need("k")
    if (floors := getattr(s.story.trace[s.now].state, "cancelled", None)) is None:
        raise InputError(f"{s.runner.title} drops no floors.")
    return number(floors)


def _colour_number(s: Subject) -> int:
    if (name := s.need("colour")) not in s.balls.colours:
        raise InputError(f"The stream has no colour {quote(name)}.")
    return s.balls.colours.index(name)


def _end_of_range(end: int) -> Callable[[Subject], RightAnswer]:
    def fact(s: Subject) -> RightAnswer:
        if (ends := _ranges(s).get(_colour_number(s))) is None:
            raise InputError(f"{quote(s.need('colour'))} is in no slot there, so it has no range.")
        return number(ends[end])

    return fact


def _tally(part: str) -> Callable[[Subject], RightAnswer]:
    return lambda s: number(getattr(s.story.trace[s.frame(s.story.last)], part))


def _state(s: Subject) -> RightAnswer:
    story, frame = s.story, s.now
    if not frame:
        raise InputError("There is no state before the first step.")
    return words(story.teaching.typed_state(story.moment(frame)))


def _in_state(field: str, measure: Callable[[Any], int]) -> Callable[[Subject], RightAnswer]:
    def fact(s: Subject) -> RightAnswer:
        state = s.story.trace[s.now].state
        if not hasattr(state, field):
            raise InputError(f"{s.story.algorithm.title} has no {field}.")
        return number(measure(getattr(state, field)))

    return fact


def check_enumerable(n: int, m: int, most: int) -> tuple[int, int]:
    """Give back n and m, if they make at most `most` patterns."""
    if limits.size("patterns", n, m) > most:
        raise InputError(f"n = {n} with m = {m} is too many streams for a lesson. Lower either.")
    return n, m


def _worst(s: Subject) -> RightAnswer:
    algorithm = s.runner
    if s.m is None:
        return number(algorithm.worst_case(s.need("n"), s.rules))
    n, m = check_enumerable(*s.size, MOST_SLOW_PATTERNS if s.k else MOST_PATTERNS)
    return number(enumerated(algorithm, n, Odds(m), s.rules, "patterns").worst or 0)


def _mean(part: str) -> Callable[[Subject], RightAnswer]:
    def fact(s: Subject) -> RightAnswer:
        find_mean = (
            expectations.expectation if s.need("n") <= 30 else expectations.decimal_expectation
        )
        if s.k:
            check_enumerable(*s.size, MOST_SLOW_PATTERNS)
        found = find_mean(s.runner, s.need("n"), s.odds, s.rules)
        return number(getattr(found, part))

    return fact


@lru_cache(64)
def spread(algorithm: Algorithm, n: int, odds: Odds, rules: Rules) -> Distribution:
    """The exact distribution of the cost, if it is quick enough to find for a lesson."""
    if not algorithm.generating:
        check_enumerable(n, odds.m, MOST_SLOW_PATTERNS)
    elif n > LONGEST_SPREAD:
        raise InputError(f"A lesson gives the spread for up to {LONGEST_SPREAD:,} balls. Lower n.")
    method = "formula" if algorithm.generating else "patterns"
    return distribution(algorithm, n, odds, rules, method, number=Fraction if n <= 30 else float)


def _variance(s: Subject) -> Fraction | float:
    return spread(s.runner, s.need("n"), s.odds, s.rules).variance


def _heuristic(s: Subject) -> float:
    if not s.odds.is_even:
        raise InputError("The paper's formulas are for even odds. Leave out weights.")
    if (value := heuristics.estimate(s.runner, *s.size, s.rules)) is None:
        raise InputError("The paper has no formula for this case.")
    return float(value)


def _cheapest(s: Subject) -> RightAnswer:
    fact = FACTS["mean" if s.stream is None else "total"]
    runners = usual_line_up(s.k)
    costs = {each: Fraction(fact(s.running(each.name)).accepted[0]) for each in runners}
    winners = [each for each, cost in costs.items() if cost == min(costs.values())]
    return words(name for each in winners for name in (each.title, *each.aliases))


def _count_runs(method: str) -> Callable[[Subject], RightAnswer]:
    return lambda s: number(int(min(limits.size(method, *s.size), 1e101)))


optimum = lru_cache(64)(solved)


def _optimum_mean(s: Subject) -> RightAnswer:
    if not s.odds.is_even:
        raise InputError("The best possible mean is found for even odds. Leave out weights.")
    return number(optimum(*s.size).mean)


FACTS: dict[str, Callable[[Subject], RightAnswer]] = {
    "n": lambda s: number(s.need("n")),
    "m": lambda s: number(s.need("m")),
    "stream": lambda s: words([s.need("stream")]),
    "needed": lambda s: number(s.problem.needed(s.need("n"))),
    "k": lambda s: number(s.need("k")),
    "heavy": _heavy,
    "candidates": lambda s: _some_colours(s, _ranges(s)),
    "least": _end_of_range(0),
    "most": _end_of_range(1),
    "balls": lambda s: number(s.balls.balls[: s.ball].count(_colour_number(s))),
    "majority": _majority,
    "commonest": lambda s: words(_leaders(s.balls)[0]),
    "commonest_balls": lambda s: number(_leaders(s.balls)[1]),
    "candidate": _candidate,
    "candidate_balls": _candidate_balls,
    "phase1": _tally("phase1"),
    "phase2": _tally("phase2"),
    "total": _tally("tally"),
    "state": _state,
    "counter": _in_state("counter", int),
    "floors": _floors,
    "bucket": _in_state("bucket", len),
    "tuples": _in_state("tuples", len),
    "worst": _worst,
    "cheapest": _cheapest,
    "mean": _mean("total"),
    "mean_phase1": _mean("phase1"),
    "mean_phase2": _mean("phase2"),
    "variance": lambda s: number(_variance(s)),
    "sd": lambda s: number(sqrt(_variance(s))),
    "heuristic": lambda s: number(_heuristic(s)),
    "error": lambda s: number(_heuristic(s) - float(Fraction(FACTS["mean"](s).accepted[0]))),
    "streams": _count_runs("streams"),
    "patterns": _count_runs("patterns"),
    "optimum_worst": lambda s: number(optimum(*s.size).worst),
    "optimum_mean": _optimum_mean,
}


def compute(fact: str, subject: Subject) -> RightAnswer:
    """The answer to the fact with this name, such as `total`, for this subject."""
    if fact not in FACTS:
        raise InputError(f"The engine does not compute {quote(fact)}. {suggestion(fact, FACTS)}")
    return FACTS[fact](subject)
