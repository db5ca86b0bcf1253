"""`majtui derive`: the steps that lead to each heuristic."""

import shutil
import sys
from typing import Annotated, Any

from typer import Option

from analysis.core.errors import InputError, Unavailable
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.report import Report, reports
from majtui.text import with_options


@reports("latex", "json", "ascii")
def derive(
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    odds: Annotated[
        bool, Option("--odds", help="Derive the cost of a ball at unequal odds instead.")
    ] = False,
    *,
    report: Report,
) -> None:
    """Derive the paper's heuristics with sympy, and show their limits and what they miss."""
    line_up = read_line_up(algorithm)
    from analysis.engines import heuristics
    from majtui.export.latex import document
    from majtui.views import derivations as view

    find = heuristics.ball_cost if odds else heuristics.derived_for
    derivations, gaps = [], []
    for each in line_up:
        try:
            derivations.append(find(each, rules))
        except Unavailable as error:
            gaps.append(with_options(error.message))
    if not derivations:
        raise InputError(" ".join(gaps))
    for gap in gaps:
        report.notice(gap)

    if report.format == "latex":
        report.say(*document(derivations))
    elif report.format == "json":
        formulas = ("without", "with_majority") if odds else ("total", "phase1", "phase2")
        records = [
            {"algorithm": d.algorithm}
            | {part: str(getattr(d, part)) for part in formulas}
            | {key: [*map(_step_record, getattr(d, key))] for key in view.HEADINGS[type(d)]}
            for d in derivations
        ]
        report.json(records)
    else:
        width = max(40, min(100, shutil.get_terminal_size().columns - 1))
        unicode = not report.ascii and (sys.stdout.encoding or "utf").lower().startswith("utf")
        report.say(*output.wrapped(view.setting(derivations[0])))
        for derivation in derivations:
            report.say("", "")
            for role, line in view.derivation_lines(derivation, width, unicode):
                rule = {"title": "═", "heading": "─"}.get(role)
                report.say(line, *([rule * len(line)] if rule else []))


def _step_record(step: Any) -> dict[str, Any]:
    record = {"text": step.text, "equation": str(step.equation)}
    return record | {"exact": step.is_exact, "ignores": step.ignores}
