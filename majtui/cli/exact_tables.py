"""What `exact` prints."""

from fractions import Fraction
from itertools import groupby
from math import sqrt
from typing import Any

from analysis.core.algorithm import Algorithm
from analysis.core.rules import Rules
from majtui.checker.choices import choice_of
from majtui.checker.findings import options_for
from majtui.cli.report import Report
from majtui.export.formats import latex_text
from majtui.export.results import ExactRow, exact_record, odds_record
from majtui.views import numbers
from majtui.views.crossings import crossings

LONGEST_FRACTION = {"text": 36, "latex": 11}


def _record(row: ExactRow, rules: Rules, decimal: bool) -> dict[str, Any]:
    (n, odds, share), found = row.setting, row.distribution
    record = exact_record(row.algorithm, n, odds.m, rules, row.mean)
    record["mean"] = None if decimal else record["mean"]
    if found:
        record["distribution"] = found.counts and _by_text(found.counts)
    if row.variance is not None:
        is_exact = isinstance(row.variance, Fraction) and not decimal
        record["variance"] = str(row.variance) if is_exact else None
    if found:
        record |= {"best": found.best, "worst": found.worst}
        record |= {"best_stream": found.best_stream, "worst_stream": found.worst_stream}
        record |= {"probabilities": _by_text(found.probabilities), "median": found.median}
        record |= {"p01": found.quantile(0.01), "p99": found.quantile(0.99)}
    if row.variance is not None:
        sd = sqrt(row.variance)
        record["sd"] = sd if isinstance(row.variance, Fraction) else float(f"{sd:.10g}")
    record |= odds_record(odds, odds.parts and list(odds.whole_parts))
    return record if share is None else record | {"share": float(share)}


def _by_text(by_cost: dict[int, Any]) -> dict[str, Any]:
    return {str(cost): value for cost, value in by_cost.items()}


def _labels(row: ExactRow) -> dict[str, str]:
    n, odds, share = row.setting
    shown = {} if share is None else {"Share": f"{float(share):.10g}"}
    colours = {"Bag": ",".join(map(str, odds.whole_parts))} if odds.is_bag else {"m": str(odds.m)}
    return {"n": str(n)} | colours | shown | {"Algorithm": row.algorithm.title}


def show_means(report: Report, rules: Rules, rows: list[ExactRow], decimal: bool) -> None:
    """Print a table of means, with variances if they were found."""
    longest = LONGEST_FRACTION.get(report.format, 0)

    def cells(row: ExactRow) -> dict[str, str]:
        mean = row.mean
        parts = {"Phase 1": mean.phase1, "Phase 2": mean.phase2, "Bucket": mean.bucket}
        found = _labels(row) | {name: numbers.decimal(part) for name, part in parts.items()}
        found["Total"] = (
            numbers.significant(mean.total, 12) if decimal else numbers.decimal(mean.total, 6)
        )
        if row.variance is not None:
            found["Variance"] = numbers.significant(row.variance, 6)
            found["SD"] = numbers.significant(sqrt(row.variance), 6)
        return found | (
            {} if decimal else {"Fraction": numbers.short_fraction(mean.total, longest)}
        )

    table = [*map(cells, rows)]
    header = [name for name in table[0] if any(each[name] != numbers.NONE for each in table)]
    if report.format == "latex" and len(header) > 8:  # A page is narrower than a screen.
        header = [name for name in header if name not in ("Bucket", "Fraction", "SD")]
    report.aside("")
    records = [_record(row, rules, decimal) for row in rows]
    report.table(records, header, [[each[name] for name in header] for each in table])
    if longest and any(each.get("Fraction") == numbers.NONE for each in table):
        report.remark("A fraction that is too long for a table is left out. --json has each whole.")


def show_functions(report: Report, rules: Rules, rows: list[ExactRow]) -> None:
    """Print each mean as a function of m."""
    from sympy import latex

    records, lines, in_latex = [], [], report.format == "latex"
    for algorithm, (n, *_), found, *_ in rows:
        parts = {"total": found.total.factor(), "phase 1": found.phase1, "phase 2": found.phase2}
        parts |= {} if found.bucket is None else {"bucket": found.bucket}
        phases = {"phase1_mean": str(found.phase1), "phase2_mean": str(found.phase2)}
        records.append(exact_record(algorithm, n, "m", rules, found) | phases)
        lines += ["", f"{latex_text(algorithm.title) if in_latex else algorithm.title}, n = {n}"]
        for part, value in parts.items():
            as_latex = rf"\[ \mbox{{{part}}} = {latex(value)} \]"
            lines.append(as_latex if in_latex else f"  {part:<8} {value}")
    if report.format in ("json", "csv"):
        report.table(records, [], [])
    else:
        report.say(*lines)


def show_distributions(report: Report, rules: Rules, rows: list[ExactRow], decimal: bool) -> None:
    """Print each distribution: as a histogram in text, and otherwise as a table."""
    found = [(row, row.distribution) for row in rows if row.distribution]
    if report.format == "text":
        for row, each in found:
            report.say("", f"{row.algorithm.title}, {row.setting}")
            report.say(*(f"  {fact}" for fact in numbers.distribution_facts(each)))
            report.say(
                *(f"  {figures}{bar}".rstrip() for figures, bar in numbers.histogram(each, 74))
            )
        return
    has_counts, table = all(each.counts for _, each in found), []
    for row, each in found:
        chances = {cost: f"{x:.10f}" for cost, x in each.probabilities.items() if x >= 5e-11}
        shown = each.counts if has_counts and each.counts else chances
        table += [[*_labels(row).values(), str(cost), str(x)] for cost, x in shown.items()]
    header = [*_labels(rows[0]), "Cost", "Streams" if has_counts else "Chance"]
    report.table([_record(row, rules, decimal) for row in rows], header, table)


def show_remarks(report: Report, rows: list[ExactRow]) -> None:
    """Say where the cheapest algorithm changes, and which of the user's files are wrong."""
    wrong = {row.algorithm for row in rows if row.mean.counterexample}
    right = [row for row in rows if row.algorithm not in wrong]
    for (n, m), group in groupby(right, lambda row: (row.setting.n, row.setting.odds.m)):
        means: dict[Fraction, dict[str, Any]] = {}
        for row in group:
            if row.setting.share is not None:
                means.setdefault(row.setting.share, {})[row.algorithm.title] = row.mean.total
        if any(len(each) > 1 for each in means.values()):
            report.remark(f"n = {n:,}, m = {m:,}: {crossings(means)}")
    show_wrong(report, [(row.algorithm, row.mean.counterexample) for row in rows])


def show_wrong(report: Report, found: list[tuple[Algorithm, str | None]]) -> None:
    """Say which of the user's files are wrong, with the first counterexample to each."""
    for algorithm, stream in {each: stream for each, stream in reversed(found) if stream}.items():
        fault = f"{algorithm.title} is WRONG on the stream {stream}."
        command = f"majtui trace {stream} -a {choice_of(algorithm)}{options_for(algorithm.problem)}"
        report.remark(f"{fault} `{command}` shows how.")
