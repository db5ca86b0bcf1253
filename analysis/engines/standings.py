"""An algorithm's worst case and mean, to set beside the best possible."""

from collections.abc import Iterable

from analysis.core.algorithm import Algorithm
from analysis.core.errors import Unavailable
from analysis.core.odds import Odds
from analysis.core.rules import Rules
from analysis.engines import limits
from analysis.engines.enumeration import enumerated, usual_enumeration
from analysis.engines.expectations import expectation
from analysis.engines.results import Cost
from analysis.game.optimum import check_game
from analysis.game.search import GROWTH


def check_searches(sizes: Iterable[tuple[int, int]]) -> None:
    """Refuse too much searching for the best algorithm, over all these pairs of n and m."""
    checked = [check_game(n, m) for n, m in sizes]
    # Two colours have a far quicker search, in which all the lengths share their work.
    positions = sum(GROWTH[n] for n, m in checked if m > 2)
    limits.POSITIONS.check(positions, "Ask for fewer values of m.")


def cost(algorithm: Algorithm, n: int, m: int, rules: Rules) -> Cost:
    """An algorithm's worst case and mean in m colours, by its formulas or else by enumeration."""
    if algorithm.formula and algorithm.bound_colours and m >= algorithm.bound_colours:
        return Cost(algorithm.worst_case(n, rules), expectation(algorithm, n, Odds(m), rules).total)
    found = enumerated(algorithm, n, Odds(m), rules, usual_enumeration(algorithm, n, Odds(m)))
    return Cost(found.worst or 0, found.expectation.total, found.expectation.counterexample)


def cost_if_any(algorithm: Algorithm, n: int, m: int, rules: Rules) -> Cost | None:
    """The same as `cost`, or `None` if the algorithm cannot give it."""
    try:
        return cost(algorithm, n, m, rules)
    except Unavailable:
        return None
