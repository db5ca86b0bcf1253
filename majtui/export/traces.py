"""A whole trace as text, JSON or CSV, a piece at a time so that a long one needs little memory."""

import json
from collections.abc import Iterator
from functools import partial

from analysis.core.progress import Progress
from majtui.export.formats import csv_lines
from majtui.export.results import summary
from majtui.text import printable
from majtui.views.plain import legend_lines, story_lines
from majtui.views.race import Race
from majtui.views.story import Story

SHOWN_BALLS = 60
CSV_HEADER = ("algorithm", "step", "phase", "move", "tally", "left", "right", "same", "text")


def as_text(race: Race) -> Iterator[str]:
    """Each algorithm's steps as sentences, and then the verdict."""
    stream, names = race.stream, race.names
    balls = names.in_a_row(stream.balls[:SHOWN_BALLS])
    yield f"Stream of {stream.describe()}: {balls}{' …' if stream.n > SHOWN_BALLS else ''}\n"
    yield from (f"  {line}\n" for line in legend_lines(names))
    for story in race.stories:
        yield "\n"
        yield from (line + "\n" for line in story_lines(story))
    wording, winners = race.problem.wording, race.problem.winners(stream.balls)
    named = ", ".join(printable(stream.colours[colour]) for colour in winners)
    yield f"\n{wording.label}: {named}\n" if winners else f"\n{wording.no_winner}.\n"


def as_json(race: Race) -> Iterator[str]:
    """What `count --json` gives, with each algorithm's steps."""
    found = {story.algorithm: story.trace.result for story in race.stories}
    head = summary(race.stream, race.problem.winners(race.stream.balls), race.rules, found)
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
    if story.trace.listing:
        call = next(reversed(story.trace.listing.stack(frame)), None)
        variables = (
            {name: json.loads(text) for name, text in call.variables.items()} if call else {}
        )
        record |= {"line": call and call.line, "variables": variables}
    return record


def as_html(race: Race, title: str, progress: Progress) -> str:
    """One web page that replays each algorithm, and the race."""
    from majtui.export.pages import page
    from majtui.export.replay import recording

    data = recording([*race.stories, *([race] if race.stories[1:] else [])], progress=progress)
    subject = f"algorithms that find {race.problem.wording.subject}"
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
