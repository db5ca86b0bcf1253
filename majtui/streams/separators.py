"""Find a text's separator, and cut its lines into cells."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from analysis.core.errors import InputError, Remedy
from majtui.streams.cells import (
    Row,
    columns_named,
    gaps_above,
    headed_columns,
    is_heading,
    numbered,
)
from majtui.streams.typed import unquote
from majtui.text import quote

SEPARATORS = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "pipe"}  # A tie goes to the first.
ONE_COLUMN, LINES = "\0", ""
"""In place of a separator: a CSV file of one column, and a text with a ball on each line."""
LONGEST_CELL = 10**7
_TAB_CELL = re.compile(r'(?:"((?:[^"\t]|"")*+)"(?=[\t\n])|([^\t\n]*))([\t\n])')
_OPEN_TAB_CELL = re.compile(r'(?:^|[\t\n])"(?:[^"\t]|"")*+\Z')


class BrokenQuote(Exception):
    """Raised when a quoted cell is not closed. If it `runs_on`, later text may close it."""

    def __init__(self, rows_above: int, cause: str) -> None:
        self.rows_above, self.runs_on = rows_above, "end of data" in cause
        self.is_too_long = "limit" in cause


def cut(text: str, separator: str, is_last: bool = True) -> list[Row]:
    r"""Cut whole lines into rows of cells. In a TSV file, a lone quote is only text.

    >>> cut('a,"b,c"\n', ","), cut('a\t"b\n5"\tc\t"\n', "\t")
    ([['a', 'b,c']], [['a', 'b\n5', 'c', '"']])
    """
    if separator == LINES:
        return [[unquote(x) if x.startswith('"') else x] for x in text.split("\n")[:-1]]
    rows: list[Row] = []
    if separator == "\t" and '"' in text:
        if not is_last and _OPEN_TAB_CELL.search(text, max(0, text.rfind("\t"))):
            raise BrokenQuote(0, "end of data")
        rows.append([])
        for quoted, plain, end in _TAB_CELL.findall(text):
            rows[-1].append(quoted.replace('""', '"') or plain)
            rows += [[]] if end == "\n" else []
        return rows[:-1]
    csv.field_size_limit(LONGEST_CELL)
    try:
        rows += csv.reader(
            io.StringIO(text), delimiter=separator, strict=True, skipinitialspace=True
        )
    except csv.Error as error:
        raise BrokenQuote(len(rows), str(error)) from None
    return rows


def chosen(delimiter: str) -> str:
    """The separator that the user named."""
    names = {word: symbol for symbol, word in SEPARATORS.items()}
    names |= {r"\t": "\t", "space": " ", "none": ONE_COLUMN}
    separator = names.get(delimiter.lower(), delimiter)
    if len(separator) != 1 or separator in '"\r\n':
        raise InputError(
            f"{quote(separator)} cannot be a ",
            *(Remedy("delimiter"), ". Give one character, tab, space or none."),
        )
    return separator


def guess(text: str, column: str | None) -> str:
    """The separator that makes `column` a heading, or else gives the most rows one width."""
    scores = {
        separator: _score(_sample(text, separator), separator, column) for separator in SEPARATORS
    }
    best = max(scores, key=scores.__getitem__)
    return best if any(scores[best]) else ONE_COLUMN


def guess_if_headed(text: str) -> str:
    """The separator of a text file that has a header and rows of one width, or `LINES`."""
    for separator in SEPARATORS:
        rows = [row for _, row in numbered(_sample(text, separator))]
        is_table = len(rows) > 1 and {*map(len, rows)} == {len(rows[0])} != {1}
        if is_table and len(headed_columns(rows[0], rows[1:])) > any("?" in x for x in rows[0]):
            return separator
    return LINES


def _sample(text: str, separator: str) -> list[Row]:
    csv.field_size_limit(LONGEST_CELL)
    reader = csv.reader(io.StringIO(text[: 2**20]), delimiter=separator, skipinitialspace=True)
    return [*islice(reader, 1000)] if separator in text else []


def _score(sample: list[Row], separator: str, column: str | None) -> tuple[bool, float]:
    """A separator's score: whether it makes `column` a heading, and the rows of one width."""
    rows = numbered(sample)[:200]
    cells, gaps = [row for _, row in rows], [*gaps_above(rows), True]
    if not (places := [place for place, row in enumerate(cells) if len(row) > 1]):
        return False, 0
    first, end = places[0], gaps.index(True, places[-1] + 1)
    alike = max(Counter(len(cells[place]) for place in places).values()) + (first == 0) / 2
    if column and any(columns_named(cells[place], column) for place in places[:30]):
        return True, alike
    lines = [separator.join(row) for row in cells[: first + 1]]
    if column and columns_named([x.replace(" ", "") for x in lines], column.replace(" ", "")):
        return False, 0  # A whole line is the heading.
    is_wanted = separator == "\t" or (column or "1").lstrip("0") != "1"
    # A line above is a title if a header or a gap follows it. If not, this is a list.
    is_titled = first and gaps[first] and places[1:] and not is_heading(cells[first - 1][0])
    if first and not (
        is_wanted or is_titled or headed_columns(cells[first], cells[first + 1 : end])
    ):
        return False, 0
    return False, alike if 2 * len(places) > end - first else 0
