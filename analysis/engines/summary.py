"""Heavy hitters in one pass, by merging the counts of blocks. See docs/heavy-hitters.md."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import compress, islice
from numbers import Number
from typing import Any, Self

from analysis.core.errors import InputError, whole_number
from analysis.core.heavy import heavy_hitters_problem
from analysis.core.problem import Problem
from analysis.core.result import Candidate

BLOCK = 2**16
NOT_A_KEY = "A Summary needs colours that can be keys of a dict"


class Summary:
    """A Misra–Gries summary of any number of balls, which holds fewer than k colours.

    >>> summary = Summary(3).update("AAACCB").merge(Summary(3).update("BCCCBCC"))
    >>> summary.candidates, summary.bounds("B")
    ([Candidate(colour='C', low=4, high=7)], (0, 3))
    """

    def __init__(self, k: int) -> None:
        self._problem = heavy_hitters_problem(k)
        self._counts: dict[Any, int] = {}
        self._n = 0
        self._cancelled = 0  # The most balls that any one colour has lost.

    @property
    def k(self) -> int:
        return self._problem.k

    @property
    def n(self) -> int:
        return self._n

    def update(self, balls: Iterable[Hashable] | Mapping[Any, int]) -> Self:
        """Add these balls; or, from a mapping such as a `Counter`, so many of each colour."""
        if isinstance(balls, Mapping):
            if {*map(type, balls.values())} != {int} or min(balls.values()) < 0:
                balls = {x: whole_number(f"The count of {x!r}", n, 0) for x, n in balls.items()}
            return self.add_counts(balls)
        if not isinstance(balls, Iterable):
            remedy = "Use merge." if isinstance(balls, Summary) else "Put one ball in a list."
            raise InputError(f"update takes many balls, not one {type(balls).__name__}. {remedy}")
        stream = iter(balls)
        while self._read_block(stream):
            pass
        return self

    def add_counts(self, counts: Mapping[Any, int]) -> Self:
        """As `update`, for counts that are known to be whole numbers of at least 0."""
        return self._absorb(counts, sum(counts.values()), 0)

    def merge(self, other: "Summary") -> Self:
        """Add the balls of another summary, which is left as it was."""
        if not isinstance(other, Summary):
            raise InputError(f"merge takes a Summary, not a {type(other).__name__}. Use update.")
        if other.k != self.k:
            raise InputError(
                f"Summaries merge only at one k, and these have {self.k} and {other.k}."
            )
        return self._absorb(other._counts, other._n, other._cancelled)

    def bounds(self, colour: Hashable) -> tuple[int, int]:
        """The least and the most balls that any colour can have. They are at most n/k apart."""
        if not isinstance(colour, Hashable):
            raise InputError(f"{NOT_A_KEY}, not a {type(colour).__name__}.")
        low = self._counts.get(colour, 0)
        return low, low + self._cancelled

    @property
    def candidates(self) -> list[Candidate]:
        """The colours that may be heavy, largest first. No other can be."""
        return self.candidates_for(self._problem)

    @property
    def certain(self) -> list[Candidate]:
        """The candidates that must be heavy."""
        return [each for each in self.candidates if self._problem.wins(each.low, self._n)]

    def __repr__(self) -> str:
        return f"<Summary of {self._n:,} balls, k={self.k}: {self.candidates}>"

    def candidates_for(self, problem: Problem) -> list[Candidate]:
        """The candidates for this k, or for a smaller one."""
        fewest = problem.needed(self._n) - self._cancelled
        held = Counter({x: low for x, low in self._counts.items() if low >= fewest})
        return [Candidate(x, low, low + self._cancelled) for x, low in held.most_common()]

    def _read_block(self, stream: Iterator[Hashable]) -> int:
        block = Counter[Hashable]()
        try:
            block.update(islice(stream, max(BLOCK, self.k)))
        except TypeError as error:
            if "unhashable" in str(error):
                raise InputError(f"{NOT_A_KEY} ({error}). Make rows into tuples.") from error
            raise
        finally:  # A stream that breaks off may not be there to read again.
            self._absorb(block, block.total(), 0)
        return len(block)

    def _absorb(self, counts: Mapping[Any, int], n: int, cancelled: int) -> Self:
        """Add the counts, and take the k-th largest from all, so that fewer than k stay."""
        added = dict(counts)
        added.update({x: count + counts.get(x, 0) for x, count in self._counts.items()})
        cut = sorted(added.values())[-self.k] if len(added) >= self.k else 0
        self._counts = {x: added[x] - cut for x in compress(added, map(cut.__lt__, added.values()))}
        for colour in filter(_is_nan, [*self._counts]):
            del self._counts[colour]
        self._n += n
        self._cancelled += cancelled + cut
        return self


def _is_nan(colour: object) -> bool:
    """A NaN matches nothing, but a dict would match it with the very same object."""
    return type(colour) is not str and isinstance(colour, Number) and colour != colour
