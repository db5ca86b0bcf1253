"""The lecturer's own marks. A mistake in them stops the marking."""

from collections.abc import Collection, Iterator
from pathlib import Path

from analysis.core.errors import InputError
from majtui.homework.forms import read_entries
from majtui.homework.register import Register
from majtui.homework.scripts import TOTAL, Override, read_points
from majtui.streams.stream import folded
from majtui.text import quote, suggestion

COLUMNS = ("student", "question", "points", "comment")


def read_overrides(
    path: Path, register: Register, by_hand: Collection[str] = ()
) -> Iterator[tuple[str, str, Override | None]]:
    """The student, the question and the mark. One of `by_hand` may still be blank."""
    worth = next(iter(register.scripts.values())).points
    most = {TOTAL: sum(worth.values()), **worth}
    names = {folded(name): name for name in most}
    for row, student, name, value, comment in read_entries(str(path), None, COLUMNS, names):
        where = f"{path}, row {row}"
        if not (owner := register.directory.find(student)):
            raise InputError(f"{where}: no one student is {quote(student)}. Use their id.")
        if not (question := names.get(folded(name))):
            raise InputError(
                f"{where}: there is no question {quote(name)}. {suggestion(name, most)}"
            )
        if not value and question in by_hand:
            yield owner, question, None
            continue
        points = read_points(value)
        if points is None or not 0 <= points <= most[question]:
            raise InputError(f"{where}: the points must be from 0 to {most[question]}.")
        yield owner, question, Override(points, comment.removeprefix("'"))
