"""Let a function over a list of balls play by the rules of `majority(n, same)`.

The sandbox runs this module too, so it imports only the standard library.
"""

import inspect
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from types import CoroutineType, GeneratorType
from typing import Any, NoReturn

LENGTH = re.compile(r"(?i)n|.*(size|len|length)")
"""A parameter after the list with such a name gets the list's length."""
WHY_ONLY_EQUALS = (
    "That is not wrong, but the only test that this problem allows is == between two balls. "
    "Anything else learns more about the colours than == does, so its cost cannot be counted "
    "in comparisons."
)
KEPT_A_BALL = (
    "It uses a ball that it kept from an earlier run, in a global or in a default argument such "
    "as seen=[]. Each run has new balls, so start each run with new variables."
)
_UNNAMED = re.compile(r"<ball at ([0-9]{1,9})>")


class BrokenRule(BaseException):
    """A broken rule, such as a misuse of `same`. A user's `except Exception` cannot catch it."""


class LeftTheModel(BrokenRule):
    """The function cannot be judged: for example, it sorts the balls. That is not wrong."""


class UnusualAnswer(BrokenRule):
    """The function answered in its own way, such as in words. A lecturer may still accept that."""


class _Run:
    """What the balls of one run share."""

    def __init__(self, same: Callable[[int, int], bool], names: Sequence[str] | None) -> None:
        self.same, self.names = same, names
        self.refused: LeftTheModel | None = None
        self.is_over = False

    def refuse(self, what: str) -> NoReturn:
        self.refused = self.refused or LeftTheModel(f"It {what}. {WHY_ONLY_EQUALS}")
        raise self.refused


def _refusing(what: str) -> Any:
    return lambda self, *_: self._run.refuse(what)


class Ball:
    """A ball that knows only its position. `==` with another ball is one comparison."""

    __slots__ = ("_position", "_run")

    def __init__(self, position: int, run: _Run) -> None:
        self._position, self._run = position, run

    def __eq__(self, other: object) -> bool:
        if type(other) is not Ball:
            return False
        run = self._run
        if other._run is not run or run.is_over:
            run.refused = other._run.refused = LeftTheModel(KEPT_A_BALL)
            raise run.refused
        return run.same(self._position, other._position)

    def __repr__(self) -> str:
        names = self._run.names
        text = _Name(names[self._position] if names else f"<ball at {self._position}>")
        text._run = self._run
        return text

    def __format__(self, layout: str) -> str:
        """A layout for a number, such as `3d`, is ignored, so that a stray print is no fault."""
        return repr(self)

    def __deepcopy__(self, memo: object) -> "Ball":
        return self

    __hash__ = _refusing("hashes a ball, as a dict, a set or a Counter does")
    __lt__ = __le__ = __gt__ = __ge__ = _refusing("orders balls, as sorting, max or < does")
    __index__ = __int__ = __float__ = __neg__ = __abs__ = __invert__ = _refusing(
        "uses a ball as a number"
    )


_OPERATIONS = "add sub mul truediv floordiv mod pow and or xor lshift rshift"
for _operation in _OPERATIONS.split():
    for _side in ("", "r"):
        setattr(Ball, f"__{_side}{_operation}__", _refusing("does arithmetic on a ball"))


class _Name(str):
    """A ball as text. It may be printed, but comparing it would be a comparison for free."""

    _run: _Run
    __eq__ = __ne__ = __hash__ = __lt__ = __gt__ = _refusing("compares the balls' names")


def position_of(value: object) -> int | None:
    """The position of a ball in its stream; or `None`, if the value is not a ball."""
    return value._position if type(value) is Ball else None


def with_names(printed: str, names: Sequence[str]) -> str:
    """What a function printed, with each ball's colour, which the function was not told.

    >>> with_names("<ball at 1> wins", "AB")
    'B wins'
    """
    return _UNNAMED.sub(lambda ball: "".join(names[int(ball[1]) :][:1]) or ball[0], printed)


def takes_a_list(required: Sequence[str], settings: int) -> bool:
    """Whether a function with these required parameters takes a list, and not n and `same`.

    >>> [takes_a_list(names.split(), 0) for names in ("nums", "arr n", "n same")]
    [True, True, False]
    """
    has_length = any(map(LENGTH.fullmatch, required[1:]))
    return 0 < len(required) <= 1 + settings + has_length and "same" not in required


class ListForm:
    """A function over a list, which can be called with n, the problem's settings and `same`."""

    def __init__(self, function: Callable[..., Any], settings: int, returns_many: bool) -> None:
        self._function, self._returns_many = function, returns_many
        parameters = inspect.signature(function).parameters.values()
        # A setting is given even if its parameter has a default, as in heavy_hitters(balls, k=3).
        others = [
            x.name for x in parameters if x.default is x.empty or (settings and x.name == "k")
        ]
        self._is_length = [bool(LENGTH.fullmatch(name)) for name in others[1:]]
        self.names: Sequence[str] | None = None  # What each ball prints as, in a trace.

    def __call__(self, n: int, *rest: Any) -> Any:
        run = _Run(rest[-1], self.names)
        arguments = [n if is_length else rest[0] for is_length in self._is_length]
        try:
            answer = self._function([Ball(position, run) for position in range(n)], *arguments)
            if self._returns_many and isinstance(answer, Iterable) and not isinstance(answer, str):
                return [self._position(each, run) for each in islice(answer, n + 1)]
        except (TypeError, AttributeError) as error:
            if not re.search(r"\bBall\b", str(error)):
                raise
            misuse = f"It uses a ball as text or as a list ({error}). {WHY_ONLY_EQUALS}"
            raise LeftTheModel(misuse).with_traceback(error.__traceback__) from None
        finally:
            run.is_over = True
            if run.refused:  # Even if the function caught it.
                raise run.refused
        if answer is None or (type(answer) is int and answer == -1):
            return [] if self._returns_many else None
        if self._returns_many:
            raise UnusualAnswer(f"It returned {answer!r:.40}, but an answer is a list of balls.")
        if isinstance(answer, GeneratorType | CoroutineType):
            return answer
        return self._position(answer, run)

    def _position(self, value: object, run: _Run) -> int:
        if type(value) is Ball:
            if value._run is not run:
                raise LeftTheModel(KEPT_A_BALL)
            return value._position
        if type(value) is _Name:
            run.refuse("returns a ball's name, and not the ball")
        if self._returns_many:
            raise UnusualAnswer(f"Its answer holds {value!r:.40}, which is not one of the balls.")
        raise UnusualAnswer(
            f"It returned {value!r:.40}, but an answer is one of the balls, or None."
        )


def by_position(
    function: Callable[..., Any], settings: int, returns_many: bool
) -> Callable[..., Any]:
    """The function in the form that takes n and `same`, whichever form it was written in."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # Python does not know the parameters of every built-in.
        return function
    required = [x.name for x in parameters if x.default is x.empty and x.kind < x.VAR_POSITIONAL]
    if takes_a_list(required, settings):
        return ListForm(function, settings, returns_many)
    if len(required) != 2 + settings or required[-1] == "same":
        return function

    def guessed(*arguments: Any) -> Any:
        try:
            return function(*arguments)
        except TypeError as error:
            raise LeftTheModel(
                f"TypeError: {error}. Its {required[0]} was given the number of balls, and its "
                f"{required[-1]} was given the function same(i, j). For a list and its length, "
                "write the list first, and call the length n."
            ).with_traceback(error.__traceback__) from None

    return guessed
