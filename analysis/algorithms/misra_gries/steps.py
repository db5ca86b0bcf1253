"""Misra–Gries: cancel k unlike balls at a time, then count the survivors."""

from dataclasses import dataclass

from analysis.core.algorithm import Moves
from analysis.core.heavy import Entry, HeavyState, heavier, look_up
from analysis.core.program import Same


@dataclass(slots=True)
class State(HeavyState):
    """The slots, and how often all of them have lost 1."""

    cancelled: int = 0  # How many sets of k unlike balls have gone.


def find_candidates(s: State, n: int, same: Same, k: int) -> Moves:
    """Invariant: the balls seen are the slots' weights, plus sets of k unlike balls."""
    for ball in range(n):
        s.seen += 1
        yield take(s, Entry(ball, 1), same, k)


def take(s: State, entry: Entry, same: Same, k: int) -> str:
    """Put an entry of any weight in the slots, and name the move."""
    if (place := look_up(entry.ball, s.slots, same)) is not None:
        s.slots = heavier(s.slots, place, entry.weight)
        return "support"
    s.slots += (entry,)
    if len(s.slots) < k:
        return "adopt"
    least = min(slot.weight for slot in s.slots)
    s.slots = tuple(Entry(ball, weight - least) for ball, weight in s.slots if weight > least)
    s.cancelled += least
    return "cancel"


def bounds(s: State, k: int) -> list[tuple[int, int]]:
    """A colour has at most one ball in each cancelled set."""
    return [(slot.weight, slot.weight + s.cancelled) for slot in s.slots]
