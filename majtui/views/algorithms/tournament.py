"""Tournament in words."""

import re
from collections.abc import Iterator

from analysis.algorithms.tournament.steps import Pair, State, can_pair
from analysis.core.heavy import Entry
from analysis.core.rules import Rules
from majtui.text import plural
from majtui.views.drawings.bracket import Bracket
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
    "In Tournament, an entry is one ball that stands for several balls of its colour. That number "
    "is its weight. List ×2 holds the entries of weight 2. When a list has two entries, they are "
    "compared. If they are equal, they merge into one entry of the next list. If they differ, they "
    "are set aside as a tuple. Phase 2 counts the colour of the heaviest entry that is left over."
)
CHOICES = (
    {
        "It waits in list ×1, with no comparison": "wait",
        "A pair merges into the next list": "merge",
        "A pair is set aside as a tuple": "discard",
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
    "weight, compare them: equal entries merge into one of double the weight, and different "
    "entries are set aside as a tuple, the earlier first."
)
PLACES = {
    "leftover": "The next leftover",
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
            Line("      merge into the next list", "merge"),
            Line("    else:"),
            Line("      set aside as a tuple", "discard"),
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
            "No majority. Nothing is left over, so every ball is in a tuple of two different "
            "colours. No colour can have more than half.",
            "No majority: no leftover",
        )
    if move == "verdict":
        return counted_verdict(now, s.candidate, s.count)
    candidate = now.name(s.candidate)
    waste = "" if s.unpaired else "No leftover already means no majority"
    if move == "nominate":
        sentence = (
            f"Phase 1 is over. The heaviest leftover entry, {candidate}, is the candidate. "
            f"Its weight starts the count at {s.count:,}."
            if s.unpaired
            else f"No entry is left over. So the candidate is the last tuple's first ball, "
            f"{candidate}, and the count starts at 0."
        )
        return Words(sentence, f"Names {candidate} as its candidate", waste)
    place, outcome = move.split("-")
    subject = f"{PLACES[place]} is {now.name(now.compared[0])}"
    if outcome == "match":
        gain = s.count - now.before.count
        sentence = f"{subject}, the same as the candidate. Its weight is {gain:,}, so the count "
        sentence += f"rises to {s.count:,}."
        return Words(sentence, f"count up to {s.count:,}", waste)
    then = (
        "the second ball is checked next" if place == "first" else f"the count stays at {s.count:,}"
    )
    return Words(
        f"{subject}, but the candidate is {candidate}, so {then}.",
        f"count stays at {s.count:,}",
        waste,
    )


def _pairing(now: Moment) -> Words:
    s = now.state
    if now.step.move == "wait":
        return Words(
            f"{now.newest}. List ×1 is empty, so the ball waits there for a partner.",
            "Waits in ×1, for free",
        )
    (first, second), weight = now.compared, _weight_played(now)
    pair = f"Balls {first + 1:,} and {s.seen:,} meet" if weight == 1 else "Two entries meet"
    pair += f" in list ×{weight:,}."
    if now.step.move == "merge":
        return Words(
            f"{pair} Both are {now.name(first)}, so they merge into one entry of list "
            f"×{2 * weight:,}.",
            f"merges into ×{2 * weight:,}",
        )
    return Words(
        f"{pair} They are {now.name(first)} and {now.name(second)}, which differ, so they are set "
        "aside as a tuple.",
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
            f"{plural(s.seen, 'ball')} seen = {unpaired:,} in the lists + {paired:,} in tuples",
            are_unlike and s.seen == unpaired + paired,
        )
    # The true total decides whether this holds. The text gives only what the algorithm knows.
    name = now.label(s.candidate)
    text = f"count {s.count:,} ≤ balls of {name} ≤ {s.count:,} + {s.hope:,} unchecked"
    return Invariant(text, s.count <= now.size(s.candidate) <= s.count + s.hope)


def state_text(now: Moment) -> str:
    """The state on one line."""
    s = now.state
    heaviest = s.unpaired[0].weight.bit_length() if s.unpaired else 0
    parts = []
    for level in range(max(len(s.rounds), heaviest, min(3, now.n.bit_length()))):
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


def lists(now: Moment) -> list[Place]:
    """A place for each list that the stream uses, with the entries that it holds now."""
    last = now.remembered("last", lambda: now.trace[-1].state)
    levels = max(2, len(last.rounds), *(each.weight.bit_length() for each in last.unpaired))
    return [
        Place(
            f"list ×{1 << level:,}",
            [now.colour(x) for x, w in now.state.unpaired if w == 1 << level],
            2,
        )
        for level in range(levels)
    ]


def reaches_a_new_list(now: Moment) -> bool:
    """Whether this step's merge gives a list its first entry."""
    weights = [entry.weight for entry in now.state.unpaired]
    return now.step.move == "merge" and weights == [1 << len(now.state.rounds)]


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
    phases=("merging", "counting"),
    guides=(
        "Two entries in one list merge if they are equal. If not, they are set aside.",
        "Only the heaviest leftover can be the majority, so we count its colour.",
    ),
    drawing=Bracket,
    words=words,
    state_text=state_text,
    invariant=invariant,
    stored=stored,
    pseudocode=pseudocode,
    teaching=TEACHING,
    places=lambda now: [*lists(now), count_place(now)],
    landmarks=Landmarks("merge into a new list", reaches_a_new_list),
    has_shortcuts=True,
)
