"""The figures behind `--plot`."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from math import nan
from operator import itemgetter
from statistics import median
from typing import TYPE_CHECKING, Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import AutoLocator

from analysis.algorithms.catalogue import LineUp
from majtui.export.style import Pen, canvas, legend_below, pens
from majtui.text import shorten

if TYPE_CHECKING:
    from analysis.engines.verification import Series

Record = Mapping[str, Any]
MOST_PANELS = 4
AXIS = {"n": "Balls, n", "m": "Colours, m", "share": "One colour's share of the balls"}


def verify_figure(found: Sequence["Series"]) -> Figure:
    """Draw `verify`'s result: the heuristic and exact means above, and their difference below."""
    first, own = found[0].rows[0], found[0].own
    records = sorted(
        (vars(row) for series in found for row in series.rows), key=itemgetter("n", "m")
    )
    line_up = tuple(dict.fromkeys(series.algorithm for series in found))
    across, panels, cut = panels_of(records)
    part = {"total": "", "phase1": ", phase 1", "phase2": ", phase 2"}[first.part]
    odds = "" if found[0].odds.is_even else f", {found[0].odds}"
    subject = f"{shorten(own.text, 60)} and the exact means" if own else "Heuristic and exact means"
    terms = line_up[0].problem.terms(first.rules)
    figure, axes = canvas(f"{subject}{part}{odds}, {terms}{cut}", 2, len(panels))
    for top, bottom, (title, panel) in zip(axes, axes[len(panels) :], panels.items(), strict=False):
        for label, pen, rows in series_of(panel, line_up):
            x = _column(rows, across)
            top.plot(x, _column(rows, "exact"), label=f"{label}, exact", **pen.points())
            if any(row["heuristic"] is not None for row in rows):
                line, fit = _line(pen, rows), rows[0]["fit"] if len(panels) == 1 else None
                fitted = ", ".join(f"{name} = {x:.7g}" for name, x in (fit or {}).items())
                top.plot(
                    x, _column(rows, "heuristic"), label=f"{label}, {fitted or 'heuristic'}", **line
                )
                bottom.plot(x, _column(rows, "error"), **pen.both())
        top.set(title=title, xlabel=AXIS[across], ylabel="Mean comparisons")
        _finish_errors(bottom, across, "Heuristic − exact")
        places = sorted({record[across] for record in panel})
        if places[0] > 0 and 5 * median(places) < places[-1]:  # As for 100, 1000 and 10000.
            top.set(xscale="log", yscale="log" if all(x["exact"] for x in panel) else "linear")
            bottom.set(xscale="log")
    return legend_below(figure, axes, 2)


def simulate_figure(records: Sequence[Record], line_up: LineUp) -> Figure:
    """Draw `simulate`'s means with their intervals, and how far they are from any exact means."""
    (across, panels, cut), first = panels_of(records), records[0]
    odds = (
        f", odds {':'.join(f'{w:g}' for w in first['weights'])}"
        if first["weights"] and "share" not in first
        else ""
    )
    odds = f", bag {','.join(map(str, first['bag'][:8]))}" if "bag" in first else odds
    odds = f", Zipf {first['zipf']:g}" if "zipf" in first else odds
    terms = line_up[0].problem.terms(first["rules"])
    title = f"{first['trials']:,} random streams a point{odds}, {terms}{cut}"
    has_exact = any(record["exact"] is not None for record in records)
    figure, axes = canvas(title, 2 if has_exact else 1, len(panels))
    for column, (title, panel) in enumerate(panels.items()):
        top = axes[column]
        for label, pen, own in series_of(panel, line_up):
            x = _column(own, across)
            reach = [row["ci99"][1] - row["mean"] for row in own]
            bars = pen.points()
            bars.update(yerr=reach, capsize=2)
            top.errorbar(x, _column(own, "mean"), label=f"{label}, with 99% interval", **bars)
            if any(row["exact"] is not None for row in own):
                top.plot(x, _column(own, "exact"), label=f"{label}, exact", **_line(pen, own))
                gaps = [
                    row["mean"] - exact
                    for row, exact in zip(own, _column(own, "exact"), strict=True)
                ]
                axes[len(panels) + column].errorbar(x, gaps, **bars)
        top.set(title=title, ylabel="Mean comparisons")
        label_axis(top, across)
        if has_exact:
            _finish_errors(axes[len(panels) + column], across, "Simulated − exact")
    return legend_below(figure, axes, 2)


def panels_of(records: Sequence[Record]) -> tuple[str, dict[str, list[Record]], str]:
    """Choose the x-axis, and group the records into a panel for each value of the other sizes.

    Returns the axis, the panels by title, and a note for the title if some panels are left out.
    """
    sizes = {key: {record[key] for record in records} for key in AXIS if key in records[0]}
    across = max(sizes, key=lambda key: (key == "share" and len(sizes[key]) > 1, len(sizes[key])))
    panels: dict[str, list[Record]] = {}
    for record in records:
        title = ", ".join(f"{key} = {record[key]:,}" for key in sizes if key != across)
        panels.setdefault(title, []).append(record)
    cut = f" (the first {MOST_PANELS} panels)" if len(panels) > MOST_PANELS else ""
    return across, dict(islice(panels.items(), MOST_PANELS)), cut


def label_axis(panel: Axes, across: str) -> None:
    """Label a panel's x-axis, which shows `across`: n, m or share."""
    panel.set_xlabel(AXIS[across])
    if across == "share":
        panel.xaxis.set_major_locator(AutoLocator())


def plain(title: str) -> str:
    """The title as text for matplotlib, which gives a meaning to `$` and to a leading `_`."""
    return title.replace("$", r"\$").lstrip("_")


def series_of(
    records: Sequence[Record], line_up: LineUp
) -> Iterator[tuple[str, Pen, list[Record]]]:
    """For each algorithm of the line-up: its label, its pen and its records."""
    for each in line_up:
        own = [record for record in records if record["algorithm"] == each.name]
        yield plain(each.title), pens(line_up)[each.name], own


def _column(records: Sequence[Record], key: str) -> list[float]:
    return [nan if record[key] is None else record[key] for record in records]


def _line(pen: Pen, records: Sequence[Record]) -> dict[str, Any]:
    """A line through one point would be invisible, so that point gets a dash."""
    return pen.line() | ({"marker": "_", "markersize": 18} if len(records) == 1 else {})


def _finish_errors(panel: Axes, across: str, label: str) -> None:
    if not panel.lines:
        panel.text(0.5, 0.6, "There is no heuristic here", ha="center", transform=panel.transAxes)
    panel.axhline(0, color="black", linewidth=0.8)
    panel.set(ylabel=f"{label} (comparisons)")
    label_axis(panel, across)
