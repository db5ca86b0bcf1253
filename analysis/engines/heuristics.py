"""An algorithm's heuristic: its derivation, and the numbers that the derived formula gives."""

from functools import cache
from typing import TYPE_CHECKING, Literal

from analysis.core.algorithm import Algorithm
from analysis.core.errors import Remedy, Unavailable
from analysis.core.rules import Rules

if TYPE_CHECKING:
    from analysis.maths.ball_cost import BallCost
    from analysis.maths.derivation import Derivation

Part = Literal["total", "phase1", "phase2"]


def derive(algorithm: Algorithm) -> "Derivation":
    """Work out the paper's heuristic for this algorithm, step by step."""
    if algorithm.heuristic is None:
        raise Unavailable(f"The paper has no formula for {algorithm.title}.")
    derivation: Derivation = algorithm.heuristic.load().derive()
    return derivation


derived = cache(derive)
"""The same, worked out once and shared, so nothing may change it."""


def derived_for(algorithm: Algorithm, rules: Rules) -> "Derivation":
    """The shared derivation, which is refused if it does not describe these rules."""
    if algorithm.heuristic and rules not in algorithm.heuristic.load().rules:
        lack = f"The paper has no formula for {algorithm.title} under the {rules}."
        raise Unavailable(f"{lack} Use ", Remedy("rules", "paper"), ".")
    return derived(algorithm)


@cache
def ball_cost(algorithm: Algorithm, rules: Rules) -> "BallCost":
    """Derive what each ball of a long stream costs, at any odds."""
    if algorithm.ball_cost is None:
        raise Unavailable(f"{algorithm.title} has no derivation for unequal odds.")
    found: BallCost = algorithm.ball_cost.load()(rules)
    return found


def why_none(algorithm: Algorithm, n: int, m: int, rules: Rules) -> str | None:
    """The case that the paper has no formula for, if this is one."""
    if algorithm.heuristic is None:
        return "this algorithm"
    if rules not in algorithm.heuristic.load().rules:
        return f"the {rules}"
    if m < derived(algorithm).fewest_colours:
        return "one colour" if m == 1 else "two colours"
    return "an empty stream" if n == 0 else None


def estimate(
    algorithm: Algorithm, n: int, m: int, rules: Rules, part: Part = "total"
) -> float | None:
    """The heuristic's value for n balls in m colours, or `None` if the paper has none."""
    if why_none(algorithm, n, m, rules):
        return None
    from analysis.maths.evaluation import evaluate

    return evaluate(getattr(derived(algorithm), part), n, m)


def published(algorithm: Algorithm, n: int, m: int, rules: Rules, part: Part) -> float | None:
    """An estimate for two colours, where the paper cites one in place of its own."""
    if algorithm.heuristic is None or m != 2 or n == 0 or part == "phase2":
        return None
    heuristic = algorithm.heuristic.load()
    if heuristic.two_colours is None or rules not in heuristic.rules:
        return None
    from analysis.maths.evaluation import evaluate

    phase1, phase2 = heuristic.two_colours
    return evaluate(phase1 + phase2 if part == "total" else phase1, n, m)
