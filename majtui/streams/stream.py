"""A stream, and the rule for when two spellings are one colour."""

import unicodedata
from array import array
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from analysis.core.errors import InputError, Message, Remedy
from majtui.text import plural


class Stream(NamedTuple):
    """Balls as colour numbers, and each colour's name, in order of first appearance."""

    balls: Sequence[int]
    colours: Sequence[str]
    are_words: bool = False

    @classmethod
    def of(cls, values: Iterable[str]) -> "Stream":
        numbers: dict[str, int] = {}
        balls = array("I", (numbers.setdefault(value, len(numbers)) for value in values))
        return cls(balls, list(numbers))

    @property
    def n(self) -> int:
        return len(self.balls)

    @property
    def m(self) -> int:
        return len(self.colours)

    def describe(self) -> str:
        return f"{plural(self.n, 'ball')} in {plural(self.m, 'colour')}"


class Limit(NamedTuple):
    """The most balls that a command takes, and what to do with more."""

    balls: int
    remedy: Message

    def check(self, n: int) -> None:
        if n > self.balls:
            raise InputError(
                f"The stream is past the limit of {self.balls:,} balls. ", *self.remedy
            )


COUNT_LIMIT = Limit(50_000_000, ("Take a part of it.",))
TRACE_LIMIT = Limit(100_000, ("Use ", Remedy(command="count"), " for the verdict and the tallies."))
_INSTEAD = (Remedy(command="watch"), ", or ", Remedy("format", "text"), ".")
HTML_LIMIT = Limit(500, ("A page holds no more: use ", *_INSTEAD))
TABLE_LIMIT = Limit(30, ("A table on one page holds no more: use ", *_INSTEAD))
FIGURE_LIMIT = Limit(100, ("A figure holds no more: use ", *_INSTEAD))


def tidy(word: str) -> str:
    """The word as it is shown: trimmed, and in Unicode's composed form."""
    word = word.strip()
    return (
        word if word.isascii() else unicodedata.normalize("NFC", word.strip("\ufeff\u200b").strip())
    )


def folded(word: str) -> str:
    """The word trimmed and in lower case, for matching when letter case does not matter."""
    return tidy(tidy(word).casefold())
