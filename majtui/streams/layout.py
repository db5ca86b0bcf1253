"""Decide where a table starts, which column is wanted, and which of its first rows are in doubt."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice, takewhile
from typing import NamedTuple

from analysis.core.errors import InputError, Remedy
from majtui.streams import clutter, headings
from majtui.streams.clutter import DOUBTFUL, LIKELY, SURE, Numbered, Pattern
from majtui.streams.headings import MOST_TITLES, cell_at, filled
from majtui.streams.rows import Row, Table
from majtui.streams.source import ChoiceNeeded, Options
from majtui.streams.stream import folded
from majtui.text import printable, quote, shorten

MOST_IN_PREAMBLE = 30


class Layout(NamedTuple):
    """`above` is every row over the first ball. Those from `doubtful` on may be balls after all."""

    column: int
    header: Numbered | None
    is_guess: bool  # Whether its first row could be a header or a ball, for all that it shows.
    above: list[Numbered]
    doubtful: list[Numbered]  # The rows, in order, at any of which the balls might start.
    first: int  # The number of the row at which they are taken to start.
    end: int | None = None  # That of the next table's first row.
    rivals: Sequence[list[Numbered]] = ()  # The other tables, without their headers.


def find_layout(table: Table, options: Options) -> Layout:
    everything = clutter.numbered(table.head)
    start = headings.table_start(table.head) + 1
    if options.header is False and table.is_list:
        start = everything[0].number
    top = next(k for k, row in enumerate(everything) if row.number == start)
    breaks: dict[int, int] = {}
    if options.header is not False and not table.is_list:
        found = clutter.table_starts(everything[top:], everything[top].cells, MOST_TITLES + 2)
        breaks = {top + place: signs for place, signs in found.items()}
    starts = [top, *(place for place, signs in breaks.items() if signs >= LIKELY)]
    top, column, is_named = _locate(table, everything, starts, options)
    gaps = clutter.gaps_above(everything)
    ending = (k for k in starts if gaps[k] or len(filled(everything[k - 1].cells)) == 1)
    stop = next((place for place in ending if place > top + 1), len(everything))
    layout = _top(table, everything[:stop], top, column, is_named, options)

    unsure = [k for k in breaks if k not in starts and top < k < min(stop - 1, MOST_IN_PREAMBLE)]
    if unsure and not is_named:  # What is above that gap may be a preamble.
        lowest = min([layout.first, *(row.number for row in layout.doubtful)])
        more = _more_header(everything[unsure[0] + 1 : stop], column, everything[unsure[0]].cells)
        rows = everything[: unsure[0] + 1 + more[-1]]
        layout = layout._replace(doubtful=[row for row in rows if row.number >= lowest])
    ends = [*starts[1:], len(everything)]
    rivals = [
        everything[a + 1 : b]
        for a, b in zip(starts, ends, strict=True)
        if (b <= top or a >= stop) and _could_be_meant(everything[a:b], column, is_named, options)
    ]
    end = everything[stop].number if stop < len(everything) else None
    return layout._replace(end=end, rivals=rivals)


def _could_be_meant(rows: list[Numbered], column: int, is_named: bool, options: Options) -> bool:
    if is_named:
        return columns_named(rows[0].cells, options.column or "") == [column]
    values = [value for _, row in rows[1:] if (value := folded(cell_at(row, column)))]
    is_tally = len({*values}) == len(values) and all(map(headings.is_number, values))
    return len(values) > 1 and not is_tally


def _top(
    table: Table, rows: list[Numbered], top: int, column: int, is_named: bool, options: Options
) -> Layout:
    titles, first, body = rows[:top], rows[top], rows[top + 1 :]
    is_header, is_guess = _is_header(table, rows[top:], column, is_named, options)
    if options.header is False:
        return Layout(column, None, False, titles, [], first.number)
    count, sure, doubted = _more_header(body, column, first.cells) if is_header else (0, 0, 0)
    doubtful = body[sure:doubted]
    if options.header is None and not is_named and not sure:
        words = cell_at(first.cells, column).strip()
        is_plain = is_header and not is_guess and not (table.is_list and titles)
        if table.is_list and is_header and " " in words and not headings.is_heading(words):
            doubtful = body[: max(1, doubted)]  # It may be a title, over the true header.
        if not is_plain and not (is_header and headings.is_heading(words)):
            doubtful = [*titles, *([first] if is_header or is_guess else []), *doubtful]
    if not is_header:
        return Layout(column, None, is_guess, titles, doubtful, first.number)
    above = [*titles, first, *body[:count]]
    return Layout(column, first, is_guess, above, doubtful, above[-1].number + 1)


def _is_header(
    table: Table, rows: list[Numbered], column: int, is_named: bool, options: Options
) -> tuple[bool, bool]:
    """Whether the first row is a header, and whether that is only a guess."""
    first = rows[0].cells
    if options.header is not None:
        return options.header, False
    others = [row for _, row in rows[1:] if len(filled(row)) == 1 or row != first]
    if is_named or headings.text_above_numbers([first, *others]):
        return True, False
    if len(filled(first)) > 1 and all(headings.is_heading(first[c]) for c in filled(first)):
        return True, False
    if any(headings.text_above_figures([first, *others], c) for c in filled(first) if c != column):
        return True, False
    value = folded(cell_at(first, column))
    is_corner_empty = not first[0].strip() and all(cell_at(row, 0).strip() for row in others)
    if any(folded(cell_at(row, column)) == value for row in others):
        return False, False
    if any(map(headings.is_heading, first)) or (others and is_corner_empty):
        return True, False
    return not table.is_text, True


def _more_header(body: list[Numbered], column: int, header: Row) -> tuple[int, int, int]:
    """How many rows under the header are likely to be more of it, surely are, and might be."""
    pattern = Pattern(_without_copies(body, header), column, header)
    rows = takewhile(lambda row: clutter.key_of(row.cells) != clutter.key_of(header), body[:-1])
    scores = [pattern.oddness(row, at_top=True) for _, row in islice(rows, MOST_TITLES)]
    keys = [clutter.key_of(row) for _, row in body]
    if clutter.key_of(header) in keys:  # What comes again with the header is part of it.
        after = keys[keys.index(clutter.key_of(header)) + 1 :]
        for place, score in enumerate(scores[: len(after)]):
            scores[place] = SURE if score >= DOUBTFUL and keys[place] == after[place] else score
    sure = 0
    for place, score in enumerate(scores):
        if score < DOUBTFUL and place >= sure + 1:
            break
        sure = place + 1 if score >= SURE else sure
    likely, doubted = (
        next((k for k in range(sure, len(scores)) if scores[k] < least), len(scores))
        for least in (LIKELY, DOUBTFUL)
    )
    return likely, sure, doubted


def _without_copies(body: list[Numbered], header: Row) -> list[Numbered]:
    """Where exports were pasted one under another, all that heads them comes again."""
    keys = [clutter.key_of(row) for _, row in body]
    copies = [k for k, key in enumerate(keys) if key == clutter.key_of(header)]
    again = {*copies}
    for place in copies:
        for step in range(min(MOST_TITLES, len(keys) - place - 1)):
            if keys[place + 1 + step] != keys[step]:
                break
            again.add(place + 1 + step)
    return [row for k, row in enumerate(body) if k not in again]


def _locate(
    table: Table, rows: list[Numbered], starts: list[int], options: Options
) -> tuple[int, int, bool]:
    """The table's first row, the column to read, and whether that was chosen by its name."""
    wanted, parts = options.column, dict(zip(starts, [*starts[1:], len(rows)], strict=True))
    widest = max(filled(row)[-1] for _, row in rows[starts[0] :]) + 1
    if wanted is not None and wanted.isdecimal() and 1 <= int(wanted[:9]) <= widest:
        column = int(wanted) - 1
        return max(parts, key=lambda a: _claim(rows[a : parts[a]], column)), column, False
    likeliest = sorted(parts, key=lambda a: a - parts[a])
    for place in [*likeliest, *_other_headers(rows, starts[0])] if wanted is not None else ():
        if (named := column_named(table.name, rows[place].cells, wanted or "")) is not None:
            return place, named, True
    top = likeliest[0]
    sizes = Counter(column for _, row in rows[top : parts[top]] for column in filled(row))
    if wanted is None and len(sizes) == 1:
        return top, min(sizes), False
    raise no_such_column(table.name, rows[top].cells, sorted(sizes), options)


def _claim(rows: list[Numbered], column: int) -> tuple[bool, bool, int]:
    """Votes repeat, have a heading, and are many. A preamble or a summary is less so."""
    values = [value for _, row in rows[1:] if (value := folded(cell_at(row, column)))]
    is_headed = bool(values) and headings.is_heading(cell_at(rows[0].cells, column))
    repeats = len({*values}) < len(values) and not all(map(headings.is_number, values))
    return repeats or len(values) > MOST_IN_PREAMBLE, is_headed, len(values)


def _other_headers(rows: list[Numbered], start: int) -> list[int]:
    """Where else a header could be: a title may have been misjudged either way."""
    cells, gaps = [row for _, row in rows], clutter.gaps_above(rows)
    is_headed = headings.is_header(cells[start:])
    # A cell that recurs is a value, and naming it by mistake must not cut the stream short.
    later = [
        k
        for k in range(start + 1, min(len(rows) - 1, MOST_IN_PREAMBLE))
        if not headings.recurs(cells[k], [row for row in cells[start:] if row != cells[k]])
        and (len(filled(cells[k])) > 1 or cells.count(cells[k]) == 1)
        and (
            gaps[k]
            or (not is_headed and k <= start + MOST_TITLES)
            or (len(filled(cells[k])) > 1 and any(map(headings.is_heading, cells[k])))
            or len(filled(cells[k])) > len(filled(cells[k - 1]))
        )
    ]
    return [*reversed(range(start)), *later]


def columns_named(row: Row, wanted: str) -> list[int]:
    exact = [c for c in filled(row) if row[c].strip() == wanted.strip()]
    return exact or [c for c in filled(row) if folded(row[c]).split() == folded(wanted).split()]


def column_named(name: str, row: Row, wanted: str) -> int | None:
    if len(found := columns_named(row, wanted)) > 1:
        numbers = " and ".join(str(column + 1) for column in found)
        raise InputError(
            f"Columns {numbers} of {name} are all called {quote(wanted)}. Give a number."
        )
    return found[0] if found else None


def no_such_column(name: str, row: Row, used: list[int], options: Options) -> ChoiceNeeded:
    labels = [f"{c + 1}  {shorten(printable(cell_at(row, c).strip()[:99]), 70)}" for c in used]
    wanted = options.column
    problem = f"no column {quote(wanted)}" if wanted is not None else f"{len(used)} columns"
    choices = [options._replace(column=str(column + 1)) for column in used]
    return ChoiceNeeded(
        (
            *(f"{name} has {problem}. Choose one with ", Remedy("column", "NAME"), " or "),
            *(Remedy("column", "NUMBER"), "\n  ".join([":", *labels])),
        ),
        f"Which column of {name} holds the balls?",
        list(zip(labels, choices, strict=True)),
    )
