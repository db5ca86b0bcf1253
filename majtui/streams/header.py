"""The rules for a header: which of a table's first rows are not balls."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from majtui.streams.cells import (
    MOST_TITLES,
    NumberedRow,
    Row,
    cell_at,
    filled,
    gaps_above,
    has_digit,
    headed_columns,
    heading_key,
    is_heading,
    is_number,
    is_question,
    key_of,
    mostly,
    values_in,
)
from majtui.streams.stream import folded
from majtui.streams.tables import has_import_ids

NEVER_A_BALL = re.compile("votes?|colou?rs?|choices?|ballots?")
_UNIT = re.compile(
    r"\[.*\]|\(.*\)|\{.*\}|<.*>|[kcm]m|kg|ms|%|°[cf]|units?|years|text|string"
    r"|open-ended response|(points|marks) (possible|available)|max(imum)? (points|marks?|score)"
)


class Layout(NamedTuple):
    """Where the balls are in a file: their column, and the rows above and below them.

    The rows in `unsure` may be balls or not, whatever `above` says.
    """

    column: int
    header: NumberedRow | None
    above: list[NumberedRow]  # Every row over the first ball, the header too.
    unsure: Sequence[NumberedRow] = ()
    end: int | None = None  # The number of the row at which another table starts.
    rivals: Sequence[list[NumberedRow]] = ()  # The rows of other tables that may have been meant.

    @property
    def first(self) -> int:
        return self.above[-1].number + 1 if self.above else 1

    @property
    def sure_header(self) -> Row:
        return self.header.cells if self.header and self.header not in self.unsure else []


def layout_of_table(
    rows: list[NumberedRow], top: int, column: int, is_header: bool | None
) -> Layout:
    """The layout of a table of several columns, whose first row is at the place `top`."""
    first, below = rows[top].cells, [row for _, row in rows[top + 1 :]]
    sure, unsure = more_header(first, below, column)
    others = [row for row in below[sure:] if key_of(row) != key_of(first)]
    has_empty_corner = not first[0].strip() and mostly(cell_at(x, 0).strip() for x in others)
    # One question at the side may be no more than somebody's comment.
    headed = headed_columns(first, others)
    is_headed = headed[1:] or any(c <= column or not is_question(first[c]) for c in headed)
    if is_header or sure or has_empty_corner or is_headed:
        body = top + 1 + sure
        return Layout(column, rows[top], rows[:body], rows[body : body + unsure])
    # With no header below them, the rows above may be balls too, unless they are only a title.
    is_titled = top and gaps_above(rows)[top] and len(filled(rows[top - 1].cells)) == 1
    above = [] if is_titled else rows[:top]
    is_like_the_rest = has_digit(first[0]) or folded(cell_at(first, column)) in values_in(
        others, column
    )
    if is_like_the_rest:
        return Layout(column, None, rows[:top], above)
    return Layout(column, rows[top], rows[: top + 1], [*above, rows[top]])


def more_header(header: Row, below: list[Row], column: int) -> tuple[int, int]:
    """How many rows under the header are surely more of it, and how many after those may be.

    Such a row lacks the id that the others have, and it holds a heading, a question or a unit.
    """
    lead, sure, unsure = filled(header)[0], 0, 0
    for place, row in enumerate(below[:MOST_TITLES], 1):
        rest = [x for x in below[place:] if key_of(x) not in map(key_of, (header, *below[:place]))]
        rest = [x for x in rest if not has_import_ids(x)] or rest
        value = folded(cell_at(row, column))
        recurs = value in values_in(rest, column)
        labels = [c for c in filled(row) if _is_label(row[c], cell_at(header, c))]
        is_labelled = bool({*labels} - {column}) or (column in labels and not recurs)
        is_all_labels = labels == filled(row) and len(labels) > 1
        is_again = (key_of(header), key_of(row)) in pairwise(map(key_of, below))
        if key_of(row) == key_of(header) or is_all_labels or (is_again and bool(labels)):
            sure, unsure = place, 0
        elif any(
            lacks_id(row, rest, c)
            for c in (filled(header) if lead in labels else [lead])
            if c != column
        ):
            may_be_header = bool(labels) or not recurs
            sure, unsure = (place, 0) if is_labelled else (sure, (place - sure) * may_be_header)
        elif not any(map(has_import_ids, below[place : place + 1])):
            break
    return sure, unsure


def lacks_id(row: Row, others: Sequence[Row], column: int) -> bool:
    """Whether the other rows have a name in this column, or a figure, and this row has none."""
    cells, own = [cell_at(each, column).strip() for each in others], cell_at(row, column).strip()
    return mostly(map(has_digit, cells)) and not has_digit(own) if own else mostly(cells)


def _is_label(cell: str, heading: str) -> bool:
    """Whether a cell under this heading is more of the header, such as a unit.

    SurveyMonkey puts options under empty headings, and Qualtrics spells a heading out.
    """
    is_again = heading_key(heading).replace(" ", "") in ("", heading_key(cell).replace(" ", ""))
    return (
        (is_again and not is_number(cell))
        or is_heading(cell)
        or bool(_UNIT.fullmatch(folded(cell[:500])))
    )


def layout_of_list(rows: list[NumberedRow], column: int, is_header: bool | None) -> Layout:
    """The layout of one column. Its first row is a ball, unless it looks like a heading."""
    cells, gaps = [row[column].strip() for _, row in rows], [*gaps_above(rows), False]
    if is_header is False:
        return Layout(column, None, [])
    keys = [*map(folded, cells)]
    for top, cell in enumerate(cells[:MOST_TITLES]):
        others = [key for key in keys[top + 1 :] if key != keys[top]]
        is_unique, numbers = keys.count(keys[top]) == 1, values_in(([x] for x in others), 0)
        is_over_numbers = (
            values_in([[cell]], 0)
            and not is_number(cell)
            and numbers
            and all(map(is_number, numbers))
        )
        is_usual = is_heading(cell) and not mostly(map(is_heading, others))
        if is_never_a_ball(cell) or (is_unique and (is_usual or is_over_numbers)):
            if not is_never_a_ball(cell) and any(map(is_never_a_ball, cells[top + 1 : top + 2])):
                continue
            return Layout(column, rows[top], rows[: top + 1])
        if not is_unique or not (" " in cell or gaps[top + 1] or cell.startswith("#")):
            break  # It is no title, so no header is below it.
    if comments := len([*takewhile(lambda cell: cell.startswith("# "), cells[:-1])]):
        below = layout_of_list(rows[comments:], column, is_header)
        return below._replace(above=rows[:comments] + below.above)
    titles = gaps.index(True) if True in gaps[:MOST_TITLES] else 0
    is_title = " " in cells[0] and all(keys.count(key) == 1 for key in keys[:titles])
    top = titles if is_title else 0
    stands_out = keys.count(keys[top]) == 1 and _stands_out(cells[top], cells[top + 1 :])
    if is_header or stands_out:
        # A line of several words may be a title, over a header that shows no sign.
        may_be_title = (
            " " in cells[top] and keys[top + 1 :].count("".join(keys[top + 1 : top + 2])) == 1
        )
        unsure = [] if is_header else rows[top : top + 1 + may_be_title]
        return Layout(column, rows[top], rows[: top + 1], unsure)
    return Layout(column, None, rows[:top], rows[:top])


def is_never_a_ball(heading: str) -> bool:
    """Whether a list's heading is still a heading when it comes again."""
    return is_question(heading) or bool(NEVER_A_BALL.fullmatch(folded(heading)))


def _stands_out(first: str, others: list[str]) -> bool:
    is_alone_capitalised = first[0].isupper() and {
        x[0].islower() for x in others if x[0].isalpha()
    } == {True}
    # R and pandas give a nameless column one of these names.
    is_default = first in ("x", "V1", "0") and all(len(x) > 1 and not is_number(x) for x in others)
    return bool(others) and (is_alone_capitalised or is_default or first.endswith(":"))
