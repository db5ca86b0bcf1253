"""The best that any algorithm can do, and an algorithm that does it."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from analysis import compiler
from analysis.core.errors import InputError, Remedy, check_size
from analysis.core.progress import Progress, silent
from analysis.core.result import Sized
from analysis.core.state import Verdict
from analysis.game import graphs, leads
from analysis.game.knowledge import Knowledge
from analysis.game.search import GROWTH, Aim, Game

PLAIN_SECONDS = 1.5e-3
"""What a position takes without the compiler."""
MOST_FOR_STRATEGY = 7


@dataclass(frozen=True)
class Optimum(Sized):
    """The least worst case, and the least mean. No one algorithm need reach both."""

    worst: int
    mean: Fraction
    algorithm: str = field(default="optimum", repr=False)
    total: Fraction = field(init=False, repr=False)  # The same as `mean`.

    def __post_init__(self) -> None:
        vars(self)["total"] = self.mean


class Decision(NamedTuple):
    """Compare two balls, and go on by the answer."""

    left: int
    right: int
    if_same: "Strategy"
    if_different: "Strategy"


Strategy = Decision | Verdict


def longest(m: int) -> int:
    """The most balls that the search can take in m colours."""
    return leads.MOST_BALLS if m == 2 else graphs.MOST_BALLS


def check_game(n: int, m: int) -> tuple[int, int]:
    """Give back n and m, or refuse them if the search cannot take them."""
    n, m = check_size(n, m)
    if n > longest(m):
        raise InputError(
            f"n = {n:,} is past the search's limit of {graphs.MOST_BALLS} balls, or "
            f"{leads.MOST_BALLS} for two colours. ",
            *(Remedy(command="exact"), " gives our algorithms' costs for any n."),
        )
    return n, m


def game(n: int, m: int, progress: Progress = silent) -> Game:
    """Every position of up to `graphs.MOST_BALLS` balls, solved."""
    successors = graphs.successors
    if compiler.is_worth_compiling(successors, GROWTH[n] * PLAIN_SECONDS):
        successors = compiler.compiled(successors)
    return Game(n, m, progress, successors)


def solved(n: int, m: int, progress: Progress = silent) -> Optimum:
    """The least worst case and the least mean of any algorithm, for n balls in m colours."""
    n, m = check_game(n, m)
    if m == 2:
        return Optimum(*leads.solve(n, progress))
    start = game(n, m, progress).start
    return Optimum(start.worst, Fraction(start.total, start.streams))


def check_strategy(n: int) -> None:
    """Refuse a length whose decision tree would be too large to read."""
    if n > MOST_FOR_STRATEGY:
        raise InputError(
            f"n = {n:,} is past the limit of {MOST_FOR_STRATEGY} balls for a strategy: its tree "
            "would be too large to read."
        )


def strategy(n: int, m: int, aim: Aim, progress: Progress = silent) -> Strategy:
    """A decision tree with the least mean, or with the least worst case.

    >>> strategy(2, 2, "worst")
    Decision(left=0, right=1, if_same=0, if_different=None)
    """
    check_strategy(n)
    solution = game(*check_game(n, m), progress)

    def from_here(known: Knowledge) -> Strategy:
        if pair := solution.best_pair(known, aim):
            same, different = (from_here(known.told(*pair, answer)) for answer in (True, False))
            return Decision(*pair, same, different)
        return next(v for v in (None, *range(n)) if known.refutation(m, v) is None)

    return from_here(Knowledge.none(n))
