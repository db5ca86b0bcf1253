"""A user's code as it ran: at each comparison, the line, the variables and the stack of calls."""

import json
import sys
from collections import deque
from collections.abc import Mapping, Sequence
from itertools import islice
from math import isfinite
from operator import is_
from types import FrameType, ModuleType
from typing import Any, NamedTuple

from analysis.core.list_form import Ball, position_of

MOST_ITEMS = (40, 8, 4)
"""How much of a list is kept, by its depth inside other lists. So a step takes a fixed time."""
MOST_SNAPSHOTS = 50_000
"""After this many, only the lines are kept."""
_SIMPLE = (Ball, int, float, bool, str, type(None))


class Call(NamedTuple):
    """One call of a user's function, at one moment. Each variable's value is JSON text."""

    number: int  # The same at every moment of the call.
    name: str
    first_line: int
    line: int
    parameters: tuple[str, ...]
    variables: dict[str, str]
    caller: int | None  # A place in `Listing.calls`.


class Listing(NamedTuple):
    """`steps` has the place in `calls` of the innermost call at each comparison, and at the end."""

    source: str
    calls: list[Call]
    steps: list[int | None]
    is_over_a_list: bool

    def stack(self, step: int) -> list[Call]:
        """The calls in progress at a step, counted from 1. The outermost is first."""
        calls, place = [], self.steps[step - 1] if step else None
        while place is not None:
            calls.append(self.calls[place])
            place = calls[-1].caller
        return calls[::-1]


class Recorder:
    """Takes snapshots of the calls that are in one file, and that were made below its own maker."""

    def __init__(self, file: str) -> None:
        self.calls: list[Call] = []
        self.steps: list[int | None] = []
        self._file, self._floor = file, sys._getframe(1)
        self._open: dict[FrameType, tuple[int, int | None]] = {}  # Its number, and its caller.
        self._lists: dict[int, tuple[list[Any], int, str]] = {}

    def snapshot(self, frame: FrameType | None) -> None:
        """Record a step. A call that was open at the last step need not have its callers read."""
        entered: list[list[FrameType]] = []  # Each call, with any comprehension that is inside it.
        inside: list[FrameType] = []
        while frame and frame is not self._floor:
            if frame.f_code.co_filename == self._file:
                inside.append(frame)
                if not frame.f_code.co_name.startswith("<"):
                    entered.append(inside)
                    inside = []
                    if frame in self._open:
                        break
            frame = frame.f_back
        entered += [inside] if inside and not entered else []
        while self._open and next(reversed(self._open)) is not frame:
            self._open.popitem()
        place = None
        for frames in reversed(entered):
            number, caller = self._open.setdefault(frames[-1], (len(self.calls), place))
            place = len(self.calls)
            self.calls.append(self._call(frames, number, caller))
        self.steps.append(place)

    def _call(self, frames: list[FrameType], number: int, caller: int | None) -> Call:
        code, variables = frames[-1].f_code, dict[str, str]()
        for frame in reversed(frames) if len(self.steps) < MOST_SNAPSHOTS else ():
            for name, value in frame.f_locals.items():
                if name == "self":
                    fields = getattr(value, "__dict__", {}).items()
                    variables |= {f"self.{field}": self._text(x) for field, x in fields}
                elif name.isidentifier() and not (callable(value) or type(value) is ModuleType):
                    variables[name] = self._text(value)
        parameters, line = code.co_varnames[: code.co_argcount], frames[0].f_lineno
        return Call(number, code.co_name, code.co_firstlineno, line, parameters, variables, caller)

    def _text(self, value: Any) -> str:
        """The value as JSON. A list of simple values that has not changed keeps its text."""
        if type(value) is not list:
            return sys.intern(json.dumps(plain(value)))
        start, length, text = self._lists.get(id(value), ([], -1, ""))
        if length != len(value) or not all(map(is_, start, value)):
            start, text = value[: MOST_ITEMS[0]], sys.intern(json.dumps(plain(value)))
            is_simple = all(isinstance(item, _SIMPLE) for item in start)
            self._lists[id(value)] = start, len(value) if is_simple else -1, text
        return text


def is_ball(value: Any) -> bool:
    """Whether a value that `plain` gave stands for a ball."""
    return isinstance(value, dict) and [*value] == ["ball"]


def plain(value: Any, depth: int = 0) -> Any:
    """A value as data for JSON. A ball becomes {"ball": position}. No code of the user's is run.

    >>> plain([(1, None), *range(41)])[::40]
    [[1, None], {'more': 2}]
    """
    if (position := position_of(value)) is not None:
        return {"ball": position}
    if value is None or (isinstance(value, int) and value.bit_length() < 200):
        return value
    if isinstance(value, float):
        return value if isfinite(value) else str(value)
    if isinstance(value, str):
        return value[:60] + ""  # The sum is a plain `str`.
    if depth < len(MOST_ITEMS):
        most = MOST_ITEMS[depth]
        if isinstance(value, list | tuple | set | frozenset | deque | range):
            more = [{"more": len(value) - most}] if len(value) > most else []
            return [*(plain(item, depth + 1) for item in islice(value, most)), *more]
        if isinstance(fields := getattr(value, "__dict__", None) or value, Mapping):
            pairs: Sequence[Any] = [*islice(fields.items(), most)]
            return {str(plain(key, depth + 1)): plain(item, depth + 1) for key, item in pairs}
    return f"<{type(value).__name__}>"
