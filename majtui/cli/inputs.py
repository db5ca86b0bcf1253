"""The argument INPUT and its options, shared by `watch`, `trace`, `count` and `top`."""

from dataclasses import replace
from typing import Annotated, Any

from typer import Argument, Option

from analysis.algorithms.catalogue import LineUp
from analysis.core.errors import InputError
from analysis.core.odds import seed_or_drawn
from majtui.cli.option_groups import gathers
from majtui.cli.options import BAG, ZIPF, completing
from majtui.cli.report import Report
from majtui.streams.examples import EXAMPLES
from majtui.streams.reader import Request
from majtui.streams.source import Options, Reading
from majtui.text import with_options


def _other(*names: str, **settings: Any) -> Any:
    return Option(*names, rich_help_panel="Instead of INPUT", **settings)


def _file(*names: str, **settings: Any) -> Any:
    return Option(*names, rich_help_panel="Reading INPUT", **settings)


Text = str | None


def _request(
    input: Annotated[
        list[str] | None,
        Argument(
            metavar="INPUT",
            help="A stream such as AABCA or red,blue,red; a file; or - for standard input.",
        ),
    ] = None,
    example: Annotated[
        Text, _other(metavar="NAME", help=", ".join(EXAMPLES), autocompletion=completing(EXAMPLES))
    ] = None,
    random: Annotated[int | None, _other(metavar="N", help="Draw N random balls.")] = None,
    m: Annotated[
        int | None, _other("-m", metavar="M", help="The number of colours for random balls.")
    ] = None,
    seed: Annotated[
        int | None,
        _other(metavar="S", help="The seed for random balls, and for a randomised algorithm."),
    ] = None,
    weights: Annotated[Text, _other(metavar="W", help="The colours' odds, such as 5,3,2.")] = None,
    zipf: Annotated[float | None, _other(metavar="S", help=ZIPF)] = None,
    bag: Annotated[Text, _other(metavar="B", help=BAG)] = None,
    words: Annotated[bool, _file("--words", help="Read each word as one ball.")] = False,
    column: Annotated[
        Text, _file(help="The column to read: its name, or its number from 1.")
    ] = None,
    field: Annotated[
        Text, _file(metavar="N", help="Read the Nth field of each line of a log.")
    ] = None,
    header: Annotated[bool | None, _file(help="Whether the first row is a header.")] = None,
    delimiter: Annotated[
        Text, _file(help="What separates values: one character, or tab, space or none.")
    ] = None,
    sheet: Annotated[Text, _file(help="The sheet to read: its name, or its number from 1.")] = None,
    encoding: Annotated[
        Text, _file(help="The file's encoding, such as utf-8, cp1252 or shift_jis.")
    ] = None,
    match_case: Annotated[
        bool, _file("--match-case", help="Treat Red and red as different colours.")
    ] = False,
    keep_blanks: Annotated[
        bool, _file("--keep-blanks", help="Count blank values as a colour.")
    ] = False,
    missing: Annotated[list[str] | None, _file(help="A value to skip. Repeatable.")] = None,
    rows: Annotated[Text, _file(metavar="A..B", help="Take these rows, such as 3..120.")] = None,
    count_column: Annotated[
        Text, _file(help="The column that says how many balls each row stands for.")
    ] = None,
    where: Annotated[
        list[str] | None,
        _file(metavar="COLUMN=VALUE", help="Take only the rows with this value. Repeatable."),
    ] = None,
) -> Request:
    if input and len(input) > 1:
        raise InputError(
            f"Give one INPUT, not {len(input)}. Put quotes round a stream or path that has spaces."
        )
    options = Options(
        *(column, header, delimiter, sheet, encoding, match_case, keep_blanks),
        *(tuple(missing or ()), rows, count_column, tuple(where or ()), words, field),
    )
    text = input[0] if input else None
    return Request(text, example, random, m, seed, weights, options, zipf=zipf, bag=bag)


takes_input = gathers("request", _request)


def seeded(request: Request, line_up: LineUp, report: Report) -> tuple[Request, LineUp]:
    """Give the seed to each function, which may use chance. One of ours always gets a seed."""
    seed = request.seed
    if seed is None and any(each.uses_chance for each in line_up):
        seed = seed_or_drawn(None)
        report.notice(f"Drew the seed {seed}. Add --seed {seed} to repeat this run.")
    if seed is None or not any(each.program for each in line_up):
        return request, line_up
    line_up = tuple(replace(x, seed=seed_or_drawn(seed)) if x.program else x for x in line_up)
    return request._replace(seed=seed if request.is_drawn else None), line_up


def announced(reading: Reading, report: Report) -> Reading:
    """Say on stderr how the input was read, since every guess can change the verdict."""
    report.notice(with_options(reading.summary))
    for warning in reading.warnings:
        report.notice(f"Note: {with_options(warning)}")
    return reading
