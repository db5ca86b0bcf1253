"""Read how an error moves as n grows: docs/formulas.md, "How the error grows"."""

from collections.abc import Sequence
from itertools import pairwise
from math import log, log10
from typing import Literal, NamedTuple, get_args

from analysis.maths.fitting import ROUNDING, Constant

Trend = Literal["zero", "vanishing", "bounded", "log", "sqrt", "linear", "unclear"]
"""From the slowest growth to the fastest, and then none of those."""

POWERS: dict[Trend, float] = {"sqrt": 0.5, "linear": 1}
SHORTEST, SPAN = 10, 80
"""A shorter stream shows no trend. The longest must be about 100 times the shortest."""
WOBBLE = 0.15
"""An error that goes up and down by less than this many comparisons is bounded."""


class Point(NamedTuple):
    """A heuristic's error at one length. An error within the `noise` may be only rounding."""

    n: int
    error: float
    noise: float

    @classmethod
    def beside(cls, n: int, error: float, exact: float) -> "Point":
        return cls(n, error, ROUNDING * max(1, abs(exact)))


class Growth(NamedTuple):
    """A trend, with the limit at which the error settles, or the multiple of its growing term."""

    trend: Trend
    constant: Constant | None = None


def by_parity(points: Sequence[Point]) -> dict[str, Growth]:
    """The growth for "even" and for "odd" n. A parity with too few rows is left out."""
    parities = {
        name: [point for point in points if point.n % 2 == parity and point.n >= SHORTEST]
        for parity, name in enumerate(("even", "odd"))
    }
    return {
        name: _growth(own)
        for name, own in parities.items()
        if len(own) >= 3 and own[-1].n >= SPAN * own[0].n
    }


def fastest(growths: Sequence[Growth]) -> Trend:
    """The trend of the whole, from those of its parities."""
    return max((each.trend for each in growths), key=get_args(Trend).index, default="unclear")


def _growth(points: Sequence[Point]) -> Growth:
    """Judge the rows nearest N/100, N/10 and N, where N is the longest."""
    last = points[-1]
    first = min(points[:-2], key=lambda point: abs(log(100 * point.n / last.n)))
    points = points[points.index(first) :] if len(points) > 5 else points
    between = (point for point in points if first.n < point.n < last.n)
    middle = min(between, key=lambda point: abs(log(10 * point.n / last.n)))
    early, late = middle.error - first.error, last.error - middle.error
    noise, centre = 10 * last.noise, (middle.error + last.error) / 2
    is_steady = all(abs(x.error - centre) <= abs(late) + noise for x in points if x.n > middle.n)
    if is_steady and abs(late) <= noise:
        return _settled(last.error, 0, 0, noise)
    if is_steady and early * late > 0:
        power = _power(first.n, middle.n, last.n, late / early)
        if power < -0.35:
            return _settled(last.error, late, late / ((middle.n / last.n) ** power - 1), noise)
        for trend, exponent in POWERS.items():
            if abs(power - exponent) < 0.05 and abs(late) > 0.3:
                return Growth(trend, Constant(late / (last.n**exponent - middle.n**exponent), 0))
        slope = (early + late) / log(last.n / first.n)
        bend = abs(early - slope * log(middle.n / first.n))
        is_straight = abs(power) < 0.05 or (abs(power) < 0.35 and bend < WOBBLE / 2)
        if is_straight and abs(early + late) > 0.07 * log10(last.n / first.n):
            return Growth("log", Constant(slope, 0))
    # An error that moves one way, or that ends with its largest move, may be growing slowly.
    errors = [point.error for point in points]
    turns = len({after > before for before, after in pairwise(errors)}) > 1
    earlier = [point.error for point in points if point.n <= middle.n]
    has_leapt = max(min(earlier) - last.error, last.error - max(earlier)) > max(earlier) - min(
        earlier
    )
    is_small = max(errors) - min(errors) < WOBBLE
    return Growth("bounded" if turns and is_small and not has_leapt else "unclear")


def _settled(error: float, last_move: float, still_to_come: float, noise: float) -> Growth:
    """An error that tends to a limit. The limit is trusted only if it is clearly 0, or not 0."""
    limit, doubt = error + still_to_come, abs(still_to_come)
    if abs(limit) <= doubt / 20 + noise:
        return Growth("vanishing")
    if abs(limit) > 2 * doubt and abs(last_move) < 0.01 * max(1, abs(limit)):
        return Growth("bounded", Constant(limit, doubt + noise))
    return Growth("unclear")


def _power(first: int, middle: int, last: int, ratio: float) -> float:
    """The p for which the two differences of n^p are in this ratio, found by bisection."""
    low, high = -8.0, 8.1  # The middle is then never 0, where n^p is constant.
    for _ in range(40):
        p = (low + high) / 2
        is_too_small = (last**p - middle**p) / (middle**p - first**p) < ratio
        low, high = (p, high) if is_too_small else (low, p)
    return low
