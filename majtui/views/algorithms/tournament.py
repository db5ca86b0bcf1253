"""Tournament in words and rows."""

from analysis.algorithms import Rules
from analysis.algorithms.tournament.steps import Pair, can_pair
from analysis.core.stack import Stack
from majtui.text import plural
from majtui.views.scene import (
    NOTHING,
    Item,
    Line,
    Moment,
    Room,
    Row,
    Words,
    count_row,
    counted_verdict,
    stack_row,
    typed_count,
)

ABOUT = (
    "Tournament pairs entries of equal weight. Like pairs merge into the next list, and an "
    "unlike one becomes a tuple. Played pairs stay, dimmed. Phase 2 weighs the heaviest "
    "leftover's colour."
)
PARTNER = ""
PHASES = ("merging", "weighing")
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
PLACES = {
    "leftover": "A leftover",
    "first": "The tuple's first ball",
    "second": "The tuple's second ball",
}


def counting_rules(rules: Rules) -> str:
    no_leftover = {
        "paper": "the last tuple's first ball is the candidate, with a count of 0",
        "shortcuts": "stop",
    }
    return (
        "In phase 1, each ball enters with weight 1. Whenever two unpaired entries have one "
        "weight, compare them: alike merge into one of double the weight, and unlike are set aside "
        "as a tuple, the earlier first. In phase 2, the heaviest leftover is the candidate. "
        "Compare each other leftover with it; then, lightest tuple first, the first ball, and the "
        f"second only if the first differs. With no leftover, {no_leftover[rules]}."
    )


def typed_state(now: Moment) -> list[str]:
    s = now.state
    if now.step.phase == 2 and not _was_skipped(now):
        return typed_count(now, s.count, "count")
    if not s.unpaired:
        return ["none", *NOTHING]
    entries = [(now.name(ball), weight) for ball, weight in s.unpaired]
    spellings = [
        [f"{name}{weight}" for name, weight in entries],
        [f"{name}x{weight}" for name, weight in entries],
        [f"{weight}{name}" for name, weight in entries],
        [f"{name}{weight}" if weight > 1 else name for name, weight in entries],
    ]
    return [" ".join(each[::order]) for each in spellings for order in (1, -1)]


def pseudocode(phase: int, rules: Rules) -> list[Line]:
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
    return [
        *[Line("if no leftover: no majority", "skip")] * (rules == "shortcuts"),
        Line("c = heaviest leftover", "nominate"),
        Line("for each other leftover x:"),
        Line("  if same(x, c): add weight", "leftover-match leftover-miss"),
        Line("for each tuple (x, y):"),
        Line("  if same(x, c): add weight", "first-match first-miss"),
        Line("  elif same(y, c): add weight", "second-match second-miss"),
        Line("majority if count > n/2", "verdict"),
    ]


def words(now: Moment) -> Words:
    s, move = now.state, now.step.move
    if now.step.phase == 1:
        return _pairing(now)
    if move == "verdict" and _was_skipped(now):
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
        gain = s.count - now.trace[now.frame - 1].state.count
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


def _was_skipped(now: Moment) -> bool:
    return now.frame == now.trace.phase2_start and now.step.move == "verdict"


def invariant(now: Moment) -> str:
    s = now.state
    if now.step.phase == 1 or _was_skipped(now):
        unpaired = sum(entry.weight for entry in s.unpaired)
        return (
            f"{plural(s.seen, 'ball')} seen = {unpaired:,} in unpaired entries"
            f" + {s.seen - unpaired:,} in unlike tuples"
        )
    total, colour = now.size(s.candidate), now.label(s.candidate)
    return f"count {s.count:,} + {total - s.count:,} unchecked = all {total:,} of {colour}"


def rows(now: Moment, room: Room) -> list[Row]:
    s = now.state
    if now.step.phase == 1 or _was_skipped(now):
        most = (1, now.n // 2)  # The single stands for the space that weights take.
        discarded = now.step.move == "discard"
        below = [stack_row("Tuples", s.tuples, lambda p: _tuple(now, p), room, most, discarded)]
    else:
        below = [_queue(now, room), count_row(s.count, now.n)]
    return [*_lists(now, Room(room.rows - len(below), room.items)), *below]


def _lists(now: Moment, room: Room) -> list[Row]:
    """A row for each list. If there are too many, those far from the action share one."""
    s = now.state
    heaviest = s.unpaired[0].weight.bit_length() if s.unpaired else 0
    levels = range(max(len(s.rounds), heaviest, min(3, now.n.bit_length())))
    if len(levels) <= room.rows:
        return [_list(now, level, room) for level in levels]
    focus = _weight_played(now).bit_length() - 1
    shown = max(0, room.rows - 1) if now.step.phase == 1 else 0
    first = max(0, min(focus + 2, len(levels)) - shown)
    near = levels[first : first + shown]
    others = tuple(
        _entry(now, i)._replace(weight=entry.weight)
        for i, entry in enumerate(s.unpaired)
        if entry.weight.bit_length() - 1 not in near
    )
    rest = Row("Others" if near else "Unpaired", others, most=(3 * len(levels), 0))
    return [*(_list(now, level, room) for level in near), rest]


def _list(now: Moment, level: int, room: Room) -> Row:
    s, weight = now.state, 2**level
    played: Stack[Pair] = s.rounds[level] if level < len(s.rounds) else Stack()
    just_played = now.step.move in ("merge", "discard") and _weight_played(now) == weight
    row = stack_row(
        f"×{weight:,}",
        played,
        lambda pair: now.item(pair.first, pair.second, done=True),
        room,
        most=(1, now.n // 2),
        active=just_played,
    )
    waiting = [_entry(now, i) for i, entry in enumerate(s.unpaired) if entry.weight == weight]
    return row._replace(items=(*row.items, *waiting))


def _entry(now: Moment, index: int) -> Item:
    s, move = now.state, now.step.move
    if now.step.phase == 1:
        active = move in ("wait", "merge") and index == len(s.unpaired) - 1
    else:
        active = move.startswith(("nominate", "leftover")) and index == s.leftovers_checked - 1
    return now.item(s.unpaired[index].ball, active=active)


def _tuple(now: Moment, pair: Pair, done: bool = False, active: bool = False) -> Item:
    return now.item(pair.first, pair.second, weight=pair.weight, done=done, active=active)


def _queue(now: Moment, room: Room) -> Row:
    """The tuples in the order of phase 2, around the one being checked."""
    s, move = now.state, now.step.move
    is_current = move.startswith(("first", "second"))
    current = s.tuples_checked - (is_current and move != "first-miss")
    start = max(0, min(current - room.items // 2, len(s.queue) - room.items))
    items = tuple(
        _tuple(now, pair, done=i < current, active=is_current and i == current)
        for i, pair in enumerate(s.queue[start : start + room.items], start)
    )
    after = len(s.queue) - start - len(items)
    return Row("Tuples", items, before=start, after=after, most=(1, now.n // 2))


def stored(now: Moment) -> str:
    return plural(len(now.state.unpaired) + 2 * len(now.state.tuples), "ball")


def prompt(before: Moment, after: Moment) -> str:
    if after.step.phase == 2:
        place = PLACES[after.step.move.split("-")[0]]
        return f"{place}, {after.name(after.compared[0])}, is next. What happens?"
    if can_pair(before.state.unpaired):
        return f"List ×{before.state.unpaired[-1].weight:,} has two unpaired entries. What happens?"
    return f"{after.newest}. What happens?"
