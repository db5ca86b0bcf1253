"""Read one sheet of a workbook as rows of text, as it would be saved in a CSV file."""

import io
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice

from analysis.core.errors import InputError, Message, Remedy
from majtui.streams.cells import Row, cell_at, heading_key
from majtui.streams.flow import MAX_BYTES
from majtui.streams.sheets import (
    LAST_ROW,
    Merge,
    WorkbookSheet,
    ods_sheets,
    xls_sheets,
    xlsx_sheets,
)
from majtui.text import plural, printable, quote, shorten


def read_sheet(data: bytes, name: str, wanted: str | None) -> tuple[Iterator[Row], list[Message]]:
    """The rows of the wanted sheet, and notes on how they were read."""
    with _explained(name):
        sheets = _sheets_of(data, name)
        sheet = _choose(sheets, name, wanted)
        merges = [each for each in sheet.merges() if each.first < each.last]
    notes: list[Message] = [(f"sheet {quote(sheet.name)}",)]
    if len(sheets) > 1:
        notes[0] += (f" of {len(sheets)} (see ", Remedy("sheet"), ")")
    if merges:
        notes.append((f"{plural(len(merges), 'merged cell')} counted in each row",))
    return _unmerged(_checked(sheet.rows(), name), merges), notes


def _sheets_of(data: bytes, name: str) -> list[WorkbookSheet]:
    if not data.startswith(b"PK"):
        return xls_sheets(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(each.file_size for each in archive.infolist()) > MAX_BYTES:
        raise InputError(f"{name} is past the limit of 1 GB, once unpacked. Save it as CSV.")
    if "xl/workbook.bin" in archive.namelist():
        raise InputError(
            f"{name} is an xlsb workbook, which majtui does not read. Save it as xlsx."
        )
    return (
        ods_sheets(archive) if "content.xml" in archive.namelist() else xlsx_sheets(data, archive)
    )


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # A damaged file can raise anything.
        raise InputError(
            f"{name} is a binary file, but not a workbook that can be read "
            f"({shorten(printable(str(error)), 80)}). Save it as xlsx or CSV, with no password."
        ) from None


def _checked(rows: Iterator[Row], name: str) -> Iterator[Row]:
    for _ in range(LAST_ROW // 512 + 1):
        with _explained(name):
            batch = list(islice(rows, 512))
        if not batch:
            return
        yield from batch
    raise InputError(f"{name} is damaged: it claims more rows than a workbook can have.")


def _unmerged(rows: Iterator[Row], merges: list[Merge]) -> Iterator[Row]:
    """The rows, with each merged cell repeated in every row that it spans."""
    starting, carried = defaultdict(list), list[tuple[Merge, str]]()
    for merge in merges:
        starting[merge.first].append(merge)
    for number, row in enumerate(rows, 1):
        for merge, text in carried:
            row = [*row, *[""] * (merge.column + 1 - len(row))]
            row[merge.column] = text
        if carried or number in starting:
            carried += [(each, cell_at(row, each.column)) for each in starting.get(number, ())]
            carried = [(merge, text) for merge, text in carried if text and merge.last > number]
        yield row


def _choose(sheets: list[WorkbookSheet], name: str, wanted: str | None) -> WorkbookSheet:
    if wanted is None:
        # A cover sheet with a line or two of notes is not where the table is.
        shown = [sheet for sheet in sheets if sheet.is_visible] or sheets
        sizes = (len([*islice(filter(any, islice(x.rows(), 1000)), 3)]) for x in shown)
        return max(zip(shown, sizes, strict=True), key=lambda pair: pair[1])[0]
    for sheet in sheets:
        if heading_key(sheet.name) == heading_key(wanted):
            return sheet
    if wanted.isdecimal() and 1 <= int(wanted[:9]) <= len(sheets):
        return sheets[int(wanted) - 1]
    names = ", ".join(quote(sheet.name) for sheet in sheets)
    raise InputError(f"{name} has no sheet {quote(wanted)}. It has {names}.")
