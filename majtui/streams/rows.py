"""Open a text file, a CSV file or a workbook as rows of cells. Every command reads through this."""

import re
import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import chain, count, islice
from pathlib import Path
from typing import NamedTuple

from analysis.core.errors import InputError, Message, Remedy
from majtui.files import explained
from majtui.streams import separators
from majtui.streams.cells import NumberedRow, Row, numbered
from majtui.streams.decoding import encoding_of
from majtui.streams.flow import BLOCK, Flow
from majtui.streams.separators import LINES, LONGEST_CELL, ONE_COLUMN, SEPARATORS, BrokenQuote
from majtui.streams.source import Options
from majtui.text import printable, quote

EDGE = 200
"""The rules look at this many rows at the top of a file, and at the bottom."""
TABLE_ENDINGS = (".csv", ".tsv", ".tab", ".psv")
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_JSON = re.compile(r'\s*(?P<list>\[\s*)?(\{\s*"|(?<=\[)\n|(?<=[\n ])"[^\n]*",\n)')
_RULED_LINE = re.compile(r"(?m)^(?=.*(---|===|:-))[-=+|: ]{4,}$")
_LOG = re.compile(r"(?m)^#Fields:|\A[^\n,;\t]* \[\d\d/\w{3}/\d{4}:")


class RowBlock:
    """Consecutive rows of a file, numbered from `first`.

    Text with no quotes is cut into rows only when `rows` is used.
    """

    def __init__(
        self, first: int, rows: list[Row] | None, text: str = "", separator: str = ""
    ) -> None:
        self.first, self.text, self._rows, self._separator = first, text, rows, separator
        self._lines = text.split("\n") if rows is None and separator in (LINES, ONE_COLUMN) else []
        del self._lines[-1:]
        self.size = (len(self._lines) or text.count("\n")) if rows is None else len(rows)
        self.is_empty = not (text.strip(f"\n {separator}") or any(map(any, rows or ())))

    @cached_property
    def rows(self) -> list[Row]:
        return separators.cut(self.text, self._separator) if self._rows is None else self._rows

    def column(self, place: int, width: int) -> list[str] | None:
        """One column's cells, if every row has `width` cells. This is far quicker than `rows`."""
        separator = self._separator
        if self._rows is not None or separator == " ":
            is_even = {*map(len, self.rows)} == {width}
            return [row[place] for row in self.rows] if is_even else None
        if self._lines:
            return self._lines
        # Each line end becomes a cell, so that a ragged row shows as one out of place.
        cells = self.text.replace("\n", f"{separator}\n{separator}").split(separator)
        del cells[-1]
        ends = cells[width :: width + 1]
        is_even = len(cells) == self.size * (width + 1) and ends.count("\n") == self.size
        return cells[place :: width + 1] if is_even else None


class Table(NamedTuple):
    """An open file. `head` has its first rows that are not empty, and `blocks` has every row."""

    name: str
    head: list[NumberedRow]
    blocks: Iterator[RowBlock]
    notes: list[Message]  # How it was opened.
    separator: str = ONE_COLUMN
    encoding: str = ""  # A workbook has none.
    start: str = ""  # The first of its text.

    @property
    def is_text(self) -> bool:
        """Whether it has a ball on each line, and not columns."""
        return self.separator == LINES

    def rows(self) -> Iterator[Row]:
        return chain.from_iterable(block.rows for block in self.blocks)


@contextmanager
def open_table(
    path: str, options: Options, *, columns: bool = False, content: str | bytes | None = None
) -> Iterator[Table]:
    """Open a file as a `Table`. Any `content`, pasted or unzipped, is read in its place."""
    with open_flow(path, content, flow := Flow()):
        yield table_of(
            flow, path, options, columns or (isinstance(content, str) and "\t" in content)
        )


@contextmanager
def open_flow(path: str, content: str | bytes | None, flow: Flow) -> Iterator[None]:
    """Start the flow on the file, on stdin for `-`, or on the content."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    with explained("read", path), flow.opened(path, data):
        yield


def name_of(path: str) -> str:
    """The name by which messages call the input: the file's own name, or `stdin`."""
    return "stdin" if path == "-" else printable(Path(path).name)


def has_columns(flow: Flow, path: str, options: Options) -> bool:
    """Whether the file's kind, or an option, says that it is a table."""
    is_asked = options.column or options.delimiter or options.count_column or options.where
    is_workbook = flow.start.startswith(WORKBOOK_MARKS)
    return bool(is_asked or options.sheet or is_workbook) or path.lower().endswith(TABLE_ENDINGS)


def table_of(flow: Flow, path: str, options: Options, columns: bool = False) -> Table:
    """The rows of an open flow. With `columns`, even a .txt file is searched for a separator."""
    name = name_of(path)
    if flow.start.startswith(WORKBOOK_MARKS):
        from majtui.streams.workbooks import read_sheet

        rows, notes = read_sheet(flow.whole(), name, options.sheet)
        batches = zip(count(1, 500), iter(lambda: [*islice(rows, 500)], []))
        return Table(name, *_with_head(RowBlock(*batch) for batch in batches), notes)
    if options.sheet is not None:
        raise InputError(f"{name} is not a workbook. Leave out ", Remedy("sheet"), ".")
    encoding = options.encoding or encoding_of(flow.start, name)
    texts = flow.blocks(encoding, name)
    start = "".join(islice(texts, 2)).removeprefix("\ufeff")
    if start.startswith("```"):  # It was copied from Markdown.
        start, *rest = (re.sub(r"(?m)^```.*\n", "", text) for text in (start, *texts))
        texts = iter(rest)
    if _RULED_LINE.search("\n".join(start.split("\n", 4)[:4])):  # It was printed for people.
        start, texts = _RULED_LINE.sub("", start), (_RULED_LINE.sub("", x) for x in texts)
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', start, re.IGNORECASE):
        start = start[declared.end() :]
    if options.delimiter is not None or declared:
        separator = (
            declared[1]
            if declared and options.delimiter is None
            else separators.chosen(options.delimiter or "")
        )
    else:
        separator = _separator_of(start, path, options, columns or has_columns(flow, path, options))
    called = SEPARATORS.get(separator, quote(separator))
    notes = [] if separator in (",", ONE_COLUMN, LINES) else [(f"{called}-separated",)]
    notes += [("in cp1252",)] if "1252" in encoding else []
    blocks = _blocks(chain([start], texts), separator, name)
    return Table(name, *_with_head(blocks), notes, separator, encoding, start)


def _separator_of(start: str, path: str, options: Options, columns: bool) -> str:
    if found := _JSON.match(start):
        key = options.column or "KEY"
        step = f".{key}" if key.isidentifier() else f'.["{key}"]'
        query = (".[]" if found["list"] else "") + (step if "{" in found[0] else "")
        raise InputError(
            f"{name_of(path)} is JSON, which majtui does not read. Pipe the values in: "
            f"jq -r {shlex.quote(query)} {printable(shlex.quote(path))} | majtui count -"
        )
    if not columns:
        return separators.guess_if_headed(start)
    is_numbered = (options.column or "").isdecimal()
    if _LOG.search(start) or (path.lower().endswith(".log") and is_numbered):
        raise InputError(
            f"{name_of(path)} is a log, and not a table. Take one field of each line with ",
            *(Remedy("field", options.column if is_numbered else "N"), ", or else give a "),
            *(Remedy("delimiter"), "."),
        )
    return separators.guess(start, options.column)


def _blocks(texts: Iterator[str], separator: str, name: str) -> Iterator[RowBlock]:
    first = 1
    for text in texts:
        rows, is_last = None, False
        while rows is None and ('"' in text or (separator and len(text) > LONGEST_CELL)):
            try:
                rows = separators.cut(text, separator, is_last)
            except BrokenQuote as fault:
                if is_last or not fault.runs_on:
                    raise _broken(name, first + fault.rows_above, fault) from None
                more = "".join(islice(texts, 1 + len(text) // BLOCK))
                text, is_last = text + more, not more or len(text) > LONGEST_CELL
        yield (block := RowBlock(first, rows, text, separator))
        first += block.size


def _broken(name: str, row: int, fault: BrokenQuote) -> InputError:
    if fault.is_too_long:
        return InputError(
            f"{name}, row {row}: a cell is past the limit of {LONGEST_CELL:,} characters."
        )
    return InputError(
        f"{name}, row {row}: a quote opens a cell here, and is not closed at the end of that cell. "
        'Close it, or write a quote inside a cell as "". If the cells are cut by spaces, see ',
        *(Remedy("delimiter"), "."),
    )


def _with_head(blocks: Iterator[RowBlock]) -> tuple[list[NumberedRow], Iterator[RowBlock]]:
    head: list[NumberedRow] = []
    read = []
    while len(head) < EDGE and (block := next(blocks, None)):
        read.append(block)
        head += numbered(block.rows, block.first)
    return head[:EDGE], chain(read, blocks)
