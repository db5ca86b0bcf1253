"""`majtui count -k`."""

import json
from typing import Any

from analysis.algorithms.catalogue import FAMILIES, find_family
from analysis.core.errors import InputError
from analysis.core.heavy import problem_for
from analysis.core.problem import Problem
from analysis.engines import counting, heavy
from analysis.engines.heavy import HeavyHitters
from majtui.cli import output
from majtui.cli.inputs import announced
from majtui.cli.report import Report
from majtui.render.columns import aligned
from majtui.streams.reader import Request
from majtui.streams.stream import COUNT_LIMIT, Stream
from majtui.text import plural, printable, with_options

LARGEST_K = 10_000
HEADER = ["Algorithm", "Candidates", "Phase 1", "Phase 2", "Total"]


def count_heavy(request: Request, names: list[str] | None, k: int, report: Report) -> None:
    if not 2 <= k <= LARGEST_K:
        raise InputError(
            f"-k must be from 2 to {LARGEST_K:,}, not {k:,}. It asks for the colours on more than "
            "1/K of the balls."
        )
    problem, families = problem_for(k), dict.fromkeys(map(find_family, names or FAMILIES))
    with output.working("Reading"):
        reading = request.read(COUNT_LIMIT, problem)
    stream = announced(reading, report).stream
    with output.working("Counting"):
        results = {each: heavy.count_heavy(each, stream.balls, stream.m, k) for each in families}
    winners = _ranked(next(iter(results.values())), stream)  # Phase 2 has counted them exactly.

    setting = {"n": stream.n, "m": stream.m, "k": k}
    records = [_record(result, stream) for result in results.values()]
    if report.format == "json":
        found = {"heavy": [{"colour": x, "balls": size} for x, size in winners], "results": records}
        report.json(setting | found | {"warnings": [*map(with_options, reading.warnings)]})
        return
    verdict = _verdict(problem, stream, winners)
    report.aside(*verdict, "", "Comparisons:")
    if report.format == "latex":
        report.notice("\n".join(verdict))
    rows = [
        [family.title, *(f"{x:,}" for x in (len(r.candidates), r.phase1, r.phase2, r.total))]
        for family, r in results.items()
    ]
    for record, result in zip(records, results.values(), strict=True):
        lists = {x: record[x] for x in ("heavy", "candidates")} | {"counts": result.counts}
        record |= {name: json.dumps(cell, ensure_ascii=False) for name, cell in lists.items()}
    report.table([setting | record for record in records], HEADER, rows)


def _ranked(result: HeavyHitters, stream: Stream) -> list[tuple[str, int]]:
    """Tied colours go in the stream's order, so that every algorithm gives the same list."""
    ranked = sorted((-size, x) for x, size in zip(result.heavy, result.counts, strict=True))
    return [(stream.colours[colour], -size) for size, colour in ranked]


def _record(result: HeavyHitters, stream: Stream) -> dict[str, Any]:
    return {
        "algorithm": result.algorithm,
        "heavy": [colour for colour, _ in _ranked(result, stream)],
        "candidates": [
            x._asdict() | {"colour": stream.colours[x.colour]} for x in result.candidates
        ],
        "phase1": result.phase1,
        "phase2": result.phase2,
        "total": result.total,
    }


def _verdict(problem: Problem, stream: Stream, winners: list[tuple[str, int]]) -> list[str]:
    needed, balls = f"it takes {problem.needed(stream.n):,} to be heavy", plural(stream.n, "ball")
    if not winners:
        colour, size = counting.commonest(stream.balls, stream.m)
        best = f"{printable(stream.colours[colour])}, with {size:,} of {balls}"
        return [f"No heavy colour: {needed}, and none has more than {best}"]
    rows = [[printable(colour), f"{size:,}"] for colour, size in winners]
    heading = f"{plural(len(winners), 'heavy colour')}, on more than {problem.share} of {balls}"
    return [f"{heading} ({needed}):", *aligned(["Colour", "Balls"], rows)]
