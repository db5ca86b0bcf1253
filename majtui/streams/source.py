"""The options for reading an input, and the result of reading it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from analysis.core.errors import InputError, Message
from majtui.streams.stream import Stream


class Options(NamedTuple):
    """How to read a file. `None` means: guess, and say so."""

    column: str | None = None
    header: bool | None = None
    delimiter: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    match_case: bool = False
    keep_blanks: bool = False
    missing: tuple[str, ...] = ()
    rows: str | None = None
    count_column: str | None = None
    where: tuple[str, ...] = ()
    words: bool = False
    field: str | None = None


FOR_FILES = (
    "column",
    "header",
    "delimiter",
    "sheet",
    "encoding",
    "rows",
    "count_column",
    "where",
    "field",
)


class Reading(NamedTuple):
    """A stream, a short title for it, one line on how it was read, and any warnings."""

    stream: Stream
    title: str
    summary: Message
    warnings: tuple[Message, ...] = ()
    remarks: Mapping[str, str] = {}  # What to watch for, by algorithm.
    request: Any = None  # The `Request` for a text or a file, so that it can be mended.


class ChoiceNeeded(InputError):
    """Raised when the user must choose, as among columns. The app offers the `choices`."""

    def __init__(self, message: Message, question: str, choices: list[tuple[str, Options]]) -> None:
        super().__init__(*message)
        self.question, self.choices = question, choices
