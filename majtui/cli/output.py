"""Write results to stdout, and notices and progress to stderr."""

import errno
import io
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice

from analysis.core.progress import Progress


def _is_closed_pipe(error: OSError) -> bool:
    return error.errno == errno.EPIPE or (sys.platform == "win32" and error.errno == errno.EINVAL)


@contextmanager
def _writing() -> Iterator[None]:
    """Flush stdout afterwards. If the pipe has closed, as with `head`, exit quietly."""
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(0)


def emit(pieces: Iterable[str]) -> None:
    """Write the pieces of text to stdout, adding no line breaks."""
    remaining = iter(pieces)
    with _writing():
        while batch := "".join(islice(remaining, 1000)):
            sys.stdout.write(batch)


def emit_file(pieces: Iterable[str]) -> None:
    """Write CSV or HTML to stdout, in UTF-8 whatever the console's encoding is."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    emit(pieces)


def emit_bytes(content: bytes) -> None:
    """Write a binary file to stdout."""
    with _writing():
        sys.stdout.buffer.write(content)


def wrapped(paragraph: str, indent: str = "") -> list[str]:
    """The paragraph in lines that fit the terminal. In a pipe it stays on one, for `grep`."""
    if not sys.stdout.isatty():
        return [indent + paragraph]
    import shutil
    import textwrap

    width = max(30, min(100, shutil.get_terminal_size().columns - 1))
    return textwrap.wrap(paragraph, width, initial_indent=indent, subsequent_indent=indent)


def warn(text: str) -> None:
    """Print a line on stderr."""
    print(text, file=sys.stderr)


@contextmanager
def working(
    label: str, *, abrupt: bool = True, detail: Callable[[], str] | None = None
) -> Iterator[Progress]:
    """Show progress on a terminal, once the work has lasted long enough to wonder about.

    Python cannot interrupt FLINT or a compiler, so with `abrupt` Ctrl-C ends the process on
    the spot. Nothing may be written to a file meanwhile. A `detail` stands in for the bar.
    """
    done, finished, started = 0.0, threading.Event(), time.monotonic()

    def report(share: float) -> None:
        nonlocal done
        done = share

    def draw() -> None:
        line = ""
        while not finished.wait(0.2 if line else 0.4):
            bar = ("#" * round(20 * done)).ljust(20, ".")
            shown = detail() if detail else f"[{bar}] {done:4.0%}"
            line = f"{label} {shown} {time.monotonic() - started:.0f} s ".ljust(len(line))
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
