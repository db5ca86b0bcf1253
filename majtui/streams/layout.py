"""Choose the table and the column that hold the balls."""

from collections.abc import Sequence

from analysis.core.errors import InputError, Remedy
from majtui.streams.cells import (
    MOST_TITLES,
    NumberedRow,
    Row,
    cell_at,
    columns_named,
    filled,
    gaps_above,
    headed_columns,
    heading_key,
    values_in,
)
from majtui.streams.header import Layout, layout_of_list, layout_of_table, more_header
from majtui.streams.rows import Table
from majtui.streams.source import ChoiceNeeded, Options
from majtui.streams.tables import is_tally, table_starts
from majtui.text import printable, quote, shorten


def find_layout(table: Table, options: Options, from_row: int = 0) -> Layout:
    """Find the table, the column and the header, by the rules in docs/input.md.

    If the file has several tables, one that holds the row `from_row` is preferred.
    """
    rows = table.head
    used = sorted({column for _, row in rows for column in filled(row)})
    if len(used) == 1 and options.column in (None, str(used[0] + 1)):
        return layout_of_list(rows, used[0], options.header)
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
    layout = layout_of_table(rows[:end], top, column, is_named or options.header)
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


def _end_of(top: int, starts: list[int], rows: list[NumberedRow]) -> int:
    """Where the table that starts at `top` ends. A header just below is part of its own."""
    gaps = gaps_above(rows)
    return next((x for x in starts if x > top + 1 or (x > top and gaps[x])), len(rows))


def _values(rows: Sequence[NumberedRow], column: int) -> list[str]:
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
            is_more = more_header(cells[top - 1], cells[top:], column)[0] if top else 0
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
    """The column with this heading, or `None`. Two such columns raise `InputError`."""
    if len(found := columns_named(row, wanted)) > 1:
        numbers = " and ".join(str(column + 1) for column in found)
        raise InputError(
            f"Columns {numbers} of {name} are all called {quote(wanted)}. Give a number."
        )
    return found[0] if found else None
