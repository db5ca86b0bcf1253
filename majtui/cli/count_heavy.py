"""`majtui count -k`."""

import json
from typing import Any

from analysis.algorithms.catalogue import LineUp
from analysis.core.problem import Problem
from analysis.engines import counting, heavy
from majtui.cli import output
from majtui.cli.inputs import announced
from majtui.cli.report import Report
from majtui.export.results import heavy_summary
from majtui.render.columns import aligned
from majtui.streams.reader import Request
from majtui.streams.stream import COUNT_LIMIT, Stream
from majtui.text import plural, printable, some, with_options
from majtui.views.numbers import NONE, it_takes

HEADER = ["Algorithm", "Candidates", "Phase 1", "Phase 2", "Total"]


def count_heavy(request: Request, line_up: LineUp, report: Report) -> None:
    problem = line_up[0].problem
    with output.working("Reading"):
        reading = request.read(COUNT_LIMIT, problem)
    stream = announced(reading, report).stream
    with output.working("Counting"):
        results = {each: heavy.count_heavy(each, stream.balls, stream.m) for each in line_up}
    found = heavy_summary(stream, results)
    if report.format == "json":
        report.json(found | {"warnings": [*map(with_options, reading.warnings)]})
        return
    verdict = _verdict(problem, stream, found["heavy"])
    report.aside(*verdict, "", "Comparisons:")
    if report.format == "latex":
        report.notice("\n".join(verdict))
    records, rows, faults = [], [], list[str]()
    for record, (runner, result) in zip(found["results"], results.items(), strict=True):
        title, held = runner.title, NONE if runner.program else f"{len(result.candidates):,}"
        if not record.get("correct", True):
            named = some([*map(printable, record["heavy"])]) or "no colour"
            title, faults = f"{title} (wrong)", [*faults, f"{title} is WRONG: it names {named}."]
        rows.append([title, held, *(f"{record[x]:,}" for x in ("phase1", "phase2", "total"))])
        lists = {x: record[x] for x in ("heavy", "candidates")} | {"counts": result.counts}
        cells = {name: json.dumps(cell, ensure_ascii=False) for name, cell in lists.items()}
        records.append({x: found[x] for x in ("n", "m", "k")} | record | cells)
    report.table(records, HEADER, rows)
    for fault in faults:
        report.remark(fault)


def _verdict(problem: Problem, stream: Stream, winners: list[dict[str, Any]]) -> list[str]:
    needed, balls = it_takes(problem, stream.n), plural(stream.n, "ball")
    if winners:
        rows = [[printable(each["colour"]), f"{each['balls']:,}"] for each in winners]
        heading = f"{plural(len(winners), 'heavy colour')}, on more than {problem.share} of {balls}"
        return [f"{heading} ({needed}):", *aligned(["Colour", "Balls"], rows)]
    colour, size = counting.commonest(stream.balls, stream.m)
    best = f"{printable(stream.colours[colour])}, with {size:,} of {balls}"
    return [f"No heavy colour: {needed}, and none has more than {best}"]
