"""Find where each table in a file starts.

A preamble (a few rows of settings at the top) and a tally (counts of the values above it) are
tables too.
"""

from collections.abc import Sequence

from majtui.streams.cells import (
    MOST_TITLES,
    NumberedRow,
    Row,
    filled,
    gaps_above,
    has_digit,
    headed_columns,
    is_heading,
    is_number,
    key_of,
    mostly,
)


def table_starts(rows: Sequence[NumberedRow]) -> list[int]:
    """The place of each table's first row. A preamble is a table too, but a title is not."""
    cells, gaps, starts = [row for _, row in rows], gaps_above(rows), list[int]()
    for place, row in enumerate(cells):
        # A row of one cell is a title, unless it is a header with an empty corner.
        is_cornered = not starts and any(
            filled(x)[0] < filled(row)[0] for x in cells[place + 1 :][:1]
        )
        if (len(filled(row)) < 2 and not is_cornered) or has_import_ids(row):
            continue
        if any(key_of(row) == key_of(cells[top]) for top in starts):
            continue
        if starts and any(gaps[place + 1 : place + 2]) and not any(map(is_heading, row)):
            continue  # A header has its rows directly below it.
        is_break = gaps[place] or len(filled(cells[place - 1])) == 1
        if not starts or (
            (is_break or place <= starts[-1] + MOST_TITLES)
            and _starts_another(cells[starts[-1] : place], cells[place : place + 20], is_break)
        ):
            starts.append(place)
    return starts


def _starts_another(earlier: list[Row], rows: list[Row], is_break: bool) -> bool:
    row, width = rows[0], filled(earlier[0])[-1]
    if any(map(is_number, row)) or not rows[1:] or key_of(row) in map(key_of, earlier):
        return False
    if has_digit(row[0]) and any(has_digit(each[0]) for each in earlier[1:]):
        return False  # It has an id, as the rows above have.
    headed = headed_columns(row, rows[1:])
    is_wider = filled(row)[-1] > max(filled(each)[-1] for each in earlier)
    is_preamble = len(earlier) <= MOST_TITLES and not headed_columns(earlier[0], earlier[1:])
    if not headed:  # Only a gap can show it, and then no value may be on both sides.
        shared = {*key_of(row), *(x for each in earlier for x in key_of(each))}
        is_new = shared.isdisjoint(x for each in rows[1:] for x in key_of(each))
        return is_break and is_new and (is_preamble or (is_wider and len(rows[1]) > width + 1))
    is_plain = filled(row)[0] in headed or len(headed) > 1
    return (is_plain and is_preamble) or is_wider or (is_break and (is_plain or is_preamble))


def has_import_ids(row: Row) -> bool:
    """Whether this is the row of import ids with which Qualtrics ends its header."""
    return any(cell.startswith('{"ImportId') for cell in row)


def is_tally(rows: Sequence[NumberedRow], above: Sequence[NumberedRow]) -> bool:
    """Whether these rows give figures for the values of a table above them."""
    known, keys = {x for _, row in above for x in key_of(row)}, [key_of(row) for _, row in rows]
    return any(key[0] in known for key in keys) and mostly(
        key[1:] and all(map(is_number, key[1:])) for key in keys
    )
