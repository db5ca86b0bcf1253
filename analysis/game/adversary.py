"""Fischer and Salzberg's adversary, for any n and unlimited colours.

Each ball is in a group that is known to match, in an unlike pair, or out. Let d be the balls in
groups, plus the pairs. The answers keep d at or above h, the balls that a majority needs, so two
colourings always fit: one with a majority, and one in which only the balls of a group match.
No verdict is safe until one group has h balls, which takes ⌈3n/2⌉ − 2 comparisons.
"""

from analysis.core.colours import Pattern, pattern_of
from analysis.core.problem import MAJORITY
from analysis.core.state import Verdict


def fewest_comparisons(n: int) -> int:
    """⌈3n/2⌉ − 2.

    >>> fewest_comparisons(7)
    9
    """
    return max(0, (3 * n + 1) // 2 - 2)


class Adversary:
    """Answers comparisons so as to keep the verdict open, and chooses the colours afterwards.

    >>> adversary = Adversary(3)
    >>> adversary.same(0, 1), adversary.same(0, 2), adversary.same(1, 2), adversary.groups
    (False, False, True, [[1, 2]])
    """

    def __init__(self, n: int) -> None:
        self.n, self.needed = n, MAJORITY.needed(n)
        self.out: list[int] = []
        self._group = {ball: [ball] for ball in range(n)}  # The balls of a group share one list.
        self._partner: dict[int, int] = {}

    @property
    def groups(self) -> list[list[int]]:
        """Largest first."""
        groups = {min(group): sorted(group) for group in self._group.values()}
        return sorted(groups.values(), key=lambda group: (-len(group), group))

    @property
    def pairs(self) -> list[tuple[int, int]]:
        return sorted((a, b) for a, b in self._partner.items() if a < b)

    @property
    def spare(self) -> int:
        """d − h: how many more pairs it can afford."""
        return len(self._group) + len(self._partner) // 2 - self.needed

    def same(self, x: int, y: int) -> bool:
        if x == y:
            return True
        if any(ball not in self._group and ball not in self._partner for ball in (x, y)):
            return False
        if x in self._partner or y in self._partner:
            self._put_out(x if x in self._partner else y)
            return False
        if self._group[x] is self._group[y]:
            return True
        if self.spare > 0:  # No groups have joined yet, so each is one ball.
            del self._group[x], self._group[y]
            self._partner |= {x: y, y: x}
            return False
        joined = self._group[x] + self._group[y]
        self._group |= dict.fromkeys(joined, joined)
        return True

    def _put_out(self, ball: int) -> None:
        partner = self._partner.pop(ball)
        del self._partner[partner]
        self._group[partner] = [partner]
        self.out.append(ball)

    def with_majority(self) -> Pattern:
        """The colouring in which the groups, and one ball of each pair, are alike."""
        alike = {*self._group, *(first for first, _ in self.pairs)}
        return pattern_of(-1 if ball in alike else ball for ball in range(self.n))

    def refutation(self, verdict: Verdict) -> Pattern | None:
        """A colouring that fits every answer and defeats the verdict, if there is one."""
        apart = pattern_of(min(self._group.get(ball, [ball])) for ball in range(self.n))
        colourings = (self.with_majority(), apart)
        return next((each for each in colourings if not MAJORITY.is_right(verdict, each)), None)

    def balls(self) -> list["_Ball"]:
        """Balls with no colours, for any algorithm to play against."""
        return [_Ball(self, position) for position in range(self.n)]


class _Ball:
    def __init__(self, adversary: Adversary, position: int) -> None:
        self._adversary, self._position = adversary, position

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Ball) and self._adversary.same(self._position, other._position)
