"""Open a text file, a CSV file or a workbook as rows of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple, TextIO

from analysis.core.errors import InputError, Message, Remedy
from majtui.files import explained
from majtui.streams import decoding, headings, typed
from majtui.streams.source import Options
from majtui.streams.stream import folded
from majtui.text import printable, quote

Row = list[str]

HEAD = 200
"""Guesses rest on this many rows."""
BLOCK = 2**16
SEPARATORS = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "pipe"}  # A tie goes to the first.
ONE_COLUMN = "\0"
TABLE_ENDINGS = (".csv", ".tsv", ".tab", ".psv")
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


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

    @property
    def is_list(self) -> bool:
        return max(map(len, self.head)) == 1

    def skim(self, column: int, width: int, take: Callable[[list[str]], None]) -> Iterator[Row]:
        """Give `take` the column's cells while the rows are plain, and return the other rows.

        Cutting whole blocks of text is several times as fast as making a list for each row.
        """
        if self.text is None or self.separator == " " or column >= width:
            return self.rest
        while block := self.text.read(BLOCK) + self.text.readline():
            # Each line end becomes a cell, so that a ragged row shows as one out of place.
            lines = block.replace("\r\n", "\n")
            cells = lines.replace("\n", f"{self.separator}\n{self.separator}").split(self.separator)
            count = lines.count("\n")
            is_even = len(cells) == count * (width + 1) + 1 and not cells.pop()
            if not is_even or cells[width :: width + 1] != ["\n"] * count:
                break
            if '"' in lines or "\r" in lines:
                break
            take(cells[column :: width + 1])
        return _reader(chain(io.StringIO(block, newline=""), self.text), self.separator)


@contextmanager
def open_table(path: str, options: Options, *, columns: bool = False) -> Iterator[Table]:
    """The file, or stdin for `-`. With `columns`, even a .txt file is searched for columns."""
    name = "stdin" if path == "-" else printable(Path(path).name)
    with explained("read", path), decoding.open_bytes(path, name) as file:
        if file.read(4) in WORKBOOK_MARKS:
            from majtui.streams.workbooks import read_sheet

            rows, note = read_sheet(file, name, options)
            yield Table(name, _head(rows), rows, False, [note], [])
            return
        if options.sheet is not None:
            raise InputError(
                f"{name} is not a workbook, so it has no sheets. Leave out ", Remedy("sheet"), "."
            )
        encoding = decoding.find_encoding(file, name, options.encoding)
        warnings: list[Message] = []
        if encoding == decoding.FALLBACK and not options.encoding:
            guess = f"{name} is not UTF-8, so it was read as cp1252. See "
            warnings.append((guess, Remedy("encoding"), "."))
        ending = Path(path).suffix.lower()
        columns = columns or ending in TABLE_ENDINGS or bool(options.column or options.delimiter)
        with decoding.as_text(file, encoding) as text:
            if columns or _declared(text):
                with _open_csv(text, name, ending, options, warnings) as table:
                    yield table
            else:
                unfenced, _ = _unfenced(text)
                # A spreadsheet puts quotes round a line that has a comma in it.
                lines = ([typed.unquote(line) if line[0] == '"' else line] for line in unfenced)
                yield Table(name, _head(lines), lines, True, [], warnings)


def _head(rows: Iterator[Row]) -> list[Row]:
    """The first rows: as many as it takes to hold `HEAD` that are not empty."""
    head, filled = [], 0
    for row in rows:
        head.append(row)
        filled += any(map(str.strip, row))
        if filled == HEAD or len(head) == 1000 * HEAD:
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
    csv.field_size_limit(10**7)
    declared = _declared(text)
    lines, is_fenced = _unfenced(text)
    sample = list(islice(lines, HEAD))
    separator = _chosen(options.delimiter) or declared or _guess(sample, ending, options.column)
    rows = _reader(chain(sample, lines), separator)
    called = SEPARATORS.get(separator, quote(separator))
    notes: list[Message] = [] if separator in (",", ONE_COLUMN) else [(f"{called}-separated",)]
    try:
        head = _head(rows)
        # Unless it is fenced, a head this long has used up the sample, and `text` is at a row.
        is_direct = not is_fenced and len(head) >= HEAD
        yield Table(
            name, head, rows, False, notes, warnings, separator, text if is_direct else None
        )
    except csv.Error:
        raise InputError(
            f"{name}, line {_broken_line(text, separator)}: a quote opens a cell here, and is not "
            'closed at the end of that cell. Close it, or write a quote inside a cell as "".'
        ) from None


def _reader(lines: Iterator[str], separator: str, strict: bool = True) -> Iterator[Row]:
    return csv.reader(lines, delimiter=separator, strict=strict, skipinitialspace=True)


def _broken_line(text: TextIO, separator: str) -> int:
    """The line on which the first unreadable row starts."""
    skipped, line = bool(_declared(text)), 0
    rows = csv.reader(text, delimiter=separator, strict=True, skipinitialspace=True)
    try:
        for _ in rows:
            line = rows.line_num
    except csv.Error:
        pass
    return line + skipped + 1


def _chosen(delimiter: str | None) -> str | None:
    names = {word: symbol for symbol, word in SEPARATORS.items()}
    names |= {r"\t": "\t", "space": " ", "none": ONE_COLUMN}
    separator = names.get(delimiter.lower(), delimiter) if delimiter is not None else None
    if separator is not None and (len(separator) != 1 or separator in '"\r\n'):
        raise InputError(
            f"{quote(separator)} cannot be a ",
            *(Remedy("delimiter"), ". Give one character, tab, space or none."),
        )
    return separator


def _guess(sample: list[str], ending: str, column: str | None) -> str:
    """The separator that cuts the most rows to one width. (`csv.Sniffer` would cut on a letter.)"""
    best, best_score = ONE_COLUMN, 0.0
    for separator in "\t" if ending == ".tsv" and column is None else SEPARATORS:
        try:
            rows = [row for row in _reader(iter(sample), separator, strict=False) if row]
        except csv.Error:
            continue
        cut = [row for row in rows if len(row) > 1]
        if not cut:
            continue
        width, alike = Counter(map(len, cut)).most_common(1)[0]
        # A heading that the separator sets free is worth more than a few ragged rows.
        named = any(
            folded(cell) == folded(column or "\0") or headings.is_usual(cell) for cell in cut[0]
        )
        whole = column is not None and folded(column) == folded(separator.join(cut[0]))
        is_mostly_cut = len(cut) > 0.8 * (len(rows) - _lines_above(rows, cut[0]))
        score = alike + (len(cut[0]) == width) / 2 + named * len(rows)
        if not whole and (named or is_mostly_cut) and score > best_score:
            best, best_score = separator, score
    return best


def _lines_above(rows: list[Row], first_cut: Row) -> int:
    """How many rows before the first with a separator could be titles."""
    above = rows.index(first_cut)
    return above if above <= headings.MOST_TITLES and len(rows) - above > max(1, above) else 0
