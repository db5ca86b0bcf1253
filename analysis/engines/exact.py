"""A table of exact results: choose the method for each row, check the limits, and work it out."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError, Remedy
from analysis.core.odds import Odds
from analysis.core.progress import Progress
from analysis.core.rules import Rules
from analysis.engines import distributions, enumeration, expectations, limits
from analysis.engines.results import Distribution, Expectation

FEW_RUNS = 10**6
"""In a table that is too large to enumerate, rows with this many patterns are still enumerated."""


class Case(NamedTuple):
    """What one row is about."""

    algorithm: Algorithm
    n: int
    odds: Odds


class Figures(NamedTuple):
    """What was found for one row."""

    mean: Expectation[Any]
    variance: Fraction | float | None = None
    distribution: Distribution | None = None


class ExactRequest(NamedTuple):
    """What is wanted for every row. With `symbolic`, the mean is a function of m."""

    rules: Rules
    symbolic: bool
    variance: bool
    distribution: bool
    decimal: bool

    def plan(self, cases: Sequence[Case], method: str) -> list[str]:
        """The method for each case. A table that is too large is refused here, before any work."""
        methods = self._methods(cases, method)
        enumerations: dict[str, list[limits.Enumeration]] = defaultdict(list)
        calculations: list[limits.Calculation] = []
        for case, chosen in zip(cases, methods, strict=True):
            algorithm, n, odds = case
            algorithm.check_colours(None if self.symbolic else odds.possible.m)
            limits.check_length(n, fractions=False)
            if odds.skew:
                limits.ZIPF_COLOURS.check(odds.m, "Use ", limits.SIMULATE, ".")
            if chosen == "formula":
                calculations += self._calculations(case)
            else:
                m = max(n, 1) if self.symbolic else odds.possible.m
                enumerations[chosen].append((algorithm, n, m))
        for chosen, jobs in enumerations.items():
            enumeration.check_runs(chosen, jobs)
        limits.check_formulas(calculations)
        return methods

    def solve(self, case: Case, method: str, jobs: int | None, progress: Progress) -> Figures:
        """Work out one row, by the method that `plan` chose, on up to `jobs` threads."""
        job = *case, self.rules
        if self.symbolic:
            algorithm, n, _ = case
            return Figures(
                enumeration.symbolic_expectation(algorithm, n, self.rules, method, jobs, progress)
            )
        if self.distribution or (self.variance and method != "formula"):
            found = distributions.distribution(*job, method, jobs, progress, self._number(case))
            return Figures(found.expectation, found.variance, found if self.distribution else None)
        if self.variance:
            return Figures(*expectations.moments(*job, self._number(case), True, progress))
        if self.decimal and method == "formula":
            return Figures(expectations.decimal_expectation(*job, progress))
        return Figures(expectations.expectation(*job, method, jobs, progress))

    def _methods(self, cases: Sequence[Case], method: str) -> list[str]:
        if self.symbolic:
            if method in ("streams", "formula"):
                given, patterns = Remedy("method", method), Remedy("method", "patterns")
                raise InputError(
                    given, " needs a number for m. For a function of m, use ", patterns, "."
                )
            usual = (enumeration.usual_enumeration(a, n, Odds(max(n, 1))) for a, n, _ in cases)
            return [*usual] if method == "auto" else [method] * len(cases)
        if self.distribution:
            most_runs = self._most_runs(cases)
            return [distributions.method_for(*case, method, most_runs) for case in cases]
        return [expectations.method_for(*case, method, self.variance) for case in cases]

    def _most_runs(self, cases: Sequence[Case]) -> int:
        """A distribution is enumerated if it has at most this many patterns."""
        if self.decimal:
            return 0
        runs = sum(limits.size("patterns", n, odds.m) for _, n, odds in cases if odds.is_even)
        return limits.RUNS.most if runs <= limits.RUNS.most else FEW_RUNS

    def _number(self, case: Case) -> type:
        """The type of the mean and the variance: `Fraction` or `float`."""
        if self.distribution and not self.decimal and not self.variance:
            return distributions.number_for(*case, self.rules)
        return float if self.decimal else Fraction

    def _calculations(self, case: Case) -> Iterator[limits.Calculation]:
        if self.distribution:
            yield limits.Calculation(*case, self.rules, "distribution", needs_spread=True)
        goal = expectations.goal_for(self._number(case))
        yield limits.Calculation(*case, self.rules, goal, self.variance or self.distribution)
