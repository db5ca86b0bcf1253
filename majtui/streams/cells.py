"""Helpers for rows and cells, and the signs that a row is a header."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from majtui.streams.stream import folded
from majtui.text import quote

Row = list[str]
MOST_TITLES = 6
NOT_AVAILABLE = ("na", "n/a", "#n/a", "nan", "null")
_USUAL = re.compile(
    r"(my |your |favou?rite |first |last |full |student |ball )?"
    r"(vote|colou?r|answer|ball|ballot|choice|candidate|response|value|label|name|category|class"
    r"|party|option|result|item|selection|preference|winner|id|voter|student|type|stream|data)s?"
    r"( ?(id|name|number)| \d+)?:?|timestamp|q\d+"
)
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d{3})*([.,]\d*)?|\.\d+)(e[-+]?\d+)?%?")


class NumberedRow(NamedTuple):
    """A row, with the number that a spreadsheet shows for it."""

    number: int
    cells: Row


def numbered(rows: Iterable[Row], first: int = 1) -> list[NumberedRow]:
    """The rows that are not empty, each with its number."""
    return [NumberedRow(k, row) for k, row in enumerate(rows, first) if any(map(str.strip, row))]


def described(rows: Sequence[NumberedRow]) -> str:
    """The rows as a message names them: rows 2..3 ("Response ID, Tea or coffee?")."""
    first, last = rows[0], rows[-1]
    place = f"row {first.number}" if first == last else f"rows {first.number}..{last.number}"
    cells = (first.cells[column].strip()[:50] for column in filled(first.cells)[:20])
    return f"{place} ({quote(', '.join(cells))})"


def cell_at(row: Row, column: int) -> str:
    """The row's cell in this column, or an empty string if the row is too short."""
    return row[column] if column < len(row) else ""


def filled(row: Row) -> list[int]:
    """The columns in which the row has something."""
    return [column for column, cell in enumerate(row) if cell.strip()]


def key_of(row: Row) -> tuple[str, ...]:
    """The row's filled cells in lower case, so that two copies of a row compare equal."""
    return tuple(folded(row[column]) for column in filled(row))


def gaps_above(rows: Sequence[NumberedRow]) -> list[bool]:
    """Whether each row has a gap above it. In a double-spaced file, that takes two empty rows."""
    spaces = [after.number - before.number for before, after in pairwise(rows)]
    usual = min(spaces) if spaces[1:] else 1
    return [False, *(space > usual for space in spaces)][: len(rows)]


def heading_key(cell: str) -> str:
    """A heading as it is matched: in any letter case, spacing or Unicode form.

    >>> heading_key("ＨＷ\xa01 ")
    'hw 1'
    """
    return " ".join(folded(unicodedata.normalize("NFKC", cell)).split())


def columns_named(row: Row, wanted: str) -> list[int]:
    """The columns with this heading. One that is spelt exactly so comes before any others."""
    exact = [c for c in filled(row) if row[c].strip() == wanted.strip()]
    return exact or [c for c in filled(row) if heading_key(row[c]) == heading_key(wanted)]


def is_question(cell: str) -> bool:
    """Whether the cell ends with a question mark, as a survey's heading does."""
    return cell.rstrip().endswith(("?", "？")) and any(map(str.isalnum, cell))


def is_heading(cell: str) -> bool:
    """Whether the cell is a question, or a usual heading such as `vote`."""
    return is_question(cell) or bool(_USUAL.fullmatch(heading_key(cell[:200]).replace("_", " ")))


def is_number(cell: str) -> bool:
    """Whether the cell is a number, such as 12, 1,000.5 or 40%."""
    return bool(_NUMBER.fullmatch(folded(cell)))


def has_digit(cell: str) -> bool:
    """Whether the cell has a digit, as numbers, ids, dates and times do."""
    return any(map(str.isdigit, cell[:99]))


def values_in(rows: Iterable[Row], column: int) -> list[str]:
    """The column's cells in lower case, without the blanks and `NA`."""
    cells = (folded(cell_at(row, column)) for row in rows)
    return [cell for cell in cells if cell and cell not in NOT_AVAILABLE]


def mostly(truths: Iterable[object]) -> bool:
    """Whether there are any, and at least two in three are true."""
    found = [*map(bool, truths)]
    return bool(found) and 3 * sum(found) >= 2 * len(found)


def headed_columns(row: Row, below: Sequence[Row]) -> list[int]:
    """The columns in which this row's cell looks like a heading for the rows below.

    >>> headed_columns(["when", "vote", "who"], [["9:01", "tea", "Ann"]])
    [0, 1]
    """
    others = [each for each in below if key_of(each) != key_of(row)]

    def is_headed(column: int) -> bool:
        top, values = folded(row[column]), values_in(others, column)
        if top in (*values, *NOT_AVAILABLE):
            return False
        if is_heading(top) and not mostly(map(is_heading, values)):  # As with Option 1, Option 2.
            return True
        is_over_ids = not has_digit(top) and mostly(map(has_digit, values))
        return is_over_ids or (not is_number(top) and mostly(map(is_number, values)))

    first = filled(row)[0]
    is_numbered = is_number(row[first]) and mostly(map(is_number, values_in(others, first)))
    return [] if is_numbered else [*filter(is_headed, filled(row))]
