"""The coefficient of z^n in a generating function: docs/mathematics.md, "Getting numbers out".

A generating function is written once, with + − × ÷ and `catalan`, and is then given exact series,
numbers of many digits, or arrays of floats.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from itertools import accumulate
from math import ceil, comb, log10
from threading import RLock
from typing import Any

import numpy as np
from flint import acb, acb_series, arb, ctx, fmpq, fmpq_series

from analysis.core.odds import Odds
from analysis.maths.jets import Jet

Chances = list[tuple[Any, Any, int]]
"""Each different p, in the numbers being used; its q = 1 − p; and how many colours have it."""
Function = Callable[[Any, Chances], Callable[[Any], Any]]
"""Given z and the chances, it does what does not depend on u; and then takes u."""
Pause = Callable[[], None]

BITS = 256
POINTS_FOR_EACH_BALL, FEWEST_POINTS, ALIASING = 4, 1000, 1e-14
_SETTINGS = RLock()


def catalan(x: Any) -> Any:
    """D(x) = Σ Cat(k)·x^k.

    >>> float(catalan(0.25))
    2.0
    """
    inside = 1 - 4 * x
    return 2 / (1 + (inside.sqrt() if hasattr(inside, "sqrt") else np.sqrt(inside)))


@contextmanager
def _flint_with(terms: int) -> Iterator[None]:
    """FLINT's settings belong to the whole process."""
    with _SETTINGS:
        earlier = ctx.cap, ctx.prec
        ctx.cap, ctx.prec = terms, BITS
        try:
            yield
        finally:
            ctx.cap, ctx.prec = earlier


def _chances(odds: Odds, number: Callable[[fmpq], Any]) -> Chances:
    """Each q is found exactly, since 1 − p may be too small for the numbers to show."""
    exact = [(fmpq(*chance.as_integer_ratio()), colours) for chance, colours in odds.kinds]
    return [(number(p), number(1 - p), colours) for p, colours in exact]


def _terms(value: Any, order: int) -> list[Any]:
    terms = value.terms if isinstance(value, Jet) else [value]
    terms = value.coeffs() if isinstance(value, acb_series) else terms
    return [*terms, *[0] * order][:order]


def exactly(function: Function, n: int, odds: Odds, order: int) -> list[Fraction]:
    """The first terms in u − 1, from series in z that stop at z^n."""
    with _flint_with(n + 1):
        one = fmpq_series([1])
        z = Jet([fmpq_series([0, odds.total])])  # Scaled, so that the coefficients are whole.
        value = function(z, _chances(odds, fmpq))(Jet([one, one, 0 * one][:order]))
        found = [(one * term)[n] for term in _terms(value, order)]
    return [Fraction(int(each.p), int(each.q) * odds.total**n) for each in found]


def closely(function: Function, n: int, odds: Odds, order: int, pause: Pause) -> list[Fraction]:
    """The same, to within about 10^-14, by Cauchy's formula on 2n points inside the unit circle.

    The terms alternate in sign, and vary slowly except near z = ±1. So Euler's summation needs
    only some dozens at each end, however large n is.
    """
    digits = 15 + (order - 1) * log10(n)
    weights = _euler_weights(n, ceil(digits / 0.75))
    with _flint_with(order):
        shrink = (arb(10).log() * digits / 2).exp()  # The radius, to the power −n.
        radius, u, chances = 1 / shrink.root(n), acb_series([1, 1]), _chances(odds, acb)
        sums = [arb(0)] * order
        for k, weight in weights.items():
            pause()
            value = function(radius * acb(fmpq(k, n)).exp_pi_i(), chances)(u)
            terms = zip(sums, _terms(value, order), strict=True)
            sums = [total + weight * acb(term).real for total, term in terms]
        parts = [(total * shrink / n).mid().man_exp() for total in sums]
    return [int(mantissa) * Fraction(2) ** int(exponent) for mantissa, exponent in parts]


def _euler_weights(n: int, plain: int) -> dict[int, fmpq]:
    """For the upper half circle. Each end has `plain` whole points, and as many that fade."""
    tails = list(accumulate(comb(plain, k) for k in range(plain)))[::-1]
    fading = [fmpq(1, 2), *[fmpq(1)] * plain, *(fmpq(tail, 2**plain) for tail in tails)]
    if n <= 2 * len(fading):
        fading = [fmpq(1, 2), *[fmpq(1)] * n]
    places = {*range(min(n + 1, len(fading))), *range(max(0, n + 1 - len(fading)), n + 1)}
    return {k: (-1) ** k * fading[min(k, n - k)] for k in sorted(places)}


def at_points(function: Function, n: int, odds: Odds, points: Any) -> Any:
    """For each of these u, in floats, by Cauchy's formula on the whole circle."""
    count = max(POINTS_FOR_EACH_BALL * n, FEWEST_POINTS)
    turns, radius = np.arange(count), ALIASING ** (1 / count)
    z = radius * np.exp(2j * np.pi * turns / count)
    weights = np.exp(-2j * np.pi * (turns * n % count) / count) / (count * radius**n)
    at = function(z, _chances(odds, lambda x: max(int(x.p) / int(x.q), 1e-150)))
    return np.array([(at(u) * weights).sum() for u in points])
