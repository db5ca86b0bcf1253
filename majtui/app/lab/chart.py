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
from majtui.render.panels import beside, wrap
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
    if not errors and len(lengths) > 6:  # The means of a few balls would squash the rest.
        lengths = [n for n in lengths if n > 3]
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
                if y is not None and row.n in across
            ]
        panels.append(Panel(Text(algorithm.title, look.tone(place)), marks))
    key = "Comparisons for each ball, by n:  ● exact mean  + heuristic"
    key = "Comparisons above the exact mean, by n:  + heuristic" if errors else key
    key += "  s simulated" * bool(simulated)
    if lacking := [a.title for a, series in found.items() if series.rows[-1].trend is None]:
        key += f"  The heuristic has no value here for {', '.join(lacking)}."
    labels = {across[n]: f"{n:,}" for n in (lengths[0], lengths[len(lengths) // 2], lengths[-1])}
    heading = wrap(Text(key, look.muted), size[0])
    if not errors:
        return [*heading, *_chart(panels, [], labels, look, size[0], size[1] - len(heading))]
    # Each error has its own scale, since a large one would make a small one look like 0.
    width, lines = size[0] // len(panels), list[Text]()
    for place, panel in enumerate(panels):
        chart = _chart([panel], [0], labels, look, width, size[1] - len(heading))
        lines = beside(lines, chart, place * width)
    return [*heading, *lines]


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
    heading = wrap(Text(said, look.muted), size[0])
    return [
        *heading,
        *_chart([Panel(key, marks)], [], labels, look, size[0], size[1] - len(heading)),
    ]


def _chart(
    panels: Sequence[Panel],
    shown: Sequence[float],
    labels: Mapping[float, str],
    look: Look,
    whole_width: int,
    height: int,
) -> list[Text]:
    """Panels side by side, on one scale that holds every mark and the heights to be `shown`."""
    heights = [*shown, *(mark.y for panel in panels for mark in panel.marks)] or [0]
    rows = max(3, height - 3)
    step = _round_step((max(heights) - min(heights) or max(heights) or 1) / (rows - 2))
    bottom = round(min(heights) / step)
    levels = range(bottom + rows - 1, bottom - 1, -1)
    scale = [f"{level * step:.4g} " for level in levels]
    margin = max(map(len, scale))
    lines = [Text(x.rjust(margin), look.muted) for x in ("", *scale, "", "")]
    width = max(3, (whole_width - margin) // len(panels) - 2)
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
    return lines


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
