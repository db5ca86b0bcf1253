"""The paper's five figures, and four that it lacks. Each comes with the data that it draws."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from functools import partial
from itertools import product
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from analysis.algorithms.catalogue import ALGORITHMS, usual_line_up
from analysis.core.odds import Odds
from analysis.core.rules import RULES, RULES_IN_WORDS, Rules
from analysis.engines.results import Expectation
from analysis.paper import conjecture, experiment
from analysis.paper.experiment import Cell, Experiment
from analysis.paper.rankings import by_size, cheapest
from majtui.export.exact_figures import exact_figure
from majtui.export.figures import AXIS
from majtui.export.results import ExactRow
from majtui.export.style import canvas, legend_below, pens
from majtui.streams.settings import Setting
from majtui.views.crossings import crossings


class PaperFigure(NamedTuple):
    """A figure of the report, with its caption and the rows of data that it draws."""

    figure: Figure
    caption: str
    data: list[dict[str, Any]]


def scatter(name: str, data: Experiment) -> PaperFigure:
    """Draw one algorithm's cost on single streams, beside its heuristic."""
    colours, title = experiment.SCATTER_COLOURS[name], ALGORITHMS[name].title
    points = [point for point in data.points if point.algorithm == name]
    figure, axes = canvas(f"{title}: single streams, and the prediction", 2, len(colours))
    dots: dict[str, Any] = {"s": 9, "color": pens()[name].colour, "alpha": 0.5, "linewidths": 0}
    for m, top, bottom in zip(colours, axes, axes[len(colours) :], strict=False):
        own = sorted((point for point in points if point.m == m), key=lambda point: point.n)
        x = [point.n for point in own]
        top.scatter(x, [point.comparisons for point in own], label="One stream", **dots)
        top.plot(x, [point.heuristic or 0 for point in own], "k", lw=0.9, label="Heuristic")
        top.set(title=f"m = {m}", xlabel=AXIS["n"], ylabel="Comparisons")
        top.set_ylim(0, 1.05 * max(point.comparisons for point in points))
        bottom.scatter(x, [point.comparisons - (point.heuristic or 0) for point in own], **dots)
        bottom.axhline(0, color="black", linewidth=0.9)
        bottom.set(xlabel=AXIS["n"], ylabel="Comparisons − heuristic")
    caption = (
        f"{title} on {experiment.SCATTER_STREAMS:,} streams of random length, for each m. "
        "The lower row takes the prediction away, to show the scatter."
    )
    return PaperFigure(legend_below(figure, axes), caption, [*map(asdict, points)])


def _all_three(title: str, cells: Sequence[Cell], across: str) -> PaperFigure:
    figure, (panel,) = canvas(title)
    for name, algorithm in ALGORITHMS.items():
        own = [cell for cell in cells if cell.algorithm == name]
        known = [cell for cell in own if cell.heuristic is not None]
        means, label = [cell.mean for cell in own], algorithm.title
        panel.plot(
            [getattr(c, across) for c in own],
            means,
            label=f"{label}, simulated",
            **pens()[name].points(),
        )
        guesses = [cell.heuristic or 0 for cell in known]
        panel.plot(
            [getattr(c, across) for c in known],
            guesses,
            label=f"{label}, heuristic",
            **pens()[name].line(),
        )
    panel.set(xlabel=AXIS[across], ylabel="Mean comparisons", ylim=(0, None))
    caption = f"{title}. Each mark is the mean of {experiment.TRIALS} streams."
    return PaperFigure(legend_below(figure, [panel]), caption, [*map(asdict, cells)])


def by_length(data: Experiment) -> PaperFigure:
    """Draw the three algorithms' mean costs against n, with 5 colours."""
    cells = [cell for cell in data.cells if cell.m == 5]
    return _all_three("All three against n, with 5 colours", cells, "n")


def by_colours(data: Experiment) -> PaperFigure:
    """Draw the three algorithms' mean costs against m, at one length."""
    return _all_three(
        f"All three against m, with {experiment.FIXED_N:,} balls", data.by_colours, "m"
    )


def bias(data: Experiment) -> PaperFigure:
    """Draw each heuristic minus the exact mean, against n: the paper's, and the refined one."""
    columns, kinds = len(experiment.COLOURS), {"error": "The paper's", "refined_error": "Refined"}
    figure, axes = canvas("What the heuristics miss", len(kinds), columns)
    figure.set_size_inches(11, 7)
    rows: list[dict[str, Any]] = [
        {"algorithm": c.algorithm, "n": c.n, "m": c.m, "exact": c.exact}
        | {"heuristic": c.heuristic, "error": c.heuristic and c.heuristic - c.exact}
        | {"refined": c.refined, "refined_error": c.refined and c.refined - c.exact}
        for c in data.cells
    ]
    for panel, (key, m) in zip(axes, product(kinds, experiment.COLOURS), strict=True):
        for name, algorithm in ALGORITHMS.items():
            own = [x for x in rows if (x["algorithm"], x["m"]) == (name, m) and x[key] is not None]
            x, y = [row["n"] for row in own], [row[key] for row in own]
            panel.plot(x, y, label=algorithm.title, **pens()[name].both())
        panel.axhline(0, color="#777777", linewidth=0.8, zorder=1)
        panel.set(title=f"{kinds[key]}, m = {m}", xlabel=AXIS["n"])
    for row in (axes[:columns], axes[columns:]):
        row[0].set_ylabel("Heuristic − exact (comparisons)")
        lows, highs = zip(*(panel.get_ylim() for panel in row), strict=True)
        for panel in row:
            panel.set_ylim(min(lows), max(highs))
    largest = [max(abs(row[key] or 0) for row in rows) for key in kinds]
    caption = (
        "Heuristic minus exact mean, with no sampling at all. Above are the paper's formulas, "
        f"whose largest error is {largest[0]:.2f}. Below, on a finer scale, are our refined "
        f"formulas, whose largest error is {largest[1]:.2f}. The paper has no formula for MJRTY "
        "with two colours. Tournament's jumps come from its term for odd lists."
    )
    return PaperFigure(legend_below(figure, axes), caption, rows)


def ranking(data: Experiment) -> PaperFigure:
    """Draw which algorithm is cheapest, under each set of rules."""
    figure, axes = canvas("Which needs the fewest comparisons, by exact means", 2, len(RULES))
    figure.set_size_inches(10, 7)
    for rules, top, bottom in zip(RULES, axes, axes[len(RULES) :], strict=False):
        for name, algorithm in ALGORITHMS.items():
            own = [
                r
                for r in data.ranking
                if (r.algorithm, r.rules, r.n) == (name, rules, experiment.FIXED_N)
            ]
            top.plot(
                [r.m for r in own],
                [r.total / r.n for r in own],
                label=algorithm.title,
                **pens()[name].both(5),
            )
        top.set(
            title=f"{RULES_IN_WORDS[rules].capitalize()}, n = {experiment.FIXED_N:,}",
            ylim=(0.4, 2.1),
        )
        top.set(xlabel=AXIS["m"], ylabel="Comparisons for each ball")
        _winners(bottom, data, rules)
    caption = (
        "Above, the cost of a long stream of even length. Below, the cheapest algorithm for each "
        "short stream; tied marks overlap. The shortcuts skip phase 2 only when n is even."
    )
    rows = [asdict(row) | {"total": row.total} for row in data.ranking]
    return PaperFigure(legend_below(figure, axes), caption, rows)


def _winners(panel: Axes, data: Experiment, rules: Rules) -> None:
    short = {
        size: means
        for size, means in by_size(data.ranking, rules).items()
        if size[0] != experiment.FIXED_N
    }
    colours = sorted({m for _, m in short})
    for name in ALGORITHMS:
        won = [(n, colours.index(m)) for (n, m), means in short.items() if name in cheapest(means)]
        panel.plot([n for n, _ in won], [row for _, row in won], **pens()[name].points(7))
    panel.set_yticks(range(len(colours)), map(str, colours))
    panel.grid(False)
    panel.set(title=f"The cheapest, {RULES_IN_WORDS[rules]}", xlabel=AXIS["n"], ylabel=AXIS["m"])


def by_share(data: Experiment) -> PaperFigure:
    """Draw the exact means against one colour's share of the balls."""
    n, m = experiment.SHARE_N, experiment.SHARE_M
    rows = [
        ExactRow(
            ALGORITHMS[name],
            Setting(n, Odds.led_by(share, m), share),
            Expectation("formula", mean, 0, None),
        )
        for name, share, mean in data.by_share
    ]
    means = {
        share: {x.algorithm.title: x.mean.total for x in rows if x.setting.share == share}
        for share in experiment.SHARES
    }
    caption = (
        "Exact means when one colour has a given share, and the others split the rest. The paper "
        f"tries only even odds, at the left edge. {crossings(means)}"
    )
    table = [
        each._asdict() | {"share": float(each.share), "n": n, "m": m} for each in data.by_share
    ]
    return PaperFigure(exact_figure(rows, "paper"), caption, table)


def heavy_hitters(data: Experiment) -> PaperFigure:
    """Draw each heavy-hitter algorithm's cost against k, as a multiple of Misra–Gries's."""
    line_up, skews = usual_line_up(2), conjecture.SKEWS
    figure, axes = canvas(
        "Heavy hitters: the cost of each, over that of Misra–Gries", 2, len(skews)
    )
    figure.set_size_inches(10, 6.4)
    base = {(x.k, x.zipf): x for x in data.heats if x.algorithm == line_up[0].name}
    for panel, (part, skew) in zip(axes, product(("phase1", "total"), skews), strict=True):
        for each in line_up:
            own = [x for x in data.heats if (x.algorithm, x.zipf) == (each.name, skew)]
            ratios = [getattr(x, part) / getattr(base[x.k, skew], part) for x in own]
            style = pens(line_up)[each.name].both()
            panel.plot([x.k for x in own], ratios, label=each.title, **style)
        panel.set(xscale="log", yscale="log", ylim=(0.7, 4.6))
        panel.minorticks_off()
        panel.set_xticks((2, 3, 5, 10, 20), ("2", "3", "5", "10", "20"))
        panel.set_yticks((0.75, 1, 1.5, 2, 3, 4), ("0.75", "1", "1.5", "2", "3", "4"))
        if part == "phase1":
            panel.set_title(f"Zipf {skew:g}" if skew else "Even odds")
        else:
            panel.set_xlabel("k")
    axes[0].set_ylabel("Phase 1")
    axes[len(skews)].set_ylabel("Total")
    caption = (
        f"The paper's closing guess, on our own k-Tournament alone. Under 1 is cheaper than "
        f"Misra–Gries. Each mark is from {conjecture.STREAMS} streams in {conjecture.COLOURS} "
        f"colours, spread over the k lengths from {conjecture.LENGTH:,}, since totals swing with "
        "n mod k. The data has the comparisons for each "
        "ball, and from lead_low to lead_high a 99% interval for phase 1 less the k-Tournament's."
    )
    return PaperFigure(legend_below(figure, axes), caption, [*map(asdict, data.heats)])


FIGURES: dict[str, Callable[[Experiment], PaperFigure]] = {
    "1-mjrty": partial(scatter, "mjrty"),
    "2-tournament": partial(scatter, "tournament"),
    "3-fischer-salzberg": partial(scatter, "fischer-salzberg"),
    "4-by-length": by_length,
    "5-by-colours": by_colours,
    "6-bias": bias,
    "7-ranking": ranking,
    "8-by-share": by_share,
    "9-heavy-hitters": heavy_hitters,
}
