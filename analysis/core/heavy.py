"""Heavy hitters: every colour on more than n/k balls. This is what their algorithms share."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, NamedTuple

from analysis.core.algorithm import Algorithm, BaseState, Moves
from analysis.core.capabilities import Late
from analysis.core.errors import whole_number
from analysis.core.kernel import HeavyKernel
from analysis.core.problem import MAJORITY, Answer, Problem
from analysis.core.program import Program, Same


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


def problem_for(k: int) -> Problem:
    k = whole_number("k, for colours on more than n/k balls,", k, least=2)
    return Problem(k, share=f"1/{k:,}", function="heavy_hitters")


def problem_of(k: int | None) -> Problem:
    return MAJORITY if k is None else problem_for(k)


def own_algorithm(name: str, program: Program, problem: Problem) -> Algorithm:
    """A user's function, for either problem."""
    state = HeavyState if problem.is_heavy else BaseState
    return Algorithm(name, name, program=program, problem=problem, state=state)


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
