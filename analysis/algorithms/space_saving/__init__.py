"""Metwally, Agrawal and El Abbadi's Space-Saving."""

from analysis.algorithms.space_saving import plain, steps
from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Late
from analysis.core.heavy import HeavyHittersProblem, count_balls

ALGORITHM = Algorithm(
    "space-saving",
    "Space-Saving",
    problem=HeavyHittersProblem(),
    plain=plain.heavy_hitters,
    state=steps.State,
    phase1=steps.find_candidates,
    phase2=count_balls,
    ranges=steps.bounds,
    kernel=Late("analysis.algorithms.space_saving.kernel", "KERNEL"),
)
