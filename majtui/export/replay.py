"""Record traces for the web player. It replays these changes, and knows no algorithm."""

from collections.abc import Sequence
from typing import Any

from majtui.views.race import Race
from majtui.views.scene import WHOLE, Item, Row
from majtui.views.story import Story

Json = dict[str, Any]


def recording(stories: Sequence[Story], start: int = 0) -> Json:
    stream, names = stories[0].stream, stories[0].names
    return {
        "balls": list(stream.balls),
        "labels": names.labels,
        "legend": [[colour, names.full[colour]] for colour in names.legend],
        "rules": stories[0].rules,
        "start": start,
        "stories": [*map(_story, stories)],
    }


def race_recording(race: Race) -> Json:
    stories = list(race.stories.values())
    if len(stories) == 1:
        return recording(stories)
    frames = [
        [[race.frame_of(story, frame), race.news(story, frame)] for story in stories]
        for frame in range(race.last + 1)
    ]
    return recording(stories) | {"race": {"phase2Start": race.phase2_start, "frames": frames}}


def _story(story: Story) -> Json:
    frames, earlier = [], dict[str, Row]()
    for frame, step in enumerate(story.trace):
        rows = story.rows(frame, WHOLE)
        frames.append(
            {
                "tally": [step.phase1, step.phase2],
                "compared": step.comparison,
                "text": story.text(frame),
                "invariant": story.invariant(frame),
                "line": story.pseudocode(frame)[1],
                "marks": story.marks(frame),
                "stored": story.stored(frame),
                "rows": [_change(earlier.get(row.label), row) for row in rows],
            }
        )
        earlier = {row.label: row for row in rows}
    return {
        "title": story.algorithm.title,
        "worst": story.worst_case,
        "wins": story.trace.result.has_majority,
        "phase2Start": story.phase2_start,
        "headings": [story.heading(0), story.heading(story.last)],
        "code": [[line.code for line in story.view.pseudocode(p, story.rules)] for p in (1, 2)],
        "frames": frames,
    }


def _change(old: Row | None, new: Row) -> str | list[Any]:
    """An unchanged row is its label. Otherwise its items are given as a splice of the old."""
    if old == new:
        return new.label
    before, after = old.items if old else (), new.items
    shorter = min(len(before), len(after))
    head = next((i for i in range(shorter) if before[i] != after[i]), shorter)
    tail = next((i for i in range(shorter - head) if before[~i] != after[~i]), shorter - head)
    added = [*map(_item, after[head : len(after) - tail])]
    return [new.label, new.text, new.meter, head, len(before) - tail - head, added]


def _item(item: Item) -> list[Any]:
    return [item.colours, item.weight, "active" if item.active else "done" if item.done else ""]
