"""Run every stream or every pattern, and weigh each by its chance."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import perm, prod
from typing import Any

from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Means
from analysis.core.colours import BlockSizes, spell
from analysis.core.errors import Remedy, Unavailable
from analysis.core.odds import Odds
from analysis.core.progress import Progress, silent
from analysis.core.rules import Rules
from analysis.engines import counting, limits, outcomes
from analysis.engines.census import Census, by_running
from analysis.engines.results import Distribution, Expectation, chances_of, totals_of
from analysis.engines.walking import by_walking


def usual_enumeration(algorithm: Algorithm, n: int, odds: Odds) -> str:
    """The method to enumerate by. For a user's function at even odds, that is usually outcomes."""
    if algorithm.program and not algorithm.uses_chance and odds.possible.is_even:
        return outcomes.cheaper_method(algorithm, n, odds.possible.m)
    return "patterns"


def runs_needed(algorithm: Algorithm, n: int, odds: Odds) -> float:
    """About how many runs the usual method of enumeration makes."""
    if usual_enumeration(algorithm, n, odds) == "outcomes":
        return outcomes.estimate(algorithm, n, odds.possible.m)
    return limits.size("patterns", n, odds.m)


def check_runs(method: str, jobs: list[limits.Enumeration]) -> None:
    """Refuse an enumeration that is too large, or that would ignore chance."""
    for algorithm, _, _ in jobs:
        _refuse_chance(algorithm)
    if method == "outcomes":
        outcomes.check_runs(jobs)
    else:
        limits.check_runs(method, jobs)


def enumerated(
    algorithm: Algorithm,
    n: int,
    odds: Odds,
    rules: Rules,
    method: str,
    jobs: int | None = None,
    progress: Progress = silent,
) -> Distribution:
    """The exact distribution of the cost, from a run on every stream, pattern or outcome."""
    has_counts, odds = odds.is_even, odds.possible
    algorithm.check_colours(odds.m)
    found, whole = _enumerate(algorithm, n, odds.m, rules, method, jobs, progress), odds.outcomes(n)

    @cache
    def weight(shape: BlockSizes) -> Fraction | int:
        """What one run stands for. A pattern's weight is shared among its streams."""
        if method == "patterns":
            return odds.weight(shape)
        return 1 if odds.is_even else Fraction(odds.weight(shape), perm(odds.m, len(shape)))

    joint: Counter[tuple[int, int]] = Counter()
    for (shape, phase1, phase2), runs in found.runs.items():
        if weight(shape):
            joint[phase1, phase2] += int(runs * weight(shape))
    means = _means(algorithm, found, lambda shape: Fraction(weight(shape), whole))
    mean = Expectation(method, *means, _counterexample(found))
    if not has_counts:
        return Distribution(mean, None, None, None, chances_of(totals_of(joint)))
    best, worst = (spell(found.first[pick(found.first)]) for pick in (min, max))
    return Distribution(mean, dict(sorted(joint.items())), best, worst)


def worst_bag(
    algorithm: Algorithm, n: int, m: int, rules: Rules, jobs: int | None, progress: Progress
) -> Odds:
    """The bag of n balls in at most m colours that has the highest mean cost."""
    costs: Counter[BlockSizes] = Counter()
    orders: Counter[BlockSizes] = Counter()
    found = _enumerate(algorithm, n, m, rules, "patterns", jobs, progress)
    for (shape, phase1, phase2), runs in found.runs.items():
        costs[shape] += runs * (phase1 + phase2)
        orders[shape] += runs
    return Odds.bag(max(orders, key=lambda shape: (Fraction(costs[shape], orders[shape]), shape)))


def symbolic_expectation(
    algorithm: Algorithm,
    n: int,
    rules: Rules,
    method: str = "auto",
    jobs: int | None = None,
    progress: Progress = silent,
) -> Expectation[Any]:
    """The mean cost of n balls, as a function of m."""
    import sympy

    algorithm.check_colours(None)
    m = sympy.Symbol("m")
    colours = max(1, min(n, 60))
    method = usual_enumeration(algorithm, n, Odds(colours)) if method == "auto" else method
    if method == "outcomes" and n > 1:
        check_runs(method, [(algorithm, n, colours)])
        found = outcomes.by_outcomes(algorithm, n, None, rules, progress)
    else:
        found = _enumerate(algorithm, n, colours, rules, "patterns", jobs, progress)
    means = _means(algorithm, found, lambda shape: prod(m - i for i in range(len(shape))) / m**n)
    phase1, phase2, bucket = (None if x is None else sympy.factor(x) for x in means)
    return Expectation(method, phase1, phase2, bucket, _counterexample(found))


def means_of_one_stream(algorithm: Algorithm, n: int, rules: Rules) -> Means:
    """The means where all streams cost the same: for one colour, or under two balls."""
    return _means(algorithm, _one_stream(algorithm, n, rules), lambda shape: 1)


def _one_stream(algorithm: Algorithm, n: int, rules: Rules) -> Census:
    """With one colour, or under two balls, all streams are alike: run one."""
    _refuse_chance(algorithm)
    if algorithm.kernel is None or n == 0:
        return by_running(algorithm, n, 1, rules, "streams", silent)
    found, each = Census(), counting.count(algorithm, bytearray(n), 1, rules)
    found.note((0,) * n, (n,), each.phase1, each.phase2)
    found.buckets[n,] = each.bucket
    return found


def _enumerate(
    algorithm: Algorithm,
    n: int,
    m: int,
    rules: Rules,
    method: str,
    jobs: int | None,
    progress: Progress,
) -> Census:
    check_runs(method, [(algorithm, n, m)])
    limits.check_length(n, fractions=False)
    if n == 0 or m == 1:
        return _one_stream(algorithm, n, rules)
    if method == "outcomes":
        return outcomes.by_outcomes(algorithm, n, m, rules, progress)
    walk = algorithm.kernel.load().walk if algorithm.kernel and algorithm.bound else None
    if walk is None or n == 1:
        return by_running(algorithm, n, m, rules, method, progress)
    worst, shortcuts = algorithm.worst_case(n, rules), rules == "shortcuts"
    return by_walking(walk, worst, n, m, shortcuts, method, jobs, progress)


def _refuse_chance(algorithm: Algorithm) -> None:
    if algorithm.uses_chance:
        raise Unavailable(
            f"{algorithm.title} uses chance, so one run on each stream gives no exact figure. Use ",
            *(Remedy(command="simulate"), "."),
        )


def _counterexample(found: Census) -> str | None:
    return None if found.counterexample is None else spell(found.counterexample)


def _means(algorithm: Algorithm, found: Census, chance: Callable[[BlockSizes], Any]) -> Means:
    """`chance(shape)` is the probability of the streams that one run of that shape stands for."""
    phase1: Counter[BlockSizes] = Counter()
    phase2: Counter[BlockSizes] = Counter()
    for (shape, first, second), runs in found.runs.items():
        phase1[shape] += runs * first
        phase2[shape] += runs * second

    def mean(sums: Counter[BlockSizes]) -> Any:
        return sum(total * chance(shape) for shape, total in sums.items())

    return Means(mean(phase1), mean(phase2), mean(found.buckets) if algorithm.bucket else None)
