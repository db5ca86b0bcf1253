"""How figures look. Marker and dash repeat what colour says, so they read in greyscale."""

from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from analysis.algorithms.catalogue import usual_line_up
from analysis.core.algorithm import Algorithm


class Pen(NamedTuple):
    """How one algorithm's series is drawn in a figure."""

    colour: str
    marker: str
    dash: str | tuple[int, tuple[int, ...]]

    def line(self) -> dict[str, Any]:
        return {"color": self.colour, "linestyle": self.dash, "linewidth": 1.5}

    def points(self, size: float = 5) -> dict[str, Any]:
        return {
            "color": self.colour,
            "marker": self.marker,
            "markersize": size,
            "fillstyle": "none",
            "linestyle": "none",
        }

    def both(self, size: float = 4) -> dict[str, Any]:
        return self.points(size) | self.line()


PENS = (
    Pen("#D55E00", "o", "-"),
    Pen("#0072B2", "s", "--"),
    Pen("#009E73", "^", "-."),
    Pen("#CC79A7", "D", (0, (5, 1, 1, 1, 1, 1))),
    Pen("#000000", "x", ":"),
)


def pens(line_up: Iterable[Algorithm] = ()) -> dict[str, Pen]:
    """By name. The usual three have the same pens in every figure."""
    line_up = list(line_up)
    usual = usual_line_up(line_up[0].problem.given_k if line_up else None)
    names = dict.fromkeys(each.name for each in (*usual, *line_up))
    return dict(zip(names, cycle(PENS)))


def canvas(title: str, rows: int = 1, columns: int = 1) -> tuple[Figure, list[Axes]]:
    """An empty figure with a title, and its panels."""
    size = (max(7.5, 3.7 * columns), 1.6 + 3 * rows)
    figure = Figure(figsize=size, layout="constrained")
    figure.suptitle(title, fontweight="bold")
    axes = list(figure.subplots(rows, columns, squeeze=False).flat)
    for panel in axes:
        panel.grid(color="#DDDDDD", linewidth=0.6)
        panel.set_axisbelow(True)
        panel.spines[["top", "right"]].set_visible(False)
        panel.xaxis.set_major_locator(
            MaxNLocator("auto", integer=True, min_n_ticks=1, steps=[1, 2, 2.5, 5, 10])
        )
    return figure, axes


def legend_below(figure: Figure, axes: Sequence[Axes], columns: int = 3) -> Figure:
    """One legend, outside the panels, where it can hide nothing."""
    entries: dict[str, Any] = {}
    for panel in axes:
        handles, labels = panel.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    figure.legend(
        entries.values(), entries.keys(), loc="outside lower center", ncols=columns, frameon=False
    )
    return figure
