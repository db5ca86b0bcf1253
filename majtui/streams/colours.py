"""Turn spellings into colours: skip blanks, merge variants, and keep count of both."""

import re
import unicodedata
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import count

from analysis.core.errors import Message, Remedy
from majtui.streams.headings import NOT_AVAILABLE
from majtui.streams.source import Options
from majtui.streams.stream import Stream, folded, tidy
from majtui.text import plural, quote

BLANK = "(blank)"
MOST_COMPARED = 1000
_SKIPPED = 2**32 - 1
_WHOLE = re.compile(r"(-?\d+)\.0+")


class Cells:
    """A column, with each different cell stored once: ten million cells take 40 MB."""

    def __init__(self, cells: Iterable[str] = ()) -> None:
        self.spellings: dict[str, int] = defaultdict(count().__next__)
        self.numbers = array("I")
        self.extend(cells)

    def extend(self, cells: Iterable[str]) -> None:
        self.numbers.fromlist(list(map(self.spellings.__getitem__, cells)))

    def after(self, cells: list[str]) -> "Cells":
        """These cells, with others put in front."""
        joined = Cells(cells)
        renumbered = [joined.spellings[spelling] for spelling in self.spellings]
        joined.numbers.extend(map(renumbered.__getitem__, self.numbers))
        return joined


class Colouring:
    """The stream in some cells, with notes on each thing that could change its verdict."""

    def __init__(self, cells: Cells, options: Options, *, from_table: bool = False) -> None:
        self._options, self._from_table = options, from_table
        self._missing = {self.key(value) for value in options.missing} - {""}
        self._numbers: dict[str, int] = {}
        self._merged: set[str] = set()
        names: list[str] = []
        colour_of = [self._colour(spelling, names) for spelling in cells.spellings]
        self.stream = Stream(_recolour(cells.numbers, colour_of, len(names)), names)
        self._skipped: Counter[str] = Counter()
        if self.stream.n < len(cells.numbers):
            sizes = Counter(cells.numbers)
            for spelling, number in cells.spellings.items():
                if colour_of[number] == _SKIPPED:
                    self._skipped["missing value" if tidy(spelling) else "blank"] += sizes[number]

    def key(self, spelling: str) -> str:
        """What all the spellings of one colour share."""
        key = tidy(spelling) if self._options.match_case else folded(spelling)
        whole = self._from_table and key.endswith("0") and _WHOLE.fullmatch(key)
        return whole[1] if whole else key

    def is_skipped(self, spelling: str) -> bool:
        key = self.key(spelling)
        return key in self._missing or not (key or self._options.keep_blanks)

    def has(self, spelling: str) -> bool:
        return self.key(spelling) in self._numbers

    def notes(self) -> list[Message]:
        notes: list[Message] = [(self.stream.describe(),)]
        notes += [(f"{plural(size, kind)} skipped",) for kind, size in self._skipped.items()]
        if self._merged:
            merged = plural(len(self._merged), "spelling")
            notes.append((f"{merged} merged (see ", Remedy("match_case"), ")"))
        return notes

    def hints(self) -> list[Message]:
        found = [self._numbers.get(k) for word in NOT_AVAILABLE for k in (word, word.upper())]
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
        for name in self.stream.colours[:MOST_COMPARED]:
            loose = " ".join(self.key(unicodedata.normalize("NFKC", name)).split()).rstrip(".!")
            if loose and (twin := seen.setdefault(loose, name)) != name:
                return [(f"{quote(twin)} and {quote(name)} count as different colours.",)]
        return []

    def _colour(self, spelling: str, names: list[str]) -> int:
        if self.is_skipped(spelling):
            return _SKIPPED
        name = tidy(spelling) or BLANK
        number = self._numbers.setdefault(self.key(spelling), len(names))
        if number == len(names):
            names.append(name)
        elif name != names[number]:
            self._merged.add(name)
        return number


def _recolour(numbers: "array[int]", colour_of: list[int], colours: int) -> Sequence[int]:
    if colours == len(colour_of):
        return numbers
    return array("I", filter(_SKIPPED.__ne__, map(colour_of.__getitem__, numbers)))
