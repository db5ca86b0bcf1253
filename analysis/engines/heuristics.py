"""An algorithm's heuristic: its derivation, and the numbers that the derived formula gives."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Literal

from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Heuristic
from analysis.core.errors import Remedy, Unavailable
from analysis.core.rules import Rules

if TYPE_CHECKING:
    from analysis.maths.ball_cost import BallCost
    from analysis.maths.derivation import Derivation

Part = Literal["total", "phase1", "phase2"]


def _heuristic_of(algorithm: Algorithm) -> Heuristic:
    if algorithm.heuristic is None:
        raise Unavailable(f"The paper has no formula for {algorithm.title}.")
    return algorithm.heuristic.load()


@cache
def _shared(work_out: Callable[[], "Derivation"]) -> "Derivation":
    """A derivation that is worked out once and shared, so nothing may change it."""
    return work_out()


def derive(algorithm: Algorithm, rules: Rules = "paper") -> "Derivation":
    """Work out the paper's heuristic for this algorithm, and then each refined one.

    If only a refined formula holds under these rules, the paper's steps are left out.
    """
    from analysis.maths.derivation import Derivation

    heuristic = _heuristic_of(algorithm)
    refined = {
        f"m {'=' if x.most_colours == x.fewest_colours else '≥'} {x.fewest_colours}": x.derive
        for x in heuristic.refinements
        if rules in x.rules
    }
    if rules not in heuristic.rules and not refined:
        lack = f"The paper has no formula for {algorithm.title} under the {rules}."
        raise Unavailable(f"{lack} Use ", Remedy("rules", "paper"), ".")
    paper = heuristic.derive() if rules in heuristic.rules else Derivation(algorithm.name, 2)
    return replace(paper, refined={case: x.load()() for case, x in refined.items()})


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
    if m < _shared(algorithm.heuristic.load().derive).fewest_colours:
        return "one colour" if m == 1 else "two colours"
    return "an empty stream" if n == 0 else None


def estimate(
    algorithm: Algorithm, n: int, m: int, rules: Rules, part: Part = "total"
) -> Fraction | float | None:
    """The heuristic's value for n balls in m colours, or `None` if the paper has none."""
    if why_none(algorithm, n, m, rules):
        return None
    from analysis.maths.evaluation import evaluate

    return evaluate(getattr(_shared(_heuristic_of(algorithm).derive), part), n, m)


def refined(
    algorithm: Algorithm, n: int, m: int, rules: Rules, part: Part = "total"
) -> float | None:
    """The refined heuristic's value, or `None` if there is none for this case."""
    from analysis.maths.evaluation import evaluate

    for each in algorithm.heuristic.load().refinements if algorithm.heuristic and n else ():
        if rules in each.rules and each.fewest_colours <= m <= each.most_colours:
            return float(evaluate(getattr(_shared(each.derive.load()), part), n, m))
    return None


def published(algorithm: Algorithm, n: int, m: int, rules: Rules, part: Part) -> float | None:
    """An estimate for two colours, where the paper cites one in place of its own."""
    if algorithm.heuristic is None or m != 2 or n == 0 or part == "phase2":
        return None
    heuristic = algorithm.heuristic.load()
    if heuristic.two_colours is None or rules not in heuristic.rules:
        return None
    from analysis.maths.evaluation import evaluate

    phase1, phase2 = heuristic.two_colours
    return float(evaluate(phase1 + phase2 if part == "total" else phase1, n, m))
