"""The u in E[u^cost]. One formula gives a mean, a variance or a distribution, as u is chosen.

A value is an array whose last axis belongs to the mark: its terms near u = 1, or its values at
points of the unit circle.
"""

from fractions import Fraction
from typing import Any, Protocol

import numpy as np
from flint import fmpq

from analysis.core.odds import Odds
from analysis.maths import coefficients
from analysis.maths.coefficients import Function, Pause

Array = Any


class Mark(Protocol):
    """Long sums are done in `working` numbers, and their results are then `lifted`."""

    is_exact: bool
    pause: Pause  # Called often, so that the work can be cancelled.

    def u(self, power: int) -> Array: ...

    def times(self, a: Array, b: Array) -> Array: ...

    def powers(self, base: Array, exponents: Array) -> Array:
        """A new first axis, by exponent. The base is 1 at u = 1."""

    def coefficient(self, function: Function, n: int, odds: Odds) -> Array: ...

    def working(self, values: Any) -> Array: ...

    def lifted(self, values: Array) -> Array: ...

    def thinned(
        self, chances: Array, ks: Array, js: Array, t: Array, values: Array
    ) -> tuple[Array, int]:
        """Σ_j chances[k, j]·t^(k − j − offset)·values[j] for each k; and the offset."""


class NearOne:
    """Terms in u − 1: the chance, the mean and, with an `order` of 3, half of E[X(X − 1)]."""

    def __init__(self, order: int, is_exact: bool, pause: Pause) -> None:
        self.order, self.is_exact, self.pause = order, is_exact, pause

    def u(self, power: int) -> Array:
        return np.array([1, power, power * (power - 1) // 2][: self.order], object)

    def times(self, a: Array, b: Array) -> Array:
        terms = [sum(a[..., i] * b[..., k - i] for i in range(k + 1)) for k in range(self.order)]
        return np.stack([np.asarray(term, np.result_type(a, b)) for term in terms], axis=-1)

    def powers(self, base: Array, exponents: Array) -> Array:
        d = np.reshape(exponents, (-1, *[1] * (base.ndim - 1))).astype(base.dtype)
        slope = base[..., 1]
        terms = [1 + 0 * d * slope, d * slope]
        if self.order > 2:
            terms.append(d * base[..., 2] + d * (d - 1) // 2 * slope * slope)
        return np.stack(terms, axis=-1)

    def coefficient(self, function: Function, n: int, odds: Odds) -> Array:
        if self.is_exact:
            return np.array(coefficients.exactly(function, n, odds, self.order))
        return np.array(coefficients.closely(function, n, odds, self.order, self.pause))

    def working(self, values: Any) -> Array:
        if self.is_exact:
            return _each(lambda x: fmpq(*Fraction(x).as_integer_ratio()), values)
        return np.array(values, float)

    def lifted(self, values: Array) -> Array:
        """As fractions, so that a variance loses no digits when the mean's square is taken away."""
        return _each(
            lambda x: Fraction(int(x.p), int(x.q)) if isinstance(x, fmpq) else Fraction(x), values
        )

    def thinned(
        self, chances: Array, ks: Array, js: Array, t: Array, values: Array
    ) -> tuple[Array, int]:
        """The offset takes out most of the mean, which would swamp the variance in floats."""
        before, after = (self.powers(t, d)[:, None] for d in (js[0] - js, ks - ks[0]))
        mixed = np.tensordot(chances, self.times(before, values), 1)
        return self.times(after, mixed), int(ks[0] - js[0])


def _each(convert: Any, values: Any) -> Array:
    return np.asarray(np.frompyfunc(convert, 1, 1)(np.array(values, object)), object)


class OnTheCircle:
    """Some of the `count`-th roots of 1, from which an FFT gives the distribution."""

    is_exact = False

    def __init__(self, count: int, which: range, pause: Pause) -> None:
        self._count, self._which, self.pause = count, np.array(which), pause

    def u(self, power: int) -> Array:
        return np.exp(-2j * np.pi * (self._which * power % self._count) / self._count)

    def times(self, a: Array, b: Array) -> Array:
        return a * b

    def powers(self, base: Array, exponents: Array) -> Array:
        return base ** np.reshape(exponents, (-1, *[1] * base.ndim))

    def coefficient(self, function: Function, n: int, odds: Odds) -> Array:
        return coefficients.at_points(function, n, odds, self.u(1))

    def working(self, values: Any) -> Array:
        values = np.asarray(values)
        return values if np.iscomplexobj(values) else values.astype(float)

    def lifted(self, values: Array) -> Array:
        return values

    def thinned(
        self, chances: Array, ks: Array, js: Array, t: Array, values: Array
    ) -> tuple[Array, int]:
        """Here t may be 0, so no power may be negative."""
        fewest = max(0, ks[0] - js[-1])
        table, rows = self.powers(t, np.arange(fewest, ks[-1] - js[0] + 1))[:, None], []
        for k, row in zip(ks, chances, strict=True):
            kept = np.flatnonzero(row > 1e-20)
            terms = table[k - js[kept] - fewest] * values[kept]
            rows.append(np.einsum("j,j...", row[kept], terms))
        return np.array(rows), 0
