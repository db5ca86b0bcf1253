"""`majtui trace`."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Literal

from typer import Option

from analysis.algorithms.catalogue import select
from analysis.core.errors import InputError
from majtui import files
from majtui.cli import options, output
from majtui.cli.inputs import announced, takes_input
from majtui.streams.reader import Request
from majtui.streams.stream import HTML_LIMIT, TRACE_LIMIT
from majtui.text import to_ascii

Format = Literal["text", "json", "csv", "html"]


@takes_input
def trace(
    request: Request,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    format: Annotated[
        Format | None,
        Option(metavar="KIND", help="text, json, csv or html. The default follows -o, or is text."),
    ] = None,
    file: Annotated[
        Path | None, Option("-o", "--output", metavar="FILE", help="Write here, not to stdout.")
    ] = None,
    json: options.Json = False,
    csv: options.Csv = False,
    ascii: options.Ascii = False,
) -> None:
    """Write out every step of each algorithm, for up to 100,000 balls."""
    from majtui.export import traces
    from majtui.views.race import Race

    kind, names = _kind(format, output.table_format(json, csv), file), select(algorithm)
    if file:
        files.check_writable(file)
        if request.text and file.is_file() and file.resolve() == Path(request.text).resolve():
            raise InputError(f"{file} is the input. Give -o another name.")
    reading = announced(request.read(HTML_LIMIT if kind == "html" else TRACE_LIMIT))
    with output.working("Tracing") as progress:
        race = Race(reading.stream, rules, names, progress)

    writers = {"text": traces.as_text, "json": traces.as_json, "csv": traces.as_csv}
    title = "A stream" if reading.title == "typed" else reading.title
    pieces: Iterable[str] = traces.as_html(race, title) if kind == "html" else writers[kind](race)
    if kind in ("text", "csv") and (ascii or output.settings.ascii):
        pieces = map(to_ascii, pieces)
    if file:
        files.write(file, pieces)
        output.notice(f"Wrote {file}.")
    else:
        (output.emit if kind == "text" else output.emit_file)(pieces)


def _kind(format: str | None, flag: str, file: Path | None) -> str:
    if flag != "text" and format not in (None, flag):
        raise InputError(f"--{flag} and --format {format} do not go together. Choose one.")
    ending = file.suffix.lower()[1:] if file and flag == "text" else ""
    return format or (ending if ending in ("json", "csv", "html") else flag)
