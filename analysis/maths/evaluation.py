"""Put numbers into the derived expressions. No heuristic is written down a second time."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from importlib import import_module
from typing import Any, Literal

from sympy import Dummy, Sum, binomial, lambdify, simplify, sympify
from sympy.printing.pycode import PythonCodePrinter

from analysis.algorithms.catalogue import find
from analysis.algorithms.fischer_salzberg.heuristic import CHANCE_OF_X
from analysis.algorithms.mjrty.heuristic import TWO_COLOURS
from analysis.core.algorithm import Rules, check_rules
from analysis.core.errors import InputError, check_size
from analysis.maths import floats
from analysis.maths.derivation import Derivation, Expr, m, n

Part = Literal["total", "phase1", "phase2"]
Evaluator = Callable[[int, int], Any]


def derive(algorithm: str) -> Derivation:
    """The paper's heuristic for this algorithm, worked out from its assumptions.

    >>> derive("tournament").phase1
    m*n/(2*m - 1)
    """
    derivation: Derivation = import_module(
        f"analysis.algorithms.{find(algorithm).module}.heuristic"
    ).derive()
    return derivation


derived = cache(derive)
"""The same, worked out once and shared, so nothing may change it."""


def why_no_heuristic(algorithm: str, n: int, m: int, rules: Rules) -> str | None:
    """The case that the paper has no formula for, if this is one."""
    name = find(algorithm).name
    if rules == "shortcuts" and name != "fischer-salzberg":
        return "the shortcuts"
    if m < derived(name).fewest_colours:
        return "one colour" if m == 1 else "two colours"
    return "an empty stream" if n == 0 else None


def heuristic(
    algorithm: str, n: int, m: int, rules: Rules = "paper", *, part: Part = "total"
) -> float | None:
    """The paper's estimate of the mean cost, or `None` where it has no formula.

    >>> heuristic("mjrty", 100, 3)
    174.0
    """
    if part not in ("total", "phase1", "phase2"):
        raise InputError(f"There is no part {part!r}. Choose total, phase1 or phase2.")
    n, m = check_size(n, m)
    if why_no_heuristic(algorithm, n, m, check_rules(rules)):
        return None
    return evaluate(getattr(derived(find(algorithm).name), part), n, m)


def alonso_reingold(algorithm: str, n: int, m: int, rules: Rules, part: Part) -> float | None:
    """Their estimate for MJRTY with two colours, which the paper cites in place of its own."""
    if (algorithm, m, rules) != ("mjrty", 2, "paper") or n == 0 or part == "phase2":
        return None
    phase1, phase2 = TWO_COLOURS
    return evaluate(phase1 + phase2 if part == "total" else phase1, n, m)


def evaluate(expression: Expr, balls: int, colours: int) -> float:
    return float(_evaluator(sympify(expression))(balls, colours))


@cache
def _evaluator(expression: Expr) -> Evaluator:
    """Sympy would take minutes over a sum of 10^7 terms, so sums are added up apart."""
    sums = {Dummy(): each for each in expression.atoms(Sum)}
    outer = expression.xreplace({each: stand_in for stand_in, each in sums.items()})
    function, adders = lambdify([n, m, *sums], outer, "math"), [*map(_adder, sums.values())]

    def value(balls: int, colours: int) -> Any:
        # Fractions keep a floor exact, where a float could land just below a whole number.
        return function(
            Fraction(balls), Fraction(colours), *(add(balls, colours) for add in adders)
        )

    return value


class _ExactPrinter(PythonCodePrinter):  # type: ignore[misc]
    """Sympy would print a half as `1/2`, a float, and ⌊216·(1/6)³⌋ would come out as 0."""

    def _print_Rational(self, number: Expr) -> str:
        return f"Fraction({number.p}, {number.q})"

    def _module_format(self, name: str, register: bool = True) -> str:
        return name.rpartition(".")[2]


def _adder(series: Expr) -> Evaluator:
    ((index, *ends),) = series.limits
    bounds = lambdify([n], ends, "math")
    if not series.has(binomial):
        modules = [{"Fraction": Fraction}, "math"]
        term = lambdify([n, m, index], series.function, modules, printer=_ExactPrinter)

        def add_terms(balls: int, colours: int) -> Any:
            low, high = bounds(balls)
            return sum(term(*map(Fraction, (balls, colours, i))) for i in range(low, high + 1))

        return add_terms

    weight = lambdify([n, m, index], simplify(series.function / CHANCE_OF_X), "math")

    def add_likely_terms(balls: int, colours: int) -> float:
        (low, high), (values, chances) = bounds(balls), floats.binomial(balls, colours)
        terms = chances * weight(balls, colours, values)
        return float(terms[(low <= values) & (values <= high)].sum())

    return add_likely_terms
