"""Read one column of a table into a `Colouring`, and say how it was read."""

from collections import Counter, deque
from collections.abc import Iterable, Iterator
from math import inf

from analysis.core.errors import InputError, Message, Remedy, joined
from majtui.streams.cells import (
    NumberedRow,
    Row,
    cell_at,
    described,
    filled,
    is_number,
    key_of,
    mostly,
    numbered,
    values_in,
)
from majtui.streams.colours import Colouring
from majtui.streams.footer import Footer, Sums, find_footer, find_last_total, is_total, may_be_total
from majtui.streams.header import is_never_a_ball
from majtui.streams.layout import find_layout
from majtui.streams.row_checker import RowChecker
from majtui.streams.rows import EDGE, RowBlock, Table
from majtui.streams.selection import Selection, parse_rows
from majtui.streams.sheets import UNSAVED
from majtui.streams.source import Options
from majtui.streams.stream import folded
from majtui.text import plural, printable, quote


class ColumnReader:
    """Reads the column of balls in one pass, leaving out headers, totals and notes.

    Afterwards it knows which rows it took, and which rows may or may not be balls.
    """

    def __init__(self, table: Table, options: Options, colouring: Colouring) -> None:
        self.table, self.options, self.colouring = table, options, colouring
        self._spans = parse_rows(options.rows) if options.rows else []
        self.layout = layout = find_layout(table, options, self._spans[0][0] if self._spans else 0)
        self.selection = Selection(table, layout, options, colouring.spelling)
        self.footer, self.last = Footer([], []), 0
        self.totals: dict[str, None] = {}  # The labels of the totals that were left out.
        self.suspects: dict[str, None] = {}  # Values that were counted, but may not be balls.
        self._left_out: Counter[str] = Counter()
        self._sums = Sums()
        own = [row for k, row in table.head if layout.first <= k < (layout.end or inf)]
        self._opening, self._checker = own, RowChecker(table, layout, own, options)
        self._is_numeric = mostly(map(is_number, values_in(own, layout.column)))
        header = layout.sure_header
        self.heading = cell_at(layout.header.cells, layout.column).strip() if layout.header else ""
        heads = [row for _, row in layout.above if header]
        if len(filled(header)) == 1:  # In a list, a copy of a heading looks just like a ball.
            heads = [header] if is_never_a_ball(self.heading) else []
            self.suspects |= {} if heads else {self.heading: None}
        self._copies = {*map(key_of, heads)}
        # A block with one of these in the column may hold a header, so its rows are looked at.
        marks = [*(cell_at(row, layout.column) for row in heads), *(header if heads else ())]
        self._marks = {*map(folded, marks)} - {""}

    def read(self) -> None:
        """Give the colouring every ball."""
        layout = self.layout
        if self.options.rows:
            self._read_chosen()
        else:
            self._read_table()
        self.colouring.settle()
        if self.colouring.number(UNSAVED) is not None:
            raise InputError(
                f"Column {layout.column + 1} of {self.table.name} has formulas with no saved "
                "value. Open the file in a spreadsheet, and save it."
            )
        if not self.colouring.n:
            raise InputError(f"{self.table.name} has no balls: ", *self._why_empty())

    def _read_chosen(self) -> None:
        spans, header = self._spans, self.layout.header
        for block in self.table.blocks:
            for row in map(NumberedRow._make, enumerate(block.rows, block.first)):
                is_header = row == header and self.layout.sure_header
                if not is_header and any(a <= row.number <= b for a, b in spans):
                    self._take_row(row)
            if block.first + block.size > max(end for _, end in spans):
                break
        if not self.last:
            problem = f"{self.table.name} has nothing in the rows from {spans[0][0]:,}. Check "
            raise InputError(problem, Remedy("rows"), ".")

    def _read_table(self) -> None:
        """Read every row. The last rows wait until it is known whether they are a footer."""
        held, size, end = deque[RowBlock](), 0, self.layout.end or inf
        for block in self.table.blocks:
            if block.first >= end:
                break
            held.append(block)
            size += 0 if block.is_empty else block.size
            # The newest block may be mostly empty rows, so the one before it is held too.
            while not block.is_empty and end == inf and size - held[0].size - block.size >= EDGE:
                size -= 0 if held[0].is_empty else held[0].size
                self._take_block(held.popleft())
        first = self.layout.first
        rows = [x for block in held for x in self._rows_of(block) if first <= x.number < end]
        edge = [x for x in rows if any(map(str.strip, x.cells))][-EDGE:]
        edge = [x for x in edge if key_of(x.cells) not in self._copies]
        start = edge[0].number if edge else inf
        self._take_rows(x for x in rows if x.number < start)
        self.footer = self._find_footer(edge) if edge else self.footer
        stop = self.footer.left_out[0].number if self.footer.left_out else inf
        self._take_rows(x for x in rows if start <= x.number < stop)

    def _find_footer(self, edge: list[NumberedRow]) -> Footer:
        column, selection = self.layout.column, self.selection
        if selection.count_column is not None and (
            total := find_last_total(edge, column, selection.count_if_chosen, self._sums)
        ):
            return total
        earlier = self._opening[:20] if edge[0].cells not in self._opening[:1] else []
        return find_footer(self.layout.sure_header, earlier, edge, column)

    def _rows_of(self, block: RowBlock) -> Iterable[NumberedRow]:
        if self.options.keep_blanks:
            return map(NumberedRow._make, enumerate(block.rows, block.first))
        return numbered(block.rows, block.first)

    def _take_block(self, block: RowBlock) -> None:
        """Take a block of plain rows all at once, and any other block a row at a time."""
        text = block.text.lower() if self._marks or self._checker.width > 1 else ""
        cells = None
        if self.selection.is_plain and block.first >= self.layout.first and "total" not in text:
            cells = block.column(self.layout.column, self._checker.usual_width)
        is_marked = (
            cells
            and any(x in text for x in self._marks)
            and not self._marks.isdisjoint(map(folded, {*cells}))
        )
        if cells is None or is_marked or not block.text or self._checker.needs_checking(block):
            self._take_rows(x for x in self._rows_of(block) if x.number >= self.layout.first)
        else:
            self.colouring.extend(cells)
            self.last = block.first + block.size - 1

    def _take_rows(self, rows: Iterable[NumberedRow]) -> None:
        for row in rows:
            self._take_row(row)

    def _take_row(self, row: NumberedRow) -> None:
        cells, selection, is_after_gap = row.cells, self.selection, row.number > self.last + 1
        self.last = row.number
        value = cell_at(cells, self.layout.column)
        if (not value or folded(value) in self._marks) and key_of(cells) in self._copies:
            self._left_out["repeated header row"] += 1
            return
        self._checker.check(row, is_after_gap)
        if not selection.matches(cells):
            self._left_out["unwanted row"] += 1
        elif self._is_total(cells, value, count := selection.count_of(row)):
            self._left_out["total"] += 1
            self.totals |= {value.strip(): None} if is_total(value) else {}
        else:
            self.colouring.add(value, count)

    def _is_total(self, cells: Row, value: str, count: int) -> bool:
        """Whether a row in the middle of the table adds up the rows above it."""
        if self.options.rows or (self.selection.count_column is None and not value[:1].isdigit()):
            return False
        lead = filled(cells)[0] if value.strip() else self.layout.column
        is_called_total = lead != self.layout.column and is_total(cells[lead])
        if self.selection.count_column is None:
            return is_called_total and not self._is_numeric and is_number(value)
        is_labelled = any(map(is_total, cells))
        is_sum = is_labelled and self._sums.is_sum(count)
        if is_sum or not is_labelled:
            self._sums.add(count, is_labelled)
        if not is_sum and (is_total(value) or (cells in self._opening[:1] and may_be_total(value))):
            self.suspects[value.strip()] = None
        return is_sum or (is_called_total and not self.options.where)

    def _why_empty(self) -> Message:
        if self._left_out["unwanted row"]:
            conditions = joined([(Remedy("where", x),) for x in self.options.where], " and ")
            return "no row meets ", *conditions, "."
        cause = (
            "a header alone" if self.layout.header and not self.last else "every cell is skipped"
        )
        return (f"{cause}. Check the file and the options.",)

    def facts(self) -> Iterator[str]:
        """Which column and rows were read."""
        layout, header = self.layout, self.layout.header
        if not self.table.is_text:
            yield f"column {layout.column + 1}"
        is_headed = header and (layout.sure_header or not self.options.rows)
        yield f"header {quote(self.heading)}" if is_headed else "no header"
        if self.options.rows:
            yield f"rows {printable(self.options.rows)}"
        else:
            over = [row for row in layout.above if not header or row.number < header.number]
            under = [row for row in layout.above if header and row.number > header.number]
            parts = filter(None, (over, under, self.footer.left_out))
            yield from (f"left out {described(rows)}" for rows in parts)
            yield from [f"left out another table from row {layout.end}"] if layout.end else []
        yield from (f"left out {plural(size, kind)}" for kind, size in self._left_out.items())
