"""The figure of `majtui time`."""

from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.ticker import AutoLocator

from analysis.engines.timing import Timing
from majtui.export.style import canvas, pens
from majtui.text import plural
from majtui.views.timings import by_setting


def time_figure(timings: Sequence[Timing]) -> Figure:
    """Draw a panel for each setting, with each algorithm's median time and every run."""
    settings, pen = by_setting(timings), pens(each.algorithm for each in timings)
    figure, axes = canvas("Time for each ball: the median, and every run", len(settings), 1)
    figure.set_size_inches(8, 0.8 + 1.8 * len(settings))
    for panel, (setting, rows) in zip(axes, settings.items(), strict=True):
        labels = []
        for y, row in enumerate(rows):
            panel.barh(y, row.median, 0.65, color=pen[row.algorithm.name].colour, alpha=0.55)
            panel.plot(row.times, [y] * len(row.times), "k|", markersize=7)
            detail = (
                plural(row.threads, "thread")
                if row.comparisons is None
                else f"{row.comparisons:.2f} comparisons a ball"
            )
            labels.append(f"{row.algorithm.title}, {detail}")
        panel.set_yticks(range(len(rows)), labels)
        panel.invert_yaxis()
        panel.xaxis.set_major_locator(AutoLocator())
        panel.set(title=setting.capitalize(), xlabel="Nanoseconds")
    return figure
