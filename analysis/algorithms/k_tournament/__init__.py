"""The k-Tournament: our own reading of a suggestion at the end of Kleerekoper's paper."""

from analysis.algorithms.k_tournament import plain, steps
from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Late
from analysis.core.heavy import HeavyHittersProblem

ALGORITHM = Algorithm(
    "k-tournament",
    "k-Tournament",
    problem=HeavyHittersProblem(),
    plain=plain.heavy_hitters,
    state=steps.State,
    phase1=steps.find_candidates,
    phase2=steps.count_entries,
    ranges=steps.bounds,
    kernel=Late("analysis.algorithms.k_tournament.kernel", "KERNEL"),
)
