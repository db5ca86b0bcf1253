"""What each learning management system (LMS) must describe, and helpers that they share."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from majtui.homework.roster import ClassList
from majtui.homework.uploads import Upload
from majtui.streams.cells import Row


class Item(NamedTuple):
    """A gradebook's column for one assignment, and the columns that go with it."""

    name: str
    column: int
    most: str = ""  # Its maximum, as the gradebook writes it, if it does.
    comment: int | None = None
    locked: frozenset[int] = frozenset()  # The rows whose grade cannot be changed.
    trouble: str = ""  # Why it cannot take points.
    is_nameless: bool = False  # The file is for one assignment, and does not say which.


class Importer(NamedTuple):
    """What a system needs in an upload, besides the item's own columns."""

    columns: list[int]
    advice: str  # What to do with the upload.
    zero: str = "0"


class System(NamedTuple):
    """How to read one LMS's gradebook and submissions, and how to give grades back to it.

    `items` lists a gradebook's assignments, or returns `None` for another system's gradebook.
    `credit` says who uploaded each file.
    """

    name: str
    items: Callable[[list[Row], ClassList], list[Item] | None]
    importer: Callable[[ClassList], Importer]
    credit: Callable[[list[Upload]], Iterator[Upload]] = iter
    feedback_advice: str = ""
    is_unmistakable: bool = True  # No file would have such a name by chance.


def no_importer(table: ClassList) -> Importer:
    """The `Importer` of a system with no known import, whose grades are typed in by hand."""
    return Importer(table.names + table.ids, "No import is known here, so copy from the file.")


def outermost(pattern: re.Pattern[str], upload: Upload) -> tuple[re.Match[str] | None, Upload]:
    """Match the pattern to the outermost part of the upload's path that fits.

    A student chooses the inner parts, so they are trusted less. The upload comes back under its own
    name: the group `file`, if that part is its last.
    """
    *folders, last = upload.path.split("/")
    for part in folders:
        if found := pattern.fullmatch(part):
            return found, upload
    found = pattern.fullmatch(last)
    return found, upload._replace(name=found["file"] or last) if found and upload.name else upload
