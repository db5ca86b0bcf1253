"""What a program earns: points if it is correct, and then for each bound that it keeps within."""

import math
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from analysis.core.colours import Pattern
from analysis.core.errors import InputError
from analysis.core.problem import MAJORITY, Problem
from analysis.engines.checking import ADVERSARY_LENGTHS
from analysis.engines.limits import size
from analysis.engines.proving import LONGEST, to_try
from analysis.maths.arithmetic import Operations, evaluate
from majtui.course.questions import MARKS_COLUMNS
from majtui.streams.decoding import read_text
from majtui.text import quote

VERSION, MOST_PATTERNS = 1, 30_000
CORRECT = "correct"
USUAL = {
    "majority": """
correct = 6

[[bound]]
id = "within-2n"
worst = "2n"
points = 2

[[bound]]
id = "optimal"
worst = "⌈3n/2⌉ − 2"
points = 2
""",
    "heavy_hitters": """
correct = 6

[[bound]]
id = "within-3kn"
worst = "3kn"
points = 2

[[bound]]
id = "misra-gries"
worst = "2(k − 1)n"
points = 2
""",
}
"""The rubric for each function, unless the lecturer gives another."""
_UNWRITTEN_TIMES = r"(?<=[\dnk)⌉⌋])(?<!log2) *(?=[nk]+\b|[(⌈⌊]|ceil|floor|log2|popcount)"
"""Where a multiplication sign is left out. It is put in, since a rubric's 3/2n is (3/2)n."""
_FUNCTIONS: Operations = {
    "ceil": math.ceil,
    "floor": math.floor,
    "log2": math.log2,
    "popcount": lambda x: int(x).bit_count(),
}


class Bound(NamedTuple):
    """The points for making at most `worst` comparisons, which is a formula in n."""

    id: str
    worst: str
    points: int

    def at(self, n: int, **settings: int) -> int:
        """The most comparisons allowed for n balls. The formula may use the problem's settings.

        >>> [Bound("x", text, 1).at(7) for text in ("⌈3n/2⌉ − 2", "2(n - 1)", "n^2", "1.5n")]
        [9, 12, 49, 10]
        >>> Bound("x", "2kn", 1).at(7, k=3)
        42
        """
        text = re.sub(_UNWRITTEN_TIMES, "*", self.worst)
        try:
            return math.floor(evaluate(text, {"n": n} | settings, _FUNCTIONS))
        except ValueError:
            letters = ", ".join(["n", *settings])
            raise InputError(
                f"{quote(self.worst)} is not a bound for n = {n}. Use {letters}, numbers, "
                f"+ - * / ^, and {', '.join(_FUNCTIONS)}."
            ) from None


class Rubric(NamedTuple):
    """What is tested, and its points. Every stream of up to `n` balls in `m` colours is tried.

    Without `m`, a program must take any number of colours.
    """

    correct: int
    bounds: tuple[Bound, ...]
    n: int
    m: int | None
    problem: Problem
    assume_majority: bool = False  # Whether to try only the streams that have one.
    longest: int = 0  # Correctness is tested on towards this length.

    def long_streams(self) -> Iterator[Pattern]:
        return to_try(self.problem.long_streams(self.m), self.problem, self.assume_majority)

    @property
    def adversary_lengths(self) -> tuple[int, ...]:
        """The adversary needs any number of colours, and not every problem has one."""
        return ADVERSARY_LENGTHS if not self.bounds_long_streams and not self.m else ()

    @property
    def bounds_long_streams(self) -> bool:
        """Where there can be no adversary, the long streams show how a cost grows."""
        return self.assume_majority or not self.problem.has_optimum

    @property
    def points(self) -> dict[str, int]:
        return {CORRECT: self.correct} | {bound.id: bound.points for bound in self.bounds}

    @property
    def criteria(self) -> dict[str, str]:
        bounds = {x.id: f"Its worst case is within {x.worst} comparisons" for x in self.bounds}
        return {CORRECT: "It gives the right answer"} | bounds


_Points = Annotated[int, Field(ge=0, le=10_000)]


class _Bound(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)
    id: Annotated[str, Field(pattern=r"^\w[\w.-]{0,59}$")]
    worst: Annotated[str, Field(max_length=200)]
    points: _Points


class _Rubric(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)
    version: int = VERSION
    correct: _Points
    bound: list[_Bound] = []
    n: Annotated[int, Field(ge=2, le=20)] = 8
    m: Annotated[int, Field(ge=2, le=100)] | None = None
    assume_majority: bool = False


def read_rubric(path: Path | None, problem: Problem) -> Rubric:
    """The rubric in a TOML file; or, with no file, the usual one for the problem."""
    text = read_text(path) if path else USUAL[problem.function]
    try:
        return _checked({x.replace("-", "_"): y for x, y in tomllib.loads(text).items()}, problem)
    except ValidationError as error:
        first = error.errors()[0]
        key = " ".join(str(x + 1) if isinstance(x, int) else x for x in first["loc"])
        faults = {"extra_forbidden": "does not belong there", "missing": "is missing"}
        fault = faults.get(first["type"], f"is not right ({first['msg'].lower()})")
        cause = (
            f"{key} {fault}. At the top go correct, and perhaps n, m and assume_majority. Each "
            "[[bound]] below them has id, worst and points. Points are whole numbers."
        )
    except tomllib.TOMLDecodeError as error:
        cause = f"This is not TOML: {error}."
    except InputError as error:
        cause = str(error)
    raise InputError(f"{path}: {cause}")


def _checked(values: dict[str, Any], problem: Problem) -> Rubric:
    if isinstance(values.get("version"), int) and values["version"] > VERSION:
        raise InputError("It is for a newer majtui. Upgrade to use it.")
    read = _Rubric.model_validate(values)
    bounds = tuple(Bound(each.id, each.worst, each.points) for each in read.bound)
    longest = read.n if "n" in values else LONGEST
    rubric = Rubric(read.correct, bounds, read.n, read.m, problem, read.assume_majority, longest)
    if read.assume_majority and problem != MAJORITY:
        raise InputError("assume_majority is only for the majority, and not for heavy hitters.")
    names = [CORRECT, *MARKS_COLUMNS, *(bound.id.lower() for bound in bounds)]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"The id {quote(twice[0])} is taken. Choose another.")
    if not sum(rubric.points.values()):
        raise InputError("It gives no points.")
    if size("patterns", read.n, read.m or read.n) > MOST_PATTERNS:
        raise InputError(f"n = {read.n} is past the limit of {MOST_PATTERNS:,} patterns. Lower it.")
    long_lengths = {len(balls) for balls in problem.long_streams(read.m)}
    lengths = long_lengths if rubric.bounds_long_streams else rubric.adversary_lengths
    for bound in bounds:  # Refuse a bad formula now, before any program is run.
        for n in (*range(2, read.n + 1), *lengths):
            bound.at(n, **problem.settings)
    return rubric
