"""What went wrong in a user's code, and on which line.

The sandbox runs this module too, so it imports only the standard library.
"""

import sys
import traceback
from types import FrameType


def describe(error: BaseException) -> str:
    """The error's type and the start of its message.

    >>> describe(ValueError("too big"))
    'ValueError: too big'
    """
    detail = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"{type(error).__name__}: {detail:.300}".removesuffix(": ")


def line_of(error: BaseException, file: str) -> int | None:
    """The innermost line of this file at which the error arose."""
    if isinstance(error, SyntaxError) and error.filename == file:
        return error.lineno
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == file]
    return lines[-1] if lines else None


def current_line(file: str) -> int | None:
    """The innermost line of this file that is being run now."""
    frame: FrameType | None = sys._getframe(1)
    while frame and frame.f_code.co_filename != file:
        frame = frame.f_back
    return frame.f_lineno if frame else None


def line_in(source: str, line: int | None) -> str:
    """The text of this line of the source; or nothing, if there is no such line."""
    return "".join(source.split("\n")[line - 1 : line]).strip() if line else ""
