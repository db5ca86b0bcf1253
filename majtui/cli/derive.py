"""`majtui derive`."""

import shutil
import sys

from analysis.core.errors import InputError
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.report import Report, reports


@reports("latex", "json", "ascii")
def derive(
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    *,
    report: Report,
) -> None:
    """Derive the paper's heuristics with sympy, and show their limits and what they miss."""
    line_up = read_line_up(algorithm)
    from analysis.engines import heuristics
    from majtui.export.latex import document
    from majtui.views import derivations as view

    gaps = {}
    for each in line_up:
        if each.heuristic is None:
            gaps[each] = f"The paper has no formula for {each.title}."
        elif heuristics.why_none(each, 1, 3, rules):
            lack = f"The paper has no formula for {each.title} under the {rules}."
            gaps[each] = f"{lack} Use --rules paper."
    if len(gaps) == len(line_up):
        raise InputError(" ".join(gaps.values()))
    for gap in gaps.values():
        report.notice(gap)
    derivations = [heuristics.derived(each) for each in line_up if each not in gaps]

    if report.format == "latex":
        report.say(*document(derivations))
    elif report.format == "json":
        records = [
            {"algorithm": d.algorithm}
            | {part: str(getattr(d, part)) for part in ("total", "phase1", "phase2")}
            | {
                section: [
                    {
                        "text": s.text,
                        "equation": str(s.equation),
                        "exact": s.is_exact,
                        "ignores": s.ignores,
                    }
                    for s in getattr(d, section)
                ]
                for section in ("steps", "limits", "misses")
            }
            for d in derivations
        ]
        report.json(records)
    else:
        width = max(40, min(100, shutil.get_terminal_size().columns - 1))
        unicode = not report.ascii and (sys.stdout.encoding or "utf").lower().startswith("utf")
        report.say(*output.wrapped(view.SETTING))
        for derivation in derivations:
            report.say("", "")
            for role, line in view.derivation_lines(derivation, width, unicode):
                rule = {"title": "═", "heading": "─"}.get(role)
                report.say(line, *([rule * len(line)] if rule else []))
