"""Results go to stdout; notices and progress go to stderr."""

import io
import os
import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

from analysis.core.errors import InputError
from analysis.core.progress import Progress
from majtui.export import formats as tables
from majtui.render.columns import aligned
from majtui.text import listed, printable_lines, to_ascii


class Settings(NamedTuple):
    """What was given before the command's name, as in `majtui --ascii count AAB`."""

    ascii: bool = False
    light: bool = False


settings = Settings()


def use_ascii(wanted: bool) -> None:
    global settings
    settings = settings._replace(ascii=settings.ascii or wanted)


def emit(pieces: Iterable[str]) -> None:
    """Write to stdout. If the reader has left, as `head` does, end quietly."""
    remaining = iter(pieces)
    try:
        while batch := "".join(islice(remaining, 1000)):
            sys.stdout.write(batch)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(0)


def emit_file(pieces: Iterable[str]) -> None:
    """Write CSV or HTML, which is UTF-8 whatever the console is."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    emit(pieces)


def say(*lines: str) -> None:
    emit((to_ascii(line) if settings.ascii else line) + "\n" for line in lines)


def wrapped(paragraph: str, indent: str = "") -> list[str]:
    """The paragraph in lines that fit the terminal. In a pipe it stays on one, for `grep`."""
    if not sys.stdout.isatty():
        return [indent + paragraph]
    import shutil
    import textwrap

    width = max(30, min(100, shutil.get_terminal_size().columns - 1))
    return textwrap.wrap(paragraph, width, initial_indent=indent, subsequent_indent=indent)


def notice(message: str) -> None:
    print(printable_lines(to_ascii(message) if settings.ascii else message), file=sys.stderr)


def check_at_most_one(flags: Mapping[str, bool]) -> None:
    given = [flag for flag, is_set in flags.items() if is_set]
    if len(given) > 1:
        raise InputError(f"{listed(given)} do not go together. Choose one.")


def table_format(json: bool = False, csv: bool = False, latex: bool = False) -> str:
    chosen = [name for name, on in (("json", json), ("csv", csv), ("latex", latex)) if on]
    if len(chosen) > 1:
        raise InputError(f"--{chosen[0]} and --{chosen[1]} do not go together. Choose one.")
    return chosen[0] if chosen else "text"


def show_table(
    format: str,
    records: Sequence[Mapping[str, Any]],
    header: Sequence[str],
    rows: Sequence[Sequence[str]],
) -> None:
    """The records for a program, or the rows for a person."""
    if format == "json":
        emit([tables.json_text(records)])
    elif format == "csv":
        emit_file(tables.csv_records(records))
    else:
        say(*(tables.latex_table if format == "latex" else aligned)(header, rows))


@contextmanager
def working(label: str, *, abrupt: bool = True) -> Iterator[Progress]:
    """Show progress on a terminal, once the work has lasted long enough to wonder about.

    Python cannot interrupt FLINT or a compiler, so with `abrupt` Ctrl-C ends the process on
    the spot. Nothing may be written to a file meanwhile.
    """
    done, finished, started = 0.0, threading.Event(), time.monotonic()

    def report(share: float) -> None:
        nonlocal done
        done = share

    def draw() -> None:
        line = ""
        while not finished.wait(0.2 if line else 0.4):
            bar = ("#" * round(20 * done)).ljust(20, ".")
            line = f"{label} [{bar}] {done:4.0%} {time.monotonic() - started:.0f} s "
            print("\r" + line, end="", file=sys.stderr, flush=True)
        if line:
            print("\r" + " " * len(line), end="\r", file=sys.stderr, flush=True)

    drawer = threading.Thread(target=draw, daemon=True)
    if sys.stderr.isatty():
        drawer.start()
    handler = signal.getsignal(signal.SIGINT)
    if abrupt and handler is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield report
    finally:
        signal.signal(signal.SIGINT, handler)
        finished.set()
        if drawer.is_alive():
            drawer.join()
