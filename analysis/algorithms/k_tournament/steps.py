"""The k-Tournament: merge like entries into heavier ones, and set k unlike ones aside."""

from dataclasses import dataclass, field
from itertools import chain

from analysis.algorithms.misra_gries import steps as misra_gries
from analysis.core.algorithm import CLOSING, Moves
from analysis.core.heavy import Entries, Entry, count_candidates, look_up, replaced
from analysis.core.program import Same
from analysis.core.rules import Rules
from analysis.core.stack import Stack


@dataclass(slots=True)
class State(misra_gries.State):
    """The lists and the tuples, and the slots that the leftovers go into at the end."""

    lists: tuple[Entries, ...] = ()  # List i holds unlike entries of weight 2^i, oldest first.
    rising: Entry | None = None  # Has left one list, and is yet to be looked up in the next.
    tuples: Stack[Entries] = field(default_factory=Stack)


def find_candidates(s: State, n: int, same: Same, k: int) -> Moves:
    """Invariant: a colour's weights, in lists, in tuples or rising, sum to its balls so far."""
    for ball in range(n):
        s.seen += 1
        s.rising = Entry(ball, 1)
        while s.rising is not None:
            yield play(s, s.rising, same, k)
    for entry in leftovers(s):
        yield CLOSING + misra_gries.take(s, entry, same, k)


def play(s: State, entry: Entry, same: Same, k: int) -> str:
    """Look an entry up in the list of its weight, and name the move."""
    i = entry.weight.bit_length() - 1
    row = s.lists[i] if i < len(s.lists) else ()
    if (place := look_up(entry.ball, row, same)) is not None:
        s.lists = replaced(s.lists, i, replaced(row, place))
        s.rising = Entry(row[place].ball, 2 * entry.weight)
        return "merge"
    row, s.rising = (*row, entry), None
    if len(row) < k:
        s.lists = replaced(s.lists, i, row)
        return "wait"
    s.lists, s.tuples = replaced(s.lists, i, ()), s.tuples.push(row)
    return "discard"


def leftovers(s: State) -> list[Entry]:
    """The entries that are still in the lists, heaviest first."""
    return [entry for row in reversed(s.lists) for entry in row]


def entries(s: State) -> list[Entry]:
    """The leftovers, and then the entries of each tuple. Together they stand for every ball."""
    return [*leftovers(s), *chain.from_iterable(s.tuples)]


def count_entries(s: State, n: int, same: Same, rules: Rules, k: int) -> Moves:
    """Phase 2: look up each entry, and not each ball."""
    return count_candidates(s, entries(s), same, k)


def bounds(s: State, k: int) -> list[tuple[int, int]]:
    """All that is in no slot went in sets of k unlike balls, with at most one of each colour."""
    sets = (s.seen - sum(slot.weight for slot in s.slots)) // k
    return [(slot.weight, slot.weight + sets) for slot in s.slots]
