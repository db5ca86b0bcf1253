"""The one error that a user can cause, and the checks that raise it most."""

from operator import index

MAX_COLOURS = 10**6


class InputError(ValueError):
    """A request that cannot be met. Its message names the cause and the remedy."""


def whole_number(name: str, value: int, least: int) -> int:
    """The value as a Python int, which cannot overflow as one of numpy's would."""
    try:
        number = index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {value!r}.") from None
    if number < least:
        raise InputError(f"{name} must be {least} or more, not {number}.")
    return number


def check_size(n: int, m: int) -> tuple[int, int]:
    """A number of balls and a number of colours, both known to make sense."""
    n = whole_number("n, the number of balls,", n, least=0)
    m = whole_number("m, the number of colours,", m, least=1)
    if m > MAX_COLOURS:
        raise InputError(f"m = {m:,} is past the limit of {MAX_COLOURS:,} colours.")
    return n, m
