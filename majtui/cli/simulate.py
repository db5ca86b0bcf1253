"""`majtui simulate`."""

from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from analysis.algorithms import Rules
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError
from analysis.core.odds import Odds, seed_or_drawn
from analysis.core.progress import shared
from majtui import files
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.report import TABLE, Report, reports
from majtui.export.figure_files import check_figure, render
from majtui.streams.drawn import parse_weights
from majtui.streams.ranges import parse_sizes
from majtui.views.numbers import decimal

if TYPE_CHECKING:
    from analysis.engines.simulation import Simulation

HEADER = ("n", "m", "Algorithm", "Mean", "SD", "99% ±", "Exact", "Heuristic")


@reports(*TABLE)
def simulate(
    n: options.Lengths,
    m: Annotated[
        str | None, Option("-m", metavar="M", help="Numbers of colours. --weights can set it.")
    ] = None,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    trials: Annotated[int, Option(metavar="T", help="Streams for each n and m.")] = 100,
    seed: options.Seed = None,
    jobs: options.Jobs = None,
    weights: options.Weights = None,
    plot: options.Plot = None,
    *,
    report: Report,
) -> None:
    """Run the algorithms on the same random streams, beside the exact and heuristic means."""
    from analysis.engines import simulation

    line_up, parts = read_line_up(algorithm), parse_weights(weights)
    if m is None and parts is None:
        raise InputError("Give the number of colours with -m, or their odds with --weights.")
    sizes = parse_sizes(n, str(len(parts or ())) if m is None else m)
    odds = {colours: Odds.checked(colours, parts) for _, colours in sizes}
    for each in line_up:
        each.check_colours(max(odds))
    simulation.check_work(line_up, (balls for balls, _ in sizes), trials)
    if plot:
        check_figure(plot)
    is_drawn, seed = seed is None, seed_or_drawn(seed)
    if is_drawn:
        report.notice(f"Drew the seed {seed}. Add --seed {seed} to repeat this run.")

    records = []
    with output.working("Simulating") as progress:
        for (balls, colours), share in shared(sizes, progress):
            setting = balls, odds[colours], rules
            results = simulation.simulate(line_up, *setting, trials, seed, jobs, share)
            records += [_record(each, *setting, results[each.name]) for each in line_up]

    titles = {each.name: each.title for each in line_up}
    kind = f"odds {weights}" if parts else "equally likely colours"
    report.aside(f"Comparisons over {trials:,} streams; {kind}; {rules} rules; seed {seed}", "")
    flat = [*map(_with_ends_apart, records)] if report.format == "csv" else records
    report.table(flat, HEADER, [_cells(record, titles) for record in records])
    report.aside("", *output.wrapped(_ranking(records[-len(line_up) :], titles)))
    for name, title in titles.items():
        own = [record for record in records if record["algorithm"] == name]
        if wrong := sum(record.get("wrong", 0) for record in own):
            report.remark(f"{title} is WRONG on {wrong:,} of the {trials * len(own):,} streams.")
    if plot:
        from majtui.export.figures import simulate_figure

        files.write(plot, render(simulate_figure(records, line_up), plot.suffix))
        report.notice(f"Wrote {plot}.")


def _record(
    algorithm: Algorithm, n: int, odds: Odds, rules: Rules, found: "Simulation"
) -> dict[str, Any]:
    from analysis.engines.expectations import quick_mean
    from analysis.engines.heuristics import estimate

    record = {"n": n, "m": odds.m, "algorithm": algorithm.name, "rules": rules} | vars(found)
    if not algorithm.program:
        del record["wrong"]
    record |= {"ci99": list(found.ci99), "weights": odds.parts and list(odds.parts)}
    for key, theory in (("exact", quick_mean), ("heuristic", estimate)):
        record[key] = None if odds.parts else theory(algorithm, n, odds.m, rules)
    return record


def _with_ends_apart(record: dict[str, Any]) -> dict[str, Any]:
    return record | dict(zip(("ci99_low", "ci99_high"), record["ci99"], strict=True))


def _cells(record: dict[str, Any], titles: dict[str, str]) -> list[str]:
    figures = record["mean"], record["sd"], record["ci99"][1] - record["mean"]
    figures_and_theory = (decimal(x, 2) for x in (*figures, record["exact"], record["heuristic"]))
    return [str(record["n"]), str(record["m"]), titles[record["algorithm"]], *figures_and_theory]


def _ranking(records: list[dict[str, Any]], titles: dict[str, str]) -> str:
    """The order of the means, with ≈ where two intervals overlap. A wrong program has no place."""
    first = records[0]
    won = f"{round(first['majority_rate'] * first['trials']):,} of the {first['trials']:,}"
    share = f"At n = {first['n']:,}, m = {first['m']}, {won} streams had a majority."
    ranked = sorted((r for r in records if not r.get("wrong")), key=lambda r: r["mean"])
    if len(ranked) < 2:
        return share
    order = titles[ranked[0]["algorithm"]]
    for cheaper, dearer in pairwise(ranked):
        sign = "<" if cheaper["ci99"][1] < dearer["ci99"][0] else "≈"
        order += f" {sign} {titles[dearer['algorithm']]}"
    return f"{share} Fewest first: {order}."
