"""Our algorithms beside the best possible one."""

from collections.abc import Iterable

from analysis.core.algorithm import Rules
from analysis.engines.expectations import distribution
from analysis.game.search import Optimum


def costs(algorithms: Iterable[str], n: int, m: int, rules: Rules) -> dict[str, Optimum]:
    """Each one's worst case in m colours, and its mean, in the shape that the optimum has."""
    found = {name: distribution(name, n, m, rules) for name in algorithms}
    return {name: Optimum(each.worst, each.expectation.total) for name, each in found.items()}
