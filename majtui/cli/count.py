"""`majtui count`."""

from analysis.algorithms import ALGORITHMS
from analysis.algorithms.catalogue import select
from analysis.engines import counting
from majtui.cli import options, output
from majtui.cli.inputs import announced, takes_input
from majtui.export.formats import json_text
from majtui.export.results import summary
from majtui.streams.reader import Request
from majtui.streams.stream import COUNT_LIMIT, Stream
from majtui.text import plural, printable


@takes_input
def count(
    request: Request,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    ascii: options.Ascii = False,
) -> None:
    """Give the verdict, and each algorithm's comparisons, for up to 50 million balls."""
    format, names = output.table_format(json, csv, latex), select(algorithm)
    output.use_ascii(ascii)
    with output.working("Reading"):
        reading = request.read(COUNT_LIMIT)
    stream = announced(reading).stream
    with output.working("Counting"):
        results = [counting.count(name, stream.balls, rules) for name in names]

    report = summary(stream, rules, results)
    if format == "json":
        output.emit([json_text(report)])
        return
    if format == "text":
        output.say(_verdict(stream, report["majority"]), "", f"Comparisons, {rules} rules:")
    records = [{"n": stream.n, "m": stream.m, "rules": rules} | row for row in report["results"]]
    rows = []
    for result in results:
        runner = ALGORITHMS[result.algorithm]
        counts = (result.phase1, result.phase2, result.total, runner.worst_case(stream.n, rules))
        rows.append([runner.title, *(f"{each:,}" for each in counts)])
    header = ["Algorithm", "Phase 1", "Phase 2", "Total", "Worst case"]
    output.show_table(format, records, header, rows)


def _verdict(stream: Stream, majority: str | None) -> str:
    colour, size = counting.commonest(stream.balls, stream.m)
    share = f"{size:,} of {plural(stream.n, 'ball')}"
    if majority is not None:
        return f"Majority: {printable(majority)} ({share})"
    leader = printable(stream.colours[colour])
    return f"No majority: it takes {stream.n // 2 + 1:,}, and no colour beats {leader} ({share})"
