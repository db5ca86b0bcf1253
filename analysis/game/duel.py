"""A player against an adversary, which has no colouring in mind: only its answers so far."""

from itertools import combinations

from analysis.core.colours import Pattern
from analysis.core.trace import Comparison
from analysis.game.knowledge import Knowledge
from analysis.game.search import Game


class Duel:
    def __init__(self, game: Game) -> None:
        self.game, self.par = game, game.start.worst
        self.known = Knowledge.none(game.n)
        self.history: list[Comparison] = []

    @property
    def needed(self) -> int:
        """The comparisons that perfect play needs from here."""
        return self.game.value(self.known).worst

    def relation(self, i: int, j: int) -> bool | None:
        """Whether two balls match, if every colouring that fits agrees; and otherwise `None`."""
        if not self.known.is_open(i, j):
            return self.known.group[i] == self.known.group[j]
        answers = [same for *_, same in self._outcomes(i, j)]
        return answers[0] if len(answers) == 1 else None

    def compare(self, i: int, j: int) -> bool:
        """Of the answers that some colouring fits, give the one that leaves the most to do."""
        same = self.known.group[i] == self.known.group[j]
        if self.known.is_open(i, j):
            same = max(self._outcomes(i, j))[-1]
            self.known = self.known.told(i, j, same)
        self.history.append(Comparison(i, j, same))
        return same

    def _outcomes(self, i: int, j: int) -> list[tuple[int, int, bool]]:
        """For each possible answer: the work left at worst, the work left in all, and itself."""
        values = {same: self.game.value(self.known.told(i, j, same)) for same in (True, False)}
        return [(v.worst, v.total, same) for same, v in values.items() if v.streams]

    def best_pair(self) -> tuple[int, int] | None:
        """A comparison that perfect play would make; or `None` if the verdict is certain."""
        if not self.needed:
            return None
        pairs = combinations(sorted(set(self.known.group)), 2)
        return min(
            (pair for pair in pairs if self.known.is_open(*pair)),
            key=lambda pair: max(self._outcomes(*pair))[0],
        )

    def refute(self, verdict: int | None) -> Pattern | None:
        """A colouring that fits every answer and defeats the verdict, if there is one."""
        return self.known.refutation(self.game.m, verdict)
