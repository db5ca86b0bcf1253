"""A student's function: `check`'s verdict, with the counterexample drawn; or its trace."""

import ast
import builtins
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout, suppress
from time import monotonic
from typing import Any, NoReturn

from analysis.algorithms.catalogue import usual_line_up
from analysis.core.chosen_problem import own_algorithm, problem_of
from analysis.core.colours import colour_name, spell
from analysis.core.list_form import BrokenRule
from analysis.core.odds import Odds
from analysis.core.problem import Problem
from analysis.core.program import Fault, Function, ProgramError, RanOut
from analysis.core.progress import silent
from analysis.core.tracebacks import describe, line_in, line_of
from analysis.engines import checking
from analysis.engines.census import by_running
from analysis.engines.checking import Check
from majtui.checker import findings
from majtui.checker.loading import NoFunction, Printed, load, several
from majtui.export.replay import recording
from majtui.playground.tracing import checked_k, read
from majtui.streams.stream import Stream
from majtui.text import printable, printable_lines
from majtui.views.story import Story

NAME, EXAMPLE = "Your code", "ABACA"
LONGEST: int | None = None  # As far as `check` goes by default.
SECONDS, TICK = 3, "__tick__"


class _InBrowser(Function):
    """A student's function. A browser has no alarm, so each of its loops looks at the clock."""

    def __init__(
        self, source: str, problem: Problem, printed: Printed, tell: Callable[[str], object]
    ) -> None:
        self._source, self._printed, self._tell = source, printed, tell
        self._turns, self._deadline = 0, monotonic() + SECONDS
        vars(builtins).update({TICK: self._tick})
        try:
            function = load(source, NAME, problem.function, prepare=_with_ticks)
        except NoFunction as error:
            lack = f"It has no function {problem.signature}."
            choose = f"{several(error.args)} Call that one {problem.function}."
            raise ProgramError(NAME, Fault((choose if error.args else lack,))) from None
        except BaseException as error:
            said = str(error) if isinstance(error, BrokenRule) else describe(error)
            raise ProgramError(NAME, Fault((said,), line=line_of(error, NAME))) from None
        super().__init__(function, NAME, NAME, problem)

    def _tick(self) -> None:
        self._turns += 1
        if self._turns % 1024 == 0 and monotonic() > self._deadline:
            self._turns -= 1  # So that every later turn is stopped too.
            raise RanOut(f"It was still running after {SECONDS} s: is this loop endless?")

    def source(self) -> str:
        return self._source

    def starting(self, balls: Sequence[Any]) -> None:
        """The page is told each stream, so that it can say where it had to end the worker."""
        self._printed.clear()
        self._deadline = monotonic() + SECONDS
        is_short = len(balls) <= 20 and all(type(ball) is int for ball in balls)
        self._tell(f"a stream like {spell(balls)}" if is_short else f"{len(balls)} balls")

    def printed(self) -> str:
        return self._printed.getvalue()


def _with_ticks(source: str) -> ast.Module:
    """The code, with a look at the clock at the start of each turn of each loop."""
    module = ast.parse(source, NAME)
    for loop in [node for node in ast.walk(module) if isinstance(node, ast.While | ast.For)]:
        tick = ast.parse(f"{TICK}()").body[0]
        for node in ast.walk(tick):
            ast.copy_location(node, loop)
        loop.body.insert(0, tick)
    return module


def _no_input(*_: object) -> NoReturn:
    raise BrokenRule(
        "It calls input(), but nothing can be typed here. Your function is given its balls. "
        'Put other code under if __name__ == "__main__":, and it will not be run.'
    )


def answer(
    code: str, k: object, stream: str | None, tell: Callable[[str], object]
) -> dict[str, Any]:
    """The page's reply for this code: its verdict; or, given a stream, its trace on that."""
    problem, printed, usual_input = problem_of(checked_k(k)), Printed(), builtins.input
    with redirect_stdout(printed), redirect_stderr(printed):
        try:
            vars(builtins).update(input=_no_input)
            tell("loading your code")
            function = _InBrowser(code, problem, printed, tell)
            if stream is None:
                on_loading = _printing("As your code was loaded", printed.getvalue())
                reply = _verdict(
                    function, checking.check(function, LONGEST, None, silent, problem), tell
                )
                return reply | {"printed": on_loading + reply.get("printed", "")}
            story = _story(function, read(stream).stream)
        except ProgramError as error:
            quoted = line_in(code, error.fault.line)
            lines = [str(error), *([f"    {quoted}"] if quoted else [])]
            shown = _printing("Before that", error.fault.printed or printed.getvalue())
            return {"mood": "warn", "lines": lines, "printed": shown}
        finally:
            vars(builtins).update(input=usual_input)
    return {
        "mood": "good" if story.trace.result.correct else "warn",
        "lines": [story.text(story.last)],
        "printed": _printing("On this stream", printed.getvalue()),
        "recording": _recorded(story, 0, tell),
    }


def _printing(when: str, text: str) -> str:
    return printable_lines(f"{when}, it printed:\n{text.rstrip()}\n") if text else ""


def _recorded(story: Story, start: int, tell: Callable[[str], object]) -> str:
    def progress(done: float) -> None:
        tell(f"Drawing {story.last:,} steps… {done:.0%}")

    return recording([story], start, progress)


def _story(function: Function, stream: Stream) -> Story:
    return Story(own_algorithm(NAME, function, function.problem), stream, "paper")


def _verdict(function: Function, found: Check, tell: Callable[[str], object]) -> dict[str, Any]:
    if (fault := found.fault) is None:
        with suppress(ProgramError):
            _story(function, Stream.of(EXAMPLE))
        printed = _printing(f"On the stream {EXAMPLE}", function.printed())
        tell("")
        lines = [findings.passed(found, None), *findings.remarks(found)]
        return {
            "mood": "good",
            "lines": lines,
            "costs": _costs(found, function.problem),
            "printed": printed,
        }
    lines = [*map(printable, findings.fault_lines(found, NAME, function.source()))]
    balls = [[colour, colour_name(colour)] for colour in fault.stream]
    reply: dict[str, Any] = {"mood": "warn", "lines": lines, "balls": balls}
    with suppress(ProgramError):
        if balls and not fault.ran_out:
            story = _story(function, Stream.of(name for _, name in balls))
            if not story.trace.result.correct:
                reply["recording"] = _recorded(story, story.last, tell)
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
