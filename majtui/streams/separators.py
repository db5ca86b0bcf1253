"""Find a text's separator, and cut its lines into cells."""

import csv
from collections import Counter, deque
from collections.abc import Iterator
from itertools import islice

from analysis.core.errors import InputError, Remedy
from majtui.streams import headings
from majtui.streams.stream import folded
from majtui.text import quote

Row = list[str]

SEPARATORS = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "pipe"}  # A tie goes to the first.
ONE_COLUMN = "\0"
MOST_LINES_IN_A_CELL = 1000


def cut(lines: Iterator[str], separator: str, width: int = 0) -> Iterator[Row]:
    return _tab_rows(lines, width) if separator == "\t" else _reader(lines, separator)


def _reader(lines: Iterator[str], separator: str, strict: bool = True) -> Iterator[Row]:
    return csv.reader(lines, delimiter=separator, strict=strict, skipinitialspace=True)


def _tab_rows(lines: Iterator[str], width: int) -> Iterator[Row]:
    """A quoted cell may hold line ends, or tabs, but not both.

    Spreadsheets quote in a TSV, and most programs do not. So a quote that would swallow is text.
    """
    waiting: deque[str] = deque()
    read: list[str] = []

    def following() -> Iterator[str]:
        while line := waiting.popleft() if waiting else next(lines, ""):
            read.append(line)
            yield line

    for line in following():
        plain = line.rstrip("\r\n").split("\t")
        if '"' in line:
            waiting.appendleft(read.pop())
            row = _quoted_row(islice(following(), MOST_LINES_IN_A_CELL))
            if row is None or (len(plain) == width != len(row)):
                waiting.extendleft(reversed(read[1:]))
                row = [(_quoted_row(iter([cell])) or [cell])[0] for cell in plain]
            plain = row
        read.clear()
        yield plain


def _quoted_row(lines: Iterator[str]) -> Row | None:
    try:
        row = next(_reader(lines, "\t"))
    except csv.Error:
        return None
    return None if any("\t" in cell and ("\n" in cell or "\r" in cell) for cell in row) else row


def chosen(delimiter: str | None) -> str | None:
    names = {word: symbol for symbol, word in SEPARATORS.items()}
    names |= {r"\t": "\t", "space": " ", "none": ONE_COLUMN}
    separator = names.get(delimiter.lower(), delimiter) if delimiter is not None else None
    if separator is not None and (len(separator) != 1 or separator in '"\r\n'):
        raise InputError(
            f"{quote(separator)} cannot be a ",
            *(Remedy("delimiter"), ". Give one character, tab, space or none."),
        )
    return separator


def guess(sample: list[str], ending: str, column: str | None) -> str:
    """The separator that cuts the most rows to one width. (`csv.Sniffer` would cut on a letter.)"""
    best, best_score = ONE_COLUMN, 0.0
    for separator in "\t" if ending == ".tsv" and column is None else SEPARATORS:
        try:
            lines = iter(sample)
            found = _tab_rows(lines, 0) if separator == "\t" else _reader(lines, separator, False)
            rows = [row for row in found if headings.filled(row)]
        except csv.Error:
            continue
        split = [row for row in rows if len(row) > 1]
        if not split:
            continue
        width, alike = Counter(map(len, split)).most_common(1)[0]
        # A heading that the separator sets free is worth more than a few ragged rows.
        named = any(
            folded(cell) == folded(column or "\0") or headings.is_usual(cell) for cell in split[0]
        )
        named |= any(folded(cell) == folded(column or "\0") for row in split[:30] for cell in row)
        whole = column is not None and folded(column) == folded(separator.join(split[0]))
        is_mostly_cut = len(split) > 0.8 * (len(rows) - _lines_above(rows, split[0]))
        is_mostly_cut |= (column or "").isdecimal() and column != "1" and 2 * len(split) > len(rows)
        score = alike + (len(split[0]) == width) / 2 + named * len(rows)
        if _is_under_a_header(rows, split[0], sample, separator, column) and not named:
            continue
        if not whole and (named or is_mostly_cut) and score > best_score:
            best, best_score = separator, score
    return best


def _lines_above(rows: list[Row], first_cut: Row) -> int:
    """How many rows before the first with a separator could be titles."""
    above = rows.index(first_cut)
    return above if above <= headings.MOST_TITLES and len(rows) - above > max(1, above) else 0


def _is_under_a_header(
    rows: list[Row], first: Row, sample: list[str], separator: str, column: str | None
) -> bool:
    """Whether the line over the first with a separator is a header, which then lacks it."""
    place = rows.index(first)
    above = [row[0] for row in rows[:place]]
    if column is not None and folded(column) in map(folded, above):
        return True
    wants_more = column not in (None, "1")
    if not above or wants_more or headings.is_header(rows[place:]) or separator == "\t":
        return False
    lines = [line.strip() for line in sample]
    has_gap = (
        "" in lines[: lines.index(above[-1].strip()) + 2] if above[-1].strip() in lines else False
    )
    is_prose = all(f"{separator} " in line for line in lines[place:] if separator in line)
    is_heading = headings.is_heading(above[-1]) or " " not in above[-1].strip()
    return not has_gap and (is_heading or is_prose)
