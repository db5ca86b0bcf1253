"""Colours: their names, and the patterns that they can form."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

Pattern = tuple[int, ...]
"""A stream whose colours are numbered in order of first appearance."""

BlockSizes = tuple[int, ...]
"""The sizes of a pattern's blocks of one colour, largest first."""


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
    """The stream with its colours numbered from 0, in order of first appearance."""
    numbers: dict[Hashable, int] = {}
    return tuple(numbers.setdefault(ball, len(numbers)) for ball in balls)


def shape_of(balls: Pattern) -> BlockSizes:
    """How many balls each colour has, largest first."""
    return tuple(sorted(map(balls.count, set(balls)), reverse=True))


def patterns(n: int, m: int) -> Iterator[Pattern]:
    """One stream for each way to group n positions into at most m colours.

    >>> [spell(pattern) for pattern in patterns(3, 2)]
    ['AAA', 'AAB', 'ABA', 'ABB']
    """
    unfinished: list[tuple[Pattern, int]] = [((), 0)]  # Each start, with its number of colours.
    while unfinished:
        start, used = unfinished.pop()
        if len(start) == n:
            yield start
            continue
        if used < m:
            unfinished.append(((*start, used), used + 1))
        for colour in range(used - 1, -1, -1):
            unfinished.append(((*start, colour), used))


def count_patterns(n: int, m: int) -> int:
    """The number of `patterns`, which is a sum of Stirling numbers of the second kind."""
    by_colours = [1] + [0] * min(n, m)
    for _ in range(n):
        by_colours = [0] + [
            k * by_colours[k] + by_colours[k - 1] for k in range(1, len(by_colours))
        ]
    return sum(by_colours)


def numbered(balls: Sequence[Any]) -> Sequence[Any]:
    """The balls in a form that a `Counter` takes. Values that have `==` alone become numbers.

    >>> numbered([[5], [7], [5]])
    [0, 1, 0]
    """
    try:
        set(balls)
    except TypeError:
        return [*map(balls.index, balls)]
    return balls
