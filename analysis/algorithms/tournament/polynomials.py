"""The sizes of a Tournament list as an exact polynomial: the weight of size k multiplies s^k."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import fmpz, fmpz_poly


@dataclass(frozen=True)
class Sizes:
    """`numerator` over m to the power `scale`. It has the methods of `windows.Sizes`."""

    numerator: Any
    scale: int
    m: int

    @classmethod
    def after(cls, pairs: int, m: int) -> "Sizes":
        """The next list, after this many pairs: (q + ps)^pairs."""
        return cls(fmpz_poly([m - 1, 1]) ** pairs, pairs, m)

    def total(self) -> Fraction:
        return Fraction(int(self.numerator(1)), self.m**self.scale)

    def with_parity(self, parity: int) -> "Sizes":
        kept = [c if k % 2 == parity else 0 for k, c in enumerate(self.numerator.coeffs())]
        return Sizes(fmpz_poly(kept), self.scale, self.m)

    def times_size(self) -> "Sizes":
        return Sizes(self.numerator.derivative().left_shift(1), self.scale, self.m)

    def __add__(self, other: "Sizes") -> "Sizes":
        scale = max(self.scale, other.scale)
        a, b = (each.numerator * fmpz(self.m) ** (scale - each.scale) for each in (self, other))
        return Sizes(a + b, scale, self.m)

    def next_list(self) -> "Sizes":
        """Fold s^2k and s^(2k+1) into s^k, then substitute q + ps = (m − 1 + s)/m."""
        weights, most = self.numerator, max(0, self.numerator.degree()) // 2
        folded, power = [], fmpz(1)
        for pairs in range(most, -1, -1):
            folded.append((weights[2 * pairs] + weights[2 * pairs + 1]) * power)
            power *= self.m
        shifted = fmpz_poly(folded[::-1])(fmpz_poly([self.m - 1, 1]))
        return Sizes(shifted, self.scale + most, self.m)
