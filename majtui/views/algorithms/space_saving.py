"""Space-Saving in words."""

from collections.abc import Iterator

from analysis.algorithms.space_saving.steps import State
from analysis.core.rules import Rules
from majtui.text import plural
from majtui.views import heavy
from majtui.views.drawings.slots import Slots, ranges
from majtui.views.moment import Moment
from majtui.views.view import Invariant, Line, Typed, View, Words

ABOUT = (
    "Space-Saving has k slots, and never lowers a count. When all the slots are in use, a new "
    "colour takes over the slot with the smallest count, and adds 1 to that count. The old count "
    "is drawn shaded, because those balls may have had other colours. The picture shows the true "
    "counts, but the algorithm does not know them until phase 2."
)
CHOICES = {
    "It adds to its own colour's slot": "support",
    "It opens a slot": "adopt",
    "It takes over the slot with the smallest count": "take-over",
}


class AllSlots(Slots):
    spare = 0


def counting_rules(rules: Rules) -> str:
    return (
        f"{heavy.LOOK_UP} In phase 1, look up each ball in the slots. If a slot matches, add 1 to "
        "its count. If not, open a slot at the end, with count 1. But if k slots are already in "
        "use, the ball takes over the first slot with the smallest count, and adds 1 to that "
        "count. Phase 2 looks up every ball in the slots."
    )


def pseudocode(phase: int, rules: Rules) -> list[Line]:
    if phase == 2:
        return heavy.counting_code("ball", "1")[1:]
    return [
        Line("no slot is in use", "start"),
        Line("for each ball:"),
        Line("  look it up in the slots"),
        Line("  found: count += 1", "support"),
        Line("  elif < k slots: new slot", "adopt"),
        Line("  else: take smallest, += 1", "take-over"),
    ]


def words(now: Moment) -> Words:
    if now.step.phase == 2:
        return heavy.checking(now)
    if now.step.move != "take-over":
        return (heavy.adopted if now.step.move == "adopt" else heavy.supported)(now, now.newest)
    old = min(now.before.slots, key=lambda slot: slot.weight)
    return Words(
        f"{heavy.not_found(now, now.newest)}. All {now.problem.k} slots are in use, so the ball "
        f"takes over {now.name(old.ball)}'s slot, the first with the smallest count. That count "
        f"rises to {old.weight + 1:,}.",
        f"takes over {now.label(old.ball)}'s slot",
    )


def invariant(now: Moment) -> Invariant:
    if now.is_checking:
        return heavy.counted(now)
    s = now.state
    sure, inherited = sum(low for low, _ in ranges(now)), sum(s.errors)
    return Invariant(
        f"{plural(s.seen, 'ball')} seen = {sure:,} certain + {inherited:,} taken over",
        s.seen == sure + inherited and heavy.in_range(now),
    )


def guess_states(typed: Typed) -> Iterator[State]:
    """Slots may be typed in any order, so any of them may be the first."""
    for row in heavy.guess_rows(typed):
        for first in range(max(1, len(row))):
            yield State(slots=row[first:] + row[:first], errors=(0,) * len(row))


VIEW = View(
    algorithm="space-saving",
    about=ABOUT,
    phases=("taking over", "counting"),
    guides=(heavy.READING, heavy.COUNTING),
    drawing=AllSlots,
    words=words,
    state_text=heavy.state_text,
    invariant=invariant,
    stored=heavy.stored,
    pseudocode=pseudocode,
    landmarks=heavy.LANDMARKS,
    teaching=heavy.teaching(CHOICES, counting_rules, guess_states),
)
