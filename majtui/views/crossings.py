"""Say which algorithm is the cheapest at each share, and where that changes."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import groupby, pairwise

from majtui.text import listed

Means = Mapping[Fraction, Mapping[str, float | Fraction]]
"""By share, and then by an algorithm's title."""


def cheapest(means: Mapping[str, float | Fraction]) -> list[str]:
    """The winner, or those that tie. Floats that agree to 12 digits are a tie."""
    least = min(means.values())
    margin = 1e-12 * least if any(isinstance(each, float) for each in means.values()) else 0
    return [title for title, mean in means.items() if mean - least <= margin]


def stretches(means: Means) -> list[tuple[list[str], list[Fraction]]]:
    """Each run of shares that has one winner."""
    runs = groupby(sorted(means), lambda share: cheapest(means[share]))
    return [(winners, list(shares)) for winners, shares in runs]


def crossings(means: Means) -> str:
    """A sentence that says between which shares the cheapest algorithm changes.

    >>> crossings({0.4: {"A": 1, "B": 2}, 0.5: {"A": 2, "B": 1}})
    'The cheapest changes from A to B between shares 0.4 and 0.5.'
    """
    runs = [(("a tie of " if x[1:] else "") + listed(x), shares) for x, shares in stretches(means)]
    if len(runs) == 1:
        where = ", at every one of these shares" if len(means) > 1 else ""
        return f"The cheapest is {runs[0][0]}{where}."
    changes = [
        f"from {old} to {new} between shares {float(before[-1]):.10g} and {float(after[0]):.10g}"
        for (old, before), (new, after) in pairwise(runs)
    ]
    return f"The cheapest changes {'; and '.join(changes)}."
