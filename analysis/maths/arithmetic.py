"""Read arithmetic that a user wrote. The text is parsed, and never run as code.

    sum     = product, then any number of + or - and a product
    product = term, then any number of *, /, //, % or a space, and a term
    term    = + or - and a term; or powers side by side, as in 2n
    power   = atom, perhaps with ^ and an exponent
    atom    = a number, a name, (sum), ⌈sum⌉, ⌊sum⌋, function(sums) or function term

So `n/2m` is n/(2m), and `3/2 n` is (3/2)n.
"""

import operator
import re
import unicodedata
from collections import deque
from collections.abc import Callable, Collection, Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from analysis.core.errors import InputError

Tree = Fraction | str | tuple[Any, ...]
"""A number, a name, or an operation and the trees that it works on, such as ("+", "n", 1)."""
Operations = Mapping[str, Callable[..., Any]]

MOST_BITS = 10_000
"""`evaluate` refuses a power with more bits than this, since 9^9^9^9 would never finish."""
OPERATORS: Operations = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "//": operator.floordiv,
    "%": operator.mod,
    "negate": operator.neg,
}
_SPELLINGS = {
    **{"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "**": "^", "mod": "%"},
    **{"√": "sqrt", "π": "pi", "ln": "log", "log_2": "log2", "log₂": "log2"},
    **{"ceiling": "ceil", "comb": "binomial"},
}
_BRACKETS = {"(": ")", "[": "]", "{": "}", "⌈": "⌉", "⌊": "⌋"}
_HINTS = {
    "0": "Put * or ^ before it. An unknown is one letter, with no number",
    "=": "Type only the right side",
    ",": "Write a decimal with a point",
}
_ROUNDING = {"⌈": "ceil", "⌊": "floor"}
_NUMBER = r"(?=\.?[0-9])[0-9_]*\.?[0-9_]*(?:[eE][-+]?[0-9]{1,2})?"
_RAISED = "[⁻⁰¹²³⁴-⁹ⁿ]+"


class _Token(NamedTuple):
    text: str
    place: int
    follows_space: bool = False


def parse(text: str, names: Collection[str], functions: Collection[str]) -> Tree:
    """The tree of the text. A mistake is an `InputError` that marks its place.

    A single letter that is not one of `names` is read as a name too.

    >>> parse("n/am", "nm", ())
    ('/', 'n', ('*', 'a', 'm'))
    """
    # A formula that is pasted from a PDF has its own italic letters.
    text = re.sub("[\U0001d400-\U0001d7ff]", lambda x: unicodedata.normalize("NFKC", x[0]), text)
    parser = _Parser(text, names, functions)
    try:
        tree = parser.sum()
    except RecursionError:
        raise InputError("The formula has too many brackets inside brackets.") from None
    if parser.next:
        raise parser.out_of_place()
    return tree


def work_out(tree: Tree, names: Mapping[str, Any], operations: Operations) -> Any:
    """The value of a tree, given the value of each name and the meaning of each operation."""
    if isinstance(tree, tuple):
        return operations[tree[0]](*(work_out(part, names, operations) for part in tree[1:]))
    return names[tree] if isinstance(tree, str) else tree


def evaluate(
    text: str, variables: Mapping[str, int] | None = None, functions: Operations | None = None
) -> Fraction:
    """The exact value of the text. Raises `ValueError` if it cannot be read, or has no value.

    >>> evaluate("-2^2 + 1/3")
    Fraction(-11, 3)
    >>> evaluate("1.5 abs(1 - n)", {"n": 7}, {"abs": abs})
    Fraction(9, 1)
    """
    names = {name: Fraction(value) for name, value in (variables or {}).items()}
    operations = {
        name: lambda *parts, operation=operation: Fraction(operation(*parts))
        for name, operation in {**OPERATORS, "^": _exact_power, **(functions or {})}.items()
    }
    try:
        return Fraction(work_out(parse(text, names, functions or ()), names, operations))
    except (ArithmeticError, KeyError, RecursionError, TypeError) as error:
        raise ValueError("It has no value.") from error


def _exact_power(base: Fraction, exponent: Fraction) -> Fraction:
    bits = max(abs(base.numerator), base.denominator).bit_length()
    if exponent.denominator > 1 or abs(exponent) * bits > MOST_BITS:
        raise ValueError("An exponent must be a small whole number.")
    return base**exponent.numerator


_TIGHTNESS = {"+": 1, "-": 1, "*": 2, "/": 2, "//": 2, "%": 2, "negate": 2, "^": 3}


def written(tree: Tree, tightness: int = 0) -> str:
    """A tree as text, with every sign, and with brackets if it binds less than `tightness`.

    >>> written(parse("n/2m − ⌈√n⌉²", "nm", ["sqrt", "ceil"]))
    'n/(2*m) - ceil(sqrt(n))^2'
    """
    if not isinstance(tree, tuple):
        return str(tree) if isinstance(tree, str) or tree.denominator == 1 else str(float(tree))
    sign, *parts = tree
    if sign not in _TIGHTNESS:
        return f"{sign}({', '.join(map(written, parts))})"
    own = _TIGHTNESS[sign]
    if sign == "negate":
        text = f"-{written(parts[0], own)}"
    else:
        joint = sign if sign in ("*", "/", "^") else f" {sign} "
        is_power = isinstance(parts[0], tuple) and parts[0][0] == "^"
        left = 4 if sign == "^" or (sign == "/" and is_power) else own  # n^1/2 is (n^1)/2.
        text = written(parts[0], left) + joint + written(parts[1], own + 1)
    return f"({text})" if own < tightness else text


class _Parser:
    """Each rule of the grammar is a method, which takes its tokens and returns their tree."""

    def __init__(self, text: str, names: Collection[str], functions: Collection[str]) -> None:
        self.text, self.names, self.functions = text, names, functions
        self.tokens = deque([*self.cut_up(), _Token("", len(text.rstrip()))])

    def cut_up(self) -> Iterator[_Token]:
        words = sorted({*self.names, *self.functions, *_SPELLINGS}, key=len, reverse=True)
        known = "|".join(map(re.escape, words))
        token = rf"(\s*)(?:(?:math|np|sympy)\.)?(?:({_RAISED})|({known}|{_NUMBER}|//)|(\S))"
        for found in re.finditer(token, self.text):
            space, raised, word, sign = found.groups()
            place = found.start(found.lastindex or 0)
            if sign in ("\\", "$"):
                raise self.mistake("LaTeX is not read. Write a fraction as (a)/(b)", place)
            if raised:
                signs = re.findall("[0-9]+|.", unicodedata.normalize("NFKC", raised))
                yield from (_Token(_SPELLINGS.get(x, x), place) for x in ["^", "(", *signs, ")"])
            elif sign and sign.isalpha() and self.text[:place][-1:].isalpha():
                # A letter may start a word, as in `an`. Further on, it is a slip, as in `sqr`.
                name = next(x for x in re.finditer(r"[^\W\d]+", self.text) if x.end() > place)
                choices = f"The functions are {', '.join(self.functions)}"
                raise self.mistake(f"{name[0][:20]} is not known. {choices}", name.start())
            else:
                yield _Token(_SPELLINGS.get(word, word or sign), place, bool(space))

    def mistake(self, what: str, place: int | None = None) -> InputError:
        """An error that shows the text, with a mark under this place or the next token."""
        place = self.tokens[0].place if place is None else place
        start = max(0, place - 40)
        shown = re.sub(r"\s", " ", self.text[start : place + 20])
        return InputError(f"In the formula, {what}.\n  {shown}\n  {'^':>{place - start + 1}}")

    def out_of_place(self) -> InputError:
        hint = _HINTS.get("0" if self.next[:1].isdigit() else self.next, "")
        return self.mistake(f"{self.next} is out of place{hint and '. '}{hint}")

    @property
    def next(self) -> str:
        """The text of the next token, which is empty at the end."""
        return self.tokens[0].text

    def take(self, *wanted: str) -> str | None:
        """Remove and return the next token, if it is one of those wanted."""
        return self.tokens.popleft().text if self.next in wanted else None

    def is_at_factor(self) -> bool:
        """Whether the next token can multiply with no sign. A number cannot: n2 may mean n²."""
        return self.next[:1].isalpha() or self.next in _BRACKETS

    def sum(self) -> Tree:
        tree = self.product()
        while sign := self.take("+", "-"):
            tree = (sign, tree, self.product())
        return tree

    def product(self) -> Tree:
        tree = self.term()
        while (sign := self.take("*", "/", "//", "%")) or self.is_at_factor():
            tree = (sign or "*", tree, self.term())
        return tree

    def term(self) -> Tree:
        if sign := self.take("+", "-"):
            return self.term() if sign == "+" else ("negate", self.term())
        tree = self.power()
        while self.is_at_factor() and not self.tokens[0].follows_space:
            tree = ("*", tree, self.power())
        return tree

    def power(self) -> Tree:
        if sign := self.take("+", "-"):  # Only an exponent gets here with a sign.
            return self.power() if sign == "+" else ("negate", self.power())
        base = self.atom()
        return ("^", base, self.power()) if self.take("^") else base

    def atom(self) -> Tree:
        if function := self.take(*self.functions):
            return (function, *(self.in_brackets(",") if self.next == "(" else [self.term()]))
        if self.next in _BRACKETS:
            rounding = _ROUNDING.get(self.next)
            (inside,) = self.in_brackets()
            return (rounding, inside) if rounding else inside
        if self.next in self.names or re.fullmatch("[A-Za-zΑ-ω]", self.next):
            return self.tokens.popleft().text
        try:
            number = Fraction({"½": "1/2", "¼": "1/4", "¾": "3/4"}.get(self.next, self.next))
        except ValueError:
            raise self.mistake("a number, a letter or a bracket should come here") from None
        self.tokens.popleft()
        return number

    def in_brackets(self, *separators: str) -> list[Tree]:
        opening, inside = self.tokens.popleft(), [self.sum()]
        while self.take(*separators):
            inside.append(self.sum())
        if self.take(_BRACKETS[opening.text]):
            return inside
        if self.next:
            raise self.out_of_place()
        raise self.mistake("this bracket is not closed", opening.place)
