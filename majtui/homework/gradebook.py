"""Fill in a lecturer's own export of a gradebook. Only grades and comments change."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from analysis.core.errors import InputError, Remedy
from majtui.homework.cells import read_cells
from majtui.homework.lms import SYSTEMS
from majtui.homework.lms.system import Item, System
from majtui.homework.roster import ClassList, class_list
from majtui.homework.scripts import Script, read_points
from majtui.homework.students import Directory, Student
from majtui.streams.headings import cell_at, filled
from majtui.streams.rows import Row
from majtui.streams.stream import folded
from majtui.text import listed, plural, quote, some

_OUR_COMMENT = re.compile(r"\s*Marked: [\d.]+ of \d+\.( Points were lost on .*?\.(?!\w))?")
EXCUSED, NO_GRADE = ("ex", "excused", "exempt"), ("", "-", "needs grading", "in progress")
_OTHER = System("", lambda rows, table: [], lambda table: "")


class Filled(NamedTuple):
    content: bytes
    summary: str
    warnings: list[str]


class Gradebook:
    def __init__(self, path: Path, wanted: str | None, out_of: float | None) -> None:
        self.path, self._cells = path, read_cells(path)
        rows = self._cells.rows
        self._table = table = _students_in(rows, path)
        self._system, items = _layout(rows, table)
        self._item = self._choose(items, wanted)
        if self._item.trouble:
            raise InputError(f"{quote(self._item.name)} cannot take points: {self._item.trouble}.")
        self._most, self._advice = (
            out_of or read_points(self._item.most),
            self._system.advice(table),
        )

    def _choose(self, items: list[Item], wanted: str | None) -> Item:
        titles = self._table.titles
        if wanted is None or any(item.is_nameless for item in items):
            found = items
        else:
            columns = [Item(titles[column], column) for column in self._table.rest]
            named = [x for x in items if folded(wanted) in map(folded, (x.name, titles[x.column]))]
            found = named or [x for x in columns if folded(wanted) == folded(x.name)]
        if len(found) == 1:
            return found[0]
        items = found or items
        names = [item.name for item in items]
        if len({*map(folded, names)}) < len(names):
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

    def rows_of(self, directory: Directory) -> dict[str, int]:
        """Each student's row. Where two fit equally well, neither is theirs."""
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
        """Moodle numbers a class afresh for each assignment, which shows up a wrong export."""
        theirs = {pair for person in uploaders for pair in person.ids}
        ours = {pair for person in self._table.students.values() for pair in person.ids}
        if self._item.is_nameless and dict(ours).keys() & dict(theirs) and not ours & theirs:
            raise InputError(
                f"{self.path} and these submissions have no participant number in common, so they "
                "are from different assignments. Download the worksheet from this one."
            )

    def fill(self, scripts: Mapping[str, Script]) -> Filled:
        item, rows = self._item, self.rows_of(Directory(x.student for x in scripts.values()))
        due = [script for script in scripts.values() if script.has_mark]
        if not rows:
            raise InputError(
                f"No row of {self.path} can be tied to a student on the roster. Is it from this "
                "course, and this assignment?"
            )
        absent = [x for x in due if x.student.id not in rows]
        grades = {k: cell_at(self._cells.rows[k], item.column).strip() for k in rows.values()}
        fixed = item.locked | {k for k, old in grades.items() if old.lower() in EXCUSED}
        locked = [x for x in due if rows.get(x.student.id) in fixed]
        changes: dict[tuple[int, int], str | float] = {}
        replaced, count = [], 0
        for script in due:
            if (row := rows.get(script.student.id)) is None or row in fixed:
                continue
            grade = round(script.score * (self._most or script.out_of) / script.out_of, 2)
            old, count = grades[row], count + 1
            if read_points(old) != grade:
                changes[row, item.column] = grade
                replaced += [f"{script.student} had {old}"] if old.lower() not in NO_GRADE else []
            if item.comment is not None:
                theirs = _OUR_COMMENT.sub("", cell_at(self._cells.rows[row], item.comment))
                changes[row, item.comment] = f"{theirs} {_comment(script)}".removeprefix(
                    "- "
                ).strip()
        content = self._cells.changed(changes, "," if re.search(r",\d\d?$", item.most) else ".")
        out_of = next(iter(scripts.values())).out_of
        summary = (
            f"It has {plural(count, 'mark')} in {quote(item.name)}, out of "
            f"{self._most or out_of:g}; the other rows are as they were. {self._advice}"
        )
        return Filled(content, summary.strip(), [*self._warnings(absent, locked, replaced, out_of)])

    def _warnings(
        self, absent: list[Script], locked: list[Script], replaced: list[str], out_of: int
    ) -> Iterator[str]:
        if not self._most:
            yield (
                f"{self.path.name} gives no maximum for {quote(self._item.name)}, so the marks are "
                f"out of {out_of}. If the item is out of something else, give --out-of."
            )
        if absent:
            names = listed([str(each.student) for each in absent])
            yield f"No row of {self.path.name} is surely theirs, so enter these by hand: {names}."
        if locked:
            yield f"Left as locked or excused: {listed([str(each.student) for each in locked])}."
        if replaced:
            yield f"The upload replaces {plural(len(replaced), 'grade')}: {some(replaced, 20)}."


def _students_in(rows: list[Row], path: Path) -> ClassList:
    with suppress(InputError):
        if any(map(filled, rows)) and (table := class_list(rows, path)).titles and table.students:
            return table
    raise InputError(f"{path} is not a gradebook: it has no students under a row of headings.")


def _layout(rows: list[Row], table: ClassList) -> tuple[System, list[Item]]:
    for system in SYSTEMS:
        if (items := system.items(rows, table)) is not None:
            return system, items
    return _OTHER, []


def _comment(script: Script) -> str:
    """Nothing that a student typed goes into the gradebook."""
    marks = script.marks().items()
    lost = [name for name, mark in marks if (mark.points or 0) < script.points[name]]
    slips = f" Points were lost on {some(lost)}." if lost and script.is_itemised else ""
    return f"Marked: {script.score:g} of {script.out_of}.{slips}"
