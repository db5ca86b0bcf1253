"""The public functions that cost an algorithm. Each checks its arguments, and calls an engine."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from analysis.algorithms.catalogue import Choice, find, line_up
from analysis.core.errors import InputError, check_size, whole_number
from analysis.core.odds import Odds, seed_or_drawn
from analysis.core.program import Majority
from analysis.core.progress import Progress, silent
from analysis.core.rules import Rules, check_rules
from analysis.engines import checking, expectations, heuristics
from analysis.engines.checking import Check
from analysis.engines.heuristics import Part
from analysis.engines.results import Distribution, Expectation
from analysis.game.optimum import Optimum, solved

if TYPE_CHECKING:
    from sympy import Expr

    from analysis.engines.simulation import Simulation
    from analysis.maths.derivation import Derivation


def expectation(
    algorithm: Choice,
    n: int,
    m: int,
    rules: Rules = "paper",
    *,
    method: str = "auto",
    jobs: int | None = None,
    progress: Progress = silent,
) -> Expectation[Fraction]:
    """The mean cost over all m^n streams, as fractions. `auto` uses a formula if there is one.

    >>> expectation("mjrty", 5, 3).total
    Fraction(209, 27)
    """
    return expectations.expectation(
        find(algorithm), *check_size(n, m), check_rules(rules), method, jobs, progress
    )


def decimal_expectation(
    algorithm: Choice, n: int, m: int, rules: Rules = "paper", *, progress: Progress = silent
) -> Expectation[float]:
    """The same in floats, to 12 digits, for n up to 10^7."""
    return expectations.decimal_expectation(
        find(algorithm), *check_size(n, m), check_rules(rules), progress
    )


def symbolic_expectation(
    algorithm: Choice,
    n: int,
    rules: Rules = "paper",
    *,
    jobs: int | None = None,
    progress: Progress = silent,
) -> "Expectation[Expr]":
    """The mean cost of n balls as a function of `sympy.Symbol("m")`, from the patterns.

    >>> symbolic_expectation("mjrty", 3).phase1
    (m + 1)/m
    """
    n, _ = check_size(n, 1)
    return expectations.symbolic_expectation(find(algorithm), n, check_rules(rules), jobs, progress)


def distribution(
    algorithm: Choice,
    n: int,
    m: int,
    rules: Rules = "paper",
    *,
    method: str = "auto",
    jobs: int | None = None,
    progress: Progress = silent,
) -> Distribution:
    """The cost of every one of the m^n streams, by enumeration. `auto` uses patterns.

    >>> distribution("fischer-salzberg", 3, 2).counts
    {2: 4, 3: 4}
    """
    return expectations.distribution(
        find(algorithm), *check_size(n, m), check_rules(rules), method, jobs, progress
    )


def derive(algorithm: str) -> "Derivation":
    """The paper's heuristic for this algorithm, worked out from its assumptions.

    >>> derive("tournament").phase1
    m*n/(2*m - 1)
    """
    return heuristics.derive(find(algorithm))


def heuristic(
    algorithm: str, n: int, m: int, rules: Rules = "paper", *, part: Part = "total"
) -> float | None:
    """The paper's estimate of the mean cost, or `None` where it has no formula.

    >>> heuristic("mjrty", 100, 3)
    174.0
    """
    if part not in ("total", "phase1", "phase2"):
        raise InputError(f"There is no part {part!r}. Choose total, phase1 or phase2.")
    return heuristics.estimate(find(algorithm), *check_size(n, m), check_rules(rules), part)


def simulate(
    n: int,
    m: int,
    rules: Rules = "paper",
    *,
    algorithms: Iterable[Choice] | None = None,
    trials: int = 100,
    seed: int | None = None,
    weights: Sequence[float] | None = None,
    jobs: int | None = None,
    progress: Progress = silent,
) -> "dict[str, Simulation]":
    """Each algorithm's cost on the same streams. A seed gives one result for any `jobs`.

    >>> simulate(8, 1, seed=0)["mjrty"].mean
    15.0
    """
    from analysis.engines import simulation

    (n, m), trials = check_size(n, m), whole_number("trials", trials, 1)
    odds, rules, seed = Odds.checked(m, weights), check_rules(rules), seed_or_drawn(seed)
    chosen = [algorithms] if callable(algorithms) or isinstance(algorithms, str) else algorithms
    return simulation.simulate(line_up(chosen), n, odds, rules, trials, seed, jobs, progress)


def optimum(n: int, m: int, *, progress: Progress = silent) -> Optimum:
    """The best that an algorithm can do if it knows m, and must name a majority ball or say none.

    >>> optimum(5, 3).mean
    Fraction(340, 81)
    """
    return solved(n, m, progress)


def check(
    function: Majority, n: int = 8, m: int | None = None, *, progress: Progress = silent
) -> Check:
    """Test `function(n, same)` on every stream of up to n balls, and on some long ones.

    >>> check(lambda n, same: 0).counterexample
    'AB'
    """
    program = find(function).program if callable(function) else None
    if program is None:
        raise InputError(f"check takes a function majority(n, same), not {function!r}.")
    return checking.check(program, n, m, progress)
