"""Fill in the new grades in a copy of an LMS's export, or of a lecturer's own spreadsheet."""

import re
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from itertools import chain
from pathlib import Path

from analysis.core.errors import InputError, Remedy
from majtui.homework.cells import Changes, GradebookFile
from majtui.homework.lms import SYSTEMS
from majtui.homework.lms.system import Item, System
from majtui.homework.roster import ClassList, class_list
from majtui.homework.students import Student, StudentIndex
from majtui.homework.submissions import Submission
from majtui.streams.cells import Row, cell_at, filled, heading_key
from majtui.text import listed, plural, quote, some

_OUR_COMMENT = re.compile(r"\s*Marked: [\d.]+ of \d+\.( Points were lost on .*?\.(?!\w))?")
LOCKED, NO_GRADE = ("ex", "excused", "exempt", "n/a"), ("", "-", "needs grading", "in progress")


def read_points(text: str) -> float | None:
    """Parse a number from a gradebook. 1,000 may be a thousand or 1, so it gives `None`.

    >>> [read_points(text) for text in ("2,5", "1,000.00", "1.000,00", "1 000", "1,000", "-")]
    [2.5, 1000.0, 1000.0, 1000.0, None, None]
    """
    found = re.fullmatch(r"(\d*|\d{1,3}(?:[.,'\s]\d{3})+)(?:[.,](\d+))?", text.strip())
    if not found or not found[0] or re.fullmatch(r"[1-9]\d{0,2}[.,]\d00", found[0]):
        return None
    return float(re.sub(r"\D", "", found[1]) + f".{found[2] or 0}")


class Gradebook:
    """A gradebook's file, and the one item (assignment) in it that takes the new grades.

    An export from an LMS is refused at once if the item's maximum is not known.
    """

    def __init__(self, path: Path, wanted: str | None, out_of: float | None) -> None:
        self.path, self._cells = path, GradebookFile(path)
        self._table = table = _students_in(self._cells.rows, path)
        system, items = _layout(self._cells.rows, table)
        self._item = item = self._choose(items, wanted)
        self._importer = system and system.importer(table)
        stated, name = read_points(item.most), quote(item.name)
        self._most = stated or out_of
        if item.trouble:
            raise InputError(f"{name} cannot take points: {item.trouble}.")
        if system and not self._most:
            lack = f"gives {quote(item.most)} as" if item.most else "does not give"
            raise InputError(f"{path} {lack} the maximum of {name}. Give it with --out-of.")
        if out_of and out_of != self._most:
            raise InputError(f"{path} says that {name} is out of {stated:g}. Leave out --out-of.")

    def _choose(self, items: list[Item], wanted: str | None) -> Item:
        titles = self._table.titles
        if wanted is None or any(item.is_nameless for item in items):
            found = items
        else:
            columns = [Item(titles[column], column) for column in self._table.rest]
            named = [
                x
                for x in items
                if heading_key(wanted) in map(heading_key, (x.name, titles[x.column]))
            ]
            found = named or [x for x in columns if heading_key(wanted) == heading_key(x.name)]
        if len(found) == 1:
            return found[0]
        items = found or items
        names = [item.name for item in items]
        if len({*map(heading_key, names)}) < len(names):
            names = [titles[item.column] for item in items]
        if not items:
            which = "to fill in" if wanted is None else quote(wanted)
            raise InputError(
                f"{self.path} has no assignment {which}. Make the assignment, and export the "
                "grades again; or name a column with ",
                *(Remedy("item"), "."),
            )
        lead = (
            "Which item is this?" if wanted is None else f"{quote(wanted)} is not one item of it."
        )
        choices = listed([f'"{name}"' for name in names], "or")
        raise InputError(f"{self.path}: {lead} Give ", Remedy("item"), f" {choices}.")

    def rows_of(self, directory: StudentIndex) -> dict[str, int]:
        """Each student's row, by their id. If two rows fit equally well, neither is theirs."""
        claims: dict[str, list[tuple[int, int]]] = defaultdict(list)
        people = self._table.students
        for row, match in zip(people, directory.recognise([*people.values()]), strict=True):
            if len(match.students) == 1:
                claims[match.students[0]].append((match.strength, row))
        ranked = {student: sorted(rows, reverse=True) for student, rows in claims.items()}
        return {
            student: best[1]
            for student, (best, *others) in ranked.items()
            if not others or others[0][0] < best[0]
        }

    def person(self, row: int) -> Student:
        return self._table.students[row]

    def check_against(self, uploaders: list[Student]) -> None:
        """Refuse a Moodle grading worksheet from another assignment than the submissions.

        Moodle numbers a class afresh for each assignment, so the two then share no number.
        """
        theirs = {pair for person in uploaders for pair in person.ids}
        ours = {pair for person in self._table.students.values() for pair in person.ids}
        if self._item.is_nameless and dict(ours).keys() & dict(theirs) and not ours & theirs:
            raise InputError(
                f"{self.path} and these submissions have no participant number in common, so they "
                "are from different assignments. Download the worksheet from this one."
            )

    def fill(self, submissions: Mapping[str, Submission], replace: bool) -> tuple[bytes, list[str]]:
        """The file to upload, and lines that say what it holds and what was left out.

        A different grade stays, unless `replace` is set or a newer mark by hand overrules it.
        """
        item, rows = self._item, self.rows_of(StudentIndex(x.student for x in submissions.values()))
        if not rows:
            raise InputError(
                f"No row of {self.path} can be tied to a student on the roster. Is it from this "
                "course, and this assignment?"
            )
        most = self._most or next(iter(submissions.values())).out_of
        cells = chain([item.most], *self._cells.rows)
        point = "," if any(re.fullmatch(r"[\d.\s]+,\d\d?", cell) for cell in cells) else "."
        changes: dict[tuple[int, int], str | float] = {}
        told: dict[str, list[str]] = defaultdict(list)
        for submission in (each for each in submissions.values() if each.has_mark):
            who, grade = (
                str(submission.student),
                round(submission.score * most / submission.out_of, 2),
            )
            if (row := rows.get(submission.student.id)) is None:
                told["No row is surely theirs, so enter these by hand"].append(f"{who} {grade:g}")
                continue
            old = cell_at(self._cells.rows[row], item.column).strip()
            may_replace = _is_overruled(old, submission) or replace
            has_grade, change = old.lower() not in NO_GRADE, f"{who} has {old}, and earns {grade:g}"
            if row in item.locked or old.lower() in LOCKED:
                told["Left as locked or excused"].append(who)
            elif read_points(old) == grade:
                told["Already in the gradebook"].append(who)
            elif has_grade and not may_replace:
                told["These grades stay, unless you add --replace"].append(change)
            else:
                if has_grade:
                    told["The upload replaces these grades"].append(change)
                changes |= self._changes(submission, row, grade, point)
        graded = sorted({row for row, _ in changes})
        said = f"It has {plural(len(graded), 'new grade')} in {quote(item.name)}, out of {most:g}."
        advice = f" {self._importer.advice}" if self._importer and graded else ""
        lists = [f"{lead}: {'; '.join(names)}." for lead, names in told.items()]
        return self._content(changes, graded), [said + advice, *lists]

    def _changes(
        self, submission: Submission, row: int, grade: float, point: str
    ) -> dict[tuple[int, int], str | float]:
        item = self._item
        text = f"{grade:.10g}" if grade or not self._importer else self._importer.zero
        value = grade if self._cells.is_workbook else text.replace(".", point)
        if item.comment is None:
            return {(row, item.column): value}
        theirs = _OUR_COMMENT.sub("", cell_at(self._cells.rows[row], item.comment))
        comment = f"{theirs} {_comment(submission)}".removeprefix("- ").strip()
        return {(row, item.column): value, (row, item.comment): comment}

    def _content(self, changes: Changes, graded: list[int]) -> bytes:
        """The upload. An LMS posts every cell that it is given, so it gets only those needed."""
        if not self._importer:
            return self._cells.whole(changes)
        table, item, rows = self._table, self._item, self._cells.rows
        above = range(table.start, min(table.students))
        maxima = [k for k in above if not any(cell_at(rows[k], c) for c in table.ids)]
        columns = {*self._importer.columns, item.column, item.comment or item.column}
        return self._cells.part(changes, [table.start - 1, *maxima, *graded], sorted(columns))


def _is_overruled(grade: str, submission: Submission) -> bool:
    """Whether a mark by hand may replace this grade in the gradebook.

    A mark by hand replaces the grade that it first meets, and no grade that is entered later. So
    each such mark is stamped here with that grade, and the by-hand file keeps the stamp.
    """
    for place, mark in enumerate(submission.hand_marks):
        if not mark.gradebook.startswith(lead := f"{mark.points:g} points, over "):
            submission.hand_marks[place] = mark._replace(gradebook=f"{lead}{grade or 'no grade'}")
    return any(x.gradebook.endswith(f" over {grade}") for x in submission.used_hand_marks())


def _students_in(rows: list[Row], path: Path) -> ClassList:
    with suppress(InputError):
        if any(map(filled, rows)) and (table := class_list(rows, path)).titles and table.students:
            return table
    raise InputError(f"{path} is not a gradebook: it has no students under a row of headings.")


def _layout(rows: list[Row], table: ClassList) -> tuple[System | None, list[Item]]:
    for system in SYSTEMS:
        if (items := system.items(rows, table)) is not None:
            return system, items
    return None, []


def _comment(submission: Submission) -> str:
    """The comment that goes beside a grade. It holds nothing that the student typed."""
    marks = submission.marks().items()
    lost = [name for name, mark in marks if (mark.points or 0) < submission.points[name]]
    slips = f" Points were lost on {some(lost)}." if lost and submission.is_itemised else ""
    return f"Marked: {submission.score:g} of {submission.out_of}.{slips}"
