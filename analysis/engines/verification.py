"""Set a heuristic beside the exact mean."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from analysis import compiler
from analysis.core.algorithm import Algorithm
from analysis.core.errors import Unavailable
from analysis.core.odds import Odds
from analysis.core.progress import Progress, silent
from analysis.core.rules import Rules
from analysis.engines import heuristics, limits
from analysis.engines.expectations import decimal_expectation, expectation
from analysis.engines.heuristics import Part
from analysis.engines.results import Expectation


@dataclass(frozen=True)
class Verification:
    """One algorithm's exact mean for one n and m, beside its heuristic if it has one."""

    algorithm: Algorithm
    n: int
    m: int
    rules: Rules
    part: Part
    expectation: Expectation[Any]
    heuristic: float | None = None
    published: float | None = None  # Another estimate, for a case that the heuristic leaves out.
    agrees: bool | None = None
    """Whether enumeration and the formula give the same; `None` if there was no enumeration."""
    best: int | None = None  # The least and the greatest cost, if they were found too.
    worst: int | None = None

    @property
    def exact(self) -> Fraction | float:
        value: Fraction | float = getattr(self.expectation, self.part)
        return value

    @property
    def error(self) -> float | None:
        return None if self.heuristic is None else self.heuristic - float(self.exact)

    @property
    def relative_error(self) -> float | None:
        return None if self.error is None or not self.exact else self.error / float(self.exact)


def _is_small(n: int, m: int) -> bool:
    """Whether the patterns can be enumerated in a moment."""
    runs = limits.size("patterns", n, m)
    return n <= 60 and (runs <= 50_000 or (runs <= 5_000_000 and compiler.available()))


def check_work(
    jobs: Sequence[limits.Enumeration], rules: Rules, method: str, fractions_up_to: int
) -> None:
    """Refuse a table that is too large, before any of it is worked out."""
    if method in ("streams", "patterns"):
        limits.check_runs(method, jobs)
    limits.check_formulas(
        limits.Calculation(
            algorithm, n, Odds(m), rules, "fraction" if n <= fractions_up_to else "decimal"
        )
        for algorithm, n, m in jobs
        if algorithm.formula
    )


def verify(
    algorithm: Algorithm,
    n: int,
    m: int,
    rules: Rules,
    part: Part,
    method: str,
    fractions_up_to: int,
    progress: Progress = silent,
) -> Verification:
    """Set the heuristic beside the exact mean. `auto` also enumerates, if that is quick."""
    if algorithm.formula is None:
        raise Unavailable(f"{algorithm.title} has no formula to verify.")
    if method == "auto":
        method = "patterns" if _is_small(n, m) else "formula"
    formula = expectation if n <= fractions_up_to else decimal_expectation
    exact: Expectation[Any] = formula(algorithm, n, Odds(m), rules, progress=progress)
    agrees = None
    if method != "formula":
        counted = expectation(algorithm, n, Odds(m), rules, method=method, progress=progress)
        agrees = all(
            getattr(counted, x) == getattr(exact, x) for x in ("phase1", "phase2", "bucket")
        )
        exact = counted
    estimates = (
        heuristics.estimate(algorithm, n, m, rules, part),
        heuristics.published(algorithm, n, m, rules, part),
    )
    return Verification(algorithm, n, m, rules, part, exact, *estimates, agrees)
