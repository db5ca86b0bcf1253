"""The one error that a user can cause, its remedies, and the checks that raise it most."""

from collections.abc import Callable, Iterable
from operator import index
from typing import Any, NamedTuple

MAX_COLOURS = 10**6


class Remedy(NamedTuple):
    """A setting or a command that would fix an error.

    Python, the command line and the app each write it in their own way.
    """

    setting: str = ""
    value: str | bool | None = None
    command: str = ""


Message = tuple[str | Remedy, ...]
"""The pieces of a sentence. A remedy stands where a noun would."""


def worded(message: Message, word: Callable[[Remedy], str]) -> str:
    """A message as text, with each remedy written by the function `word`."""
    return "".join(piece if isinstance(piece, str) else word(piece) for piece in message)


def joined(messages: Iterable[Message], joint: str) -> Message:
    """Several messages as one, with `joint` between each and the next."""
    return tuple(piece for message in messages for piece in (joint, *message))[1:]


def in_python(remedy: Remedy) -> str:
    """A remedy as it is written in a Python program.

    >>> in_python(Remedy("method", "formula")), in_python(Remedy(command="simulate"))
    ("method='formula'", 'simulate')
    """
    if remedy.setting == "decimal":
        return "decimal_expectation"
    if remedy.command:
        return "expectation" if remedy.command == "exact" else remedy.command
    return remedy.setting if remedy.value is None else f"{remedy.setting}={remedy.value!r}"


class InputError(ValueError):
    """Raised when a request cannot be met. Its message names the cause and the remedy."""

    def __init__(self, *message: str | Remedy) -> None:
        super().__init__(worded(message, in_python))
        self.message: Message = message

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.message


class Unavailable(InputError):
    """Raised when an algorithm cannot give what was asked. A table shows a dash instead."""


def whole_number(name: str, value: int, least: int) -> int:
    """The value as a Python int, refused unless it is whole and at least `least`."""
    try:
        number = index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {value!r}.") from None
    if number < least:
        raise InputError(f"{name} must be {least} or more, not {number}.")
    return number


def check_size(n: int, m: int) -> tuple[int, int]:
    """The numbers of balls and colours as ints, refused if either is out of range."""
    n = whole_number("n, the number of balls,", n, least=0)
    m = whole_number("m, the number of colours,", m, least=1)
    if m > MAX_COLOURS:
        raise InputError(f"m = {m:,} is past the limit of {MAX_COLOURS:,} colours.")
    return n, m
