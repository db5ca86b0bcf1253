"""Exact means and distributions, by whichever method is asked for."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from importlib import import_module
from math import perm, prod
from typing import TYPE_CHECKING, Any

from analysis.algorithms.catalogue import find
from analysis.core.algorithm import Algorithm, Rules, check_rules
from analysis.core.colours import spell
from analysis.core.errors import InputError, check_size
from analysis.core.progress import Progress, silent
from analysis.engines import counting, limits
from analysis.engines.enumeration import Census, census
from analysis.engines.results import Distribution, Expectation, Means

if TYPE_CHECKING:
    from sympy import Expr


def expectation(
    algorithm: str,
    n: int,
    m: int,
    rules: Rules = "paper",
    *,
    method: str = "auto",
    jobs: int | None = None,
    progress: Progress = silent,
) -> Expectation[Fraction]:
    """The mean cost over all m^n streams, as fractions. `auto` uses the formula.

    >>> expectation("mjrty", 5, 3).total
    Fraction(209, 27)
    """
    if method in ("auto", "formula"):
        return _by_formula(algorithm, n, m, rules, Fraction, progress)
    found = distribution(algorithm, n, m, rules, method=method, jobs=jobs, progress=progress)
    return found.expectation


def decimal_expectation(
    algorithm: str, n: int, m: int, rules: Rules = "paper", *, progress: Progress = silent
) -> Expectation[float]:
    """The same formula in floats, to 12 digits, for n up to 10^7."""
    return _by_formula(algorithm, n, m, rules, float, progress)


def _by_formula(
    algorithm: str, n: int, m: int, rules: Rules, number: type, progress: Progress
) -> Expectation[Any]:
    chosen, (n, m), rules = find(algorithm), check_size(n, m), check_rules(rules)
    limits.check_length(n, fractions=number is Fraction)
    formulas = import_module(f"analysis.algorithms.{chosen.module}.exact")
    if n <= 1 or m == 1:
        means = _one_stream(chosen, n, rules)
    elif number is Fraction or n <= 3:  # So that a mean of exactly 0 is not a float's near miss.
        means = formulas.fraction(n, m, rules, progress)
    else:
        means = formulas.decimal(n, m, rules, progress)
    return Expectation("formula", *(None if mean is None else number(mean) for mean in means))


def _has_bucket(algorithm: Algorithm) -> bool:
    return hasattr(algorithm.state, "bucket")


def _one_stream(algorithm: Algorithm, n: int, rules: Rules) -> Means:
    """With one colour, or under two balls, all streams are alike: run one."""
    result = counting.count(algorithm.name, bytearray(n), rules)
    return Means(result.phase1, result.phase2, max(0, n - 1) if _has_bucket(algorithm) else None)


def distribution(
    algorithm: str,
    n: int,
    m: int,
    rules: Rules = "paper",
    *,
    method: str = "auto",
    jobs: int | None = None,
    progress: Progress = silent,
) -> Distribution:
    """The cost of every one of the m^n streams, by enumeration. `auto` uses patterns.

    >>> distribution("fischer-salzberg", 3, 2).counts
    {2: 4, 3: 4}
    """
    chosen, (n, m), rules = find(algorithm), check_size(n, m), check_rules(rules)
    limits.check_method(method)
    if method == "formula":
        raise InputError("The formula gives a mean, not a distribution. Use --method patterns.")
    method = "patterns" if method == "auto" else method
    found = _enumerate(chosen, n, m, rules, method, jobs, progress)

    def streams(colours: int) -> int:
        return perm(m, colours)

    joint: Counter[tuple[int, int]] = Counter()
    for (colours, phase1, phase2), runs in sorted(found.runs.items()):
        joint[phase1, phase2] += runs * streams(colours)
    means = _means(chosen, found, lambda colours: Fraction(streams(colours), m**n))
    best, worst = (spell(found.first[pick(found.first)]) for pick in (min, max))
    return Distribution(Expectation(method, *means), dict(joint), best, worst)


def symbolic_expectation(
    algorithm: str,
    n: int,
    rules: Rules = "paper",
    *,
    jobs: int | None = None,
    progress: Progress = silent,
) -> "Expectation[Expr]":
    """The mean cost of n balls as a function of `sympy.Symbol("m")`, from the patterns.

    >>> symbolic_expectation("mjrty", 3).phase1
    (m + 1)/m
    """
    import sympy

    chosen, (n, _), m = find(algorithm), check_size(n, 1), sympy.Symbol("m")
    found = _enumerate(
        chosen, n, max(1, min(n, 60)), check_rules(rules), "patterns", jobs, progress
    )
    means = _means(chosen, found, lambda colours: prod(m - i for i in range(colours)) / m**n)
    return Expectation("patterns", *(None if x is None else sympy.factor(x) for x in means))


def _enumerate(
    algorithm: Algorithm,
    n: int,
    m: int,
    rules: Rules,
    method: str,
    jobs: int | None,
    progress: Progress,
) -> Census:
    limits.check_runs(method, [(n, m)])
    limits.check_length(n, fractions=False)
    if n and m > 1:
        return census(algorithm, n, m, rules, method, jobs, progress)
    phase1, phase2, bucket = _one_stream(algorithm, n, rules)
    runs = Counter({(min(n, 1), phase1, phase2): 1})
    return Census(runs, Counter({min(n, 1): bucket or 0}), {phase1 + phase2: (0,) * n})


def _means(algorithm: Algorithm, found: Census, chance: Callable[[int], Any]) -> Means:
    """`chance(k)` is the probability of the streams that one run in k colours stands for."""
    phase1: Counter[int] = Counter()
    phase2: Counter[int] = Counter()
    for (colours, first, second), runs in found.runs.items():
        phase1[colours] += runs * first
        phase2[colours] += runs * second

    def mean(sums: Counter[int]) -> Any:
        return sum(total * chance(colours) for colours, total in sums.items())

    return Means(
        mean(phase1), mean(phase2), mean(found.buckets) if _has_bucket(algorithm) else None
    )
