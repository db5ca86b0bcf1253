"""Refuse at once what would take too long, and name what would do instead."""

from collections.abc import Iterable
from math import inf

from analysis.core.errors import InputError
from analysis.engines.enumeration import size

METHODS = ("auto", "streams", "patterns", "formula")
MAX_RUNS = 10**10
MAX_FRACTION_N = 20_000
MAX_N = 10**7


def check_method(method: str) -> None:
    if method not in METHODS:
        raise InputError(f"There is no method {method!r}. Choose {', '.join(METHODS)}.")


def check_length(n: int, *, fractions: bool) -> None:
    if n > MAX_N:
        raise InputError(f"n = {n:,} is past the limit of {MAX_N:,} balls, even for --decimal.")
    if fractions and n > MAX_FRACTION_N:
        raise InputError(
            f"n = {n:,} is past the limit of {MAX_FRACTION_N:,} balls for exact fractions. "
            f"--decimal (in Python, decimal_expectation) goes on to {MAX_N:,}."
        )


def check_runs(method: str, rows: Iterable[tuple[int, int]]) -> None:
    """Refuse to enumerate too much, over all these (n, m)."""
    rows = list(rows)
    runs = sum(size(method, n, m) for n, m in rows)
    if runs <= MAX_RUNS:
        return
    remedy = "Lower n; or, for the mean alone and with a number for m, use --method formula"
    if method == "streams" and sum(size("patterns", n, m) for n, m in rows) <= MAX_RUNS:
        remedy = "Use --method patterns, or --method formula for the mean alone"
    many = "far too many" if runs == inf else f"{runs:.2g}"
    raise InputError(f"That is {many} {method} to run, and the limit is 10^10. {remedy}.")
