"""A whole trace as text, JSON or CSV, a piece at a time so that a long one needs little memory."""

import json
from collections.abc import Iterator

from majtui.export.formats import csv_lines
from majtui.export.results import summary
from majtui.text import printable
from majtui.views.plain import legend_lines, story_lines
from majtui.views.race import Race
from majtui.views.story import Story

SHOWN_BALLS = 60
CSV_HEADER = ("algorithm", "step", "phase", "move", "tally", "left", "right", "same", "text")


def as_text(race: Race) -> Iterator[str]:
    stream, names = race.stream, race.names
    balls = names.in_a_row(stream.balls[:SHOWN_BALLS])
    yield f"Stream of {stream.describe()}: {balls}{' …' * (stream.n > SHOWN_BALLS)}\n"
    yield from (f"  {line}\n" for line in legend_lines(names))
    for story in race.stories.values():
        yield "\n"
        yield from (line + "\n" for line in story_lines(story))
    majority = next(iter(race.stories.values())).majority
    yield "\nNo majority.\n" if majority is None else f"\nMajority: {printable(majority)}\n"


def as_json(race: Race) -> Iterator[str]:
    stories = list(race.stories.values())
    head = summary(race.stream, race.rules, [story.trace.result for story in stories])
    results = head.pop("results")
    head["legend"] = {race.names.labels[c]: race.stream.colours[c] for c in race.names.legend}
    yield json.dumps(head)[:-1] + ', "results": ['
    for story, result in zip(stories, results, strict=True):
        yield "\n " + json.dumps(result)[:-1] + ', "steps": ['
        for frame in range(1, story.last + 1):
            yield "\n  " + json.dumps(_step(story, frame)) + "," * (frame < story.last)
        yield "]}" + "," * (story is not stories[-1])
    yield "]}\n"


def _step(story: Story, frame: int) -> dict[str, object]:
    step = story.trace[frame]
    return {
        "phase": step.phase,
        "move": step.move,
        "tally": step.tally,
        "text": story.text(frame),
        "comparison": step.comparison and step.comparison._asdict(),
    }


def as_html(race: Race, title: str) -> Iterator[str]:
    from majtui.export.pages import page
    from majtui.export.replay import race_recording

    about = race.stream.describe()
    yield page("trace.html", title=title, description=about, data=race_recording(race))


def as_csv(race: Race) -> Iterator[str]:
    rows = (
        (
            name,
            k,
            step.phase,
            step.move,
            step.tally,
            *(step.comparison or [None] * 3),
            story.text(k),
        )
        for name, story in race.stories.items()
        for k, step in enumerate(story.trace)
        if k
    )
    return csv_lines(CSV_HEADER, rows)
