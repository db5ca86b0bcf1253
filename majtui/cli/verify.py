"""`majtui verify`: a heuristic beside the exact mean."""

import sys
from collections.abc import Sequence
from dataclasses import asdict
from itertools import product
from typing import TYPE_CHECKING, Annotated, Any

from typer import Exit, Option

from analysis.core.progress import shared
from analysis.engines import limits
from analysis.engines.exact import Case
from analysis.engines.heuristics import Part
from majtui import files
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.exact_tables import show_wrong
from majtui.cli.report import TABLE, Report, check_at_most_one, reports
from majtui.export.figure_files import check_figure, render
from majtui.export.results import odds_record
from majtui.render.columns import aligned
from majtui.streams.settings import parse_settings, weight_warnings
from majtui.text import listed, plural
from majtui.views import numbers

if TYPE_CHECKING:
    from analysis.engines.verification import Series, Verification

HEURISTIC = """A formula in n and m, such as "3n/2 - sqrt(n)". Any other letter is an unknown, which
is fitted. The default is the paper's formula."""


@reports(*TABLE)
def verify(
    n: options.Lengths = None,
    m: options.ColoursOrEvery = None,
    heuristic: Annotated[str | None, Option(metavar="FORMULA", help=HEURISTIC)] = None,
    algorithm: options.Algorithms = None,
    weights: options.Weights = None,
    zipf: options.Zipf = None,
    bag: options.Bag = None,
    k: options.K = None,
    rules: options.RuleSet = "paper",
    method: options.Method = "auto",
    part: Annotated[Part, Option(metavar="NAME", help="total, phase1 or phase2.")] = "total",
    plot: options.Plot = None,
    *,
    report: Report,
) -> None:
    """Test a formula against the exact mean: the paper's formula, or your own."""
    from analysis.engines.verification import VerifyRequest
    from analysis.maths.own_heuristic import own_heuristic

    symbolic = (m or "").strip() == "m"
    for flag, value in {"--weights": weights, "--zipf": zipf, "--bag": bag, "--plot": plot}.items():
        check_at_most_one({"-m m": symbolic, flag: value is not None})
    settings = parse_settings(n, "1" if symbolic else m, weights, None, zipf, bag)
    for warning in weight_warnings(weights):
        report.notice(warning)
    line_up, is_for_programs = read_line_up(algorithm, k=k), report.format in ("json", "csv")
    own = None if heuristic is None else own_heuristic(heuristic, line_up[0].problem.settings)
    fractions = limits.FRACTION_BALLS.most if is_for_programs else numbers.SHORT_FRACTIONS
    with_refined = is_for_programs or not own
    request = VerifyRequest(rules, part, own, method, fractions, symbolic, with_refined)
    request.check([Case(each, x.n, x.odds) for x in settings for each in line_up])
    if plot:
        check_figure(plot)

    lengths, jobs = (
        [x.n for x in settings],
        product(line_up, dict.fromkeys(x.odds for x in settings)),
    )
    with output.working("Working") as progress:
        found = [
            request.series(each, lengths, odds, share)
            for (each, odds), share in shared([*jobs], progress)
        ]
    if plot:  # First, since a reader such as `head` may end the command.
        from majtui.export.figures import verify_figure

        files.write(plot, render(verify_figure(found), plot.suffix))
        report.notice(f"Wrote {plot}.")
    _show(report, found)
    rows = [(series.algorithm, row) for series in found for row in series.rows]
    show_wrong(report, [(each, row.counterexample) for each, row in rows])
    for each, row in rows:
        if row.formula_agrees is False:
            where = f"{each.title}, n = {row.n}, m = {row.m}"
            report.notice(f"The exact formula DISAGREES with enumeration: {where}.")
    raise Exit(int(any(row.formula_agrees is False for _, row in rows)))


def _record(series: "Series", row: "Verification") -> dict[str, Any]:
    sys.set_int_max_str_digits(0)  # These are our own numbers, and their size is already limited.
    record = asdict(row) | series.algorithm.problem.settings
    del record["total"]
    for key in ("mean", "exact_fraction", "error_fraction"):
        record[key] = None if record[key] is None else str(record[key])
    return record | odds_record(series.odds, row.weights)


def _show(report: Report, found: Sequence["Series"]) -> None:
    from majtui.views.trend import caveats, findings

    first, own = found[0].rows[0], found[0].own
    rows = [(series, row) for series in found for row in series.rows]
    said = [f"The heuristic is read as {own.text}"] if own else []
    for each in found:
        subject = each.algorithm.title + ("" if first.m == "m" else f", {each.odds}")
        said += [f"{subject}: {finding}" for finding in findings(each)]
    if report.format != "text":
        rows.sort(key=lambda pair: (pair[1].n, pair[1].m))
        header, *cells = numbers.verify_table([row for _, row in rows], 11)
        titled = [[series.algorithm.title, *x] for (series, _), x in zip(rows, cells, strict=True)]
        report.table([_record(*pair) for pair in rows], ["Algorithm", *header], titled)
        for sentence in said if report.format == "latex" else said[: bool(own)]:
            report.notice(sentence)
        return
    part = {"total": "both phases", "phase1": "phase 1", "phase2": "phase 2"}[first.part]
    terms = found[0].algorithm.problem.terms(first.rules)
    report.say(f"Mean comparisons in {part}; {terms}; error = heuristic − exact")
    for algorithm in dict.fromkeys(series.algorithm for series in found):
        its_rows = [row for series, row in rows if series.algorithm is algorithm]
        header, *cells = numbers.verify_table(its_rows, 16)
        report.say("", algorithm.title, *aligned(header, cells))
    closing = [_source([row for _, row in rows]), *said, *caveats(found)]
    if any(row.refined is not None for _, row in rows):
        closing.append("The refined formulas are for long streams. `majtui derive` derives them.")
    if not own and any(row.alonso_reingold is not None for _, row in rows):
        closing.append("For MJRTY with two colours, ours agrees with Alonso and Reingold's.")
    if not own:
        closing.append(
            'To test a formula of your own, add --heuristic, as in --heuristic "2n - 1".'
        )
    report.say("", *(line for sentence in closing for line in output.wrapped(sentence)))


def _source(rows: Sequence["Verification"]) -> str:
    """Where the exact means came from."""
    run = [row for row in rows if row.method != "formula"]
    if not run:
        return "The exact means come from our exact formulas."
    methods = listed([*dict.fromkeys(row.method for row in run)])
    said = f"Enumerating the {methods} gave the exact mean in {plural(len(run), 'row')}."
    checked = [row.formula_agrees for row in run if row.formula_agrees is not None]
    said += " Our exact formula agrees with that." * (bool(checked) and all(checked))
    return said + " The other rows come from our exact formulas." * (len(run) < len(rows))
