"""Exact means and variances, by whichever method is asked for or can be had."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Goal, Means
from analysis.core.errors import InputError, Remedy, Unavailable
from analysis.core.odds import Odds
from analysis.core.progress import Progress, silent
from analysis.core.rules import Rules
from analysis.engines import limits
from analysis.engines.enumeration import enumerated, means_of_one_stream, usual_enumeration
from analysis.engines.results import Expectation

METHODS = ("auto", "streams", "patterns", "outcomes", "formula")
FEW_BALLS = 24


def method_for(
    algorithm: Algorithm, n: int, odds: Odds, method: str, needs_spread: bool = False
) -> str:
    """The method that gives a mean; or, with `needs_spread`, a variance too."""
    if method not in METHODS:
        raise InputError(f"There is no method {method!r}. Choose {', '.join(METHODS)}.")
    if odds.is_bag:
        if n != odds.total:
            raise InputError(f"The {odds} has {odds.total} balls, but n is {n}.")
        if method in ("formula", "outcomes"):
            raise Unavailable("A bag's exact figures need ", Remedy("method", "patterns"), ".")
        runs, remedy = limits.size("patterns", n, odds.possible.m), limits.SIMULATE
        subject = f"A bag is costed from all the patterns of {n:,} balls, and their number"
        limits.RUNS.check(runs, "Use a smaller bag, or ", remedy, ".", subject=subject)
        return "patterns" if method == "auto" else method
    has_formula = (
        algorithm.formula if odds.possible.is_even and not needs_spread else algorithm.generating
    )
    if method == "formula" and not has_formula:
        what = " for unequal odds, a variance or a distribution" if algorithm.formula else ""
        raise Unavailable(
            f"{algorithm.title} has no formula{what}. Use ",
            *(
                Remedy("method", "patterns"),
                " for a few balls, or ",
                Remedy(command="simulate"),
                ".",
            ),
        )
    if method == "outcomes" and not odds.possible.is_even:
        patterns = Remedy("method", "patterns")
        raise InputError(Remedy("method", method), " is for even odds. Use ", patterns, ".")
    if method == "auto":
        return "formula" if has_formula else usual_enumeration(algorithm, n, odds)
    return method


def expectation(
    algorithm: Algorithm,
    n: int,
    odds: Odds,
    rules: Rules,
    method: str = "auto",
    jobs: int | None = None,
    progress: Progress = silent,
) -> Expectation[Fraction]:
    """The mean cost of n balls as fractions, by a formula or by enumeration."""
    if (method := method_for(algorithm, n, odds, method)) == "formula":
        return _mean(algorithm, n, odds.possible, rules, Fraction, progress)
    return enumerated(algorithm, n, odds, rules, method, jobs, progress).expectation


def decimal_expectation(
    algorithm: Algorithm, n: int, odds: Odds, rules: Rules, progress: Progress = silent
) -> Expectation[float]:
    """The mean cost of n balls as floats, which a formula can give for much larger n."""
    if method_for(algorithm, n, odds, "auto") == "formula":
        return _mean(algorithm, n, odds.possible, rules, float, progress)
    exact: Expectation[Any] = expectation(algorithm, n, odds, rules, progress=progress)
    bucket = None if exact.bucket is None else float(exact.bucket)
    return replace(exact, phase1=float(exact.phase1), phase2=float(exact.phase2), bucket=bucket)


def quick_mean(
    algorithm: Algorithm, n: int, odds: Odds, rules: Rules, progress: Progress = silent
) -> float | None:
    """The mean cost, if a formula gives it in a moment; or else `None`."""
    job = algorithm, n, odds, rules
    if algorithm.takes(odds.possible.m) and limits.is_quick(limits.Calculation(*job, "decimal")):
        return decimal_expectation(*job, progress).total
    return None


def _mean(
    algorithm: Algorithm, n: int, odds: Odds, rules: Rules, number: type, progress: Progress
) -> Expectation[Any]:
    if not odds.is_even:
        return moments(algorithm, n, odds, rules, number, False, progress)[0]
    assert algorithm.formula is not None
    formula, m = algorithm.formula.load(), odds.m
    algorithm.check_colours(m)
    limits.check_formulas([limits.Calculation(algorithm, n, odds, rules, goal_for(number))])
    if n <= 1 or m == 1:
        means = means_of_one_stream(algorithm, n, rules)
    elif number is Fraction or n <= 3:  # So that a mean of exactly 0 is not a float's near miss.
        means = formula.fraction(n, m, rules, progress)
    else:
        means = formula.decimal(n, m, rules, progress)
    return _in_numbers(means, number)


def _in_numbers(means: Means, number: type) -> Expectation[Any]:
    phase1, phase2, bucket = (None if mean is None else number(mean) for mean in means)
    return Expectation("formula", phase1, phase2, bucket)


def moments(
    algorithm: Algorithm,
    n: int,
    odds: Odds,
    rules: Rules,
    number: type,
    needs_spread: bool = True,
    progress: Progress = silent,
) -> tuple[Expectation[Any], Any]:
    """The mean and the variance from the generating function, as a `Fraction` or a `float`."""
    from analysis.engines import generated

    odds, goal = odds.possible, goal_for(number)
    algorithm.check_colours(odds.m)
    limits.check_formulas([limits.Calculation(algorithm, n, odds, rules, goal, needs_spread)])
    if n <= 1 or odds.m == 1:
        return _in_numbers(means_of_one_stream(algorithm, n, rules), number), number(0)
    assert algorithm.generating is not None
    # For a few balls, fractions are as quick, and a mean of exactly 0 is not a float's near miss.
    is_exact = number is Fraction or (n <= FEW_BALLS and odds.total < 2**64)
    job = algorithm.generating.load(), n, odds, rules
    means, variance = generated.moments(*job, is_exact, needs_spread, progress)
    return _in_numbers(means, number), None if variance is None else number(variance)


def goal_for(number: type) -> Goal:
    """What to ask of a formula, to get a `Fraction` or a `float`."""
    return "fraction" if number is Fraction else "decimal"
