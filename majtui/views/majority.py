"""What the views of the algorithms with one candidate share: its count, and its verdict."""

import random

from analysis.core.problem import MAJORITY
from majtui.views.moment import Moment
from majtui.views.view import MOST_CHOICES, Asked, Place, Words


def count_text(count: int, n: int) -> str:
    """A candidate's count, beside the count that a majority needs."""
    return f"{count:,} (needs {MAJORITY.needed(n):,})"


def count_place(now: Moment) -> Place:
    """The place for phase 2's count, which is empty until then."""
    if not now.is_checking:
        return Place("count", largest=now.n, tone="faint")
    return Place("count", number=now.state.count, largest=now.n, tone="good")


def typed_count(now: Moment, count: int, called: str) -> list[str]:
    """The ways to type a candidate with its counter or count. The first is the one shown."""
    name = now.full_name(now.state.candidate)
    spellings = [f"{name} {count}", f"{name}/{count}", f"candidate {name} {called} {count}"]
    return spellings if name.isdecimal() else [*spellings, f"{count} {name}"]


def counted_verdict(now: Moment, candidate: int, count: int) -> Words:
    """The verdict of an algorithm that ends by counting its candidate."""
    name, share = now.full_name(candidate), f"{count:,} of {now.n:,}"
    if now.state.majority is not None:
        balls = "ball" if now.n == 1 else "balls"
        least = "at least " * (getattr(now.state, "checked", now.n) < now.n)
        why = f"phase 2 found it on {least}{share} {balls}, which is more than half"
        return Words(f"{name} is the majority: {why}.", f"Majority: {name}, on {least}{share}")
    short = "only half" if 2 * count == now.n else "less than half"
    return Words(
        f"No majority. The candidate, {name}, is on {share} balls, which is {short}. "
        "No other colour could have won.",
        f"No majority: {now.name(candidate)} has {share}",
    )


def _which_verdict(now: Moment) -> Asked:
    s = now.state
    name = now.full_name(s.candidate if s.majority is None else s.majority)
    choices = [f"{name} is the majority", "There is no majority"]
    return "The comparisons are over. What is the verdict?", choices, int(s.majority is None)


def _which_candidate(now: Moment) -> Asked:
    colour = now.colour(now.state.candidate)
    others = [other for other in range(now.stream.m) if other != colour]
    rivals = random.Random(now.frame - 1).sample(others, min(len(others), MOST_CHOICES - 1))
    colours = sorted([colour, *rivals])
    choices = [now.names.spoken[each] for each in colours]
    return "Phase 1 is over. Which colour is the candidate?", choices, colours.index(colour)


ASKS = {"verdict": _which_verdict, "nominate": _which_candidate}
"""The `Teaching.asks` of an algorithm whose state has a `candidate`."""
