"""What the views of the algorithms for heavy hitters share: their slots, and their phase 2."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import Any

from analysis.core.heavy import Entry, every_ball
from analysis.core.rules import Rules
from majtui.text import listed, plural, some
from majtui.views.drawings.slots import has_ranges, range_text, ranges
from majtui.views.moment import Moment
from majtui.views.view import (
    MOST_CHOICES,
    NOTHING,
    Asked,
    Invariant,
    Landmarks,
    Line,
    Spelling,
    Teaching,
    Typed,
    Words,
    verdict_of,
)

LOOK_UP = (
    "To look up a ball, compare it with each entry in turn, from the first, until one matches."
)
LANDMARKS = Landmarks(
    "miss with no free slot", lambda now: now.step.move in ("cancel", "take-over")
)
READING = "Solid shows the least count, and shaded the most. Thin bars are true counts."
COUNTING = "Only a candidate can be heavy. The thin bars show phase 2's counts so far."
CHECKING = {"It adds to a candidate's count": "match", "It matches no candidate": "miss"}
STATE_FORMS = (
    "Each slot as its colour and count, as in Y3, Z1; or none.",
    "Each candidate with what phase 2 has counted, as in Y3, Z0.",
)


def counting_code(item: str, gain: str) -> list[Line]:
    """The pseudocode of phase 2, in which each `item` adds `gain` to a count."""
    return [
        Line("if no slot is in use: stop", "skip"),
        Line("each slot's count = 0", "nominate"),
        Line(f"for each {item}:"),
        Line("  look it up in the slots", "miss"),
        Line(f"  found: count += {gain}", "match"),
        Line("heavy if count > n/k", "verdict"),
    ]


def cost(now: Moment) -> str:
    """This step's comparisons, in words."""
    return plural(len(now.step.comparisons), "comparison")


def found_at(now: Moment) -> int:
    """The place of the entry that matched."""
    return len(now.step.comparisons) - 1


def supported(now: Moment, subject: str) -> Words:
    """The words for a ball that was found in a slot. `subject` names the ball."""
    slot = now.state.slots[found_at(now)]
    return Words(
        f"{subject}. Slot {found_at(now) + 1} matches ({cost(now)}), so that slot's count "
        f"rises to {slot.weight:,}.",
        f"{now.label(slot.ball)} up to {slot.weight:,}",
    )


def adopted(now: Moment, subject: str) -> Words:
    """The words for a ball that opened a slot."""
    number = len(now.state.slots)
    if number == 1:
        return Words(
            f"{subject}. No slot is in use, so slot 1 opens for this colour, with no comparison.",
            "Opens a slot: no comparison",
        )
    return Words(
        f"{not_found(now, subject)}, so slot {number} opens for this colour.", "opens a slot"
    )


def not_found(now: Moment, subject: str) -> str:
    """The start of a sentence about a ball that is in no slot."""
    return f"{subject}. No slot matches ({cost(now)})"


def checking(now: Moment, subject: str = "") -> Words:
    """The words of phase 2."""
    s, move = now.state, now.step.move
    if move == "verdict":
        return _verdict(now)
    if move == "nominate":
        held = [
            f"{now.name(slot.ball)} ({low:,} to {high:,})"
            for slot, (low, high) in zip(s.slots, ranges(now), strict=True)
        ]
        return Words(
            f"Phase 1 is over. Only {some(held, 4)} can be heavy. Each range shows the "
            "possible counts.",
            f"{plural(len(held), 'candidate')} to count",
        )
    ball = now.compared[0]
    subject = subject or f"Ball {ball + 1:,} is {now.name(ball)}"
    if move == "miss":
        return Words(
            f"{subject}. No candidate matches ({cost(now)}), so no count changes.", "no match"
        )
    count = s.counts[found_at(now)]
    return Words(
        f"{subject}. A candidate matches ({cost(now)}), so that candidate's count rises to "
        f"{count:,}.",
        f"{now.label(ball)} up to {count:,}",
    )


def _verdict(now: Moment) -> Words:
    s, problem = now.state, now.problem
    if not s.slots:
        return Words(
            f"No colour is heavy. No slot is in use, so every ball was cancelled in a set of "
            f"{problem.k} different colours. No colour can have more than {problem.share} of the "
            "balls.",
            "None heavy: no candidate",
        )
    heavy = sorted(s.heavy, key=lambda ball: (-now.size(ball), now.colour(ball)))
    counts = {slot.ball: count for slot, count in zip(s.slots, s.counts, strict=True)}
    needs = f"A heavy colour needs {problem.needed(now.n):,} (more than {problem.share})"
    if not heavy:
        best = f"no candidate has more than {max(s.counts):,}"
        return Words(f"No colour is heavy. {needs}, but {best}.", "No colour is heavy")
    sizes = listed([f"{counts[ball]:,}" for ball in heavy])
    verdict = verdict_of(problem, [*map(now.quoted_name, heavy)])
    return Words(
        f"{verdict}, with {sizes} of {plural(now.n, 'ball')}. {needs}.",
        verdict_of(problem, [*map(now.name, heavy)]),
    )


def in_range(now: Moment) -> bool:
    """Whether each slot's range holds the true count of its colour."""
    slots = zip(now.state.slots, ranges(now), strict=True)
    return all(
        low <= now.size(slot.ball, now.state.seen) <= (high if has_ranges(now) else now.n)
        for slot, (low, high) in slots
    )


def counted(now: Moment, entries: Sequence[Entry] | None = None) -> Invariant:
    """Phase 2's invariant. Without `entries`, it looks up every ball."""
    s = now.state

    def from_end() -> list[int]:
        colours = {now.colour(slot.ball) for slot in s.slots}
        every = entries or list(every_ball(s))
        weights = (weight if now.colour(ball) in colours else 0 for ball, weight in every[::-1])
        return [0, *accumulate(weights)]

    sums, done = now.remembered("unchecked", from_end), now.frame - now.trace.phase2_start
    unchecked = sums[max(0, len(sums) - 1 - done)]
    total = sum(now.size(slot.ball) for slot in s.slots)
    text = (
        f"{sum(s.counts):,} counted = {total - unchecked:,} of the candidates' balls checked so far"
    )
    return Invariant(text, sum(s.counts) + unchecked == total)


def state_text(now: Moment) -> str:
    """The state on one line."""
    s = now.state
    if now.is_checking:
        counts = (f"{now.label(x.ball)} {n:,}" for x, n in zip(s.slots, s.counts, strict=True))
        return f"counts: {', '.join(counts)} (each needs {now.problem.needed(now.n):,})"
    slots = (
        f"{now.label(slot.ball)} {slot.weight:,} ({range_text(now, low, high)})"
        for slot, (low, high) in zip(s.slots, ranges(now), strict=True)
    )
    return f"slots: {', '.join(slots) or 'empty'}"


def stored(now: Moment) -> str:
    """How many balls the algorithm is holding."""
    return plural(len(now.state.slots), "ball")


def prompt(before: Moment, after: Moment) -> str:
    """The question to ask before this step."""
    if after.step.phase == 1:
        return f"{after.newest}. What happens?"
    ball = after.compared[0]
    return f"Check ball {ball + 1:,}, which is {after.name(ball)}. What happens?"


def typed_state(now: Moment) -> list[Spelling]:
    """The right ways to type the state."""
    s = now.state
    if now.is_checking:
        return typed(now, [Entry(x.ball, n) for x, n in zip(s.slots, s.counts, strict=True)])
    spellings = typed(now, s.slots)
    if s.slots and now.step.move:  # A state that a student typed has no move, and no ranges.
        spellings.append(tuple(state_text(now).removeprefix("slots: ").split(", ")))
    return spellings


def typed(now: Moment, entries: Sequence[Entry]) -> list[Spelling]:
    """The ways to type a row of entries."""
    if not entries:
        return ["none", *NOTHING, "no slots", "empty slots", "slots: empty"]
    held = [(now.full_name(ball), weight) for ball, weight in entries]
    forms = ["{0}{1}", "{0}x{1}", "{0}-{1}", "{1}{0}"]
    if any(name[0].isdigit() or name[-1].isdigit() for name, _ in held):
        forms = ["{0}x{1}", "{0} {1}"]  # With the count first, it would pass for the colour.
    elif any(len(name) > 1 for name, _ in held):
        forms[0] = "{0} {1}"
    return [tuple(form.format(*each) for each in held) for form in forms]


def guess_rows(text: Typed) -> Iterator[tuple[Entry, ...]]:
    """The entries that a student may have meant, in the order that they typed them."""
    name, weight = f"(?P<name>{text.name})", r"(?P<weight>[1-9]\d{0,5})"
    yield ()
    for pattern in (f"{name} *[x-]? *{weight}", f"{weight} *{name}"):
        found = re.finditer(pattern, text.text)
        yield tuple(Entry(text.balls[x["name"]], int(x["weight"])) for x in found)


def _which_heavy(now: Moment) -> Asked:
    """The choices differ in where they draw the line among the commonest colours."""
    s = now.state
    ranked = [slot.ball for slot in sorted(s.slots, key=lambda slot: -now.size(slot.ball))]
    ranked = ranked or [0]
    start = max(0, min(len(s.heavy) - now.frame % MOST_CHOICES, len(ranked) + 1 - MOST_CHOICES))
    sizes = range(start, min(len(ranked) + 1, start + MOST_CHOICES))
    choices = [listed([*map(now.label, ranked[:size])]) or "None" for size in sizes]
    return "The comparisons are over. Which colours are heavy?", choices, len(s.heavy) - start


def _greatest(now: Moment) -> Asked:
    high, ball = ranges(now)[0][1], now.state.slots[0].ball
    start = max(0, high - now.frame % MOST_CHOICES)
    choices = [plural(size, "ball") for size in range(start, start + MOST_CHOICES)]
    ask = f"Phase 1 is over. What is the largest count in {now.name(ball)}'s range?"
    return ask, choices, high - start


ASKS = {"verdict": _which_heavy, "nominate": _greatest}


def teaching(
    choices: dict[str, str],
    counting_rules: Callable[[Rules], str],
    guess_states: Callable[[Typed], Iterator[Any]],
) -> Teaching:
    """For an algorithm whose state is its slots."""
    both = choices, CHECKING
    return Teaching(both, prompt, ASKS, STATE_FORMS, typed_state, counting_rules, guess_states)
