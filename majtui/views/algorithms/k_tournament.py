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
from majtui.views.view import Invariant, Line, Spelling, Teaching, Typed, View, Words

ABOUT = (
    "The k-Tournament is our own reading of the paper's closing suggestion. Like entries of one "
    "weight merge into the next list, and k unlike ones are set aside as a tuple. When the balls "
    "are in, the leftovers go through Misra–Gries with their weights."
)
CHOICES = (
    {
        "It merges, and goes up a list": "merge",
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
        f"{heavy.LOOK_UP} In phase 1, look each ball up in list ×1, oldest first. If it is found, "
        "the two go on as one entry, to be looked up in the list of double the weight. If not, it "
        "joins the list; and if that makes k, they are set aside as a tuple. Then look each "
        "leftover up in the slots, heaviest list first: it adds its weight or opens a slot, and k "
        "slots each lose their least count. Phase 2 looks up each leftover and each entry of each "
        "tuple in the slots, if there are any."
    )


def pseudocode(phase: int, rules: Rules) -> list[Line]:
    if phase == 2:
        return heavy.counting_code("entry, in a tuple or not", "weight")
    closing = " ".join(CHOICES[2].values())
    return [
        Line("for each ball, at weight 1:", "start"),
        Line("  look it up in its list"),
        Line("  found: merge; double; again", "merge"),
        Line("  else: it joins the list", "wait"),
        Line("  if k there: set them aside", "discard"),
        Line("Misra–Gries on the leftovers", closing),
    ]


def _next_entry(now: Moment) -> str:
    """What this step looks up."""
    if now.is_closing:
        waiting, done = queue(now)
        (ball, weight), is_leftover = waiting[done - 1], done <= len(leftovers(now.state))
        kind = "A leftover" if is_leftover else "A tuple's entry"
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
            f"{subject}, found in {shelf} with {heavy.cost(now)}, so the two merge into one entry "
            f"of weight {2 * weight:,}.",
            f"merges into ×{2 * weight:,}",
        )
    if not now.step.comparisons:
        return Words(
            f"{subject}. List ×{weight:,} is empty, so it waits there, with no comparison.",
            f"Waits in ×{weight:,}, for free",
        )
    absent = f"{subject}, which after {heavy.cost(now)} is not in {shelf}"
    if move == "wait":
        return Words(f"{absent}, so it waits there.", f"waits in ×{weight:,}")
    return Words(
        f"{absent}. It makes {now.problem.k} unlike entries, so they are set aside as a tuple.",
        f"a tuple of ×{weight:,}",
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
        parts, total = f"{held:,} in slots + {to_come:,} to come", held + to_come + aside
    else:
        held = _weight(_in_lists(s))
        parts, total = f"{held:,} in lists", held + aside
    text = f"{plural(s.seen, 'ball')} seen = {parts} + {aside:,} in unlike sets of {k}"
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
    phases=("merging", "weighing"),
    guides=(
        "Like entries of one weight merge and double. k unlike ones drop out.",
        "Only a candidate can be heavy, so add up its entries' weights.",
        "The leftovers go through Misra–Gries. The thin bars are the true counts.",
    ),
    drawing=WideBracket,
    words=words,
    state_text=state_text,
    invariant=invariant,
    stored=stored,
    pseudocode=pseudocode,
    teaching=Teaching(
        CHOICES, prompt, heavy.ASKS, STATE_FORMS, typed_state, counting_rules, guess_states
    ),
)
