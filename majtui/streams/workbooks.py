"""Read one sheet of a workbook as rows of text, as it would be saved in a CSV file."""

import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, time
from functools import partial
from itertools import islice, repeat
from typing import IO, Any, NamedTuple

from analysis.core.errors import InputError, Message, Remedy
from majtui.streams.decoding import MAX_BYTES
from majtui.streams.separators import Row
from majtui.streams.source import Options
from majtui.streams.stream import folded
from majtui.text import printable, quote, shorten

Span = tuple[int, int, int]
"""A merged cell's column, from 0, and its first and last rows, from 1."""
LAST_ROW = 2**20
_MERGE = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]+(\d{1,7})["']""")
_UNWORKED = re.compile(
    rb'<c r="([A-Z]{1,3})\d+"(?: s="\d+")?(?: t="n")?><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)


class _Sheet(NamedTuple):
    name: str
    is_visible: bool
    rows: Callable[[], Iterator[tuple[int, Row]]]  # Those that have anything, by number.
    oddities: Callable[[], tuple[list[Span], set[int]]]


@contextmanager
def read_sheet(
    file: IO[bytes], name: str, options: Options
) -> Iterator[tuple[Iterator[Row], Message, list[Span], set[int]]]:
    """The rows of the chosen sheet, a note on which it is, its merged cells, and `unworked`."""
    with _explained(name):
        sheets = _xlsx_sheets(file, name) if _is_xlsx(file) else _other_sheets(file)
        sheet = _choose(sheets, name, options.sheet)
        spans, unworked = sheet.oddities()
        spans = [span for span in spans if span[1] < span[2] <= LAST_ROW]
    note: Message = (f"sheet {quote(sheet.name)}",)
    if len(sheets) > 1:
        note += (f" of {len(sheets)} (see ", Remedy("sheet"), ")")
    yield _every_row(sheet, spans, name), note, spans, unworked


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, KeyboardInterrupt, GeneratorExit):
        raise
    except BaseException as error:  # A damaged file can raise anything, even a panic from Rust.
        raise InputError(
            f"{name} is a binary file, but not a workbook that can be read "
            f"({shorten(printable(str(error)), 80)}). Save it as xlsx or CSV, with no password."
        ) from None


def _every_row(sheet: _Sheet, spans: list[Span], name: str) -> Iterator[Row]:
    """A merged cell is repeated in each row that it spans."""
    starting = defaultdict(list)
    for column, first, last in spans:
        starting[first].append((column, last))
    carried: dict[int, tuple[str, int]] = {}

    def filled_in(number: int, row: Row) -> Row:
        for column, (text, last) in list(carried.items()):
            row = [*row, *[""] * (column + 1 - len(row))]
            row[column] = text
            if last == number:
                del carried[column]
        for column, last in starting.get(number, ()):
            if column < len(row) and row[column]:
                carried[column] = row[column], last
        return row

    done, rows = 0, sheet.rows()
    while True:
        with _explained(name):
            batch = list(islice(rows, 256))
        for claimed, row in batch:
            number = max(done + 1, min(claimed, LAST_ROW))  # A damaged file can claim any.
            while carried and done + 1 < number:
                yield filled_in(done := done + 1, [])
            yield from repeat([], number - done - 1)
            yield filled_in(done := number, row)
        if not batch:
            break
    while carried and done < LAST_ROW:
        yield filled_in(done := done + 1, [])


def _choose(sheets: list[_Sheet], name: str, wanted: str | None) -> _Sheet:
    if wanted is None:
        # A cover sheet with a line or two of notes is not where the table is.
        shown = [sheet for sheet in sheets if sheet.is_visible] or sheets
        return max(shown, key=lambda sheet: len(list(islice(sheet.rows(), 3))))
    for sheet in sheets:
        if folded(sheet.name) == folded(wanted):
            return sheet
    if wanted.isdecimal() and 1 <= int(wanted[:9]) <= len(sheets):
        return sheets[int(wanted) - 1]
    names = ", ".join(quote(sheet.name) for sheet in sheets)
    raise InputError(f"{name} has no sheet {quote(wanted)}. It has {names}.")


def _is_xlsx(file: IO[bytes]) -> bool:
    return zipfile.is_zipfile(file) and "xl/workbook.xml" in zipfile.ZipFile(file).namelist()


def _xlsx_sheets(file: IO[bytes], name: str) -> list[_Sheet]:
    """openpyxl's parser gives only the cells that exist, with their errors and their formats."""
    from openpyxl import load_workbook
    from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
    from openpyxl.utils import column_index_from_string
    from openpyxl.worksheet._reader import WorkSheetParser

    if sum(each.file_size for each in zipfile.ZipFile(file).infolist()) > MAX_BYTES:
        raise InputError(
            f"{name} is past the limit of 1 GB, once unpacked. Save one column as CSV."
        )
    book: Any = load_workbook(file, read_only=True, data_only=True, keep_links=False)
    formats = BUILTIN_FORMATS | dict(enumerate(book._number_formats, BUILTIN_FORMATS_MAX_SIZE))
    masks = [formats.get(style.numFmtId, "") for style in book._cell_styles]
    digits = {k: len(mask) for k, mask in enumerate(masks) if re.fullmatch("00+", mask)}

    def text(cell: dict[str, Any]) -> str:
        value, style = cell["value"], cell["style_id"]
        if cell["data_type"] == "n" and value is not None and style in book._date_formats:
            value = _as_date(value, book.epoch, style in book._timedelta_formats)
        shown = _text(value)
        return (
            shown.zfill(digits.get(style, 0))
            if cell["data_type"] == "n" and shown.isdecimal()
            else shown
        )

    def rows(sheet: Any) -> Iterator[tuple[int, Row]]:
        with sheet._get_source() as source:
            for number, cells in WorkSheetParser(source, sheet._shared_strings, True).parse():
                texts = {cell["column"] - 1: shown for cell in cells if (shown := text(cell))}
                if texts:
                    row = [""] * (max(texts) + 1)
                    for column, shown in texts.items():
                        row[column] = shown
                    yield number, row

    def oddities(sheet: Any) -> tuple[list[Span], set[int]]:
        """Found in the bytes, since merges are listed after the cells that they affect."""
        merges, formulas, text = set[tuple[bytes, bytes, bytes]](), set[bytes](), b""
        with sheet._get_source() as source:
            for block in iter(partial(source.read, 1 << 20), b""):
                text = text[-10_000:] + block
                merges.update(_MERGE.findall(text) if b"mergeCell" in text else ())
                formulas.update(_UNWORKED.findall(text) if b"<f" in text else ())
        spans = ((column_index_from_string(c.decode()) - 1, int(a), int(b)) for c, a, b in merges)
        return sorted(spans), {column_index_from_string(c.decode()) - 1 for c in formulas}

    return [
        _Sheet(
            each.title, each.sheet_state == "visible", partial(rows, each), partial(oddities, each)
        )
        for each in book.worksheets
    ]


def _as_date(value: float, epoch: datetime, is_duration: bool) -> object:
    from openpyxl.utils.datetime import from_excel

    try:
        return from_excel(value, epoch, is_duration)
    except (OverflowError, ValueError):
        return value


def _other_sheets(file: IO[bytes]) -> list[_Sheet]:
    """xls, xlsb and ods."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    file.seek(0)
    book = CalamineWorkbook.from_filelike(file)

    def rows(name: str) -> Iterator[tuple[int, Row]]:
        cells = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        return ((k, row) for k, each in enumerate(cells, 1) if any(row := [*map(_text, each)]))

    def oddities(name: str) -> tuple[list[Span], set[int]]:
        ranges = book.get_sheet_by_name(name).merged_cell_ranges or []
        return [(column, first + 1, last + 1) for (first, column), (last, _) in ranges], set()

    return [
        _Sheet(
            x.name,
            x.visible == SheetVisibleEnum.Visible,
            partial(rows, x.name),
            partial(oddities, x.name),
        )
        for x in book.sheets_metadata
    ]


def _text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else f"{cell:.15g}"
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return "" if cell is None else str(cell)
