"""Space-Saving: a new colour takes over the slot of least count, and that count with it."""

from dataclasses import dataclass

from analysis.core.algorithm import Moves
from analysis.core.heavy import Entry, HeavyState, heavier, look_up, replaced
from analysis.core.program import Same


@dataclass(slots=True)
class State(HeavyState):
    """The slots, and how far each count may be too high."""

    errors: tuple[int, ...] = ()  # How much of each slot's weight it took over.


def find_candidates(s: State, n: int, same: Same, k: int) -> Moves:
    """Invariant: the weights sum to the balls seen, and none is under its colour's count."""
    for ball in range(n):
        s.seen += 1
        if (place := look_up(ball, s.slots, same)) is not None:
            s.slots = heavier(s.slots, place, 1)
            yield "support"
        elif len(s.slots) < k:
            s.slots, s.errors = (*s.slots, Entry(ball, 1)), (*s.errors, 0)
            yield "adopt"
        else:
            least, place = min((slot.weight, i) for i, slot in enumerate(s.slots))
            s.slots = replaced(s.slots, place, Entry(ball, least + 1))
            s.errors = replaced(s.errors, place, least)
            yield "take-over"


def bounds(s: State, k: int) -> list[tuple[int, int]]:
    """A colour has at most its slot's weight, and at least the part that it did not take over."""
    return [(weight - error, weight) for (_, weight), error in zip(s.slots, s.errors, strict=True)]
