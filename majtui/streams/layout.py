"""Find where a table starts, and which of its columns is wanted."""

from typing import NamedTuple

from analysis.core.errors import InputError, Remedy
from majtui.streams import headings
from majtui.streams.headings import cell_at, filled
from majtui.streams.rows import Row, Table
from majtui.streams.source import ChoiceNeeded, Options
from majtui.streams.stream import folded
from majtui.text import printable, quote, shorten


class Layout(NamedTuple):
    start: int  # The table's first row, which may be a header.
    column: int
    is_named: bool  # Whether the column was chosen by its name.


def find_layout(table: Table, options: Options) -> Layout:
    start = headings.table_start(table.head)
    if options.header is False and table.is_list:
        start = next(i for i, row in enumerate(table.head) if filled(row))
    rows = table.head[start:]
    used = sorted({column for row in rows for column in filled(row)})
    wanted = options.column
    if wanted is None and len(used) == 1:
        return Layout(start, used[0], is_named=False)
    is_number = wanted is not None and wanted.isdecimal() and 1 <= int(wanted) <= used[-1] + 1
    if wanted is not None and is_number:
        return Layout(start, int(wanted) - 1, is_named=False)
    if wanted is not None:
        for index in _header_rows(table.head, start):
            found = _columns_named(table.head[index], wanted)
            if len(found) == 1:
                return Layout(index, found[0], is_named=True)
            if found:
                numbers = " and ".join(str(column + 1) for column in found)
                raise InputError(
                    f"Columns {numbers} of {table.name} are all called {quote(wanted)}. Give ",
                    *(Remedy("column"), " a number."),
                )
    labels = [f"{c + 1}  {shorten(printable(cell_at(rows[0], c).strip()), 70)}" for c in used]
    problem = f"no column {quote(wanted)}" if wanted is not None else f"{len(used)} columns"
    raise ChoiceNeeded(
        (
            *(f"{table.name} has {problem}. Choose one with ", Remedy("column", "NAME"), " or "),
            *(Remedy("column", "NUMBER"), "\n  ".join([":", *labels])),
        ),
        f"Which column of {table.name} holds the balls?",
        [
            (label, options._replace(column=str(c + 1)))
            for c, label in zip(used, labels, strict=True)
        ],
    )


def _header_rows(head: list[Row], start: int) -> list[int]:
    """Where a header could be, likeliest first: a title may have been misjudged either way."""
    later = [i for i in range(start + 1, len(head)) if filled(head[i])][: headings.MOST_TITLES]
    # A cell that recurs is a value, and naming it by mistake must not cut the stream short.
    unique = [i for i in later if not headings.recurs(head[i], head[start:i] + head[i + 1 :])]
    is_headed = headings.is_header([row for row in head[start:] if filled(row)])
    return [start, *reversed(range(start)), *([] if is_headed else unique)]


def _columns_named(row: Row, wanted: str) -> list[int]:
    exact = [c for c in filled(row) if row[c].strip() == wanted.strip()]
    return exact or [c for c in filled(row) if folded(row[c]).split() == folded(wanted).split()]
