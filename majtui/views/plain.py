"""A trace as plain lines, which read well in a pipe or aloud."""

from collections.abc import Iterator

from analysis.algorithms import Result
from majtui.text import plural
from majtui.views.names import Names
from majtui.views.scene import Item, Room, Row
from majtui.views.story import Story

LINE_ROOM = Room(rows=20, items=16)


def legend_lines(names: Names) -> Iterator[str]:
    for colour in names.legend:
        yield f"{names.labels[colour]} = {names.full[colour]}"


def state_text(story: Story, frame: int) -> str:
    """The state on one line."""
    rows = story.rows(frame, LINE_ROOM)
    return "; ".join(f"{row.label.lower()}: {_row(row, story.names)}" for row in rows)


def _row(row: Row, names: Names) -> str:
    items = [_item(item, names) for item in row.items if not item.done]
    if not items:
        return row.text or "empty"
    is_cut = row.before and not row.items[0].done
    return " ".join(["…"] * bool(is_cut) + items + ["…"] * bool(row.after))


def _item(item: Item, names: Names) -> str:
    balls = "≠".join(names.labels[colour] for colour in item.colours)
    return f"{balls}×{item.weight}" if item.weight > 1 else balls


def tally_text(result: Result) -> str:
    return f"{result.phase1:,} + {result.phase2:,} = {plural(result.total, 'comparison')}"


def story_lines(story: Story, states: bool = True, last: int | None = None) -> Iterator[str]:
    """Each step with its tally, up to frame `last`; and under it the state, if that is wanted."""
    digits, last = len(str(story.last)), story.last if last is None else last
    yield f"{story.algorithm.title}, under the {story.rules} rules"
    for frame in range(1, last + 1):
        if frame in (1, story.phase2_start):
            yield f"  {story.heading(frame)}"
        number = f"    step {frame:>{digits}}  tally {story.trace[frame].tally:>{digits}}  "
        yield number + story.text(frame)
        if states and frame < story.last:
            yield " " * len(number) + state_text(story, frame)
    if last == story.last:
        tally = tally_text(story.trace.result)
        yield f"  Phase 1 + phase 2: {tally} (worst case {story.worst_case:,})."
