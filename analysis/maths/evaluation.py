"""Put numbers into the derived expressions. No heuristic is written down a second time."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

from sympy import Dummy, Sum, binomial, lambdify, simplify, sympify
from sympy.printing.pycode import PythonCodePrinter

from analysis.maths import floats
from analysis.maths.derivation import CHANCE_OF_X, Expr, m, n

Evaluator = Callable[[int, int], Any]


def evaluate(expression: Expr, balls: int, colours: int) -> Fraction | float:
    """The value of an expression for these numbers of balls and colours: exact, if it can be."""
    value = _evaluator(sympify(expression))(balls, colours)
    return float(value) if isinstance(value, float) else Fraction(value)


@cache
def _evaluator(expression: Expr) -> Evaluator:
    """Sympy would take minutes over a sum of 10^7 terms, so sums are added up apart."""
    # In a set's own order, the last digit of a value would depend on Python's hash seed.
    sums = {Dummy(): each for each in sorted(expression.atoms(Sum), key=str)}
    outer = expression.xreplace({each: stand_in for stand_in, each in sums.items()})
    function, adders = _exactly([n, m, *sums], outer), [*map(_adder, sums.values())]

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

    def _print_Mod(self, remainder: Expr) -> str:
        """In a product, sympy leaves out these brackets, which changes the value."""
        return f"({super()._print_Mod(remainder)})"

    def _module_format(self, name: str, register: bool = True) -> str:
        return name.rpartition(".")[2]


def _exactly(symbols: list[Expr], expression: Expr) -> Any:
    return lambdify(symbols, expression, [{"Fraction": Fraction}, "math"], printer=_ExactPrinter)


def _adder(series: Expr) -> Evaluator:
    ((index, *ends),) = series.limits
    bounds = lambdify([n], ends, "math")
    if not series.has(binomial):
        term = _exactly([n, m, index], series.function)

        def add_terms(balls: int, colours: int) -> Any:
            low, high = bounds(balls)
            return sum(term(*map(Fraction, (balls, colours, i))) for i in range(low, high + 1))

        return add_terms

    weight = lambdify([n, m, index], simplify(series.function / CHANCE_OF_X), "math")

    def add_likely_terms(balls: int, colours: int) -> float:
        (low, high), (values, chances) = bounds(balls), floats.binomial(balls, colours - 1)
        terms = chances * weight(balls, colours, values)
        return float(terms[(low <= values) & (values <= high)].sum())

    return add_likely_terms
