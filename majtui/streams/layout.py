"""The rules for the top of a file: which table to read, its header, and its first ball."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from analysis.core.errors import InputError, Remedy
from majtui.streams.headings import (
    MOST_TITLES,
    Numbered,
    Row,
    cell_at,
    columns_named,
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
from majtui.streams.rows import Table
from majtui.streams.source import ChoiceNeeded, Options
from majtui.streams.stream import folded
from majtui.text import printable, quote, shorten

NEVER_A_BALL = re.compile("votes?|colou?rs?|choices?|ballots?")
_UNIT = re.compile(
    r"\[.*\]|\(.*\)|\{.*\}|<.*>|[kcm]m|kg|ms|%|°[cf]|units?|years|text|string"
    r"|open-ended response|(points|marks) (possible|available)|max(imum)? (points|marks?|score)"
)


class Layout(NamedTuple):
    """Where the balls are. The rows in `unsure` may be balls or not, whatever `above` says."""

    column: int
    header: Numbered | None
    above: list[Numbered]  # Every row over the first ball, the header too.
    unsure: Sequence[Numbered] = ()
    end: int | None = None  # The number of the row at which another table starts.
    rivals: Sequence[list[Numbered]] = ()  # The rows of other tables that may have been meant.

    @property
    def first(self) -> int:
        return self.above[-1].number + 1 if self.above else 1

    @property
    def sure_header(self) -> Row:
        return self.header.cells if self.header and self.header not in self.unsure else []


def find_layout(table: Table, options: Options, from_row: int = 0) -> Layout:
    """Apply the rules of docs/input.md. Of several tables, one that holds `from_row` is chosen."""
    rows = table.head
    used = sorted({column for _, row in rows for column in filled(row)})
    if len(used) == 1 and options.column in (None, str(used[0] + 1)):
        return _of_list(rows, used[0], options.header)
    starts = table_starts(rows) or [0]
    ends = {top: _end_of(top, starts, rows) for top in starts}
    holder = [top for top in starts if rows[top].number <= from_row][-1:]
    bodies = {
        top: rows[top + 1 : end]
        for top, end in ends.items()
        if top + 1 not in starts or end == top + 1
    }
    number = int(wanted[:9]) if (wanted := options.column or "").isdecimal() else 0
    if is_named := not 1 <= number <= used[-1] + 1:
        top, column = _named(
            table, [*holder, *sorted(starts, key=lambda x: x - ends[x])], ends, options
        )
    else:
        column = number - 1
        sizes = {x: len(_values(b, column)) for x, b in bodies.items() if not is_tally(b, rows[:x])}
        top = max(holder or bodies, key=lambda x: (sizes.get(x, 0), x))
    end = _end_of(top, starts, rows)
    layout = _of_table(rows[:end], top, column, is_named or options.header)
    if options.header is False:
        layout = Layout(column, None, rows[:top])
    rivals = [
        body
        for other, body in bodies.items()
        if (ends[other] <= top or other >= end)
        and (not is_named or columns_named(rows[other].cells, wanted) == [column])
        and len(_values(body, column)) > 1  # A table of one row is a preamble.
        and not is_tally(body, rows[:other])
    ]
    return layout._replace(end=rows[end].number if rows[end:] else None, rivals=rivals)


def is_tally(rows: Sequence[Numbered], above: Sequence[Numbered]) -> bool:
    """Whether these rows give figures for the values of a table above them."""
    known, keys = {x for _, row in above for x in key_of(row)}, [key_of(row) for _, row in rows]
    return any(key[0] in known for key in keys) and mostly(
        key[1:] and all(map(is_number, key[1:])) for key in keys
    )


def table_starts(rows: Sequence[Numbered]) -> list[int]:
    """The place of each table's first row. A preamble is a table too, but a title is not."""
    cells, gaps, starts = [row for _, row in rows], gaps_above(rows), list[int]()
    for place, row in enumerate(cells):
        # A row of one cell is a title, unless it is a header with an empty corner.
        is_cornered = not starts and any(
            filled(x)[0] < filled(row)[0] for x in cells[place + 1 :][:1]
        )
        if (len(filled(row)) < 2 and not is_cornered) or _has_import_ids(row):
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


def _end_of(top: int, starts: list[int], rows: list[Numbered]) -> int:
    """A header that directly follows this one is only more of it."""
    gaps = gaps_above(rows)
    return next((x for x in starts if x > top + 1 or (x > top and gaps[x])), len(rows))


def _has_import_ids(row: Row) -> bool:
    """Qualtrics ends its header with such a row."""
    return any(cell.startswith('{"ImportId') for cell in row)


def _values(rows: Sequence[Numbered], column: int) -> list[str]:
    return values_in((row for _, row in rows), column)


def _named(
    table: Table, starts: list[int], ends: dict[int, int], options: Options
) -> tuple[int, int]:
    """The row and the column of the heading. A value that is named by mistake is no heading.

    `starts` has the likeliest table first.
    """
    rows, wanted = table.head, options.column or ""
    cells = [row for _, row in rows]
    for top in [*starts, *range(min(len(rows), starts[0] + MOST_TITLES))] if wanted else ():
        if (column := column_named(table.name, cells[top], wanted)) is not None:
            is_below_header = top > starts[0] and headed_columns(cells[starts[0]], cells[1:])
            is_value = heading_key(wanted) in values_in(cells[:top] + cells[top + 1 :], column)
            is_more = _more_header(cells[top - 1], cells[top:], column)[0] if top else 0
            if top in starts or is_more or not (is_below_header or is_value):
                return top, column
    header = cells[starts[0]]
    used = sorted({c for row in cells[starts[0] : ends[starts[0]]] for c in filled(row)})
    labels = [f"{c + 1}  {shorten(printable(cell_at(header, c).strip()[:99]), 70)}" for c in used]
    problem = f"no column {quote(wanted)}" if wanted else f"{len(used)} columns"
    raise ChoiceNeeded(
        (
            *(f"{table.name} has {problem}. Choose one with ", Remedy("column", "NAME"), " or "),
            *(Remedy("column", "NUMBER"), "\n  ".join([":", *labels])),
        ),
        f"Which column of {table.name} holds the balls?",
        [(x, options._replace(column=str(c + 1))) for x, c in zip(labels, used, strict=True)],
    )


def column_named(name: str, row: Row, wanted: str) -> int | None:
    """The column with this heading, which must be the only one."""
    if len(found := columns_named(row, wanted)) > 1:
        numbers = " and ".join(str(column + 1) for column in found)
        raise InputError(
            f"Columns {numbers} of {name} are all called {quote(wanted)}. Give a number."
        )
    return found[0] if found else None


def _of_table(rows: list[Numbered], top: int, column: int, is_header: bool | None) -> Layout:
    first, below = rows[top].cells, [row for _, row in rows[top + 1 :]]
    sure, unsure = _more_header(first, below, column)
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


def _more_header(header: Row, below: list[Row], column: int) -> tuple[int, int]:
    """How many rows under the header are surely more of it, and how many after those may be.

    Such a row lacks the id that the others have, and it holds a heading, a question or a unit.
    """
    lead, sure, unsure = filled(header)[0], 0, 0
    for place, row in enumerate(below[:MOST_TITLES], 1):
        rest = [x for x in below[place:] if key_of(x) not in map(key_of, (header, *below[:place]))]
        rest = [x for x in rest if not _has_import_ids(x)] or rest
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
        elif not any(map(_has_import_ids, below[place : place + 1])):
            break
    return sure, unsure


def lacks_id(row: Row, others: Sequence[Row], column: int) -> bool:
    """Whether the other rows have a name in this column, or a figure, and this row has none."""
    cells, own = [cell_at(each, column).strip() for each in others], cell_at(row, column).strip()
    return mostly(map(has_digit, cells)) and not has_digit(own) if own else mostly(cells)


def _is_label(cell: str, heading: str) -> bool:
    """SurveyMonkey puts options under empty headings, and Qualtrics spells a heading out."""
    is_again = heading_key(heading).replace(" ", "") in ("", heading_key(cell).replace(" ", ""))
    return (
        (is_again and not is_number(cell))
        or is_heading(cell)
        or bool(_UNIT.fullmatch(folded(cell[:500])))
    )


def _of_list(rows: list[Numbered], column: int, is_header: bool | None) -> Layout:
    """A list's first row is a ball, unless some sign says that it is a header or a title."""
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
        below = _of_list(rows[comments:], column, is_header)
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
