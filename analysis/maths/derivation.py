"""A derivation: steps that sympy has worked, and the formulas that they reach."""

from dataclasses import dataclass, field
from typing import Any

from sympy import Add, Eq, Symbol, binomial, expand, factor, limit, oo, sympify
from sympy.concrete.gosper import gosper_term

Expr = Any

n, m = Symbol("n"), Symbol("m")
C, C1, C2 = Symbol("C"), Symbol("C_1"), Symbol("C_2")
x = Symbol("x", integer=True)
CHANCE_OF_X = binomial(n, x) * (1 / m) ** x * (1 - 1 / m) ** (n - x)
"""The probability that a given colour is on exactly x balls."""


@dataclass(frozen=True)
class DerivationStep:
    """A sentence and an equation. An approximation says what it `ignores`."""

    text: str
    equation: Expr
    ignores: str | None = None

    @property
    def is_exact(self) -> bool:
        return self.ignores is None


@dataclass
class Derivation:
    """The paper's heuristic for one algorithm, in the symbols n and m, for m ≥ `fewest_colours`.

    `steps` reach it, `limits` take it to large n and m, and `misses` compare it with the truth.
    `refined` has the derivation of each closer formula, by the case that it covers.
    """

    algorithm: str
    fewest_colours: int
    phase1: Expr = None
    phase2: Expr = None
    steps: list[DerivationStep] = field(default_factory=list)
    limits: list[DerivationStep] = field(default_factory=list)
    misses: list[DerivationStep] = field(default_factory=list)
    refined: dict[str, "Derivation"] = field(default_factory=dict)

    @property
    def total(self) -> Expr:
        return self.phase1 + self.phase2


def note(
    steps: list[DerivationStep], text: str, left: Expr, right: Expr, ignores: str | None = None
) -> Expr:
    """Write down that left = right, and give back the right side to go on with."""
    steps.append(DerivationStep(text, Eq(left, right, evaluate=False), ignores))
    return sympify(right)


def summed(series: Expr) -> Expr:
    """The value of an infinite sum whose terms shrink geometrically.

    Gosper's algorithm makes the sum telescope. The far end tends to 0, so the near end is left.

    >>> from sympy import Sum
    >>> summed(Sum(m**-x, (x, 0, oo)))
    m/(m - 1)
    """
    ((index, first, _),) = series.limits
    return factor(-(gosper_term(series.function, index) * series.function).subs(index, first))


def lasting(expression: Expr) -> Expr:
    """A sum of powers of n, without the terms that tend to 0 as n grows.

    >>> lasting((n + 1) ** 2 / n)
    n + 2
    """
    positive = Symbol("n", positive=True)
    terms = Add.make_args(expand(sympify(expression).subs(n, positive)))
    return Add(*(x for x in terms if x.as_coeff_exponent(positive)[1] >= 0)).subs(positive, n)


def note_limits(derivation: Derivation, large_n: Expr, caveat: str = "") -> None:
    """The cost of each ball as n grows, and then as m grows too."""
    text = f"The heuristic's cost for each ball, c, as n grows. {caveat}".strip()
    per_ball = note(derivation.limits, text, Symbol("c"), factor(limit(large_n / n, n, oo)))
    note(derivation.limits, "The same, as m grows too.", Symbol("c"), limit(per_ball, m, oo))
