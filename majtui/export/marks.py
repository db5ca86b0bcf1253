"""The marks, and the answers to mark by hand, as CSV or as a workbook."""

import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path

from majtui.archives import workbook_bytes
from majtui.export.formats import csv_cell, csv_lines
from majtui.homework import overrides
from majtui.homework.scripts import Script
from majtui.text import printable, printable_lines

Table = list[list[str | float]]


def is_workbook(file: Path) -> bool:
    return file.suffix.lower() == ".xlsx"


def marks_file(scripts: Sequence[Script], file: Path) -> bytes:
    """A student who handed nothing in has a score of 0, and empty cells for the questions."""
    has_ids = any(script.student.roster_id for script in scripts)
    fixed = ["student", "name", *(["id"] if has_ids else []), "score", "out_of", "status"]
    header = [*fixed, *scripts[0].points, "notes"]

    def row(script: Script) -> Iterator[str | float]:
        student, marks = script.student, script.marks()
        yield from (student.id, printable(student.name), *([student.roster_id] if has_ids else []))
        yield from (script.score, script.out_of, script.status)
        for name in scripts[0].points:
            points = marks[name].points if name in marks else None
            yield (
                ""
                if points is None or not (script.attempts or name in script.overrides)
                else points
            )
        yield printable(" ".join(script.notes()))

    rows = [list(row(script)) for script in scripts]
    if is_workbook(file):
        return _workbook([[*header], *rows], "Marks", {"name": 24, "notes": 80})
    return "".join(csv_lines(header, (map(_text, each) for each in rows))).encode(errors="replace")


def _text(cell: str | float) -> str:
    return cell if isinstance(cell, str) else f"{cell:g}"


def by_hand_rows(scripts: Sequence[Script]) -> Table:
    """By question. The other overrides are here too, so that one file can hold them all."""
    rows: Table = []
    for script in scripts:
        texts = script.for_the_lecturer
        for name in {**texts, **script.overrides}:
            points, comment = script.overrides.get(name, ("", ""))
            worth, text = script.points.get(name, script.out_of), texts.get(name, "")
            rows.append(
                [script.student.id, name, points, comment, worth, script.student.name, text]
            )
    return sorted(rows, key=lambda row: (not row[-1], str(row[1])))


def by_hand_file(rows: Table, file: Path) -> bytes:
    """This one is for a spreadsheet, so its CSV has a byte-order mark, and real line breaks."""
    table: Table = [[*overrides.COLUMNS, "worth", "name", "response"], *rows]
    if is_workbook(file):
        return _workbook(table, "By hand", {"comment": 40, "name": 24, "response": 90})
    text = io.StringIO()
    csv.writer(text).writerows(
        ["\n".join(map(csv_cell, printable_lines(_text(cell)).split("\n"))) for cell in row]
        for row in table
    )
    return text.getvalue().encode("utf-8-sig", "replace")


def _workbook(table: Table, title: str, widths: dict[str, int]) -> bytes:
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
                text = printable_lines(value)[: overrides.LONGEST_CELL]
                cell = sheet.cell(y, x, text.replace("\uffff", "").replace("\ufffe", ""))
                cell.data_type = "s"  # Never a formula, whatever it starts with.
                if table[0][x - 1] in ("comment", "response"):
                    cell.alignment = wrapped
    for cell in sheet[1]:
        cell.font = Font(bold=True)
        width = widths.get(cell.value, max(12, len(cell.value) + 2))
        sheet.column_dimensions[cell.column_letter].width = width
    return workbook_bytes(book)
