"""`majtui check`."""

import os
from collections.abc import Iterator
from importlib.resources import files as package_files
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Exit, Option

from analysis.algorithms import ALGORITHMS, Rules
from analysis.core.colours import colour_name, spell
from analysis.core.errors import InputError
from analysis.core.progress import shared
from analysis.engines.standings import costs
from analysis.game.search import optimum
from majtui import files
from majtui.checker.runner import Fault, Report, check_file
from majtui.cli import options, output
from majtui.export.formats import csv_records, json_text, latex_table
from majtui.render.columns import aligned
from majtui.text import plural, printable
from majtui.views.numbers import cost_cell, cost_record

QUICK_OPTIMUM = 8


def check(
    file: Annotated[Path, Argument(metavar="FILE.py", help="It defines majority(n, same).")],
    n: Annotated[int, Option("-n", metavar="N", help="Try every length up to this.")] = 8,
    m: Annotated[int, Option("-m", metavar="M", help="The number of colours.")] = 3,
    rules: options.RuleSet = "paper",
    new: Annotated[bool, Option("--new", help="Write a starter file instead.")] = False,
    timeout: Annotated[float, Option(metavar="SECONDS", help="The limit for one stream.")] = 2,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    ascii: options.Ascii = False,
) -> None:
    """Test and cost your own algorithm. The file is run, with your rights."""
    format = output.table_format(json, csv, latex)
    output.use_ascii(ascii)
    if new:
        _write_starter(file)
        return
    with output.working("Testing", abrupt=False) as progress:
        report = check_file(file, n, m, timeout, progress)
    if json:
        output.emit([json_text(_record(report, m))])
    elif report.fault:
        lines = "\n".join(map(printable, _fault_lines(file, report.fault)))
        (output.say if format == "text" else output.notice)(lines)
    elif csv:
        output.emit_file(csv_records(_record(report, m)["rows"]))
    else:
        _show_costs(format, report, m, rules)
    raise Exit(1 if report.fault else 0)


def _write_starter(file: Path) -> None:
    if os.path.lexists(file):
        raise InputError(f"{file} exists, and was left as it is. Choose another name.")
    files.write(file, (package_files("majtui.checker") / "starter.py").read_bytes())
    output.notice(f"Wrote {file}. Edit it, then run: majtui check {file}")


def _record(report: Report, m: int) -> dict[str, Any]:
    fault = report.fault
    record = {
        "correct": fault is None,
        "counterexample": fault and spell(fault.stream),
        "rows": [{"n": n, "m": m} | cost_record(cost) for n, cost in report.costs.items()],
    }
    if fault is None:
        return record
    made = [{"left": i, "right": j, "same": same} for i, j, same in fault.comparisons]
    return record | {"problem": _problem(fault), "line": fault.line, "comparisons": made}


def _problem(fault: Fault) -> str:
    if fault.problem is not None:
        return fault.problem
    balls = fault.stream
    colour = max(balls, key=balls.count) if fault.answer is None else balls[fault.answer]
    share = f"{colour_name(colour)} is on {balls.count(colour)} of {plural(len(balls), 'ball')}"
    if fault.answer is None:
        return f"It returned None, but {share}, which is a majority."
    return f"It returned position {fault.answer}, but {share}, which is not more than half."


def _fault_lines(file: Path, fault: Fault) -> Iterator[str]:
    yield f"Wrong on the stream {spell(fault.stream)}. No shorter stream fails."
    yield _problem(fault)
    if fault.line:
        yield from ("", f"{file}, line {fault.line}:", f"    {fault.source}")
    if fault.cost is not None:
        yield from ("", f"It made {plural(fault.cost, 'comparison')}{':' if fault.cost else '.'}")
        for i, j, same in fault.comparisons:
            left, right = colour_name(fault.stream[i]), colour_name(fault.stream[j])
            yield f"    same({i}, {j}) is {same!s:<5}  {left} {'=' if same else '≠'} {right}"
        yield from ["    …"] * (fault.cost > len(fault.comparisons))
    if fault.printed:
        yield from ("", "It printed:", *(f"    {line}" for line in fault.printed.splitlines()))


def _show_costs(format: str, report: Report, m: int, rules: Rules) -> None:
    rows = []
    with output.working("Comparing") as progress:
        for (n, own), report_part in shared(list(report.costs.items()), progress):
            best = optimum(n, m, progress=report_part) if n <= QUICK_OPTIMUM else None
            rows.append(
                [str(n), *map(cost_cell, [own, *costs(ALGORITHMS, n, m, rules).values(), best])]
            )
    header = ["n", "Yours", *(each.title for each in ALGORITHMS.values()), "Optimum"]
    if format == "latex":
        output.say(*latex_table(header, rows))
        return
    longest, last = list(report.costs.items())[-1]
    output.say(
        f"Correct on every stream of up to {plural(longest, 'ball')} in {plural(m, 'colour')}.",
        "",
        f"Comparisons, worst/mean; ours under the {rules} rules:",
        *aligned(header, rows),
        "",
        f"For n = {longest}, your mean is exactly {last.mean}.",
    )
