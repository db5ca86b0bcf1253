"""A table whose cells can be changed, while every other byte of its file stays as it is."""

import codecs
import io
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Protocol

from analysis.core.errors import InputError
from majtui.archives import workbook_bytes
from majtui.files import explained
from majtui.streams.decoding import find_encoding
from majtui.streams.rows import WORKBOOK_MARKS, Row, open_table
from majtui.streams.source import Options
from majtui.streams.typed import in_quotes

Changes = Mapping[tuple[int, int], str | float]
"""New values, by row and column."""
LARGEST = 50 * 2**20
_UNICODE = {codecs.BOM_UTF8: "utf-8", codecs.BOM_UTF16_LE: "utf-16-le"}
_UNICODE[codecs.BOM_UTF16_BE] = "utf-16-be"


class Cells(Protocol):
    rows: list[Row]

    def changed(self, changes: Changes, decimal_mark: str) -> bytes: ...


def read_cells(path: Path) -> Cells:
    with explained("read", path), path.open("rb") as file:
        data = file.read(LARGEST + 1)
    if len(data) > LARGEST:
        raise InputError(f"{path} is past the limit of 50 MB for a gradebook.")
    with open_table(str(path), Options(), columns=True, content=data) as table:
        rows, separator = [*table.head, *table.rest], table.separator
    if data[:4] not in WORKBOOK_MARKS:
        return _Text(data, path, separator)
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"{path} cannot be filled in. Export the gradebook as CSV or xlsx.")
    return _Workbook(data, path, rows)


class _Text:
    def __init__(self, data: bytes, path: Path, separator: str) -> None:
        marked = (name for mark, name in _UNICODE.items() if data.startswith(mark))
        self._encoding = next(marked, None) or find_encoding(io.BytesIO(data), path.name)
        self._text, self._separator = data.decode(self._encoding), separator
        cut = re.escape(separator)
        cell = re.compile(rf'( *"[^"]*(?:""[^"]*)*"|[^{cut}\r\n]*)({cut}|\r\n|\n|\r|\Z)')
        self._spans: list[list[tuple[int, int]]] = [[]]
        for found in cell.finditer(self._text, self._text.startswith("\ufeff")):
            self._spans[-1].append(found.span(1))
            if found[2] != separator:
                self._spans.append([])
        self.rows = [[_unquoted(self._text[a:b]) for a, b in row] for row in self._spans]

    def changed(self, changes: Changes, decimal_mark: str) -> bytes:
        pieces, done, padded = [], 0, dict[int, int]()
        for (row, column), value in sorted(changes.items()):
            text = value if isinstance(value, str) else f"{value:.10g}".replace(".", decimal_mark)
            spans = self._spans[row]
            start, end = spans[column] if column < len(spans) else (spans[-1][1],) * 2
            if self._text.startswith('"', start) or any(
                x in text for x in ' \r\n"' + self._separator
            ):
                text = in_quotes(text)
            # A short row is given the cells that it lacks.
            lacking = max(0, column - padded.get(row, len(spans) - 1))
            padded[row] = max(column, len(spans) - 1)
            pieces += [self._text[done:start], self._separator * lacking, text]
            done = end
        return "".join([*pieces, self._text[done:]]).encode(self._encoding, "replace")


def _unquoted(cell: str) -> str:
    found = re.fullmatch(r' *"(.*)"', cell, re.DOTALL)
    return found[1].replace('""', '"') if found else cell


class _Workbook:
    def __init__(self, data: bytes, path: Path, rows: list[Row]) -> None:
        from openpyxl import load_workbook

        self._book, self.rows = load_workbook(io.BytesIO(data)), rows
        if len(self._book.worksheets) > 1:
            raise InputError(f"{path} has several sheets. Give the export as it was downloaded.")

    def changed(self, changes: Changes, decimal_mark: str) -> bytes:
        for (row, column), value in changes.items():
            self._book.worksheets[0].cell(row + 1, column + 1, value)
        return workbook_bytes(self._book)
