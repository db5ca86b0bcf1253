"""What the Lab is asked, and the slow work that answers it. All of this runs in a job."""

from typing import TYPE_CHECKING, NamedTuple

from analysis.algorithms import ALGORITHMS, Rules
from analysis.core.errors import InputError, check_size
from analysis.core.progress import Progress, shared
from analysis.engines import enumeration, expectations, limits, standings
from analysis.engines.results import Distribution
from analysis.engines.simulation import Simulation, simulate
from analysis.game import graphs, search
from majtui.streams.ranges import parse_range
from majtui.views.numbers import SHORT_FRACTIONS

if TYPE_CHECKING:
    from analysis.engines.verification import Verification
    from analysis.maths.derivation import Derivation

MOST_LENGTHS = 500
QUICK_PATTERNS = 10**8
TRIALS, SEED = 100, 1


class Setup(NamedTuple):
    n: str = "1..12"
    m: int = 3
    rules: Rules = "paper"
    algorithms: tuple[str, ...] = tuple(ALGORITHMS)

    @property
    def lengths(self) -> list[int]:
        return parse_range(self.n, "n")

    def checked(self) -> "Setup":
        lengths = self.lengths
        check_size(lengths[0], self.m)
        limits.check_length(lengths[-1], fractions=False)
        if len(lengths) > MOST_LENGTHS:
            raise InputError(f"The Lab takes {MOST_LENGTHS} lengths. Use a step, as in 1..5000:50.")
        return self

    def quick_length(self) -> int:
        """The longest n whose distribution takes only a moment; or else the shortest."""
        quick = (
            n for n in self.lengths if enumeration.size("patterns", n, self.m) <= QUICK_PATTERNS
        )
        return max(quick, default=self.lengths[0])


def verifications(setup: Setup, progress: Progress) -> list["Verification"]:
    from analysis.engines.verification import verify

    jobs = [(name, n) for name in setup.algorithms for n in setup.lengths]
    return [
        verify(name, n, setup.m, setup.rules, "total", "formula", SHORT_FRACTIONS, report)
        for (name, n), report in shared(jobs, progress)
    ]


def simulations(setup: Setup, progress: Progress) -> dict[int, dict[str, Simulation]]:
    return {
        n: simulate(n, setup.m, setup.rules, trials=TRIALS, seed=SEED, progress=report)
        for n, report in shared(setup.lengths, progress)
    }


def distributions(setup: Setup, progress: Progress) -> dict[str, Distribution]:
    (n,) = setup.lengths
    if enumeration.size("patterns", n, setup.m) * len(setup.algorithms) > limits.MAX_RUNS:
        raise InputError(
            f"A distribution runs every pattern of colours, and n = {n:,} is past the limit of "
            "10^10 runs. Press n and choose fewer balls. The table has the mean for any n."
        )
    return {
        name: expectations.distribution(name, n, setup.m, setup.rules, progress=report)
        for name, report in shared(setup.algorithms, progress)
    }


def derivations(setup: Setup, progress: Progress) -> list["Derivation"]:
    from analysis.maths.evaluation import derived

    return [derived(name) for name, _ in shared(setup.algorithms, progress)]


def optima(setup: Setup, progress: Progress) -> dict[int, dict[str, search.Optimum]]:
    """The longest search takes many seconds, so it is made only if it is all that is asked for."""
    lengths = [n for n in setup.lengths if n < graphs.MOST_BALLS] or setup.lengths[:1]
    if lengths[0] > graphs.MOST_BALLS:
        raise InputError(f"The search reaches {graphs.MOST_BALLS} balls. Press n and choose fewer.")
    return {
        n: {"Best possible": search.optimum(n, setup.m, progress=report)}
        | standings.costs(setup.algorithms, n, setup.m, setup.rules)
        for n, report in shared(lengths, progress)
    }
