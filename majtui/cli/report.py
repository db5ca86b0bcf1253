"""How a command was asked to show its results."""

import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, NamedTuple

from typer import Context, Option

from analysis.core.errors import InputError
from majtui.cli import output
from majtui.cli.option_groups import Command, gathers
from majtui.export import formats
from majtui.render.columns import TextRow, aligned
from majtui.text import listed, printable_lines, to_ascii

TABLE = ("json", "csv", "latex", "ascii")


class Report(NamedTuple):
    """Prints the results of a command, in the format and the style that the user chose."""

    format: str = "text"
    ascii: bool = False
    light: bool = False

    def spelt(self, text: str) -> str:
        """The text, in ASCII if the user asked for that."""
        return to_ascii(text) if self.ascii else text

    def say(self, *lines: str) -> None:
        """Print lines to stdout."""
        output.emit(self.spelt(line) + "\n" for line in lines)

    def aside(self, *lines: str) -> None:
        """Lines for a person, which have no place in JSON, CSV or LaTeX."""
        if self.format == "text":
            self.say(*lines)

    def remark(self, paragraph: str) -> None:
        """What must be said even beside JSON, CSV or LaTeX, where it goes to stderr."""
        if self.format == "text":
            self.say("", *output.wrapped(paragraph))
        else:
            self.notice(paragraph)

    def notice(self, message: str) -> None:
        """Print a message to stderr."""
        output.warn(printable_lines(self.spelt(message)))

    def json(self, data: object) -> None:
        """Print the data as JSON."""
        output.emit([formats.json_text(data)])

    def table(
        self, records: Sequence[Mapping[str, Any]], header: TextRow, rows: Sequence[TextRow]
    ) -> None:
        """The records for a program, or the rows for a person."""
        if self.format == "json":
            self.json(records)
        elif self.format == "csv":
            output.emit_file(formats.csv_records(records))
        else:
            self.say(*(formats.latex_table if self.format == "latex" else aligned)(header, rows))


def check_at_most_one(flags: Mapping[str, bool]) -> None:
    """Refuse two or more of these flags together. Each maps to whether it was given."""
    given = [flag for flag, is_set in flags.items() if is_set]
    if len(given) > 1:
        raise InputError(f"{listed(given)} do not go together. Choose one.")


def _report(
    context: Context,
    json: Annotated[bool, Option("--json", help="Print JSON.")] = False,
    csv: Annotated[bool, Option("--csv", help="Print CSV.")] = False,
    latex: Annotated[bool, Option("--latex", help="Print LaTeX.")] = False,
    ascii: Annotated[bool, Option("--ascii", help="Draw with ASCII only.")] = False,
    light: Annotated[bool, Option("--light", help="Use the light theme.")] = False,
) -> Report:
    chosen = {"json": json, "csv": csv, "latex": latex}
    check_at_most_one({f"--{name}": is_set for name, is_set in chosen.items()})
    earlier = context.find_root().params  # As in `majtui --ascii count AAB`.
    format = next((name for name, is_set in chosen.items() if is_set), "text")
    is_narrow = not (sys.stdout.encoding or "utf").lower().startswith("utf")
    return Report(format, ascii or earlier["ascii"] or is_narrow, light or earlier["light"])


def reports(*flags: str) -> Callable[[Command], Command]:
    """Give a command these flags, gathered into its `report`."""
    return gathers("report", _report, ("context", *flags))
