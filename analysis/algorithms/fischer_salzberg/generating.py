"""Fischer–Salzberg's cost at any odds: docs/mathematics.md, "Fischer–Salzberg, at any odds".

Phase 1 is n − 1. The list is a chain of segments, and phase 2 reads it backwards for as long as
the bucket can pay for mismatches. The letters are those of the docs.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from analysis.core.capabilities import Generating, Means
from analysis.core.odds import Odds
from analysis.core.rules import Rules
from analysis.maths.coefficients import Chances, catalan
from analysis.maths.marks import Array, Mark


class Colour(NamedTuple):
    """What does not depend on u, for each colour of one chance."""

    p: Any
    q: Any
    colours: int
    pz: Any
    x: Any
    d: Any  # D(x).
    r: Any
    v: Any  # Any beginning whose last segment is of another colour.


def _colours(z: Any, chances: Chances) -> list[Colour]:
    found = []
    for p, q, colours in chances:
        d = catalan(x := p * q * z * z)
        found.append(Colour(p, q, colours, p * z, x, d, p * z * d, None))
    w = 1 / (1 - sum(c.colours * c.r / (1 + c.r) for c in found))
    return [c._replace(v=w / (1 + c.r)) for c in found]


def phase2(z: Any, chances: Chances, pause: Callable[[], None]) -> Callable[[Any], Any]:
    """Σ_n E[u^phase 2]·z^n."""
    colours = _colours(z, chances)

    def given(candidate: Colour, u: Any) -> Any:
        """X_C."""
        rho = candidate.pz * catalan(candidate.x * u)
        t, e = u * rho, rho / (1 - rho)
        t2 = t * t
        stuck = t + t2
        alpha = beta = gamma = 0
        for c in colours:
            if others := c.colours - (c is candidate):
                pause()
                a = candidate.p / c.q
                f = catalan(c.x * a * u + c.x * (1 - a) * t2)
                s = c.pz * f
                k = (1 - a) * c.x * c.d * c.d * s * stuck * f / (c.d + f * (1 - c.d))
                ts = t * s
                share = others / (1 + ts)
                alpha += c.v * (k - ts * c.r) * share
                beta += s * share
                gamma += others * c.r * c.v
        return e + alpha + beta * (e * (1 + t) + t * (gamma + 2 * alpha)) / (1 - 2 * t * beta)

    return lambda u: 1 + sum(each.colours * given(each, u) for each in colours)


def bucket(z: Any, chances: Chances) -> Callable[[Any], Any]:
    """Σ_n E[bucket]·z^n. The streams that end with b balls there have weight V·r^(b + 1)."""
    mean = sum(c.colours * c.v * c.r * c.r / ((1 - c.r) * (1 - c.r)) for c in _colours(z, chances))
    return lambda u: mean


def total(n: int, odds: Odds, rules: Rules, mark: Mark) -> Array:
    """E[u^cost] for n balls, at the mark's u."""
    found = mark.coefficient(lambda z, chances: phase2(z, chances, mark.pause), n, odds)
    return mark.times(mark.u(n - 1), found)


def phases(n: int, odds: Odds, rules: Rules, mark: Mark, mean: Callable[[], Fraction]) -> Means:
    """The mean of each phase. `mean()` gives the mean of their sum."""
    return Means(n - 1, mean() - (n - 1), mark.coefficient(bucket, n, odds)[0])


GENERATING = Generating(total, phases, lambda n, rules: n - 1, has_pairs=True)
