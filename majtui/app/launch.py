"""Make sure that the app will have a terminal to draw on and to take keys from."""

import os
import sys

from analysis.core.errors import InputError


def claim_terminal() -> None:
    """Connect stdin and stderr to the terminal, or refuse if stdout is not one.

    After `cat votes | majtui watch -`, stdin is a pipe that has been read to its end.
    """
    needed = InputError(
        "The app needs a terminal. In a pipe or a script, use `majtui trace`, `majtui count` "
        "or `majtui learn --plain`."
    )
    if not sys.stdout.isatty():
        raise needed
    for name in ("COLUMNS", "LINES"):  # Exported, these would pin the app to one size.
        os.environ.pop(name, None)
    if not os.isatty(2):  # Textual draws on stderr.
        os.dup2(1, 2)
    if not os.isatty(0):
        # macOS cannot wait for keys on /dev/tty, so prefer the terminal's own name.
        name = "CONIN$" if sys.platform == "win32" else os.ttyname(sys.stdout.fileno())
        try:
            os.dup2(os.open(name, os.O_RDWR), 0)
        except OSError:
            raise needed from None
    if sys.__stderr__ is None:
        sys.stderr = sys.__stderr__ = open(2, "w", closefd=False)  # type: ignore[misc]  # noqa: SIM115
    if sys.__stdin__ is None:
        sys.__stdin__ = open(0, closefd=False)  # type: ignore[misc]  # noqa: SIM115
