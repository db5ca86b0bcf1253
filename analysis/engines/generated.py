"""Means, variances and distributions at any odds, from an algorithm's generating function."""

from fractions import Fraction
from functools import cache, partial

import numpy as np

from analysis.core.capabilities import Generating, Means
from analysis.core.odds import Odds
from analysis.core.progress import Progress
from analysis.core.rules import Rules
from analysis.engines.results import FAINTEST
from analysis.maths.marks import NearOne, OnTheCircle

POINTS_AT_ONCE = 32


def moments(
    generating: Generating,
    n: int,
    odds: Odds,
    rules: Rules,
    is_exact: bool,
    needs_spread: bool,
    progress: Progress,
) -> tuple[Means, Fraction | None]:
    """The means, and the variance if `needs_spread`, from the series of E[u^cost] near u = 1."""
    mark = NearOne(3 if needs_spread else 2, is_exact, lambda: progress(0))

    @cache
    def terms() -> list[Fraction]:
        chance, *rest = map(Fraction, generating.total(n, odds, rules, mark))
        return [term / chance for term in rest]  # In floats, the chances may not quite sum to 1.

    means = generating.phases(n, odds, rules, NearOne(2, is_exact, mark.pause), lambda: terms()[0])
    if not needs_spread:
        return means, None
    mean, half_falling = terms()
    return means, max(Fraction(0), 2 * half_falling + mean - mean * mean)


def probabilities(
    generating: Generating, n: int, odds: Odds, rules: Rules, worst: int, progress: Progress
) -> dict[int, float]:
    """The chance of each cost: the inverse Fourier transform of E[u^cost] on the unit circle."""
    least = generating.least(n, rules)
    count = worst - least + 1
    half, values = count // 2 + 1, []
    for start in range(0, half, POINTS_AT_ONCE):
        progress(start / half)
        which = range(start, min(half, start + POINTS_AT_ONCE))
        mark = OnTheCircle(count, which, partial(progress, start / half))
        values.append(generating.total(n, odds, rules, mark) * mark.u(-least))
    chances = np.fft.irfft(np.concatenate(values), count).tolist()
    return {least + k: round(x, 12) for k, x in enumerate(chances) if x >= FAINTEST}
