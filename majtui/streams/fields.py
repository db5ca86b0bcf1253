"""Take one space-separated field from each line of a log, as `awk` does."""

import re
from collections.abc import Iterable

from analysis.core.errors import InputError, Message, Remedy
from majtui.streams.colours import Colouring
from majtui.streams.source import FOR_FILES, Options
from majtui.text import plural

MOST_FIELDS = 10_000


def read_field(texts: Iterable[str], options: Options, colouring: Colouring) -> list[Message]:
    """Give the colouring that field of each line, and return notes on the lines left out."""
    number = options.field or ""
    if not (number.isdecimal() and 1 <= int(number[:9]) <= MOST_FIELDS):
        raise InputError(Remedy("field"), f" must be a number from 1 to {MOST_FIELDS:,}.")
    for name in (each for each in FOR_FILES if each not in ("field", "encoding")):
        if getattr(options, name) != getattr(Options(), name):
            raise InputError(
                Remedy("field"), " reads plain lines, so leave out ", Remedy(name), "."
            )
    field = re.compile(rf"\n(?!#)[ \t]*+(?:[^ \t\n]++[ \t]++){{{int(number) - 1}}}([^ \t\n]+)")
    comments = short = 0
    for text in texts:
        colouring.extend(cells := field.findall(text := "\n" + text))
        if left_out := text.count("\n") - 1 - len(cells):
            comments += (found := text.count("\n#"))
            short += left_out - found
    notes: list[Message] = [(f"field {number}",)]
    for size, kind in ((comments, "starting with #"), (short, "with too few fields")):
        notes += [(f"left out {plural(size, 'line')} {kind}",)] if size else []
    return notes
