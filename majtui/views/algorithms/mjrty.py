"""MJRTY in words."""

import re
from collections.abc import Iterator
from itertools import product

from analysis.algorithms.mjrty.steps import State
from analysis.core.problem import MAJORITY
from analysis.core.rules import Rules
from majtui.text import plural
from majtui.views.drawings.pile import Pile
from majtui.views.majority import ASKS, count_place, count_text, counted_verdict, typed_count
from majtui.views.moment import Moment
from majtui.views.view import (
    LINE_ITEMS,
    NOTHING,
    Invariant,
    Landmarks,
    Line,
    Place,
    Teaching,
    Typed,
    View,
    Words,
    last_few,
)

ABOUT = (
    "MJRTY keeps one candidate and a counter. The picture draws the counter as a pile of balls. A "
    "ball of the candidate's colour adds 1, and any other ball takes 1 away. Each column shows the "
    "pile just after that ball was read. A free ball needs no comparison. Phase 2 counts the last "
    "candidate's balls."
)
CHOICES = (
    {
        "It becomes the candidate, with no comparison": "adopt",
        "It is compared, and the counter rises": "support",
        "It is compared, and the counter falls": "cancel",
    },
    {"The count rises by 1": "match", "The count stays as it is": "miss"},
)
STATE_FORMS = (
    "The candidate, then the counter, as in Z 2. At 0 the candidate may be left out.",
    "The candidate, then the count, as in Z 2.",
)


def counting_rules(rules: Rules) -> str:
    ends = {
        "paper": "It always runs to the end: with a counter of 0, on the last candidate.",
        "shortcuts": "Skip it if the counter is 0, and stop once the matches are over half.",
    }
    return (
        "In phase 1, a ball that meets a counter of 0 becomes the candidate, for free, and the "
        "counter is 1. Any other is compared with the candidate: equal adds 1, and different "
        f"takes 1 away. Phase 2 compares each ball with the candidate, its own ball too. "
        f"{ends[rules]}"
    )


def typed_state(now: Moment) -> list[str]:
    """The right ways to type the state."""
    s = now.state
    if s.checked or now.step.move == "nominate":
        return typed_count(now, s.count, "count")
    bare = [] if s.counter else [*NOTHING, "none 0", "- 0", "none/0", "-/0", "counter 0"]
    return typed_count(now, s.counter, "counter") + bare


def guess_states(typed: Typed) -> Iterator[State]:
    """A student's counter may have gone below 0. A state with no number is an empty pile."""
    counters = re.findall(r"\d{1,6}", typed.text) + re.findall(r"-\d{1,6}", typed.text)
    for ball, counter in product(typed.balls.values(), counters or ["0"]):
        yield State(candidate=ball, counter=int(counter))


def pseudocode(phase: int, rules: Rules) -> list[Line]:
    if phase == 1:
        return [
            Line("counter = 0", "start"),
            Line("for each ball:"),
            Line("  if counter = 0:"),
            Line("    take it; counter = 1", "adopt"),
            Line("  elif same(ball, candidate):"),
            Line("    counter += 1", "support"),
            Line("  else:"),
            Line("    counter -= 1", "cancel"),
        ]
    counting = [
        Line("count = 0", "nominate"),
        Line("for each ball:"),
        Line("  if same(ball, candidate):", "miss"),
        Line("    count += 1", "match"),
    ]
    if rules == "shortcuts":
        skip, stop = Line("if counter = 0: no majority", "skip"), Line("  if count > n/2: stop")
        counting = [skip, *counting, stop]
    return [*counting, Line("majority if count > n/2", "verdict")]


def words(now: Moment) -> Words:
    """What this step did, and why."""
    s, move = now.state, now.step.move
    candidate = now.name(s.candidate)
    if move == "nominate":
        return Words(
            f"Phase 1 is over. Only the last candidate, {candidate}, can be the majority. Phase 2 "
            "will count its balls.",
            f"Names {candidate} as its candidate",
            _waste(now),
        )
    if move == "verdict" and not s.checked:
        return Words(
            "No majority. The counter ended at 0, so every ball is in a pair of different "
            "colours. No colour can have more than half.",
            "No majority: all cancelled",
        )
    if move == "verdict":
        return counted_verdict(now, s.candidate, s.count)
    number = s.seen if now.step.phase == 1 else s.checked
    ball = f"Ball {number:,} is {now.name(number - 1)}"
    sentence, brief = {
        "adopt": (
            f"The counter is 0, so ball {number:,} ({candidate}) becomes the candidate, and the "
            "counter becomes 1.",
            f"{candidate} is the new candidate",
        ),
        "support": (
            f"{ball}, the same as the candidate, so the counter rises to {s.counter:,}.",
            f"counter up to {s.counter:,}",
        ),
        "cancel": (
            f"{ball}, and the candidate is {candidate}. The ball cancels one {candidate} from the "
            f"pile, so the counter falls to {s.counter:,}.",
            f"counter down to {s.counter:,}",
        ),
        "match": (
            f"{ball}, the same as the candidate, so the count rises to {s.count:,}.",
            f"count up to {s.count:,}",
        ),
        "miss": (
            f"{ball}, but the candidate is {candidate}, so the count stays at {s.count:,}.",
            f"count stays at {s.count:,}",
        ),
    }[move]
    return Words(sentence, brief, _waste(now))


def _waste(now: Moment) -> str:
    """Why this step is needless, where only the paper's rules would take it."""
    s = now.state
    if now.step.phase == 1 or now.trace.rules != "paper":
        return ""
    if s.counter == 0:
        return "A counter of 0 already means no majority"
    if MAJORITY.wins(s.count - (now.step.move == "match"), now.n):
        return "The count is already over half"
    return ""


def invariant(now: Moment) -> Invariant:
    s = now.state
    colour = now.label(s.candidate) if s.seen else "the candidate"
    if now.is_checking:
        text = f"count {s.count:,} = the balls of {colour} among the {s.checked:,} checked"
        return Invariant(text, s.count == now.size(s.candidate, s.checked))
    unlike = now.total("unlike", s.cancelled, lambda x: len({*map(now.colour, x.top)}) - 1)
    pairs = plural(unlike, "cancelled pair")
    text = f"{plural(s.seen, 'ball')} seen = {pairs} + {s.counter:,} of {colour}"
    return Invariant(text, s.seen == 2 * unlike + s.counter)


def state_text(now: Moment) -> str:
    s = now.state
    candidate = f"candidate: {now.label(s.candidate) if s.seen else 'none yet'}"
    if now.is_checking:
        count = count_text(s.count, now.n)
        return f"{candidate}; count: {count}; checked: {s.checked:,} of {now.n:,}"
    pairs = ["≠".join(map(now.label, pair)) for pair in s.cancelled.last(LINE_ITEMS)]
    return f"{candidate}; counter: {s.counter:,}; cancelled: {last_few(pairs, len(s.cancelled))}"


def places(now: Moment) -> list[Place]:
    """The candidate, the counter, and phase 2's count."""
    s = now.state
    return [
        Place("candidate", [now.colour(s.candidate)] if s.seen else [], 1),
        Place(
            "counter", number=s.counter, largest=now.n, tone="muted" if now.is_checking else "text"
        ),
        count_place(now),
    ]


def stored(now: Moment) -> str:
    return "1 ball and a number"


def prompt(before: Moment, after: Moment) -> str:
    if after.step.phase == 1:
        return f"{after.newest}. What happens?"
    ball = after.compared[0]
    return f"Check ball {ball + 1:,}, which is {after.name(ball)}. What happens?"


TEACHING = Teaching(CHOICES, prompt, ASKS, STATE_FORMS, typed_state, counting_rules, guess_states)
VIEW = View(
    algorithm="mjrty",
    inventors="Boyer–Moore",
    about=ABOUT,
    phases=("cancelling", "counting"),
    guides=(
        "A ball that matches the candidate joins the pile. Any other cancels one.",
        "Only the last candidate can be the majority, so phase 2 counts its balls.",
    ),
    drawing=Pile,
    words=words,
    state_text=state_text,
    invariant=invariant,
    stored=stored,
    pseudocode=pseudocode,
    teaching=TEACHING,
    places=places,
    landmarks=Landmarks("new candidate", lambda now: now.step.move == "adopt"),
    has_shortcuts=True,
)
