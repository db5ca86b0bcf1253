"""The k-Tournament in words."""

from collections.abc import Iterator

from analysis.algorithms.k_tournament.steps import State, leftovers
from analysis.core.algorithm import CLOSING
from analysis.core.heavy import Entries
from analysis.core.rules import Rules
from majtui.text import plural
from majtui.views import heavy
from majtui.views.algorithms import misra_gries
from majtui.views.drawings.wide_bracket import WideBracket, played, queue
from majtui.views.moment import Moment
from majtui.views.view import Invariant, Landmarks, Line, Spelling, Teaching, Typed, View, Words

ABOUT = (
    "The k-Tournament is our own reading of the paper's closing suggestion. An entry is one ball "
    "that stands for several balls of its colour. That number is its weight, and each weight has "
    "a list. Two equal entries in a list merge into one entry of the next list. When a list has "
    "k different entries, they are set aside as a tuple. After the last ball, the entries that "
    "are left over go through Misra–Gries with their weights."
)
CHOICES = (
    {
        "It merges, and moves to the next list": "merge",
        "It waits in the list": "wait",
        "It completes a tuple, which is set aside": "discard",
    },
    heavy.CHECKING,
    {choice: CLOSING + move for choice, move in misra_gries.CHOICES.items()},
)
STATE_FORMS = (
    "Each entry of the lists, or each slot once they have closed, as its colour and weight, as in "
    "Y4, Z1; or none.",
    heavy.STATE_FORMS[1],
)


def counting_rules(rules: Rules) -> str:
    return (
        f"{heavy.LOOK_UP} In phase 1, look up each ball in list ×1, oldest entry first. If an "
        "entry matches, merge the two, and look up the merged entry in the list of double the "
        "weight. If none matches, add the new entry to the list. If the list now has k entries, "
        "set them aside as a tuple. After the last ball, look up each leftover in the slots, "
        "heaviest list first. The leftover adds its weight to the slot that matches, or opens a "
        "slot. If there are now k slots, take the smallest count from every count. Phase 2 looks "
        "up each leftover and each entry of each tuple in the slots, if there are any."
    )


def pseudocode(phase: int, rules: Rules) -> list[Line]:
    if phase == 2:
        return heavy.counting_code("entry, in a tuple or not", "weight")
    closing = " ".join(CHOICES[2].values())
    return [
        Line("for each ball, at weight 1:", "start"),
        Line("  look it up in its list"),
        Line("  found: merge; try next list", "merge"),
        Line("  else: it joins the list", "wait"),
        Line("  if k entries: set aside", "discard"),
        Line("Misra–Gries on the leftovers", closing),
    ]


def _next_entry(now: Moment) -> str:
    """What this step looks up."""
    if now.is_closing:
        waiting, done = queue(now)
        (ball, weight), is_leftover = waiting[done - 1], done <= len(leftovers(now.state))
        kind = "The next leftover" if is_leftover else "The next entry from a tuple"
    elif (entry := played(now)).weight > 1:
        (ball, weight), kind = entry, "The merged entry"
    else:
        return now.newest
    return f"{kind} is {now.name(ball)} ×{weight:,}"


def words(now: Moment) -> Words:
    move = now.step.move
    if now.step.phase == 2:
        return heavy.checking(now, _next_entry(now) if now.step.comparison else "")
    if now.is_closing:
        return misra_gries.taken(now, _next_entry(now))
    subject, weight = _next_entry(now), played(now).weight
    shelf = f"list ×{weight:,}"
    if move == "merge":
        return Words(
            f"{subject}. An entry in {shelf} matches ({heavy.cost(now)}), so the two merge into "
            f"one entry of weight {2 * weight:,}.",
            f"merges into ×{2 * weight:,}",
        )
    if not now.step.comparisons:
        return Words(
            f"{subject}. List ×{weight:,} is empty, so the entry waits there, with no comparison.",
            f"Waits in ×{weight:,}: no comparison",
        )
    absent = f"{subject}. Nothing in {shelf} matches ({heavy.cost(now)})"
    if move == "wait":
        return Words(f"{absent}, so the new entry waits there.", f"waits in ×{weight:,}")
    return Words(
        f"{absent}. The list now has {now.problem.k} different entries, so they are set aside as "
        "a tuple.",
        f"×{weight:,} tuple set aside",
    )


def invariant(now: Moment) -> Invariant:
    s, k = now.state, now.problem.k
    if now.is_checking:
        return heavy.counted(now, queue(now)[0])
    like = now.total("like", s.tuples, lambda x: len({now.colour(ball) for ball, _ in x.top}) != k)
    aside = now.total("weight", s.tuples, lambda x: _weight(x.top))
    if now.is_closing:
        waiting, done = queue(now)
        held, to_come = _weight(s.slots), _weight(tuple(waiting[done:]))
        aside += k * s.cancelled
        parts, total = f"{held:,} in slots + {to_come:,} queued", held + to_come + aside
    else:
        held = _weight(_in_lists(s))
        parts, total = f"{held:,} in lists", held + aside
    text = f"{plural(s.seen, 'ball')} seen = {parts} + {aside:,} in sets of {k} colours"
    return Invariant(text, total == s.seen and not like and heavy.in_range(now))


def _weight(row: Entries) -> int:
    return sum(entry.weight for entry in row)


def _in_lists(s: State) -> Entries:
    return (*leftovers(s), s.rising) if s.rising else tuple(leftovers(s))


def state_text(now: Moment) -> str:
    if now.is_closing:
        return heavy.state_text(now)
    s = now.state
    lists = [
        f"×{1 << level:,}: {' '.join(now.label(ball) for ball, _ in row) or 'empty'}"
        for level, row in enumerate(s.lists or [()])
    ]
    rising = [f"rising: {now.label(s.rising.ball)}×{s.rising.weight:,}"] if s.rising else []
    return "; ".join([*lists, *rising, plural(len(s.tuples), "tuple")])


def stored(now: Moment) -> str:
    return plural(len(_in_lists(now.state)) + now.problem.k * len(now.state.tuples), "ball")


def prompt(before: Moment, after: Moment) -> str:
    return f"{_next_entry(after)}. What happens?"


def typed_state(now: Moment) -> list[Spelling]:
    if now.is_closing:
        return heavy.typed_state(now)
    parts = state_text(now).split("; ")  # As a trace writes it, with or without what is empty.
    filled = tuple(part for part in parts[:-1] if not part.endswith("empty"))
    as_traced = [tuple(parts), tuple(parts[:-1]), *([filled] if filled else [])]
    return [*heavy.typed(now, _in_lists(now.state)), *as_traced]


def guess_states(typed: Typed) -> Iterator[State]:
    for row in heavy.guess_rows(typed):
        levels = range(max((entry.weight for entry in row), default=0).bit_length())
        yield State(lists=tuple(tuple(x for x in row if x.weight == 1 << i) for i in levels))


VIEW = View(
    algorithm="k-tournament",
    about=ABOUT,
    phases=("merging", "counting"),
    guides=(
        "Two equal entries in a list merge. k different entries are set aside.",
        "Only a candidate can be heavy, so phase 2 adds up each candidate's weights.",
        "The leftovers go through Misra–Gries. The thin bars are the true counts.",
    ),
    drawing=WideBracket,
    words=words,
    state_text=state_text,
    invariant=invariant,
    stored=stored,
    pseudocode=pseudocode,
    landmarks=Landmarks("tuple", lambda now: now.step.move == "discard"),
    teaching=Teaching(
        CHOICES, prompt, heavy.ASKS, STATE_FORMS, typed_state, counting_rules, guess_states
    ),
)
