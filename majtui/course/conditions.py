"""What a stream that the learner constructs must do."""

from collections.abc import Callable
from functools import lru_cache
from itertools import count
from typing import Any, NamedTuple

from analysis.algorithms.catalogue import EVERY, find, run, trace
from analysis.core.algorithm import Algorithm
from analysis.core.colours import Pattern, colour_name, pattern_of, patterns
from analysis.core.errors import InputError
from analysis.core.problem import MAJORITY
from analysis.core.rules import Rules
from analysis.core.trace import Trace
from analysis.engines.limits import size
from majtui.course.numerals import normalised, rewritten
from majtui.streams.typed import split
from majtui.text import listed, plural, quote

MOST_PATTERNS, MOST_BALLS = 30_000, 15
"""A web page carries the verdict on every pattern, since it has no algorithm of its own."""

STREAM_TIDYING = [
    (r"[\"'\[\](){}]|^\.+|\.+$", ""),
    (r"^STREAM ?[:=] ?", ""),
    (r"(?<=[A-Z]) ?[-→] ?(?=[A-Z])", ""),
]


class Condition(NamedTuple):
    """Exactly n balls in at most m colours, which begin with `starts` and meet every want."""

    algorithm: str
    rules: Rules
    n: int
    m: int
    wants: tuple[tuple[str, Any], ...]
    starts: str = ""
    k: int | None = None

    @property
    def runner(self) -> Algorithm:
        return find(self.algorithm, self.k)

    @property
    def title(self) -> str:
        return self.runner.title

    def describe(self) -> str:
        start = f", starting {self.starts}" if self.starts else ""
        return f"{plural(self.n, 'letter')}, with at most {self.m} different{start}"

    def misfit(self, balls: list[str]) -> str | None:
        """Why these balls are not even of the right shape."""
        if len(balls) != self.n:
            return f"That has {plural(len(balls), 'ball')}, and it needs {self.n}."
        if len(set(balls)) > self.m:
            return f"That has {len(set(balls))} colours, and it may have only {self.m}."
        if balls[: len(self.starts)] != list(self.starts):
            return f"It must start {self.starts}."
        return None

    def fault(self, balls: Pattern) -> str | None:
        """The first want that the pattern does not meet, in words that name no colour."""
        frames = trace(self.runner, balls, self.rules)
        faults = (WANTS[want].fault(self, frames, balls, value) for want, value in self.wants)
        return next(filter(None, faults), None)

    def verdicts(self) -> dict[Pattern, str | None]:
        return _verdicts(self._replace(starts=""))

    def solutions(self) -> list[Pattern]:
        start = pattern_of(self.starts)
        return [p for p, fault in self.verdicts().items() if not fault and p[: len(start)] == start]

    def example(self) -> str:
        if not (solutions := self.solutions()):
            raise InputError(f"No stream of {self.describe()} meets this condition.")
        spare = (name for name in map(colour_name, count()) if name not in self.starts)
        names = [*dict.fromkeys(self.starts), *(next(spare) for _ in range(self.n))]
        return "".join(names[colour] for colour in solutions[0])


@lru_cache(64)
def _verdicts(condition: Condition) -> dict[Pattern, str | None]:
    return {each: condition.fault(each) for each in patterns(condition.n, condition.m)}


def typed_balls(text: str) -> list[str]:
    """A learner's stream, in which letter case and spaces do not matter."""
    text = rewritten(normalised(text).upper(), STREAM_TIDYING)
    return list(split(text if "," in text or ";" in text else "".join(text.split()))[0])


def candidate_of(frames: Trace) -> int | None:
    """The ball that phase 2 tests, if there is a phase 2."""
    step = frames[frames.phase2_start]
    if step.move == "verdict":
        return None
    if (candidate := getattr(step.state, "candidate", None)) is None:
        raise InputError(f"{frames.algorithm.title} names no one candidate.")
    return int(candidate)


def _majority(c: Condition, frames: Trace, balls: Pattern, wanted: bool) -> str | None:
    if bool(MAJORITY.winners(balls)) == wanted:
        return None
    return "That stream has no majority." if wanted else "That stream has a majority."


def _candidate(c: Condition, frames: Trace, balls: Pattern, wanted: str) -> str | None:
    if (ball := candidate_of(frames)) is None:
        return f"{c.title} names no candidate on that stream."
    has, most = balls.count(balls[ball]), max(map(balls.count, balls))
    wins = MAJORITY.wins(has, c.n)
    fates = {"wins": wins, "loses": not wins, "not-commonest": has < most}
    rivals = ", and no colour has more" if has == most else ""
    return None if fates[wanted] else f"{c.title}'s candidate has {has} of the {c.n} balls{rivals}."


def _heavy(c: Condition, frames: Trace, balls: Pattern, wanted: int) -> str | None:
    found = len(frames[-1].state.heavy)
    return None if found == wanted else f"That stream has {plural(found, 'heavy colour')}."


def _candidates(c: Condition, frames: Trace, balls: Pattern, wanted: int) -> str | None:
    found = len(frames[-1].state.slots)
    return None if found == wanted else f"{c.title} names {plural(found, 'candidate')} there."


def _cost(part: str, where: str) -> Callable[[Condition, Trace, Pattern, int], str | None]:
    def fault(c: Condition, frames: Trace, balls: Pattern, wanted: int) -> str | None:
        made = getattr(frames.result, part)
        said = f"{c.title} makes {plural(made, 'comparison')} {where} on that stream."
        return None if made == wanted else said

    return fault


def _beats(c: Condition, frames: Trace, balls: Pattern, rival: str) -> str | None:
    ours, theirs = frames.result.total, run(other := find(rival, c.k), balls, c.rules).total
    said = f"{c.title} costs {ours} on that stream, and {other.title} costs {theirs}."
    return None if ours < theirs else said


class Want(NamedTuple):
    values: type | tuple[str, ...]
    fault: Callable[[Condition, Trace, Pattern, Any], str | None]


WANTS = {
    "majority": Want(bool, _majority),
    "candidate": Want(("wins", "loses", "not-commonest"), _candidate),
    "heavy": Want(int, _heavy),
    "candidates": Want(int, _candidates),
    "phase1": Want(int, _cost("phase1", "in phase 1")),
    "phase2": Want(int, _cost("phase2", "in phase 2")),
    "total": Want(int, _cost("total", "in all")),
    "cheaper_than": Want(tuple(each.name for each in EVERY if not each.uses_chance), _beats),
}


def read_condition(algorithm: Algorithm, rules: Rules, n: int, m: int, wants: Any) -> Condition:
    """The condition that a lesson's `construct` table states."""
    if not 1 <= n <= MOST_BALLS or size("patterns", n, m) > MOST_PATTERNS:
        raise InputError(
            f"A stream to construct has 1 to {MOST_BALLS} balls, and at most {MOST_PATTERNS:,} "
            "patterns of colour. Lower n or m."
        )
    if not isinstance(wants, dict) or not wants.keys() - {"starts"}:
        raise InputError('construct needs a condition, such as { candidate = "loses" }.')
    algorithm.check_colours(m)
    if (k := algorithm.problem.given_k) is None and wants.keys() & {"heavy", "candidates"}:
        raise InputError(
            "That condition is for heavy hitters. Give k, and one of their algorithms."
        )
    wants = dict(wants)
    starts = wants.pop("starts", "")
    if starts != "" and not (isinstance(starts, str) and starts.isascii() and starts.isalpha()):
        raise InputError('starts must be letters, such as "ABB".')
    if wants.get("total") in ("best", "worst"):
        wants["total"] = _extremes(algorithm, rules, n, m)[wants["total"]]
    for want, value in wants.items():
        check_want(want, value)
    return Condition(algorithm.name, rules, n, m, tuple(wants.items()), starts.upper(), k)


@lru_cache(64)  # A worksheet reads its condition again for each student.
def _extremes(algorithm: Algorithm, rules: Rules, n: int, m: int) -> dict[str, int]:
    totals = [run(algorithm, each, rules).total for each in patterns(n, m)]
    return {"best": min(totals), "worst": max(totals)}


def check_want(want: str, value: Any) -> None:
    """Refuse a condition that does not exist, or a value that the condition cannot have."""
    if want not in WANTS:
        raise InputError(f"There is no condition {quote(want)}. Use {', '.join(WANTS)} or starts.")
    values = WANTS[want].values
    if isinstance(values, tuple) and value not in values:
        raise InputError(f"{want} must be {listed([*map(quote, values)], 'or')}.")
    if isinstance(values, type) and type(value) is not values:
        raise InputError(f"{want} must be {'true or false' if values is bool else 'a number'}.")
