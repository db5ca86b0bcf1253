"""If some rows may be balls or not, try each reading. Refuse the file if their verdicts differ."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property
from itertools import product
from typing import NamedTuple

from analysis.core.errors import Message, Remedy, joined
from analysis.core.problem import Problem
from majtui.streams.cells import NumberedRow, cell_at, described
from majtui.streams.colours import BLANK
from majtui.streams.columns import ColumnReader
from majtui.streams.source import ChoiceNeeded, Options
from majtui.streams.stream import tidy
from majtui.text import listed, plural, quote, some

MOST_SUSPECTS = 5


class _Reading(NamedTuple):
    """The balls are in the rows from `first` to `last`, without the `skipped` values."""

    first: int
    last: int
    skipped: tuple[str, ...] = ()


class _Verdict(NamedTuple):
    winners: set[Hashable]
    words: str


def check_readings(column: ColumnReader, problem: Problem) -> None:
    """Raise `ChoiceNeeded`, with an option for each, if two readings have different verdicts."""
    _Readings(column, problem).check()


class _Readings:
    def __init__(self, column: ColumnReader, problem: Problem) -> None:
        self._column, self._problem, self._colouring = column, problem, column.colouring
        self._top, self._bottom = [*column.layout.unsure], column.footer.unsure
        self._usual = _Reading(column.layout.first, column.last)
        self._names: dict[Hashable, str] = {}

    def check(self) -> None:
        for other, cause, verdict in self._others():
            if verdict.winners != self._usual_verdict.winners:
                raise self._refusal(cause, [(self._usual, self._usual_verdict), (other, verdict)])

    def _others(self) -> Iterator[tuple[_Reading, str, _Verdict]]:
        """Each other reading, the nearest first, with the rows that it is about."""
        usual, top, bottom = self._usual, self._top, self._bottom
        found = [x for x in self._column.suspects if self._colouring.number(x) is not None]
        firsts = {usual.first, *(x.number + (x.number >= usual.first) for x in top)}
        lasts = {usual.last, *(x.number - (x.number <= usual.last) for x in bottom)}
        skips = {(), tuple(found[:MOST_SUSPECTS])}
        readings = sorted(map(_Reading._make, product(firsts, lasts, skips)))
        for other in sorted(readings, key=lambda x: len(self._changed(x)) + len(x.skipped))[1:]:
            rows, sizes = self._changed(other), self._sizes.copy()
            for row in rows:
                is_taken = other.first <= row.number <= other.last
                (sizes.update if is_taken else sizes.subtract)(self._count([row]))
            n = self._colouring.n + sizes.total() - self._sizes.total()
            n -= sum(sizes.pop(self._colouring.number(name), 0) for name in other.skipped)
            parts = ([x for x in rows if x in edge] for edge in (top, bottom))
            causes = [*(described(x) for x in parts if x), *map(quote, other.skipped)]
            if n > 0:
                yield other, listed(causes), self._verdict(sizes, n)
        for rows in self._column.layout.rivals:
            if sizes := self._count(rows):
                cause = f"another table, in {described(rows)}"
                yield (
                    _Reading(rows[0].number, rows[-1].number),
                    cause,
                    self._verdict(sizes, sizes.total()),
                )

    def _changed(self, other: _Reading) -> list[NumberedRow]:
        usual, rows = self._usual, self._top + self._bottom
        return [
            row
            for row in rows
            if (other.first <= row.number <= other.last)
            != (usual.first <= row.number <= usual.last)
        ]

    @cached_property
    def _sizes(self) -> Counter[Hashable]:
        """The balls of each colour that has enough of them to matter."""
        sizes = self._colouring.sizes()
        named = (self._colouring.number(name) for name in self._column.suspects)
        kept = {*dict(sizes.most_common(50 + self._problem.k)), *named}
        kept |= self._count(self._top + self._bottom).keys()  # type: ignore[arg-type]
        return Counter({colour: size for colour, size in sizes.items() if colour in kept})

    @cached_property
    def _usual_verdict(self) -> _Verdict:
        return self._verdict(self._sizes, self._colouring.n)

    def _count(self, rows: Iterable[NumberedRow]) -> Counter[Hashable]:
        """A colour that the stream lacks goes by its spelling."""
        sizes, colouring = Counter[Hashable](), self._colouring
        for _, row in rows:
            for cell in colouring.spelling.balls_in(cell_at(row, self._column.layout.column)):
                if not colouring.is_skipped(cell):
                    number = colouring.number(cell)
                    colour = colouring.key(cell) if number is None else number
                    self._names[colour] = tidy(cell) or BLANK
                    sizes[colour] += self._column.selection.count_if_chosen(row)
        return +sizes

    def _verdict(self, sizes: Counter[Hashable], n: int) -> _Verdict:
        winners = self._problem.winners_among(dict(sizes.most_common()), n)
        known = self._colouring.names
        names = [quote(known[x] if isinstance(x, int) else self._names[x]) for x in winners]
        counts = some([f"{size:,}" for size in winners.values()])
        verdict = self._problem.verdict(some(names), len(names))
        words = (
            f"{verdict}, with {counts} of {n:,}"
            if winners
            else f"{verdict.lower()} among {plural(n, 'ball')}"
        )
        return _Verdict(set(winners), words)

    def _refusal(self, cause: str, readings: list[tuple[_Reading, _Verdict]]) -> ChoiceNeeded:
        column, lines, choices = self._column, list[Message](), list[tuple[str, Options]]()
        header, given = column.layout.header, column.options
        is_about_header = column.layout.above == [header] == self._changed(readings[1][0])
        for reading, verdict in readings:
            if is_about_header and not reading.skipped:
                options = given._replace(header=reading == self._usual)
                remedies = [Remedy("header", options.header)]
                label = "A header" if options.header else "A ball"
            else:
                skipped = (*column.totals, *reading.skipped)
                span = f"{reading.first}..{reading.last}"
                options = given._replace(rows=span, missing=given.missing + skipped)
                remedies = [Remedy("rows", span), *(Remedy("missing", name) for name in skipped)]
                label = f"Rows {span}" + "".join(f", without {quote(x)}" for x in reading.skipped)
            lines.append(
                ("\n  With ", *joined([(x,) for x in remedies], " "), f", {verdict.words}.")
            )
            choices.append((f"{label}: {verdict.words}", options))
        question = f"The verdict on {column.table.name} depends on {cause}."
        return ChoiceNeeded(
            (f"{question} Choose one reading:", *joined(lines, "")), question, choices
        )
