"""Read one sheet of a workbook as rows of text."""

from collections.abc import Iterator
from datetime import datetime, time
from typing import IO

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from analysis.core.errors import InputError, Message, Remedy
from majtui.streams.source import Options
from majtui.streams.stream import folded
from majtui.text import quote


def read_sheet(file: IO[bytes], name: str, options: Options) -> tuple[Iterator[list[str]], Message]:
    """The rows of the chosen sheet, or of the first with anything in it, and a note on which."""
    file.seek(0)
    try:
        book = CalamineWorkbook.from_filelike(file)
        sheet = _choose(book, name, options.sheet)
        cells = book.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
    except CalamineError as error:
        raise InputError(
            f"{name} is a binary file, but not a workbook that can be read ({error}). "
            "Save it as xlsx or CSV, with no password."
        ) from None
    note: Message = (f"sheet {quote(sheet)}",)
    if len(book.sheet_names) > 1:
        note += (f" of {len(book.sheet_names)} (see ", Remedy("sheet"), ")")
    return ([_text(cell) for cell in row] for row in cells), note


def _choose(book: CalamineWorkbook, name: str, wanted: str | None) -> str:
    names = book.sheet_names
    if wanted is None:
        shown = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        # A cover sheet with a line or two of notes is not where the table is.
        heights = {sheet: book.get_sheet_by_name(sheet).height for sheet in shown or names}
        return next((s for s in heights if heights[s] > 2), max(heights, key=heights.__getitem__))
    for sheet in names:
        if folded(sheet) == folded(wanted):
            return sheet
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return names[int(wanted) - 1]
    raise InputError(f"{name} has no sheet {quote(wanted)}. It has {', '.join(map(quote, names))}.")


def _text(cell: object) -> str:
    """The cell as the spreadsheet shows it."""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return str(cell)
