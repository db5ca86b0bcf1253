"""An algorithm's worst case and mean, to set beside the best possible."""

from analysis.core.algorithm import Algorithm
from analysis.core.errors import Unavailable
from analysis.core.rules import Rules
from analysis.engines.expectations import distribution, expectation
from analysis.engines.results import Cost


def cost(algorithm: Algorithm, n: int, m: int, rules: Rules) -> Cost:
    """In m colours: by its formulas where they apply, and otherwise by enumeration."""
    if algorithm.formula and algorithm.bound_colours and m >= algorithm.bound_colours:
        return Cost(algorithm.worst_case(n, rules), expectation(algorithm, n, m, rules).total)
    found = distribution(algorithm, n, m, rules)
    return Cost(found.worst, found.expectation.total, found.expectation.counterexample)


def cost_if_any(algorithm: Algorithm, n: int, m: int, rules: Rules) -> Cost | None:
    try:
        return cost(algorithm, n, m, rules)
    except Unavailable:
        return None
