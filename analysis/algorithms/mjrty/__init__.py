"""Boyer and Moore's MJRTY."""

from analysis.algorithms.mjrty import plain, steps
from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Late

ALGORITHM = Algorithm(
    "mjrty",
    "MJRTY",
    aliases=("boyer-moore",),
    state=steps.State,
    phase1=steps.find_candidate,
    phase2=steps.check_candidate,
    plain=plain.majority,
    bound=steps.worst_case,
    bound_colours=2,
    kernel=Late("analysis.algorithms.mjrty.kernel", "KERNEL"),
    formula=Late("analysis.algorithms.mjrty.exact", "FORMULA"),
    generating=Late("analysis.algorithms.mjrty.generating", "GENERATING"),
    ball_cost=Late("analysis.algorithms.mjrty.ball_cost", "derive"),
    heuristic=Late("analysis.algorithms.mjrty.heuristic", "HEURISTIC"),
)
