"""Misra–Gries in words."""

from collections.abc import Iterator

from analysis.algorithms.misra_gries.steps import State
from analysis.core.rules import Rules
from majtui.text import plural, some
from majtui.views import heavy
from majtui.views.drawings.slots import Slots
from majtui.views.moment import Moment
from majtui.views.view import Invariant, Line, Typed, View, Words

ABOUT = (
    "Misra–Gries is MJRTY with k − 1 counters, called slots. When a new ball makes k different "
    "colours, one ball of each colour drops out. Those k balls are called a floor. So a slot's "
    "count is never too high, and is too low by at most 1 for each floor. The picture shows the "
    "true counts, but the algorithm does not know them until phase 2."
)
CHOICES = {
    "It adds to a slot's count": "support",
    "It opens a slot, and nothing drops out": "adopt",
    "A floor drops out: every count falls": "cancel",
}


def counting_rules(rules: Rules) -> str:
    """How comparisons are counted, for the top of a worksheet."""
    return (
        f"{heavy.LOOK_UP} In phase 1, look up each ball in the slots, oldest slot first. If a slot "
        "matches, add 1 to its count. If not, open a slot with count 1. If there are now k slots, "
        "take 1 from every count, and close the slots that reach 0. Phase 2 looks up every ball "
        "in the slots, if there are any."
    )


def pseudocode(phase: int, rules: Rules) -> list[Line]:
    """The lines of one phase."""
    if phase == 2:
        return heavy.counting_code("ball", "1")
    return [
        Line("no slot is in use", "start"),
        Line("for each ball:"),
        Line("  look it up in the slots"),
        Line("  found: count += 1", "support"),
        Line("  else: new slot, count 1", "adopt"),
        Line("  if k slots: each loses 1", "cancel"),
    ]


def words(now: Moment) -> Words:
    """What this step did, and why."""
    return taken(now, now.newest) if now.step.phase == 1 else heavy.checking(now)


def taken(now: Moment, subject: str) -> Words:
    """What became of a ball, or of an entry of any weight."""
    if now.step.move.endswith("support"):
        return heavy.supported(now, subject)
    if now.step.move.endswith("adopt"):
        return heavy.adopted(now, subject)
    lost, left = now.state.cancelled - now.before.cancelled, now.state.slots
    kept = f"That leaves {some([now.name(slot.ball) for slot in left], 3) or 'no slot'}."
    return Words(
        f"{heavy.not_found(now, subject)}. Now {now.problem.k} colours differ, so each count "
        f"falls by {lost:,}. {kept}",
        f"each loses {lost:,}",
    )


def invariant(now: Moment) -> Invariant:
    """What is true after every step, with this step's numbers."""
    if now.is_checking:
        return heavy.counted(now)
    s, k = now.state, now.problem.k
    held = sum(slot.weight for slot in s.slots)
    return Invariant(
        f"{plural(s.seen, 'ball')} seen = {held:,} in slots + {plural(s.cancelled, 'floor')} of "
        f"{k} different balls",
        s.seen == held + k * s.cancelled and heavy.in_range(now),
    )


def guess_states(typed: Typed) -> Iterator[State]:
    """The states that a student's text might mean."""
    return (State(slots=row) for row in heavy.guess_rows(typed))


VIEW = View(
    algorithm="misra-gries",
    about=ABOUT,
    phases=("cancelling", "counting"),
    guides=(heavy.READING, heavy.COUNTING),
    drawing=Slots,
    words=words,
    state_text=heavy.state_text,
    invariant=invariant,
    stored=heavy.stored,
    pseudocode=pseudocode,
    landmarks=heavy.LANDMARKS,
    teaching=heavy.teaching(CHOICES, counting_rules, guess_states),
)
