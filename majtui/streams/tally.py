"""Count a block of cells at a time, and merge each block into a summary."""

from collections import Counter
from collections.abc import Collection
from itertools import islice

from analysis.core.heavy import heavy_hitters_problem
from analysis.core.result import Candidate
from analysis.engines.summary import Summary
from majtui.streams.colours import BLANK, SKIPPED, Colouring, SpellingRules
from majtui.streams.stream import tidy

BLOCK_BYTES, CELL_BYTES = 3_000_000, 100
"""A block is merged when its different cells take about this much memory."""

FEWEST_SLOTS = 2000
"""More slots than k needs cost little, and make every range narrower."""


class Tally(Colouring):
    """A `Colouring` that keeps only a summary of the counts, so that its memory is bounded.

    Until it first merges a block, it knows every colour. It always counts the `watched` keys
    exactly.
    """

    def __init__(self, k: int, watched: Collection[str], spelling: SpellingRules) -> None:
        super().__init__(spelling)
        self.summary, self.exact = Summary(max(k, FEWEST_SLOTS)), dict.fromkeys(watched, 0)
        self._problem = heavy_hitters_problem(k)
        self.taken = 0  # Cells, whether or not they are balls.
        self._block: Counter[str] = Counter()
        self._bytes = 0
        self._shown: dict[str, str] = {}  # Each candidate's name, by its key.
        self._gone: Counter[str] = Counter()
        self._sizes: Counter[int] = Counter()
        self._has_variants = False

    def _extend(self, balls: list[str]) -> None:
        before = len(self._block)
        self._block.update(balls)
        self._grown(len(balls), before)

    def _add(self, ball: str, times: int) -> None:
        if times:
            before = len(self._block)
            self._block[ball] += times
            self._grown(times, before)

    def _grown(self, taken: int, before: int) -> None:
        new = len(self._block) - before
        self.taken += taken
        self._bytes += CELL_BYTES * new + sum(map(len, islice(reversed(self._block), new)))
        if self._bytes > BLOCK_BYTES:
            self.is_exact = False
            self._merge()

    def _merge(self) -> None:
        block, self._block, self._bytes = self._block, Counter(), 0
        cells = list(block)
        keys, counts = self.spelling.keys(cells), block
        if keys is not cells:
            counts = Counter()
            for key, count in zip(keys, block.values(), strict=True):
                counts[key] = counts.get(key, 0) + count
            self._has_variants |= len(counts) < len({*map(str.strip, cells)})
        for key in (*self.spelling.missing, *([] if self.spelling.keep_blanks else [""])):
            self._gone += Counter({key: counts.pop(key, 0)})
        for key in self.exact:
            self.exact[key] += counts[key]
        self.summary.add_counts(counts)
        wanted = [each.colour for each in self._candidates]
        if not self._shown.keys() >= {*wanted}:  # A new candidate is always in the newest block.
            first = dict(zip(reversed(keys), reversed(cells), strict=True))
            self._shown = {key: self._shown.get(key) or first[key] for key in wanted}

    @property
    def _candidates(self) -> list[Candidate]:
        return self.summary.candidates_for(self._problem)

    def settle(self) -> None:
        if self.is_exact:
            counts = self._block
        else:
            self._merge()
            counts = Counter({self._shown[x.colour]: x.low for x in self._candidates})
        self._sizes, gone = Counter(), self._gone.copy()
        for colour, (cell, count) in zip(self._colours(counts), counts.items(), strict=True):
            if colour == SKIPPED:
                gone[cell] += count
            else:
                self._sizes[colour] += count
        self.n = self._sizes.total() if self.is_exact else self.summary.n
        self._merged |= {""} if self._has_variants else set()
        self._note_skipped(gone)

    def sizes(self) -> Counter[int]:
        return self._sizes.copy()

    def finish(self) -> dict[str, Candidate]:
        """The candidates by their keys, largest first."""
        self._merge()
        return {
            x.colour: x._replace(colour=tidy(self._shown[x.colour]) or BLANK)
            for x in self._candidates
        }
