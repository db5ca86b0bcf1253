"""Read the forms that come back, however they were saved, and find whose they are."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from analysis.core.errors import InputError
from majtui.homework.roster import Student
from majtui.streams.decoding import NotText
from majtui.streams.headings import cell_at, filled
from majtui.streams.rows import open_table
from majtui.streams.source import Options
from majtui.streams.stream import folded
from majtui.text import printable

COLUMNS = ("student", "question", "answer")
LITTER = (".", "~$", "__macosx", "thumbs.db", "desktop.ini")
MOST_BYTES = 50 * 2**20


class Entry(NamedTuple):
    row: int
    student: str
    question: str
    value: str


def read_entries(path: Path, columns: Sequence[str] = COLUMNS) -> list[Entry]:
    """The rows below the header. An empty student cell repeats the one above."""
    with open_table(str(path), Options(column=columns[1]), columns=True) as table:
        rows, separator = [*table.head, *table.rest], table.separator
    headers = (i for i, row in enumerate(rows) if {*columns} <= {*map(folded, row)})
    top = next(headers, None)
    if top is not None:
        places = [[*map(folded, rows[top])].index(column) for column in columns]
        is_last = places[2] == filled(rows[top])[-1]
    elif (used := [row for row in rows if filled(row)]) and all(len(row) >= 3 for row in used):
        top, places, is_last = -1, [0, 1, 2], True
    else:
        raise InputError(f"{printable(path.name)}: It lacks the columns {', '.join(columns)}.")
    entries, student = [], ""
    for number, row in enumerate(rows[top + 1 :], top + 2):
        who, question, value = (cell_at(row, place).strip() for place in places)
        if is_last and separator in ",;|":  # A 6,5 typed without quotes has spilt over.
            value = separator.join(row[places[2] :]).strip().rstrip(separator)
        student = who or student
        if (question or value) and folded(question) != columns[1]:
            entries.append(Entry(number, student, question, value.removeprefix("'")))
    return entries


def form_files(folder: Path) -> Iterator[Path]:
    """Every file in it or below it, but for those that a system or a spreadsheet hides there."""
    if not folder.exists():
        raise InputError(f"There is no folder {folder}. Check the path.")
    for path in sorted(folder.rglob("*")) if folder.is_dir() else [folder]:
        parts = path.relative_to(folder).parts
        if path.is_file() and not any(part.lower().startswith(LITTER) for part in parts):
            yield path


def read_form(path: Path) -> list[Entry]:
    if path.suffix.lower() in (".html", ".htm"):
        raise InputError("This is a page, not a form. Its Save button writes the form.")
    if path.stat().st_size > MOST_BYTES:
        raise InputError("This is too large to be a form.")
    try:
        entries = read_entries(path)
    except NotText:
        raise InputError("This is not a form, saved as CSV or xlsx.") from None
    if not entries:
        raise InputError("This form has no rows.")
    return entries


def was_filled_down(entries: Sequence[Entry]) -> bool:
    """Whether this is one form, in which a spreadsheet has counted on from the student's id."""
    students = [*dict.fromkeys(entry.student for entry in entries)]
    numbers = [int(found[0]) for each in students if (found := re.search(r"\d{1,18}$", each))]
    counts_on = len(numbers) == len(students) > 2 and all(b == a + 1 for a, b in pairwise(numbers))
    return counts_on and len({entry.question for entry in entries}) == len(entries)


class Directory:
    """Knows a student by their id; or else by anything that is theirs alone."""

    def __init__(self, students: Iterable[Student]) -> None:
        students = list(students)
        aliases = [(alias, s.id) for s in students for alias in self._aliases(s)]
        uses = Counter(alias for alias, _ in aliases)
        self._ids = {alias: owner for alias, owner in aliases if uses[alias] == 1}
        self._ids |= {folded(student.id): student.id for student in students}

    @staticmethod
    def _aliases(student: Student) -> set[str]:
        """A spreadsheet drops the zeros from 00123."""
        known = (student.name, student.roster_id, student.id.lstrip("0"))
        return {" ".join(folded(each).split()) for each in known} - {""}

    def find(self, cell: str) -> str | None:
        key = " ".join(folded(cell).split()).removeprefix("'")
        return self._ids.get(key) or self._ids.get(key.removesuffix(".0"))

    def named_in(self, file: str) -> str | None:
        """The student whose name or id is among the words of a file's name, if just one's is."""
        words = re.findall(r"[^\W_]+", file.rpartition(".")[0] or file)
        for length in range(min(len(words), 6), 0, -1):
            runs = [words[i : i + length] for i in range(len(words) - length + 1)]
            phrases = (joint.join(run) for run in runs for joint in " -_")
            # A short number is more likely a copy's or a scanner's than an id.
            owners = {self.find(x) for x in phrases if len(x) > 2 or len(words) == 1} - {None}
            if owners:
                return owners.pop() if len(owners) == 1 else None
        return None
