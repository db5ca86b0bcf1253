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
    algorithm: Annotated[
        list[str] | None,
        Option("-a", "--algorithm", metavar="NAME", help="One of the paper's three algorithms."),
    ] = None,
    rules: options.RuleSet = "paper",
    odds: Annotated[
        bool, Option("--odds", help="Derive the cost per ball when the colours have unequal odds.")
    ] = False,
    *,
    report: Report,
) -> None:
    """Derive the paper's heuristics with sympy, show what they miss, and refine them."""
    line_up = read_line_up(algorithm)
    from analysis.engines import heuristics
    from majtui.export.latex import document
    from majtui.views import derivations as view

    find = heuristics.ball_cost if odds else heuristics.derive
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
        report.json([*map(_record, derivations)])
    else:
        width = max(40, min(100, shutil.get_terminal_size().columns - 1))
        unicode = not report.ascii and (sys.stdout.encoding or "utf").lower().startswith("utf")
        report.say(*output.wrapped(view.setting(derivations[0])))
        for derivation in derivations:
            report.say("", "")
            for role, line in view.derivation_lines(derivation, width, unicode):
                rule = {"title": "═", "heading": "─"}.get(role)
                report.say(line, *([rule * len(line)] if rule else []))


def _record(derivation: Any) -> dict[str, Any]:
    """Each field of a derivation: a formula as text, and steps as a list of records."""

    def plain(value: Any) -> Any:
        if isinstance(value, dict):
            return {case: _record(each) for case, each in value.items()}
        if isinstance(value, list):
            return [*map(_step_record, value)]
        return None if value is None else str(value)

    fields = vars(derivation) | (
        {"total": derivation.total} if getattr(derivation, "phase1", None) else {}
    )
    return {key: plain(value) for key, value in fields.items() if key != "fewest_colours"}


def _step_record(step: Any) -> dict[str, Any]:
    record = {"text": step.text, "equation": str(step.equation)}
    return record | {"exact": step.is_exact, "ignores": step.ignores}
