"""Say how a heuristic's error moves as n grows."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, Context
from itertools import pairwise

from analysis.engines.heuristics import why_none
from analysis.engines.verification import Verification
from majtui.views.numbers import decimal


def trend(rows: Sequence[Verification]) -> str:
    """How the error moves with n, for the rows of one algorithm and one m."""
    first = rows[0]
    subject = f"{first.algorithm.title}, m = {first.m}:"
    known = [(row.n, row.error, row.relative_error) for row in rows if row.error is not None]
    if not known:
        case = why_none(first.algorithm, first.n, first.m, first.rules)
        return f"{subject} the paper has no formula for {case}."
    low, high = (decimal(pick(error for _, error, _ in known), 2, "+") for pick in (min, max))
    if all(abs(error) < 1e-9 for _, error, _ in known):
        return f"{subject} the error here is under 10^-9 comparisons."
    if len(known) == 1:
        return f"{subject} the error is {low} comparisons. Give a range of n to see it move."
    spread = f"stays at {low}" if low == high else f"lies between {low} and {high}"
    sentence = f"{subject} the error {spread} comparisons."
    shares = [(n, abs(share)) for n, _, share in known if share is not None]
    if len(shares) < 2:
        return sentence
    # The error swings with n's parity, so compare stretches of n and not single points.
    count = 3 if len(shares) >= 6 else 2
    stretches = [
        shares[len(shares) * i // count : len(shares) * (i + 1) // count] for i in range(count)
    ]
    peaks = [max(share for _, share in stretch) for stretch in stretches]
    ways = [
        "shrinks" if late < 0.9 * early else "grows" if late > 1.1 * early else "levels off"
        for early, late in pairwise(peaks)
    ]
    figures = "; ".join(
        f"{_rounded_up(100 * peak)}% for n = {_span(stretch[0][0], stretch[-1][0])}"
        for peak, stretch in zip(peaks, stretches, strict=True)
    )
    way = ", then ".join(dict.fromkeys(ways))
    return f"{sentence} As n grows, the relative error {way}: at most {figures}."


def _rounded_up(value: float) -> str:
    """To three figures, so that "at most" stays true."""
    return f"{float(Context(3, ROUND_CEILING).create_decimal(f'{value:.12g}')):g}"


def _span(first: int, last: int) -> str:
    return f"{first:,}" if first == last else f"{first:,} to {last:,}"
