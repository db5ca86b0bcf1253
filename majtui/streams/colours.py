"""Turn spellings into colours: skip blanks, merge variants, and keep count of both."""

import re
import unicodedata
from array import array
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from analysis.core.errors import Message, Remedy
from majtui.streams.cells import Cells
from majtui.streams.headings import ERRORS, NOT_AVAILABLE
from majtui.streams.source import Options
from majtui.streams.stream import Stream, folded, tidy
from majtui.text import plural, quote

BLANK = "(blank)"
MOST_COMPARED = 1000
_SKIPPED = 2**32 - 1
_WHOLE = re.compile(r"(-?\d+)\.0+")


class Spelling(NamedTuple):
    """When two cells are one colour, and when a cell is none."""

    match_case: bool
    keep_blanks: bool
    from_table: bool
    missing: frozenset[str] = frozenset()

    @classmethod
    def of(cls, options: Options, from_table: bool) -> "Spelling":
        rule = cls(options.match_case, options.keep_blanks, from_table)
        return rule._replace(missing=frozenset(map(rule.key, options.missing)) - {""})

    def key(self, cell: str) -> str:
        """What all the spellings of one colour share."""
        key = tidy(cell) if self.match_case else folded(cell)
        whole = self.from_table and key.endswith("0") and _WHOLE.fullmatch(key)
        return whole[1] if whole else key

    def is_skipped(self, cell: str) -> bool:
        key = self.key(cell)
        return key in self.missing or not (key or self.keep_blanks)


class Colouring:
    """The stream in some cells, with notes on each thing that could change its verdict."""

    def __init__(self, cells: Cells, spelling: Spelling) -> None:
        cells.settle()
        self.key, self.is_skipped = spelling.key, spelling.is_skipped
        self._numbers: dict[str, int] = {}
        self._merged: set[str] = set()
        names: list[str] = []
        colour_of = [self._colour(cell, names) for cell in cells.spellings]
        self.stream = Stream(_recolour(cells.numbers, colour_of, len(names)), names)
        self._skipped: Counter[str] = Counter()
        gone = dict(cells.skipped)
        if self.stream.n < len(cells.numbers):
            sizes = Counter(cells.numbers)
            for cell, number in cells.spellings.items():
                if colour_of[number] == _SKIPPED:
                    gone[cell] = gone.get(cell, 0) + sizes[number]
        for cell, size in gone.items():
            self._skipped["missing value" if tidy(cell) else "blank"] += size

    def number(self, cell: str) -> int | None:
        """Its colour, if the stream has it."""
        return self._numbers.get(self.key(cell))

    def notes(self) -> list[Message]:
        notes: list[Message] = [(self.stream.describe(),)]
        notes += [(f"{plural(size, kind)} skipped",) for kind, size in self._skipped.items()]
        if self._merged:
            merged = plural(len(self._merged), "spelling")
            notes.append((f"{merged} merged (see ", Remedy("match_case"), ")"))
        return notes

    def hints(self) -> list[Message]:
        found = [
            self._numbers.get(k) for word in (*NOT_AVAILABLE, *ERRORS) for k in (word, word.upper())
        ]
        names = [self.stream.colours[number] for number in found if number is not None]
        advice = "counts as a colour. If it marks a missing value, add "
        hints: list[Message] = [
            (f"{quote(name)} {advice}", Remedy("missing", name), ".")
            for name in dict.fromkeys(names)
        ]
        return hints + self._near_twins()

    def _near_twins(self) -> list[Message]:
        """Spellings that are kept apart, but that may well have been meant as one."""
        seen: dict[str, str] = {}
        for name in (x for x in self.stream.colours[:MOST_COMPARED] if len(x) < 1000):
            loose = " ".join(self.key(unicodedata.normalize("NFKC", name)).split()).rstrip(".!")
            if loose and (twin := seen.setdefault(loose, name)) != name:
                return [(f"{quote(twin)} and {quote(name)} count as different colours.",)]
        return []

    def _colour(self, cell: str, names: list[str]) -> int:
        if self.is_skipped(cell):
            return _SKIPPED
        name = tidy(cell) or BLANK
        number = self._numbers.setdefault(self.key(cell), len(names))
        if number == len(names):
            names.append(name)
        elif name != names[number]:
            self._merged.add(name)
        return number


def _recolour(numbers: "array[int]", colour_of: list[int], colours: int) -> Sequence[int]:
    if colours == len(colour_of):
        return numbers
    return array("I", filter(_SKIPPED.__ne__, map(colour_of.__getitem__, numbers)))
