"""Fischer and Salzberg's algorithm."""

from analysis.algorithms.fischer_salzberg import plain, steps
from analysis.core.algorithm import Algorithm
from analysis.core.capabilities import Late

ALGORITHM = Algorithm(
    "fischer-salzberg",
    "Fischer–Salzberg",
    aliases=("fs",),
    state=steps.State,
    phase1=steps.find_candidate,
    phase2=steps.check_candidate,
    plain=plain.majority,
    bound=steps.worst_case,
    bound_colours=2,
    bucket=steps.bucket_size,
    kernel=Late("analysis.algorithms.fischer_salzberg.kernel", "KERNEL"),
    formula=Late("analysis.algorithms.fischer_salzberg.exact", "FORMULA"),
    generating=Late("analysis.algorithms.fischer_salzberg.generating", "GENERATING"),
    ball_cost=Late("analysis.algorithms.fischer_salzberg.ball_cost", "derive"),
    heuristic=Late("analysis.algorithms.fischer_salzberg.heuristic", "HEURISTIC"),
)
