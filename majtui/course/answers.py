"""A right answer, and a kind reading of what was typed. `quiz.js` reads in the same way."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from analysis.core.colours import pattern_of
from analysis.core.errors import InputError
from majtui.course.conditions import Condition, typed_balls

NO_COLOUR = ("none", "no majority", "no candidate", "no colour", "no", "nobody", "neither", "-")

_NOISE = re.compile(r"""[\s,:()\[\]{}=*×"'`‘’“”]""")
_NUMBER = re.compile(r"([-+]?\d*[.,]?\d+|[-+]?\d+/\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?)[a-z]*\.?")


class Judgement(NamedTuple):
    """`remark` says what is amiss, without giving the answer away."""

    right: bool
    remark: str = ""


class Answer(NamedTuple):
    """`accepted` has a number as a fraction, or else every `plain` spelling."""

    kind: Literal["number", "words", "stream"]
    shown: str
    accepted: tuple[str, ...] = ()
    condition: Condition | None = None

    def judge(self, text: str) -> Judgement:
        if self.condition:
            return _judge_stream(self.condition, text)
        if self.kind == "number":
            return _judge_number(Fraction(self.accepted[0]), text)
        return Judgement(not _spellings(text).isdisjoint(self.accepted))


def number(value: int | Fraction | float) -> Answer:
    if isinstance(value, float):
        return Answer("number", f"{round(value, 4):z.10g}", (str(Fraction(f"{value:.9f}")),))
    if value.denominator > 10**100 or abs(value.numerator) > 10**100:
        raise InputError("That number is too long to type. Use a smaller n.")
    return Answer("number", str(value), (str(value),))


def words(spellings: Iterable[str]) -> Answer:
    """The first spelling is the one shown."""
    spellings = list(spellings)
    return Answer("words", spellings[0], tuple(dict.fromkeys(map(plain, spellings))))


def colour(name: str | None, among: Iterable[str]) -> Answer:
    """In a stream of Yes and No, `no` is a colour, and does not mean none."""
    taken = {*map(plain, among)}
    return words(
        [each for each in NO_COLOUR if plain(each) not in taken] if name is None else [name]
    )


def _folded(text: str) -> str:
    return re.sub("[−–—]", "-", unicodedata.normalize("NFKC", text).lower()).strip()


@lru_cache(4096)
def plain(text: str) -> str:
    """The text without what does not matter: letter case, spaces and most punctuation.

    >>> plain("A×4, B×1."), plain("ACA | A")
    ('a4b1', 'aca/a')
    """
    folded = _folded(text)
    return re.sub("[|;]", "/", _NOISE.sub("", folded)).removesuffix(".") or folded


def _spellings(text: str) -> set[str]:
    """A comma or a space may also stand for the stroke between a state's two parts."""
    return {plain(text), *(plain(re.sub(cut, "/", text.strip())) for cut in (",", r"\s+"))}


def _judge_number(wanted: Fraction, text: str) -> Judgement:
    """Equal in value; or, if it is not whole, rounded rightly to two places or more."""
    typed = re.sub(r"[\s'≈~]", "", _folded(text).replace("⁄", "/").rpartition("=")[2])
    if len(typed) > 250 or not (match := _NUMBER.fullmatch(typed)) or re.search("/0+$", match[1]):
        return Judgement(False, "Type a number, such as 12, 13/2 or 6.5.")
    marks = match[1].count(",") + match[1].count(".")
    readings = [match[1].replace(",", ".")] if marks <= 1 else []
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", match[1]):
        readings.append(match[1].replace(",", ""))
    for reading in readings:
        places, gap = len(reading.partition(".")[2]), abs(Fraction(reading) - wanted)
        if not gap or (wanted.denominator > 1 and places >= 2 and gap * 2 * 10**places <= 1):
            return Judgement(True)
    return Judgement(False)


def _judge_stream(condition: Condition, text: str) -> Judgement:
    try:
        balls = typed_balls(text)
    except InputError as error:
        return Judgement(False, str(error))
    fault = condition.misfit(balls) or condition.fault(pattern_of(balls))
    return Judgement(not fault, fault or "")
