"""A fenced block of TOML, whose mistakes are reported by file and line."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from analysis.algorithms.catalogue import find, named
from analysis.core.errors import InputError, check_size, whole_number
from analysis.core.rules import Rules, check_rules
from analysis.engines.limits import check_length
from majtui.course.facts import Subject, stream_of
from majtui.course.sentences import fill
from majtui.streams.examples import EXAMPLES, read_example
from majtui.streams.ranges import LARGEST_DRAWN_K
from majtui.text import printable_lines, quote, suggestion, with_options

SUBJECT_KEYS = (
    "algorithm",
    "stream",
    "example",
    "rules",
    "n",
    "m",
    "step",
    "ball",
    "k",
    "colour",
    "weights",
)
_KINDS = {str: "text in quotes", int: "a whole number", bool: "true or false"}
_KINDS |= {list: "a list, in [ ]", dict: "a table, in { }"}


class Mistake(NamedTuple):
    """Something that is wrong in a lesson's file, and where."""

    file: str
    line: int
    message: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.message}"


class LessonError(InputError):
    """Every mistake that was found in the lessons, in order."""

    def __init__(self, mistakes: Iterable[Mistake]) -> None:
        self.mistakes = sorted(set(mistakes))
        super().__init__("\n".join(map(str, self.mistakes)))


class Block:
    """`line` is that of the opening fence. `rules` are those in force unless it names others."""

    def __init__(self, kind: str, source: str, file: str, line: int, rules: Rules) -> None:
        self.kind, self.file, self.line, self._rules = kind, file, line, rules
        self._lines = source.split("\n")
        try:
            self.values = tomllib.loads(source)
        except (ValueError, RecursionError) as error:
            cause, _, place = str(error).partition(" (at ")
            within = int(m[1]) if (m := re.match(r"line (\d+)", place)) else len(self._lines) - 1
            message = f"This is not TOML: {cause.lower()}. Text goes in double quotes."
            raise LessonError([Mistake(file, line + within, message)]) from None

    def mistake(self, key: str, message: str) -> Mistake:
        """On the key's own line, if it has one."""
        start = re.compile(rf"""\s*\[?["']?{re.escape(key)}["']?\s*[=.\]]""")
        within = next((i for i, line in enumerate(self._lines, 1) if start.match(line)), 0)
        return Mistake(self.file, self.line + within, message)

    @contextmanager
    def blaming(self, key: str) -> Iterator[None]:
        try:
            yield
        except LessonError:
            raise
        except InputError as error:
            raise LessonError([self.mistake(key, with_options(error.message))]) from None

    def allow(self, *keys: str) -> None:
        if mistakes := [
            self.mistake(key, f"A {self.kind} has no {quote(key)}. {suggestion(key, keys)}")
            for key in self.values
            if key not in keys
        ]:
            raise LessonError(mistakes)

    def get(self, key: str, kind: type, default: Any = ...) -> Any:
        """With no default, the key is required."""
        if key not in self.values and default is ...:
            raise LessonError([self.mistake(key, f"This {self.kind} needs a line for {key}.")])
        if key in self.values and type(self.values[key]) is not kind:
            raise LessonError([self.mistake(key, f"{key} must be {_KINDS[kind]}.")])
        return self.values.get(key, default)

    def number(self, key: str, least: int) -> int | None:
        with self.blaming(key):
            return whole_number(key, self.get(key, int), least) if key in self.values else None

    def texts(self, key: str) -> list[str]:
        values = self.get(key, list, [])
        if not all(type(value) in (str, int, float) for value in values):
            raise LessonError([self.mistake(key, f"{key} must be a list of texts in quotes.")])
        return [*map(str, values)]

    def sentence(self, key: str, subject: Subject, text: str | None = None) -> str:
        """The key's text on one line, with its figures worked out."""
        text = self.get(key, str, "") if text is None else text
        if "{{" in text:
            with self.blaming(key):
                text = fill(text, subject)
        return printable_lines(" ".join(text.split()))

    @property
    def rules(self) -> Rules:
        with self.blaming("rules"):
            return check_rules(self.get("rules", str, self._rules))

    @property
    def k(self) -> int | None:
        with self.blaming("k"):
            if (k := self.get("k", int, None)) is not None and not 2 <= k <= LARGEST_DRAWN_K:
                raise InputError(f"k must be from 2 to {LARGEST_DRAWN_K}, not {k}.")
        return k if k is None else int(k)

    def subject(self) -> Subject:
        algorithm, stream = self.get("algorithm", str, None), self.get("stream", str, None)
        with self.blaming("algorithm"):
            if self.k is None and (found := named(algorithm or "")) and found.problem.settings:
                raise InputError(f"{found.title} finds heavy hitters. Add a line such as k = 3.")
            algorithm = None if algorithm is None else find(algorithm, self.k).name
        with self.blaming("example"):
            if "example" in self.values and stream is not None:
                raise InputError("example and stream do not go together. Choose one.")
            if "example" in self.values:
                stream = EXAMPLES[read_example(self.get("example", str)).title].balls
        with self.blaming("stream"):
            if stream is not None:
                stream_of(stream)
        n, m = self.number("n", 1), self.number("m", 1)
        with self.blaming("n"):
            check_length(n or 0, fractions=False)
        with self.blaming("m"):
            check_size(0, m or 1)
        when = self.number("step", 0), self.number("ball", 1)
        colour, weights = self.get("colour", str, None), self.get("weights", str, None)
        subject = Subject(self.rules, algorithm, stream, n, m, *when, self.k, colour, weights)
        with self.blaming("weights"):
            _ = weights and subject.odds
        return subject
