"""The cost of a ball in a long stream, at any odds, as sympy derives it."""

from dataclasses import dataclass, field

from sympy import IndexedBase, Sum, Symbol, expand, factor, fraction

from analysis.maths.derivation import DerivationStep, Expr, m, note

j, chances = Symbol("j", integer=True), IndexedBase("p")
p, c = Symbol("p", positive=True), Symbol("c")
"""The largest of the `chances`, and the cost of a ball."""


@dataclass
class BallCost:
    """The limit of cost/n: `without` a majority, which is for p < 1/2; and `with_majority`."""

    algorithm: str
    without: Expr = None
    with_majority: Expr = None
    steps: list[DerivationStep] = field(default_factory=list)
    even: list[DerivationStep] = field(default_factory=list)
    ranking: list[DerivationStep] = field(default_factory=list)


def over_colours(term: Expr) -> Expr:
    """The sum of a term over the colours j = 1, …, m."""
    return Sum(term, (j, 1, m))


def tidied(ratio: Expr) -> Expr:
    """The ratio with a denominator that is positive for small chances, as people write it."""
    top, bottom = fraction(factor(ratio))
    sign = -1 if bottom.xreplace({chances[j]: 0.1, p: 0.1}) < 0 else 1
    return expand(sign * top) / expand(sign * bottom)


def at_even_odds(expression: Expr) -> Expr:
    """The expression when every chance is 1/m, so that a sum over colours has m equal terms."""
    level = expression.xreplace({chances[j]: 1 / m})
    return level.replace(
        lambda x: isinstance(x, Sum) and x.variables == [j], lambda x: m * x.function
    )


def note_even(found: BallCost, cost: Expr) -> None:
    """Add the step that gives the cost of a ball at even odds."""
    note(found.even, "Give each colour the chance 1/m.", c, factor(cost))
