"""Heavy hitters: every colour on more than n/k balls. This is what their algorithms share."""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import islice, product
from typing import Any, NamedTuple

from analysis.core.algorithm import Algorithm, Moves
from analysis.core.capabilities import Late
from analysis.core.colours import Pattern, pattern_of
from analysis.core.errors import InputError, whole_number
from analysis.core.kernel import HeavyKernel
from analysis.core.problem import LONG_LENGTHS, Problem, Wording, is_position
from analysis.core.program import Same
from analysis.core.state import Answer, BaseState


class Candidate(NamedTuple):
    """A colour that may be heavy, with the least and the most balls that it can have."""

    colour: Any
    low: int
    high: int


class Entry(NamedTuple):
    """One ball that stands for `weight` balls of its colour."""

    ball: int
    weight: int


Row = tuple[Entry, ...]


@dataclass(slots=True)
class HeavyState(BaseState):
    slots: Row = ()  # When phase 1 has ended, these are the candidates.
    counts: tuple[int, ...] = ()  # What phase 2 has found, for each slot.
    heavy: tuple[int, ...] = ()

    @property
    def answer(self) -> Answer:
        return self.heavy

    def conclude(self, answer: Any) -> None:
        self.heavy = answer


class HeavyHittersProblem(Problem):
    """Find every colour that is on more than n/k balls. An answer has a position for each."""

    function = "heavy_hitters"
    wording = Wording(
        subject="heavy hitters",
        question="Which colours are on more than {share} of the balls?",
        label="Heavy",
        no_winner="No colour is heavy",
        one_winner="{} is heavy",
        several_winners="{} are heavy",
    )
    state = HeavyState
    example = "heavy"

    @property
    def settings(self) -> dict[str, int]:
        return {"k": self.k}

    @property
    def share(self) -> str:
        return f"1/{self.k:,}"

    def with_k(self, k: int | None) -> Problem | None:
        return None if k is None else problem_for(k)

    def call(self, function: Callable[..., Any], n: int, same: Same) -> Any:
        """A set or a generator will do for a list."""
        answer = function(n, self.k, same)
        is_many = isinstance(answer, Iterable) and not isinstance(answer, str | bytes)
        return list(islice(answer, n + 1)) if is_many else answer

    def read_answer(self, value: Any, n: int) -> Answer:
        if isinstance(value, list | tuple) and all(is_position(each, n) for each in value):
            return tuple(map(int, value))
        raise InputError(f"an answer is a list of positions from 0 to {n - 1}, which may be empty")

    def long_streams(self, m: int | None) -> Iterator[Pattern]:
        """These have one leader, or as many leaders as there can be."""
        source, k = random.Random(0), self.k
        for n in sorted({*LONG_LENGTHS, *(x for x in (4 * k, 4 * k + 1) if x > LONG_LENGTHS[0])}):
            for colours, lead in product((m,) if m else (k + 1, n), (n // k + 1, n // k)):
                for leaders in {1, min(k - 1, colours, n // max(1, lead))}:
                    balls = [*range(leaders)] * lead
                    balls += source.choices(range(leaders, colours) or [0], k=n - len(balls))
                    yield pattern_of(source.sample(balls, n))
                    yield pattern_of(sorted(balls, reverse=source.random() < 0.5))


@dataclass(frozen=True)
class Family:
    """An algorithm for each k."""

    name: str
    title: str
    plain: Callable[[int, int, Same], list[int]]
    state: type[HeavyState]
    phase1: Callable[..., Moves]  # Takes the state, n, `same` and k.
    bounds: Callable[..., list[tuple[int, int]]]  # For each slot, from the state and k.
    entries: Callable[[Any], Iterable[Entry]]  # What phase 2 must look up.
    kernel: Late[HeavyKernel]

    def at(self, k: int) -> Algorithm:
        return _member(self, problem_for(k))


@lru_cache(256)  # So that a family's algorithm for one k is equal to itself.
def _member(family: Family, problem: Problem) -> Algorithm:
    return Algorithm(
        family.name,
        family.title,
        problem=problem,
        state=family.state,
        phase1=partial(family.phase1, k=problem.k),
        phase2=lambda s, n, same, rules: count_candidates(s, family.entries(s), same, problem),
        plain=family.plain,
        ranges=partial(family.bounds, k=problem.k),
        heavy_kernel=family.kernel,
    )


def problem_for(k: int) -> HeavyHittersProblem:
    """The problem of finding the colours on more than n/k balls. A bad k is an `InputError`."""
    return HeavyHittersProblem(whole_number("k, for colours on more than n/k balls,", k, least=2))


def look_up(ball: int, row: Sequence[Entry], same: Same) -> int | None:
    """The place of the first entry that matches. Each one up to it costs a comparison."""
    return next((place for place, entry in enumerate(row) if same(ball, entry.ball)), None)


def replaced(row: tuple[Any, ...], place: int, *new: Any) -> tuple[Any, ...]:
    """
    >>> replaced((1, 2, 3), 1, 9), replaced((1, 2, 3), 1)
    ((1, 9, 3), (1, 3))
    """
    return (*row[:place], *new, *row[place + 1 :])


def heavier(row: Row, place: int, weight: int) -> Row:
    return replaced(row, place, Entry(row[place].ball, row[place].weight + weight))


def every_ball(s: HeavyState) -> Iterable[Entry]:
    return (Entry(ball, 1) for ball in range(s.seen))


def count_candidates(
    s: HeavyState, entries: Iterable[Entry], same: Same, problem: Problem
) -> Moves:
    """Invariant: a candidate's count is its weight among the entries so far."""
    if not s.slots:
        return
    s.counts = (0,) * len(s.slots)
    yield "nominate"
    for ball, weight in entries:
        if (place := look_up(ball, s.slots, same)) is None:
            yield "miss"
        else:
            s.counts = replaced(s.counts, place, s.counts[place] + weight)
            yield "match"
    counted = zip(s.slots, s.counts, strict=True)
    s.heavy = tuple(slot.ball for slot, count in counted if problem.wins(count, s.seen))
