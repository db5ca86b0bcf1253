"""Apply --rows, --where and --count-column: which rows to take, and how many balls each is."""

import re
from math import inf

from analysis.core.errors import InputError, Remedy
from majtui.streams.cells import NumberedRow, Row, cell_at, filled
from majtui.streams.colours import SpellingRules
from majtui.streams.header import Layout
from majtui.streams.layout import column_named
from majtui.streams.rows import Table
from majtui.streams.sheets import UNSAVED
from majtui.streams.source import Options
from majtui.text import listed, quote

Span = tuple[int, float]
_COUNT = re.compile(r"\+?(\d{1,18})(\.(0{1,2}|0{4,}))?|\d{1,3}([ '’\xa0\u202f,]\d{3}){1,5}")
"""12.000 is left out: it is twelve in English, and twelve thousand in German."""


def parse_rows(text: str) -> list[Span]:
    """The first and last row of each range in --rows, in order.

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


class Selection:
    """Says whether a row is wanted, and how many balls it stands for."""

    def __init__(
        self, table: Table, layout: Layout, options: Options, spelling: SpellingRules
    ) -> None:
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
        if wanted.isdecimal() and 1 <= int(wanted[:9]) <= max(len(x) for _, x in self._table.head):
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
        """Whether the row meets every condition of `--where`."""
        if any(cell_at(row, column) == UNSAVED for column in self._wanted):
            raise InputError("A formula in the column of ", Remedy("where"), " has no saved value.")
        return all(self._key(cell_at(row, c)) in values for c, values in self._wanted.items())

    def count_if_chosen(self, row: Row) -> int:
        """The balls in a row that may not be one of the table's, and so may have no count."""
        return (self._count(row) or 0) if self.matches(row) else 0

    def _count(self, row: Row) -> int | None:
        if self.count_column is None:
            return 1
        text = cell_at(row, self.count_column).strip()
        match = _COUNT.fullmatch(text)
        if not match or ("," in text and self._table.separator == ";"):
            return None
        return int(match[1] or re.sub(r"\D", "", text))

    def count_of(self, row: NumberedRow) -> int:
        """How many balls a row of the table stands for."""
        if (count := self._count(row.cells)) is not None:
            return count
        value = cell_at(row.cells, self._layout.column)
        text = cell_at(row.cells, self.count_column or 0).strip()
        if self._key(value) in self._missing or not (text or value.strip()):
            return 0
        raise InputError(
            f"{self._table.name}, row {row.number}: the count is ",
            quote(text) if text else "empty",
            ", and must be a whole number of at least 0, such as 1200, with no point in it. "
            "Mend it, or leave that row out with ",
            *(Remedy("rows"), "."),
        )
