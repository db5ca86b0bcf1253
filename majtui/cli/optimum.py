"""`majtui optimum`: the best that any algorithm can do."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Annotated, Any, Literal, NamedTuple

from typer import Option

from analysis.algorithms.catalogue import LineUp, find
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError, Unavailable
from analysis.core.progress import Progress, shared
from analysis.core.rules import Rules
from analysis.engines.results import Cost
from analysis.engines.standings import check_searches, cost
from analysis.game import leads
from analysis.game import optimum as game
from analysis.game.search import Aim
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.report import TABLE, Report, reports
from majtui.export.results import cost_record
from majtui.streams.ranges import parse_sizes
from majtui.text import with_options
from majtui.views.numbers import NONE, decimal
from majtui.views.strategy import tree_lines, tree_record

HEADER = ("n", "m", "Algorithm", "Worst", "Mean", "Fraction")
ESTIMATE = (
    "The estimate is Alonso, Reingold and Schott's 2n/3 − √(8n/9π), which leaves out a term in "
    "log n."
)


class OptimumRow(NamedTuple):
    """For one n and m: the best possible costs, each algorithm's, and any strategy asked for."""

    n: int
    m: int
    best: game.Optimum
    ours: dict[Algorithm, Cost | Unavailable]
    pairing: Cost | None
    tree: game.Strategy


@reports(*TABLE)
def optimum(
    n: options.Lengths,
    m: options.Colours,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    strategy: Annotated[
        Literal["mean", "worst"] | None,
        Option(
            metavar="AIM",
            help="mean or worst: also print a best algorithm of that kind, for n up to 7.",
        ),
    ] = None,
    *,
    report: Report,
) -> None:
    """Find the best possible worst case and mean, for n up to 9, or up to 40 with two colours."""
    sizes = parse_sizes(n or "", m)
    check_searches(sizes)
    if strategy:
        game.check_strategy(sizes[-1][0])
        if report.format in ("csv", "latex"):
            raise InputError(f"A tree is no table, so --strategy and --{report.format} do not mix.")
    line_up = read_line_up(algorithm)
    if not line_up[0].problem.has_optimum:
        raise InputError(f"{line_up[0].title} finds no majority, so it has no optimum here.")
    with output.working("Searching") as progress:
        found = [_solve(*size, line_up, rules, strategy, p) for size, p in shared(sizes, progress)]

    records = [_record(each, rules, report.format == "csv") for each in found]
    for record, each in zip(records, found, strict=True) if strategy else ():
        record["strategy"] = tree_record(each.tree)
    report.aside(f"Comparisons needed by an algorithm that knows m; ours under the {rules} rules\n")
    report.table(records, HEADER, [row for each in found for row in _rows(each)])
    for remark in _remarks(found):
        report.remark(remark)
    if any(each.m == 2 for each in found):
        report.aside("", *output.wrapped(ESTIMATE))
    for each in found if strategy else ():
        aim = "worst case" if strategy == "worst" else "mean"
        title = f"An algorithm with the least {aim}, for n = {each.n} and m = {each.m}."
        report.aside("", f"{title} Positions run from 0.", *tree_lines(each.tree))


def _solve(
    n: int, m: int, line_up: LineUp, rules: Rules, aim: Aim | None, progress: Progress
) -> OptimumRow:
    return OptimumRow(
        *(n, m, game.solved(n, m, progress)),
        ours={each: _cost_or_why_not(each, n, m, rules) for each in line_up},
        pairing=cost(find("pairing"), n, m, rules) if m == 2 else None,
        tree=game.strategy(n, m, aim) if aim else None,
    )


def _cost_or_why_not(algorithm: Algorithm, n: int, m: int, rules: Rules) -> Cost | Unavailable:
    try:
        return cost(algorithm, n, m, rules)
    except Unavailable as error:
        return error


def _remarks(found: list[OptimumRow]) -> list[str]:
    """For each algorithm, the first reason that it has no figures, or that they do not count."""
    remarks: dict[Algorithm, str] = {}
    for algorithm, own in (pair for each in found for pair in each.ours.items()):
        if isinstance(own, Unavailable):
            remarks.setdefault(algorithm, with_options(own.message))
        elif own.counterexample:
            remarks[algorithm] = f"{algorithm.title} is WRONG on the stream {own.counterexample}."
    return list(remarks.values())


def _record(found: OptimumRow, rules: Rules, is_flat: bool) -> dict[str, Any]:
    n, m, best, ours, pairing, _ = found
    unknown = dict.fromkeys(cost_record(best))
    costs = {a.name: cost_record(x) if isinstance(x, Cost) else unknown for a, x in ours.items()}
    for algorithm, own in ours.items():
        if algorithm.program and isinstance(own, Cost):
            verdicts = {"correct": not own.counterexample, "counterexample": own.counterexample}
            costs[algorithm.name] |= verdicts
    record = {"n": n, "m": m} | cost_record(best)
    if is_flat:
        costs |= {"pairing": cost_record(pairing)} if pairing else {}
        record |= {f"{name}_{key}": x for name, own in costs.items() for key, x in own.items()}
    else:
        record["algorithms"] = [{"algorithm": k, "rules": rules} | x for k, x in costs.items()]
        record["pairing"] = pairing and cost_record(pairing)
    return record | {"estimate": leads.estimate(n) if m == 2 else None}


def _rows(found: OptimumRow) -> Iterator[list[str]]:
    n, m, best, ours, pairing, _ = found

    def row(title: str, worst: int | None, mean: Fraction | float | None) -> list[str]:
        fraction = str(mean) if isinstance(mean, Fraction) else NONE
        return [
            str(n),
            str(m),
            title,
            NONE if worst is None else str(worst),
            decimal(mean),
            fraction,
        ]

    yield row("Best possible", best.worst, best.mean)
    if pairing:
        yield row("Published estimate", None, leads.estimate(n))
    if pairing and find("pairing") not in ours:
        yield row(find("pairing").title, pairing.worst, pairing.mean)
    for algorithm, own in ours.items():
        if isinstance(own, Unavailable):
            yield row(algorithm.title, None, None)
        else:
            title = f"{algorithm.title} (wrong)" if own.counterexample else algorithm.title
            yield row(title, own.worst, own.mean)
