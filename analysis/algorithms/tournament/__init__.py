"""Matula's Tournament."""

from analysis.algorithms.tournament import plain, steps
from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Late

ALGORITHM = Algorithm(
    "tournament",
    "Tournament",
    aliases=("matula",),
    state=steps.State,
    phase1=steps.find_candidate,
    phase2=steps.check_candidate,
    plain=plain.majority,
    bound=steps.worst_case,
    bound_colours=2,
    kernel=Late("analysis.algorithms.tournament.kernel", "KERNEL"),
    formula=Late("analysis.algorithms.tournament.exact", "FORMULA"),
    generating=Late("analysis.algorithms.tournament.generating", "GENERATING"),
    ball_cost=Late("analysis.algorithms.tournament.ball_cost", "derive"),
    heuristic=Late("analysis.algorithms.tournament.heuristic", "HEURISTIC"),
)
