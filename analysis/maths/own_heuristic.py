"""A user's own formula for a mean cost: typed text, a sympy expression, or a function."""

import inspect
import string
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial
from numbers import Real
from typing import Any, NamedTuple

import sympy
from sympy import Float, Rational, Symbol, sympify

from analysis.core.errors import InputError
from analysis.maths.arithmetic import OPERATORS, Operations, parse, work_out, written
from analysis.maths.derivation import Expr

LONGEST = 500
EXACT_BITS, MOST_BITS = 100_000, 10**12
"""A number with more bits than the first becomes a decimal. The second is too many even for one."""
HIGHEST_DEGREE, DIGITS = 100, 30


class OwnHeuristic(NamedTuple):
    """A formula. `at(n, m)` is its value as a sympy expression, which may hold the `unknowns`."""

    text: str
    formula: Callable[[Any, Any], Any]
    unknowns: tuple[Symbol, ...] = ()

    def at(self, n: int, m: int | Symbol) -> Expr | None:
        """The value for n balls in m colours, or `None` if the formula has no value there."""
        try:
            value = self.formula(n, m)
            has_value = not value.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo, sympy.I)
            return value if has_value and (value.free_symbols or abs(value) < 1e100) else None
        except InputError:
            raise
        except (ArithmeticError, ValueError):
            return None


def own_heuristic(given: Any, settings: Mapping[str, int]) -> OwnHeuristic:
    """Read a formula in n and m. `settings` gives the value of any other letter, such as k.

    >>> found = own_heuristic("a n/2m", {})
    >>> found.text, found.unknowns, found.at(12, 3)
    ('a*n/(2*m)', (a,), 2*a)
    """
    if isinstance(given, str):
        text, formula = _typed(given, settings)
    elif isinstance(given, sympy.Expr):
        text, formula = str(given), partial(_substituted, given, settings)
    elif callable(given):
        return OwnHeuristic(getattr(given, "__name__", "the function"), partial(_called, given))
    else:
        raise InputError("A heuristic is text, a sympy expression, or a function of n and m.")
    n, m = sympy.symbols("n m")
    try:
        expression = formula(n, m) if isinstance(given, str) else given
    except OverflowError:
        raise InputError(f"{text} is too large to work out.") from None
    except (ArithmeticError, ValueError):
        raise InputError(f"{text} has no value, for any n and m.") from None
    except TypeError:
        raise InputError(f"In {text}, a function has too many arguments, or too few.") from None
    unknowns = sorted(
        (x for x in expression.free_symbols if x.name not in {"n", "m", *settings}), key=str
    )
    _check_unknowns(expression, unknowns)
    return OwnHeuristic(text, formula, tuple(unknowns))


def _check_unknowns(expression: Expr, unknowns: list[Symbol]) -> None:
    if expression.has(sympy.Order) or {x.name for x in unknowns} & {*"OoΘΩ"}:
        raise InputError("O(…) has no one value. Use an unknown: c for O(1), or c*n for O(n).")
    for unknown in unknowns:
        if unknown.name in ("N", "M"):
            raise InputError("Write n and m in lower case. Any other letter is an unknown to fit.")
        if expression.diff(unknown).has(*unknowns):
            raise InputError(
                f"{unknown} is an unknown, and it cannot be fitted there. An unknown must multiply "
                "a whole term, as a and b do in a*n + b*sqrt(n)."
                + " For a power of e, write exp(x)."
                * (unknown.name == "e")
            )


def _called(function: Callable[..., Any], n: int, m: int | Symbol) -> Expr:
    """The arguments go by name if the function has these names, so their order cannot matter."""
    names = [*inspect.signature(function).parameters]
    given = {"n": n, "m": m}
    value = function(*map(given.get, names)) if {*names} <= {*given} else function(n, m)
    if not isinstance(value, Real | sympy.Expr | None):
        raise InputError(f"The heuristic must return a number, and returned {value!r:.40}.")
    return sympy.nan if value is None else sympify(value)


def _substituted(expression: Expr, settings: Mapping[str, int], n: int, m: int | Symbol) -> Expr:
    values = {"n": n, "m": m, **settings}
    known = {x: values[x.name] for x in expression.free_symbols if x.name in values}
    return expression.subs(known).doit()


def _typed(text: str, settings: Mapping[str, int]) -> tuple[str, Callable[[Any, Any], Expr]]:
    if len(text) > LONGEST:
        raise InputError(f"A formula can have at most {LONGEST} characters.")
    tree = parse(text, ["n", "m", "pi", *settings], FUNCTIONS)
    letters = {x: Symbol(x) for x in filter(str.isalpha, text + string.ascii_letters)}

    def formula(n: Any, m: Any) -> Expr:
        names = letters | {"pi": sympy.pi, "n": n, "m": m, **settings}
        return sympify(work_out(tree, names, _OPERATIONS))

    return written(tree), formula


def _bits(value: Expr) -> int:
    """About how many bits the numbers in an expression need."""
    whole = (max(abs(x.p), x.q).bit_length() for x in value.atoms(Rational))
    return max((*whole, *(int(abs(sympy.log(abs(x), 2))) for x in value.atoms(Float) if x), 1))


def _power(base: Expr, exponent: Expr) -> Expr:
    """Sympy would work a huge power out in full, so its size is checked first."""
    if exponent.is_number and exponent.is_finite:
        size = abs(exponent.evalf())
        if size * _bits(base) > MOST_BITS or (base.free_symbols and size > HIGHEST_DEGREE):
            raise OverflowError
        if size * _bits(base) > (EXACT_BITS if exponent.is_Integer else 1000):
            base = base.evalf(DIGITS)
    return base**exponent


def _binomial(top: Expr, bottom: Expr) -> Expr:
    if any(x.is_number and abs(x) > EXACT_BITS for x in (top, bottom)):
        top, bottom = top.evalf(DIGITS), bottom.evalf(DIGITS)
    return sympy.binomial(top, bottom)


class _Popcount(sympy.Function):  # type: ignore[misc]
    """The number of 1s in a whole number's binary form."""

    @classmethod
    def eval(cls, x: Expr) -> Expr:
        if x.is_number:
            return int(x).bit_count() if x.is_Integer and x >= 0 else sympy.nan
        return None


def _kept_small(operation: Callable[..., Expr], *parts: Expr | Fraction) -> Expr:
    """The operation's result, which is exact unless its digits would slow everything down."""
    values = [sympify(part) for part in parts]
    if any(x.has(sympy.nan, sympy.zoo) for x in values):  # Or 1/(1/0) would be 0.
        raise ZeroDivisionError
    result = sympify(operation(*values))
    if result.is_number and result.is_extended_real is False:
        raise ZeroDivisionError
    return result.evalf(DIGITS) if result.is_Rational and _bits(result) > EXACT_BITS else result


FUNCTIONS: Operations = {
    "sqrt": lambda x: _power(x, sympy.S.Half),
    "exp": lambda x: _power(sympy.E, x),
    "log": sympy.log,
    "log2": lambda x: sympy.log(x, 2),
    "log10": lambda x: sympy.log(x, 10),
    "floor": sympy.floor,
    "ceil": sympy.ceiling,
    "abs": sympy.Abs,
    "min": sympy.Min,
    "max": sympy.Max,
    "binomial": _binomial,
    "popcount": _Popcount,
}
_OPERATIONS: Operations = {
    name: partial(_kept_small, operation)
    for name, operation in {**OPERATORS, "^": _power, **FUNCTIONS}.items()
}
