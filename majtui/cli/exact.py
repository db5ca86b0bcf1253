"""`majtui exact`."""

from typing import Annotated, Any

from typer import Option

from analysis.algorithms import Rules
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError
from analysis.core.progress import Progress, shared
from analysis.engines import expectations, limits
from analysis.engines.limits import Job
from analysis.engines.results import Distribution, Expectation
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.report import TABLE, Report, check_at_most_one, reports
from majtui.export.formats import latex_text
from majtui.export.results import exact_record
from majtui.streams.ranges import parse_sizes
from majtui.text import listed
from majtui.views import numbers


@reports(*TABLE)
def exact(
    n: options.Lengths,
    m: Annotated[
        str, Option("-m", metavar="M", help="Numbers of colours; or m, for a function of m.")
    ],
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    method: options.Method = "auto",
    distribution: Annotated[
        bool, Option("--distribution", help="Give every cost, and the best and worst streams.")
    ] = False,
    decimal: Annotated[
        bool, Option("--decimal", help="Work in floats, to 12 digits, for n up to 10^7.")
    ] = False,
    jobs: options.Jobs = None,
    *,
    report: Report,
) -> None:
    """Find the exact mean number of comparisons, over all m^n streams."""
    symbolic = m.strip() == "m"
    check_at_most_one({"-m m": symbolic, "--distribution": distribution, "--decimal": decimal})
    sizes, line_up = parse_sizes(n, "1" if symbolic else m), read_line_up(algorithm)
    work = [(each, *size) for size in sizes for each in line_up]
    methods = {each: _method(each, method, symbolic, distribution) for each in line_up}
    _check_limits(work, methods, symbolic, decimal)

    def find(algorithm: Algorithm, n: int, m: int, progress: Progress) -> Any:
        if symbolic:
            return expectations.symbolic_expectation(algorithm, n, rules, jobs, progress)
        if decimal and methods[algorithm] == "formula":
            return expectations.decimal_expectation(algorithm, n, m, rules, progress)
        engine = expectations.distribution if distribution else expectations.expectation
        return engine(algorithm, n, m, rules, methods[algorithm], jobs, progress)

    with output.working("Working") as progress:
        results = {job: find(*job, share) for job, share in shared(work, progress)}

    used = listed([*dict.fromkeys(methods.values())])
    report.aside(f"Mean comparisons over all m^n streams; {rules} rules; method: {used}")
    if distribution:
        _show_distributions(report, rules, results)
        results = {job: found.expectation for job, found in results.items()}
    elif symbolic:
        _show_functions(report, rules, results)
    else:
        _show_means(report, rules, results, decimal)
    _show_faults(report, results)


def _method(algorithm: Algorithm, method: str, symbolic: bool, distribution: bool) -> str:
    if symbolic and method in ("streams", "formula"):
        raise InputError(
            f"--method {method} needs a number for m. For -m m, use --method patterns."
        )
    if distribution and method == "formula":
        raise InputError(
            "--method formula gives only the mean. For --distribution, use --method patterns."
        )
    if method == "auto" and (symbolic or distribution):
        return "patterns"
    return expectations.method_for(algorithm, method)


def _check_limits(
    work: list[Job], methods: dict[Algorithm, str], symbolic: bool, decimal: bool
) -> None:
    """Refuse before any of the work is done."""
    for algorithm, _, m in work:
        algorithm.check_colours(None if symbolic else m)
    for method in set(methods.values()) - {"formula"}:
        own = [(a, n, max(n, 1) if symbolic else m) for a, n, m in work if methods[a] == method]
        limits.check_runs(method, own)
    limits.check_length(work[-1][1], fractions="formula" in methods.values() and not decimal)
    by_formula = (job for job in work if methods[job[0]] == "formula")
    limits.check_formulas(by_formula, 0 if decimal else limits.MAX_FRACTION_N)


def _show_faults(report: Report, results: dict[Job, Expectation[Any]]) -> None:
    wrong = {a: x.counterexample for (a, *_), x in reversed(results.items()) if x.counterexample}
    for algorithm, stream in wrong.items():
        fault = f"{algorithm.title} is WRONG on the stream {stream}."
        report.remark(f"{fault} `majtui check` shows why.")


def _show_means(
    report: Report, rules: Rules, results: dict[Job, Expectation[Any]], decimal: bool
) -> None:
    header = ["n", "m", "Algorithm", "Phase 1", "Phase 2", "Bucket", "Total"]
    records, rows = [], []
    for (algorithm, n, m), found in results.items():
        records.append(record := exact_record(algorithm, n, m, rules, found))
        row = [str(n), str(m), algorithm.title]
        row += [numbers.decimal(record.get(key)) for key in ("phase1", "phase2", "bucket")]
        if decimal:
            record["mean"] = None
            rows.append([*row, f"{record['value']:#.13g}"])
        else:
            rows.append([*row, numbers.decimal(record["value"], 6), record["mean"]])
    report.aside("")
    report.table(records, header if decimal else [*header, "Fraction"], rows)


def _show_functions(report: Report, rules: Rules, results: dict[Job, Expectation[Any]]) -> None:
    from sympy import latex

    records, lines, in_latex = [], [], report.format == "latex"
    for (algorithm, n, _), found in results.items():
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


def _show_distributions(report: Report, rules: Rules, results: dict[Job, Distribution]) -> None:
    records, rows, lines = [], [], []
    for (algorithm, n, m), found in results.items():
        records.append(
            exact_record(algorithm, n, m, rules, found.expectation)
            | {"distribution": {str(cost): streams for cost, streams in found.counts.items()}}
            | {"variance": str(found.variance), "best": found.best, "worst": found.worst}
            | {"best_stream": found.best_stream, "worst_stream": found.worst_stream}
        )
        rows += [[str(n), str(m), algorithm.title, str(c), str(k)] for c, k in found.counts.items()]
        lines += ["", f"{algorithm.title}, n = {n}, m = {m}"]
        lines += [f"  {fact}" for fact in numbers.distribution_facts(found)]
        lines += [f"  {figures}{bar}".rstrip() for figures, bar in numbers.histogram(found, 74)]
    if report.format == "text":
        report.say(*lines)
    else:
        report.table(records, ["n", "m", "Algorithm", "Cost", "Streams"], rows)
