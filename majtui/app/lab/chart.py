"""The Lab's curves. Letters repeat what colour says, and the legend stands outside the plot."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from rich.text import Text
from textual_plot import HiResMode, PlotWidget

from analysis.algorithms import ALGORITHMS
from analysis.engines.simulation import Simulation
from majtui.render.look import Look

if TYPE_CHECKING:
    from analysis.engines.verification import Verification

Simulations = Mapping[int, Mapping[str, Simulation]]
Points = list[tuple[int, float]]


class Chart(PlotWidget, can_focus=False):
    def __init__(self) -> None:
        super().__init__(id="chart", allow_pan_and_zoom=False)
        self.set_reactive(PlotWidget.margin_top, 0)
        self.set_reactive(PlotWidget.margin_bottom, 1)

    def show(
        self, rows: Sequence["Verification"], simulated: Simulations, errors: bool, look: Look
    ) -> None:
        """The means; or, with `errors`, how far each estimate is from the exact mean."""
        self.clear()
        lengths, heights = sorted({row.n for row in rows}), [0.0]
        labels: list[tuple[Points, str, str]] = []
        if errors:
            self._line([(lengths[0], 0), (lengths[-1], 0)], look.faint)
        for name in dict.fromkeys(row.algorithm for row in rows):
            own, ink = [row for row in rows if row.algorithm == name], look.ink(name)
            zero = {row.n: float(row.exact) if errors else 0 for row in own}
            guesses = [(r.n, r.heuristic - zero[r.n]) for r in own if r.heuristic is not None]
            curve = guesses if errors else [(row.n, float(row.exact)) for row in own]
            samples = [(n, each[name].mean - zero[n]) for n, each in simulated.items()]
            self._line(curve, ink)
            self._mark([] if errors else guesses[:: len(guesses) // 13 + 1], "+", ink)
            self._mark(samples, letter(name).lower(), ink)
            # Each letter has its own place along its curve, since the curves may end together.
            place = list(ALGORITHMS).index(name) * max(1, len(curve) // 8)
            labels.append(
                (curve[::-1][place:][:1] or curve[:1], letter(name), f"bold reverse {ink}")
            )
            heights += [y for _, y in (*curve, *guesses, *samples)]
        for label in labels:
            self._mark(*label)
        self.set_xlimits(*_with_margin(lengths, 0.07))  # Or the last tick's number would be cut.
        self.set_ylimits(*_with_margin(heights, 0.05))
        self.set_xticks(lengths if len(lengths) <= 8 else None)

    def _line(self, points: Points, style: str) -> None:
        if len(points) > 1:
            x, y = zip(*points, strict=True)
            self.plot(x, y, line_style=style, hires_mode=HiResMode.BRAILLE)

    def _mark(self, points: Points, marker: str, style: str) -> None:
        if points:
            x, y = zip(*points, strict=True)
            self.scatter(x, y, marker=marker, marker_style=style)


def letter(algorithm: str) -> str:
    return ALGORITHMS[algorithm].title[0]


def _with_margin(values: Sequence[float], share: float) -> tuple[float, float]:
    margin = share * (max(values) - min(values)) or 1
    return min(values) - margin, max(values) + margin


def legend(rows: Sequence["Verification"], simulated: bool, errors: bool, look: Look) -> list[Text]:
    names, key = list(dict.fromkeys(row.algorithm for row in rows)), Text()
    for name in names:
        key.append(letter(name), f"bold reverse {look.ink(name)}")
        key.append(f" {ALGORITHMS[name].title}  ")
    estimated = {row.algorithm for row in rows if row.heuristic is not None}
    if lacking := [letter(name) for name in names if name not in estimated]:
        key.append(f"No heuristic for {' '.join(lacking)}.", look.warn)
    marks = "Line: heuristic − exact, against n." if errors else "Line: exact mean, against n."
    marks += "" if errors else "  +: heuristic."
    if simulated:
        small = " ".join(letter(name).lower() for name in names)
        marks += f"  {small}: simulated{' − exact' * errors}."
    return [key, Text(marks, look.muted)]
