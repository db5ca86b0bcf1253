"""The options that say how to read a roster."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from typer import Option

from majtui.cli.option_groups import gathers
from majtui.cli.report import Report
from majtui.homework.roster import read_roster
from majtui.homework.students import Student
from majtui.streams.source import Options


class Roster(NamedTuple):
    """The roster that a command was given: its file, and a function that reads it."""

    file: Path
    read: Callable[[Report], list[Student]]  # It also says how they were read.


def _reading(**settings: Any) -> Any:
    return Option(rich_help_panel="Reading the roster", **settings)


def _roster(
    roster: Annotated[
        Path,
        Option(metavar="FILE", help="The students: one name on each line, or a gradebook's table."),
    ],
    name_column: Annotated[
        list[str] | None, _reading(help="The name or number of the column of names. Repeatable.")
    ] = None,
    id_column: Annotated[
        str | None, _reading(help="The name or number of the column of ids.")
    ] = None,
    header: Annotated[bool | None, _reading(help="Whether the first row is a header.")] = None,
    delimiter: Annotated[
        str | None, _reading(help="What separates values: one character, or tab or none.")
    ] = None,
    sheet: Annotated[str | None, _reading(help="A sheet's name or number.")] = None,
    encoding: Annotated[
        str | None, _reading(help="The file's encoding, such as utf-8 or cp1252.")
    ] = None,
) -> Roster:
    def read(report: Report) -> list[Student]:
        reading = Options(header=header, delimiter=delimiter, sheet=sheet, encoding=encoding)
        students, notes = read_roster(roster, reading, name_column or (), id_column)
        report.notice("\nNote: ".join(notes))
        return students

    return Roster(roster, read)


takes_roster = gathers("roster", _roster)
