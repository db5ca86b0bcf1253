"""INPUT and its options, declared once for `watch`, `trace` and `count`."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

from typer import Argument, Option

from analysis.core.errors import InputError
from majtui.cli.options import completing
from majtui.cli.output import notice
from majtui.streams.examples import EXAMPLES
from majtui.streams.reader import Request
from majtui.streams.source import Options, Reading


def _other(*names: str, **settings: Any) -> Any:
    return Option(*names, rich_help_panel="Instead of INPUT", **settings)


def _file(*names: str, **settings: Any) -> Any:
    return Option(*names, rich_help_panel="Reading INPUT", **settings)


Text = str | None


def _request(
    input: Annotated[
        list[str] | None,
        Argument(metavar="INPUT", help="A stream such as AABCA or red,blue,red; a file; or -."),
    ] = None,
    example: Annotated[
        Text, _other(metavar="NAME", help=", ".join(EXAMPLES), autocompletion=completing(EXAMPLES))
    ] = None,
    random: Annotated[int | None, _other(metavar="N", help="Draw N random balls.")] = None,
    m: Annotated[int | None, _other("-m", metavar="M", help="Their number of colours.")] = None,
    seed: Annotated[int | None, _other(metavar="S", help="Their seed.")] = None,
    weights: Annotated[Text, _other(metavar="W", help="The colours' odds, such as 5,3,2.")] = None,
    column: Annotated[Text, _file(help="A column's name, or its number from 1.")] = None,
    header: Annotated[bool | None, _file(help="Whether the first row is a header.")] = None,
    delimiter: Annotated[Text, _file(help="One character, or tab, space or none.")] = None,
    sheet: Annotated[Text, _file(help="A sheet's name, or its number from 1.")] = None,
    encoding: Annotated[Text, _file(help="Such as utf-8, cp1252 or shift_jis.")] = None,
    match_case: Annotated[bool, _file("--match-case", help="Tell Red from red.")] = False,
    keep_blanks: Annotated[bool, _file("--keep-blanks", help="Make blanks a colour.")] = False,
    missing: Annotated[list[str] | None, _file(help="A value to skip. Repeatable.")] = None,
) -> Request:
    if input and len(input) > 1:
        raise InputError(
            f"Give one INPUT, not {len(input)}. Put quotes round a stream or path that has spaces."
        )
    skipped = tuple(missing or ())
    options = Options(column, header, delimiter, sheet, encoding, match_case, keep_blanks, skipped)
    return Request(input[0] if input else None, example, random, m, seed, weights, options)


def takes_input(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options above, gathered into its first argument."""
    shared = inspect.signature(_request).parameters
    own = list(inspect.signature(command).parameters.values())[1:]

    @wraps(command)
    def with_input(**given: Any) -> None:
        command(_request(**{name: given.pop(name) for name in shared}), **given)

    parameters = [*shared.values(), *own]
    with_input.__annotations__ = {each.name: each.annotation for each in parameters}
    with_input.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    return with_input


def announced(reading: Reading) -> Reading:
    """Say on stderr how the input was read, since every guess can change the verdict."""
    notice(reading.summary)
    for warning in reading.warnings:
        notice(f"Note: {warning}")
    return reading
