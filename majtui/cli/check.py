"""`majtui check`: test a user's own algorithm, and set its cost beside ours."""

import os
import shlex
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, CallbackParam, Context, Exit, Option

from analysis.algorithms.catalogue import usual_line_up
from analysis.core.chosen_problem import problem_of
from analysis.core.colours import spell
from analysis.core.errors import InputError
from analysis.core.problem import Problem
from analysis.core.progress import shared
from analysis.core.rules import Rules
from analysis.engines import checking
from analysis.engines.checking import LARGEST_K, Check
from analysis.engines.results import Cost
from analysis.engines.standings import cost
from analysis.game.optimum import Optimum, solved
from majtui import files
from majtui.checker import findings, starters
from majtui.checker.runner import FileProgram
from majtui.cli import options, output
from majtui.cli.report import TABLE, Report, reports
from majtui.export.results import cost_record
from majtui.streams.ranges import check_k
from majtui.text import printable, with_options
from majtui.views.numbers import NONE, cost_cell

LONGEST_OPTIMUM = 8
LENGTHS = "Test every length up to N, and show its cost. Without -n, tests continue towards 12."


def _only_if_given(context: Context, option: CallbackParam, value: int) -> int | None:
    source = context.get_parameter_source(option.name or "")
    return None if source is None or source.name == "DEFAULT" else value


@reports(*TABLE)
def check(
    file: Annotated[
        Path,
        Argument(
            metavar="FILE.py",
            help="A file with a function such as majority(balls). Write FILE.py:NAME to choose "
            "the function.",
        ),
    ],
    n: Annotated[int | None, Option("-n", metavar="N", help=LENGTHS, callback=_only_if_given)] = 8,
    m: Annotated[
        int | None,
        Option(
            "-m",
            metavar="M",
            help="The number of colours. Without -m, the costs are for 3 colours (K + 1 with -k), "
            "but the answers must be right for any number.",
            callback=_only_if_given,
        ),
    ] = 3,
    rules: options.RuleSet = "paper",
    new: Annotated[bool, Option("--new", help="Write a starter file instead.")] = False,
    timeout: Annotated[float, Option(metavar="SECONDS", help="The time limit for one stream.")] = 2,
    k: Annotated[int | None, options.k_option(LARGEST_K)] = None,
    assume_majority: Annotated[
        bool, Option("--assume-majority", help="Try only the streams that have a majority.")
    ] = False,
    *,
    report: Report,
) -> None:
    """Test your own algorithm, and count its comparisons. The file runs with your permissions."""
    check_k(k, LARGEST_K)
    problem = problem_of(k)
    if new:
        _write_starter(file, problem, report)
        return
    program = FileProgram(file, options.checked_timeout(timeout), problem)
    with output.working("Testing", abrupt=False) as progress:
        program.load()
        found = checking.check(program, n, m, progress, problem, assume_majority)
        held = _why_not_marked(program.file, program.source(), problem, found, timeout)
    report.aside(*(() if program.chosen else findings.tested(program.source(), problem)))
    if report.format == "json":
        report.json(_record(found) | {"held": held} | problem.settings)
    elif not found.correct:
        lines = "\n".join(
            map(printable, findings.fault_lines(found, program.file, program.source()))
        )
        (report.say if report.format == "text" else report.notice)(lines)
    else:
        _show_costs(report, found, m, rules, problem)
        if "print(" in program.source():
            report.notice("Note: what your function prints is shown only when it goes wrong.")
    if held and report.format != "json":
        report.remark(printable(f"As homework, this file would get no automatic mark. {held}"))
    if found.fault and report.format == "text":
        _show_next_steps(report, found, program.choice, problem)
    raise Exit(0 if found.correct else 1)


def _show_next_steps(report: Report, found: Check, choice: str, problem: Problem) -> None:
    if found.correct_if_majority:
        report.remark("If you may assume that there is a majority, add --assume-majority.")
    if found.fault and found.counterexample and not found.fault.ran_out:
        command = ["majtui", "watch", found.counterexample, "-a", printable(choice)]
        luck = ", though a run may go right by chance" * found.randomised
        report.say("", f"To watch it line by line{luck}:")
        report.say(f"    {shlex.join(command)}{findings.options_for(problem)}")


def _why_not_marked(
    file: Path, source: str, problem: Problem, found: Check, timeout: float
) -> str | None:
    from majtui.checker.programs import why_not_marked

    slow = (findings.not_judged(each.fault, file.name, source) for each in found.too_dear)
    return why_not_marked(file, source, problem, timeout, found.assumes_majority) or next(
        slow, None
    )


def _write_starter(file: Path, problem: Problem, report: Report) -> None:
    if os.path.lexists(file):
        raise InputError(f"{file} exists, and was left as it is. Choose another name.")
    files.write(file, starters.starter(problem).encode())
    command = f"majtui check {file}{findings.options_for(problem)}"
    report.notice(f"Wrote {file}. Edit it, then run: {command}")


def _record(found: Check) -> dict[str, Any]:
    record = {
        "correct": found.correct,
        "counterexample": found.counterexample,
        "correct_if_majority": found.correct_if_majority,
        "proved_to": found.proved_to,
        "randomised": found.randomised,
        "by_chance": (chance := found.by_chance)
        and {"stream": spell(chance.stream), "failures": chance.failures, "runs": chance.runs}
        | {"ci99": chance.ci99, "false_majority": chance.named_a_loser},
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


def _show_costs(
    report: Report, found: Check, m: int | None, rules: Rules, problem: Problem
) -> None:
    if report.format == "csv":
        report.table(_record(found)["rows"], [], [])
    else:
        _show_table(report, found, m, rules, problem)
    for paragraph in findings.remarks(found):
        report.remark(paragraph)


def _show_table(
    report: Report, found: Check, m: int | None, rules: Rules, problem: Problem
) -> None:
    # Our figures are over all streams, so they cannot stand beside figures over only some.
    rows, ours = [], () if found.assumes_majority else usual_line_up(problem.given_k)
    has_optimum = problem.has_optimum and not found.assumes_majority
    with output.working("Comparing") as progress:
        for (n, colours, worst, mean, worst_any), share in shared(found.rows, progress):
            others: list[Cost | Optimum | None] = [cost(each, n, colours, rules) for each in ours]
            if has_optimum:
                others.append(solved(n, colours, share) if n <= LONGEST_OPTIMUM else None)
            in_any = [] if m else [NONE if worst_any is None else str(worst_any)]
            rows.append([str(n), cost_cell(Cost(worst, mean)), *in_any, *map(cost_cell, others)])
    header = ["n", "Yours", *([] if m else ["Any m"]), *(each.title for each in ours)]
    header += ["Optimum"] if has_optimum else []
    kind = "A sample of comparisons" if found.randomised else "Comparisons"
    terms = f"ours {problem.terms(rules)}" if problem.has_rules else problem.terms(rules)
    terms = "streams with a majority" if found.assumes_majority else terms
    caption = f"{kind} for m = {found.rows[0].m}, worst/mean; {terms}:"
    report.aside(*output.wrapped(findings.passed(found, m)), "", caption)
    report.table([], header, rows)
