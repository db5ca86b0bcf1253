"""MJRTY's cost at any odds: docs/mathematics.md, "MJRTY, at any odds".

Phase 1 is n − Z, where Z balls are free. A stream is some trips of the counter from 0 back to 0,
and perhaps an unfinished one, and each starts with a free ball.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import comb
from typing import Any

from analysis.algorithms.mjrty.exact import balls_saved
from analysis.algorithms.mjrty.table import saving
from analysis.core.capabilities import Generating, Means
from analysis.core.odds import Odds
from analysis.core.rules import Rules
from analysis.maths.coefficients import Chances, catalan
from analysis.maths.marks import Array, Mark

NEGLIGIBLE, TINY = 1e-22, 1e-150


def free_balls(z: Any, chances: Chances, ends_at_zero: bool = False) -> Callable[[Any], Any]:
    """Σ_n E[u^−Z]·z^n; or the part of it from streams that end with a counter of 0."""
    trips: Any = 0
    unfinished: Any = 0
    for p, q, colours in chances:
        r = p * z * catalan(p * q * z * z)
        trips += colours * q * z * r
        unfinished += 0 if ends_at_zero else colours * r / (1 - r)
    return lambda u: (u + unfinished) / (u - trips)


def total(n: int, odds: Odds, rules: Rules, mark: Mark) -> Array:
    """E[u^cost] for n balls, at the mark's u."""
    found = mark.times(mark.u(2 * n), mark.coefficient(free_balls, n, odds))
    if rules == "paper":
        return found
    if n % 2 == 0:
        found = found + mark.times(mark.u(n) - mark.u(2 * n), _at_zero(n, odds, mark))
    for place in tables(n, odds, rules, mark.is_exact):
        found = found + odds.kinds[place].colours * saving(n, odds, place, mark)
    return found


def tables(n: int, odds: Odds, rules: Rules, is_exact: bool) -> list[int]:
    """The places in `odds.kinds` that need a table of what their majority saves."""
    if rules == "paper":
        return []
    return [place for place, kind in enumerate(odds.kinds) if is_exact or _may_win(n, kind.chance)]


def _at_zero(n: int, odds: Odds, mark: Mark) -> Array:
    return mark.coefficient(partial(free_balls, ends_at_zero=True), n, odds)


def _may_win(n: int, p: Fraction) -> bool:
    """Whether a majority could show in a float. Chernoff's bound on its chance is (4pq)^(n/2)."""
    return 2 * p >= 1 or n * n * float(4 * p * (1 - p)) ** (n / 2) > NEGLIGIBLE


def phases(n: int, odds: Odds, rules: Rules, mark: Mark, mean: Callable[[], Fraction]) -> Means:
    """The mean of each phase. `mean()` gives the mean of their sum."""
    if rules == "paper":
        return Means(mean() - n, n)
    skipped = 0 if n % 2 else _at_zero(n, odds, mark)[0]
    saved = sum(colours * _balls_saved(n, p, mark.is_exact) for p, colours in odds.kinds)
    return Means(n + mark.coefficient(free_balls, n, odds)[1], n * (1 - skipped) - saved)


def _balls_saved(n: int, p: Fraction, is_exact: bool) -> Fraction:
    """The mean number of balls after the one at which a colour of chance p passes half.

    >>> _balls_saved(3, Fraction(1, 2), is_exact=True)
    Fraction(1, 4)
    """
    if not is_exact:
        return Fraction(balls_saved(n, max(float(1 - p), TINY) / max(float(p), TINY)))
    h = n // 2 + 1
    win, whole = p.as_integer_ratio()
    ways = (
        comb(j - 1, h - 1) * (whole - win) ** (j - h) * whole ** (n - j) * (n - j)
        for j in range(h, n)
    )
    return Fraction(win**h * sum(ways), whole**n)


def least(n: int, rules: Rules) -> int:
    """No stream of n balls costs less than this."""
    return n // 2 + (n if rules == "paper" else 0)


GENERATING = Generating(total, phases, least, tables=tables)
