"""Open a text file, a CSV file or a workbook as rows of cells."""

import csv
import io
import re
from collections import Counter, deque
from collections.abc import Collection, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import IO, NamedTuple, TextIO

from analysis.core.errors import InputError, Message, Remedy
from majtui.files import explained
from majtui.streams import decoding, separators, typed
from majtui.streams.flow import WATCHED_MENDING, Flow
from majtui.streams.separators import ONE_COLUMN, SEPARATORS
from majtui.streams.separators import Row as Row
from majtui.streams.source import Options
from majtui.streams.words import passages
from majtui.text import printable, quote

HEAD = 200
"""Guesses rest on this many rows."""
BLOCK = 2**16
LONGEST_CELL, LONGEST_GAP = 10**7, 1000
TABLE_ENDINGS = (".csv", ".tsv", ".tab", ".psv")
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class Merged(NamedTuple):
    """A workbook's cell that spans some rows, which are numbered from 1."""

    column: int
    first: int
    last: int


class Table(NamedTuple):
    """The first rows, the others to come, and what was guessed on the way."""

    name: str
    head: list[Row]
    rest: Iterator[Row]
    is_text: bool  # A ball on each line, rather than columns.
    notes: list[Message]
    warnings: list[Message]
    separator: str = ONE_COLUMN
    text: TextIO | None = None  # What `rest` is read from, if `skim` may take from it directly.
    merged: Sequence[Merged] = ()
    unworked: Collection[int] = ()  # The columns with a formula whose value was not saved.
    encoding: str = ""  # A workbook has none.
    is_prose: bool = False  # Then it has no head, and `rest` has passages of words.

    @property
    def is_list(self) -> bool:
        return max(map(len, self.head)) == 1

    def skim(self, column: int, width: int, marks: set[str]) -> Iterator[list[str] | Iterator[Row]]:
        """The column's cells, a block at a time, while the rows are plain; and then the other rows.

        Cutting whole blocks of text is several times as fast as making a list for each row. A block
        with any of `marks` is not plain, and nor are the last two, which may hold notes.
        """
        text, separator = self.text, self.separator
        if text is None or separator == " " or column >= width:
            return
        blocks = deque(text.read(BLOCK) + text.readline() for _ in range(3))
        while blocks[-1]:
            lines = blocks[0].replace("\r\n", "\n") if "\r" in blocks[0] else blocks[0]
            if (cells := _column_of(lines, separator, column, width, self.is_text)) is None:
                break
            if '"' in lines or "\r" in lines or (marks and not marks.isdisjoint(cells)):
                break
            yield cells
            blocks.popleft()
            blocks.append(text.read(BLOCK) + text.readline())
        rest = chain(io.StringIO("".join(blocks), newline=""), text)
        yield _line_rows(rest) if self.is_text else separators.cut(rest, separator, width)


def _column_of(lines: str, separator: str, column: int, width: int, is_text: bool) -> Row | None:
    """The column's cells, if every line has `width` of them."""
    if is_text:
        cells = lines.split("\n")
        return None if cells.pop() else cells
    # Each line end becomes a cell, so that a ragged row shows as one out of place.
    spread = lines.replace("\n", f"{separator}\n{separator}")
    cells, count = spread.split(separator), (len(spread) - len(lines)) // 2
    is_even = len(cells) == count * (width + 1) + 1 and not cells.pop()
    if not is_even or cells[width :: width + 1].count("\n") != count:
        return None
    return cells[column :: width + 1]


@contextmanager
def open_table(
    path: str,
    options: Options,
    *,
    columns: bool = False,
    content: str | bytes | None = None,
    flow: Flow | None = None,
) -> Iterator[Table]:
    """The file, or stdin for `-`. With `columns`, even a .txt file is searched for columns.

    The `content`, which was pasted or unzipped, stands in for the file. A `flow` reads it once.
    """
    name = "stdin" if path == "-" else printable(Path(path).name)
    source: AbstractContextManager[IO[bytes]] = (
        flow.opened(path) if flow else decoding.open_bytes(path, name)
    )
    if isinstance(content, str):
        columns, content = "\t" in content, content.encode(errors="replace")
    if content is not None:
        source = io.BytesIO(content)
    with explained("read", path), source as file:
        if file.read(4) in WORKBOOK_MARKS:
            from majtui.streams.workbooks import read_sheet

            whole = io.BytesIO(flow.head[:4] + file.read(decoding.MAX_BYTES)) if flow else file
            with read_sheet(whole, name, options) as (rows, note, spans, unworked):
                merged = [*map(Merged._make, spans)]
                yield Table(
                    name, _head(rows), rows, False, [note], [], merged=merged, unworked=unworked
                )
            return
        if options.sheet is not None:
            raise InputError(
                f"{name} is not a workbook, so it has no sheets. Leave out ", Remedy("sheet"), "."
            )
        sample = io.BytesIO(flow.head) if flow else file
        encoding = decoding.find_encoding(sample, name, options.encoding, not flow or flow.is_short)
        warnings: list[Message] = []
        errors = WATCHED_MENDING if flow else "strict"
        if encoding == decoding.FALLBACK and not options.encoding:
            guess = f"{name} is not UTF-8, so it was read as cp1252. See "
            if decoding.has_utf8(sample):
                guess = f"{name} mixes UTF-8 with other bytes, which were read as cp1252. See "
                encoding, errors = "utf-8", decoding.MENDING
            warnings.append((guess, Remedy("encoding"), "."))
        ending = Path(path).suffix.lower()
        columns = (
            columns
            or ending in TABLE_ENDINGS
            or any((options.column, options.delimiter, options.count_column, options.where))
        )
        with decoding.as_text(file, encoding, errors) as text:
            if options.words and not (columns or options.rows or options.header):
                yield Table(name, [], passages(text), True, [], warnings, is_prose=True)
            elif columns or _declared(text):
                with _open_csv(text, name, ending, options, warnings) as table:
                    yield table._replace(encoding=encoding)
            else:
                unfenced, is_fenced = _unfenced(text)
                head, direct = _head(lines := _line_rows(unfenced)), None if is_fenced else text
                yield Table(name, head, lines, True, [], warnings, text=direct)


def _line_rows(lines: Iterator[str]) -> Iterator[Row]:
    """A spreadsheet puts quotes round a line that has a comma in it."""
    return ([typed.unquote(line) if line[0] == '"' else line.rstrip("\r\n")] for line in lines)


def _head(rows: Iterator[Row]) -> list[Row]:
    """The first rows: as many as it takes to hold `HEAD` that are not empty."""
    head, filled, gap = [], 0, 0
    for row in rows:
        head.append(row)
        gap = 0 if any(map(str.strip, row)) else gap + 1
        filled += not gap
        if filled == HEAD or gap > (LONGEST_GAP if filled else 2**20):
            break
    return head


def _unfenced(text: TextIO) -> tuple[Iterator[str], bool]:
    """The lines, without the ``` lines of a block copied from Markdown; and whether it is one."""
    first = text.readline()
    if first.startswith("```"):
        return (line for line in text if line.strip() != "```"), True
    return chain([first] if first else [], text), False


def _declared(text: TextIO) -> str | None:
    """The separator that a `sep=` line names. The text is left at its first row."""
    text.seek(0)
    if match := re.fullmatch(r'"?sep=(.)"?[,;\t]*[\r\n]*', text.readline(100), re.IGNORECASE):
        return match[1]
    text.seek(0)
    return None


@contextmanager
def _open_csv(
    text: TextIO, name: str, ending: str, options: Options, warnings: list[Message]
) -> Iterator[Table]:
    csv.field_size_limit(LONGEST_CELL)
    declared = _declared(text)
    lines, is_fenced = _unfenced(text)
    sample = list(islice(lines, HEAD))
    separator = separators.chosen(options.delimiter) or declared
    separator = separator or separators.guess(sample, ending, options.column)
    widths = Counter(line.count(separator) + 1 for line in sample if separator in line)
    rows = separators.cut(
        chain(sample, lines), separator, max(widths, key=widths.__getitem__, default=0)
    )
    called = SEPARATORS.get(separator, quote(separator))
    notes: list[Message] = [] if separator in (",", ONE_COLUMN) else [(f"{called}-separated",)]
    try:
        head = _head(rows)
        # Unless it is fenced, a head this long has used up the sample, and `text` is at a row.
        is_direct = not is_fenced and len(head) >= HEAD
        # A quote in a TSV makes its reader look ahead.
        is_direct &= separator != "\t" or not any('"' in cell for row in head for cell in row)
        yield Table(
            name, head, rows, False, notes, warnings, separator, text if is_direct else None
        )
    except csv.Error:
        raise InputError(f"{name}, {_why_broken(text, separator)}") from None


def _why_broken(text: TextIO, separator: str) -> str:
    """The line on which the first unreadable row starts, and what is wrong with it."""
    unclosed = (
        "a quote opens a cell here, and is not closed at the end of that cell. Close it, or write "
        'a quote inside a cell as "".'
    )
    try:
        skipped, line = bool(_declared(text)), 0
    except io.UnsupportedOperation:
        return f"past its first megabyte: {unclosed.replace(' here', '')} count gives the line."
    rows = csv.reader(text, delimiter=separator, strict=True, skipinitialspace=True)
    try:
        for _ in rows:
            line = rows.line_num
    except csv.Error as error:
        if "limit" in str(error) and rows.line_num == line + 1:
            limit = f"the limit of {LONGEST_CELL:,} characters"
            return f"line {line + skipped + 1}: a cell is past {limit}."
    return f"line {line + skipped + 1}: {unclosed}"
