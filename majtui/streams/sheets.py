"""Read the sheets of an xlsx, xls or ods file. An error such as #N/A is a value, as in CSV."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from datetime import datetime, time
from functools import partial
from itertools import pairwise, repeat
from typing import Any, NamedTuple
from xml.etree import ElementTree

from majtui.streams.cells import Row

LAST_ROW, LAST_COLUMN = 2**20, 2**14
UNSAVED = "#UNSAVED!"
"""It stands in a cell for a formula whose value was not saved."""
_MERGE = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]+(\d{1,7})["']""")
_TABLE, _TEXT, _OFFICE, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{each}:1.0}}"
    for each in ("table", "text", "office", "style")
)


class Merge(NamedTuple):
    """A merged cell's column, from 0, and its first and last rows, from 1."""

    column: int
    first: int
    last: int


class WorkbookSheet(NamedTuple):
    """One sheet, whose rows are read only when they are asked for."""

    name: str
    is_visible: bool
    rows: Callable[[], Iterator[Row]]
    merges: Callable[[], list[Merge]]


def _text(value: object, number_format: str = "") -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        shown = str(int(value)) if value == int(value) else f"{value:.15g}"
        is_padded = shown.isdecimal() and re.fullmatch("00+", number_format)
        return shown.zfill(len(number_format)) if is_padded else shown
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    return "" if value is None else str(value)


def _trimmed(row: Row) -> Row:
    while row and not row[-1]:
        row.pop()
    return row


def xlsx_sheets(data: bytes, archive: zipfile.ZipFile) -> list[WorkbookSheet]:
    """The sheets of an xlsx file. `archive` is the same `data`, opened as a zip."""
    from openpyxl import load_workbook
    from openpyxl.reader.workbook import WorkbookParser
    from openpyxl.utils import column_index_from_string

    load = partial(load_workbook, io.BytesIO(data), read_only=True, keep_links=False)
    (parser := WorkbookParser(archive, "xl/workbook.xml")).parse()
    parts = {sheet.name: link.target for sheet, link in parser.find_sheets()}

    def cells(sheet: Any) -> Iterator[Any]:
        sheet.reset_dimensions()  # Or each row would be as wide as the farthest cell.
        yield from sheet.iter_rows()

    def text(cell: Any, source: Any) -> str:
        if cell.value is None:  # A formula whose value is an empty text has that type.
            return UNSAVED if source.data_type == "f" and cell.data_type == "n" else ""
        return _text(cell.value, cell.number_format if cell.data_type == "n" else "")

    def rows(sheet: Any) -> Iterator[Row]:
        xml = archive.read(parts[sheet.title])
        if any(int(a) >= int(b) for a, b in pairwise(re.findall(rb'<row r="(-?\d+)"', xml))):
            raise ValueError("its rows are out of order")  # openpyxl would drop some in silence.
        has_formulas = re.search(rb"<(\w+:)?f[ >]", xml)
        sources = cells(load()[sheet.title]) if has_formulas else None
        for row in cells(sheet):
            yield _trimmed([*map(text, row, next(sources) if sources else row)])

    def merges(sheet: Any) -> list[Merge]:
        """openpyxl's read-only mode does not give these."""
        found = _MERGE.findall(archive.read(parts[sheet.title]))
        return [
            Merge(column_index_from_string(c.decode()) - 1, int(a), int(b)) for c, a, b in found
        ]

    return [
        WorkbookSheet(x.title, x.sheet_state == "visible", partial(rows, x), partial(merges, x))
        for x in load(data_only=True).worksheets
    ]


def xls_sheets(data: bytes) -> list[WorkbookSheet]:
    """The sheets of an xls file, which is Excel's older format."""
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _text(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            return _text(
                cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            )
        return _text(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    def rows(sheet: Any) -> Iterator[Row]:
        return (_trimmed([*map(text, row)]) for row in sheet.get_rows())

    def merges(sheet: Any) -> list[Merge]:
        return [Merge(column, first + 1, last) for first, last, column, _ in sheet.merged_cells]

    return [
        WorkbookSheet(x.name, not x.visibility, partial(rows, x), partial(merges, x))
        for x in book.sheets()
    ]


def ods_sheets(archive: zipfile.ZipFile) -> list[WorkbookSheet]:
    """The sheets of an ods file, read directly from its XML.

    The libraries for this format lose its error cells, or fill all the space to a far cell.
    """
    root = ElementTree.fromstring(archive.read("content.xml"))
    styles = root.iterfind(f".//{_STYLE}table-properties[@{_TABLE}display='false']/..")
    hidden = {style.get(f"{_STYLE}name") for style in styles}

    def runs(table: ElementTree.Element) -> Iterator[tuple[int, list[tuple[int, Any]]]]:
        """How many times each row comes, and its cells that have anything, by their column."""
        for row in table.iter(f"{_TABLE}table-row"):
            cells, column = list[tuple[int, Any]](), 0
            for cell in row:
                end = min(
                    column + int(cell.get(f"{_TABLE}number-columns-repeated", 1)), LAST_COLUMN
                )
                cells += [(place, cell) for place in range(column, end)] if _ods_text(cell) else []
                column = end
            yield int(row.get(f"{_TABLE}number-rows-repeated", 1)), cells

    def rows(table: ElementTree.Element) -> Iterator[Row]:
        gap = 0  # A sheet often ends with a million empty rows, which need not be read.
        for times, cells in runs(table):
            if cells:
                texts = {place: _ods_text(cell) for place, cell in cells}
                yield from repeat([], gap)
                yield from repeat([texts.get(place, "") for place in range(max(texts) + 1)], times)
            gap = 0 if cells else gap + times

    def merges(table: ElementTree.Element) -> list[Merge]:
        found, number = [], 1
        for times, cells in runs(table):
            spans = ((place, int(x.get(f"{_TABLE}number-rows-spanned", 1))) for place, x in cells)
            found += [Merge(place, number, number + size - 1) for place, size in spans if size > 1]
            number += times
        return found

    return [
        WorkbookSheet(
            x.get(f"{_TABLE}name", ""),
            x.get(f"{_TABLE}style-name", "") not in hidden,
            partial(rows, x),
            partial(merges, x),
        )
        for x in root.iter(f"{_TABLE}table")
    ]


def _ods_text(cell: ElementTree.Element) -> str:
    lines = cell.findall(f"{_TEXT}p")
    for space in cell.iter(f"{_TEXT}s"):
        space.text = " "
    if lines or not cell.get(f"{_TABLE}formula") or cell.get(f"{_OFFICE}value-type"):
        return "\n".join("".join(x.itertext()) for x in lines) or cell.get(f"{_OFFICE}value", "")
    return UNSAVED
