"""The lecturer's own marks. A mistake in them stops the marking."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from analysis.core.errors import InputError
from majtui.homework.forms import read_rows, records
from majtui.homework.register import Register
from majtui.homework.scripts import TOTAL, Override, read_points
from majtui.streams.stream import folded
from majtui.text import printable_lines, quote, suggestion

COLUMNS = ("student", "question", "points", "comment")
LONGEST_CELL = 32_000
"""Excel's limit, less a little."""


class Ruling(NamedTuple):
    """`response` is the answer that was marked, if the file has it. A mark may still be blank."""

    student: str
    question: str
    mark: Override | None
    response: str

    def is_about(self, answer: str) -> bool:
        """A spreadsheet may have changed the spacing, or lost the letters that are not ASCII."""
        ours, theirs = (printable_lines(x)[:LONGEST_CELL] for x in (answer, self.response))
        is_mangled = any(sign in theirs and sign not in ours for sign in "?Ãâ\ufffd")
        noise = r"[^A-Za-z0-9]" if is_mangled else r"[\s']"
        return re.sub(noise, "", ours)[:20_000] == re.sub(noise, "", theirs)[:20_000]


def read_overrides(path: Path, register: Register, by_hand: Collection[str] = ()) -> list[Ruling]:
    rows, separator = read_rows(str(path))
    worth = next(iter(register.scripts.values())).points
    most = {TOTAL: sum(worth.values()), **worth}
    names = {folded(name): name for name in most}
    try:
        found = list(records(rows, separator, COLUMNS[:3], names))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    rulings = []
    for row, cells, _ in found:
        where, student, name = f"{path}, row {row}", cells["student"], cells["question"]
        if not (value := cells["spilt"].strip().rstrip(separator)) and not name:
            continue
        if not (owner := register.directory.find(student)):
            raise InputError(f"{where}: no one student is {quote(student)}. Use their id.")
        if not (question := names.get(folded(name))):
            raise InputError(
                f"{where}: there is no question {quote(name)}. {suggestion(name, most)}"
            )
        points, comment = read_points(value.removeprefix("'")), cells.get("comment", "")
        if (value or question not in by_hand) and (
            points is None or not 0 <= points <= most[question]
        ):
            raise InputError(f"{where}: the points must be from 0 to {most[question]}.")
        mark = None if points is None else Override(points, comment.removeprefix("'"))
        rulings.append(Ruling(owner, question, mark, cells.get("response", "")))
    return rulings


def apply_overrides(rulings: list[Ruling], register: Register, path: Path) -> Iterator[str]:
    """Points that were given to one answer never go to another. It yields what to check."""
    for ruling in rulings:
        script, name, mark = register.scripts[ruling.student], ruling.question, ruling.mark
        answer = script.for_the_lecturer.get(name, "")
        if mark and ruling.response and not script.attempts:
            raise InputError(
                f"{path} has points for an answer from {script.student}, whose form is not among "
                "these. Mark all of the submissions together, with the late ones in the same "
                "folder. If that file is from another week, leave it out, and give -o another name."
            )
        if mark and ruling.response and not ruling.is_about(answer):
            yield f"{script.student} has another answer to {name}, so its old mark is dropped."
        elif mark:
            if script.overrides.get(name, mark).points != mark.points:
                yield f"{path} has several marks for {name} of {script.student}. The last counts."
            script.overrides[name] = mark
