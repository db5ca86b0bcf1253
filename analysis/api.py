"""The public functions that cost an algorithm. Each checks its arguments, and calls an engine."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from operator import attrgetter
from typing import TYPE_CHECKING, Any, cast, get_args

from analysis.algorithms.catalogue import Choice, find, line_up, run
from analysis.core.chosen_problem import problem_of
from analysis.core.errors import InputError, check_size, whole_number
from analysis.core.heavy import HeavyHitters, heavy_hitters_problem
from analysis.core.odds import Odds, Weight, seed_or_drawn
from analysis.core.progress import Progress, shared, silent
from analysis.core.rules import Rules, check_rules
from analysis.engines import checking, distributions, enumeration, expectations, heuristics
from analysis.engines.checking import Check
from analysis.engines.exact import Case
from analysis.engines.heuristics import Part
from analysis.engines.results import Distribution, Expectation
from analysis.game.optimum import Optimum, solved

if TYPE_CHECKING:
    from sympy import Expr

    from analysis.engines.simulation import Simulation
    from analysis.engines.verification import Verification
    from analysis.maths.derivation import Derivation

Weights = Iterable[Weight] | Mapping[Any, Weight] | Odds | None
"""A mapping, such as a `Counter`, gives its values. `bag` makes the other kind."""


def bag(counts: Iterable[int] | Mapping[Any, int]) -> Odds:
    """Exactly this many balls of each colour, in a random order. Give it as `weights`.

    >>> expectation("early-tournament", 7, weights=bag([4, 3])).total
    Fraction(243, 35)
    """
    return Odds.bag(counts.values() if isinstance(counts, Mapping) else counts)


def _setting(n: int, m: int | None, weights: Weights) -> tuple[int, Odds]:
    if isinstance(weights, Odds):
        if (n, m or weights.m) != (weights.total, weights.m):
            raise InputError(f"The {weights} fixes n = {weights.total} and m = {weights.m}.")
        return check_size(n, weights.m)[0], weights
    if m is None and weights is None:
        raise InputError("Give m, the number of colours; or their odds, as weights.")
    if not isinstance(weights, Iterable | None):
        raise InputError(f"weights must have a number for each colour, and is {weights!r}.")
    values: Any = weights.values() if isinstance(weights, Mapping) else weights
    parts = None if values is None else tuple(values)
    n, m = check_size(n, len(parts or ()) if m is None else m)
    return n, Odds.checked(m, parts)


def _about(case: Case) -> dict[str, Any]:
    return {"algorithm": case.algorithm.name, "n": case.n, "m": case.odds.m}


def expectation(
    algorithm: Choice,
    n: int,
    m: int | None = None,
    rules: Rules = "paper",
    *,
    k: int | None = None,
    weights: Weights = None,
    method: str = "auto",
    jobs: int | None = None,
    progress: Progress = silent,
) -> Expectation[Fraction]:
    """The mean cost, as fractions, at even odds or these. `auto` uses a formula if there is one.

    >>> expectation("mjrty", 5, 3).total
    Fraction(209, 27)
    >>> expectation("tournament", 5, weights=[3, 2, 1]).total
    Fraction(130, 27)
    """
    case = Case(find(algorithm, k), *_setting(n, m, weights))
    found = expectations.expectation(*case, check_rules(rules), method, jobs, progress)
    return replace(found, **_about(case))


def decimal_expectation(
    algorithm: Choice,
    n: int,
    m: int | None = None,
    rules: Rules = "paper",
    *,
    k: int | None = None,
    weights: Weights = None,
    progress: Progress = silent,
) -> Expectation[float]:
    """The same in floats, to 12 digits, for n up to 10^7; or 10^6, at unequal odds."""
    case = Case(find(algorithm, k), *_setting(n, m, weights))
    found = expectations.decimal_expectation(*case, check_rules(rules), progress)
    return replace(found, **_about(case))


def variance(
    algorithm: Choice,
    n: int,
    m: int | None = None,
    rules: Rules = "paper",
    *,
    k: int | None = None,
    weights: Weights = None,
    decimal: bool = False,
    method: str = "auto",
    progress: Progress = silent,
) -> Fraction | float:
    """The variance of the total cost: a fraction; or, with `decimal`, a float for n up to 10^6.

    >>> variance("tournament", 5, weights=[3, 2, 1])
    Fraction(1331, 2916)
    """
    job = find(algorithm, k), *_setting(n, m, weights), check_rules(rules)
    number = float if decimal else Fraction
    if (method := expectations.method_for(*job[:3], method, needs_spread=True)) == "formula":
        found = expectations.moments(*job, number, True, progress)[1]
    else:
        found = enumeration.enumerated(*job, method, None, progress).variance
    return float(found) if decimal else Fraction(found)


def symbolic_expectation(
    algorithm: Choice,
    n: int,
    rules: Rules = "paper",
    *,
    k: int | None = None,
    jobs: int | None = None,
    progress: Progress = silent,
) -> "Expectation[Expr]":
    """The mean cost of n balls as a function of `sympy.Symbol("m")`, from the patterns.

    >>> symbolic_expectation("mjrty", 3).phase1
    (m + 1)/m
    """
    (n, _), chosen = check_size(n, 1), find(algorithm, k)
    found = enumeration.symbolic_expectation(chosen, n, check_rules(rules), "auto", jobs, progress)
    return replace(found, algorithm=chosen.name, n=n)


def distribution(
    algorithm: Choice,
    n: int,
    m: int | None = None,
    rules: Rules = "paper",
    *,
    k: int | None = None,
    weights: Weights = None,
    method: str = "auto",
    jobs: int | None = None,
    progress: Progress = silent,
) -> Distribution:
    """The chance of each cost. `auto` enumerates if it can at even odds, and else uses a formula.

    >>> distribution("fischer-salzberg", 3, 2).counts
    {2: 4, 3: 4}
    """
    case = Case(find(algorithm, k), *_setting(n, m, weights))
    found = distributions.distribution(*case, check_rules(rules), method, jobs, progress)
    mean = replace(found.expectation, **_about(case))
    return replace(found, expectation=mean, odds=str(case.odds), **_about(case))


def derive(algorithm: str) -> "Derivation":
    """The paper's heuristic for this algorithm, worked out from its assumptions, and refined.

    >>> derive("tournament").phase1
    m*n/(2*m - 1)
    """
    return heuristics.derive(find(algorithm))


def heuristic(
    algorithm: Choice, n: int, m: int, rules: Rules = "paper", *, part: Part = "total"
) -> float | None:
    """The paper's estimate of the mean cost, or `None` where it has no formula.

    >>> heuristic("mjrty", 100, 3)
    174.0
    """
    job = find(algorithm), *check_size(n, m), check_rules(rules), _check_part(part)
    return None if (value := heuristics.estimate(*job)) is None else float(value)


def _check_part(part: Part) -> Part:
    if part not in get_args(Part):
        raise InputError(f"There is no part {part!r}. Choose total, phase1 or phase2.")
    return part


def verify(
    algorithm: Choice,
    heuristic: "str | Expr | Callable[[int, int], Any] | None",
    n: int | Iterable[int],
    m: int | Iterable[int] | str | None = None,
    rules: Rules = "paper",
    *,
    part: Part = "total",
    weights: Weights = None,
    k: int | None = None,
    progress: Progress = silent,
) -> "list[Verification]":
    """A formula beside the exact mean, by n and then by m. `None` stands for the paper's formula.

    >>> verify("mjrty", "7n/4 - 1", 5, 3)[0].error_fraction
    Fraction(1, 108)
    """
    from analysis.engines.verification import VerifyRequest
    from analysis.maths.own_heuristic import own_heuristic

    chosen, symbolic = find(algorithm, k), str(m) == "m"
    if symbolic and weights is not None:
        raise InputError("weights give a number for m, so they do not go with m='m'.")
    weights = list(weights) if isinstance(weights, Iterator) else weights
    lengths = [check_size(each, 1)[0] for each in _several(n)]
    colours = _several(1 if symbolic else m)
    all_odds = [*dict.fromkeys(_setting(x, each, weights)[1] for each in colours for x in lengths)]
    own = None if heuristic is None else own_heuristic(heuristic, chosen.problem.settings)
    request = VerifyRequest(check_rules(rules), _check_part(part), own, symbolic=symbolic)
    request.check([Case(chosen, balls, odds) for balls in lengths for odds in all_odds])
    found = (request.series(chosen, lengths, x, share) for x, share in shared(all_odds, progress))
    return sorted((row for series in found for row in series.rows), key=attrgetter("n", "m"))


def _several(numbers: Any) -> list[Any]:
    is_several = isinstance(numbers, Iterable) and not isinstance(numbers, str)
    return list(dict.fromkeys(numbers)) if is_several else [numbers]


def simulate(
    n: int,
    m: int | None = None,
    rules: Rules = "paper",
    *,
    k: int | None = None,
    algorithms: Iterable[Choice] | None = None,
    trials: int = 100,
    seed: int | None = None,
    weights: Weights = None,
    jobs: int | None = None,
    keep_costs: bool = False,
    progress: Progress = silent,
) -> "dict[str, Simulation]":
    """Each algorithm's cost on the same streams. A seed gives one result for any `jobs`.

    >>> simulate(8, 1, seed=0)["mjrty"].mean
    15.0
    """
    from analysis.engines import simulation

    (n, odds), trials = _setting(n, m, weights), whole_number("trials", trials, 1)
    rules, seed = check_rules(rules), seed_or_drawn(seed)
    chosen = [algorithms] if callable(algorithms) or isinstance(algorithms, str) else algorithms
    return simulation.simulate(
        line_up(chosen, k), n, odds, rules, trials, seed, jobs, progress, keep_costs
    )


def optimum(n: int, m: int, *, progress: Progress = silent) -> Optimum:
    """The best that an algorithm can do if it knows m, and must name a majority ball or say none.

    >>> optimum(5, 3).mean
    Fraction(340, 81)
    """
    return replace(solved(n, m, progress), n=n, m=m)


def check(
    function: Callable[..., Any],
    n: int | None = None,
    m: int | None = None,
    *,
    k: int | None = None,
    assume_majority: bool = False,
    progress: Progress = silent,
) -> Check:
    """Test a function on every stream of up to n balls, or else towards 12, and on some long ones.

    >>> check(lambda balls: balls[0]).counterexample
    'AB'
    """
    problem = problem_of(k)
    program = find(function, k).program if callable(function) else None
    if program is None:
        raise InputError(f"check takes a function {problem.signature}, not {function!r}.")
    return checking.check(program, n, m, progress, problem, assume_majority)


def heavy_hitters(algorithm: Choice, balls: Iterable[Any], k: int) -> HeavyHitters:
    """The colours on more than n/k balls, and the cost, for any values that support `==`.

    >>> found = heavy_hitters("misra-gries", "AAACCBBCCCBCC", 3)
    >>> found.heavy, found.candidates, found.phase1, found.phase2
    (['C'], [Candidate(colour='C', low=4, high=7)], 18, 13)
    """
    chosen = find(algorithm, heavy_hitters_problem(k).k)
    if isinstance(balls, Mapping) or not isinstance(balls, Iterable):
        raise InputError(
            f"balls must be a stream, in order, not one {type(balls).__name__}. "
            "For a Counter, give its elements(), or use a Summary."
        )
    return cast(HeavyHitters, run(chosen, balls))
