"""Read Moodle's files: the offline grading worksheet, the grade export, and the submissions zip."""

import re
from collections.abc import Iterator

from analysis.core.errors import InputError
from majtui.homework.lms.system import Importer, Item, System, outermost
from majtui.homework.roster import IDENTIFIER, ClassList, find_column
from majtui.homework.students import Student
from majtui.homework.uploads import Upload, Uploader
from majtui.streams.cells import Row, cell_at, is_number
from majtui.streams.stream import folded
from majtui.text import quote

_UPLOAD = re.compile(r"(?P<name>[^_]*)_(?P<number>\d+)_assignsubmission_[a-z]+(_(?P<file>.*))?")
_EXPORTED = re.compile(r"(?P<name>.*) \((real|punkte|brut)\)", re.IGNORECASE)
_TOTAL = re.compile(r"[^:]*\b(total|gesamt|summe)\b[^:]*", re.IGNORECASE)
GRADE = "grade|bewertung|calificación|note"
MOST = "maximum grade|bestwertung|calificación máxima|note maximale"
CHANGEABLE = "grade can be changed|bewertung kann .*|la calificación puede .*|la note peut .*"
COMMENTS = "feedback comments|feedback als kommentar|comentarios de .*|feedback par commentaires"
EXPORTED_AT = "last downloaded from this course|zuletzt aus diesem kurs .*|última descarga .*"
MODIFIED_AT = rf"(last modified|zuletzt geändert|última modificación|dernière \w+) \(({GRADE})\)"


def credit(uploads: list[Upload]) -> Iterator[Upload]:
    """The uploads, each with the uploader that Moodle put in its path."""
    for found, upload in (outermost(_UPLOAD, each) for each in uploads):
        if found:
            name, number = found["name"], found["number"]
            is_hidden = re.fullmatch(r"(participant\w*|teilnehmer\S*)? ?\d*", name.lower())
            ids = (("Identifier", f"Participant {number}"),)
            feedback = f"{name}_{number}_assignsubmission_file_/feedback.html"
            by = Uploader(Student("", "" if is_hidden else name, ids=ids), feedback)
            upload = upload._replace(by=by)
        yield upload


def items(rows: list[Row], table: ClassList) -> list[Item] | None:
    """The assignments in a Moodle worksheet or export, or `None` for any other file."""
    titles = table.titles
    if _is_worksheet(table):
        most, changeable = find_column(titles, MOST), find_column(titles, CHANGEABLE)
        locked = frozenset(
            k
            for k in table.students
            if changeable is not None
            and folded(cell_at(rows[k], changeable)) in ("no", "nein", "non")
        )
        maxima = [] if most is None else [cell_at(rows[k], most) for k in table.students]
        grade, comments = find_column(titles, GRADE) or 0, find_column(titles, COMMENTS)
        trouble = "" if maxima else "it is graded on a scale, or not at all"
        maximum = next(filter(is_number, maxima), "")
        return [Item(titles[grade], grade, maximum, comments, locked, trouble, is_nameless=True)]
    exported = {c: found["name"] for c in table.rest if (found := _EXPORTED.fullmatch(titles[c]))}
    if not exported and find_column(titles, EXPORTED_AT) is None:
        return None
    return [
        Item(name.partition(": ")[2] or name, column, comment=_feedback_column(titles, name))
        for column, name in exported.items()
        if not _TOTAL.fullmatch(name)
    ]


def _is_worksheet(table: ClassList) -> bool:
    return all(
        find_column(table.titles, each) is not None for each in (GRADE, f"{MOST}|{CHANGEABLE}")
    )


def _feedback_column(titles: Row, name: str) -> int | None:
    wanted = [f"{name} ({word})" for word in ("Feedback", "Retroalimentación")]
    return next((column for column, title in enumerate(titles) if title in wanted), None)


def importer(table: ClassList) -> Importer:
    """What Moodle needs in an upload: a column that identifies students, and the dates.

    Moodle skips a grade of 0 unless it has decimals, and a row that changed after the download.
    """
    dates = [*filter(None, [find_column(table.titles, MODIFIED_AT, EXPORTED_AT)])]
    if _is_worksheet(table):
        advice = (
            "In the assignment, choose Upload grading worksheet. Do that before you upload any "
            "feedback, or Moodle will skip every grade. For a second upload, download the "
            "worksheet again, and give that as --gradebook."
        )
        return Importer([find_column(table.titles, IDENTIFIER) or 0, *dates], advice, "0.00")
    # On import, a row with a blank key gives its grade to the student above.
    for column in table.ids:
        heading = table.titles[column].strip()
        if all(heading in dict(each.ids) for each in table.students.values()):
            advice = (
                f"In Grades, choose Import, and identify users by {quote(heading)}. Do that before "
                "you upload any feedback. For a second upload, export the grades again, and give "
                "that as --gradebook."
            )
            return Importer([column, *dates], advice, "0.00")
    raise InputError(
        "In this export, no id or email is filled in for everyone, so Moodle would give some "
        "marks to the wrong student. Use the assignment's grading worksheet instead."
    )


SYSTEM = System(
    "Moodle",
    items,
    importer,
    credit,
    "In the assignment, choose Upload multiple feedback files in a zip.",
)
