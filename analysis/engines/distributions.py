"""The chance of each cost: by enumeration if that is affordable, and otherwise by formula."""

from fractions import Fraction
from math import log10

from analysis.core.algorithm import Algorithm
from analysis.core.odds import Odds
from analysis.core.progress import Progress, part, silent
from analysis.core.rules import Rules
from analysis.engines import expectations, limits
from analysis.engines.enumeration import enumerated, usual_enumeration
from analysis.engines.results import FAINTEST, CostChances, Distribution

LONGEST_IN_FRACTIONS = 300


def method_for(
    algorithm: Algorithm, n: int, odds: Odds, method: str, most_runs: float = limits.RUNS.most
) -> str:
    """The method for a distribution. `auto` prefers to enumerate, which also gives examples."""
    if method == "auto" and odds.is_even and limits.size("patterns", n, odds.m) <= most_runs:
        return usual_enumeration(algorithm, n, odds)
    return expectations.method_for(algorithm, n, odds, method, needs_spread=True)


def number_for(algorithm: Algorithm, n: int, odds: Odds, rules: Rules) -> type:
    """The type of a formula's mean and variance: `Fraction` if that is quick, or else `float`."""
    fractions = limits.Calculation(algorithm, n, odds, rules, "fraction", needs_spread=True)
    is_quick = n <= LONGEST_IN_FRACTIONS and limits.is_quick(fractions, share=0.1)
    return Fraction if is_quick else float


def distribution(
    algorithm: Algorithm,
    n: int,
    odds: Odds,
    rules: Rules,
    method: str = "auto",
    jobs: int | None = None,
    progress: Progress = silent,
    number: type | None = None,
) -> Distribution:
    """The chance of each cost. `number` is the type that a formula gives its mean and variance."""
    if (method := method_for(algorithm, n, odds, method)) != "formula":
        return enumerated(algorithm, n, odds, rules, method, jobs, progress)
    from analysis.engines.generated import probabilities

    odds = odds.possible
    limits.check_formulas([limits.Calculation(algorithm, n, odds, rules, "distribution", True)])
    number = number or number_for(algorithm, n, odds, rules)
    mean, variance = expectations.moments(
        algorithm, n, odds, rules, number, True, part(progress, 0, 0.1)
    )
    assert algorithm.generating is not None
    if n <= 1 or odds.m == 1:
        return Distribution(
            mean, None, None, None, CostChances({int(mean.total): 1}, variance, True)
        )
    job = algorithm.generating.load(), n, odds, rules, algorithm.worst_case(n, rules)
    chances = probabilities(*job, part(progress, 0.1, 1))
    # Every cost shows if even the least likely stream would.
    rarest = odds.kinds[-1].chance
    has_every_cost = n * (log10(rarest.numerator) - log10(rarest.denominator)) > log10(
        10 * FAINTEST
    )
    return Distribution(mean, None, None, None, CostChances(chances, variance, has_every_cost))
