"""Tell titles and headers from data."""

import re
from itertools import pairwise

from majtui.streams.stream import folded

MOST_TITLES = 6
USUAL = re.compile(
    r"(my |your |favou?rite |first |last |full |student |ball )?"
    r"(vote|colou?r|answer|ball|ballot|choice|candidate|response|value|label|name|category|class"
    r"|party|option|result|item|selection|preference|winner|id|voter|student|type|stream|data)s?"
    r"( ?(id|name|number)| \d+)?:?"
)
NOT_AVAILABLE = ("na", "n/a", "#n/a", "nan", "null")
ERRORS = ("#div/0!", "#ref!", "#value!", "#name?", "#num!", "#null!")
_NUMBER = re.compile(r"[-+]?(\d[\d.,]*|\.\d+)(e[-+]?\d+)?%?")


def is_usual(cell: str) -> bool:
    return len(cell) < 200 and bool(USUAL.fullmatch(folded(cell).replace("_", " ")))


def is_heading(cell: str) -> bool:
    """Whether the cell is a question or a usual heading."""
    is_question = cell.rstrip().endswith(("?", "？")) and any(map(str.isalnum, cell))
    return is_question or is_usual(cell)


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(folded(cell)))


def cell_at(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def filled(row: list[str]) -> list[int]:
    """The columns in which the row has something."""
    return [column for column, cell in enumerate(row) if cell.strip()]


def text_above_numbers(rows: list[list[str]]) -> bool:
    """Whether, in some column, the first row has text and the others have only numbers."""
    for column in filled(rows[0]):
        top = folded(rows[0][column])
        below = {folded(cell_at(row, column)) for row in rows[1:]} - {"", *NOT_AVAILABLE}
        is_text = not _NUMBER.fullmatch(top) and top not in NOT_AVAILABLE
        if is_text and below and all(map(_NUMBER.fullmatch, below)):
            return True
    return False


def text_above_figures(rows: list[list[str]], column: int) -> bool:
    """Whether the first row has no digit where most have one, as ids and times do."""
    top, *below = (any(map(str.isdigit, cell_at(row, column)[:99])) for row in rows)
    return not top and sum(below) >= max(2, 0.6 * len(below))


def table_start(rows: list[list[str]]) -> int:
    """The index of the table's first row, below any titles and empty rows."""
    used = [i for i, row in enumerate(rows) if filled(row)]
    start = 0
    for below in range(1, min(MOST_TITLES + 1, len(used))):
        title, table = rows[used[below - 1]], [rows[i] for i in used[below:]]
        if not _is_narrow(title, table) or (_width(table) == 1 and recurs(title, table)):
            break
        if len(filled(title)) == len(filled(table[0])) == 2:
            start_of = [title, *table[:2]]
            if is_header(start_of) or text_above_figures(start_of, filled(title)[0]):
                break  # It heads a narrow table.
        # A gap sets a title apart, unless the rows below have such gaps too.
        gaps = [after - before for before, after in pairwise(used[below - 1 : below + 2])]
        after_gap, words = gaps[0] > max([1, *gaps[1:]]), " ".join(title).strip()
        if is_usual(words) and not words.endswith("s") and _width(table) == 1 and not after_gap:
            return used[below - 1]  # It heads a list, whatever the first values look like.
        if _starts_table(title, table, after_gap):
            start = below
            if is_header(table):
                break
    return used[start] if used else len(rows)


def _width(table: list[list[str]]) -> int:
    return max(len(filled(row)) for row in table)


def recurs(row: list[str], table: list[list[str]]) -> bool:
    column = filled(row)[0]
    value = folded(row[column])
    return any(folded(cell_at(other, column)) == value for other in table)


def _is_narrow(row: list[str], table: list[list[str]]) -> bool:
    """Whether the row could be a title: one cell, or a label and its value."""
    columns = filled(row)
    leftmost = min(filled(other)[0] for other in table)
    is_label = row[columns[0]].strip().endswith(":") or _width(table) > 2
    return columns[0] <= leftmost and (len(columns) == 1 or (len(columns) == 2 and is_label))


def is_header(table: list[list[str]]) -> bool:
    others = [row for row in table[1:] if row != table[0] or len(filled(row)) == 1]
    unique = not recurs(table[0], others)
    return unique and (any(map(is_heading, table[0])) or text_above_numbers([table[0], *others]))


def _starts_table(title: list[str], table: list[list[str]], after_gap: bool) -> bool:
    """Whether `table` starts a table, which makes the row above it a title."""
    words = " ".join(title).strip()
    if words.startswith("# ") or (is_header(table) and len(filled(table[0])) >= len(filled(title))):
        return True
    reads_as_title = " " in words and not is_heading(words)
    if _width(table) == 1:
        return after_gap and reads_as_title
    is_full = len(filled(table[0])) > len(filled(title))
    return is_full and (after_gap or (len(filled(title)) == 1 and reads_as_title))
