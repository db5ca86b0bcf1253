"""`majtui verify`: each heuristic beside the exact mean."""

from fractions import Fraction
from typing import TYPE_CHECKING, Annotated, Any, Literal

from typer import Exit, Option

from analysis.core.algorithm import Algorithm
from analysis.core.progress import shared
from analysis.engines import limits
from majtui import files
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.report import TABLE, Report, reports
from majtui.export.figure_files import check_figure, render
from majtui.export.results import exact_record
from majtui.render.columns import aligned
from majtui.streams.ranges import parse_sizes
from majtui.text import plural
from majtui.views import numbers

if TYPE_CHECKING:
    from analysis.engines.verification import Verification


@reports(*TABLE)
def verify(
    n: options.Lengths,
    m: options.Colours,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    method: options.Method = "auto",
    part: Annotated[
        Literal["total", "phase1", "phase2"],
        Option(metavar="NAME", help="total, phase1 or phase2."),
    ] = "total",
    plot: options.Plot = None,
    *,
    report: Report,
) -> None:
    """Set each heuristic beside the exact mean. For small n, check the formula by enumeration."""
    from analysis.engines import verification

    sizes, line_up = parse_sizes(n, m), read_line_up(algorithm)
    work = [(each, *size) for size in sizes for each in line_up]
    is_for_programs = report.format in ("json", "csv")
    fractions = limits.FRACTION_BALLS.most if is_for_programs else numbers.SHORT_FRACTIONS
    verification.check_work(work, rules, method, fractions)
    if plot:
        check_figure(plot)
    with output.working("Working") as progress:
        rows = [
            verification.verify(*job, rules, part, method, fractions, share)
            for job, share in shared(work, progress)
        ]

    if report.format == "text":
        _show(report, rows)
    else:
        cells = [[row.algorithm.title, *numbers.verify_cells(row, 24)] for row in rows]
        report.table([*map(_record, rows)], ["Algorithm", *numbers.VERIFY_HEADER], cells)
    if plot:
        from majtui.export.figures import verify_figure

        files.write(plot, render(verify_figure(rows), plot.suffix))
        report.notice(f"Wrote {plot}.")
    for row in rows:
        if row.agrees is False:
            title = row.algorithm.title
            report.notice(
                f"The formula DISAGREES with enumeration: {title}, n = {row.n}, m = {row.m}."
            )
    raise Exit(int(any(row.agrees is False for row in rows)))


def _record(row: "Verification") -> dict[str, Any]:
    return exact_record(row.algorithm, row.n, row.m, row.rules, row.expectation) | {
        "part": row.part,
        "exact": float(row.exact),
        "exact_fraction": str(row.exact) if isinstance(row.exact, Fraction) else None,
        "heuristic": row.heuristic,
        "error": row.error,
        "relative_error": row.relative_error,
        "alonso_reingold": row.published,
        "formula_agrees": row.agrees,
    }


def _show(report: Report, rows: list["Verification"]) -> None:
    from majtui.views.trend import trend

    part = {"total": "both phases", "phase1": "phase 1", "phase2": "phase 2"}[rows[0].part]
    report.say(f"Mean comparisons in {part}; {rows[0].rules} rules; error = heuristic − exact")
    groups: dict[tuple[Algorithm, int], list[Verification]] = {}
    for row in rows:
        groups.setdefault((row.algorithm, row.m), []).append(row)
    closing: list[str] = []
    for algorithm in dict.fromkeys(row.algorithm for row in rows):
        own = [group for (each, _), group in groups.items() if each is algorithm]
        cells = [numbers.verify_cells(row, 24) for group in own for row in group]
        report.say("", algorithm.title, *aligned(numbers.VERIFY_HEADER, cells))
        closing += map(trend, own)
        theirs = [row for group in own for row in group if row.published is not None]
        if theirs:
            _show_published(report, theirs)
    counted = [row for row in rows if row.agrees is not None]
    if counted and all(row.agrees for row in counted):
        rest = " The other rows come from the formula alone." if counted != rows else ""
        method = counted[0].expectation.method
        agreed = f"Enumerating the {method} gave {plural(len(counted), 'row')}"
        closing.insert(0, f"{agreed}, and the formula agrees exactly.{rest}")
    elif not counted:
        closing.insert(0, "The exact means come from the formula.")
    report.say("", *(line for sentence in closing for line in output.wrapped(sentence)))


def _show_published(report: Report, rows: list["Verification"]) -> None:
    cells = []
    for row in rows:
        theirs = row.published or 0.0
        error = numbers.decimal(theirs - float(row.exact), sign="+")
        cells.append([str(row.n), numbers.decimal(theirs), numbers.decimal(row.exact), error])
    label = "For m = 2, Alonso and Reingold give n − √(2n/π) for phase 1; phase 2 is n."
    report.say("", label, *aligned(["n", "Theirs", "Exact", "Error"], cells))
