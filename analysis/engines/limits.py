"""The limits on the size of a job. A job that is too large is refused before any work is done.

docs/commands.md, under "Limits", states the same table for users.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from math import inf, log10
from typing import NamedTuple

from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Goal
from analysis.core.colours import count_patterns
from analysis.core.errors import Message, Remedy, Unavailable
from analysis.core.odds import Odds
from analysis.core.rules import Rules


class Cap(NamedTuple):
    """The most of something that a job may need. `what` follows that number in a sentence."""

    most: int
    what: str

    def __str__(self) -> str:
        power = round(log10(self.most))
        number = f"10^{power}" if power > 6 and self.most == 10**power else f"{self.most:,}"
        return f"{number} {self.what}"

    def check(self, size: float, *remedy: str | Remedy, subject: str = "That") -> None:
        """Refuse a larger size. The remedy is a sentence that says what would work."""
        if size > self.most:
            raise Unavailable(f"{subject} is past the limit of {self}. ", *remedy)


# Any mean or simulation.
BALLS = Cap(10**7, "balls in a stream")

# Enumeration, over all the rows of a table.
RUNS = Cap(10**10, "runs")
RUNS_IN_PYTHON = Cap(10**7, "runs in plain Python")
ZIPF_COLOURS = Cap(1000, "colours for an exact mean by Zipf's law")

# A formula, for one row.
FRACTION_BALLS = Cap(20_000, "balls for exact fractions")
POLYNOMIAL_DIGITS = Cap(100_000, "digits in a fraction")
GENERATING_DIGITS = Cap(10_000, "digits in a fraction, for a variance or unequal odds")
DIFFERENT_ODDS = Cap(200, "different odds")
GENERATING_BALLS: dict[Goal, Cap] = {
    "fraction": Cap(2000, "balls for a variance or unequal odds, as fractions"),
    "decimal": Cap(10**6, "balls for a variance or unequal odds"),
    "distribution": Cap(10_000, "balls for a distribution"),
}

# A formula, over all the rows of one algorithm. `_sizes` says how each size is counted.
ALL_DIGITS = Cap(10**7, "digits in all its fractions")
ALL_TERMS = Cap(100_000, "terms in all its formulas")
ALL_STEPS: dict[Goal, Cap] = {
    "fraction": Cap(10**8, "steps for its fractions"),
    "decimal": Cap(10**10, "steps for its decimals"),
    "distribution": Cap(10**10, "steps for its distributions"),
}
ALL_TABLE_STEPS: dict[Goal, Cap] = {
    "fraction": Cap(5 * 10**11, "steps in tables for its fractions"),
    "decimal": Cap(5 * 10**10, "steps in tables for its decimals"),
    "distribution": Cap(10**12, "steps in tables for its distributions"),
}

# Simulation, over all the rows.
SIMULATED_BALLS = Cap(10**12, "balls in all")
BALLS_WITHOUT_WALK = Cap(10**10, "balls in all")
STREAMS_WITHOUT_WALK = Cap(10**7, "streams in all")
BALLS_IN_PYTHON = Cap(10**9, "balls in plain Python")
KEPT_COSTS = Cap(10**8, "trials whose costs are kept")

# The search for the best algorithm, over all the rows. Nine balls have about 380,000 positions.
POSITIONS = Cap(40_000_000, "positions to search")

# Timing.
TIMED_BALLS = Cap(10**8, "balls to time")
TIMED_COLOURS = Cap(100, "colours to time")
REPEATS = Cap(500_000, "repeats")
TIMED_BALLS_IN_PYTHON = Cap(200_000_000, "balls to time in plain Python")

DECIMAL, SIMULATE = Remedy("decimal", True, "exact"), Remedy(command="simulate")

Enumeration = tuple[Algorithm, int, int]
"""An algorithm, n and m."""


class Calculation(NamedTuple):
    """One use of an algorithm's formulas. With `needs_spread`, it finds more than the mean."""

    algorithm: Algorithm
    n: int
    odds: Odds
    rules: Rules
    goal: Goal
    needs_spread: bool = False


def size(method: str, n: int, m: int) -> float:
    """How many runs an enumeration needs; infinity if that is far past any limit."""
    if m == 1 or n == 0:
        return 1
    if method == "streams":
        return m**n if n * log10(m) < 100 else inf
    return count_patterns(n, m) if n < 60 else inf


def has_walk(algorithm: Algorithm) -> bool:
    """Whether the algorithm can be enumerated in machine code, which needs a walk and a bound."""
    return bool(algorithm.kernel and algorithm.bound and algorithm.kernel.load().walk)


def check_length(n: int, *, fractions: bool) -> None:
    """Refuse a stream that is too long for any mean, or for a mean as a fraction."""
    BALLS.check(n, "Lower n.", subject=f"n = {n:,}")
    if fractions:
        remedy = Remedy("decimal", True), f" goes on to {BALLS.most:,}."
        FRACTION_BALLS.check(n, *remedy, subject=f"n = {n:,}")


def check_runs(method: str, jobs: Iterable[Enumeration]) -> None:
    """Refuse to enumerate too many streams or patterns, over all these jobs."""
    jobs = list(jobs)
    if slow := [job for job in jobs if not has_walk(job[0])]:
        subject = f"Running {slow[0][0].title} on all those {method}"
        RUNS_IN_PYTHON.check(
            _runs(method, slow), "Lower n, or use ", SIMULATE, ".", subject=subject
        )
    formula = Remedy("method", "formula")
    remedy: Message = ("Lower n; or, for the mean alone and with a number for m, use ", formula)
    if not all(algorithm.formula for algorithm, _, _ in jobs):
        remedy = "Lower n, or use ", SIMULATE
    elif method == "streams" and _runs("patterns", jobs) <= RUNS.most:
        remedy = ("Use ", Remedy("method", "patterns"), ", or for the mean alone ", formula)
    RUNS.check(_runs(method, jobs), *remedy, ".", subject=f"Running all those {method}")


def _runs(method: str, jobs: list[Enumeration]) -> float:
    return sum(size(method, n, m) for _, n, m in jobs)


def check_formulas(calculations: Iterable[Calculation]) -> None:
    """Refuse a calculation that is too large, or too many of them for one algorithm."""
    totals: Counter[tuple[Algorithm, Cap]] = Counter()
    for each in calculations:
        _check_one(each)
        other = DECIMAL if each.goal == "fraction" else SIMULATE
        remedy = "Ask for fewer lengths, shorter streams or fewer odds, or use ", other, "."
        for limit, amount in _sizes(each):
            totals[each.algorithm, limit] += amount
            limit.check(totals[each.algorithm, limit], *remedy, subject=each.algorithm.title)


def is_quick(calculation: Calculation, share: float = 0.01) -> bool:
    """Whether the calculation can be made, and needs at most this share of each total."""
    if calculation.odds.is_bag:
        return False
    try:
        _check_one(calculation)
    except Unavailable:
        return False
    return all(amount <= share * limit.most for limit, amount in _sizes(calculation))


def _check_one(calculation: Calculation) -> None:
    if calculation.odds.possible.is_even and not calculation.needs_spread:
        _check_formula(calculation)
    else:
        _check_generating(calculation)


def _check_formula(calculation: Calculation) -> None:
    algorithm, n, odds, _, goal, _ = calculation
    if algorithm.formula is None:
        raise Unavailable(f"{algorithm.title} has no formula. Use ", SIMULATE, ".")
    formula = algorithm.formula.load()
    if formula.longest and odds.possible.m > 1:
        limit = Cap(formula.longest, f"balls for {algorithm.title}'s exact mean")
        limit.check(n, "Lower n, or use ", SIMULATE, ".", subject=f"n = {n:,}")
    check_length(n, fractions=goal == "fraction")
    if goal == "fraction" and formula.has_polynomials:
        remedy = "Lower n or m, or use ", DECIMAL, "."
        POLYNOMIAL_DIGITS.check(_digits(n, odds), *remedy, subject=algorithm.title)


def _check_generating(calculation: Calculation) -> None:
    algorithm, n, odds, _, goal, needs_spread = calculation
    if algorithm.generating is None:
        what = "a variance or a distribution" if needs_spread else "unequal odds"
        patterns = Remedy("method", "patterns")
        raise Unavailable(f"{algorithm.title} has no formula for {what}. Use ", patterns, ".")
    if odds.possible.m == 1 or n <= 1:  # All streams are alike, so one is run.
        check_length(n, fractions=False)
        return
    GENERATING_BALLS[goal].check(n, "Use ", DECIMAL if goal == "fraction" else SIMULATE, ".")
    DIFFERENT_ODDS.check(len(odds.kinds), "Use ", SIMULATE, ".")
    if goal == "fraction":
        GENERATING_DIGITS.check(_digits(n, odds), "Use ", DECIMAL, ".")


def _sizes(calculation: Calculation) -> Iterator[tuple[Cap, int]]:
    """What the calculation adds to each of its algorithm's totals."""
    algorithm, n, odds, rules, goal, needs_spread = calculation
    odds = odds.possible
    if odds.m == 1 or n <= 1 or (odds.is_even and not needs_spread):
        yield (ALL_DIGITS, _digits(n, odds)) if goal == "fraction" else (ALL_STEPS["decimal"], n)
        return
    assert algorithm.generating is not None
    generating, different = algorithm.generating.load(), len(odds.kinds)
    terms = different**2 if generating.has_pairs else different
    yield ALL_TERMS, terms
    steps = {
        "fraction": n * _digits(n, odds) * terms,
        "decimal": n * different,
        "distribution": n * n * terms,
    }
    yield ALL_STEPS[goal], steps[goal]
    if needs_spread:
        tables = len(generating.tables(n, odds, rules, goal == "fraction"))
        yield ALL_TABLE_STEPS[goal], tables * different * n ** (3 if goal == "decimal" else 4)


def _digits(n: int, odds: Odds) -> int:
    """The digits of a mean's denominator, which at even odds is m^n."""
    return round(n * log10(odds.possible.total))
