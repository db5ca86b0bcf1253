"""`majtui check`."""

import os
from importlib.resources import files as package_files
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Exit, Option

from analysis.algorithms.catalogue import PAPER
from analysis.core.errors import InputError
from analysis.core.progress import shared
from analysis.core.rules import Rules
from analysis.engines import checking
from analysis.engines.checking import Check
from analysis.engines.results import Cost
from analysis.engines.standings import cost
from analysis.game.optimum import solved
from majtui import files
from majtui.checker import findings
from majtui.checker.runner import FileProgram
from majtui.cli import options, output
from majtui.cli.report import TABLE, Report, reports
from majtui.export.results import cost_record
from majtui.text import printable, with_options
from majtui.views.numbers import NONE, cost_cell

QUICK_OPTIMUM = 8


def _only_if_given(context: Context, m: int) -> int | None:
    source = context.get_parameter_source("m")
    return None if source is None or source.name == "DEFAULT" else m


@reports(*TABLE)
def check(
    file: Annotated[Path, Argument(metavar="FILE.py", help="It defines majority(n, same).")],
    n: Annotated[int, Option("-n", metavar="N", help="Try every length up to this.")] = 8,
    m: Annotated[
        int | None,
        Option(
            "-m",
            metavar="M",
            help="Colours. Without it, the costs are for 3, but any number must come out right.",
            callback=_only_if_given,
        ),
    ] = checking.USUAL_COLOURS,
    rules: options.RuleSet = "paper",
    new: Annotated[bool, Option("--new", help="Write a starter file instead.")] = False,
    timeout: Annotated[float, Option(metavar="SECONDS", help="The limit for one stream.")] = 2,
    *,
    report: Report,
) -> None:
    """Test and cost your own algorithm. The file is run, with your rights."""
    if new:
        _write_starter(file, report)
        return
    program = FileProgram(file, options.checked_timeout(timeout))
    with output.working("Testing", abrupt=False) as progress:
        program.load()
        found = checking.check(program, n, m, progress)
    if report.format == "json":
        report.json(_record(found))
    elif not found.correct:
        lines = "\n".join(map(printable, findings.fault_lines(found, file, program.source())))
        (report.say if report.format == "text" else report.notice)(lines)
    else:
        _show_costs(report, found, m, rules)
        if "print(" in program.source():
            report.notice("Note: what your function prints is shown only when it goes wrong.")
    raise Exit(0 if found.correct else 1)


def _write_starter(file: Path, report: Report) -> None:
    if os.path.lexists(file):
        raise InputError(f"{file} exists, and was left as it is. Choose another name.")
    files.write(file, (package_files("majtui.checker") / "starter.py").read_bytes())
    report.notice(f"Wrote {file}. Edit it, then run: majtui check {file}")


def _record(found: Check) -> dict[str, Any]:
    record = {
        "correct": found.correct,
        "counterexample": found.counterexample,
        "randomised": found.randomised,
        "rows": [
            {"n": n, "m": m} | cost_record(Cost(worst, mean)) | {"worst_any": worst_any}
            for n, m, worst, mean, worst_any in found.rows
        ],
        "long_streams": found.long_streams,
        "adversary": [{"n": n, "cost": made} for n, made in found.adversary.items()],
        "too_dear": [{"trial": each.trial, "n": each.n} for each in found.too_dear],
    }
    if (fault := found.fault) is None:
        return record
    made = [{"left": i, "right": j, "same": same} for i, j, same in fault.comparisons]
    problem = with_options(fault.problem)
    return record | {"problem": problem, "line": fault.line, "comparisons": made}


def _show_costs(report: Report, found: Check, m: int | None, rules: Rules) -> None:
    if report.format == "csv":
        report.table(_record(found)["rows"], [], [])
    else:
        _show_table(report, found, m, rules)
    for paragraph in findings.remarks(found):
        report.remark(paragraph)


def _show_table(report: Report, found: Check, m: int | None, rules: Rules) -> None:
    rows = []
    with output.working("Comparing") as progress:
        for (n, colours, worst, mean, worst_any), share in shared(found.rows, progress):
            best = solved(n, colours, share) if n <= QUICK_OPTIMUM else None
            others = [*(cost(each, n, colours, rules) for each in PAPER), best]
            in_any = [] if m else [NONE if worst_any is None else str(worst_any)]
            rows.append([str(n), cost_cell(Cost(worst, mean)), *in_any, *map(cost_cell, others)])
    header = ["n", "Yours", *([] if m else ["Any m"]), *(each.title for each in PAPER), "Optimum"]
    kind = "A sample of comparisons" if found.randomised else "Comparisons"
    caption = f"{kind} for m = {found.rows[0].m}, worst/mean; ours under the {rules} rules:"
    report.aside(*output.wrapped(findings.passed(found, m)), "", caption)
    report.table([], header, rows)
