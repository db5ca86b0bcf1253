"""The Lab's charts. A mark fills a whole cell, and each algorithm has a panel or a letter."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import ceil, floor, log10
from typing import NamedTuple

from rich.text import Text

from analysis.core.algorithm import Algorithm
from analysis.engines.simulation import Simulation
from analysis.engines.verification import Series
from majtui.render.look import Look
from majtui.render.panels import wrap
from majtui.text import shorten
from majtui.views.crossings import crossings
from majtui.views.names import initials

Simulations = Mapping[int, Mapping[str, Simulation]]


class Mark(NamedTuple):
    """A symbol at height y. x runs from 0 at the panel's left to 1 at its right."""

    x: float
    y: float
    symbol: str
    style: str


class Panel(NamedTuple):
    """A title, and marks. A later mark covers an earlier one."""

    title: Text
    marks: list[Mark]


def against_n(
    found: Mapping[Algorithm, Series],
    simulated: Simulations,
    errors: bool,
    look: Look,
    size: tuple[int, int],
) -> list[Text]:
    """The means for each ball; or, with `errors`, how far each estimate is from its mean."""
    lengths = sorted({row.n for series in found.values() for row in series.rows})
    across = {n: place / max(1, len(lengths) - 1) for place, n in enumerate(lengths)}
    panels = []
    for place, (algorithm, series) in enumerate(found.items()):
        marks, hue = [], look.hue(place)
        for row in series.rows:
            sample, exact = simulated.get(row.n, {}).get(algorithm.name), row.exact or 0
            values = {
                "s": sample.mean if sample else None,
                "+": row.heuristic,
                "●": None if errors else exact,
            }
            marks += [
                Mark(across[row.n], y - exact if errors else y / max(1, row.n), symbol, style)
                for (symbol, y), style in zip(
                    values.items(), (look.muted, "bold", hue), strict=True
                )
                if y is not None
            ]
        panels.append(Panel(Text(algorithm.title, look.tone(place)), marks))
    key = "Comparisons for each ball, by n:  ● exact mean  + heuristic"
    key = "Comparisons above the exact mean, by n:  + heuristic" if errors else key
    key += "  s simulated" * bool(simulated)
    if lacking := [a.title for a, series in found.items() if series.rows[-1].trend is None]:
        key += f"  There is no heuristic here for {', '.join(lacking)}."
    # The shortest streams would squash the rest, so their marks may run off the chart.
    heights = [x.y for panel in panels for x in panel.marks if errors or x.x >= 0.3]
    heights = [*heights, 0] if errors else heights or [x.y for x in panels[0].marks]
    labels = {across[n]: f"{n:,}" for n in (lengths[0], lengths[len(lengths) // 2], lengths[-1])}
    return _chart(wrap(Text(key, look.muted), size[0]), panels, heights, labels, look, size)


def against_share(
    found: Mapping[Algorithm, Mapping[Fraction, float]], n: int, look: Look, size: tuple[int, int]
) -> list[Text]:
    """The mean for each ball against one colour's share, and where the cheapest changes."""
    shares, key, marks = [*next(iter(found.values()))], Text(), []
    letters = initials([algorithm.title for algorithm in found])

    def across(share: float | Fraction) -> float:
        return float((share - shares[0]) / (1 - shares[0]))

    for place, (algorithm, means) in enumerate(found.items()):
        letter, style = letters[place], f"bold {look.hue(place)}"
        key.append(letter, style).append(f" {algorithm.title}  ")
        # Each letter stands a little to the right of the last, since curves may run together.
        nudge = place / size[0]
        marks += [Mark(across(p) + nudge, y / max(1, n), letter, style) for p, y in means.items()]
    by_share = {p: {each.title: means[p] for each, means in found.items()} for p in shares}
    said = "Exact comparisons for each ball, against one colour's share."
    said += f" {crossings(by_share)}" if len(found) > 1 else ""
    labels = {across(k / 10): str(k / 10) for k in range(1, 10) if k / 10 >= shares[0]}
    heading, heights = wrap(Text(said, look.muted), size[0]), [mark.y for mark in marks]
    return _chart(heading, [Panel(key, marks)], heights, labels, look, size)


def _chart(
    heading: list[Text],
    panels: Sequence[Panel],
    heights: Sequence[float],
    labels: Mapping[float, str],
    look: Look,
    size: tuple[int, int],
) -> list[Text]:
    """Panels side by side, on one scale that holds all the `heights`."""
    step = _round_step((max(heights) - min(heights)) / max(1, size[1] - len(heading) - 6))
    levels = range(ceil(max(heights) / step - 1e-6), floor(min(heights) / step + 1e-6) - 1, -1)
    scale = [f"{level * step:.{max(0, ceil(-log10(step)))}f} " for level in levels]
    margin = max(map(len, scale))
    lines = [Text(x.rjust(margin), look.muted) for x in ("", *scale, "", "")]
    width = max(3, (size[0] - margin) // len(panels) - 2)
    for title, marks in panels:
        cells = {(round(x.y / step), round(x.x * (width - 1))): x for x in marks}
        lines[0].append(" ").append_text(title.copy()).truncate(
            len(lines[-1]) + width + 2, pad=True
        )
        for line, level in zip(lines[1:], levels, strict=False):
            blank = Mark(0, 0, " " if level else "─", look.faint)
            row = (cells.get((level, column), blank) for column in range(width))
            line.append("│", look.faint).append_tokens((x.symbol, x.style) for x in row).append(" ")
        lines[-2].append(f"└{'─' * width} ", look.faint)
        lines[-1].append(f" {_axis(labels, width)} ")
    return [*heading, *lines]


def _round_step(least: float) -> float:
    """The number rounded up to one figure, so that the scale has short labels."""
    power = 10.0 ** floor(log10(max(least, 1e-4)))
    return power * max(1, ceil(least / power))


def _axis(labels: Mapping[float, str], width: int) -> str:
    """The labels under their places, from the right. One that would touch another is left out."""
    line = " " * width
    for x, label in sorted(labels.items(), reverse=True):
        label = shorten(label, width)
        start = max(0, min(round(x * (width - 1)) - len(label) // 2, width - len(label)))
        if not line[: start + len(label) + 1].strip():
            line = line[:start] + label + line[start + len(label) :]
    return line
