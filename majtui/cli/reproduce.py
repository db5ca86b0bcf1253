"""`majtui reproduce`: repeat the experiments of the paper, and write a report on its claims."""

import shutil
import textwrap
from dataclasses import asdict
from itertools import zip_longest
from typing import TYPE_CHECKING

from analysis.core.odds import seed_or_drawn
from analysis.core.progress import part
from majtui import folders
from majtui.cli import options, output
from majtui.cli.report import TABLE, Report, reports
from majtui.render.columns import aligned

if TYPE_CHECKING:
    from analysis.paper.verdict import Claim

HEADER = ("Claim", "Paper", "Found", "Verdict")


@reports(*TABLE)
def reproduce(
    out: options.OutFolder,
    seed: options.Seed = None,
    *,
    report: Report,
) -> None:
    """Repeat the paper's experiments, draw its figures, and judge each of its claims."""
    seed = seed_or_drawn(seed)
    with folders.opened(out, "reproduce") as folder:
        from analysis.paper.claims import judge
        from analysis.paper.experiment import run_experiment
        from majtui.export import report as written

        folder.check_free(written.NAMES)
        with output.working("Reproducing") as progress:
            data = run_experiment(seed, part(progress, 0, 0.5))
            claims = judge(data)
            content = written.report_files(data, claims, part(progress, 0.5, 1))
        folder.write(content.items())

    if report.format == "text":
        report.say(*aligned(HEADER, _wrapped_rows(claims)))
    else:
        rows = [(c.claim, c.paper, c.found, c.verdict) for c in claims]
        report.table([*map(asdict, claims)], HEADER, rows)
    for note in folder.notes():
        report.notice(note)
    report.notice(f"Wrote {out / 'report.html'}, with each verdict's rule, from seed {seed}.")


def _wrapped_rows(claims: list["Claim"]) -> list[tuple[str, ...]]:
    room = max(60, min(160, shutil.get_terminal_size().columns)) - len("Verdict") - 7
    widths = (room * 38 // 100, room * 20 // 100, room * 42 // 100, len("Verdict"))
    rows: list[tuple[str, ...]] = []
    for claim in claims:
        cells = map(textwrap.wrap, (claim.claim, claim.paper, claim.found, claim.verdict), widths)
        rows += [*zip_longest(*cells, fillvalue=""), ("",) * len(HEADER)]
    return rows[:-1]
