"""Colours: their names, their odds, and the patterns that they can form."""

import random
from collections.abc import Hashable, Iterable, Iterator, Sequence
from math import isfinite

from analysis.core.errors import InputError, whole_number

Pattern = tuple[int, ...]
"""A stream whose colours are numbered in order of first appearance."""


def colour_name(number: int) -> str:
    """A letter for a colour, and more letters after Z.

    >>> [colour_name(number) for number in (0, 25, 26)]
    ['A', 'Z', 'AA']
    """
    rest, last = divmod(number, 26)
    return (colour_name(rest - 1) if rest else "") + chr(ord("A") + last)


def spell(balls: Iterable[int]) -> str:
    """A stream of colour numbers as it would be typed."""
    names = [colour_name(ball) for ball in balls]
    return ("" if all(len(name) == 1 for name in names) else ",").join(names)


def pattern_of(balls: Iterable[Hashable]) -> Pattern:
    numbers: dict[Hashable, int] = {}
    return tuple(numbers.setdefault(ball, len(numbers)) for ball in balls)


def patterns(n: int, m: int, start: Pattern = ()) -> Iterator[Pattern]:
    """One stream for each way to group n positions into at most m colours.

    >>> [spell(pattern) for pattern in patterns(3, 2)]
    ['AAA', 'AAB', 'ABA', 'ABB']
    """
    if len(start) == n:
        yield start
        return
    for colour in range(min(m, max(start, default=-1) + 2)):
        yield from patterns(n, m, (*start, colour))


def count_patterns(n: int, m: int) -> int:
    """How many there are: a sum of Stirling numbers of the second kind."""
    by_colours = [1] + [0] * min(n, m)
    for _ in range(n):
        by_colours = [0] + [
            k * by_colours[k] + by_colours[k - 1] for k in range(1, len(by_colours))
        ]
    return sum(by_colours)


def odds(weights: Sequence[float], m: int) -> list[float]:
    """The probability of each of m colours, from their weights."""
    if len(weights) != m:
        raise InputError(
            f"There are {len(weights)} weights, but m is {m}. Give one for each colour."
        )
    if not all(weight >= 0 for weight in weights) or not isfinite(sum(weights)) or not any(weights):
        raise InputError("Weights must not be negative, and their sum must be finite and over 0.")
    total = sum(weights)
    return [weight / total for weight in weights]


def seed_or_drawn(seed: int | None) -> int:
    """The seed that was given, or a new one that is short enough to write down."""
    return random.randrange(10**6) if seed is None else whole_number("The seed", seed, least=0)
