"""Turn spellings into colours: skip blanks, merge variants, and keep count of both."""

import re
import unicodedata
from abc import ABC, abstractmethod
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import count, islice
from typing import Generic, NamedTuple, TypeVar

from analysis.core.errors import InputError, Message, Remedy
from majtui.streams.cells import NOT_AVAILABLE
from majtui.streams.source import Options
from majtui.streams.stream import Limit, Stream, folded, tidy
from majtui.streams.words import words_in
from majtui.text import plural, quote

BLANK = "(blank)"
ERRORS = ("#div/0!", "#ref!", "#value!", "#name?", "#num!", "#null!")
MOST_COMPARED, MOST_VALUES, BATCH = 1000, 7_000_000, 2**16
SKIPPED = 2**32 - 1
_SPACES = " \t\v\f\r\x1c\x1d\x1e\x1f"
_WHOLE = re.compile(r"(-?\d+)\.0+")


class SpellingRules(NamedTuple):
    """The rules for when two cells are the same colour, and when a cell is skipped."""

    match_case: bool
    keep_blanks: bool
    from_table: bool
    words: bool
    missing: frozenset[str] = frozenset()

    @classmethod
    def of(cls, options: Options, from_table: bool) -> "SpellingRules":
        rule = cls(options.match_case, options.keep_blanks, from_table, options.words)
        return rule._replace(missing=frozenset(map(rule.key, options.missing)) - {""})

    def key(self, cell: str) -> str:
        """What all the spellings of one colour share."""
        key = tidy(cell) if self.match_case else folded(cell)
        whole = self.from_table and key.endswith("0") and _WHOLE.fullmatch(key)
        return whole[1] if whole else key

    def keys(self, cells: list[str]) -> list[str]:
        """The key of each cell. Plain ASCII cells are handled all at once, for speed."""
        text = "\n".join(cells)
        is_plain = text.isascii() and text.count("\n") == len(cells) - 1
        if not is_plain or (self.from_table and ".0" in text):
            return [*map(self.key, cells)]
        matched = text if self.match_case else text.lower()
        if matched == text and not any(space in text for space in _SPACES):
            return cells
        return [*map(str.strip, matched.split("\n"))]

    def balls_in(self, cell: str) -> list[str]:
        return words_in(cell) if self.words else [cell]

    def is_skipped(self, cell: str) -> bool:
        key = self.key(cell)
        return key in self.missing or not (key or self.keep_blanks)


class Colouring(ABC):
    """Collects the cells that the reader finds, and sorts them into colours.

    After `settle`, it has the colours' `names`, and notes on how it matched them. Unless it
    `is_exact`, it knows only the likeliest colours, and a lower bound on the size of each.
    """

    is_exact = True

    def __init__(self, spelling: SpellingRules) -> None:
        self.spelling, self.key, self.is_skipped = spelling, spelling.key, spelling.is_skipped
        self.n = 0
        self.names: list[str] = []
        self._numbers: dict[str, int] = {}
        self._merged: set[str] = set()
        self._skipped: Counter[str] = Counter()

    def extend(self, cells: Iterable[str]) -> None:
        """Take a ball from each cell."""
        balls = words_in("\n".join(cells)) if self.spelling.words else cells
        rest = iter(balls)
        for batch in (
            [balls] if isinstance(balls, list) else iter(lambda: [*islice(rest, BATCH)], [])
        ):
            self._extend(batch)

    def add(self, cell: str, times: int) -> None:
        for ball in self.spelling.balls_in(cell):
            self._add(ball, times)

    @abstractmethod
    def _extend(self, balls: list[str]) -> None: ...

    @abstractmethod
    def _add(self, ball: str, times: int) -> None: ...

    @abstractmethod
    def settle(self) -> None: ...

    @abstractmethod
    def sizes(self) -> Counter[int]: ...

    def number(self, cell: str) -> int | None:
        """The number of the cell's colour, or `None` if the stream has no such colour."""
        return self._numbers.get(self.key(cell))

    def notes(self) -> list[Message]:
        colours = f" in {plural(len(self.names), 'colour')}" if self.is_exact else ""
        notes: list[Message] = [
            (plural(self.n, "word" if self.spelling.words else "ball") + colours,)
        ]
        notes += [(f"{plural(size, kind)} skipped",) for kind, size in self._skipped.items()]
        if self._merged:
            merged = plural(len(self._merged), "spelling") if self.is_exact else "spellings"
            notes.append((f"{merged} merged (see ", Remedy("match_case"), ")"))
        return notes

    def hints(self) -> list[Message]:
        if self.spelling.words:  # In a text, "none" is only a word.
            return []
        found = [
            self._numbers.get(k) for word in (*NOT_AVAILABLE, *ERRORS) for k in (word, word.upper())
        ]
        names = [self.names[number] for number in found if number is not None]
        advice = "counts as a colour. If it marks a missing value, add "
        hints: list[Message] = [
            (f"{quote(name)} {advice}", Remedy("missing", name), ".")
            for name in dict.fromkeys(names)
        ]
        return hints + self._similar_names()

    def _similar_names(self) -> list[Message]:
        """A warning about two colours whose names are so alike that they may be one."""
        seen: dict[str, str] = {}
        for name in (x for x in self.names[:MOST_COMPARED] if len(x) < 1000):
            loose = " ".join(self.key(unicodedata.normalize("NFKC", name)).split()).rstrip(".!")
            if loose and (twin := seen.setdefault(loose, name)) != name:
                return [(f"{quote(twin)} and {quote(name)} count as different colours.",)]
        return []

    def _colours(self, cells: Iterable[str]) -> list[int]:
        """Name the colours afresh, and give that of each of these different cells."""
        self.names, self._numbers, self._merged = [], {}, set()
        return [*map(self._colour, cells)]

    def _colour(self, cell: str) -> int:
        if self.is_skipped(cell):
            return SKIPPED
        name = tidy(cell) or BLANK
        number = self._numbers.setdefault(self.key(cell), len(self.names))
        if number == len(self.names):
            self.names.append(name)
        elif name != self.names[number]:
            self._merged.add(name)
        return number

    def _note_skipped(self, gone: Mapping[str, int]) -> None:
        self._skipped = Counter()
        for cell, size in gone.items():
            self._skipped["missing value" if tidy(cell) else "blank"] += size


class InOrder(Colouring):
    """A `Colouring` that keeps every ball in order, as a `stream`. A ball takes 4 bytes."""

    def __init__(self, limit: Limit, spelling: SpellingRules) -> None:
        super().__init__(spelling)
        self.stream, self._limit, self._next_check = Stream((), ()), limit, limit.balls
        self._spellings: dict[str, int] = defaultdict(count().__next__)
        self._cells = array("I")
        self._gone: Counter[str] = Counter()

    def _extend(self, balls: list[str]) -> None:
        self._cells.fromlist([*map(self._spellings.__getitem__, balls)])
        self._check_limits()

    def _add(self, ball: str, times: int) -> None:
        if times == 1:
            self._cells.append(self._spellings[ball])
        elif self.is_skipped(ball):
            self._gone[ball] += times
        elif times:
            self._limit.check(times)
            self._cells += array("I", [self._spellings[ball]]) * times
        self._check_limits()

    def _check_limits(self) -> None:
        if len(self._spellings) > MOST_VALUES:
            raise InputError(
                f"The stream is past the limit of {MOST_VALUES:,} different values. If these are "
                "ids or times, choose another ",
                *(Remedy("column"), "; or else use ", Remedy(command="top"), "."),
            )
        if len(self._cells) > self._next_check:  # Some of these cells may be no balls.
            gone = {number for cell, number in self._spellings.items() if self.is_skipped(cell)}
            skipped = sum(map(gone.__contains__, self._cells)) if gone else 0
            self._limit.check(len(self._cells) - skipped)
            self._next_check = len(self._cells) + self._limit.balls

    def settle(self) -> None:
        colour_of = self._colours(self._spellings)
        balls = _recolour(self._cells, colour_of, len(self.names))
        self.stream = Stream(balls, self.names, self.spelling.words)
        self.n = self.stream.n
        self._limit.check(self.n)
        if self.n < len(self._cells):
            sizes = Counter(self._cells)
            skipped = (x for x, i in self._spellings.items() if colour_of[i] == SKIPPED)
            self._gone.update({cell: sizes[self._spellings[cell]] for cell in skipped})
        self._note_skipped(+self._gone)

    def sizes(self) -> Counter[int]:
        return Counter(self.stream.balls)


C = TypeVar("C", bound=Colouring)


class ReadResult(NamedTuple, Generic[C]):
    """The result of reading an input: the `Colouring`, a title, a summary and warnings."""

    colouring: C
    title: str
    summary: Message
    warnings: tuple[Message, ...]


def _recolour(numbers: "array[int]", colour_of: list[int], colours: int) -> Sequence[int]:
    if colours == len(colour_of):
        return numbers
    return array("I", filter(SKIPPED.__ne__, map(colour_of.__getitem__, numbers)))
