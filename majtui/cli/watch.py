"""`majtui watch`."""

import sys
from typing import TYPE_CHECKING

from analysis.algorithms import Rules
from analysis.algorithms.catalogue import select
from majtui.cli import options, output
from majtui.cli.inputs import announced, takes_input
from majtui.streams.examples import read_example
from majtui.streams.reader import Request
from majtui.streams.source import ChoiceNeeded, Reading
from majtui.streams.stream import TRACE_LIMIT

if TYPE_CHECKING:
    from majtui.course.lesson import Lesson
    from majtui.course.library import Course


@takes_input
def watch(
    request: Request,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    ascii: options.Ascii = False,
    light: options.Light = False,
) -> None:
    """Open the app on a stream of up to 100,000 balls. Several -a open the race."""
    names = select(algorithm)
    screen = "race" if algorithm and len(names) > 1 else names[0]
    reading, unsettled = None, None
    try:
        if request != Request():
            reading = announced(request.read(TRACE_LIMIT))
    except ChoiceNeeded as question:
        if not sys.stdout.isatty():
            raise
        unsettled = request, question
    open_app(reading, rules, screen, ascii, light, unsettled)


def open_app(
    reading: Reading | None = None,
    rules: Rules = "paper",
    screen: str = "mjrty",
    ascii: bool = False,
    light: bool = False,
    unsettled: tuple[Request, ChoiceNeeded] | None = None,
    course: "Course | None" = None,
    lesson: "Lesson | None" = None,
) -> None:
    from majtui.app.launch import claim_terminal

    claim_terminal()
    from majtui.app.app import MajtuiApp
    from majtui.app.session import Session

    with output.working("Tracing") as progress:
        session = Session(reading or read_example("moore"), rules, progress)
    ascii, light = ascii or output.settings.ascii, light or output.settings.light
    app = MajtuiApp(
        session, screen, ascii=ascii, light=light, unsettled=unsettled, course=course, lesson=lesson
    )
    app.run()
    sys.exit(app.return_code)
