"""The `majtui` command. A subcommand's file is imported only when that subcommand is used."""

import io
import os
import re
import sys
from functools import cache
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperArgument, TyperCommand, TyperGroup

from analysis.core.errors import InputError
from majtui import __version__
from majtui.text import with_options

COMMANDS = {
    "Watch": {
        "watch": "Open the app on a stream.",
        "trace": "Write out every step, as text, data, a web page or a figure.",
        "count": "Give the verdict and count comparisons, for a stream of any size.",
        "top": "Find the most common values in a huge file or a pipe, in one pass.",
    },
    "Analyse": {
        "derive": "Derive the paper's heuristics, step by step.",
        "exact": "Find exact means and distributions.",
        "verify": "Compare each heuristic with the exact mean.",
        "simulate": "Run the algorithms on random streams.",
        "reproduce": "Repeat the paper's experiments, and judge its claims.",
    },
    "Teach": {
        "learn": "Take the course.",
        "site": "Write the course as web pages.",
        "worksheet": "Write a different sheet for each student, with answer keys.",
        "mark": "Mark the students' answers.",
        "mark-code": "Mark a class's programs, each in a sandbox.",
        "quiz": "Write a question bank for an LMS, such as Moodle or Canvas.",
    },
    "Go further": {
        "check": "Test your own algorithm, and count its comparisons.",
        "optimum": "Find the best that any algorithm can do.",
        "time": "Measure real running times.",
    },
}
"""Command `x` is the function `x` in the file `x.py`, with `_` for any `-`."""
HELP = ["-h", "--help"]


class LazyGroup(TyperGroup):
    """Lists every subcommand in the help, but loads only the one that is run."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        for panel, commands in COMMANDS.items():
            for name, summary in commands.items():
                self.add_command(TyperCommand(name, help=summary, rich_help_panel=panel))

    def resolve_command(self, ctx: Any, args: list[str]) -> tuple[str | None, Any, list[str]]:
        name, _, rest = super().resolve_command(ctx, args)
        if name is None:
            return None, None, rest
        return name, _subcommand(name), rest


@cache
def _subcommand(name: str) -> Any:
    """Import the subcommand's file, and build the command from its function."""
    single = typer.Typer(add_completion=False)
    function = name.replace("-", "_")
    single.command(name)(getattr(import_module(f"majtui.cli.{function}"), function))
    return _tidied(typer.main.get_command(single))


def _tidied(command: Any) -> Any:
    """The command, without the types such as <bool> that typer would print in its help."""
    for parameter in command.get_params(typer.Context(command, help_option_names=HELP)):
        if getattr(parameter, "is_flag", False):
            parameter.metavar = " "
        parameter.metavar = parameter.metavar or "VALUE"
        if isinstance(parameter, TyperArgument):
            parameter.display_type_rich = lambda ctx: None  # type: ignore[method-assign]
    return command


app = typer.Typer(cls=LazyGroup, context_settings={"help_option_names": HELP})


@app.callback(invoke_without_command=True)
def root(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False,
    ascii: Annotated[bool, typer.Option("--ascii", help="Draw with ASCII only.")] = False,
    light: Annotated[bool, typer.Option("--light", help="Use the light theme.")] = False,
) -> None:
    """Watch, analyse and teach majority-vote algorithms. With no command, open the app."""
    if version:
        print(f"majtui {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        from majtui.cli.report import Report
        from majtui.cli.watch import open_app

        open_app(Report(ascii=ascii, light=light))


@cache
def _main_command() -> Any:
    return _tidied(typer.main.get_command(app))


def run() -> None:
    """Run the command line. Whatever the user did, it ends in a message and not a traceback."""
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # The space keeps a stream such as -1,-1,2 from being taken for an option.
    arguments = [f" {each}" if re.match(r"-[\d.]+[,; ]", each) else each for each in sys.argv[1:]]
    try:
        _main_command().main(arguments, prog_name="majtui")
    except InputError as error:
        _fail(with_options(error.message))
    except OSError as error:
        from majtui.files import cause_of

        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # Or Python would try to flush it again.
        _fail(f"{error.filename or 'The output'}: {cause_of(error)}.")


def _fail(message: str) -> None:
    from majtui.cli.report import Report

    Report(ascii="--ascii" in sys.argv).notice(f"Error: {message}")
    sys.exit(2)
