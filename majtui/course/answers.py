"""Right answers, and how a typed answer is judged. `answers.js` must judge in the same way."""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from analysis.core.colours import pattern_of
from analysis.core.errors import InputError
from majtui.course.conditions import Condition, typed_balls
from majtui.course.numerals import lowered, values
from majtui.views.view import Spelling

NO_COLOUR = ("none", "no majority", "no candidate", "no colour", "no", "nobody", "neither", "-")

NOISE = re.compile(r"""[\s,:()\[\]{}=*×"'`]""")
JOINTS = ("", "/", "&", "+", "and")
NO_ANSWER = re.compile(r"[-?. ]*|n/?a|n\.a\.?|idk|(i )?(don'?t|do not) know|no idea|not sure")
NUMERAL = r"[1-9][0-9]{0,2}(,[0-9]{3})+|-?[0-9]{1,50}(\.[0-9]{1,50}|/[1-9][0-9]{0,50})?"
"""A lecturer's answer in this form is a number, alone or in a list."""
NUMBER_FORM = "Type a number, such as 12, 13/2 or 6.5."
MORE_PLACES = "Give a fraction, or a decimal to two places or more."


class Judgement(NamedTuple):
    """Whether an answer is right, with a `remark` that does not give the right one away.

    If the answer could not be read, `is_read` is false, and the remark says what form to use.
    """

    right: bool
    remark: str = ""
    is_read: bool = True


class RightAnswer(NamedTuple):
    """The right answer to a question, which can judge what a student types.

    `accepted` holds a number as a fraction, words in each `plain` spelling, or `bare` text. A
    spelling with `|` in it is of parts that may come in any order.
    """

    kind: Literal["number", "words", "text", "stream", "by-hand"]
    shown: str
    accepted: tuple[str, ...] = ()
    condition: Condition | None = None
    others: tuple[str, ...] = ()  # A lecturer's further spellings, as they were written.

    def judge(self, text: str) -> Judgement:
        if self.condition:
            return _judge_stream(self.condition, text)
        if self.kind == "number":
            return _judge_number(Fraction(self.accepted[0]), text)
        if self.kind == "text":
            return _judge_text(self.accepted, text)
        typed = _spellings(text)
        return Judgement(
            any(_has_each(x, each.split("|")) for x in typed for each in self.accepted)
        )

    def fits(self, readings: list[str]) -> bool:
        return any(self.judge(each).right for each in readings)


BY_HAND = RightAnswer("by-hand", "")


def number(value: int | Fraction | float) -> RightAnswer:
    """The `RightAnswer` that is this number."""
    if isinstance(value, float):
        return RightAnswer("number", f"{round(value, 4):z.10g}", (str(Fraction(f"{value:.9f}")),))
    if value.denominator > 10**100 or abs(value.numerator) > 10**100:
        raise InputError("That number is too long to type. Use a smaller n.")
    return RightAnswer("number", str(value), (str(value),))


def words(spellings: Iterable[Spelling]) -> RightAnswer:
    """The `RightAnswer` that accepts any of these spellings, and shows the first.

    >>> both = words([("A2", "B1")])
    >>> both.shown, both.judge("b1 and a2").right, both.judge("A2").right
    ('A2, B1', True, False)
    """
    in_parts = [(each,) if isinstance(each, str) else each for each in spellings]
    accepted = ("|".join(map(plain, parts)) for parts in in_parts)
    return RightAnswer("words", ", ".join(in_parts[0]), tuple(dict.fromkeys(accepted)))


def literal(spellings: list[str]) -> RightAnswer:
    """The `RightAnswer` that a lecturer wrote out. Brackets matter here, unlike in `words`.

    >>> literal(["1,500"]).judge("1500.0").right, literal(["(n+1)/2"]).judge("n+1/2").right
    (True, False)
    """
    shown, typed = spellings[0], lowered(spellings[0])
    if len(spellings) == 1 and re.fullmatch(NUMERAL, typed):
        return number(Fraction(typed.replace(",", "")))._replace(shown=shown)
    accepted = tuple(dict.fromkeys(map(bare, spellings)))
    return RightAnswer("text", shown, accepted, others=tuple(spellings[1:]))


def colour(name: str | None, among: Iterable[str]) -> RightAnswer:
    """The `RightAnswer` that is this colour, or "none" for `None`.

    `among` are the stream's colours. In a stream of Yes and No, `no` does not mean none.
    """
    taken = {*map(plain, among)}
    return words(
        [each for each in NO_COLOUR if plain(each) not in taken] if name is None else [name]
    )


@lru_cache(4096)
def plain(text: str) -> str:
    """The text without what does not matter: letter case, spaces and most punctuation.

    >>> plain("A×4, B×1."), plain("ACA | A")
    ('a4b1', 'aca/a')
    """
    folded = lowered(text)
    return re.sub("[|;]", "/", NOISE.sub("", folded)).removesuffix(".") or folded


def bare(text: str) -> str:
    """The text without its letter case, its spaces, or what else cannot change a formula.

    >>> bare("2 * N − 1 comparisons."), bare("2*3")
    ('2n-1', '2*3')
    """
    text = re.sub(r"\s", "", lowered(text)).removesuffix(".")
    text = re.sub(r"(?<=\d)(\.0+)?(%|percent)$", "%", text)
    return re.sub(r"(?<=\d)[*×·](?=[a-z(])|(?<=.)comparisons?$", "", text)


def is_no_answer(text: str) -> bool:
    """Whether the text only says that the student has no answer.

    >>> [is_no_answer(text) for text in ("?", "—", "N/A", "I don’t know.", "7?")]
    [True, True, True, True, False]
    """
    return bool(NO_ANSWER.fullmatch(lowered(text).rstrip(".!")))


def _spellings(text: str) -> set[str]:
    """The ways to read the text. A comma or a space may stand for the slash in a state."""
    return {plain(text), *(plain(re.sub(cut, "/", text.strip())) for cut in (",", r"\s+"))}


def _has_each(text: str, parts: list[str]) -> bool:
    """Whether the text is these parts, each once, in any order."""
    if len(parts) == 1:
        return text == parts[0]
    return any(
        _has_each(text.removeprefix(part + joint), parts[:place] + parts[place + 1 :])
        for place, part in enumerate(parts)
        for joint in JOINTS
        if text.startswith(part + joint)
    )


def _judge_number(wanted: Fraction, text: str) -> Judgement:
    """Equal in value; or, if it is not whole, rounded rightly to two places or more."""
    if not (readings := values(text)):
        return Judgement(False, NUMBER_FORM, is_read=False)
    if wanted.denominator == 1:
        return Judgement(any(each.size == wanted for each in readings))
    if any(each.stands_for(wanted, least_places=2) for each in readings):
        return Judgement(True)
    if any(each.stands_for(wanted, least_places=1) for each in readings):
        return Judgement(False, MORE_PLACES, is_read=False)
    return Judgement(False)


def _judge_text(accepted: tuple[str, ...], text: str) -> Judgement:
    """The kindest of the judgements that the members of a lecturer's list would give."""
    numbers = (x.replace(",", "") for x in accepted if re.fullmatch(NUMERAL, x))
    judged = [_judge_number(Fraction(x), text) for x in numbers]
    judged.append(Judgement(bare(text) in map(bare, accepted)))
    return max(judged, key=lambda each: (each.right, not each.is_read))


def _judge_stream(condition: Condition, text: str) -> Judgement:
    try:
        balls = typed_balls(text)
    except InputError as error:
        return Judgement(False, str(error), is_read=False)
    if misfit := condition.misfit(balls):
        return Judgement(False, misfit, is_read=False)
    fault = condition.fault(pattern_of(balls))
    return Judgement(not fault, fault or "")
