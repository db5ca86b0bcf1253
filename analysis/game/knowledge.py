"""What some comparisons have shown, and which colourings of the balls still fit that.

A set of groups is a number, with a bit for each group.
"""

from collections import Counter
from functools import lru_cache
from typing import Any, NamedTuple

from analysis.core.colours import Pattern
from analysis.core.problem import MAJORITY, Problem
from analysis.core.state import Answer, positions
from analysis.game import graphs


@lru_cache(2**14)
def members(groups: int) -> tuple[int, ...]:
    """The groups in a set, with the last first.

    >>> members(0b1011)
    (3, 1, 0)
    """
    return tuple(g for g in reversed(range(groups.bit_length())) if groups >> g & 1)


class Knowledge(NamedTuple):
    """A graph. Each group of balls is known to match, and an edge joins two groups that differ."""

    group: tuple[int, ...]  # For each ball. A group is named by its first ball.
    differ: tuple[int, ...]  # For each group, the set of groups that it differs from.
    groups: int  # The set of them all.

    @classmethod
    def none(cls, n: int) -> "Knowledge":
        return cls(tuple(range(n)), (0,) * n, (1 << n) - 1)

    @classmethod
    def from_key(cls, key: int) -> "Knowledge":
        sizes, edges = [0] * graphs.MOST_BALLS, [0] * graphs.MOST_BALLS
        first = [sum(sizes[:a]) for a in range(graphs.decode(key, sizes, edges))]
        known = cls.none(sum(sizes[: len(first)]))
        for a, ball in enumerate(first):
            for other in range(ball + 1, ball + sizes[a]):
                known = known.told(ball, other, True)
            for b in members(edges[a]):
                known = known.told(ball, first[b], False)
        return known

    @property
    def key(self) -> int:
        sizes = Counter(self.group)
        edges = [sum(self.are_unlike(a, b) << i for i, b in enumerate(sizes)) for a in sizes]
        scratch = [0] * (2 * graphs.MOST_BALLS), [0] * graphs.MOST_BALLS
        return graphs.encode(list(sizes.values()), edges, len(sizes), *scratch)

    def are_unlike(self, i: int, j: int) -> bool:
        return bool(self.differ[self.group[i]] >> self.group[j] & 1)

    def is_open(self, i: int, j: int) -> bool:
        """Whether no answer so far says how these two balls compare."""
        a, b = self.group[i], self.group[j]
        return a != b and not self.differ[a] >> b & 1

    def told(self, i: int, j: int, same: bool) -> "Knowledge":
        """What is known after one more answer, about two balls whose comparison was open."""
        a, b, differ = self.group[i], self.group[j], [*self.differ]
        if not same:
            differ[a] |= 1 << b
            differ[b] |= 1 << a
            return Knowledge(self.group, tuple(differ), self.groups)
        a, b = (a, b) if a < b else (b, a)
        for other in members(differ[b]):
            differ[other] = differ[other] & ~(1 << b) | 1 << a
        differ[a], differ[b] = differ[a] | differ[b], 0
        group = [a if each == b else each for each in self.group]
        return Knowledge(tuple(group), tuple(differ), self.groups & ~(1 << b))

    def colourings(self, m: Any, cache: dict[Any, Any], left: int | None = None) -> Any:
        """The chromatic polynomial: the ways to give m colours to the groups that are `left`.

        m may be a number or a polynomial. The cache is for one m.

        >>> Knowledge.none(3).told(0, 1, False).colourings(5, {})
        100
        """
        differ, ways, left = self.differ, 1, self.groups if left is None else left
        while True:
            before = left
            for group in members(left):
                # If a group's neighbours all differ from each other, they use up that many colours.
                near = differ[group] & left
                if not near & (near - 1) or not (gap := _open_pair(differ, near)):
                    ways, left = ways * (m - near.bit_count()), left & ~(1 << group)
            if not left:
                return ways
            if left == before:
                break
        # Two groups that are open either match or differ. That is deletion and contraction.
        if (key := (left, *(differ[group] & left for group in members(left)))) not in cache:
            assert gap is not None
            cases = (self.told(*gap, same) for same in (True, False))
            cache[key] = sum(case.colourings(m, cache, left & case.groups) for case in cases)
        return ways * cache[key]

    def first_colouring(self, m: int) -> Pattern | None:
        """The first pattern of at most m colours that fits, if there is one."""
        painted: list[int] = []  # The set of groups that has each colour.
        colour_of = [0] * len(self.group)
        for group in reversed(members(self.groups)):
            near, colour = self.differ[group], 0
            for groups in painted:
                if not groups & near:
                    painted[colour] |= 1 << group
                    break
                colour += 1
            else:
                painted.append(1 << group)
            colour_of[group] = colour
        if len(painted) <= m:
            return tuple([colour_of[group] for group in self.group])
        if not self.colourings(m, {}):
            return None
        return next(filter(None, (case.first_colouring(m) for case in self._cases())))

    def _cases(self) -> list["Knowledge"]:
        """Both answers to the first comparison that is open, in the order of the patterns."""
        groups = members(self.groups)[::-1]
        for place, b in enumerate(groups):
            for a in groups[:place]:
                if not self.differ[b] >> a & 1:
                    return [self.told(a, b, True), self.told(a, b, False)]
        return []

    def refutation(
        self, m: int, answer: Answer, problem: Problem = MAJORITY, needs_winner: bool = False
    ) -> Pattern | None:
        """The first colouring that fits, and makes the answer wrong.

        With `needs_winner`, only a colouring in which some colour wins will do.
        """
        if problem.wins_by_share and self._proves(answer, problem, needs_winner):
            return None
        if (balls := self.first_colouring(m)) is None:
            return None
        if not problem.is_right(answer, balls) and (not needs_winner or problem.winners(balls)):
            return balls
        found = (case.refutation(m, answer, problem, needs_winner) for case in self._cases())
        return next(filter(None, found), None)

    def _proves(self, answer: Answer, problem: Problem, needs_winner: bool) -> bool:
        """Whether the answer is right in every colouring, however many colours there are."""
        needed, named = problem.needed(len(self.group)), 0
        for group in (self.group[ball] for ball in positions(answer)):
            if named & ~self.differ[group] or (
                self.group.count(group) < needed and not needs_winner
            ):
                return False
            named |= 1 << group
        sizes = [0] * len(self.group)
        for group in self.group:
            sizes[group] += 1
        return not self._can_reach(self.groups & ~named, needed, sizes)

    def _can_reach(self, left: int, needed: int, sizes: list[int]) -> bool:
        """Whether some of these groups can be one colour, and have this many balls in all."""
        total = sum([sizes[group] for group in members(left)])
        while total >= needed > 0:
            group = left.bit_length() - 1
            near, left = self.differ[group] & left, left & ~(1 << group)
            lost = sum([sizes[other] for other in members(near)])
            # A group that outweighs its neighbours is always worth taking in their place.
            if lost > sizes[group] and self._can_reach(left, needed, sizes):
                return True
            left, total, needed = left & ~near, total - lost - sizes[group], needed - sizes[group]
        return needed <= 0


def _open_pair(differ: tuple[int, ...], groups: int) -> tuple[int, int] | None:
    """Two of these groups that are not known to differ, if there are any."""
    for group in members(groups):
        if others := groups & ~differ[group] & ~(1 << group):
            return group, others.bit_length() - 1
    return None
