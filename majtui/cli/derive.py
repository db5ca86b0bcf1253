"""`majtui derive`."""

import shutil
import sys
from typing import Annotated

from typer import Option

from analysis.algorithms import ALGORITHMS
from analysis.algorithms.catalogue import select
from analysis.core.errors import InputError
from majtui.cli import options, output
from majtui.export.formats import json_text


def derive(
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    latex: Annotated[bool, Option("--latex", help="Print a whole LaTeX document.")] = False,
    json: options.Json = False,
    ascii: options.Ascii = False,
) -> None:
    """Derive the paper's heuristics with sympy, and show their limits and what they miss."""
    format, names = output.table_format(json=json, latex=latex), select(algorithm)
    output.use_ascii(ascii)
    from analysis.maths import evaluation
    from majtui.export.latex import document
    from majtui.views import derivations as view

    lacking = [name for name in names if evaluation.why_no_heuristic(name, 1, 3, rules)]
    gap = f"The paper has no formula for {' or '.join(ALGORITHMS[a].title for a in lacking)}"
    if lacking == names:
        raise InputError(f"{gap} under the shortcuts. Use --rules paper.")
    if lacking:
        output.notice(f"{gap} under the shortcuts.")
    derivations = [evaluation.derived(name) for name in names if name not in lacking]

    if format == "latex":
        output.say(*document(derivations))
    elif format == "json":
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
        output.emit([json_text(records)])
    else:
        width = max(40, min(100, shutil.get_terminal_size().columns - 1))
        unicode = not output.settings.ascii and (sys.stdout.encoding or "utf").lower().startswith(
            "utf"
        )
        output.say(*output.wrapped(view.SETTING))
        for derivation in derivations:
            output.say("", "")
            for role, line in view.derivation_lines(derivation, width, unicode):
                rule = {"title": "═", "heading": "─"}.get(role)
                output.say(line, *([rule * len(line)] if rule else []))
