"""Exact means and distributions, by whichever method is asked for or can be had."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache
from math import prod
from typing import Any

from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Means
from analysis.core.colours import Shape, spell
from analysis.core.errors import InputError, Remedy, Unavailable
from analysis.core.odds import Odds
from analysis.core.progress import Progress, silent
from analysis.core.rules import Rules
from analysis.engines import counting, limits
from analysis.engines.census import Census, by_running
from analysis.engines.results import Distribution, Expectation
from analysis.engines.walking import by_walking


def method_for(algorithm: Algorithm, method: str) -> str:
    """The method that gives the mean."""
    limits.check_method(method)
    if method == "formula" and algorithm.formula is None:
        raise Unavailable(
            f"{algorithm.title} has no formula. Use ", Remedy("method", "patterns"), "."
        )
    if method == "auto":
        return "formula" if algorithm.formula else "patterns"
    return method


def expectation(
    algorithm: Algorithm,
    n: int,
    m: int,
    rules: Rules,
    method: str = "auto",
    jobs: int | None = None,
    progress: Progress = silent,
) -> Expectation[Fraction]:
    if (method := method_for(algorithm, method)) == "formula":
        return _by_formula(algorithm, n, m, rules, Fraction, progress)
    return distribution(algorithm, n, m, rules, method, jobs, progress).expectation


def decimal_expectation(
    algorithm: Algorithm, n: int, m: int, rules: Rules, progress: Progress = silent
) -> Expectation[float]:
    if algorithm.formula:
        return _by_formula(algorithm, n, m, rules, float, progress)
    exact: Expectation[Any] = expectation(algorithm, n, m, rules, progress=progress)
    bucket = None if exact.bucket is None else float(exact.bucket)
    return replace(exact, phase1=float(exact.phase1), phase2=float(exact.phase2), bucket=bucket)


def quick_mean(algorithm: Algorithm, n: int, m: int, rules: Rules) -> float | None:
    """The mean, if a formula gives it."""
    try:
        return decimal_expectation(algorithm, n, m, rules).total if algorithm.formula else None
    except Unavailable:
        return None


def _by_formula(
    algorithm: Algorithm, n: int, m: int, rules: Rules, number: type, progress: Progress
) -> Expectation[Any]:
    assert algorithm.formula is not None
    formula = algorithm.formula.load()
    algorithm.check_colours(m)
    if formula.longest is not None and n > formula.longest and m > 1:
        raise Unavailable(
            f"n = {n:,} is past the limit of {formula.longest:,} balls for {algorithm.title}'s "
            "exact mean. Lower n, or use ",
            *(Remedy(command="simulate"), "."),
        )
    limits.check_length(n, fractions=number is Fraction)
    limits.check_formulas([(algorithm, n, m)], n if number is Fraction else 0)
    if n <= 1 or m == 1:
        means = _means(algorithm, _one_stream(algorithm, n, rules), lambda shape: 1)
    elif number is Fraction or n <= 3:  # So that a mean of exactly 0 is not a float's near miss.
        means = formula.fraction(n, m, rules, progress)
    else:
        means = formula.decimal(n, m, rules, progress)
    phase1, phase2, bucket = (None if mean is None else number(mean) for mean in means)
    return Expectation("formula", phase1, phase2, bucket)


def _one_stream(algorithm: Algorithm, n: int, rules: Rules) -> Census:
    """With one colour, or under two balls, all streams are alike: run one."""
    if algorithm.kernel is None or n == 0:
        return by_running(algorithm, n, 1, rules, "streams", silent)
    found, each = Census(), counting.by_kernel(algorithm.kernel.load(), bytearray(n), rules)
    found.note((0,) * n, (n,), each.phase1, each.phase2)
    found.buckets[n,] = each.bucket
    return found


def distribution(
    algorithm: Algorithm,
    n: int,
    m: int,
    rules: Rules,
    method: str = "auto",
    jobs: int | None = None,
    progress: Progress = silent,
) -> Distribution:
    limits.check_method(method)
    if method == "formula":
        raise InputError(
            "The formula gives only the mean. For a distribution, use ",
            *(Remedy("method", "patterns"), "."),
        )
    method = "patterns" if method == "auto" else method
    algorithm.check_colours(m)
    found, total = _enumerate(algorithm, n, m, rules, method, jobs, progress), m**n

    @cache
    def streams(shape: Shape) -> int:
        """How many streams one run stands for."""
        return int(Odds(m).chance(shape) * total) if method == "patterns" else 1

    joint: Counter[tuple[int, int]] = Counter()
    for (shape, phase1, phase2), runs in found.runs.items():
        joint[phase1, phase2] += runs * streams(shape)
    means = _means(algorithm, found, lambda shape: Fraction(streams(shape), total))
    best, worst = (spell(found.first[pick(found.first)]) for pick in (min, max))
    mean = Expectation(method, *means, _counterexample(found))
    return Distribution(mean, dict(sorted(joint.items())), best, worst)


def symbolic_expectation(
    algorithm: Algorithm, n: int, rules: Rules, jobs: int | None = None, progress: Progress = silent
) -> Expectation[Any]:
    import sympy

    algorithm.check_colours(None)
    m = sympy.Symbol("m")
    found = _enumerate(algorithm, n, max(1, min(n, 60)), rules, "patterns", jobs, progress)
    means = _means(algorithm, found, lambda shape: prod(m - i for i in range(len(shape))) / m**n)
    phase1, phase2, bucket = (None if x is None else sympy.factor(x) for x in means)
    return Expectation("patterns", phase1, phase2, bucket, _counterexample(found))


def _enumerate(
    algorithm: Algorithm,
    n: int,
    m: int,
    rules: Rules,
    method: str,
    jobs: int | None,
    progress: Progress,
) -> Census:
    limits.check_runs(method, [(algorithm, n, m)])
    limits.check_length(n, fractions=False)
    if n == 0 or m == 1:
        return _one_stream(algorithm, n, rules)
    walk = algorithm.kernel.load().walk if algorithm.kernel and algorithm.bound else None
    if walk is None or n == 1:
        return by_running(algorithm, n, m, rules, method, progress)
    worst, shortcuts = algorithm.worst_case(n, rules), rules == "shortcuts"
    return by_walking(walk, worst, n, m, shortcuts, method, jobs, progress)


def _counterexample(found: Census) -> str | None:
    return None if found.counterexample is None else spell(found.counterexample)


def _means(algorithm: Algorithm, found: Census, chance: Callable[[Shape], Any]) -> Means:
    """`chance(shape)` is the probability of the streams that one run of that shape stands for."""
    phase1: Counter[Shape] = Counter()
    phase2: Counter[Shape] = Counter()
    for (shape, first, second), runs in found.runs.items():
        phase1[shape] += runs * first
        phase2[shape] += runs * second

    def mean(sums: Counter[Shape]) -> Any:
        return sum(total * chance(shape) for shape, total in sums.items())

    return Means(mean(phase1), mean(phase2), mean(found.buckets) if algorithm.bucket else None)
