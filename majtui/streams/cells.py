"""A column of cells, kept small, and kept within the limits as it grows."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import count, islice
from typing import Any

from analysis.core.errors import InputError, Remedy
from majtui.streams.stream import Limit

MOST_VALUES, FEW_VALUES = 7_000_000, 250_000
SLOTS = 2**26
BATCH = 2**16


class Cells:
    """Each different cell is stored once, so ten million cells take 40 MB.

    Past `FEW_VALUES` different ones, cells wait as text, until it is known that they will fit.
    """

    def __init__(self, limit: Limit, is_skipped: Callable[[str], bool]) -> None:
        self.spellings: dict[str, int] = defaultdict(count().__next__)
        self.numbers = array("I")
        self.skipped: dict[str, int] = defaultdict(int)  # Those that `add` did not store.
        self._limit, self._is_skipped, self._next_check = limit, is_skipped, limit.balls
        self._waiting: list[str | list[str]] = []
        self._loose: list[str] = []
        self._hashes: Any = None
        self._counted, self._deferred, self._room = 0, 0, MOST_VALUES

    def extend(self, cells: Iterable[str]) -> None:
        self._flush()
        rest = iter(cells)
        batches = [cells] if isinstance(cells, list) else iter(lambda: [*islice(rest, BATCH)], [])
        for batch in filter(None, batches):
            if len(self.spellings) > FEW_VALUES:
                self._defer(batch)
            else:
                self._store(batch)

    def add(self, cell: str, times: int) -> None:
        if times == 1:
            self._loose.append(cell)
            if len(self._loose) == BATCH:
                self._flush()
        elif times and self._is_skipped(cell):
            self.skipped[cell] += times
        elif times:
            self.settle()
            self._limit.check(self._counted + times)
            self._counted += times
            self.numbers.extend(array("I", [self.spellings[cell]]) * times)

    def put_first(self, cell: str) -> None:
        """For a cell whose spelling may be new, which would put the spellings out of order."""
        self.settle()
        order = list(dict.fromkeys([cell, *self.spellings]))
        renumbered = {spelling: number for number, spelling in enumerate(order)}
        lookup = [renumbered[spelling] for spelling in self.spellings]
        self.numbers = array("I", [0]) + array("I", map(lookup.__getitem__, self.numbers))
        self.spellings = renumbered

    def settle(self) -> None:
        self._flush()
        self._store_waiting()

    def _store_waiting(self) -> None:
        self._waiting.reverse()
        self._deferred = 0
        while self._waiting:
            batch = self._waiting.pop()
            self._store(batch.split("\0") if isinstance(batch, str) else batch)
            self._check_values(len(self.spellings))

    def _flush(self) -> None:
        if self._loose:
            loose, self._loose = self._loose, []
            self.extend(loose)

    def _store(self, batch: list[str]) -> None:
        self.numbers.fromlist(list(map(self.spellings.__getitem__, batch)))
        if len(self.numbers) > self._next_check:
            gone = [number for cell, number in self.spellings.items() if self._is_skipped(cell)]
            skipped = sum(map({*gone}.__contains__, self.numbers)) if gone else 0
            self._limit.check(len(self.numbers) - skipped)
            self._next_check += self._limit.balls

    def _defer(self, batch: list[str]) -> None:
        """Different hashes are different cells, so the slots that are hit cannot overcount."""
        import numpy as np

        cells = batch
        if self._hashes is None:
            self._hashes, cells = np.zeros(SLOTS, np.bool_), [*self.spellings, *batch]
        self._hashes[np.fromiter(map(hash, cells), np.int64, len(cells)) & (SLOTS - 1)] = True
        self._room -= len(cells)
        if self._room < 0:  # Until then, there cannot be too many.
            values = int(np.count_nonzero(self._hashes))
            self._check_values(values)
            self._room = max(MOST_VALUES - values, 4 * BATCH)
        text = "\0".join(batch)
        self._waiting.append(text if text.count("\0") < len(batch) else batch)
        self._deferred += len(batch)
        if self._deferred > self._limit.balls:  # It is time to see how many of them are balls.
            self._store_waiting()

    def _check_values(self, values: int) -> None:
        if values > MOST_VALUES:
            raise InputError(
                f"The stream is past the limit of {MOST_VALUES:,} different values. If these are "
                "ids or times, choose another ",
                *(Remedy("column"), "; or else take a part, with ", Remedy("rows"), "."),
            )
