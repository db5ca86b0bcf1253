"""Heavy hitters: the problem, and what its algorithms share."""

import random
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, product
from typing import Any, NamedTuple

from analysis.core.algorithm import Moves
from analysis.core.colours import Pattern, numbered, pattern_of
from analysis.core.errors import InputError, whole_number
from analysis.core.problem import LONG_LENGTHS, MAJORITY, Problem, Wording, is_position
from analysis.core.program import Same
from analysis.core.result import Result
from analysis.core.rules import Rules
from analysis.core.state import Answer, BaseState


@dataclass(frozen=True, kw_only=True)
class HeavyHitters(Result):
    """The result of a run for heavy hitters. `heavy` and its `counts` go largest first."""

    counts: list[int]

    @property
    def heavy(self) -> list[Any]:
        """The heavy colours."""
        return self.winners


class Entry(NamedTuple):
    """One ball that stands for `weight` balls of its colour."""

    ball: int
    weight: int


Entries = tuple[Entry, ...]


@dataclass(slots=True)
class HeavyState(BaseState):
    """The fields that every algorithm for heavy hitters has."""

    slots: Entries = ()  # When phase 1 has ended, these are the candidates.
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
    returns_many = wins_by_share = True

    @property
    def settings(self) -> dict[str, int]:
        return {"k": self.k}

    @property
    def share(self) -> str:
        return f"1/{self.k:,}"

    def with_k(self, k: int | None) -> Problem | None:
        return None if k is None else heavy_hitters_problem(k)

    def call(self, function: Callable[..., Any], n: int, same: Same) -> Any:
        """A set or a generator will do for a list."""
        answer = function(n, self.k, same)
        is_many = isinstance(answer, Iterable) and not isinstance(answer, str | bytes)
        return list(islice(answer, n + 1)) if is_many else answer

    def read_answer(self, value: Any, n: int) -> Answer:
        if isinstance(value, list | tuple) and all(is_position(each, n) for each in value):
            return tuple(map(int, value))
        raise InputError(f"an answer is a list of positions from 0 to {n - 1}, which may be empty")

    def result(self, found: Result, balls: Sequence[Any], state: Any) -> Result:
        if state.slots or not state.heavy:
            counted = {x.ball: count for x, count in zip(state.slots, state.counts, strict=True)}
        else:  # A user's function gives no counts.
            colours = numbered(balls)
            sizes = Counter[Any](colours)
            counted = {ball: sizes[colours[ball]] for ball in state.heavy}
        ranked = sorted(state.heavy, key=lambda ball: -counted[ball])
        heavy, counts = [balls[ball] for ball in ranked], [counted[ball] for ball in ranked]
        fields: dict[str, Any] = vars(found) | {"winners": heavy}
        del fields["total"]
        fields["has_majority"] = MAJORITY.wins(max(counts, default=0), len(balls))
        return HeavyHitters(**fields, counts=counts)

    def record(self, winners: Mapping[str, int]) -> dict[str, Any]:
        return {"heavy": [{"colour": name, "balls": size} for name, size in winners.items()]}

    def record_claim(self, found: Any, names: Sequence[str], is_ours: bool) -> dict[str, Any]:
        """Tied colours go in the stream's order, so that every algorithm gives the same list."""
        ranked = sorted(zip(found.heavy, found.counts, strict=True), key=lambda x: (-x[1], x[0]))
        candidates = [x._asdict() | {"colour": names[x.colour]} for x in found.candidates]
        return {
            "heavy": [names[colour] for colour, _ in ranked],
            "candidates": candidates if is_ours else None,
        }

    def brief(self, rules: Rules, n: int) -> str:
        return f"k = {self.k}: heavy is {self.needed(n):,} or more"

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


def heavy_hitters_problem(k: int) -> HeavyHittersProblem:
    """The problem of finding the colours on more than n/k balls. A bad k is an `InputError`."""
    return HeavyHittersProblem(whole_number("k, for colours on more than n/k balls,", k, least=2))


def look_up(ball: int, row: Sequence[Entry], same: Same) -> int | None:
    """The place of the first entry that matches. Each one up to it costs a comparison."""
    return next((place for place, entry in enumerate(row) if same(ball, entry.ball)), None)


def replaced(row: tuple[Any, ...], place: int, *new: Any) -> tuple[Any, ...]:
    """The row, with `new` in place of one item.

    >>> replaced((1, 2, 3), 1, 9), replaced((1, 2, 3), 1)
    ((1, 9, 3), (1, 3))
    """
    return (*row[:place], *new, *row[place + 1 :])


def heavier(row: Entries, place: int, weight: int) -> Entries:
    """The row, with `weight` added to the entry at `place`."""
    return replaced(row, place, Entry(row[place].ball, row[place].weight + weight))


def every_ball(s: HeavyState) -> Iterable[Entry]:
    """Each ball that phase 1 has seen, as an entry of weight 1."""
    return (Entry(ball, 1) for ball in range(s.seen))


def count_balls(s: HeavyState, n: int, same: Same, rules: Rules, k: int) -> Moves:
    """The usual phase 2: look up every ball among the candidates."""
    return count_candidates(s, every_ball(s), same, k)


def count_candidates(s: HeavyState, entries: Iterable[Entry], same: Same, k: int) -> Moves:
    """Count the candidates exactly, and keep those that are heavy.

    Invariant: a candidate's count is its weight among the entries so far.
    """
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
    s.heavy = tuple(slot.ball for slot, count in counted if k * count > s.seen)
