"""What the Lab is asked, and the slow work that answers it. All of this runs in a job."""

from collections.abc import Callable
from fractions import Fraction
from itertools import takewhile
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from analysis.algorithms.catalogue import PAPER, LineUp
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError, Unavailable, check_size
from analysis.core.odds import Odds
from analysis.core.progress import Progress, shared
from analysis.core.rules import Rules
from analysis.engines import distributions as engine
from analysis.engines import expectations, heuristics, limits, standings
from analysis.engines.enumeration import runs_needed
from analysis.engines.results import Cost, Distribution
from analysis.engines.simulation import Simulation, simulate
from analysis.engines.verification import Series, VerifyRequest
from analysis.game import graphs, optimum
from majtui.streams.ranges import parse_range
from majtui.streams.settings import odds_of, parse_weights, split_odds
from majtui.views.numbers import SHORT_FRACTIONS

if TYPE_CHECKING:
    from analysis.maths.ball_cost import BallCost
    from analysis.maths.derivation import Derivation
    from analysis.maths.own_heuristic import OwnHeuristic

T = TypeVar("T")

MOST_LENGTHS = 500
QUICK_PATTERNS, QUICK_IN_PYTHON, QUICK_BY_STEPS = 10**8, 10**5, 10**4
QUICK_BY_FORMULA = {"paper": 1000, "shortcuts": 100}
SHARES = 20
TRIALS, SEED = 100, 1
TOO_MANY = "has no exact formula, and long streams are too many to run"


class Setup(NamedTuple):
    """What the user has chosen in the Lab. `n` is the range of lengths, as it was typed."""

    n: str = "1..12"
    m: int = 3
    rules: Rules = "paper"
    algorithms: LineUp = PAPER
    parts: tuple[int, ...] | None = None  # Unequal odds.
    formula: str = ""  # The user's own heuristic, as it was typed.

    def own_heuristic(self) -> "OwnHeuristic | None":
        """The formula that the user typed, if any. A mistake in it is an `InputError`."""
        from analysis.maths.own_heuristic import own_heuristic

        settings = self.algorithms[0].problem.settings
        return own_heuristic(self.formula, settings) if self.formula else None

    @property
    def odds(self) -> Odds:
        return Odds(self.m, self.parts)

    def with_odds(self, text: str) -> "Setup":
        """This setup with the odds that the user typed."""
        if text.strip().lower() in ("", "even"):
            return self._replace(parts=None)
        typed, zipf = split_odds(text)
        weights = parse_weights(typed)
        if zipf:
            limits.DIFFERENT_ODDS.check(self.m, "Press m, and choose fewer colours.")
        odds = odds_of(len(weights) if weights else self.m, weights, zipf)
        return self._replace(m=odds.m, parts=None if odds.is_even else odds.whole_parts).checked()

    @property
    def lengths(self) -> list[int]:
        return parse_range(self.n, "n")

    def checked(self) -> "Setup":
        """This setup, which is refused if it is past a limit."""
        lengths = self.lengths
        check_size(lengths[0], self.m)
        limits.check_length(lengths[-1], fractions=False)
        if len(lengths) > MOST_LENGTHS:
            raise InputError(f"The Lab takes {MOST_LENGTHS} lengths. Use a step, as in 1..5000:50.")
        return self

    def quick_length(self) -> int:
        """The longest n whose distribution takes only a moment; or else the shortest."""
        most = min(map(_quick_patterns, self.algorithms))
        quick = [n for n in self.lengths if limits.size("patterns", n, self.m) <= most]
        if all(each.generating for each in self.algorithms):
            longest = QUICK_BY_FORMULA[self.rules]
            quick += [n for n in self.lengths if n <= longest]
        return max(quick, default=self.lengths[0])


def _quick_patterns(algorithm: Algorithm) -> int:
    """How many patterns the algorithm can be run on in a moment."""
    if limits.has_walk(algorithm):
        return QUICK_PATTERNS
    return QUICK_IN_PYTHON if algorithm.program else QUICK_BY_STEPS


class ByAlgorithm(NamedTuple, Generic[T]):
    """What each algorithm gave, and why any gave nothing."""

    results: dict[Algorithm, T]
    gaps: list[str]


def _for_each(
    setup: Setup, work: Callable[[Algorithm, Progress], T], progress: Progress
) -> ByAlgorithm[T]:
    found: ByAlgorithm[T] = ByAlgorithm({}, [])
    for algorithm, share in shared(setup.algorithms, progress):
        try:
            found.results[algorithm] = work(algorithm, share)
        except Unavailable as error:
            found.gaps.append(str(error).partition(". ")[0].removesuffix(".") + ".")
    if not found.results:
        raise InputError(*found.gaps[:1], " Press n, m or a to change what is asked.")
    return found


def verifications(setup: Setup, progress: Progress) -> ByAlgorithm[Series]:
    """The exact mean for each length, beside the user's formula, or else the paper's."""
    own = setup.own_heuristic()
    request = VerifyRequest(
        setup.rules, "total", own, "formula", SHORT_FRACTIONS, with_refined=not own
    )

    def series(algorithm: Algorithm, progress: Progress) -> Series:
        if algorithm.generating if setup.parts else algorithm.formula:
            return request.series(algorithm, setup.lengths, setup.odds, progress)
        most = min(QUICK_IN_PYTHON, _quick_patterns(algorithm))
        lengths = [
            *takewhile(lambda n: runs_needed(algorithm, n, setup.odds) <= most, setup.lengths)
        ]
        if not lengths:
            raise Unavailable(f"{algorithm.title} {TOO_MANY}.")
        found = request._replace(method="auto").series(algorithm, lengths, setup.odds, progress)
        if stream := next((row.counterexample for row in found.rows if not row.correct), None):
            raise Unavailable(f"{algorithm.title} is WRONG on the stream {stream}.")
        return found

    return _for_each(setup, series, progress)


def simulations(setup: Setup, progress: Progress) -> dict[int, dict[str, Simulation]]:
    """For each length, the mean of each built-in algorithm on the same random streams."""
    charted = [each for each in setup.algorithms if not each.program and each.takes(setup.m)]
    if not charted:
        return {}
    return {
        n: simulate(charted, n, setup.odds, setup.rules, TRIALS, SEED, progress=share)
        for n, share in shared(setup.lengths, progress)
    }


def distributions(setup: Setup, progress: Progress) -> ByAlgorithm[Distribution]:
    """Each algorithm's distribution of costs, for the setup's one length."""
    (n,) = setup.lengths

    def one(algorithm: Algorithm, progress: Progress) -> Distribution:
        method = engine.method_for(algorithm, n, setup.odds, "auto", QUICK_PATTERNS)
        return engine.distribution(algorithm, n, setup.odds, setup.rules, method, None, progress)

    return _for_each(setup, one, progress)


def by_share(setup: Setup, progress: Progress) -> ByAlgorithm[dict[Fraction, float]]:
    """The mean cost, as one colour's share rises from an even one."""
    (n,), m = setup.lengths, setup.m
    twentieths = (Fraction(k, SHARES) for k in range(1, SHARES))
    odds = {p: Odds.led_by(p, m) for p in [Fraction(1, m), *(p for p in twentieths if p * m > 1)]}

    def curve(algorithm: Algorithm, progress: Progress) -> dict[Fraction, float]:
        if not algorithm.generating and limits.size("patterns", n, m) > QUICK_IN_PYTHON // SHARES:
            raise Unavailable(f"{algorithm.title} has no formula for unequal odds.")
        means = {}
        for p, part in shared(list(odds), progress):
            found = expectations.decimal_expectation(algorithm, n, odds[p], setup.rules, part)
            if found.counterexample:
                raise Unavailable(
                    f"{algorithm.title} is WRONG on the stream {found.counterexample}."
                )
            means[p] = found.total
        return means

    return _for_each(setup, curve, progress)


def derivations(setup: Setup, progress: Progress) -> ByAlgorithm["Derivation | BallCost"]:
    """Each algorithm's heuristic; or, at unequal odds, its cost for each ball."""
    if setup.parts:
        return _for_each(setup, lambda each, _: heuristics.ball_cost(each, "paper"), progress)
    return _for_each(setup, lambda each, _: heuristics.derive(each), progress)


def optima(setup: Setup, progress: Progress) -> dict[int, list[optimum.Optimum | Cost | None]]:
    """For each length, the best possible costs and then each algorithm's."""
    if not setup.algorithms[0].problem.has_optimum:
        raise InputError("The best possible is found for the majority. Press k, and clear it.")
    if setup.parts:
        raise InputError("The best possible is found for even odds. Press p, and clear the odds.")
    most = optimum.longest(setup.m)
    # The longest search takes many seconds, so it is made only if it is all that is asked for.
    quick = most - 1 if most == graphs.MOST_BALLS else most
    lengths = [n for n in setup.lengths if n <= quick] or setup.lengths[:1]
    if lengths[0] > most:
        raise InputError(f"The search reaches {most} balls. Press n and choose fewer.")
    return {
        n: [
            optimum.solved(n, setup.m, share),
            *(standings.cost_if_any(each, n, setup.m, setup.rules) for each in setup.algorithms),
        ]
        for n, share in shared(lengths, progress)
    }
