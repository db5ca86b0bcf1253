"""Tournament in words."""

import re
from collections.abc import Iterator

from analysis.algorithms.tournament.steps import Pair, State, can_pair
from analysis.core.heavy import Entry
from analysis.core.rules import Rules
from majtui.text import plural
from majtui.views.drawings.bracket import Bracket
from majtui.views.majority import ASKS, count_text, counted_verdict, typed_count
from majtui.views.moment import Moment
from majtui.views.view import (
    LINE_ITEMS,
    NOTHING,
    Invariant,
    Line,
    Teaching,
    Typed,
    View,
    Words,
    last_few,
)

ABOUT = (
    "Tournament pairs entries of equal weight. Like pairs merge into the next list, and an "
    "unlike one becomes a tuple. Played pairs stay, faded. Phase 2 weighs the heaviest "
    "leftover's colour."
)
CHOICES = (
    {
        "It waits in list ×1, for free": "wait",
        "A pair merges into the next list": "merge",
        "A pair is discarded as a tuple": "discard",
    },
    {
        "Its weight joins the count": "leftover-match first-match second-match",
        "Nothing is added; try the tuple's second ball": "first-miss",
        "Nothing is added; move on": "leftover-miss second-miss",
    },
)
STATE_FORMS = (
    "Each unpaired entry as its colour and weight, heaviest first, as in Y4 Z1; or none.",
    "The candidate, then the count, as in Z 2.",
)
PHASE_1_RULES = (
    "In phase 1, each ball enters with weight 1. Whenever two unpaired entries have one "
    "weight, compare them: alike merge into one of double the weight, and unlike are set aside "
    "as a tuple, the earlier first."
)
PLACES = {
    "leftover": "A leftover",
    "first": "The tuple's first ball",
    "second": "The tuple's second ball",
}


def counting_rules(rules: Rules) -> str:
    """How comparisons are counted, for the top of a worksheet."""
    no_leftover = {
        "paper": "the candidate is the first ball of the tuple that comes last in that order (the "
        "heaviest, and of those the latest), and its count starts at 0",
        "shortcuts": "stop",
    }
    return (
        f"{PHASE_1_RULES} In phase 2, the heaviest leftover is the candidate. "
        "Compare each other leftover with it. Then take the tuples, lightest first, and earliest "
        "first within a weight: compare the first ball, and the second only if the first differs. "
        f"With no leftover, {no_leftover[rules]}."
    )


def typed_state(now: Moment) -> list[str]:
    """The right ways to type the state."""
    s = now.state
    if now.is_checking:
        return typed_count(now, s.count, "count")
    if not s.unpaired:
        return ["none", *NOTHING]
    entries = [(now.full_name(ball), weight) for ball, weight in s.unpaired]
    spellings = [
        [f"{name}{weight}" for name, weight in entries],
        [f"{name}x{weight}" for name, weight in entries],
        [f"{weight}{name}" for name, weight in entries],
        [f"{name}{weight}" if weight > 1 else name for name, weight in entries],
    ]
    return [" ".join(each[::order]) for each in spellings for order in (1, -1)]


def guess_states(typed: Typed) -> Iterator[State]:
    """A student's weights need not be powers of 2, nor all differ."""
    name, weight = f"(?P<name>{typed.name})", r"(?P<weight>[1-9]\d{0,5})"
    yield State()
    for pattern in (f"{name} *{weight}?", f"{name} *x *{weight}", f"{weight} *{name}"):
        found = re.finditer(pattern, typed.text)
        entries = [Entry(typed.balls[x["name"]], int(x["weight"] or 1)) for x in found]
        yield State(unpaired=tuple(sorted(entries, key=lambda entry: -entry.weight)))


def pseudocode(phase: int, rules: Rules) -> list[Line]:
    """The lines of one phase."""
    if phase == 1:
        return [
            Line("all lists start empty", "start"),
            Line("for each ball:"),
            Line("  put it in list ×1", "wait"),
            Line("  while a list has a pair:"),
            Line("    if same(first, second):"),
            Line("      first moves up a list", "merge"),
            Line("    else:"),
            Line("      discard as a tuple", "discard"),
        ]
    skip = [Line("if no leftover: no majority", "skip")] if rules == "shortcuts" else []
    return [
        *skip,
        Line("c = heaviest leftover", "nominate"),
        Line("for each other leftover x:"),
        Line("  if same(x, c): add weight", "leftover-match leftover-miss"),
        Line("for each tuple (x, y):"),
        Line("  if same(x, c): add weight", "first-match first-miss"),
        Line("  elif same(y, c): add weight", "second-match second-miss"),
        Line("majority if count > n/2", "verdict"),
    ]


def words(now: Moment) -> Words:
    """What this step did, and why."""
    s, move = now.state, now.step.move
    if now.step.phase == 1:
        return _pairing(now)
    if move == "verdict" and not now.is_checking:
        return Words(
            "No majority. Nothing is left over, so every ball is in an unlike tuple, "
            "and no colour can have more than half.",
            "No majority: no leftover",
        )
    if move == "verdict":
        return counted_verdict(now, s.candidate, s.count)
    candidate = now.name(s.candidate)
    waste = "" if s.unpaired else "No leftover already means no majority"
    if move == "nominate":
        sentence = (
            f"The heaviest leftover, {candidate}, is the candidate. "
            f"Its weight starts the count at {s.count:,}."
            if s.unpaired
            else f"Nothing is left over, so the last tuple's first ball, {candidate}, "
            "stands in as candidate, with a count of 0."
        )
        return Words(sentence, f"Names {candidate} as its candidate", waste)
    place, outcome = move.split("-")
    subject = f"{PLACES[place]} is {now.name(now.compared[0])}"
    if outcome == "match":
        gain = s.count - now.before.count
        sentence = f"{subject}, a match, so its weight of {gain:,} takes the count to {s.count:,}."
        return Words(sentence, f"count up to {s.count:,}", waste)
    then = "its second ball is next" if place == "first" else f"the count stays at {s.count:,}"
    return Words(f"{subject}, not {candidate}, so {then}.", f"count stays at {s.count:,}", waste)


def _pairing(now: Moment) -> Words:
    s = now.state
    if now.step.move == "wait":
        return Words(
            f"{now.newest}. List ×1 has no partner for it, so it waits, with no comparison.",
            "Waits in ×1, for free",
        )
    (first, second), weight = now.compared, _weight_played(now)
    pair = f"Ball {s.seen:,} meets ball {first + 1:,}" if weight == 1 else "Two entries meet"
    pair += f" in list ×{weight:,}."
    if now.step.move == "merge":
        return Words(
            f"{pair} Both are {now.name(first)}, so they merge into one entry of list "
            f"×{2 * weight:,}.",
            f"merges into ×{2 * weight:,}",
        )
    return Words(
        f"{pair} {now.name(first)} is not {now.name(second)}, so they are discarded as a tuple.",
        f"a tuple of ×{weight:,}",
    )


def _weight_played(now: Moment) -> int:
    """The weight of the list in which this step of phase 1 happened."""
    if now.step.move == "merge":
        return int(now.state.unpaired[-1].weight // 2)
    return int(now.state.tuples.top.weight) if now.step.move == "discard" else 1


def in_tuples(now: Moment) -> tuple[int, bool]:
    """The weight of the tuples, and whether the two balls of each are unlike."""
    tuples = now.state.tuples
    like = now.total("like", tuples, lambda x: now.colour(x.top.first) == now.colour(x.top.second))
    return now.total("weight", tuples, lambda x: 2 * x.top.weight), like == 0


def invariant(now: Moment) -> Invariant:
    """What is true after every step, with this step's numbers."""
    s = now.state
    if not now.is_checking:
        unpaired, (paired, are_unlike) = sum(entry.weight for entry in s.unpaired), in_tuples(now)
        return Invariant(
            f"{plural(s.seen, 'ball')} seen = {unpaired:,} in unpaired entries"
            f" + {paired:,} in unlike tuples",
            are_unlike and s.seen == unpaired + paired,
        )
    # The true total decides whether this holds. The text gives only what the algorithm knows.
    name = now.label(s.candidate)
    text = f"count {s.count:,} ≤ balls of {name} ≤ {s.count:,} + {s.hope:,} unchecked"
    return Invariant(text, s.count <= now.size(s.candidate) <= s.count + s.hope)


def state_text(now: Moment) -> str:
    """The state on one line."""
    s = now.state
    parts = []
    for level in range(max(len(s.rounds) + 1, min(5, now.n.bit_length()))):
        waiting = [now.label(ball) for ball, weight in s.unpaired if weight == 1 << level]
        parts.append(f"×{1 << level:,}: {' '.join(waiting) or 'empty'}")

    def text(pair: Pair) -> str:
        balls = f"{now.label(pair.first)}≠{now.label(pair.second)}"
        return f"{balls}×{pair.weight}" if pair.weight > 1 else balls

    if not now.is_checking:
        tuples = last_few([*map(text, s.tuples.last(LINE_ITEMS))], len(s.tuples))
        return "; ".join([*parts, f"tuples: {tuples}"])
    start = s.tuples_checked - now.step.move.endswith(
        ("first-match", "second-match", "second-miss")
    )
    ahead = [*map(text, s.queue[start : start + LINE_ITEMS])]
    tuples = " ".join([*ahead, "…"] if start + LINE_ITEMS < len(s.queue) else ahead) or "empty"
    return "; ".join([*parts, f"tuples: {tuples}", f"count: {count_text(s.count, now.n)}"])


def stored(now: Moment) -> str:
    """How many balls the algorithm is holding."""
    return plural(len(now.state.unpaired) + 2 * len(now.state.tuples), "ball")


def prompt(before: Moment, after: Moment) -> str:
    """The question to ask before this step."""
    if after.step.phase == 2:
        place = PLACES[after.step.move.split("-")[0]]
        return f"{place}, {after.name(after.compared[0])}, is next. What happens?"
    if can_pair(before.state.unpaired):
        return f"List ×{before.state.unpaired[-1].weight:,} has two unpaired entries. What happens?"
    return f"{after.newest}. What happens?"


TEACHING = Teaching(CHOICES, prompt, ASKS, STATE_FORMS, typed_state, counting_rules, guess_states)
VIEW = View(
    algorithm="tournament",
    inventors="Matula",
    about=ABOUT,
    phases=("merging", "weighing"),
    guides=(
        "Equal weights meet. Alike, they merge and double; unlike, both drop out.",
        "Only the heaviest leftover could be the majority, so add up its weight.",
    ),
    drawing=Bracket,
    words=words,
    state_text=state_text,
    invariant=invariant,
    stored=stored,
    pseudocode=pseudocode,
    teaching=TEACHING,
)
