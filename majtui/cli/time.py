"""`majtui time`: real running times."""

from typing import TYPE_CHECKING, Annotated

from typer import Option

from analysis.core.errors import check_size
from analysis.core.odds import seed_or_drawn
from majtui import files
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.report import TABLE, Report, reports
from majtui.export.figure_files import check_figure, render
from majtui.render.columns import aligned
from majtui.streams.settings import check_odds_given, odds_of, parse_bag, parse_weights
from majtui.text import plural
from majtui.views.numbers import decimal
from majtui.views.timings import by_setting, findings

if TYPE_CHECKING:
    from analysis.engines.timing import Timing

HEADER = ("Setting", "Algorithm", "Threads", "Comparisons", "Median", "Range")
BAR, BALLS = 24, 20_000_000


@reports(*TABLE)
def time(
    n: Annotated[int, Option("-n", metavar="N", help="Balls, for the compiled runs.")] = BALLS,
    m: Annotated[
        int | None, Option("-m", metavar="M", help="The number of colours. The default is 3.")
    ] = None,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    weights: options.Weights = None,
    zipf: options.Zipf = None,
    bag: options.Bag = None,
    repeats: Annotated[int, Option(metavar="R", help="How many times to repeat each run.")] = 7,
    seed: options.Seed = None,
    jobs: options.Jobs = None,
    plot: options.Plot = None,
    *,
    report: Report,
) -> None:
    """Time the algorithms with cheap comparisons and expensive ones, on one thread and on many."""
    from analysis.engines import threads, timing

    line_up, seed, parts = read_line_up(algorithm), seed_or_drawn(seed), parse_weights(weights)
    if bag is None:
        m = (len(parts) if parts else 3) if m is None else m
        check_odds_given(m, parts, zipf)
        odds = odds_of(check_size(n, m)[1], parts, zipf)
    else:
        odds = parse_bag(bag, n=None if n == BALLS else n, m=m, weights=weights, zipf=zipf)[0]
        n, m = odds.total, odds.m
    if plot:
        check_figure(plot)
    with output.working("Timing") as progress:
        most = threads.thread_count(jobs)
        timings = timing.measure(line_up, n, odds, rules, repeats, seed, most, progress)

    records = [
        {"setting": t.setting, "algorithm": t.algorithm.name, "threads": t.threads, "n": t.n}
        | {"m": m, "rules": rules, "seed": seed, "comparisons_per_ball": t.comparisons}
        | {
            "median_ns": t.median,
            "min_ns": min(t.times),
            "max_ns": max(t.times),
            "runs_ns": t.times,
        }
        for t in timings
    ]
    if report.format == "text":
        terms = line_up[0].problem.terms(rules)
        report.say(f"Comparisons and nanoseconds for each ball; {odds}; {terms}; seed {seed}")
        _show(report, timings)
    else:
        rows = [[t.setting, t.algorithm.title, str(t.threads), *_figures(t)] for t in timings]
        report.table(records, HEADER, rows)
    if plot:
        from majtui.export.time_figure import time_figure

        files.write(plot, render(time_figure(timings), plot.suffix))
        report.notice(f"Wrote {plot}.")


def _figures(timing: "Timing") -> list[str]:
    spread = f"{min(timing.times):.1f}–{max(timing.times):.1f}"
    return [decimal(timing.comparisons, 2), decimal(timing.median, 1), spread]


def _show(report: Report, timings: list["Timing"]) -> None:
    for setting, rows in by_setting(timings).items():
        slowest, cells = max(row.median for row in rows), []
        for row in rows:
            comparisons, *times = _figures(row)
            detail = str(row.threads) if row.comparisons is None else comparisons
            bar = "█" * round(BAR * row.median / slowest)
            cells.append([row.algorithm.title, detail, *times, bar])
        detail = "Threads" if rows[0].comparisons is None else "Comparisons"
        header = ["Algorithm", detail, "Median", f"Range of {len(rows[0].times)}", ""]
        report.say(
            "", f"{setting.capitalize()}, {plural(rows[0].n, 'ball')}", *aligned(header, cells)
        )
    report.say("", *(line for finding in findings(timings) for line in output.wrapped(finding)))
