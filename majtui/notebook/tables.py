"""A trace as rows of plain data, which pandas can take."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import fields
from typing import Any

from analysis.core.listing import is_ball
from analysis.core.trace import Trace
from majtui.notebook.stories import story_of
from majtui.streams.stream import Limit
from majtui.views.moment import Moment

LIMIT = Limit(2000, ("Each row of a table holds a whole state, so trace fewer balls.",))
ONE_BALL = ("candidate", "majority", "ball", "first", "second")
SOME_BALLS = ("list", "bucket", "cancelled", "discarded", "heavy")
"""The fields of a state that hold positions in the stream. Every other number is a count."""
ONLY_DRAWN = ("rounds", "queue")


def table(trace: Trace) -> list[dict[str, Any]]:
    """A row for each step, with its caption, and its state in the stream's own values.

    >>> import analysis
    >>> row = table(analysis.trace("mjrty", ["tea", "tea", "milk"]))[2]
    >>> row["candidate"], row["counter"], row["cancelled"]
    ('tea', 1, [['tea', 'milk']])
    """
    story = story_of(trace, LIMIT)
    rows = []
    for now in map(story.moment, range(1, story.last + 1)):
        step = now.step
        row = {"step": now.frame, "phase": step.phase, "move": step.move, "tally": step.tally}
        row["caption"] = story.text(now.frame)
        row["compared"] = step.comparison and [trace.balls[ball] for ball in now.compared]
        state = _state(now)
        rows.append(row | {f"{name}_" if name in row else name: state[name] for name in state})
    return rows


def _state(now: Moment) -> dict[str, Any]:
    balls, listing = now.trace.balls, now.trace.listing
    names = (each.name for each in fields(now.state) if each.name not in ONLY_DRAWN)
    state = {name: _in_values(name, getattr(now.state, name), balls) for name in names}
    if "candidate" in state and not now.is_checking and not hasattr(now.state, "counter"):
        state["candidate"] = None  # Only MJRTY has one before phase 2.
    if listing and (calls := listing.stack(now.frame)):
        del state["seen"]
        for name, text in calls[-1].variables.items():
            state[name] = json.loads(
                text, object_hook=lambda x: balls[x["ball"]] if is_ball(x) else x
            )
    return state


def _in_values(name: str, value: Any, balls: Sequence[Any], is_inside: bool = False) -> Any:
    if hasattr(value, "_asdict"):
        return {key: _in_values(key, each, balls) for key, each in value._asdict().items()}
    if isinstance(value, Iterable):
        return [_in_values(name, each, balls, is_inside=True) for each in value]
    is_position = name in ONE_BALL or (is_inside and name in SOME_BALLS)
    return balls[value] if is_position and value is not None else value
