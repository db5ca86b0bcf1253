"""The two shapes of kernel, and how each is run: compiled, if the work repays loading numba."""

from collections.abc import Callable, Sequence
from functools import cache, partial

from analysis import compiler
from analysis.core.heavy import HeavyHitters
from analysis.core.kernel import Array, Count, CountEach, Kernel
from analysis.core.problem import MAJORITY, Problem
from analysis.core.result import Candidate, Result
from analysis.core.rules import Rules

WORTH_COMPILING = 1_500_000
"""Below this many balls, a `CandidateKernel` in plain Python finishes before numba has loaded."""
SLOTS_SECONDS = 4e-6
"""What one ball takes in a `SlotsKernel` without the compiler."""


class CandidateKernel(Kernel):
    """For the majority: `count(balls, shortcuts)` gives a `Count`.

    `count` makes exactly the comparisons that it counts, so `time` can run it on any values.
    """

    def result(
        self, name: str, problem: Problem, balls: Sequence[int], m: int, rules: Rules
    ) -> Result:
        if len(balls) >= WORTH_COMPILING and compiler.available():
            import numpy as np

            count = compiler.compiled(self.count)(np.asarray(balls), rules == "shortcuts")
        else:
            listed = balls if isinstance(balls, list) else list(balls)
            count = self.count(listed, rules == "shortcuts")
        winners = [int(count.candidate)] if count.found else []
        return Result(
            name, winners, count.phase1, count.phase2, bool(count.found), bucket=count.bucket
        )

    def repeated(self, problem: Problem, n: int, rules: Rules, is_fast: bool) -> CountEach:
        count_each = compiler.compiled(_repeated(self.count)) if is_fast else _repeated(self.count)
        return partial(count_each, n, rules == "shortcuts")


@cache
def _repeated(count: Callable[[Array, bool], Count]) -> Callable[[int, bool, Array, Array], int]:
    def count_each(n: int, shortcuts: bool, balls: Array, costs: Array) -> int:
        won = 0
        for trial in range(len(balls) // n):
            each = count(balls[trial * n : (trial + 1) * n], shortcuts)
            costs[0][trial], costs[1][trial] = each.phase1, each.phase2
            won += each.found
        return won

    return count_each


class SlotsKernel(Kernel):
    """For an algorithm that keeps slots: `count(balls, k, look_ups)` runs phase 1, to `Slots`.

    `look_ups` starts as the balls of each colour. `count` lowers each number to the times that
    phase 2 will look that colour up. The cost of phase 2 then follows from the order of the slots.
    """

    def result(
        self, name: str, problem: Problem, balls: Sequence[int], m: int, rules: Rules
    ) -> Result:
        import numpy as np

        n, stream = len(balls), np.asarray(balls, np.uint32)
        is_fast = compiler.is_worth_compiling(self.count, (n + 20) * SLOTS_SECONDS)
        count = compiler.compiled(self.count) if is_fast else self.count
        sizes = np.zeros(m, np.int64)
        np.add.at(sizes, stream, 1)  # `bincount` would copy the stream at twice the width.
        look_ups = sizes.copy()
        # Any k above n gives the same run, and a kernel keeps room for k slots.
        phase1, colours, lows, highs = count(stream, min(problem.k, n + 1), look_ups)
        costs = np.full(m, len(colours))  # Of looking up each colour among the candidates.
        costs[colours] = np.arange(1, len(colours) + 1)
        counted = zip(colours.tolist(), sizes[colours].tolist(), strict=True)
        heavy = problem.winners_among(dict(sorted(counted, key=lambda pair: -pair[1])), n)
        candidates = [*map(Candidate, colours.tolist(), lows.tolist(), highs.tolist())]
        phases, counts = (int(phase1), int(costs @ look_ups)), [*heavy.values()]
        has_majority = MAJORITY.wins(max(counts, default=0), n)
        return HeavyHitters(
            name, [*heavy], *phases, has_majority, counts=counts, candidates=candidates
        )

    def repeated(self, problem: Problem, n: int, rules: Rules, is_fast: bool) -> CountEach:
        import numpy as np

        def count_each(balls: Array, costs: Array) -> int:
            won = 0
            streams: Array = np.reshape(balls, (-1, n))
            for trial, stream in enumerate(streams):
                if stream.max() > 50 * n:  # There is a number for each colour, so renumber them.
                    stream = np.unique(stream, return_inverse=True)[1]
                found = self.result("", problem, stream, int(stream.max()) + 1, rules)
                costs[:, trial] = found.phase1, found.phase2
                won += bool(found.winners)
            return won

        return count_each
