"""How random streams are drawn, and the chance of each pattern of colours."""

import random
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from math import isfinite, perm
from typing import NamedTuple

from analysis.core.colours import Shape
from analysis.core.errors import InputError, whole_number


class Odds(NamedTuple):
    """Each ball takes one of m colours on its own: evenly, or in proportion to `parts`."""

    m: int
    parts: tuple[float, ...] | None = None

    @classmethod
    def checked(cls, m: int, parts: Sequence[float] | None) -> "Odds":
        if parts is None:
            return cls(m)
        if len(parts) != m:
            raise InputError(
                f"There are {len(parts)} weights, but m is {m}. Give one for each colour."
            )
        if not all(part >= 0 for part in parts) or not isfinite(sum(parts)) or not any(parts):
            raise InputError(
                "Weights must not be negative, and their sum must be finite and over 0."
            )
        return cls(m, tuple(parts))

    @property
    def shares(self) -> list[float]:
        """The chance of each colour."""
        parts = self.parts or [1] * self.m
        total = sum(parts)
        return [part / total for part in parts]

    @property
    def ceilings(self) -> list[float] | None:
        """A number drawn from 0 to 1 takes the first colour whose ceiling is above it."""
        return None if self.parts is None else list(accumulate(self.shares))

    def chance(self, shape: Shape) -> Fraction:
        """The chance of any one pattern whose blocks have these sizes.

        >>> Odds(3).chance((2, 1)), Odds(2, (3, 1)).chance((2, 1))
        (Fraction(2, 9), Fraction(3, 16))
        """
        if self.parts is None:
            return Fraction(perm(self.m, len(shape)), self.m ** sum(shape))
        parts = [Fraction(str(part)) for part in self.parts]
        ways: dict[Shape, Fraction] = {shape: Fraction(1)}  # By the blocks that lack a colour.
        for part in parts:
            for blocks, weight in list(ways.items()):
                for size, alike in Counter(blocks).items():
                    rest = blocks[: blocks.index(size)] + blocks[blocks.index(size) + 1 :]
                    ways[rest] = ways.get(rest, 0) + weight * alike * part**size
        return ways.get((), 0) / Fraction(sum(parts)) ** sum(shape)


def seed_or_drawn(seed: int | None) -> int:
    """The seed that was given, or a new one that is short enough to write down."""
    return random.randrange(10**6) if seed is None else whole_number("The seed", seed, least=0)
