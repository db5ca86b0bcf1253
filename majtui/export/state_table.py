"""A trace as a LaTeX table of its states, for an exam paper or its solutions."""

from collections.abc import Iterator

from majtui.export.formats import latex_text
from majtui.views.plain import legend_lines
from majtui.views.race import Race
from majtui.views.story import Story


def as_latex(race: Race, is_blank: bool) -> Iterator[str]:
    """A table for each algorithm. A blank one shows only the balls, and keeps the room to write."""
    yield f"% Stream of {race.stream.describe()}. Use it with \\input.\n"
    for line in legend_lines(race.names):
        yield f"\\par\\noindent {latex_text(line)}\n"
    for story in race.stories:
        title = ", ".join(filter(None, [story.algorithm.title, story.terms]))
        yield f"\\par\\bigskip\\noindent\\textbf{{{latex_text(title)}}}\\par\\nopagebreak\n"
        header, *rows = _rows(story)
        yield "\\noindent{\\renewcommand{\\arraystretch}{1.4}\n"
        yield from (f"{line}\n" for line in _grid(header, rows, is_blank))
        result, blank = story.trace.result, "\\rule{6em}{0.4pt}"
        winners = ", ".join(race.names.labels[colour] for colour in result.winners) or "none"
        label = story.problem.wording.label
        ends = {"Comparisons in all": f"{result.total:,}", label: latex_text(winners)}
        shown = (f"{name}: {blank if is_blank else value}" for name, value in ends.items())
        yield "}\\par\\medskip\\noindent " + "\\qquad ".join(shown) + "\\par\n"


def _grid(header: list[str], rows: list[list[str]], is_blank: bool) -> Iterator[str]:
    """A ruled table as wide as the page. No width depends on a cell, which would give it away."""
    share = 0.62 / (len(header) - 3)
    state = rf"p{{\dimexpr{share:.3f}\linewidth-2\tabcolsep}}|" * (len(header) - 3)
    yield rf"\begin{{tabular}}{{|r|c|{state}r|}} \hline"
    for row in [header, *(row[:2] + [""] * len(row[2:]) if is_blank else row for row in rows)]:
        yield " & ".join(map(latex_text, row)) + r" \\ \hline"
    yield r"\end{tabular}"


def _rows(story: Story) -> list[list[str]]:
    """The header, and the state after each ball of phase 1. Each variable has a column."""
    frames = [story.trace.after_ball(seen) for seen in range(1, story.stream.n + 1)]
    states = [
        dict(part.partition(": ")[::2] for part in story.state_text(frame).split("; "))
        for frame in frames
    ]
    names = [*dict.fromkeys(name for state in reversed(states) for name in state)]
    rows = [["Ball", "Colour", *map(str.capitalize, names), "Comparisons"]]
    for ball, (frame, state) in enumerate(zip(frames, states, strict=True)):
        cells = [state.get(name, "empty") for name in names]
        label = story.names.labels[story.stream.balls[ball]]
        rows.append([str(ball + 1), label, *cells, str(story.trace[frame].tally)])
    return rows
