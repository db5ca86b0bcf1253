"""What the user has said of the rows: which to take, and how many balls each stands for."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from math import inf

from analysis.core.errors import InputError, Remedy
from majtui.streams.clutter import Numbered
from majtui.streams.colours import Spelling
from majtui.streams.headings import cell_at, filled
from majtui.streams.layout import Layout, column_named, find_layout
from majtui.streams.rows import HEAD, Row, Table
from majtui.streams.source import ChoiceNeeded, Options
from majtui.text import listed, quote

Span = tuple[int, float]
_COUNT = re.compile(r"\+?(\d{1,18})(\.(0{1,2}|0{4,}))?|\d{1,3}([ '’\xa0\u202f,]\d{3}){1,5}")
"""12.000 is left out: it is twelve in English, and twelve thousand in German."""


def parse_rows(text: str) -> list[Span]:
    """
    >>> parse_rows("7.., 3..5")
    [(3, 5), (7, inf)]
    """
    spans: list[Span] = []
    for piece in text.replace(" ", "").split(","):
        match = re.fullmatch(r"(\d{1,12})?(\.\.(\d{1,12})?)?", piece)
        if match and piece.strip("."):
            first = int(match[1] or 1)
            spans.append((first, int(match[3]) if match[3] else inf if match[2] else first))
        if not match or not piece.strip(".") or not 1 <= spans[-1][0] <= spans[-1][1]:
            raise InputError(
                *(Remedy("rows"), f" cannot be {quote(text)}. Write 3..120, or 3.. for all from "),
                "row 3. Rows count from 1, as in a spreadsheet.",
            )
    return sorted(spans)


def chosen_rows(table: Table, options: Options) -> tuple[Layout, Iterator[Numbered]]:
    """Every row in the spans is a ball, but for a plain header. That may also stand above them."""
    spans = parse_rows(options.rows or "")
    first, last = spans[0][0], max(end for _, end in spans)
    rows = map(Numbered._make, enumerate(chain(table.head, table.rest), 1))
    above: list[Numbered] = []
    for row in islice(rows, first - 1):
        above += [row] if any(map(str.strip, row.cells)) else []
        del above[HEAD:-HEAD]
    opening = list(islice(rows, int(min(HEAD, last - first + 1))))
    if not (inside := [row for row in opening if filled(row.cells)]):
        raise InputError(
            f"{table.name} has nothing in the rows from {first:,}. Check ", Remedy("rows"), "."
        )
    column, header = _column_for(table, above, inside, options)

    def taken() -> Iterator[Numbered]:
        for row in chain(opening, rows):
            if row.number > last:
                return
            if row != header and any(a <= row.number <= b for a, b in spans):
                yield row

    return Layout(column, header, False, [], [], first), taken()


def _column_for(
    table: Table, above: list[Numbered], inside: list[Numbered], options: Options
) -> tuple[int, Numbered | None]:
    wanted = options.column
    if wanted is not None and not wanted.isdecimal():
        for row in [inside[0], *reversed(above), *inside[1:]]:
            if (column := column_named(table.name, row.cells, wanted)) is not None:
                return column, row
    try:
        layout = find_layout(table, options)
    except ChoiceNeeded:
        if wanted is not None or len(used := {c for _, row in inside for c in filled(row)}) > 1:
            raise
        return min(used), None
    header = layout.header
    if options.header and not (header and header.number < inside[0].number):
        return layout.column, inside[0]
    is_plain = header and not layout.is_guess and header not in layout.doubtful
    return layout.column, header if header and (is_plain or header in above) else None


class Selection:
    """Gives the ball that a row holds, and how many of it."""

    def __init__(self, table: Table, layout: Layout, options: Options, spelling: Spelling) -> None:
        self._table, self._layout, self._key = table, layout, spelling.key
        self._missing = spelling.missing
        self.count_column: int | None = None
        if options.count_column is not None:
            self.count_column = self._column(options.count_column, "count_column")
        if self.count_column == layout.column:
            raise InputError(Remedy("count_column"), " must not be the column of the balls.")
        self._wanted: dict[int, set[str]] = {}
        for condition in options.where:
            name, equals, value = condition.partition("=")
            if not equals:
                raise InputError(Remedy("where"), f" takes COLUMN=VALUE, not {quote(condition)}.")
            self._wanted.setdefault(self._column(name, "where"), set()).add(self._key(value))
        self.is_plain = self.count_column is None and not self._wanted

    def _column(self, wanted: str, setting: str) -> int:
        header, wanted = self._layout.header, wanted.strip()
        if wanted.isdecimal() and 1 <= int(wanted[:9]) <= max(map(len, self._table.head)):
            return int(wanted) - 1
        for row in [*([header] if header else []), *reversed(self._layout.above)]:
            if (column := column_named(self._table.name, row.cells, wanted)) is not None:
                return column
        names = [quote(header.cells[c].strip()) for c in filled(header.cells)] if header else []
        known = f"It has {listed(names[:20])}." if names else "It has no header: give a number."
        raise InputError(
            f"{self._table.name} has no column {quote(wanted)}, for ", Remedy(setting), f". {known}"
        )

    def matches(self, row: Row) -> bool:
        return all(self._key(cell_at(row, c)) in values for c, values in self._wanted.items())

    def count(self, row: Row) -> int | None:
        """`None` if that cell is no count."""
        if self.count_column is None:
            return 1
        text = cell_at(row, self.count_column).strip()
        match = _COUNT.fullmatch(text)
        if not match or ("," in text and self._table.separator == ";"):
            return None
        return int(match[1] or re.sub(r"\D", "", text))

    def balls(self, row: Numbered) -> tuple[str, int]:
        value = cell_at(row.cells, self._layout.column)
        count = self.count(row.cells) if self.matches(row.cells) else 0
        if count is not None:
            return value, count
        text = cell_at(row.cells, self.count_column or 0).strip()
        if self._key(value) in self._missing or not (text or value.strip()):
            return value, 0
        raise InputError(
            f"{self._table.name}, row {row.number}: the count is ",
            quote(text) if text else "empty",
            ", and must be a whole number of at least 0, such as 1200. Mend it, or leave that row "
            "out with ",
            *(Remedy("rows"), "."),
        )
