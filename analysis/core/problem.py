"""What a problem is: the form of its answer, the check of an answer, and its words."""

import random
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any, ClassVar, NamedTuple, TypeVar

from analysis.core.colours import Pattern, numbered, pattern_of
from analysis.core.errors import InputError
from analysis.core.result import Result
from analysis.core.rules import RULES_IN_BRIEF, RULES_IN_WORDS, Rules
from analysis.core.state import Answer, BaseState, positions

Colour = TypeVar("Colour")

LONG_LENGTHS = (50, 51, 64, 99, 100)


class Wording(NamedTuple):
    """How commands, screens and pages speak of a problem. The examples are the majority's."""

    subject: str  # "a majority", as in "MJRTY finds a majority".
    question: str  # "Is one colour on more than {share} of the balls?"
    label: str  # "Majority". In lower case, this is also the answer's key in JSON.
    no_winner: str  # "No majority"
    one_winner: str  # "{} is the majority"
    several_winners: str = ""  # Needed only where several colours can win.


@dataclass(frozen=True)
class Problem:
    """A question about a stream's colours. Each kind of problem is a subclass.

    A subclass sets `function` and `wording`. As it stands, a colour wins with more than n/k balls,
    and an answer is one position or `None`. For another rule, replace `winners_among`,
    `standard` and `takes`. For another form of answer, see `HeavyHittersProblem`.
    """

    k: int = 2

    function: ClassVar[str]  # What a user's function is called.
    wording: ClassVar[Wording]
    state: ClassVar[type[BaseState]] = BaseState  # Holds the answer of a user's function.
    example: ClassVar[str] = "moore"  # The stream that the app opens with.
    wins_by_share: ClassVar[bool] = False  # Whether `wins` alone decides, which speeds up proofs.
    returns_many: ClassVar[bool] = False  # Whether an answer is a collection.
    has_rules: ClassVar[bool] = False  # Whether the rule set can change a tally.
    has_optimum: ClassVar[bool] = False  # Whether `analysis.game` solves this problem.

    # The setting.

    @property
    def settings(self) -> dict[str, int]:
        """What an algorithm is told besides n, by name."""
        return {}

    @property
    def given_k(self) -> int | None:
        """The k that a user gives to ask for this problem, if any."""
        return self.settings.get("k")

    def with_k(self, k: int | None) -> "Problem | None":
        """This kind of problem for the k that a user gave, or `None` if the two do not fit."""
        return self if k is None else None

    # The check.

    def needed(self, n: int) -> int:
        """The fewest balls that are more than n/k."""
        return n // self.k + 1

    def wins(self, count: int, n: int) -> bool:
        """Whether `count` balls are more than n/k."""
        return self.k * count > n

    def winners_among(self, sizes: Mapping[Colour, int], n: int) -> dict[Colour, int]:
        """The winning colours with their sizes. `sizes` has at least the k commonest, in order."""
        return {colour: size for colour, size in sizes.items() if self.wins(size, n)}

    def winners(self, balls: Sequence[Colour]) -> dict[Colour, int]:
        """The winning colours, largest first, found by counting and by no algorithm of ours.

        >>> MAJORITY.winners("ABA"), MAJORITY.winners("AB")
        ({'A': 2}, {})
        """
        return self.winners_among(dict(Counter(balls).most_common(self.k)), len(balls))

    def is_right(self, answer: Answer, balls: Sequence[Any]) -> bool:
        """Whether the answer names each winning colour once, and no other colour."""
        colours = numbered(balls)
        named, winners = [colours[ball] for ball in positions(answer)], self.winners(colours)
        return len(named) == len(winners) and set(named) == winners.keys()

    def long_streams(self, m: int | None) -> Iterator[Pattern]:
        """Seeded streams for `check`, whose leader just wins or just fails."""
        source = random.Random(0)
        for n in LONG_LENGTHS:
            for colours in dict.fromkeys((2, 3, n) if m is None else (min(m, 2), m)):
                for lead in (self.needed(n), self.needed(n) - 1):
                    balls = [0] * lead + source.choices(range(1, colours) or [0], k=n - lead)
                    yield pattern_of(source.sample(balls, n))
                    yield pattern_of(source.choice([balls, balls[::-1]]))

    # The answer.

    @property
    def signature(self) -> str:
        """How a user's function starts, in each of its two forms."""
        forms = ["balls", *self.settings], ["n", *self.settings, "same"]
        return " or ".join(f"{self.function}({', '.join(form)})" for form in forms)

    def call(self, function: Callable[..., Any], n: int, same: Callable[[int, int], bool]) -> Any:
        """Call a user's function, and give what it returns."""
        return function(n, same)

    def read_answer(self, value: Any, n: int) -> Answer:
        """The answer that a user's function meant by `value`. Another form is an `InputError`."""
        if value is None or is_position(value, n):
            return value if value is None else int(value)
        if isinstance(value, Integral) and value == -1:
            return None
        raise InputError(f"an answer is a position from 0 to {n - 1}, or None")

    def result(self, found: Result, balls: Sequence[Any], state: Any) -> Result:
        """A run's result, with whatever this kind of problem adds from the last state."""
        size = balls.count(found.winners[0]) if found.winners else 0
        return replace(found, has_majority=MAJORITY.wins(size, len(balls)))

    def record(self, winners: Mapping[str, int]) -> dict[str, Any]:
        """The true answer as JSON, from the winners' names and sizes."""
        return {self.wording.label.lower(): next(iter(winners), None)}

    def record_claim(self, found: Any, names: Sequence[str], is_ours: bool) -> dict[str, Any]:
        """One algorithm's answer as JSON, from its result and the name of each colour."""
        return self.record({names[colour]: 0 for colour in found.winners})

    # The words.

    @property
    def share(self) -> str:
        """n/k, in words."""
        return "half"

    @property
    def question(self) -> str:
        """What the algorithms are asked."""
        return self.wording.question.format(share=self.share)

    @property
    def standard(self) -> str:
        """What a winner's balls must be."""
        return f"more than {self.share}"

    def verdict(self, names: str, winners: int) -> str:
        """That this many colours win, as in "A is the majority". `names` lists them."""
        wording = self.wording
        forms = wording.no_winner, wording.one_winner, wording.several_winners
        return forms[min(winners, 2)].format(names)

    def takes(self, n: int) -> str:
        """What a colour needs to win among n balls, as in "it takes 7"."""
        return f"{self.needed(n):,}"

    def brief(self, rules: Rules, n: int) -> str:
        """The terms and what they mean, for the top of a screen."""
        return RULES_IN_BRIEF[rules] if self.has_rules else self.terms(rules)

    def terms(self, rules: Rules) -> str:
        """What a tally depends on besides the stream, such as "with shortcuts" or "k = 3"."""
        told = [f"{name} = {value:,}" for name, value in self.settings.items()]
        return ", ".join([RULES_IN_WORDS[rules]] * self.has_rules + told) or "the one rule set"

    def objection(self, answer: Answer, balls: Sequence[int], names: Sequence[str]) -> str:
        """Why a wrong answer is wrong.

        >>> MAJORITY.objection(1, [0, 1], "AB")
        'B is on 1 of 2 balls, which is not more than half'
        """
        named, winners = [balls[ball] for ball in positions(answer)], self.winners(balls)
        amiss = [x for x in named if x not in winners] + [x for x in winners if x not in named]
        if not amiss:
            return f"that names {names[Counter(named).most_common(1)[0][0]]} more than once"
        noun = "ball" if len(balls) == 1 else "balls"
        verb = "is" if amiss[0] in winners else "is not"
        share = f"{balls.count(amiss[0]):,} of {len(balls):,} {noun}"
        return f"{names[amiss[0]]} is on {share}, which {verb} {self.standard}"


def is_position(value: Any, n: int) -> bool:
    """Whether a value is a whole number from 0 to n − 1. `True` is not."""
    is_whole = type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))
    return is_whole and 0 <= value < n


class MajorityProblem(Problem):
    """Find the colour that is on more than half of the balls."""

    function = "majority"
    wording = Wording(
        subject="a majority",
        question="Is one colour on more than {share} of the balls?",
        label="Majority",
        no_winner="No majority",
        one_winner="{} is the majority",
    )
    has_rules = has_optimum = wins_by_share = True

    def is_right(self, answer: Answer, balls: Sequence[Any]) -> bool:
        """Only one colour can win, so counting the colour that is named is enough."""
        if isinstance(answer, int):
            return self.wins(balls.count(balls[answer]), len(balls))
        return super().is_right(answer, balls)

    def result(self, found: Result, balls: Sequence[Any], state: Any) -> Result:
        return replace(found, has_majority=True) if found.winners else found


MAJORITY = MajorityProblem()
