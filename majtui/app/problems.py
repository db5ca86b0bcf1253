"""Change between the majority and heavy hitters, or from one k to another."""

from collections.abc import Callable, Mapping

from analysis.core.progress import Progress
from majtui.app.dialogs import Ask, whole
from majtui.app.session import Session
from majtui.checker.choices import read_line_up
from majtui.streams.ranges import LARGEST_DRAWN_K, check_k
from majtui.streams.stream import TRACE_LIMIT

Work = Callable[[Progress], Session]


def ask_k(session: Session, choices: Mapping[bool, list[str]]) -> Ask[Work]:
    """A dialog that asks for k. `choices` has the last line-up with k, and without."""

    def read(text: str) -> Work:
        k = whole(text, "k") if text.strip() else None
        check_k(k, LARGEST_DRAWN_K)
        return lambda progress: _with_k(session, k, choices.get(k is not None), progress)

    prompt = (
        f"Find every colour on more than 1/k of the balls, for k from 2 to {LARGEST_DRAWN_K}. "
        "Leave the box empty to go back to the algorithms that take no k."
    )
    return Ask("Heavy hitters", prompt, read, str(session.problem.given_k or ""))


def _with_k(
    session: Session, k: int | None, choices: list[str] | None, progress: Progress
) -> Session:
    """A file is read again, since which of its rows are in doubt depends on k."""
    line_up, reading = read_line_up(choices, progress, k), session.reading
    if reading.request and reading.request.path:
        reading = reading.request.read(TRACE_LIMIT, line_up[0].problem)
    return Session(reading, session.rules, line_up, progress)
