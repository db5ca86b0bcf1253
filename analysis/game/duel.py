"""A player against an adversary, which has no colouring in mind: only its answers so far."""

from abc import ABC, abstractmethod
from itertools import combinations

from analysis.core.colours import Pattern
from analysis.core.referee import Comparison
from analysis.core.state import Verdict
from analysis.game.adversary import Adversary
from analysis.game.knowledge import Knowledge
from analysis.game.search import Game

MOST_BALLS = 20


class Duel(ABC):
    """A game against an adversary, on n balls in at most m colours; or any number, for `None`."""

    def __init__(self, n: int, m: int | None) -> None:
        self.n, self.m = n, m
        self.known = Knowledge.none(n)
        self.history: list[Comparison] = []
        self.par = self.needed

    def compare(self, i: int, j: int) -> bool:
        same = self._answer(i, j)
        if self.known.is_open(i, j):
            self.known = self.known.told(i, j, same)
        self.history.append(Comparison(i, j, same))
        return same

    def relation(self, i: int, j: int) -> bool | None:
        """Whether two balls match, if every colouring that fits agrees; and otherwise `None`."""
        return None if self.known.is_open(i, j) else self.known.group[i] == self.known.group[j]

    @property
    @abstractmethod
    def needed(self) -> int:
        """The comparisons that perfect play needs from here."""

    @abstractmethod
    def _answer(self, i: int, j: int) -> bool: ...

    @abstractmethod
    def best_pair(self) -> tuple[int, int] | None:
        """A comparison that perfect play would make; or `None` if the verdict is certain."""

    @abstractmethod
    def refute(self, verdict: Verdict) -> Pattern | None:
        """A colouring that fits every answer and defeats the verdict, if there is one."""

    @abstractmethod
    def colouring(self) -> Pattern:
        """One that fits every answer."""

    @abstractmethod
    def again(self) -> "Duel": ...


class SolvedDuel(Duel):
    """A duel whose adversary has searched the game, and always leaves the player most to do."""

    def __init__(self, game: Game) -> None:
        self.game = game
        super().__init__(game.n, game.m)

    @property
    def needed(self) -> int:
        return self.game.value(self.known).worst

    def relation(self, i: int, j: int) -> bool | None:
        if not self.known.is_open(i, j):
            return super().relation(i, j)
        answers = [same for *_, same in self._outcomes(i, j)]
        return answers[0] if len(answers) == 1 else None

    def _answer(self, i: int, j: int) -> bool:
        known = self.relation(i, j)
        return max(self._outcomes(i, j))[-1] if known is None else known

    def _outcomes(self, i: int, j: int) -> list[tuple[int, int, bool]]:
        """For each possible answer: the work left at worst, the work left in all, and itself."""
        values = {same: self.game.value(self.known.told(i, j, same)) for same in (True, False)}
        return [(v.worst, v.total, same) for same, v in values.items() if v.streams]

    def best_pair(self) -> tuple[int, int] | None:
        return self.game.best_pair(self.known, "worst")

    def refute(self, verdict: Verdict) -> Pattern | None:
        return self.known.refutation(self.game.m, verdict)

    def colouring(self) -> Pattern:
        return self.known.first_colouring(self.game.m) or ()

    def again(self) -> Duel:
        return SolvedDuel(self.game)


class UnlimitedDuel(Duel):
    """A duel in unlimited colours, whose adversary follows Fischer and Salzberg's rules."""

    def __init__(self, n: int) -> None:
        self.adversary = Adversary(n)
        super().__init__(n, None)

    @property
    def needed(self) -> int:
        """Make each pair that it can still afford, break every pair, and join the groups."""
        spare, pairs = self.adversary.spare, len(self.adversary.pairs)
        groups = len(self.adversary.groups) - spare + pairs
        return spare + (spare + pairs) + groups - 1

    def _answer(self, i: int, j: int) -> bool:
        return self.adversary.same(i, j)

    def best_pair(self) -> tuple[int, int] | None:
        leaders = [group[0] for group in self.adversary.groups]
        paired = [ball for pair in self.adversary.pairs for ball in pair]
        balls = [*leaders, *paired] if self.adversary.spare else [*paired, *leaders]
        pairs = list(combinations(balls, 2))
        return next((pair for pair in pairs if self.known.is_open(*pair)), None)

    def refute(self, verdict: Verdict) -> Pattern | None:
        return self.adversary.refutation(verdict)

    def colouring(self) -> Pattern:
        return self.adversary.with_majority()

    def again(self) -> Duel:
        return UnlimitedDuel(self.n)
