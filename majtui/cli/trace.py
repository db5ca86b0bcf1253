"""`majtui trace`."""

import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Literal, get_args

from typer import Option

from analysis.core.errors import InputError
from majtui import files
from majtui.checker.choices import read_line_up
from majtui.cli import options, output
from majtui.cli.inputs import announced, seeded, takes_input
from majtui.cli.report import Report, reports
from majtui.streams.ranges import LARGEST_DRAWN_K, check_k, parse_range
from majtui.streams.reader import Request
from majtui.streams.stream import FIGURE_LIMIT, HTML_LIMIT, TABLE_LIMIT, TRACE_LIMIT
from majtui.streams.typed import dropped_path
from majtui.text import listed, plural, quote

Format = Literal["text", "json", "csv", "tex", "html", "svg", "png", "pdf", "gif"]
KINDS = listed([*get_args(Format)], "or")
FIGURES = ("svg", "png", "pdf", "gif")
OTHERS = re.compile(r"jpe?g|webp|bmp|tiff?|eps|mp4|mov|webm|(ppt|doc|xls)x?|od[pst]|zip")
"""Endings that promise what text is not."""
LIMITS = {"html": HTML_LIMIT, "tex": TABLE_LIMIT}
SOURCES = (".tex", ".bib", ".py", ".ipynb", ".md")


@takes_input
@reports("json", "csv", "ascii")
def trace(
    request: Request,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    k: options.DrawnK = None,
    format: Annotated[
        Format | None, Option(metavar="KIND", help=f"{KINDS}. The default follows -o, or is text.")
    ] = None,
    file: Annotated[
        Path | None, Option("-o", "--output", metavar="FILE", help="Write here, not to stdout.")
    ] = None,
    step: Annotated[
        str | None, Option(metavar="K", help="A figure's step, such as 7; or steps, such as 3..9.")
    ] = None,
    dark: Annotated[bool, Option("--dark", help="Draw a figure on a dark ground.")] = False,
    pseudocode: Annotated[
        bool, Option("--pseudocode", help="Add the pseudocode and the invariant to a figure.")
    ] = False,
    blank: Annotated[bool, Option("--blank", help="Leave a .tex table's cells empty.")] = False,
    *,
    report: Report,
) -> None:
    """Write out every step of each algorithm: as text or data, a web page, or a figure."""
    from majtui.export import state_table, traces
    from majtui.views.race import Race

    check_k(k, LARGEST_DRAWN_K)
    kind = _kind(format, report.format, file)
    request, line_up = seeded(request, read_line_up(algorithm, k=k), report)
    if blank and kind != "tex":
        raise InputError("--blank is for a LaTeX table. Add -o FILE.tex.")
    for each in line_up if kind == "tex" else ():
        if each.program:
            raise InputError(f"{each.title} has no state for each ball, so it has no LaTeX table.")
    steps = None if step is None else parse_range(step, "--step")
    for flag, is_given in {"--step": steps, "--dark": dark, "--pseudocode": pseudocode}.items():
        if is_given and kind not in FIGURES:
            raise InputError(f"{flag} is for a figure. Add -o FILE.png, .svg, .pdf or .gif.")
    if pseudocode and (line_up[1:] or line_up[0].program):
        raise InputError("--pseudocode is for one algorithm that has some, such as -a mjrty.")
    if file:
        files.check_writable(file)
        for source in filter(None, [request.text, *(algorithm or ())]):
            if (
                file.is_file()
                and file.resolve() == Path(os.path.expanduser(dropped_path(source))).resolve()
            ):
                raise InputError(f"{file} is the input. Give -o another name.")
        _check_replaceable(file)
    elif kind in FIGURES and kind != "svg" and sys.stdout.isatty():
        raise InputError(f"A {kind.upper()} is not text. Add -o FILE.{kind}.")
    limit = FIGURE_LIMIT if kind in FIGURES else LIMITS.get(kind, TRACE_LIMIT)
    reading = announced(request.read(limit, line_up[0].problem), report)

    content: bytes | Iterable[str]
    what = ""
    with output.working("Tracing") as progress:
        race = Race(reading.stream, rules, line_up, progress)
        for story in race.stories if kind in ("text", "json", "csv") else ():
            story.trace.finished()  # Only a picture can show a run that ends in an error.
        if kind in FIGURES:
            from majtui.export import slides

            for name in slides.undrawable(race)[:1]:
                report.notice(f"Note: no font here draws {quote(name)}, so it is spelt out.")
            frames = slides.chosen_frames(race.film, steps, kind)
            content = slides.figure_file(race.film, frames, kind, dark, progress, pseudocode)
            what = (
                f": step {frames[0]}" if len(frames) == 1 else f": {plural(len(frames), 'frame')}"
            )
            what += f", of steps 0 to {race.film.last}"
        elif kind == "html":
            title = "A stream" if reading.title == "typed" else reading.title
            content = [traces.as_html(race, title, progress)]
        elif kind == "tex":
            content = state_table.as_latex(race, blank)
        elif kind == "json":
            content = traces.as_json(race)
        else:
            content = map(report.spelt, (traces.as_csv if kind == "csv" else traces.as_text)(race))
    if file:
        files.write(file, content)
        report.notice(f"Wrote {file}{what}.")
    elif isinstance(content, bytes):
        output.emit_bytes(content)
    else:
        (output.emit if kind == "text" else output.emit_file)(content)


def _check_replaceable(file: Path) -> None:
    """A slip of -o must not cost a deck of slides or a program."""
    if file.suffix.lower() in SOURCES and file.is_file():
        with files.explained("read", file), file.open("rb") as old:
            if old.read(11).removeprefix(b"% ")[:9] not in (b"", b"Stream of"):
                raise InputError(f"{file} exists, and is not a trace. For slides, give -o a .pdf.")


def _kind(format: str | None, flag: str, file: Path | None) -> str:
    if flag != "text" and format not in (None, flag):
        raise InputError(f"--{flag} and --format {format} do not go together. Choose one.")
    asked = format or (None if flag == "text" else flag)
    ending = file.suffix.lower()[1:] if file else ""
    ending = "html" if ending == "htm" else ending
    if OTHERS.fullmatch(ending):
        raise InputError(f"Cannot write a .{ending} file. The kinds are {KINDS}.")
    if asked not in (None, ending) and ending in (*FIGURES, "tex"):
        raise InputError(f"{file} would hold {asked}, which is not what its name says.")
    return asked or (ending if ending in get_args(Format) else "text")
