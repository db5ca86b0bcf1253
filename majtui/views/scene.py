"""What a frame shows, before it is drawn as terminal cells, lines of text or a page."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, Protocol, TypeVar

from analysis.algorithms import Rules, Step, Trace
from analysis.core.stack import Stack
from majtui.streams.stream import Stream
from majtui.views.names import Names

T = TypeVar("T")


class Item(NamedTuple):
    """One ball or a pair of them, given by colour number."""

    colours: tuple[int, ...]
    weight: int = 1
    done: bool = False
    active: bool = False


class Row(NamedTuple):
    """A labelled line of a state. Of a long one, only the items near the action are here."""

    label: str
    items: tuple[Item, ...] = ()
    text: str = ""
    before: int = 0  # Items left out on each side.
    after: int = 0
    most: tuple[int, int] = (1, 0)  # The most single balls and pairs that it will ever hold.
    meter: tuple[int, int] | None = None  # A count, and n.
    bars: str = ""  # A small chart, to draw after the text.


class Room(NamedTuple):
    """How many rows are wanted, and how many items in each."""

    rows: int
    items: int


WHOLE = Room(100, 10**6)


class Words(NamedTuple):
    """What happened and why; the same in a few words; and a remark on the rules, if any."""

    sentence: str
    brief: str
    note: str = ""


class Line(NamedTuple):
    """A line of pseudocode, and the moves that light it, with spaces between them."""

    code: str
    moves: str = ""


class Moment(NamedTuple):
    """One frame of a trace, with what it takes to speak of its balls."""

    trace: Trace
    frame: int
    step: Step
    stream: Stream
    names: Names
    sizes: Mapping[int, int]

    @property
    def state(self) -> Any:
        return self.step.state

    @property
    def n(self) -> int:
        return self.trace.n

    @property
    def compared(self) -> tuple[int, int]:
        """The two balls of this step's comparison."""
        assert self.step.comparison is not None
        return self.step.comparison[:2]

    @property
    def newest(self) -> str:
        return f"Ball {self.state.seen:,} is {self.name(self.state.seen - 1)}"

    def name(self, ball: int) -> str:
        return self.names.spoken[self.stream.balls[ball]]

    def label(self, ball: int) -> str:
        return self.names.labels[self.stream.balls[ball]]

    def size(self, ball: int) -> int:
        """How many balls of the whole stream have this ball's colour."""
        return self.sizes[self.stream.balls[ball]]

    def item(self, *balls: int, weight: int = 1, done: bool = False, active: bool = False) -> Item:
        return Item(tuple(self.stream.balls[ball] for ball in balls), weight, done, active)


class View(Protocol):
    """What each algorithm's file in this package provides."""

    ABOUT: str
    PARTNER: str
    """What a new ball is compared with in phase 1."""
    PHASES: tuple[str, str]
    CHOICES: tuple[dict[str, str], dict[str, str]]
    """For each phase, what a learner may predict, and the moves that make it right."""
    STATE_FORMS: tuple[str, str]
    """For each phase, how a learner types a state."""

    def counting_rules(self, rules: Rules) -> str: ...
    def typed_state(self, now: Moment) -> list[str]: ...
    def pseudocode(self, phase: int, rules: Rules) -> list[Line]: ...
    def words(self, now: Moment) -> Words: ...
    def invariant(self, now: Moment) -> str: ...
    def rows(self, now: Moment, room: Room) -> list[Row]: ...
    def stored(self, now: Moment) -> str: ...
    def prompt(self, before: Moment, after: Moment) -> str: ...


def stack_row(
    label: str,
    stack: Stack[T],
    draw: Callable[[T], Item],
    room: Room,
    most: tuple[int, int],
    active: int = 0,
) -> Row:
    """The top of a stack, with its newest `active` items marked."""
    items = [draw(entry) for entry in stack.last(room.items)]
    for i in range(max(0, len(items) - active), len(items)):
        items[i] = items[i]._replace(active=True)
    return Row(label, tuple(items), before=len(stack) - len(items), most=most)


def count_row(count: int, n: int) -> Row:
    return Row("Count", text=f"{count:,} (needs {n // 2 + 1:,})", meter=(count, n))


NOTHING = ("empty", "none", "-", "0")
"""What a learner may type for a part of a state that has nothing in it."""


def typed_count(now: Moment, count: int, called: str) -> list[str]:
    """The ways to type a candidate with its counter or count. The first is the one shown."""
    name = now.name(now.state.candidate)
    spellings = [f"{name} {count}", f"{name}/{count}", f"candidate {name} {called} {count}"]
    return spellings + [f"{count} {name}"] * (not name.isdecimal())


def counted_verdict(now: Moment, candidate: int, count: int) -> Words:
    """The verdict of an algorithm that ends by counting its candidate."""
    name, share = now.name(candidate), f"{count:,} of {now.n:,}"
    if now.state.majority is not None:
        balls = "ball" if now.n == 1 else "balls"
        least = "at least " if count < now.size(candidate) else ""
        why = f"phase 2 found it on {least}{share} {balls}, which is more than half"
        return Words(f"{name} is the majority: {why}.", f"Majority: {name}, on {least}{share}")
    short = "exactly half, not more" if 2 * count == now.n else "less than half"
    return Words(
        f"No majority. The candidate, {name}, fails phase 2: it is on {share} balls, {short}. "
        "No other colour could have won.",
        f"No majority: {name} has {share}",
    )
