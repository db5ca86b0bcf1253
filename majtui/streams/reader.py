"""Read a stream from typed text, stdin or a file, for the commands and the app."""

import os
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from analysis.core.errors import InputError, Message, Remedy, joined
from analysis.core.problem import MAJORITY, Problem
from majtui.streams import typed
from majtui.streams.cells import NumberedRow, is_heading
from majtui.streams.colours import C, InOrder, ReadResult, SpellingRules
from majtui.streams.examples import read_example
from majtui.streams.source import FOR_FILES, Options, Reading
from majtui.streams.stream import Limit
from majtui.streams.words import WORD_ENDS
from majtui.text import printable, quote, shorten

if TYPE_CHECKING:
    from majtui.streams.flow import Flow
    from majtui.streams.rows import Table

PASTED = "the paste"


class Request(NamedTuple):
    """What the user asked to read: text or a file's name, an example, or random balls."""

    text: str | None = None
    example: str | None = None
    random: int | None = None
    m: int | None = None
    seed: int | None = None
    weights: str | None = None
    options: Options = Options()
    is_pasted: bool = False  # Then `text` is the lines of a file.
    zipf: float | None = None
    bag: str | None = None

    def read(self, limit: Limit, problem: Problem = MAJORITY) -> Reading:
        """The stream. It is refused if the answer to the problem depends on an unsure row."""
        self.check()
        if self.is_pasted:
            result = _read_file(PASTED, self.options, partial(InOrder, limit), problem, self.text)
            return _in_order(result)._replace(request=self)
        if self.text is not None:
            return read(self.text, self.options, limit, problem)._replace(request=self)
        if self.bag is not None:
            from majtui.streams.drawn import read_bag

            others = {name: getattr(self, name) for name in ("random", "m", "weights", "zipf")}
            return read_bag(self.bag, self.seed, limit, **others)
        if self.random is not None:
            from majtui.streams.drawn import read_random
            from majtui.streams.settings import parse_weights

            weights = parse_weights(self.weights)
            return read_random(self.random, self.m, self.seed, weights, limit, self.zipf)
        return read_example(self.example or "")

    @property
    def is_drawn(self) -> bool:
        """Whether the stream is a random one, which the seed decides."""
        return self.random is not None or self.bag is not None

    @property
    def path(self) -> str | None:
        """The file that `text` is, or names."""
        if self.is_pasted or self.text in (None, "-"):
            return PASTED if self.is_pasted else self.text
        path = os.path.expanduser(typed.dropped_path(self.text or "").replace("\0", ""))
        return path if os.path.exists(path) and not os.path.isdir(path) else None

    def first_rows(self, count: int) -> list[NumberedRow]:
        """The first rows of the file, cut into cells."""
        from majtui.streams.rows import open_table

        pasted = self.text if self.is_pasted else None
        with open_table(self.path or "", self.options, content=pasted) as table:
            return table.head[:count]

    def check(self) -> None:
        """Refuse a request with no source, two sources, or an option that does not apply."""
        sources: dict[str | Remedy, object] = {"INPUT": self.text}
        sources |= {Remedy("example"): self.example, Remedy("bag"): self.bag}
        sources[Remedy("random")] = self.random if self.bag is None else None  # A bag fixes n.
        given = [name for name, value in sources.items() if value is not None]
        if not given:
            raise InputError(
                *("Give a stream: AABCA, a file, - for stdin, ", Remedy("example", "moore")),
                *(", or ", Remedy("random", "20"), " ", Remedy("m", "3"), "."),
            )
        if len(given) > 1:
            raise InputError(given[0], " and ", given[1], " do not go together. Give one stream.")
        for name in ("m", "seed", "weights", "zipf"):
            if getattr(self, name) is not None and not self.is_drawn:
                raise InputError(
                    *(Remedy(name), " is for a random stream. Add "),
                    *(Remedy("random", "N"), ", or leave it out."),
                )
        for name, option in self.options._asdict().items():
            if option != getattr(Options(), name) and self.text is None:
                raise InputError(Remedy(name), " does not go with ", given[0], ".")


def read(text: str, options: Options, limit: Limit, problem: Problem = MAJORITY) -> Reading:
    """Read the stream that the text spells out, or the file that the text names."""
    return _in_order(read_colouring(text, options, partial(InOrder, limit), problem))


def read_typed(text: str, title: str, options: Options, limit: Limit) -> Reading:
    """The stream that the text spells out. The text is never taken as a file's name."""
    return _in_order(_typed(text, title, options, partial(InOrder, limit)))


def _in_order(result: ReadResult[InOrder]) -> Reading:
    return Reading(result.colouring.stream, result.title, result.summary, result.warnings)


def read_colouring(
    text: str,
    options: Options,
    make_colouring: Callable[[SpellingRules], C],
    problem: Problem,
    flow: "Flow | None" = None,
) -> ReadResult[C]:
    """Read typed text, or the file that it names, into a `Colouring`.

    The choice of `make_colouring` decides whether every ball is kept, or only a summary.
    """
    path = os.path.expanduser(typed.dropped_path(text)) if "\0" not in text else text
    if os.path.isdir(path):
        raise InputError(f"{printable(text)} is a folder. Name a file in it.")
    if text == "-" or os.path.exists(path):
        return _read_file(path, options, make_colouring, problem, flow=flow)
    if typed.looks_like_path(text):
        raise InputError(
            f"There is no file {printable(text)}. Check the path. "
            "If these are balls, put commas between them."
        )
    for name in FOR_FILES:
        if getattr(options, name) != getattr(Options(), name):
            raise InputError(Remedy(name), f" is for a file, and there is no file {quote(text)}.")
    return _typed(text, "typed", options, make_colouring)


def _typed(
    text: str, title: str, options: Options, make_colouring: Callable[[SpellingRules], C]
) -> ReadResult[C]:
    values, are_characters = ([text], False) if options.words else typed.split(text)
    if are_characters:
        options = options._replace(match_case=True)
    (colouring := make_colouring(SpellingRules.of(options, from_table=False))).extend(values)
    notes: list[Message] = [("a ball for each character",)] if are_characters else []
    return _settled(colouring, title, notes)


def _settled(colouring: C, title: str, notes: list[Message]) -> ReadResult[C]:
    colouring.settle()
    source = "the typed stream" if title == "typed" else title
    if not colouring.n and colouring.spelling.words:
        raise InputError(f"There are no words in {source}.")
    if not colouring.n and title != "typed":
        raise InputError(f"{source} has no balls: ", *joined(notes + colouring.notes(), ", "), ".")
    if not colouring.n:
        raise InputError("There are no balls in that stream. Try AABCA, or red,blue,red.")
    summary = (f"Read {source}: ", *joined(notes + colouring.notes(), ", "), ".")
    return ReadResult(colouring, title, summary, tuple(colouring.hints()))


def _read_file(
    path: str,
    options: Options,
    make_colouring: Callable[[SpellingRules], C],
    problem: Problem,
    pasted: str | None = None,
    flow: "Flow | None" = None,
) -> ReadResult[C]:
    from majtui.streams import rows
    from majtui.streams.flow import Flow

    with rows.open_flow(path, pasted, flow := flow or Flow()):
        is_table = rows.has_columns(flow, path, options) or "\t" in (pasted or "")
        is_prose = options.words and not (is_table or options.rows or options.header)
        if options.field is not None or is_prose:
            return _read_text(flow, rows.name_of(path), options, make_colouring)
        table = rows.table_of(flow, path, options, is_table)
        if not table.head:
            raise InputError(f"{table.name} has no balls: it is empty.")
        is_one_line = table.is_text and len(table.head) == 1 and not flow.is_stopped
        if is_one_line and not (options.header or options.rows):
            return _read_one_line(table.head[0].cells[0], table.name, options, make_colouring)
        return _read_table(table, options, make_colouring, problem)


def _read_text(
    flow: "Flow", name: str, options: Options, make_colouring: Callable[[SpellingRules], C]
) -> ReadResult[C]:
    """A log's field, or a text's words. Neither has a header."""
    from majtui.streams.decoding import encoding_of
    from majtui.streams.fields import read_field

    colouring = make_colouring(SpellingRules.of(options, from_table=False))
    encoding, notes = options.encoding or encoding_of(flow.start, name), []
    if options.field is None:
        for text in flow.blocks(encoding, name, WORD_ENDS):
            colouring.extend([text])
    else:
        notes = read_field(flow.blocks(encoding, name), options, colouring)
    return _settled(colouring, name, notes)


def _read_one_line(
    line: str, name: str, options: Options, make_colouring: Callable[[SpellingRules], C]
) -> ReadResult[C]:
    if options.header is None and is_heading(line):
        raise InputError(
            f"{name} has no balls: a header alone. If its letters are the balls, add ",
            *(Remedy("header", False), "."),
        )
    return _typed(line, name, options, make_colouring)


def _read_table(
    table: "Table", options: Options, make_colouring: Callable[[SpellingRules], C], problem: Problem
) -> ReadResult[C]:
    from majtui.streams.columns import ColumnReader
    from majtui.streams.readings import check_readings

    colouring = make_colouring(SpellingRules.of(options, from_table=not table.is_text))
    (column := ColumnReader(table, options, colouring)).read()
    if not options.rows:
        check_readings(column, problem)
    notes = joined([*table.notes, *((x,) for x in column.facts()), *colouring.notes()], ", ")
    title = table.name + (f" · {printable(shorten(column.heading, 200))}" if column.heading else "")
    hints = colouring.hints()
    if table.is_text and not options.words and _has_long_lines([x[0] for _, x in table.head]):
        hints.append(
            (
                *("Each whole line is one ball. To count words, add ", Remedy("words", True)),
                *(". For one field of a log, add ", Remedy("field", "N"), "."),
            )
        )
    return ReadResult(colouring, title, (f"Read {table.name}: ", *notes, "."), tuple(hints))


def _has_long_lines(lines: list[str]) -> bool:
    """Whether these are lines of many words, and nearly all different."""
    spaces = sum(line.strip().count(" ") for line in lines)
    return spaces >= 5 * len(lines) and len({*lines}) > 0.7 * len(lines)
