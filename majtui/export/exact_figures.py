"""The figures of `exact --plot`: means against a share or a size, or distributions."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from math import sqrt

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from analysis.core.algorithm import Algorithm
from analysis.core.rules import Rules
from analysis.engines.results import Distribution
from majtui.export.figures import MOST_PANELS, label_axis, panels_of, plain, series_of
from majtui.export.results import ExactRow
from majtui.export.style import canvas, legend_below, pens
from majtui.views import numbers
from majtui.views.crossings import stretches

MOST_STEPS = 120


def exact_figure(rows: Sequence[ExactRow], rules: Rules) -> Figure:
    """Draw the rows' distributions if they have them, and otherwise their means."""
    terms = rows[0].algorithm.problem.terms(rules)
    if rows[0].distribution:
        settings = groupby(rows, lambda row: row.setting)
        found_by_setting = [
            (str(setting), {row.algorithm: row.distribution for row in own if row.distribution})
            for setting, own in settings
        ]
        return distributions_figure(found_by_setting, terms)
    records = [
        {"n": n, "m": odds.m, "algorithm": row.algorithm.name, "row": row}
        | ({} if share is None else {"share": float(share)})
        for row in rows
        for n, odds, share in [row.setting]
    ]
    (across, panels, cut), odds = panels_of(records), rows[0].setting.odds
    at = f" at {odds}" if odds.parts and rows[0].setting.share is None else ""
    at = " on the worst bags" if odds.is_bag and len({x.setting for x in rows}) > 1 else at
    at = at if odds.skew is None else f" at Zipf {odds.skew:g}"
    spread = ", ± one standard deviation" if rows[0].variance is not None else ""
    figure, axes = canvas(f"Exact means{at}{spread}, {terms}{cut}", 1, len(panels))
    figure.set_figheight(5.2)
    line_up = tuple(dict.fromkeys(row.algorithm for row in rows))
    for panel, (title, own) in zip(axes, panels.items(), strict=True):
        for label, pen, records_of_one in series_of(own, line_up):
            x, found = (
                [each[across] for each in records_of_one],
                [each["row"] for each in records_of_one],
            )
            y = [float(row.mean.total) / max(1, row.setting.n) for row in found]
            panel.plot(x, y, label=label, **(pen.both(5) if len(x) <= 40 else pen.line()))
            if spread:
                sds = [sqrt(row.variance) / max(1, row.setting.n) for row in found]
                low, high = (
                    [a + sign * b for a, b in zip(y, sds, strict=True)] for sign in (-1, 1)
                )
                panel.fill_between(x, low, high, color=pen.colour, alpha=0.15, linewidth=0)
        panel.set(title=title, ylabel="Comparisons for each ball")
        label_axis(panel, across)
        if across == "share" and len(line_up) > 1:
            _mark_the_cheapest(panel, [each["row"] for each in own])
    return legend_below(figure, axes)


def _mark_the_cheapest(panel: Axes, rows: Sequence[ExactRow]) -> None:
    """A strip along the bottom. The change lies somewhere in the gap between two of its parts."""
    means: dict[Fraction, dict[str, float]] = {}
    for row in rows:
        if not row.mean.counterexample:
            means.setdefault(row.setting.share or Fraction(), {})[row.algorithm.name] = float(
                row.mean.total
            )
    line_up = {row.algorithm.name: row.algorithm for row in rows}
    (low, high), (left, right) = panel.get_ylim(), panel.get_xlim()
    panel.set_ylim(low - 0.14 * (high - low), high)
    edge = panel.get_xaxis_transform()
    for (winner, *tied), shares in stretches(means):
        colour = "#777777" if tied else pens(line_up.values())[winner].colour
        start, end = float(shares[0]), float(shares[-1])
        panel.plot([start, end], [0.025] * 2, "|-", color=colour, lw=5, mew=2, transform=edge)
        name = "A tie" if tied else plain(line_up[winner].title)
        room = 90 * (end - start + 0.1 * (right - left)) / (right - left) / len(panel.figure.axes)
        label = next((x for x in (f"{name} is cheapest", name) if len(x) <= room), "")
        panel.text(
            (start + end) / 2, 0.055, label, color=colour, ha="center", fontsize=9, transform=edge
        )
    if left < 0.5 < right:
        panel.axvline(0.5, color="#555555", linewidth=0.8, linestyle=":", zorder=1)
    panel.set_xlim(left, right)


def distributions_figure(
    settings: Sequence[tuple[str, dict[Algorithm, Distribution]]], terms: str
) -> Figure:
    """A panel for each setting, with each algorithm's distribution of costs."""
    cut = f" (the first {MOST_PANELS} settings)" if settings[MOST_PANELS:] else ""
    figure, axes = canvas(f"The distribution of costs, {terms}{cut}", len(settings[:MOST_PANELS]))
    inks = pens(algorithm for _, found in settings for algorithm in found)
    for panel, (setting, found) in zip(axes, settings, strict=False):
        costs = numbers.common_costs(found.values())
        spans = numbers.bins(costs, MOST_STEPS)
        edges = [span[0] - 0.5 for span in spans] + [spans[-1][-1] + 0.5]
        for algorithm, each in found.items():
            pen, chances = inks[algorithm.name], each.probabilities
            heights = [sum(chances.get(cost, 0) for cost in span) for span in spans]
            label = plain(algorithm.title)
            panel.stairs(heights, edges, fill=True, color=pen.colour, alpha=0.2)
            panel.stairs(heights, edges, label=label, **pen.line())
        width = f" of {len(spans[0])} costs together" if len(spans[0]) > 1 else ""
        panel.set(title=setting, xlabel="Comparisons", ylabel=f"Chance{width}")
    return legend_below(figure, axes)
