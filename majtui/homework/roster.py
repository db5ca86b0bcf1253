"""Read a class list: names on lines, or a table as a gradebook exports it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from analysis.core.errors import InputError, Remedy
from majtui.homework.students import PARTICIPANT, Student
from majtui.streams.cells import (
    MOST_TITLES,
    Row,
    cell_at,
    filled,
    has_digit,
    heading_key,
    key_of,
)
from majtui.streams.footer import is_total
from majtui.streams.rows import open_table
from majtui.streams.source import Options
from majtui.streams.stream import folded, tidy
from majtui.text import plural, printable, quote, some

MOST_STUDENTS = 20_000
FULL = (
    r"((student|full|display|pupil|learner|participant) ?)?names?|nom( complet)?|naam"
    r"|nombre( completo)?|vollständiger name"
)
STUDENT = r"(student|pupil|learner|participant|estudiante|alumno)s?"
FIRST = r"(first|given|preferred|fore) ?names?|first|vorname|prénom"
LAST = r"(last|family|sur) ?name|last|nachname|nom de famille|apellido(s|\(s\))?"
IDENTIFIER = r"id|identifier|identificador|identifiant"
USERNAME = r"user ?name|login|sis login id|net ?id|anmeldename|benutzername|nombre de usuario"
IDS = (
    r"sis user id",
    r"(student|candidate|matriculation|university|user|org ?defined) ?(id|number|no|#)( number)?",
    r"id number|matrikelnummer|sid|id nummer|número de id|numéro d['’]identification",
    IDENTIFIER,
    USERNAME,
    r"e ?mail( address| adresse)?|(dirección de )?correo( electrónico)?|adresse de courriel",
    r"integration id",
)
"""Headings of an id column, best first. A gradebook often has several."""
ROLE = r"roles?|rollen?|rol|rôles?"
OTHER = (
    r"status|estado|groups?|gruppen?|grupos?|section|institution|institución|department|abteilung"
    r"|departamento|availability|root account|last (access|modified|downloaded).*|zuletzt .*"
    r"|última .*|grade can be changed|bewertung kann .*|la calificación puede .*"
)
"""Headings of columns that hold neither a name nor a grade."""
NOT_STUDENTS = ("points possible", "student, test", "test student", "manual posting")
LABELS = (
    r"(due )?date|(max )?points|class average|datum|(mögliche )?punkte|fecha|puntos( posibles)?"
)
STAFF = (
    r"(non editing )?teacher|instructor|ta|teaching assistant|tutor(/in)?|grader|reader|manager"
    r"|observer|designer|staff|lecturer|trainer.*|dozent.*|lehr.*|profesor.*|professor"
)
_TITLE = re.compile(r"[\d:#]|\b(class|course|roster|list|students|group)\b", re.IGNORECASE)


class _RosterLayout(NamedTuple):
    start: int
    titles: Row
    names: list[int]
    ids: list[int]  # The best first.


class ClassList(NamedTuple):
    """The students of a table, by their row, and as yet without their `id`."""

    students: dict[int, Student]
    start: int  # The row below the headings.
    titles: Row
    names: list[int]
    ids: list[int]
    left_out: list[str]

    @property
    def rest(self) -> list[int]:
        """The columns that might hold a grade."""
        known = {*self.names, *self.ids}
        return [
            column
            for column in filled(self.titles)
            if column not in known and find_column([self.titles[column]], OTHER, ROLE) is None
        ]


def read_roster(
    path: Path, options: Options, name_columns: Sequence[str] = (), id_column: str | None = None
) -> tuple[list[Student], list[str]]:
    """Read the students, who have no `id` yet, and notes on how the file was read."""
    rows, is_text = _rows(path, options, columns=False)
    if is_text and _has_columns([row[0] for row in rows if filled(row)]):
        rows, is_text = _rows(path, options, columns=True)
    if not any(map(filled, rows)):
        raise InputError(f"{path} has no students: it is empty.")
    found = class_list(rows, path, name_columns, id_column, options.header)
    students = list(found.students.values())
    _check(students, path)
    columns = " and ".join(str(column + 1) for column in found.names)
    how = [] if is_text else [f"names in column {columns}"]
    how += [f"ids in column {found.ids[0] + 1}"] if any(x.roster_id for x in students) else []
    how += [f"the first is {quote(students[0].name)}"]
    summary = f"Read {printable(path.name)}: {plural(len(students), 'student')}, {', '.join(how)}."
    others = some([*map(quote, found.left_out)])
    return students, [summary, *([f"left out, as not students: {others}."] if others else [])]


def class_list(
    rows: list[Row],
    path: Path,
    name_columns: Sequence[str] = (),
    id_column: str | None = None,
    header: bool | None = None,
) -> ClassList:
    """Find the students in a table's rows, leaving out staff, labels and totals."""
    layout = _layout(rows, path, name_columns, id_column, header)
    people = {k: _person(rows[k], layout) for k in range(layout.start, len(rows))}
    students: dict[int, Student] = {}
    left_out = []
    for k, person in people.items():
        if not person.name.strip("-"):
            continue
        is_label = not students and not person.ids and _is_label(rows[k], layout)
        is_title = len(filled(rows[k])) == 1 < len(filled(layout.titles))
        is_header = layout.titles and key_of(layout.titles) in map(
            key_of, rows[k : k + 1 + is_title]
        )
        is_footer = is_total(person.name) and has_digit("".join(rows[k]))
        if is_label or is_header or is_footer or _is_not_taught(person, rows[k], layout.titles):
            left_out.append(person.name)
        else:
            students[k] = person

    def gaps(column: int) -> int:
        return sum(not _id_in(rows[k], column) for k in students)

    ids = layout.ids if id_column else sorted(layout.ids, key=gaps)
    canvas_id = find_column(layout.titles, "id") if is_from_canvas(layout.titles) else None
    for k, student in students.items():
        if (column := next((c for c in ids if _id_in(rows[k], c)), None)) is not None:
            number = _id_in(rows[k], column)
            is_internal = bool(PARTICIPANT.match(folded(number))) or column == canvas_id
            students[k] = student._replace(roster_id=number, is_internal=is_internal)
    return ClassList(students, layout.start, layout.titles, layout.names, ids, left_out)


def is_from_canvas(titles: Row) -> bool:
    """Whether these are the headings of a Canvas export, whose `ID` is Canvas's own number."""
    needed = ("student|lastname", "id", "section|sis login id")
    return all(find_column(titles, each) is not None for each in needed)


def _id_in(row: Row, column: int) -> str:
    return re.sub(r"^(\d+)\.0$", r"\1", tidy(cell_at(row, column)))


def _person(row: Row, layout: _RosterLayout) -> Student:
    name = " ".join(" ".join(tidy(cell_at(row, c)) for c in layout.names).split())
    ids = [(tidy(cell_at(layout.titles, c)) or "id", _id_in(row, c)) for c in layout.ids]
    ids = [(heading, cell) for heading, cell in ids if cell]
    return Student("", name or next((cell for _, cell in ids), ""), ids=tuple(ids))


def _is_label(row: Row, layout: _RosterLayout) -> bool:
    """Whether a row with no id, just below the headings, gives the items' dates or points."""
    names = [column for column in filled(row) if column in layout.names]
    is_known = find_column([row[column] for column in names], LABELS) is not None
    has_figures = any(map(str.isdigit, "".join(row[max(layout.ids, default=0) + 1 :])))
    is_odd = bool(layout.ids) and (len(names) < len(layout.names) or row[0].startswith("  "))
    return bool(layout.titles) and len(names) <= 1 and (is_known or (is_odd and has_figures))


def _is_not_taught(person: Student, row: Row, titles: Row) -> bool:
    column = find_column(titles, ROLE)
    roles = [] if column is None else cell_at(row, column).split(",")
    is_staff = bool(roles) and all(re.fullmatch(STAFF, _heading(role)) for role in roles)
    is_preview = any(cell.lower().endswith("_previewuser") for _, cell in person.ids)
    return is_staff or is_preview or folded(person.name) in NOT_STUDENTS


def _rows(path: Path, options: Options, columns: bool) -> tuple[list[Row], bool]:
    with open_table(str(path), options, columns=columns) as table:
        return list(table.rows()), table.is_text


def _has_columns(lines: list[str]) -> bool:
    """Whether lines of text are a table. A comma is no proof: a name may be Lee, Ann."""
    cut = (re.split("[\t,;|]", line.replace('"', "")) for line in lines[:MOST_TITLES])
    return any(_has_headings(row, 2) for row in cut) or all("\t" in x.strip() for x in lines)


def _heading(cell: str) -> str:
    return " ".join(re.sub(r"[_\-.:*]", " ", heading_key(cell)).split())


def _columns(row: Row, *patterns: str) -> Iterator[int]:
    return (c for p in patterns for c, cell in enumerate(row) if re.fullmatch(p, _heading(cell)))


def find_column(row: Row, *patterns: str) -> int | None:
    """The column whose heading fits the earliest pattern."""
    return next(_columns(row, *patterns), None)


def _has_headings(row: Row, least: int = 1) -> bool:
    known = find_column(row, FULL, STUDENT, FIRST, LAST, *IDS) is not None
    return known and len(filled(row)) >= least


def _layout(
    rows: list[Row], path: Path, names: Sequence[str], id: str | None, header: bool | None
) -> _RosterLayout:
    chosen = [re.escape(_heading(each)) for each in (*names, id) if each and not each.isdecimal()]
    used = [i for i, row in enumerate(rows) if filled(row)][: MOST_TITLES + 1]
    headed = [
        i for i in used if _has_headings(rows[i]) or find_column(rows[i], *chosen) is not None
    ]
    top = max(headed, key=lambda i: len(filled(rows[i])), default=_below_titles(rows, used))
    has_header = bool(headed) if header is None else header
    titles, body = rows[top] if has_header else [], rows[top + has_header :]

    def pick(wanted: str) -> int:
        if wanted.isdecimal() and 1 <= int(wanted) <= max(map(len, rows)):
            return int(wanted) - 1
        if (column := find_column(titles, re.escape(_heading(wanted)))) is None:
            known = ", ".join(quote(cell) for cell in rows[top] if cell.strip())
            raise InputError(f"{path} has no column {quote(wanted)}. Its first row is {known}.")
        return column

    columns = sorted({column for row in body for column in filled(row)})
    coded = [c for c in columns if all(re.search(r"[\d@]", cell_at(r, c) or "0") for r in body)]
    id_at = pick(id) if id else find_column(titles, *IDS)
    name_at = [*map(pick, names)] or _name_columns(titles, coded)
    if id_at is None and len(columns) > 1:
        id_at = find_column(titles, STUDENT) if titles else next(iter(coded), None)
        id_at = None if id_at in name_at else id_at
    if not name_at:
        others = {id_at, *coded, *_columns(titles, OTHER, ROLE, "grade|feedback.*")}
        name_at = [c for c in columns if c not in others] or columns[:1]
        if len(name_at) > 2:
            raise InputError(
                f"Which column of {path} has the names? Give its number with ",
                *(Remedy("name_column"), "."),
            )
    ids = dict.fromkeys([] if id_at is None else [id_at, *_columns(titles, *IDS)])
    return _RosterLayout(top + has_header, titles, name_at, list(ids))


def _below_titles(rows: list[Row], used: list[int]) -> int:
    """The first row below any titles. A line is skipped only if it is plainly a title."""
    widths = [len(filled(rows[k])) for k in used]
    if max(widths) > 1:
        return next(k for k, width in zip(used, widths, strict=True) if width > 1)
    after_gaps = [k for k in used[1:] if not filled(rows[k - 1])]
    is_titled = after_gaps and _TITLE.search(" ".join(rows[used[0]]))
    return after_gaps[0] if is_titled and len(after_gaps) < len(used) - 1 else used[0]


def _name_columns(titles: Row, coded: list[int]) -> list[int]:
    first, last, full = (find_column(titles, each) for each in (FIRST, LAST, FULL))
    if first is not None and (last is not None or full is not None):
        # Beside "First name", a column called "Name" is the surname, and "Full name" is not.
        is_whole = last is None and "full" in _heading(titles[full or 0])
        return [
            c
            for c in (None if is_whole else first, full if last is None else last)
            if c is not None
        ]
    if full is not None:
        is_first = last is not None and _heading(titles[full]) in ("name", "nombre")
        return [c for c in (full, last if is_first else None) if c is not None]
    found = [
        c for c in (first, last, find_column(titles, STUDENT)) if c is not None and c not in coded
    ]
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
