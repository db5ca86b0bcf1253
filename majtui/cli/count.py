"""`majtui count`."""

import json
from functools import partial
from typing import Any

from analysis.core.algorithm import Algorithm
from analysis.core.heavy import HeavyHitters
from analysis.core.problem import Problem
from analysis.core.result import Result
from analysis.core.rules import Rules
from analysis.engines import counting
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.inputs import announced, seeded, takes_input
from majtui.cli.report import TABLE, Report, reports
from majtui.export.results import summary
from majtui.streams.reader import Request
from majtui.streams.stream import COUNT_LIMIT, Stream
from majtui.text import plural, printable, with_options
from majtui.views.numbers import NONE
from majtui.views.view import verdict_of


@takes_input
@reports(*TABLE)
def count(
    request: Request,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    k: options.K = None,
    *,
    report: Report,
) -> None:
    """Give the verdict, and count each algorithm's comparisons, for up to 50 million balls."""
    request, line_up = seeded(request, read_line_up(algorithm, k=k), report)
    problem = line_up[0].problem
    with output.working("Reading"):
        reading = request.read(COUNT_LIMIT, problem)
    stream = announced(reading, report).stream
    stream = stream._replace(balls=counting.prepared(stream.balls))
    with output.working("Counting"):
        results = {each: counting.count(each, stream.balls, stream.m, rules) for each in line_up}
        sizes = counting.commonest(stream.balls, stream.m, problem.k)

    found = summary(stream, problem.winners_among(sizes, stream.n), rules, results)
    if report.format == "json":
        report.json(found | {"warnings": [*map(with_options, reading.warnings)]})
        return
    verdict = _verdict(problem, stream, sizes)
    verdict += [f"({problem.brief(rules, stream.n)})"] if problem.settings else []
    report.aside(*verdict, "", f"Comparisons, {problem.terms(rules)}:")
    if report.format == "latex":
        report.notice("\n".join(verdict))
    setting = {key: found[key] for key in ("n", "m", "rules", *problem.settings) if key in found}
    records = [*map(partial(_record, setting), found["results"], results.values())]
    rows = [_row(each, result, stream.n, rules) for each, result in results.items()]
    header = [name for name in rows[0] if any(row[name] != NONE for row in rows)]
    report.table(records, header, [[row[name] for name in header] for row in rows])
    for each, result in results.items():
        if not result.correct:
            names = [printable(stream.colours[colour]) for colour in result.winners[:12]]
            report.remark(f"{each.title} is WRONG. Its answer was: {verdict_of(problem, names)}.")


def _verdict(problem: Problem, stream: Stream, sizes: dict[int, int]) -> list[str]:
    """A line for each winner; or, if no colour wins, one line about the commonest."""

    def share(colour: int) -> str:
        name = printable(stream.colours[colour])
        return f"{name} ({sizes[colour]:,} of {plural(stream.n, 'ball')})"

    wording, winners = problem.wording, problem.winners_among(sizes, stream.n)
    takes, leader = problem.takes(stream.n), share(next(iter(sizes)))
    lines = [f"{wording.label}: {share(colour)}" for colour in winners]
    return lines or [f"{wording.no_winner}: it takes {takes}, and no colour beats {leader}"]


def _row(algorithm: Algorithm, result: Result, n: int, rules: Rules) -> dict[str, str]:
    return {
        "Algorithm": algorithm.title if result.correct else f"{algorithm.title} (wrong)",
        "Candidates": f"{len(result.candidates):,}" if algorithm.ranges else NONE,
        "Phase 1": f"{result.phase1:,}",
        "Phase 2": f"{result.phase2:,}",
        "Total": f"{result.total:,}",
        "Worst case": f"{algorithm.worst_case(n, rules):,}" if algorithm.bound else NONE,
    }


def _record(setting: dict[str, Any], row: dict[str, Any], result: Result) -> dict[str, Any]:
    """A row of the CSV, in which a list is written as JSON."""
    row = row | ({"counts": result.counts} if isinstance(result, HeavyHitters) else {})
    lists = {key: json.dumps(x, ensure_ascii=False) for key, x in row.items() if type(x) is list}
    return setting | row | lists
