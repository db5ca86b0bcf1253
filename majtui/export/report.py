"""Everything that `reproduce` writes."""

from base64 import b64encode
from collections import Counter
from dataclasses import asdict

from analysis.core.progress import Progress, shared
from analysis.paper import experiment
from analysis.paper.verdict import Claim
from majtui.export.figure_files import render
from majtui.export.formats import csv_records, json_text
from majtui.export.pages import page
from majtui.export.paper_figures import FIGURES

NAMES = [
    *(f"figure-{name}.{ending}" for name in FIGURES for ending in ("png", "svg", "csv")),
    *("experiment.csv", "exact.csv", "claims.json", "report.html"),
]


def report_files(
    data: experiment.Experiment, claims: list[Claim], progress: Progress
) -> dict[str, bytes | str]:
    """Draw the figures and write the tables. Returns the content of each file in `NAMES`."""
    content: dict[str, bytes | str] = {}
    figures = []
    for (name, draw), _ in shared(list(FIGURES.items()), progress):
        drawn, stem = draw(data), f"figure-{name}"
        png = content[f"{stem}.png"] = render(drawn.figure, ".png")
        drawn.figure.set_layout_engine(None)  # The layout is done, and is slow to do again.
        content[f"{stem}.svg"] = render(drawn.figure, ".svg")
        content[f"{stem}.csv"] = "".join(csv_records(drawn.data))
        figures.append({"file": stem, "caption": drawn.caption, "png": b64encode(png).decode()})
    tally = Counter(claim.verdict for claim in claims)
    return content | {
        "experiment.csv": "".join(csv_records([*map(asdict, data.cells)])),
        "exact.csv": "".join(csv_records([*map(asdict, data.exact)])),
        "claims.json": json_text([*map(asdict, claims)]),
        "report.html": page(
            "report.html",
            claims=claims,
            tally=tally,
            figures=figures,
            seed=data.seed,
            design=experiment,
        ),
    }
