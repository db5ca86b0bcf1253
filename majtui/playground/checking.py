"""A student's function: `check`'s verdict, with the counterexample drawn; or its trace."""

from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout, suppress
from typing import Any

from analysis.algorithms.catalogue import usual_line_up
from analysis.core.chosen_problem import own_algorithm, problem_of
from analysis.core.colours import colour_name, spell
from analysis.core.odds import Odds
from analysis.core.problem import Problem
from analysis.core.program import Fault, Function, ProgramError
from analysis.core.progress import silent
from analysis.core.tracebacks import describe, line_of
from analysis.engines import checking
from analysis.engines.census import by_running
from analysis.engines.checking import Check
from majtui.checker import findings
from majtui.checker.loading import Printed, line_in, load
from majtui.export.replay import recording
from majtui.playground.tracing import checked_k, read
from majtui.streams.stream import Stream
from majtui.text import printable
from majtui.views.story import Story

NAME, LONGEST = "Your code", 8


class _Telling(Function):
    """A function that names each stream as it starts, so the page can say where it was stopped."""

    def __init__(
        self, source: str, problem: Problem, printed: Printed, tell: Callable[[str], object]
    ) -> None:
        super().__init__(_function_in(source, problem), NAME, NAME, problem)
        self._printed, self._tell = printed, tell

    def starting(self, balls: Sequence[Any]) -> None:
        self._printed.clear()
        is_short = len(balls) <= 20 and all(type(ball) is int for ball in balls)
        self._tell(f"a stream like {spell(balls)}" if is_short else f"{len(balls)} balls")

    def printed(self) -> str:
        return self._printed.getvalue()


def _function_in(source: str, problem: Problem) -> Callable[..., Any]:
    try:
        function = load(source, NAME, problem.function)
    except BaseException as error:
        raise ProgramError(NAME, Fault((describe(error),), line=line_of(error, NAME))) from None
    if function is None:
        raise ProgramError(NAME, Fault((f"It has no function {problem.signature}.",)))
    return function


def answer(
    code: str, k: object, stream: str | None, tell: Callable[[str], object]
) -> dict[str, Any]:
    """The page's reply for this code: its verdict; or, given a stream, its trace on that."""
    problem, printed = problem_of(checked_k(k)), Printed()
    with redirect_stdout(printed), redirect_stderr(printed):
        try:
            tell("loading your code")
            function = _Telling(code, problem, printed, tell)
            if stream is None:
                return _verdict(
                    function, code, checking.check(function, LONGEST, None, silent, problem), tell
                )
            story = _story(function, read(stream).stream)
        except ProgramError as error:
            quoted = line_in(code, error.fault.line)
            lines = [str(error), *([f"    {quoted}"] if quoted else [])]
            return {"mood": "warn", "lines": lines}
    tell("")
    said = [f"It printed: {printed.getvalue()}"] if printed.getvalue() else []
    lines = [story.text(story.last), *said]
    mood = "good" if story.trace.result.correct else "warn"
    return {"mood": mood, "lines": lines, "recording": recording([story])}


def _story(function: Function, stream: Stream) -> Story:
    return Story(own_algorithm(NAME, function, function.problem), stream, "paper")


def _verdict(
    function: Function, code: str, found: Check, tell: Callable[[str], object]
) -> dict[str, Any]:
    if (fault := found.fault) is None:
        tell("")
        lines = [findings.passed(found, None), *findings.remarks(found)]
        return {"mood": "good", "lines": lines, "costs": _costs(found, function.problem)}
    lines = [*map(printable, findings.fault_lines(found, NAME, code))]
    balls = [[colour, colour_name(colour)] for colour in fault.stream]
    reply = {"mood": "warn", "lines": lines, "balls": balls}
    with suppress(ProgramError):  # A run that ends in an error has no trace.
        if balls and not fault.ran_out:
            story = _story(function, Stream.of(name for _, name in balls))
            tell("")
            if not story.trace.result.correct:
                reply["recording"] = recording([story], story.last)
    return reply


def _costs(found: Check, problem: Problem) -> list[list[object]]:
    """On the longest streams. The steps are run, since a browser has no compiler."""
    n, m, worst, mean, _ = found.rows[-1]
    rows: list[list[object]] = [[f"{n} balls, {m} colours", "Worst", "Mean"]]
    rows.append(["Yours", worst, f"{float(mean):.3f}"])
    for each in usual_line_up(problem.given_k):
        runs = by_running(each, n, m, "paper", "patterns", silent).runs
        total = sum(
            Odds(m).chance(shape) * count * (a + b) for (shape, a, b), count in runs.items()
        )
        rows.append([each.title, max(a + b for _, a, b in runs), f"{float(total):.3f}"])
    return rows
