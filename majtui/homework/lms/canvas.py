"""Read Canvas's files: the gradebook export, and submissions.zip."""

import re
from collections.abc import Iterator

from majtui.homework.lms.system import Importer, Item, System, outermost
from majtui.homework.roster import ClassList, find_column, is_from_canvas
from majtui.homework.students import Student
from majtui.homework.uploads import Upload, Uploader
from majtui.streams.cells import Row, cell_at

_UPLOAD = re.compile(
    r"(?P<name>[^_\s]*)_(LATE_)?(?:(?P<id>\d+)|(?<=anon_)(?P<code>[A-Za-z0-9]{5}))_(LATE_)?"
    r"(?:(?P<attachment>\d+)_|(?=text\.html|link\.html))(?P<file>.+)"
)
_ITEM = re.compile(r"(?P<name>.*) \(\d+\)")


def credit(uploads: list[Upload]) -> Iterator[Upload]:
    """The uploads, each with the uploader that Canvas put in its file name."""
    for found, upload in (outermost(_UPLOAD, each) for each in uploads):
        if found:
            name, number = found["name"], found["id"] or found["code"]
            person = Student("", name, ids=(("ID", number),))
            if name == "anon":
                person = Student("", "", ids=(("Code", f"anon {number}"),))
            # Canvas takes feedback only for a file that was really uploaded.
            feedback = (
                found["attachment"]
                and f"{found[0][: found.start('file')]}feedback{_ending(upload)}"
            )
            upload = upload._replace(by=Uploader(person, feedback))
        yield upload


def _ending(upload: Upload) -> str:
    """The ending of a feedback file. Canvas shows it as the student's file, so it is text."""
    return ".csv" if upload.suffix == ".csv" else ".txt"


def items(rows: list[Row], table: ClassList) -> list[Item] | None:
    """The assignments in a Canvas export, or `None` for any other file."""
    titles = [title.strip() for title in table.titles]
    if not is_from_canvas(titles):
        return None
    above = rows[table.start : min(table.students, default=len(rows))]
    possible = next((row for row in above if cell_at(row, min(table.names)).strip()), [])
    return [
        Item(found["name"], column, cell_at(possible, column))
        for column in table.rest
        if (found := _ITEM.fullmatch(titles[column])) and "(" not in cell_at(possible, column)
    ]


def importer(table: ClassList) -> Importer:
    """What Canvas needs in an upload: the columns up to `Section`, which name a student."""
    last = find_column(table.titles, "section", "sis login id") or 0
    return Importer([*range(last + 1)], "In Grades, choose Import.")


SYSTEM = System(
    "Canvas",
    items,
    importer,
    credit,
    "In the assignment, choose Re-Upload Submissions.",
    is_unmistakable=False,
)
