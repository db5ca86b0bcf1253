"""A whole trace as text, JSON or CSV, a piece at a time so that a long one needs little memory."""

import json
from collections.abc import Iterator
from functools import partial
from typing import Any

from analysis.core.progress import Progress
from analysis.engines.heavy import from_trace
from majtui.export.formats import csv_lines
from majtui.export.results import heavy_summary, summary
from majtui.text import printable
from majtui.views.plain import legend_lines, story_lines
from majtui.views.race import Race
from majtui.views.story import Story

SHOWN_BALLS = 60
CSV_HEADER = ("algorithm", "step", "phase", "move", "tally", "left", "right", "same", "text")


def as_text(race: Race) -> Iterator[str]:
    stream, names = race.stream, race.names
    balls = names.in_a_row(stream.balls[:SHOWN_BALLS])
    yield f"Stream of {stream.describe()}: {balls}{' …' if stream.n > SHOWN_BALLS else ''}\n"
    yield from (f"  {line}\n" for line in legend_lines(names))
    for story in race.stories:
        yield "\n"
        yield from (line + "\n" for line in story_lines(story))
    if race.problem.is_heavy:
        heavy = [f"{printable(x['colour'])} ({x['balls']:,})" for x in _summary(race)["heavy"]]
        yield f"\nHeavy: {', '.join(heavy)}\n" if heavy else "\nNo heavy colour.\n"
        return
    majority = _summary(race)["majority"]
    yield "\nNo majority.\n" if majority is None else f"\nMajority: {printable(majority)}\n"


def _summary(race: Race) -> dict[str, Any]:
    if race.problem.is_heavy:
        found = {s.algorithm: from_trace(s.trace, race.stream.balls) for s in race.stories}
        return heavy_summary(race.stream, found)
    return summary(race.stream, race.rules, {s.algorithm: s.trace.result for s in race.stories})


def as_json(race: Race) -> Iterator[str]:
    head = _summary(race)
    results = (
        result | {"steps": map(partial(_step, story), range(1, story.last + 1))}
        for story, result in zip(race.stories, head.pop("results"), strict=True)
    )
    legend = {race.names.labels[c]: race.stream.colours[c] for c in race.names.legend}
    text = json.dumps(head | {"legend": legend, "results": results}, default=list)
    yield text.replace('{"phase":', '\n {"phase":') + "\n"  # A line for each step.


def _step(story: Story, frame: int) -> dict[str, object]:
    step = story.trace[frame]
    record: dict[str, object] = {
        "phase": step.phase,
        "move": step.move,
        "tally": step.tally,
        "text": story.text(frame),
        "comparison": step.comparison and step.comparison._asdict(),
    }
    if step.comparisons[1:]:
        record["comparisons"] = [each._asdict() for each in step.comparisons]
    return record


def as_html(race: Race, title: str, progress: Progress) -> str:
    from majtui.export.pages import page
    from majtui.export.replay import recording

    data = recording([*race.stories, *([race] if race.stories[1:] else [])], progress=progress)
    subject = "heavy hitters" if race.problem.is_heavy else "majority algorithms"
    about = {"subject": subject, "description": race.stream.describe()}
    return page("trace.html", title=title, data=data, **about)


def as_csv(race: Race) -> Iterator[str]:
    """A step with several comparisons has a row for each."""
    rows = (
        (story.algorithm.name, k, step.phase, step.move, step.tally, *made, story.text(k))
        for story in race.stories
        for k, step in enumerate(story.trace)
        for made in step.comparisons or [(None, None, None)]
        if k
    )
    return csv_lines(CSV_HEADER, rows)
