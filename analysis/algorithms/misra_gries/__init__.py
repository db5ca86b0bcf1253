"""Misra and Gries's algorithm: MJRTY, with k − 1 counters."""

from analysis.algorithms.misra_gries import plain, steps
from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Late
from analysis.core.heavy import HeavyHittersProblem, count_balls

ALGORITHM = Algorithm(
    "misra-gries",
    "Misra–Gries",
    problem=HeavyHittersProblem(),
    plain=plain.heavy_hitters,
    state=steps.State,
    phase1=steps.find_candidates,
    phase2=count_balls,
    ranges=steps.bounds,
    kernel=Late("analysis.algorithms.misra_gries.kernel", "KERNEL"),
)
