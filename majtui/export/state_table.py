"""A trace as a LaTeX table of its states, for an exam paper or its solutions."""

from collections.abc import Iterator
from textwrap import wrap

from majtui.export.formats import latex_text
from majtui.views.plain import legend_lines
from majtui.views.race import Race
from majtui.views.story import Story

MOST_ROWS = 15
"""LaTeX cannot break a table between pages, so a longer one is written in parts."""


def as_latex(race: Race, is_blank: bool) -> Iterator[str]:
    """A table for each algorithm. A blank one shows only the balls, and keeps the room to write."""
    yield f"% Stream of {race.stream.describe()}. Use it with \\input.\n"
    for line in legend_lines(race.names):
        yield f"\\par\\noindent {latex_text(line)}\n"
    for story in race.stories:
        yield from (f"{line}\n" for line in _table(story, is_blank))


def _table(story: Story, is_blank: bool) -> Iterator[str]:
    """States are written as on a worksheet. No size depends on a cell, which would give it away."""
    title = latex_text(", ".join(filter(None, [story.algorithm.title, story.terms])))
    heading = rf"\textbf{{{title}.}} {latex_text(story.teaching.state_forms[0])}"
    yield rf"\par\bigskip\noindent\parbox{{\linewidth}}{{{heading}}}"
    for start in range(0, story.stream.n, MOST_ROWS):
        yield r"\par\nopagebreak\smallskip" if start == 0 else r"\par\smallskip"
        yield r"\noindent{\renewcommand{\arraystretch}{1.25}%"
        yield r"\begin{tabular}{|r|c|p{0.47\linewidth}|r|} \hline"
        yield r"Ball & Colour & State in phase 1 & Tally so far \\ \hline"
        for ball in range(start, story.stream.n)[:MOST_ROWS]:
            label = latex_text(story.names.labels[story.stream.balls[ball]])
            cells = ("", "") if is_blank else _state_and_tally(story, ball + 1)
            yield " & ".join([str(ball + 1), label, *cells]) + r" \\ \hline"
        yield r"\end{tabular}}"
    result, blank = story.trace.result, r"\rule{6em}{0.4pt}"
    winners = ", ".join(story.names.labels[colour] for colour in result.winners) or "none"
    ends = {"Comparisons in all": str(result.total), story.problem.wording.label: winners}
    yield r"\par\nopagebreak\medskip\noindent"
    yield r"\qquad ".join(f"{x}: {blank if is_blank else latex_text(ends[x])}" for x in ends)
    yield r"\par"


def _state_and_tally(story: Story, ball: int) -> tuple[str, str]:
    now = story.moment(story.after_ball(ball))
    typed = story.teaching.typed_state(now)[0]
    parts = [typed] if isinstance(typed, str) else typed
    pieces = wrap(" ".join(parts), 20, drop_whitespace=False)  # A long list needs places to break.
    state = r"\allowbreak{}".join(map(latex_text, pieces))
    return rf"\raggedright\footnotesize {state}", str(now.step.tally)
