"""Take the stream from one column of a table, deciding what its first row is."""

from collections.abc import Iterable, Iterator
from itertools import islice
from operator import itemgetter

from analysis.core.errors import InputError, Message, Remedy, joined
from analysis.engines.counting import commonest
from majtui.streams import headings
from majtui.streams.colours import Cells, Colouring
from majtui.streams.headings import cell_at, filled
from majtui.streams.layout import find_layout
from majtui.streams.rows import SEPARATORS, Row, Table
from majtui.streams.source import ChoiceNeeded, Options, Reading
from majtui.streams.stream import Limit, Stream
from majtui.text import plural, printable, quote

BATCH = 512
"""Rows read at a time: enough to keep the loop in C, too few to wake the garbage collector."""


def read_column(table: Table, options: Options, limit: Limit) -> Reading:
    start, column, named = find_layout(table, options)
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

    if table.is_list and options.header is None and (titles or header):
        warnings += _weigh_titles(titles, first if header else None, stream)
    if header and first.strip() and colouring.has(first):
        remedy = Remedy("missing", first.strip())
        warnings.append(("The header comes again, as a ball. To skip it, add ", remedy, "."))

    facts = [] if table.is_text else [f"column {column + 1}"]
    if titles:
        top = quote(" ".join(titles[0]).strip())
        facts.append(f"{plural(len(titles), 'title row')} skipped ({top})")
    facts.append(f"header {quote(first.strip())}" if header else "no header")
    notes = [*table.notes, *((fact,) for fact in facts), *colouring.notes()]
    summary = (f"Read {table.name}: ", *joined(notes, ", "), ".")
    warnings += _doubts(table, stream) + colouring.hints()
    heading = f" · {printable(first.strip())}" if header and first.strip() else ""
    return Reading(stream, table.name + heading, summary, tuple(warnings))


def _gather(
    cells: Cells, table: Table, rows: list[Row], column: int, options: Options, limit: Limit
) -> list[Message]:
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
    advice = "has more cells than the first row. If a value holds a separator, put it in quotes."
    return [(f"The row {quote(table.separator.join(row))} {advice}",) for row in spilt[:1]]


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


def _weigh_guess(table: Table, first: str, below: Stream, options: Options) -> list[Message]:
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
        f"Is {first}, the first row of {table.name}, a header? If so (",
        *(Remedy("header", True), f"), {as_header}. If it is a ball ("),
        *(Remedy("header", False), f"), {as_ball}."),
    )
    if table.is_text:
        return [(*both, " It was read as a ball.")]
    choices = [
        (f"A header: {as_header}", options._replace(header=True)),
        (f"A ball: {as_ball}", options._replace(header=False)),
    ]
    raise ChoiceNeeded(both, f"Is {first} a header or a ball?", choices)


def _weigh_titles(titles: list[Row], header: str | None, stream: Stream) -> list[Message]:
    """In one column, a title looks much like a ball or a header. Warn if that matters."""
    colour, size = commonest(stream.balls, stream.m)
    if titles and header is None and stream.n < 2 * size <= stream.n + len(titles):
        doubt = f"{quote(titles[0][0].strip())} was skipped as a title. If it is a ball ("
        return [(doubt, Remedy("header", False), "), there is no majority.")]
    could_be_title = header and " " in header.strip() and not headings.is_heading(header)
    if could_be_title and colour and 2 * size == stream.n and stream.balls.count(0) == 1:
        top, winner = stream.colours[0], quote(stream.colours[colour])
        doubt = f"{quote(top)} was read as a ball. If it is the header ("
        return [(doubt, Remedy("column", top), f"), the majority is {winner}.")]
    return []


def _doubts(table: Table, stream: Stream) -> list[Message]:
    doubts: list[Message] = []
    if table.is_list:
        for symbol, word in SEPARATORS.items():
            if all(symbol in colour for colour in stream.colours):
                doubt = f"Every line holds a {word}. If this is a table, choose a column with "
                doubts.append((doubt, Remedy("column"), "."))
    if stream.m == stream.n > 2:
        doubts.append(("All the balls differ. Is this the right column?",))
    return doubts
