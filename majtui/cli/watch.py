"""`majtui watch`."""

import sys
from typing import Any

from analysis.algorithms.catalogue import PAPER, LineUp
from analysis.core.rules import Rules
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.inputs import announced, seeded, takes_input
from majtui.cli.report import Report, reports
from majtui.streams.examples import read_example
from majtui.streams.ranges import LARGEST_DRAWN_K, check_k
from majtui.streams.reader import Request
from majtui.streams.source import ChoiceNeeded, Reading
from majtui.streams.stream import TRACE_LIMIT
from majtui.streams.typed import spelt
from majtui.text import printable


@takes_input
@reports("ascii", "light")
def watch(
    request: Request,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    k: options.DrawnK = None,
    *,
    report: Report,
) -> None:
    """Open the app on a stream of up to 100,000 balls. With -k or several -a, open the race."""
    check_k(k, LARGEST_DRAWN_K)
    request, line_up = seeded(request, read_line_up(algorithm, k=k), report)
    reading, unsettled = None, None
    try:
        if request != Request():
            reading = announced(request.read(TRACE_LIMIT, line_up[0].problem), report)
            for each in line_up:
                each.check_colours(reading.stream.m)
    except ChoiceNeeded as question:
        if not sys.stdout.isatty():
            raise
        unsettled = request, question
    screen = "race" if (algorithm or k) and len(line_up) > 1 else "1"
    open_app(report, reading, rules, line_up, screen=screen, unsettled=unsettled)


def open_app(
    report: Report,
    reading: Reading | None = None,
    rules: Rules = "paper",
    line_up: LineUp = PAPER,
    **opening: Any,
) -> None:
    """Run the app until the user quits. Without a stream, it opens an example."""
    from majtui.app.launch import claim_terminal

    claim_terminal()
    from majtui.app.app import MajtuiApp
    from majtui.app.session import Session

    if reading is None:
        takes_three = all(each.takes(3) for each in line_up)
        reading = read_example(line_up[0].problem.example if takes_three else "two-colours")
    with output.working("Tracing") as progress:
        session = Session(reading, rules, line_up, progress)
    app = MajtuiApp(session, ascii=report.ascii, light=report.light, **opening)
    app.run()
    for stream in app.state.session.edited_streams():
        report.notice(f"The edited stream was: {printable(spelt(stream))}")
    sys.exit(app.return_code)
