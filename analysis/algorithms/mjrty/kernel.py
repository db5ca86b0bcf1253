"""MJRTY's counts, tuned for speed. Exhaustive tests tie them to its steps."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from analysis.compiler import compiled
from analysis.core.kernel import Array, Count, Walk, WalkBall, WalkSetting
from analysis.core.problem import MAJORITY
from analysis.kernels import CandidateKernel


def count(balls: Array, shortcuts: bool) -> Count:
    """Run both phases on one stream, and count their comparisons."""
    n = len(balls)
    candidate, counter, adopted = summarise(balls)
    if not shortcuts:
        return Count(n - adopted, n, 2 * matches(balls, candidate) > n, candidate)
    if counter == 0:
        return Count(n - adopted, 0, False, candidate)
    checked, needed = 0, n // 2 + 1
    while needed and checked < n:
        # The count cannot pass n/2 in fewer balls than it still needs, so take them at once.
        batch = balls[checked : checked + needed]
        checked += len(batch)
        needed -= matches(batch, candidate)
    return Count(n - adopted, checked, needed == 0, candidate)


def summarise(balls: Array) -> tuple[Any, int, int]:
    """The candidate, its counter, and how many balls were adopted for free."""
    candidate, counter, adopted = balls[0], 0, 0
    for ball in balls:
        if counter == 0:
            candidate, counter = ball, 1
            adopted += 1
        else:
            counter += 1 if ball == candidate else -1
    return candidate, counter, adopted


def matches(balls: Array, colour: Any) -> int:
    """How many balls have this colour."""
    found = 0
    for ball in balls:
        if ball == colour:
            found += 1
    return found


def in_chunks(chunks: Sequence[Array], each: Callable[..., Iterable[Any]] = map) -> int | None:
    """The majority colour of some non-empty numpy arrays. Summaries cancel just as balls do."""
    candidate, counter = 0, 0
    for colour, lead, _ in each(compiled(summarise), chunks):
        counter += lead if colour == candidate else -lead
        if counter < 0:
            candidate, counter = colour, -counter
    found = sum(each(compiled(matches), chunks, [candidate] * len(chunks)))
    return int(candidate) if MAJORITY.wins(found, sum(map(len, chunks))) else None


class State(NamedTuple):
    """What the `Walk` keeps from one ball to the next."""

    candidate: int = 0
    counter: int = 0
    phase1: int = 0
    won_at: int = 0  # The ball, from 1, that gave a colour its majority. The shortcuts stop there.


def enter(state: State, ball: WalkBall, setting: WalkSetting, scratch: Array) -> State:
    """The state of the `Walk` after one more ball."""
    is_free = state.counter == 0
    candidate = ball.colour if is_free else state.candidate
    counter = state.counter + (1 if ball.colour == candidate else -1)
    won_at = ball.position + 1 if ball.alike == setting.n // 2 else state.won_at
    return State(candidate, counter, state.phase1 + (0 if is_free else 1), won_at)


def finish(
    state: State, ball: WalkBall, setting: WalkSetting, scratch: Array
) -> tuple[int, int, int]:
    """Take the last ball, and give the costs of both phases and the bucket."""
    last = enter(state, ball, setting, scratch)
    if not setting.shortcuts:
        return last.phase1, setting.n, 0
    return last.phase1, last.won_at or (setting.n if last.counter else 0), 0


KERNEL = CandidateKernel(count, Walk(State(), enter, finish), in_chunks)
