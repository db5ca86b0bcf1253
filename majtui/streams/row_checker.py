"""Refuse a row that does not fit its table, since its cells may be in the wrong columns."""

from collections import Counter
from itertools import pairwise

from analysis.core.errors import InputError, Message, Remedy
from majtui.streams.cells import (
    NumberedRow,
    Row,
    cell_at,
    described,
    filled,
    has_digit,
    key_of,
    values_in,
)
from majtui.streams.header import Layout
from majtui.streams.rows import RowBlock, Table
from majtui.streams.separators import LINES, ONE_COLUMN, SEPARATORS
from majtui.streams.source import Options
from majtui.streams.stream import folded


class RowChecker:
    """Checks that each row has the table's shape, as its header and first `rows` show it."""

    def __init__(self, table: Table, layout: Layout, rows: list[Row], options: Options) -> None:
        self._table, self._column, self._header = table, layout.column, layout.sure_header
        self._first = layout.first
        self._headings = {*key_of(self._header)}
        self._is_cut = table.separator not in (LINES, ONE_COLUMN)
        self._values = set() if options.rows else {*values_in(rows, layout.column)}
        widths = Counter(map(len, rows)) or Counter([len(self._header)])
        self.usual_width = max(widths.most_common(1)[0][0], layout.column + 1)
        self.width = max(len(self._header), 1) if self._header else self.usual_width
        if self._is_cut and layout.header and not (options.column or "").isdecimal():
            self._check_header(layout.header, max(widths))

    def _check_header(self, header: NumberedRow, widest: int) -> None:
        """Refuse a header that is wider than every row, if its headings may be shifted."""
        cells, separator, text = header.cells, self._table.separator, self._table.start
        has_label = cells[0].startswith("#") or cells[0].endswith(":")
        pairs = pairwise(cells[: self._column + 1])
        is_cut_up = any(f"{a}{separator} {b}" in text for a, b in pairs)
        is_odd = has_label or (
            is_cut_up and sum(f"{separator} " in x for x in text.split("\n")) == 1
        )
        if filled(cells)[-1] >= widest > 0 and is_odd:
            raise self._refusal(
                header,
                "has more cells than any row below it, so its headings may be shifted. Give the ",
                *(Remedy("column"), " by its number; or, for a log, use ", Remedy("field"), "."),
            )

    def needs_checking(self, block: RowBlock) -> bool:
        """Whether a block whose rows are all of the usual width could still have a misfit."""
        has_long_cells = '"' in block.text and block.text.count("\n") > block.size
        has_gap = f"\n{self._table.separator * (self.usual_width - 1)}\n" in block.text
        return self._is_cut and (has_long_cells or has_gap or self.usual_width > self.width)

    def check(self, row: NumberedRow, is_after_gap: bool) -> None:
        """Raise an `InputError` if the row's cells may not be in their columns."""
        cells, separator = row.cells, self._table.separator
        if self._values and self._is_another_header(cells, is_after_gap):
            raise self._refusal(
                row,
                "looks like the header of another table. Choose one table's rows, as with ",
                *(Remedy("rows", f"{self._first}..{row.number - 1}"), "."),
            )
        if not self._is_cut or (not self._header and not self._column):
            return
        remedy = " Mend the row, or leave it out with ", Remedy("rows"), "."
        if len(cells) > self.width:
            # If the last column is empty, a separator in a value leaves only an empty cell over.
            may_hide = len(cells) > self.usual_width and self._column < self.width - 1
            if filled(cells[self.width :]) or (may_hide and cells[self.width - 1].strip()):
                problem = "has too many cells. If a value holds the separator, it needs quotes."
                problem += " If every row is so, the header lacks a first cell." * (
                    self.usual_width > self.width
                )
                raise self._refusal(row, problem, *remedy)
        if len(cells) == 1 < self.width and any(
            x in cells[0] for x in SEPARATORS if x != separator
        ):
            raise self._refusal(row, "has another separator than the other rows.", *remedy)
        if self._values and "\n" in "".join(cells) and self._is_several(cells):
            raise self._refusal(
                row,
                "runs over lines that each look like a row. If its quotes are strays, remove them. "
                "If it is one row, give ",
                *(Remedy("rows", f"{self._first}.."), " to say so."),
            )

    def _is_another_header(self, cells: Row, is_after_gap: bool) -> bool:
        """Whether the row has the headings in another order, or starts with one after a gap."""
        if len(self._headings) < 2 or folded(cell_at(cells, 0)) not in self._headings:
            return False
        return len(key_of(cells)) > 1 and (is_after_gap or {*key_of(cells)} == self._headings)

    def _is_several(self, cells: Row) -> bool:
        separator = self._table.separator
        lines = [line.split(separator) for line in separator.join(cells).split("\n")]
        are_alike = {(len(x), has_digit(x[0])) for x in lines} == {
            (self.width, has_digit(cells[0]))
        }
        return are_alike and any(
            folded(cell_at(x, self._column)) in self._values for x in lines[1:]
        )

    def _refusal(self, row: NumberedRow, *problem: str | Remedy) -> InputError:
        message: Message = (f"In {self._table.name}, {described([row])} ", *problem)
        return InputError(*message)
