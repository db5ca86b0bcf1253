"""Take the stream from one column of a table, deciding what its first row is."""

from collections.abc import Iterable, Iterator
from itertools import islice
from operator import itemgetter

from analysis.core.errors import InputError
from analysis.engines.counting import commonest
from majtui.streams import headings
from majtui.streams.colours import Cells, Colouring
from majtui.streams.headings import cell_at, filled
from majtui.streams.rows import SEPARATORS, Row, Table
from majtui.streams.source import ChoiceNeeded, Options, Reading
from majtui.streams.stream import Limit, Stream, folded
from majtui.text import plural, printable, quote, shorten

BATCH = 512
"""Rows read at a time: enough to keep the loop in C, too few to wake the garbage collector."""


def read_column(table: Table, options: Options, limit: Limit) -> Reading:
    start = headings.table_start(table.head)
    is_list = max(map(len, table.head)) == 1
    if options.header is False and is_list:
        start = next(i for i, row in enumerate(table.head) if filled(row))
    start, column, named = _locate(table, start, options)
    titles = [row for row in table.head[:start] if filled(row)]
    rows = table.head[start:]
    first = cell_at(rows[0], column)

    def colour(cells: Cells) -> Colouring:
        return Colouring(cells, options, from_table=not table.is_text)

    blanks = [""] * start if options.keep_blanks and table.is_text and not titles else []
    sample = colour(Cells(cell_at(row, column) for row in rows[1:]))
    header, guessed = _is_header(table, rows, column, sample, named, options)
    # Unless it is plainly a ball, the first row is held back until all the others are read.
    held_back = header or guessed
    cells = Cells([] if held_back else [*blanks, first])
    warnings = table.warnings + _gather(cells, table, rows, column, options, limit)
    colouring = colour(cells)
    if held_back:
        header, guessed = _is_header(table, rows, column, colouring, named, options)
        if guessed and not colouring.is_skipped(first):
            warnings += _weigh_guess(table, first, colouring.stream, options)
        if not header:
            colouring = colour(cells.after([*blanks, first]))
    stream = colouring.stream
    if not stream.n:
        cause = "a header alone" if header and not cells.numbers else "every cell is skipped"
        raise InputError(f"{table.name} has no balls: {cause}. Check the file and the options.")
    limit.check(stream.n)

    if is_list and options.header is None and (titles or header):
        warnings += _weigh_titles(titles, first if header else None, stream)
    if header and first.strip() and colouring.has(first):
        again = quote(first.strip())
        warnings.append(f"The header comes again, as a ball. To skip it, add --missing {again}.")

    notes = [*table.notes, *([] if table.is_text else [f"column {column + 1}"])]
    if titles:
        notes.append(
            f"{plural(len(titles), 'title row')} skipped ({quote(' '.join(titles[0]).strip())})"
        )
    notes.append(f"header {quote(first.strip())}" if header else "no header")
    summary = f"Read {table.name}: {', '.join(notes + colouring.notes())}."
    warnings += _doubts(table, stream) + colouring.hints()
    heading = f" · {printable(first.strip())}" if header and first.strip() else ""
    return Reading(stream, table.name + heading, summary, tuple(warnings))


def _locate(table: Table, start: int, options: Options) -> tuple[int, int, bool]:
    """The table's first row, the column to read, and whether that was chosen by its name."""
    rows = table.head[start:]
    used = sorted({column for row in rows for column in filled(row)})
    wanted = options.column
    if wanted is None and len(used) == 1:
        return start, used[0], False
    is_number = wanted is not None and wanted.isdecimal() and 1 <= int(wanted) <= used[-1] + 1
    if wanted is not None and is_number:
        return start, int(wanted) - 1, False
    if wanted is not None:
        for index in _header_rows(table.head, start):
            found = _columns_named(table.head[index], wanted)
            if len(found) == 1:
                return index, found[0], True
            if found:
                numbers = " and ".join(str(column + 1) for column in found)
                raise InputError(
                    f"Columns {numbers} of {table.name} are all called {quote(wanted)}. "
                    "Give --column a number."
                )
    labels = [f"{c + 1}  {shorten(printable(cell_at(rows[0], c).strip()), 70)}" for c in used]
    problem = f"no column {quote(wanted)}" if wanted is not None else f"{len(used)} columns"
    raise ChoiceNeeded(
        f"{table.name} has {problem}. Choose one with --column NAME or --column NUMBER:\n"
        + "\n".join(f"  {label}" for label in labels),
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


def _gather(
    cells: Cells, table: Table, rows: list[Row], column: int, options: Options, limit: Limit
) -> list[str]:
    """Add the column below its first row to `cells`. Warn if some row spills past the table."""
    pick = itemgetter(column)
    spilt: list[Row] = []
    width = len(rows[0]) if len(filled(rows[0])) > 1 else max(map(len, rows))
    next_check = limit.balls

    def take(found: Iterable[str]) -> None:
        nonlocal next_check
        cells.extend(found)
        if len(cells.numbers) > next_check:
            limit.check(Colouring(cells, options).stream.n)
            next_check += limit.balls

    def take_rows(remaining: Iterator[Row]) -> None:
        while batch := list(islice(remaining, BATCH)):
            lengths = set(map(len, batch))
            take(map(pick, batch) if min(lengths) > column else (cell_at(r, column) for r in batch))
            if max(lengths) > width and not spilt:
                spilt.extend(row for row in batch if filled(row[width:]))

    take_rows(iter(rows[1:]))
    take_rows(table.skim(column, width, take))
    return [
        f"The row {quote(table.separator.join(row))} has more cells than the first row. "
        "If a value holds a separator, put it in quotes."
        for row in spilt[:1]
    ]


def _is_header(
    table: Table, rows: list[Row], column: int, below: Colouring, named: bool, options: Options
) -> tuple[bool, bool]:
    """Whether the first row is a header, and whether that is only a guess."""
    if options.header is not None:
        return options.header, False
    if named or headings.text_above_numbers(rows):
        return True, False
    if below.has(cell_at(rows[0], column)):
        return False, False
    if any(map(headings.is_heading, rows[0])):
        return True, False
    return not table.is_text, True


def _weigh_guess(table: Table, first: str, below: Stream, options: Options) -> list[str]:
    """Refuse or warn if the verdict turns on whether `first`, which never recurs, is a ball."""
    if not below.n:
        return []
    colour, size = commonest(below.balls, below.m)
    if not below.n < 2 * size <= below.n + 1:
        return []
    as_header = f"the majority is {quote(below.colours[colour])}, with {size:,} of {below.n:,}"
    as_ball = f"there is no majority in {plural(below.n + 1, 'ball')}"
    first = quote(first.strip())
    both = (
        f"Is {first}, the first row of {table.name}, a header? If so (--header), {as_header}. "
        f"If it is a ball (--no-header), {as_ball}."
    )
    if table.is_text:
        return [f"{both} It was read as a ball."]
    choices = [
        (f"A header: {as_header}", options._replace(header=True)),
        (f"A ball: {as_ball}", options._replace(header=False)),
    ]
    raise ChoiceNeeded(both, f"Is {first} a header or a ball?", choices)


def _weigh_titles(titles: list[Row], header: str | None, stream: Stream) -> list[str]:
    """In one column, a title looks much like a ball or a header. Warn if that matters."""
    colour, size = commonest(stream.balls, stream.m)
    if titles and header is None and stream.n < 2 * size <= stream.n + len(titles):
        return [
            f"{quote(titles[0][0].strip())} was skipped as a title. If it is a ball "
            "(--no-header), there is no majority."
        ]
    could_be_title = header and " " in header.strip() and not headings.is_heading(header)
    if could_be_title and colour and 2 * size == stream.n and stream.balls.count(0) == 1:
        top = quote(stream.colours[0])
        return [
            f"{top} was read as a ball. If it is the header (--column {top}), the majority is "
            f"{quote(stream.colours[colour])}."
        ]
    return []


def _doubts(table: Table, stream: Stream) -> list[str]:
    doubts = []
    if max(map(len, table.head)) == 1:
        for symbol, word in SEPARATORS.items():
            if all(symbol in colour for colour in stream.colours):
                doubts.append(
                    f"Every line holds a {word}. If this is a table, choose a column with --column."
                )
    if stream.m == stream.n > 2:
        doubts.append("All the balls differ. Is this the right column?")
    return doubts
