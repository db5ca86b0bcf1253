"""Heavy hitters: every colour on more than n/k balls. This is what their algorithms share."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from analysis.core.algorithm import Algorithm, BaseState, Moves
from analysis.core.capabilities import Array, Late
from analysis.core.errors import whole_number
from analysis.core.problem import Problem
from analysis.core.program import Same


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


class Slots(NamedTuple):
    """What a kernel's phase 1 leaves: its tally, and each candidate's colour and range."""

    tally: int
    colours: Array
    lows: Array
    highs: Array


HeavyKernel = Callable[[Array, int, Array], Slots]
"""Takes colour numbers, k, and each colour's balls, which it lowers to its look-ups in phase 2."""


@dataclass(frozen=True)
class Family:
    """An algorithm for each k."""

    name: str
    title: str
    plain: Callable[[int, int, Same], list[int]]
    state: type[HeavyState]
    phase1: Callable[..., Moves]  # Takes the state, n, `same` and k.
    bounds: Callable[[Any, int], list[tuple[int, int]]]  # For each slot, from the state and k.
    entries: Callable[[Any], Iterable[Entry]]  # What phase 2 must look up.
    kernel: Late[HeavyKernel]

    def at(self, k: int) -> Algorithm:
        return Algorithm(
            self.name,
            self.title,
            problem=problem_for(k),
            state=self.state,
            phase1=partial(self.phase1, k=k),
            phase2=lambda s, n, same, rules: count_candidates(s, self.entries(s), same),
        )


def problem_for(k: int) -> Problem:
    k = whole_number("k, for colours on more than n/k balls,", k, least=2)
    return Problem(k, share=f"1/{k:,}", function="heavy_hitters")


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


def count_candidates(s: HeavyState, entries: Iterable[Entry], same: Same) -> Moves:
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
