"""A trace as plain lines, which read well in a pipe or aloud."""

import sys
from collections.abc import Iterator

from analysis.core.algorithm import Algorithm
from analysis.core.result import Result
from majtui.text import plural
from majtui.views.names import Names
from majtui.views.story import Story


def legend_lines(names: Names) -> Iterator[str]:
    """A line for each colour that is shown by a short label."""
    for colour in names.legend:
        yield f"{names.labels[colour]} = {names.full[colour]}"


def tally_text(result: Result) -> str:
    return f"{result.phase1:,} + {result.phase2:,} = {plural(result.total, 'comparison')}"


def story_lines(story: Story, states: bool = True, last: int | None = None) -> Iterator[str]:
    """Each step with its tally, up to frame `last`; and under it the state, if that is wanted."""
    digits, last = len(str(story.last)), story.last if last is None else last
    title = story.algorithm.title
    terms = f"{'' if story.problem.has_rules else 'with '}{story.problem.terms(story.rules)}"
    yield f"{title}, {terms}" if story.terms and not story.algorithm.program else title
    for frame in range(1, last + 1):
        if frame in (1, story.phase2_start):
            yield f"  {story.heading(frame)}"
        number = f"    step {frame:>{digits}}  tally {story.trace[frame].tally:>{digits}}  "
        yield number + story.text(frame)
        if states and frame < story.last and (state := story.state_text(frame)):
            yield " " * len(number) + state
    if last == story.last:
        tally = tally_text(story.trace.result)
        worst = "" if story.worst_case is None else f" (worst case {story.worst_case:,})"
        yield f"  Phase 1 + phase 2: {tally}{worst}."


def code_of(algorithm: Algorithm) -> str:
    """A user's file, or our plain version."""
    from inspect import getsource

    if algorithm.program:
        return algorithm.program.source()
    if algorithm.plain is None:
        return "# This has no plain version."
    return getsource(sys.modules[algorithm.plain.__module__])  # With its imports, so that it runs.
