"""Pairing: the fewest comparisons at worst, for two colours."""

from analysis.algorithms.pairing import plain, steps
from analysis.algorithms.tournament.steps import State
from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Late

ALGORITHM = Algorithm(
    "pairing",
    "Pairing",
    most_colours=2,
    state=State,
    phase1=steps.pair_off,
    plain=plain.majority,
    bound=steps.worst_case,
    bound_colours=2,
    kernel=Late("analysis.algorithms.pairing.kernel", "KERNEL"),
    formula=Late("analysis.algorithms.pairing.exact", "FORMULA"),
)
