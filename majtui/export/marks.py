"""Make the file of marks, and the file of answers to mark by hand, as CSV or xlsx."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from majtui.archives import workbook_bytes
from majtui.export.formats import csv_cell, csv_lines
from majtui.homework import overrides
from majtui.homework.submissions import TOTAL, HandMark, Submission
from majtui.text import printable, printable_lines, some

_Rows = list[list[str | float]]
LONGEST_CELL = 32_000
"""Excel's limit, less a little."""
_LIKE_A_VALUE = re.compile(r"[(.]?\d|[a-z]{3}[- ]\d\d?$|true$|false$", re.IGNORECASE)


def is_workbook(file: Path) -> bool:
    """Whether the file's name asks for an Excel workbook, and not CSV."""
    return file.suffix.lower() == ".xlsx"


def marks_file(submissions: Sequence[Submission], file: Path) -> bytes:
    """The table of marks, with a row for each student, in the format that `file` names.

    A student who handed nothing in has a score of 0, and empty cells for the questions.
    """
    has_ids = any(submission.student.roster_id for submission in submissions)
    fixed = ["student", "name", *(["id"] if has_ids else []), "score", "out_of", "status"]
    header = [*fixed, *submissions[0].points, "notes"]

    def row(submission: Submission) -> Iterator[str | float]:
        student, marks = submission.student, submission.marks()
        yield from (student.id, printable(student.name), *([student.roster_id] if has_ids else []))
        yield from (submission.score, submission.out_of, submission.status)
        by_hand = {each.question for each in submission.used_hand_marks()}
        for name, mark in marks.items():
            is_known = mark.points is not None and (submission.attempts or name in by_hand)
            yield (mark.points or 0) if is_known else ""
        yield printable(" ".join([*submission.notes(), *_why_held(submission)]))

    rows = [list(row(submission)) for submission in submissions]
    if is_workbook(file):
        return _workbook([[*header], *rows], "Marks", {"name": 24, "notes": 80})
    return "".join(csv_lines(header, (map(_text, each) for each in rows))).encode(errors="replace")


def _why_held(submission: Submission) -> list[str]:
    held = submission.held() if submission.status == "to-mark" else []
    if held and held[0].question != TOTAL:
        return [f"To mark by hand: {some([*dict.fromkeys(each.question for each in held)])}."]
    return [each.reason for each in held]


def _text(cell: str | float) -> str:
    return cell if isinstance(cell, str) else f"{cell:g}"


def by_hand_file(
    rows: Sequence[HandMark], submissions: Mapping[str, Submission], file: Path
) -> bytes:
    """The table of answers to mark by hand, in the format that `file` names.

    It is edited in a spreadsheet, so its CSV has a byte-order mark and real line breaks.
    """
    table: _Rows = [[*overrides.COLUMNS, "worth", "name", *HandMark._fields[4:]]]
    for row in sorted(rows, key=lambda row: (row.points is not None, row.question)):
        submission = submissions[row.student]
        points: str | float = "" if row.points is None else row.points
        worth = submission.points.get(row.question, submission.out_of)
        # A spreadsheet would make 17/4 a date, and then the points would be for another answer.
        is_at_risk = not is_workbook(file) and _LIKE_A_VALUE.match(row.response)
        response = f"'{row.response}" if is_at_risk else row.response
        about = (
            submission.student.name,
            response,
            row.reason,
            row.sheet,
            row.source,
            row.gradebook,
        )
        table.append([row.student, row.question, points, row.comment, worth, *about])
    if is_workbook(file):
        return _workbook(
            table, "By hand", {"comment": 30, "name": 24, "response": 50, "reason": 60}
        )
    text = io.StringIO()
    csv.writer(text).writerows(
        ["\n".join(map(csv_cell, printable_lines(_text(cell)).split("\n"))) for cell in row]
        for row in table
    )
    return text.getvalue().encode("utf-8-sig", "replace")


def _workbook(table: _Rows, title: str, widths: dict[str, int]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    book = Workbook()
    sheet, wrapped = book.active, Alignment(wrap_text=True, vertical="top")
    sheet.title, sheet.freeze_panes = title, "C2"
    for y, row in enumerate(table, 1):
        for x, value in enumerate(row, 1):
            if not isinstance(value, str):
                sheet.cell(y, x, value)
            elif value:
                text = printable_lines(value)[:LONGEST_CELL]
                cell = sheet.cell(y, x, text.replace("\uffff", "").replace("\ufffe", ""))
                cell.data_type = "s"  # Never a formula, whatever it starts with.
                if table[0][x - 1] in ("comment", "response", "reason"):
                    cell.alignment = wrapped
    for cell in sheet[1]:
        cell.font = Font(bold=True)
        width = widths.get(cell.value, max(12, len(cell.value) + 2))
        sheet.column_dimensions[cell.column_letter].width = width
    return workbook_bytes(book)
