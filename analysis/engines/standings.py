"""An algorithm's worst case and mean, to set beside the best possible."""

from analysis.core.algorithm import Algorithm
from analysis.core.errors import Unavailable
from analysis.core.odds import Odds
from analysis.core.rules import Rules
from analysis.engines.enumeration import enumerated
from analysis.engines.expectations import expectation
from analysis.engines.results import Cost


def cost(algorithm: Algorithm, n: int, m: int, rules: Rules) -> Cost:
    """In m colours: by its formulas where they apply, and otherwise by enumeration."""
    if algorithm.formula and algorithm.bound_colours and m >= algorithm.bound_colours:
        return Cost(algorithm.worst_case(n, rules), expectation(algorithm, n, Odds(m), rules).total)
    found = enumerated(algorithm, n, Odds(m), rules, "patterns")
    return Cost(found.worst or 0, found.expectation.total, found.expectation.counterexample)


def cost_if_any(algorithm: Algorithm, n: int, m: int, rules: Rules) -> Cost | None:
    try:
        return cost(algorithm, n, m, rules)
    except Unavailable:
        return None
