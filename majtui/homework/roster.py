"""Read a class list: names on lines, or a table as a gradebook exports it."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, count
from pathlib import Path
from typing import NamedTuple

from analysis.core.errors import InputError, Remedy
from majtui.streams.headings import MOST_TITLES, cell_at, filled, table_start
from majtui.streams.rows import Row, open_table
from majtui.streams.source import Options
from majtui.streams.stream import folded, tidy
from majtui.text import plural, printable, quote, with_options

MOST_STUDENTS = 20_000
FULL = r"((student|full|display|pupil|learner|participant) ?)?names?|nom|nombre|naam"
STUDENT = r"(student|pupil|learner|participant)s?"
FIRST = r"(first|given|preferred|fore) ?names?|first|vorname|prénom"
LAST = r"(last|family|sur) ?name|last|nachname"
IDS = (
    r"sis user id",
    r"(student|candidate|matriculation|university|user|org ?defined) ?(id|number|no|#)( number)?",
    r"id number|matrikelnummer|sid",
    r"id|identifier",
    r"user ?name|login|sis login id|net ?id",
    r"e ?mail( address)?",
)
"""Headings of an id column, best first. A gradebook often has several."""
NOT_STUDENTS = ("points possible", "student, test", "test student", "manual posting")
_UNSAFE = re.compile(
    r"|con|prn|aux|nul|com\d|lpt\d"  # Windows keeps these names for itself,
    r"|\d+[-e][\d-]+|\d{16,}|jan|mar|april|may|june|july|august",  # and a spreadsheet alters these.
    re.IGNORECASE,
)
_TITLE = re.compile(r"[\d:#]|\b(class|course|roster|list|students|group)\b", re.IGNORECASE)
_LETTERS = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "æ": "ae", "œ": "oe", "þ": "th", "ı": "i"})


class Student(NamedTuple):
    """`id` is safe as a file name. `roster_id` is as the roster has it, if it has one."""

    id: str
    name: str
    roster_id: str = ""


class _Layout(NamedTuple):
    start: int
    names: list[int]
    id: int | None


def read_roster(
    path: Path, options: Options, name_columns: Sequence[str] = (), id_column: str | None = None
) -> tuple[list[Student], list[str]]:
    """The students, as yet without their `id`; and notes on how the file was read."""
    rows, notes, is_text = _rows(path, options, columns=False)
    if is_text and _has_columns([row[0] for row in rows if filled(row)]):
        rows, notes, is_text = _rows(path, options, columns=True)
    if not any(map(filled, rows)):
        raise InputError(f"{path} has no students: it is empty.")
    layout = _layout(rows, path, name_columns, id_column, options.header)
    students = []
    for row in rows[layout.start :]:
        name = " ".join(" ".join(tidy(cell_at(row, c)) for c in layout.names).split())
        number = "" if layout.id is None else tidy(cell_at(row, layout.id))
        if (name or number) and folded(name) not in NOT_STUDENTS:
            students.append(Student("", name or number, re.sub(r"^(\d+)\.0$", r"\1", number)))
    _check(students, path)
    columns = " and ".join(str(column + 1) for column in layout.names)
    how = [] if is_text else [f"names in column {columns}"]
    how += [] if layout.id is None else [f"ids in column {layout.id + 1}"]
    how += [f"the first is {quote(students[0].name)}"]
    summary = f"Read {printable(path.name)}: {plural(len(students), 'student')}, {', '.join(how)}."
    return students, [summary, *notes]


def _rows(path: Path, options: Options, columns: bool) -> tuple[list[Row], list[str], bool]:
    with open_table(str(path), options, columns=columns) as table:
        return [*table.head, *table.rest], [*map(with_options, table.warnings)], table.is_text


def _has_columns(lines: list[str]) -> bool:
    """A comma alone does not show it, as a name may be written Lee, Ann."""
    cut = (re.split("[\t,;|]", line.replace('"', "")) for line in lines[:MOST_TITLES])
    return any(_has_headings(row, 2) for row in cut) or all("\t" in x.strip() for x in lines)


def _heading(cell: str) -> str:
    return " ".join(re.sub(r"[_\-.:*]", " ", folded(cell)).split())


def _column(row: Row, *patterns: str) -> int | None:
    found = (c for p in patterns for c, cell in enumerate(row) if re.fullmatch(p, _heading(cell)))
    return next(found, None)


def _has_headings(row: Row, least: int = 1) -> bool:
    known = _column(row, FULL, STUDENT, FIRST, LAST, *IDS) is not None
    return known and len(filled(row)) >= least


def _layout(
    rows: list[Row], path: Path, names: Sequence[str], id: str | None, header: bool | None
) -> _Layout:
    chosen = [re.escape(_heading(each)) for each in (*names, id) if each and not each.isdecimal()]
    used = [i for i, row in enumerate(rows) if filled(row)][: MOST_TITLES + 1]
    headed = [i for i in used if _has_headings(rows[i]) or _column(rows[i], *chosen) is not None]
    top = max(headed, key=lambda i: len(filled(rows[i])), default=_below_titles(rows, used))
    has_header = bool(headed) if header is None else header
    titles, body = rows[top] if has_header else [], rows[top + has_header :]

    def pick(wanted: str) -> int:
        if wanted.isdecimal() and 1 <= int(wanted) <= max(map(len, rows)):
            return int(wanted) - 1
        if (column := _column(titles, re.escape(_heading(wanted)))) is None:
            known = ", ".join(quote(cell) for cell in rows[top] if cell.strip())
            raise InputError(f"{path} has no column {quote(wanted)}. Its first row is {known}.")
        return column

    columns = sorted({column for row in body for column in filled(row)})
    coded = [c for c in columns if all(re.search(r"[\d@]", cell_at(r, c) or "0") for r in body)]
    id_at = pick(id) if id else _column(titles, *IDS)
    name_at = [*map(pick, names)] or _name_columns(titles, coded)
    if id_at is None and len(columns) > 1:
        id_at = _column(titles, STUDENT) if titles else next(iter(coded), None)
        id_at = None if id_at in name_at else id_at
    if not name_at:
        name_at = [c for c in columns if c != id_at and c not in coded] or columns[:1]
        if len(name_at) > 2:
            raise InputError(
                f"Which column of {path} has the names? Give its number with ",
                *(Remedy("name_column"), "."),
            )
    return _Layout(top + has_header, name_at, id_at)


def _below_titles(rows: list[Row], used: list[int]) -> int:
    """A name reads much as a title does, so a line is passed over only if it is plainly one."""
    start = table_start(rows[:200])
    if len(filled(rows[start])) > 1:
        return start
    is_set_apart = start > used[0] and not filled(rows[start - 1])
    return start if is_set_apart and _TITLE.search(" ".join(rows[used[0]])) else used[0]


def _name_columns(titles: Row, coded: list[int]) -> list[int]:
    first, last, full = (_column(titles, each) for each in (FIRST, LAST, FULL))
    if first is not None and (last is not None or full is not None):
        # Beside "First name", a column called "Name" is the surname, and "Full name" is not.
        is_whole = last is None and "full" in _heading(titles[full or 0])
        return [
            c
            for c in (None if is_whole else first, full if last is None else last)
            if c is not None
        ]
    if full is not None:
        return [full] + [c for c in (last,) if c is not None and _heading(titles[full]) == "name"]
    found = [c for c in (first, last, _column(titles, STUDENT)) if c is not None and c not in coded]
    return found[:1]


def _check(students: list[Student], path: Path) -> None:
    if not 0 < len(students) <= MOST_STUDENTS:
        raise InputError(f"{path} has {len(students):,} students. Give 1 to {MOST_STUDENTS:,}.")
    uses = Counter(folded(student.roster_id) for student in students if student.roster_id)
    if repeated := [number for number, times in uses.items() if times > 1]:
        raise InputError(
            f"{path} has the id {quote(repeated[0])} more than once. Remove the extra row, or "
            "choose another column with ",
            *(Remedy("id_column"), "."),
        )


def with_ids(students: Sequence[Student], earlier: Sequence[Student] = ()) -> list[Student]:
    """Give each a safe id. Those who had one keep it and their place, and newcomers follow."""
    waiting: dict[str, list[Student]] = defaultdict(list)
    for student in students:
        waiting[_identity(student)].append(student)
    placed = [
        waiting[_identity(old)].pop(0)._replace(id=old.id)
        for old in earlier
        if waiting[_identity(old)]
    ]
    taken = {student.id.lower() for student in earlier}
    spare: dict[str, Iterator[str]] = {}
    for student in students:
        if any(each is student for each in waiting[_identity(student)][:1]):
            waiting[_identity(student)].pop(0)
            stem = _safe(student.roster_id or student.name.casefold())
            names = spare.setdefault(stem, chain([stem], map(f"{stem}-{{}}".format, count(2))))
            placed.append(student._replace(id=next(x for x in names if x.lower() not in taken)))
            taken.add(placed[-1].id.lower())
    return placed


def _identity(student: Student) -> str:
    return folded(student.roster_id or student.name)


def _safe(text: str) -> str:
    """ASCII, so that it survives any file system, and a form saved in any encoding."""
    letters = unicodedata.normalize("NFKD", text.translate(_LETTERS))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    stem = re.sub(r"[^A-Za-z0-9_]+", "-", bare)[:60].strip("-")
    return f"student-{stem}".strip("-") if _UNSAFE.fullmatch(stem) else stem
