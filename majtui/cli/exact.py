"""`majtui exact`."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

from typer import Option

from analysis.algorithms import ALGORITHMS, Rules
from analysis.algorithms.catalogue import select
from analysis.core.errors import InputError
from analysis.core.progress import shared
from analysis.engines import expectations, limits
from analysis.engines.results import Distribution, Expectation
from majtui.cli import options, output
from majtui.export.formats import latex_text
from majtui.export.results import exact_record
from majtui.streams.ranges import parse_sizes
from majtui.views import numbers

Job = tuple[str, int, int]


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
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    ascii: options.Ascii = False,
) -> None:
    """Find the exact mean number of comparisons, over all m^n streams."""
    format, symbolic = output.table_format(json, csv, latex), m.strip() == "m"
    output.use_ascii(ascii)
    work = [
        (a, *size) for size in parse_sizes(n, "1" if symbolic else m) for a in select(algorithm)
    ]
    chosen = _checked_method(method, work, symbolic, distribution, decimal)

    find: Callable[..., Any] = partial(expectations.expectation, method=chosen, jobs=jobs)
    if symbolic:
        find = partial(_as_function_of_m, jobs=jobs)
    elif distribution:
        find = partial(expectations.distribution, method=chosen, jobs=jobs)
    elif decimal and chosen == "formula":
        find = expectations.decimal_expectation
    with output.working("Working") as progress:
        results = [find(*job, rules, progress=report) for job, report in shared(work, progress)]

    if distribution:
        _show_distributions(format, work, rules, results)
    elif symbolic:
        _show_functions(format, work, rules, results)
    else:
        _show_means(format, work, rules, results, decimal)


def _checked_method(
    method: str, work: list[Job], symbolic: bool, distribution: bool, decimal: bool
) -> str:
    flags = {"-m m": symbolic, "--distribution": distribution, "--decimal": decimal}
    output.check_at_most_one(flags)
    if symbolic and method in ("streams", "formula"):
        raise InputError(
            f"--method {method} needs a number for m. For -m m, use --method patterns."
        )
    if distribution and method == "formula":
        raise InputError(
            "--method formula gives only the mean. For --distribution, use --method patterns."
        )
    if method == "auto":
        method = "patterns" if symbolic or distribution else "formula"
    if method != "formula":
        limits.check_runs(method, [(n, max(n, 1) if symbolic else m) for _, n, m in work])
    limits.check_length(work[-1][1], fractions=method == "formula" and not decimal)
    return method


def _as_function_of_m(algorithm: str, n: int, m: int, rules: Rules, **settings: Any) -> Any:
    return expectations.symbolic_expectation(algorithm, n, rules, **settings)


def _caption(rules: Rules, method: str) -> str:
    return f"Mean comparisons over all m^n streams; {rules} rules; method: {method}"


def _show_means(
    format: str, work: list[Job], rules: Rules, results: list[Expectation[Any]], decimal: bool
) -> None:
    records = [exact_record(*job, rules, found) for job, found in zip(work, results, strict=True)]
    header = ["n", "m", "Algorithm", "Phase 1", "Phase 2", "Bucket", "Total"]
    rows = []
    for record in records:
        row = [str(record["n"]), str(record["m"]), ALGORITHMS[record["algorithm"]].title]
        row += [numbers.decimal(record.get(key)) for key in ("phase1", "phase2", "bucket")]
        if decimal:
            record["mean"] = None
            rows.append([*row, f"{record['value']:#.13g}"])
        else:
            rows.append([*row, numbers.decimal(record["value"], 6), record["mean"]])
    if format == "text":
        output.say(_caption(rules, results[0].method), "")
    output.show_table(format, records, header + ["Fraction"] * (not decimal), rows)


def _show_functions(
    format: str, work: list[Job], rules: Rules, results: list[Expectation[Any]]
) -> None:
    from sympy import latex

    records, lines = [], []
    for (name, n, _), found in zip(work, results, strict=True):
        parts = {"total": found.total.factor(), "phase 1": found.phase1, "phase 2": found.phase2}
        parts |= {} if found.bucket is None else {"bucket": found.bucket}
        phases = {"phase1_mean": str(found.phase1), "phase2_mean": str(found.phase2)}
        records.append(exact_record(name, n, "m", rules, found) | phases)
        title = ALGORITHMS[name].title
        lines += ["", f"{latex_text(title) if format == 'latex' else title}, n = {n}"]
        for part, value in parts.items():
            as_latex = rf"\[ \mbox{{{part}}} = {latex(value)} \]"
            lines.append(as_latex if format == "latex" else f"  {part:<8} {value}")
    if format in ("json", "csv"):
        output.show_table(format, records, [], [])
    else:
        output.say(*[_caption(rules, "patterns")] * (format == "text"), *lines)


def _show_distributions(
    format: str, work: list[Job], rules: Rules, results: list[Distribution]
) -> None:
    records, rows, lines = [], [], []
    for (name, n, m), found in zip(work, results, strict=True):
        records.append(
            exact_record(name, n, m, rules, found.expectation)
            | {"distribution": {str(cost): streams for cost, streams in found.counts.items()}}
            | {"variance": str(found.variance), "best": found.best, "worst": found.worst}
            | {"best_stream": found.best_stream, "worst_stream": found.worst_stream}
        )
        title = ALGORITHMS[name].title
        rows += [[str(n), str(m), title, str(c), str(k)] for c, k in found.counts.items()]
        lines += ["", f"{title}, n = {n}, m = {m}"]
        lines += [f"  {fact}" for fact in numbers.distribution_facts(found)]
        lines += [f"  {figures}{bar}".rstrip() for figures, bar in numbers.histogram(found, 74)]
    if format == "text":
        output.say(_caption(rules, results[0].expectation.method), *lines)
    else:
        output.show_table(format, records, ["n", "m", "Algorithm", "Cost", "Streams"], rows)
