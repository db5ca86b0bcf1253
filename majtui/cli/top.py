"""`majtui top`."""

import os
import signal
from typing import Annotated, Any

from typer import Exit, Option

from analysis.core.errors import InputError
from analysis.core.heavy import heavy_hitters_problem
from analysis.core.odds import seed_or_drawn
from analysis.core.problem import Problem
from analysis.core.result import Candidate
from majtui.cli import output
from majtui.cli.inputs import takes_input
from majtui.cli.report import TABLE, Report, reports
from majtui.streams.ranges import LARGEST_K, check_k
from majtui.streams.reader import Request
from majtui.streams.summarising import SummaryPass
from majtui.text import plural, printable, shorten, with_options
from majtui.views.numbers import it_takes

INTERRUPTED = 130
LONGEST_NAME = 100


@takes_input
@reports(*TABLE)
def top(
    request: Request,
    k: Annotated[
        int,
        Option(
            "-k",
            metavar="K",
            help=f"Find every value on more than 1/K of the rows, for K from 2 to {LARGEST_K:,}.",
        ),
    ],
    verify: Annotated[
        bool, Option("--verify", help="Read the file again, for exact counts.")
    ] = False,
    *,
    report: Report,
) -> None:
    """Find the heavy hitters of any input in one pass. Ctrl-C prints the answer so far."""
    check_k(k)
    if verify and (path := request.path) and (path == "-" or not os.path.isfile(path)):
        raise InputError(
            "--verify reads the input twice, and stdin or a pipe can be read only once. Give a "
            "file, or leave out --verify."
        )
    if request.is_drawn:
        request = request._replace(seed=seed_or_drawn(request.seed))  # The same in both passes.
    problem, first = heavy_hitters_problem(k), _run("Reading", SummaryPass(request, k))
    warnings = [*map(with_options, first.warnings)]
    for line in (with_options(first.summary), *(f"Note: {each}" for each in warnings)):
        report.notice(line)
    counts, code = None, INTERRUPTED if first.flow.is_stopped else 0
    if code:
        report.notice(f"Interrupted: this is the answer for the first {plural(first.n, 'ball')}.")
    elif verify:
        second = _run("Verifying", SummaryPass(request, k, first))
        if not second.flow.is_stopped and _agree(first, second):
            counts = [*second.tally.exact.values()]
        else:
            code = INTERRUPTED if second.flow.is_stopped else 1
            cause = "Interrupted" if second.flow.is_stopped else "The file changed"
            report.notice(f"{cause} while verifying: these are the ranges from the first pass.")
    candidates = [*first.candidates.values()]
    certain = [x.colour for x in candidates if problem.wins(x.low, first.n)]
    found: dict[str, Any] = {"n": first.n, "k": k, "candidates": [x._asdict() for x in candidates]}
    found["certain"] = certain
    if counts is not None:
        ranked = sorted(zip(candidates, counts, strict=True), key=lambda pair: -pair[1])
        winners = [(x.colour, size) for x, size in ranked if problem.wins(size, first.n)]
        found["heavy"] = [{"colour": colour, "balls": size} for colour, size in winners]
    if report.format == "json":
        report.json(found | {"interrupted": code == INTERRUPTED, "warnings": warnings})
    else:
        _show(report, problem, first.n, candidates, counts)
    raise Exit(code)


def _run(label: str, reading: SummaryPass) -> SummaryPass:
    """The first Ctrl-C ends the input, and a second ends the process."""

    def stop(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        reading.flow.stop()

    def detail() -> str:
        size, done = reading.flow.size, reading.flow.taken
        share = f"{done / size:.0%} of {size / 1e6:,.0f} MB" if size else f"{done / 1e6:,.0f} MB"
        return f"{share}, {reading.tally.taken:,} values,"

    with output.working(label, abrupt=False, detail=detail):
        signal.signal(signal.SIGINT, stop)
        reading.run()
    return reading


def _agree(first: SummaryPass, second: SummaryPass) -> bool:
    pairs = zip(first.candidates.values(), second.tally.exact.values(), strict=True)
    return second.n == first.n and all(x.low <= count <= x.high for x, count in pairs)


def _show(
    report: Report,
    problem: Problem,
    n: int,
    candidates: list[Candidate],
    counts: list[int] | None,
) -> None:
    def standing(each: Candidate, count: int | None) -> str:
        if count is not None:
            return "yes" if problem.wins(count, n) else "no"
        return "certain" if problem.wins(each.low, n) else "maybe"

    header = ["Colour", "Range", *([] if counts is None else ["Balls"]), "Heavy"]
    rows, records = [], []
    for place, each in enumerate(candidates):
        count = None if counts is None else counts[place]
        exact = {} if count is None else {"balls": count, "heavy": problem.wins(count, n)}
        figures = [f"{each.low:,}–{each.high:,}", *([] if count is None else [f"{count:,}"])]
        rows.append(
            [shorten(printable(each.colour), LONGEST_NAME), *figures, standing(each, count)]
        )
        records.append(
            {"n": n, "k": problem.k}
            | each._asdict()
            | {"certain": problem.wins(each.low, n)}
            | exact
        )
    share = f"more than {problem.share} of {plural(n, 'ball')}"
    if not candidates:
        (report.say if report.format == "text" else report.notice)(f"No colour is on {share}.")
        return
    report.aside(f"{plural(len(candidates), 'candidate')} for {share} ({it_takes(problem, n)}):")
    report.table(records, header, rows)
    if counts is None and not all(each["certain"] for each in records):
        report.aside("", "No other colour is heavy. On a file, --verify settles each maybe.")
