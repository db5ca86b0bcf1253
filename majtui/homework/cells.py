"""Read a gradebook's file as rows, and copy it in the same format with some cells changed."""

import csv
import io
from collections.abc import Mapping, Sequence
from pathlib import Path

from analysis.core.errors import InputError
from majtui.archives import workbook_bytes
from majtui.files import explained
from majtui.streams.rows import open_table
from majtui.streams.source import Options

Changes = Mapping[tuple[int, int], str | float]
"""New values, by row and column."""
LARGEST = 50 * 2**20


class GradebookFile:
    """The cells of a CSV file, or of a workbook with one sheet."""

    def __init__(self, path: Path) -> None:
        with explained("read", path), path.open("rb") as file:
            self._data = file.read(LARGEST + 1)
        if len(self._data) > LARGEST:
            raise InputError(f"{path} is past the limit of 50 MB for a gradebook.")
        with open_table(str(path), Options(), columns=True, content=self._data) as table:
            self.rows = list(table.rows())
        self._separator, self._encoding = table.separator, table.encoding
        if self.is_workbook:
            from openpyxl import load_workbook

            if path.suffix.lower() != ".xlsx":
                raise InputError(f"{path} cannot be filled in. Export it as CSV or xlsx.")
            self._book = load_workbook(io.BytesIO(self._data))
            if len(self._book.worksheets) > 1:
                raise InputError(
                    f"{path} has several sheets. Give the export as it was downloaded."
                )

    @property
    def is_workbook(self) -> bool:
        return not self._encoding

    def whole(self, changes: Changes) -> bytes:
        """A copy of the whole file, with the changes. A workbook keeps formulas and styles."""
        if not self.is_workbook:
            width = max([*map(len, self.rows), *(column + 1 for _, column in changes)])
            return self.part(changes, range(len(self.rows)), range(width))
        for (row, column), value in changes.items():
            self._book.worksheets[0].cell(row + 1, column + 1, value)
        return workbook_bytes(self._book)

    def part(self, changes: Changes, rows: Sequence[int], columns: Sequence[int]) -> bytes:
        """A copy of only these rows and columns, with the changes."""
        cells = {(y, x): cell for y in rows for x, cell in enumerate(self.rows[y])} | {**changes}
        table = [[cells.get((y, x), "") for x in columns] for y in rows]
        if self.is_workbook:
            book = type(self._book)()
            for row in table:
                book.active.append(row)
            return workbook_bytes(book)
        text, ending = io.StringIO(), "\r\n" if b"\r" in self._data else "\n"
        csv.writer(text, delimiter=self._separator, lineterminator=ending).writerows(table)
        return text.getvalue().encode(self._encoding, "replace")
