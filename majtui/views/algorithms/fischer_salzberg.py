"""Fischer–Salzberg in words."""

import re
from collections.abc import Iterator
from functools import reduce

from analysis.algorithms.fischer_salzberg.steps import State
from analysis.core.rules import Rules
from analysis.core.stack import Stack
from majtui.text import plural
from majtui.views.drawings.bucket import Bucket
from majtui.views.majority import ASKS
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
    "Fischer–Salzberg builds a list in which neighbours have different colours. If a new ball "
    "matches the last ball in the list, the new ball waits in the bucket. Phase 2 works back along "
    "the list, and discards each ball of the candidate's colour together with one other ball."
)
CHOICES = (
    {
        "It goes in the bucket": "bucket",
        "It joins the list, alone": "begin append",
        "It joins the list, and a bucket ball follows it": "append-two",
    },
    {
        "The list's last two are discarded": "discard-two",
        "It moves to the bucket": "alone",
        "It is discarded with a bucket ball": "spend",
        "The algorithm stops: no majority": "stuck",
    },
)
_STATE_FORM = "The list from its start, a slash, then the bucket, as in XYZ / ZZ or XY / empty."
STATE_FORMS = (_STATE_FORM, _STATE_FORM)


def counting_rules(rules: Rules) -> str:
    return (
        "In phase 1, the first ball starts the list. Compare each later one with the list's last: "
        "if they are equal, it goes in the bucket. If not, it joins the list, followed by a bucket "
        "ball if there is one. In phase 2, the list's last ball is the candidate. Compare the "
        "list's last with it until the list is empty; the first test, of the candidate with "
        "itself, is not counted. Equal: discard the last two, or move a lone ball to the bucket. "
        "Different: discard it and a bucket ball, or stop if there is none. There is a majority "
        "if the bucket ends with a ball."
    )


def typed_state(now: Moment) -> list[str]:
    row, bucket = ("".join(map(now.label, each)) for each in (now.state.list, now.state.bucket))
    rows, buckets = ([text] if text else [*NOTHING, ""] for text in (row, bucket))
    spellings = [f"{left} / {right}" for left in rows for right in buckets]
    spellings.append(f"list {rows[0]} bucket {buckets[0]}")
    return spellings if bucket else [*spellings, rows[0]]


def guess_states(typed: Typed) -> Iterator[State]:
    names = re.findall(typed.name, re.sub("list|bucket|empty|none", " ", typed.text))
    balls = [typed.balls[name] for name in names]
    for cut in range(len(balls) + 1):
        row, bucket = (reduce(Stack.push, x, Stack[int]()) for x in (balls[:cut], balls[cut:]))
        yield State(list=row, bucket=bucket)


def pseudocode(phase: int, rules: Rules) -> list[Line]:
    if phase == 1:
        return [
            Line("list = [first ball]", "start begin"),
            Line("for each later ball:"),
            Line("  if same(ball, list's last):"),
            Line("    put it in the bucket", "bucket"),
            Line("  else:"),
            Line("    append it to the list", "append"),
            Line("    if the bucket has a ball:"),
            Line("      append that too", "append-two"),
        ]
    return [
        Line("c = list's last", "nominate"),
        Line("while the list has balls:"),
        Line("  if same(list's last, c):"),
        Line("    discard the last two", "discard-two"),
        Line("    (a lone one: to bucket)", "alone"),
        Line("  elif the bucket has a ball:"),
        Line("    discard one of each", "spend"),
        Line("  else: no majority", "stuck"),
        Line("majority if bucket not empty", "verdict"),
    ]


def words(now: Moment) -> Words:
    s, move = now.state, now.step.move
    if now.step.phase == 1:
        return _lining_up(now)
    if move == "verdict":
        return _verdict(now)
    candidate = now.name(s.candidate)
    if move == "nominate":
        then = "It is discarded with its neighbour" if s.discarded else "It moves to the bucket"
        return Words(
            f"Phase 1 is over. The list's last ball, {candidate}, is the candidate. {then}.",
            f"Names {candidate} as its candidate",
        )
    last = f"The list's last ball is {now.name(now.compared[0])}"
    return {
        "discard-two": Words(
            f"{last}, the same as the candidate. Its neighbour has another colour, so the two "
            "are discarded as a pair.",
            "discards the last two",
        ),
        "alone": Words(
            f"{last}, the same as the candidate. It has no neighbour, so it moves to the bucket.",
            "moves it to the bucket",
        ),
        "spend": Words(
            f"{last}, but the candidate is {candidate}. The ball is discarded with one "
            f"{candidate} from the bucket.",
            "spends a bucket ball",
        ),
        "stuck": Words(
            f"{last}, but the candidate is {candidate}. The bucket is empty, so {candidate} "
            "cannot have more than half.",
            "the bucket is empty",
        ),
    }[move]


def _lining_up(now: Moment) -> Words:
    ball, move = now.newest, now.step.move
    if move == "begin":
        return Words(
            f"{ball}. It starts the list, with no comparison.", "Starts the list, for free"
        )
    if move == "bucket":
        return Words(
            f"{ball}, the same as the list's last ball, so it goes in the bucket.",
            "into the bucket",
        )
    last = now.name(now.compared[1])
    if move == "append":
        return Words(
            f"{ball}, and the list's last ball is {last}. They differ, so the ball joins the list.",
            "onto the list",
        )
    return Words(
        f"{ball}, and the list's last ball is {last}. They differ, so the ball joins the list. "
        f"Then one {last} from the bucket joins the list too.",
        "onto the list, with a bucket ball",
    )


def _verdict(now: Moment) -> Words:
    s, name = now.state, now.full_name(now.state.candidate)
    if s.majority is not None:
        total = f"{len(s.discarded) + len(s.bucket):,} of {now.n:,}"
        return Words(
            f"{name} is the majority: it has one ball in each discarded pair, and "
            f"{len(s.bucket):,} more in the bucket. That is {total}.",
            f"Majority: {name}, on {total}",
        )
    why = (
        "The list that remains ends in another colour, so it has at most half there too"
        if s.list
        else "With the bucket empty, that is exactly half, not more"
    )
    return Words(
        f"No majority. The candidate, {name}, fails phase 2: it has half of the discarded balls. "
        f"{why}.",
        f"No majority: {name} fails",
    )


def invariant(now: Moment) -> Invariant:
    s = now.state
    model = s.candidate if now.is_checking else s.list.top if s.list else 0

    def changes(stack: Stack[int]) -> int:
        return bool(stack.rest) and now.colour(stack.top) != now.colour(stack.rest.top)

    # Neighbours always differ in the list, and never in the bucket.
    holds = now.total("list", s.list, changes) == max(0, len(s.list) - 1)
    holds &= now.total("bucket", s.bucket, changes) == 0
    holds &= not s.bucket or now.colour(s.bucket.top) == now.colour(model)
    if not now.is_checking:
        colour = f" (all {now.label(model)})" if s.bucket else ""
        return Invariant(
            f"{s.seen:,} seen = {len(s.list):,} listed (neighbours differ)"
            f" + {len(s.bucket):,} in bucket{colour}",
            holds and s.seen == len(s.list) + len(s.bucket),
        )

    def has_one(stack: Stack[tuple[int, int]]) -> int:
        return [*map(now.colour, stack.top)].count(now.colour(model)) == 1

    pairs, colour = now.total(("pairs", model), s.discarded, has_one), now.label(model)
    return Invariant(
        f"{now.n:,} = {len(s.list):,} listed + {len(s.bucket):,} {colour} in bucket"
        f" + {plural(pairs, 'pair')} with one {colour} each",
        holds and now.n == len(s.list) + len(s.bucket) + 2 * pairs,
    )


def state_text(now: Moment) -> str:
    s = now.state
    row, bucket = (
        last_few([*map(now.label, each.last(LINE_ITEMS))], len(each)) for each in (s.list, s.bucket)
    )
    text = f"list: {row}; bucket: {bucket}"
    pairs = ["≠".join(map(now.label, pair)) for pair in s.discarded.last(LINE_ITEMS)]
    return f"{text}; discarded: {last_few(pairs, len(s.discarded))}" if now.is_checking else text


def places(now: Moment) -> list[Place]:
    """The end of the list, the bucket, and phase 2's candidate."""
    s, is_named = now.state, now.is_checking
    return [
        Place("end of the list", [*map(now.colour, s.list.last(3))], 3),
        Place("bucket", [*map(now.colour, s.bucket.last(1))], 1, len(s.bucket), now.n),
        Place(
            "candidate",
            [now.colour(s.candidate)] * is_named,
            1,
            tone="text" if is_named else "faint",
        ),
    ]


def stored(now: Moment) -> str:
    return plural(len(now.state.list) + len(now.state.bucket), "ball")


def prompt(before: Moment, after: Moment) -> str:
    if after.step.phase == 1:
        return f"{after.newest}. What happens?"
    candidate, last = after.name(after.state.candidate), after.name(after.compared[0])
    return f"The candidate is {candidate}, and the list's last ball is {last}. What happens?"


TEACHING = Teaching(CHOICES, prompt, ASKS, STATE_FORMS, typed_state, counting_rules, guess_states)
VIEW = View(
    algorithm="fischer-salzberg",
    inventors="",
    about=ABOUT,
    phases=("building the list", "discarding"),
    guides=(
        "If a new ball matches the last ball in the list, it goes in the bucket.",
        "Discard the candidate's balls in pairs with others. It wins if any remain.",
    ),
    drawing=Bucket,
    words=words,
    state_text=state_text,
    invariant=invariant,
    stored=stored,
    pseudocode=pseudocode,
    teaching=TEACHING,
    places=places,
    landmarks=Landmarks(
        "emptied bucket", lambda now: bool(now.before.bucket and not now.state.bucket)
    ),
)
