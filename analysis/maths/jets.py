"""A function of u near u = 1, as the first terms of its series in u − 1."""

from itertools import zip_longest
from typing import Any


class Jet:
    """Its terms can be of any type that has arithmetic. With one term, it is a constant in u.

    >>> u = Jet([1, 1, 0])
    >>> (u * u * u).terms, (1 / u).terms
    ([1, 3, 3], [1.0, -1.0, 1.0])
    """

    __slots__ = ("terms",)

    def __init__(self, terms: list[Any]) -> None:
        self.terms = terms

    def __add__(self, other: Any) -> "Jet":
        return Jet([a + b for a, b in zip_longest(self.terms, _terms(other), fillvalue=0)])

    def __neg__(self) -> "Jet":
        return Jet([-term for term in self.terms])

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __mul__(self, other: Any) -> "Jet":
        a, b = sorted((self.terms, _terms(other)), key=len)
        return Jet([sum(x * b[k - i] for i, x in enumerate(a[: k + 1])) for k in range(len(b))])

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: Any) -> Any:
        return self * (1 / other)

    def __rtruediv__(self, other: Any) -> Any:
        found = [1 / self.terms[0]]
        for k in range(1, len(self.terms)):
            found.append(-sum(found[i] * self.terms[k - i] for i in range(k)) * found[0])
        return Jet(found) * other

    def sqrt(self) -> "Jet":
        found = [self.terms[0].sqrt()]
        inverse = 1 / (2 * found[0])
        for k, term in enumerate(self.terms[1:], 1):
            found.append((term - sum(found[i] * found[k - i] for i in range(1, k))) * inverse)
        return Jet(found)


def _terms(value: Any) -> list[Any]:
    return value.terms if isinstance(value, Jet) else [value]
