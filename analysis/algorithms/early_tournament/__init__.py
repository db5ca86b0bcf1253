"""Tournament, with a phase 2 that stops as soon as the verdict is settled."""

from analysis.algorithms.early_tournament import plain, steps
from analysis.algorithms.tournament.steps import State, find_candidate
from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Late

ALGORITHM = Algorithm(
    "early-tournament",
    "Early Tournament",
    state=State,
    phase1=find_candidate,
    phase2=steps.check_candidate,
    plain=plain.majority,
    bound=steps.worst_case,
    bound_colours=2,
    kernel=Late("analysis.algorithms.early_tournament.kernel", "KERNEL"),
)
