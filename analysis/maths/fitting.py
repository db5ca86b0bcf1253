"""Fit the unknowns of a formula by least squares, and name a constant where that is safe."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor, pi
from typing import NamedTuple

import numpy as np

ROUNDING = 1e-12
"""The relative error of an exact mean that was found in floats."""
CHANCE = 0.01
"""A name is refused if a number picked at random would get one as short this often."""


class Constant(NamedTuple):
    """A number that was found, and how far from the true one it may be."""

    value: float
    tolerance: float

    @property
    def name(self) -> str | None:
        """The simplest fraction, or root with π, that is within the tolerance; if it is safe.

        >>> [Constant(x, 1e-4).name for x in (1.75, -0.3989, 1.4983)]
        ['7/4', '−1/√(2π)', None]
        """
        low, high = abs(self.value) - self.tolerance, abs(self.value) + self.tolerance
        if low <= 0:
            return None
        plain, times, over = (
            _simplest(
                Fraction(low**power * factor), Fraction(high**power * factor)
            ).as_integer_ratio()
            for power, factor in ((1, 1), (2, 1 / pi), (2, pi))
        )
        size, name = min(
            (plain[0] * plain[1], str(Fraction(*plain))),
            (8 * times[0] * times[1], f"√({_pi(times[0])}/{times[1]})".replace("/1)", ")")),
            (8 * over[0] * over[1], _over_pi(*over)),
        )
        is_safe = size * self.tolerance / abs(self.value) < CHANCE
        return "−" * (self.value < 0) + name if is_safe else None


def _pi(times: int) -> str:
    return "π" if times == 1 else f"{times}π"


def _over_pi(top: int, bottom: int) -> str:
    under = "π" if bottom == 1 else f"({bottom}π)"
    return f"1/√{under}" if top == 1 else f"√({top}/{under})"


def _simplest(low: Fraction, high: Fraction) -> Fraction:
    """The fraction with the smallest numerator and denominator from low to high."""
    if ceil(low) <= high:
        return Fraction(ceil(low))
    whole = floor(low)
    return whole + 1 / _simplest(1 / (high - whole), 1 / (low - whole))


def fit(
    terms: Sequence[Sequence[float]], targets: Sequence[float], size: float
) -> list[Constant] | None:
    """The multiples of the terms that come closest to the targets, or `None` if many would do.

    There is a row of terms for each target, from the shortest stream to the longest. The targets
    were rounded as numbers of this `size` are.

    >>> [x.name for x in fit([[n, 1] for n in (4, 8, 12, 16)], [6, 13, 20, 27], 27)]
    ['7/4', '−1']
    """
    matrix, wanted, half = np.array(terms), np.array(targets), len(targets) // 2
    if (inverse := _inverse(matrix)) is None:
        return None
    values = inverse @ wanted
    # If the formula lacks a term, the constants move when only the longer streams are fitted.
    later = _inverse(matrix[half:])
    moves = np.inf if later is None else abs(later @ wanted[half:] - values)
    noise = abs(matrix @ values - wanted).max() + ROUNDING * size
    tolerances = 3 * moves + noise * abs(inverse).sum(axis=1)
    return [*map(Constant, values.tolist(), tolerances.tolist())]


def _inverse(matrix: np.ndarray) -> np.ndarray | None:
    """The matrix that solves least squares, or `None` if its columns depend on each other."""
    scales = abs(matrix).max(axis=0)  # Or a term in n² would hide a constant term.
    if not scales.all() or np.linalg.matrix_rank(matrix / scales, 1e-10) < len(scales):
        return None
    inverse: np.ndarray = np.linalg.pinv(matrix / scales) / scales[:, None]
    return inverse
