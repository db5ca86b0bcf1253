"""`majtui exact`: exact means, variances and distributions."""

from itertools import product
from typing import Annotated

from typer import Option

from analysis.core.algorithm import Algorithm
from analysis.core.errors import MAX_COLOURS, whole_number
from analysis.core.progress import shared
from analysis.core.rules import Rules
from analysis.engines import enumeration, limits
from analysis.engines.exact import Case, ExactRequest
from majtui import files
from majtui.checker.choices import read_line_up
from majtui.cli import exact_tables, options, output
from majtui.cli.report import TABLE, Report, check_at_most_one, reports
from majtui.export.figure_files import check_figure, render
from majtui.export.results import ExactRow
from majtui.streams.settings import Setting, parse_settings, weight_warnings
from majtui.text import listed


@reports(*TABLE)
def exact(
    n: options.Lengths = None,
    m: options.ColoursOrEvery = None,
    weights: options.Weights = None,
    share: options.Share = None,
    zipf: options.Zipf = None,
    bag: options.Bag = None,
    worst_bag: Annotated[
        bool, Option("--worst-bag", help="Find each algorithm's most expensive bag of n balls.")
    ] = False,
    algorithm: options.Algorithms = None,
    k: options.K = None,
    rules: options.RuleSet = "paper",
    method: options.Method = "auto",
    variance: Annotated[
        bool, Option("--variance", help="Add the variance, and the standard deviation.")
    ] = False,
    distribution: Annotated[
        bool, Option("--distribution", help="Give the chance of every cost.")
    ] = False,
    decimal: Annotated[
        bool, Option("--decimal", help="Use floating point, which allows a much larger n.")
    ] = False,
    jobs: options.Jobs = None,
    plot: options.Plot = None,
    *,
    report: Report,
) -> None:
    """Find the exact mean number of comparisons, or its spread, at equal or unequal odds."""
    symbolic = (m or "").strip() == "m"
    numeric = {"--decimal": decimal, "--distribution": distribution, "--variance": variance}
    odds_flags = {"--weights": weights, "--share": share, "--zipf": zipf, "--bag": bag}
    for flag, value in odds_flags.items():
        check_at_most_one({"-m m": symbolic, "--worst-bag": worst_bag, flag: value is not None})
    numeric["--plot"] = bool(plot)
    for flag, is_given in numeric.items():
        check_at_most_one({"-m m": symbolic, flag: is_given})
    m = "1" if symbolic else (m or str(MAX_COLOURS)) if worst_bag else m
    settings = parse_settings(n, m, weights, share, zipf, bag)
    decimal |= any(each.odds.is_rounded for each in settings)  # No fraction would be the true one.
    for warning in weight_warnings(weights):
        report.notice(warning)
    line_up = read_line_up(algorithm, k=k)
    request = ExactRequest(rules, symbolic, variance, distribution, decimal)
    pairs = list(product(settings, line_up))
    pairs = _worst_bags(pairs, rules, jobs) if worst_bag else pairs
    cases = [Case(each, setting.n, setting.odds) for setting, each in pairs]
    methods = request.plan(cases, method)
    if plot:
        check_figure(plot)

    rows = []
    with output.working("Working") as progress:
        planned = list(zip(pairs, cases, methods, strict=True))
        for ((setting, each), case, chosen), part in shared(planned, progress):
            rows.append(ExactRow(each, setting, *request.solve(case, chosen, jobs, part)))

    if plot:  # First, since a reader such as `head` may end the command.
        from majtui.export.exact_figures import exact_figure

        files.write(plot, render(exact_figure(rows, rules), plot.suffix))
        report.notice(f"Wrote {plot}.")
    odds = settings[0].odds
    over = "over all m^n streams" if weights is None else f"at {odds}"
    over = "when one colour has a given share" if share is not None else over
    over = over if zipf is None else f"at Zipf {zipf:g}"
    over = over if bag is None else f"over all orders of the {odds}"
    over = "over all orders of the most expensive bag" if worst_bag else over
    used = listed([*dict.fromkeys(methods)])
    report.aside(f"Mean comparisons {over}; {line_up[0].problem.terms(rules)}; method: {used}")
    if distribution:
        exact_tables.show_distributions(report, rules, rows, decimal)
    elif symbolic:
        exact_tables.show_functions(report, rules, rows)
    else:
        exact_tables.show_means(report, rules, rows, decimal)
    exact_tables.show_remarks(report, rows)


def _worst_bags(
    pairs: list[tuple[Setting, Algorithm]], rules: Rules, jobs: int | None
) -> list[tuple[Setting, Algorithm]]:
    """Replace each setting by the algorithm's most expensive bag, in at most that many colours."""
    searches = [(each, n, min(n, odds.m, each.most_colours or n)) for (n, odds, _), each in pairs]
    whole_number("A bag's number of balls", min(n for _, n, _ in searches), least=1)
    runs = sum(limits.size("patterns", n, m) for _, n, m in searches)
    limits.RUNS.check(runs, "Lower n, or give -m for fewer colours.", subject="That search")
    enumeration.check_runs("patterns", searches)
    with output.working("Searching") as progress:
        return [
            (Setting(n, enumeration.worst_bag(each, n, m, rules, jobs, part)), each)
            for (each, n, m), part in shared(searches, progress)
        ]
