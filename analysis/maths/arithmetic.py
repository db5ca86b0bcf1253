"""Work out the value of arithmetic that a user wrote. The text is parsed, and never run as code.

    sum     = product, then any number of + or - and a product
    product = power, then any number of *, / or // and a power
    power   = + or - and a power; or an atom, perhaps with ^ and a power
    atom    = a number, a variable, (sum), or function(sum)

A caller that takes other spellings, such as 2n for 2*n, rewrites them first.
"""

import operator
import re
from collections import deque
from collections.abc import Callable, Mapping
from fractions import Fraction

MOST_BITS = 10_000
"""A power with more bits than this is refused, since 9^9^9^9 would never finish."""

Functions = Mapping[str, Callable[[Fraction], Fraction | float]]

_NUMBER = r"(?=\.?[0-9])[0-9_]*\.?[0-9_]*(?:[eE][-+]?[0-9]{1,2})?"
_TOKEN = rf"{_NUMBER}|[A-Za-z]\w*|//|\S"
_OPERATORS: dict[str, Callable[[Fraction, Fraction], Fraction | int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "//": operator.floordiv,
}


def evaluate(
    text: str, variables: Mapping[str, int] | None = None, functions: Functions | None = None
) -> Fraction:
    """The exact value of the text. Raises `ValueError` if it cannot be read, or has no value.

    >>> evaluate("-2^2 + 1/3")
    Fraction(-11, 3)
    >>> evaluate("abs(1 - n) * 1.5", {"n": 7}, {"abs": abs})
    Fraction(9, 1)
    """
    parser = _Parser(text, variables or {}, functions or {})
    try:
        value = parser.sum()
    except (ArithmeticError, RecursionError) as error:
        raise ValueError("It has no value.") from error
    if parser.tokens:
        raise ValueError(f"{parser.tokens[0]} is out of place.")
    return value


class _Parser:
    """Each rule of the grammar is a method, which takes its tokens and returns their value."""

    def __init__(self, text: str, variables: Mapping[str, int], functions: Functions) -> None:
        self.tokens = deque(re.findall(_TOKEN, text))
        self.variables, self.functions = variables, functions

    def take(self, *wanted: str) -> str | None:
        """Remove and return the next token, if it is one of those wanted."""
        return self.tokens.popleft() if self.tokens and self.tokens[0] in wanted else None

    def sum(self) -> Fraction:
        total = self.product()
        while sign := self.take("+", "-"):
            total = Fraction(_OPERATORS[sign](total, self.product()))
        return total

    def product(self) -> Fraction:
        total = self.power()
        while sign := self.take("*", "/", "//"):
            total = Fraction(_OPERATORS[sign](total, self.power()))
        return total

    def power(self) -> Fraction:
        if sign := self.take("+", "-"):
            return self.power() if sign == "+" else -self.power()
        base = self.atom()
        if not self.take("^"):
            return base
        exponent = self.power()
        bits = max(abs(base.numerator), base.denominator).bit_length()
        if exponent.denominator > 1 or abs(exponent) * bits > MOST_BITS:
            raise ValueError("An exponent must be a small whole number.")
        return base**exponent.numerator

    def atom(self) -> Fraction:
        if name := self.take(*self.variables):
            return Fraction(self.variables[name])
        if name := self.take(*self.functions):
            return Fraction(self.functions[name](self.in_brackets()))
        if self.tokens and re.fullmatch(_NUMBER, self.tokens[0]):
            return Fraction(self.tokens.popleft())
        return self.in_brackets()

    def in_brackets(self) -> Fraction:
        if not self.take("("):
            raise ValueError("A number or a bracket is missing.")
        value = self.sum()
        if not self.take(")"):
            raise ValueError("A bracket is not closed.")
        return value
