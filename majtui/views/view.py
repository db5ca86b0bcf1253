"""What a view of an algorithm provides: its words, its picture and its questions."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from analysis.core.problem import Problem
from analysis.core.rules import Rules
from analysis.core.trace import Trace
from majtui.text import listed
from majtui.views.moment import Moment
from majtui.views.picture import Tone
from majtui.views.surface import Surface

LINE_ITEMS = 16


class Words(NamedTuple):
    """What happened and why; the same in a few words; and a remark on the rules, if any."""

    sentence: str
    brief: str
    note: str = ""


class Line(NamedTuple):
    """A line of pseudocode, and the moves that light it, with spaces between them."""

    code: str
    moves: str = ""


class Invariant(NamedTuple):
    """An equation whose numbers are summed from the state, and whether it is true."""

    text: str
    holds: bool

    def __str__(self) -> str:
        return self.text if self.holds else f"BROKEN: {self.text}"


class Place(NamedTuple):
    """A labelled part of a state, which holds balls or a number. Its size never changes."""

    label: str
    colours: Sequence[int] = ()  # Of the balls that it holds now.
    most_balls: int = 0
    number: int | None = None
    largest: int | None = None  # The number is never over this.
    tone: Tone = "text"
    sign: str = ""  # It joins the number to the place before, as in a sum.


class Landmarks(NamedTuple):
    """The steps of phase 1 that matter most: what they are called, and a test for one."""

    name: str
    includes: Callable[[Moment], bool]


class Drawing:
    """Draws the frames of one trace. It may study the whole trace once, as it is made."""

    rows = 1
    """The rows that it would like, with the stream's own row."""
    right = 0
    """How many cells it needs to the right of the stream."""

    margin = 4
    """How many cells it needs to the left, for its headings, even on a phone."""

    narrowest = 40
    """How many cells it would like in all, however short the stream."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace

    def height(self, cells: int) -> int:
        """The rows that it would like when it is alone, in a picture that is this wide."""
        return self.rows

    def focus(self, now: Moment) -> tuple[float, int | None]:
        """The place that must be in view, and a ball that must be shown however far away it is."""
        if now.step.comparison:
            return now.compared
        return max(0, now.state.seen - 1), None

    def draw(self, now: Moment, surface: Surface) -> None:
        """Draw one frame. As it stands, this draws the stream alone."""
        surface.heading(0, "balls")
        surface.stream(now.shade, self.focus(now)[1])


class Typed(NamedTuple):
    """A state as a student typed it, in lower case; and a ball for each name of a colour."""

    text: str
    balls: Mapping[str, int]

    @property
    def name(self) -> str:
        """A regular expression for any of the names."""
        return "|".join(map(re.escape, sorted(self.balls, key=len, reverse=True)))


Spelling = str | tuple[str, ...]
"""A way to type an answer. The parts of a tuple may come in any order."""


NOTHING = ("empty", "none", "-", "0")
"""What a learner may type for a part of a state that has nothing in it."""


Asked = tuple[str, list[str], int]
"""A question, its choices, and the place of the right choice."""
MOST_CHOICES = 4


class Teaching(NamedTuple):
    """What predict mode needs, and questions about an algorithm's state.

    Every move, "verdict" included, is in `choices` or in `asks`.
    """

    # For each phase: what a student can predict, and the moves that make that prediction right.
    choices: tuple[dict[str, str], ...]
    # The question above those choices, from the moments before and after the move.
    prompt: Callable[[Moment, Moment], str]
    # The moves that have a question of their own, which is made from the moment after the move.
    asks: Mapping[str, Callable[[Moment], Asked]]
    # For each phase: how a student should type the state. A draft's key hashes these words.
    state_forms: tuple[str, str]
    # The right ways to type the state. The first is the one that is shown.
    typed_state: Callable[[Moment], Sequence[Spelling]]
    # How comparisons are counted, for the top of a worksheet.
    counting_rules: Callable[[Rules], str]
    # The states of phase 1 that a text might mean. `typed_state` then says which it does.
    guess_states: Callable[[Typed], Iterator[Any]]


class View(NamedTuple):
    """The contract for showing an algorithm. `tests/test_contract.py` tests each one against it.

    A function here may be called for any frame, in any order. It must depend only on its `Moment`.
    """

    algorithm: str  # The `name` of the algorithm that is shown.
    about: str  # A paragraph for the help screen.
    phases: tuple[str, str]  # A word for each phase. The second is empty if there is no phase 2.
    guides: tuple[str, ...]  # How to read the picture in each phase, and as phase 1 closes.
    drawing: Callable[[Trace], Drawing]  # Makes the picture's `Drawing`, once for each trace.
    words: Callable[[Moment], Words]  # Describes any step but the start.
    state_text: Callable[[Moment], str]  # The state on one line, which may be empty.
    invariant: Callable[[Moment], Invariant] | None = None  # It holds in every frame.
    stored: Callable[[Moment], str] | None = None  # How much memory is in use, such as "3 balls".
    # The lines of a phase. Each move lights one. If no line names "start", the first line is lit;
    # and if none names "verdict", or "skip" for a phase 2 that does not run, the last line is.
    pseudocode: Callable[[int, Rules], list[Line]] | None = None
    teaching: Teaching | None = None
    places: Callable[[Moment], list[Place]] | None = None  # The state, for the app to draw large.
    landmarks: Landmarks | None = None  # Without these, the key for them jumps by phase.
    has_shortcuts: bool = False  # Whether the two rule sets differ for this algorithm.
    inventors: str = ""  # Shown after the title, if the title does not name them.


def verdict_of(problem: Problem, names: Sequence[str]) -> str:
    """That the colours with these names win, as in "A is the majority"."""
    return problem.verdict(listed([*names]), len(names))


def last_few(items: Sequence[str], total: int) -> str:
    """The newest of a long row, for a state that must fit on a line."""
    return " ".join(["…", *items] if total > len(items) else items) or "empty"
