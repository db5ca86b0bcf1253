"""The Lab's curves. Letters repeat what colour says, and the legend stands outside the plot."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from rich.text import Text
from textual import events
from textual_plot import HiResMode, PlotWidget

from analysis.core.algorithm import Algorithm
from analysis.engines.simulation import Simulation
from majtui.render.look import Look
from majtui.render.panels import wrap
from majtui.views.crossings import crossings
from majtui.views.names import initials

if TYPE_CHECKING:
    from analysis.engines.verification import Verification

Simulations = Mapping[int, Mapping[str, Simulation]]
Curves = Mapping[Algorithm, list["Verification"]]
Shares = Mapping[Algorithm, Mapping[Fraction, float]]
Points = Sequence[tuple[float, float]]


class Chart(PlotWidget, can_focus=False):
    """The widget that plots means or errors against n, or means against a share."""

    def __init__(self) -> None:
        super().__init__(id="chart", allow_pan_and_zoom=False)
        self.set_reactive(PlotWidget.margin_top, 0)
        self.set_reactive(PlotWidget.margin_bottom, 1)
        # It has no legend to drag, and looking for one fails if the window has just shrunk.
        self.disable_messages(events.MouseDown, events.MouseUp, events.MouseMove)

    def show(self, found: Curves, simulated: Simulations, errors: bool, look: Look) -> None:
        """The means for each ball; or, with `errors`, how far each estimate is from its mean.

        The means themselves all climb with n, and would lie too close to be told apart.
        """
        self.clear()
        lengths = sorted({row.n for rows in found.values() for row in rows})
        heights = [0.0] if errors else []
        labels: list[tuple[Points, str, str]] = []
        if errors:
            self._line([(lengths[0], 0), (lengths[-1], 0)], look.faint)
        for place, (algorithm, own) in enumerate(found.items()):
            ink, letter = look.hue(place), _letters(found)[place]
            exact = {row.n: float(row.exact) for row in own}
            estimates = {row.n: row.heuristic for row in own if row.heuristic is not None}
            means = {
                n: each[algorithm.name].mean
                for n, each in simulated.items()
                if algorithm.name in each and n in exact
            }
            line, guesses, samples = (
                [(n, y - exact[n] if errors else y / max(1, n)) for n, y in values.items()]
                for values in (exact, estimates, means)
            )
            curve = guesses if errors else line
            self._line(curve, ink)
            self._mark([] if errors else guesses[:: len(guesses) // 13 + 1], "+", ink)
            self._mark(samples, letter.lower(), ink)
            # Each letter has its own places along its curve, since curves may run together.
            stride = max(len(found), len(curve) // 3)
            offset = place * stride // len(found)
            labels.append((curve[::-1][offset::stride] or curve[:1], letter, f"bold reverse {ink}"))
            # The shortest streams would squash the rest, so their means may run off the chart.
            start = 0 if errors else lengths[len(lengths) // 3]
            heights += [y for n, y in (*curve, *guesses, *samples) if n >= start]
        for label in labels:
            self._mark(*label)
        self.set_xlimits(*_with_margin(lengths, 0.07))  # Or the last tick's number would be cut.
        self.set_ylimits(*_with_margin(heights or [0], 0.05))
        self.set_xticks(lengths if len(lengths) <= 8 else None)

    def show_shares(self, found: Shares, n: int, look: Look) -> None:
        """The mean for each ball, against the leader's share."""
        self.clear()
        curves = [[(float(p), x / max(1, n)) for p, x in own.items()] for own in found.values()]
        low, high = _with_margin([y for curve in curves for _, y in curve], 0.05)
        self._line([(0.5, low), (0.5, high)], look.faint)
        for place, curve in enumerate(curves):
            self._line(curve, look.hue(place))
        for place, (curve, letter) in enumerate(zip(curves, _letters(found), strict=True)):
            self._mark(curve[place % len(curve) :: 5], letter, f"bold reverse {look.hue(place)}")
        self.set_xlimits(curves[0][0][0] - 0.02, 1)
        self.set_ylimits(low, high)
        self.set_xticks([k / 10 for k in range(1, 10) if k / 10 >= curves[0][0][0] - 0.02])

    def _line(self, points: Points, style: str) -> None:
        if len(points) > 1:
            x, y = zip(*points, strict=True)
            self.plot(x, y, line_style=style, hires_mode=HiResMode.BRAILLE)

    def _mark(self, points: Points, marker: str, style: str) -> None:
        if points:
            x, y = zip(*points, strict=True)
            self.scatter(x, y, marker=marker, marker_style=style)


def _letters(found: Iterable[Algorithm]) -> list[str]:
    return initials([algorithm.title for algorithm in found])


def _with_margin(values: Sequence[float], share: float) -> tuple[float, float]:
    margin = share * (max(values) - min(values)) or 1
    return min(values) - margin, max(values) + margin


def legend(found: Curves, simulated: bool, errors: bool, look: Look) -> list[Text]:
    """The lines that explain the letters and marks of a chart against n."""
    key, lacking, letters = Text(), [], _letters(found)
    for place, (algorithm, own) in enumerate(found.items()):
        key.append(letters[place], f"bold reverse {look.hue(place)}")
        last = "" if errors else f" {float(own[-1].exact) / max(1, own[-1].n):.3f}"
        key.append(f" {algorithm.title}{last}  ")
        if all(row.heuristic is None for row in own):
            lacking.append(letters[place])
    if 0 < len(lacking) < len(found):
        key.append(f"No heuristic for {' '.join(lacking)}.", look.warn)
    marks = "" if errors else "Line: exact mean / n, ending as above.  "
    marks += "+: heuristic." if len(lacking) < len(found) else "There is no heuristic."
    marks = "Line: heuristic − exact, against n." if errors and len(lacking) < len(found) else marks
    if simulated:
        marks += f"  {' '.join(letters).lower()}: simulated{' − exact' if errors else ''}."
    return [key, Text(marks, look.muted)]


def share_legend(found: Shares, look: Look, width: int) -> list[Text]:
    """The lines that explain a chart against a share, and say where its curves cross."""
    key = Text()
    for place, (algorithm, letter) in enumerate(zip(found, _letters(found), strict=True)):
        key.append(letter, f"bold reverse {look.hue(place)}").append(f" {algorithm.title}  ")
    means = {p: {a.title: own[p] for a, own in found.items()} for p in next(iter(found.values()))}
    said = "Exact mean / n, against one colour's share."
    said += f" {crossings(means)}" if len(found) > 1 else ""
    return [key, *wrap(Text(said, look.muted), width)]
