"""What some comparisons have shown, and what can be concluded from it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from analysis.core.colours import Pattern
from analysis.core.problem import MAJORITY
from analysis.core.state import Verdict
from analysis.game import graphs


@dataclass(frozen=True)
class Knowledge:
    """Each ball's group, named by its first ball; and the pairs of groups known to differ."""

    group: tuple[int, ...]
    differ: frozenset[frozenset[int]] = frozenset()

    @classmethod
    def none(cls, n: int) -> "Knowledge":
        return cls(tuple(range(n)))

    @classmethod
    def from_key(cls, key: int) -> "Knowledge":
        sizes, edges = [0] * graphs.MOST_BALLS, [0] * graphs.MOST_BALLS
        groups = range(graphs.decode(key, sizes, edges))
        first = [sum(sizes[:a]) for a in groups]
        pairs = (
            frozenset((first[a], first[b])) for a in groups for b in groups if edges[a] >> b & 1
        )
        return cls(tuple(first[a] for a in groups for _ in range(sizes[a])), frozenset(pairs))

    @property
    def key(self) -> int:
        sizes = Counter(self.group)
        edges = [sum(self.are_unlike(a, b) << i for i, b in enumerate(sizes)) for a in sizes]
        scratch = [0] * (2 * graphs.MOST_BALLS), [0] * graphs.MOST_BALLS
        return graphs.encode(list(sizes.values()), edges, len(sizes), *scratch)

    def are_unlike(self, i: int, j: int) -> bool:
        return frozenset((self.group[i], self.group[j])) in self.differ

    def is_open(self, i: int, j: int) -> bool:
        """Whether no answer so far says how these two balls compare."""
        return self.group[i] != self.group[j] and not self.are_unlike(i, j)

    def told(self, i: int, j: int, same: bool) -> "Knowledge":
        a, b = sorted((self.group[i], self.group[j]))
        if not same:
            return Knowledge(self.group, self.differ | {frozenset((a, b))})
        differ = (frozenset(a if g == b else g for g in pair) for pair in self.differ)
        return Knowledge(tuple(a if g == b else g for g in self.group), frozenset(differ))

    def colourings(self, m: int, start: Pattern = ()) -> Iterator[Pattern]:
        """Every pattern of at most m colours that fits."""
        ball = len(start)
        if ball == len(self.group):
            yield start
        elif self.group[ball] < ball:
            yield from self.colourings(m, (*start, start[self.group[ball]]))
        else:
            taken = {start[other] for other in range(ball) if self.are_unlike(ball, other)}
            for colour in range(min(m, max(start, default=-1) + 2)):
                if colour not in taken:
                    yield from self.colourings(m, (*start, colour))

    def refutation(self, m: int, verdict: Verdict) -> Pattern | None:
        """A colouring that fits and makes the verdict wrong."""
        colourings = self.colourings(m)
        return next((each for each in colourings if not MAJORITY.is_right(verdict, each)), None)
