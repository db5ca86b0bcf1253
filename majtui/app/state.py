"""What comes down from the app to its screens, and what they send up."""

from collections.abc import Callable
from dataclasses import dataclass, field

from textual.message import Message

from analysis.core.algorithm import Algorithm
from analysis.core.errors import Message as Sentence
from analysis.core.errors import Remedy, worded
from majtui.app.session import Session
from majtui.render.look import Look
from majtui.streams.source import Reading
from majtui.text import as_option, printable_lines

SLOTS = ("1", "2", "3")
"""The screens that show the line-up. The last takes turns to show the third and any later."""
OTHERS = {"race": "Race", "lab": "Lab", "learn": "Learn"}
TAB_KEYS = {mode: str(number) for number, mode in enumerate([*SLOTS, *OTHERS], 1)}
FIELDS = {
    **{"missing": "Skip values", "match_case": "Match case", "keep_blanks": "Keep blanks"},
    **{"column": "Column", "rows": "Rows", "header": "Header", "count_column": "Count column"},
    **{"where": "Where", "sheet": "Sheet", "delimiter": "Separator", "encoding": "Encoding"},
    **{
        "bag": "Bag",
        "m": "m",
        "weights": "odds",
        "seed": "seed",
        "k": "k",
        "words": "Words",
        "field": "Field",
    },
}
"""What the Open dialog calls each setting."""


@dataclass
class State:
    """Only the app changes it."""

    session: Session
    look: Look
    has_stdin: bool  # Whether it was read as the app started, and so can be read again.
    turn: int = 0
    choices: dict[bool, list[str]] = field(default_factory=dict)  # The last for each problem.

    def place(self, slot: str) -> int | None:
        """Which of the race's runners a slot shows."""
        place, count = SLOTS.index(slot), len(self.session.race.stories)
        if place >= count:
            return None
        return place + self.turn % (count - place) if slot == SLOTS[-1] else place


@dataclass
class Watch(Message):
    """Asks for this stream to be opened, on this algorithm's screen."""

    reading: Reading
    algorithm: Algorithm


@dataclass
class Edited(Message):
    """Asks for every trace to show this session, at the same ball; and then for `then` to run."""

    session: Session
    then: Callable[[], object]


def in_app(message: Sentence) -> str:
    """A message as text, with each remedy named as the app names it."""
    return printable_lines(worded(message, _remedy))


def _remedy(remedy: Remedy) -> str:
    """A box of the Open dialog, with what to type in it."""
    setting, value, command = remedy
    if command or setting not in FIELDS:
        return as_option(remedy)
    value = {True: "yes", False: "no"}[value] if isinstance(value, bool) else value
    return f"[{FIELDS[setting]}]" if value is None else f"[{FIELDS[setting]}: {value}]"
