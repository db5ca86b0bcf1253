"""Set a heuristic beside the exact mean: the paper's, or a formula of the user's own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from analysis import compiler
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError
from analysis.core.odds import Odds
from analysis.core.progress import Progress, shared, silent
from analysis.core.rules import Rules
from analysis.engines import heuristics, limits
from analysis.engines.exact import Case, ExactRequest
from analysis.engines.expectations import expectation
from analysis.engines.heuristics import Part
from analysis.engines.results import Expectation
from analysis.maths import trends
from analysis.maths.fitting import Constant, fit

if TYPE_CHECKING:
    from analysis.maths.own_heuristic import OwnHeuristic


@dataclass(frozen=True)
class Verification:
    """One row of `verify`. Its fields are the keys of the JSON, which docs/commands.md explains.

    For every m at once, `m` is "m", the fractions are sympy expressions, and the floats are `None`.
    """

    n: int
    m: int | str
    algorithm: str
    rules: Rules
    method: str
    mean: Any
    value: float | None
    phase1: float | None
    phase2: float | None
    bucket: float | None
    weights: list[int] | None
    correct: bool
    counterexample: str | None
    part: Part
    exact: float | None
    exact_fraction: Any
    formula_agrees: bool | None
    heuristic: float | None = None
    error: float | None = None
    error_fraction: Any = None
    relative_error: float | None = None
    alonso_reingold: float | None = None
    refined: float | None = None
    trend: trends.Trend | None = None
    fit: dict[str, float] | None = None
    fit_names: dict[str, str | None] | None = None
    # For pandas: the same as `mean`; or `value`, if there is no fraction. JSON leaves it out.
    total: Any = None


class Series(NamedTuple):
    """The rows of one algorithm at one set of odds, by length; and what their errors show."""

    algorithm: Algorithm
    odds: Odds
    rows: list[Verification]
    constants: dict[str, Constant]  # The value of each unknown.
    growths: dict[str, trends.Growth]  # For even n, and for odd n.
    own: "OwnHeuristic | None"


class VerifyRequest(NamedTuple):
    """What is wanted for every row. Without a formula of one's `own`, the paper's is tested."""

    rules: Rules = "paper"
    part: Part = "total"
    own: "OwnHeuristic | None" = None
    method: str = "auto"
    fractions_up_to: int = limits.FRACTION_BALLS.most
    symbolic: bool = False  # For every m at once.
    with_refined: bool = True

    def check(self, cases: Sequence[Case]) -> None:
        """Refuse a table that is too large, or that cannot be made, before any work is done."""
        if self.symbolic and (self.own is None or self.own.unknowns):
            raise InputError("To test every m at once, give a heuristic that has no unknowns.")
        for decimal in (False, True):
            alike = [case for case in cases if self._exact(case).decimal == decimal]
            if alike:
                self._exact(alike[0]).plan(alike, self.method)

    def series(
        self, algorithm: Algorithm, lengths: Sequence[int], odds: Odds, progress: Progress = silent
    ) -> Series:
        """Find the exact mean for each length, set the heuristic beside it, and read the errors."""
        cases = [Case(algorithm, n, odds) for n in sorted(set(lengths))]
        self.check(cases)
        rows = [self._row(case, share) for case, share in shared(cases, progress)]
        constants: dict[str, Constant] = {}
        if self.own:
            estimates, constants = _own_estimates(self.own, rows)
        else:
            estimates = [self._papers(heuristics.estimate, case) for case in cases]
        rows = [*map(_beside, rows, estimates)]
        trend, growths = _read_errors(rows)
        values = {name: each.value for name, each in constants.items()} or None
        names = {name: each.name for name, each in constants.items()} or None
        rows = [replace(row, trend=trend, fit=values, fit_names=names) for row in rows]
        return Series(algorithm, odds, rows, constants, growths, self.own)

    def _exact(self, case: Case) -> ExactRequest:
        fractions = limits.Calculation(*case, self.rules, "fraction")
        is_slow = not case.odds.possible.is_even and not limits.is_quick(fractions, share=0.001)
        decimal = case.n > self.fractions_up_to or is_slow or case.odds.is_rounded
        return ExactRequest(self.rules, self.symbolic, False, False, decimal)

    def _papers(self, find: Any, case: Case) -> Any:
        """One of the estimates that we derive. All of them are for even odds."""
        algorithm, n, odds = case
        if self.symbolic or not odds.possible.is_even:
            return None
        return find(algorithm, n, odds.possible.m, self.rules, self.part)

    def _mean(self, case: Case, progress: Progress) -> tuple[Expectation[Any], bool | None]:
        """The mean; and, if both a formula and enumeration gave it, whether they agree."""
        request, method = self._exact(case), self.method
        (usual,) = request.plan([case], method if self.symbolic else "auto")
        if method == "auto":
            method = "patterns" if usual == "formula" and _is_small(case) else usual
        found = request.solve(case, method, None, progress).mean
        if usual != "formula" or method == "formula":
            return found, None
        by_formula = expectation(*case, self.rules)
        return found, replace(found, method="formula") == by_formula

    def _row(self, case: Case, progress: Progress) -> Verification:
        (algorithm, n, odds), (mean, agrees) = case, self._mean(case, progress)
        total, exact = mean.total, getattr(mean, self.part)
        if self.symbolic:
            total, exact = total.factor(), exact.factor()

        def as_float(x: Any) -> float | None:
            return None if x is None or self.symbolic else float(x)

        def as_fraction(x: Any) -> Any:
            return None if isinstance(x, float) or odds.is_rounded else x

        return Verification(
            *(n, "m" if self.symbolic else odds.m, algorithm.name, self.rules, mean.method),
            mean=as_fraction(total),
            value=as_float(total),
            total=total,
            phase1=as_float(mean.phase1),
            phase2=as_float(mean.phase2),
            bucket=as_float(mean.bucket),
            weights=list(odds.whole_parts)
            if odds.parts and not (odds.skew or odds.is_bag)
            else None,
            correct=mean.counterexample is None,
            counterexample=mean.counterexample,
            part=self.part,
            exact=as_float(exact),
            exact_fraction=as_fraction(exact),
            formula_agrees=agrees,
            alonso_reingold=self._papers(heuristics.published, case),
            refined=self._papers(heuristics.refined, case) if self.with_refined else None,
        )


def _is_small(case: Case) -> bool:
    """Whether the patterns can be enumerated in a moment."""
    runs = limits.size("patterns", case.n, case.odds.possible.m)
    return case.n <= 60 and (runs <= 50_000 or (runs <= 5_000_000 and compiler.available()))


def _own_estimates(
    own: "OwnHeuristic", rows: Sequence[Verification]
) -> tuple[list[Any], dict[str, Constant]]:
    """The formula's value in each row, after fitting any unknowns; and their values."""
    from sympy import Symbol

    values = [own.at(row.n, Symbol("m") if row.m == "m" else row.m) for row in rows]
    known = [(x, row.exact or 0) for x, row in zip(values, rows, strict=True) if x is not None]
    if not own.unknowns or not known:
        return values, {}
    letters, zeros = [str(x) for x in own.unknowns], dict.fromkeys(own.unknowns, 0)
    if len(known) <= len(letters):
        raise InputError(
            f"Fitting {', '.join(letters)} takes at least {len(letters) + 1} lengths at which the "
            "formula has a value. With fewer, any formula would seem to be exact."
        )
    terms = [[float(x.diff(unknown)) for unknown in own.unknowns] for x, _ in known]
    targets = [exact - float(x.subs(zeros)) for x, exact in known]
    if (found := fit(terms, targets, max(exact for _, exact in known))) is None:
        raise InputError(
            f"At these lengths and m = {rows[0].m}, more than one choice of {', '.join(letters)} "
            "gives the same values. Leave out a term, or add other lengths."
        )
    fitted = {unknown: each.value for unknown, each in zip(own.unknowns, found, strict=True)}
    estimates = [None if x is None else float(x.subs(fitted)) for x in values]
    return estimates, dict(zip(letters, found, strict=True))


def _beside(row: Verification, estimate: Any) -> Verification:
    """The row with an estimate, which is a float, a fraction or a sympy expression."""
    if estimate is None:
        return row
    if row.exact is None:
        return replace(row, error_fraction=(estimate - row.exact_fraction).factor())
    gap = None
    if hasattr(estimate, "denominator") and row.exact_fraction is not None:
        gap = Fraction(estimate.numerator, estimate.denominator) - row.exact_fraction
    error = float(estimate) - row.exact if gap is None else float(gap)
    row = replace(row, heuristic=float(estimate), error=error, error_fraction=gap)
    return replace(row, relative_error=error / row.exact) if row.exact else row


def _read_errors(
    rows: Sequence[Verification],
) -> tuple[trends.Trend | None, dict[str, trends.Growth]]:
    """The trend of the errors, or `None` if there are none; and the growth for each parity."""
    points = [
        trends.Point.beside(row.n, row.error, row.exact or 0)
        for row in rows
        if row.error is not None
    ]
    fractions = [row.error_fraction for row in rows if row.error_fraction is not None]
    if not points and not fractions:
        return None, {}
    if all(x == 0 for x in fractions) and all(abs(x.error) <= x.noise for x in points):
        return "zero", {}
    growths = trends.by_parity(points)
    return trends.fastest([*growths.values()]), growths
