"""`majtui simulate`: mean costs over random streams."""

from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from operator import itemgetter
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from analysis.core.algorithm import Algorithm
from analysis.core.odds import seed_or_drawn
from analysis.core.problem import Problem
from analysis.core.progress import shared
from analysis.core.rules import Rules
from majtui import files
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.report import TABLE, Report, reports
from majtui.export.figure_files import check_figure, render
from majtui.export.results import odds_record
from majtui.streams.settings import Setting, parse_settings, weight_warnings
from majtui.views.crossings import crossings
from majtui.views.numbers import decimal

if TYPE_CHECKING:
    from analysis.engines.simulation import Simulation

FORMULAS = {"exact": "Exact", "heuristic": "Heuristic"}
PHASES = {"phase1": "Phase 1", "phase2": "Phase 2"}
"""A table's last columns, by their keys in JSON. The phases are shown if there is no formula."""


@reports(*TABLE)
def simulate(
    n: options.Lengths = None,
    m: Annotated[
        str | None,
        Option("-m", metavar="M", help="Numbers of colours. --weights can set the number instead."),
    ] = None,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    trials: Annotated[
        int, Option(metavar="T", help="The number of streams for each n and m.")
    ] = 100,
    seed: options.Seed = None,
    jobs: options.Jobs = None,
    weights: options.Weights = None,
    share: options.Share = None,
    zipf: options.Zipf = None,
    bag: options.Bag = None,
    k: options.K = None,
    plot: options.Plot = None,
    *,
    report: Report,
) -> None:
    """Run the algorithms on the same random streams. Compare with the exact and heuristic means."""
    from analysis.engines import simulation

    line_up, settings = (
        read_line_up(algorithm, k=k),
        parse_settings(n, m, weights, share, zipf, bag),
    )
    for warning in weight_warnings(weights):
        report.notice(warning)
    most_colours = max(setting.odds.possible.m for setting in settings)
    simulation.check_work(line_up, (setting.n for setting in settings), most_colours, trials)
    if plot:
        check_figure(plot)
    is_drawn, seed = seed is None, seed_or_drawn(seed)
    if is_drawn:
        report.notice(f"Drew the seed {seed}. Add --seed {seed} to repeat this run.")

    records = []
    with output.working("Simulating") as progress:
        for setting, part in shared(settings, progress):
            results = simulation.simulate(line_up, *setting[:2], rules, trials, seed, jobs, part)
            records += [_record(each, setting, rules, results[each.name]) for each in line_up]

    titles, problem = {each.name: each.title for each in line_up}, line_up[0].problem
    kind = "equally likely colours" if weights is None else f"odds {weights}"
    kind = kind if share is None else "one colour has a given share"
    kind = kind if bag is None else str(settings[0].odds)
    kind, terms = kind if zipf is None else f"Zipf {zipf:g}", problem.terms(rules)
    report.aside(f"Comparisons over {trials:,} streams; {kind}; {terms}; seed {seed}", "")
    flat = [*map(_with_ends_apart, records)] if report.format == "csv" else records
    last = FORMULAS if any(each.formula or each.heuristic for each in line_up) else PHASES
    header = ["n", "m", *([] if share is None else ["Share"]), "Algorithm", "Mean", "SD", "99% ±"]
    report.table(flat, [*header, *last.values()], [_cells(x, titles, last) for x in records])
    if share is None or len(line_up) == 1:
        report.aside("", *output.wrapped(_ranking(records[-len(line_up) :], titles, problem)))
    else:
        for remark in _crossings(records, titles):
            report.remark(remark)
    for each in line_up:
        own = [record for record in records if record["algorithm"] == each.name]
        if each.draws:
            for record in own:
                report.remark(_misses(each, record))
        elif wrong := sum(record.get("wrong", 0) for record in own):
            streams = trials * len(own)
            report.remark(f"{each.title} is WRONG on {wrong:,} of the {streams:,} streams.")
    if plot:
        from majtui.export.figures import simulate_figure

        files.write(plot, render(simulate_figure(records, line_up), plot.suffix))
        report.notice(f"Wrote {plot}.")


def _record(
    algorithm: Algorithm, setting: Setting, rules: Rules, found: "Simulation"
) -> dict[str, Any]:
    from analysis.api import heuristic
    from analysis.engines.expectations import quick_mean

    n, odds, share = setting
    record = {"n": n, "m": odds.m, "algorithm": algorithm.name, "rules": rules} | vars(found)
    del record["costs"], record["total"], record["majority_rate"]
    if not algorithm.draws:
        del record["miss_chance"]
    if not algorithm.program:
        del record["wrong"]
    record[_rate_key(algorithm.problem)] = record.pop("winner_rate")
    record |= algorithm.problem.settings
    weights = [*map(float, odds.parts)] if odds.parts and odds.skew is None else None
    record |= {"ci99": list(found.ci99)} | odds_record(odds, weights)
    record["exact"] = quick_mean(algorithm, n, odds, rules)
    record["heuristic"] = heuristic(algorithm, n, odds.m, rules) if odds.is_even else None
    return record if share is None else record | {"share": float(share)}


def _misses(algorithm: Algorithm, record: dict[str, Any]) -> str:
    """How often an algorithm that samples missed the majority, beside what theory says."""
    share = f", share {record['share']:.10g}" if "share" in record else ""
    return (
        f"At n = {record['n']:,}, m = {record['m']}{share}, {algorithm.title} missed the majority "
        f"on {record['wrong']:,} of the {record['trials']:,} streams: a rate of "
        f"{record['wrong'] / record['trials']:.4f}. Theory gives {record['miss_chance']:.4f}, the "
        f"mean of (1 − share)^{algorithm.draws} with each stream's own share (0 if it has none)."
    )


def _rate_key(problem: Problem) -> str:
    """The key for the share of streams that have a winner, such as `majority_rate`."""
    return f"{problem.wording.label.lower()}_rate"


def _crossings(records: list[dict[str, Any]], titles: dict[str, str]) -> Iterator[str]:
    """By the exact means, if there are any: close simulated ones may be in the wrong order."""
    wrong = {record["algorithm"] for record in records if record.get("wrong")}
    right = [record for record in records if record["algorithm"] not in wrong]
    for (n, m), group in groupby(right, itemgetter("n", "m")):
        own = list(group)
        key = "exact" if all(record["exact"] is not None for record in own) else "mean"
        means: dict[Any, dict[str, float]] = {}
        for record in own:
            means.setdefault(record["share"], {})[titles[record["algorithm"]]] = record[key]
        basis = "exact means" if key == "exact" else "these samples, which may mislead"
        yield f"n = {n:,}, m = {m:,}, by {basis}: {crossings(means)}"


def _with_ends_apart(record: dict[str, Any]) -> dict[str, Any]:
    return record | dict(zip(("ci99_low", "ci99_high"), record["ci99"], strict=True))


def _cells(record: dict[str, Any], titles: dict[str, str], last: Iterable[str]) -> list[str]:
    figures = record["mean"], record["sd"], record["ci99"][1] - record["mean"]
    shown = (decimal(x, 2) for x in (*figures, *map(record.get, last)))
    sizes = [
        str(record["n"]),
        str(record["m"]),
        *([f"{record['share']:.10g}"] if "share" in record else []),
    ]
    return [*sizes, titles[record["algorithm"]], *shown]


def _ranking(records: list[dict[str, Any]], titles: dict[str, str], problem: Problem) -> str:
    """The order of the means, with ≈ where two intervals overlap. A wrong program has no place."""
    first = records[0]
    won = f"{round(first[_rate_key(problem)] * first['trials']):,} of the {first['trials']:,}"
    share = f"At n = {first['n']:,}, m = {first['m']}, {won} streams had {problem.wording.subject}."
    ranked = sorted((r for r in records if not r.get("wrong")), key=lambda r: r["mean"])
    if len(ranked) < 2:
        return share
    order = titles[ranked[0]["algorithm"]]
    for cheaper, costlier in pairwise(ranked):
        sign = "<" if cheaper["ci99"][1] < costlier["ci99"][0] else "≈"
        order += f" {sign} {titles[costlier['algorithm']]}"
    return f"{share} Fewest first: {order}."
