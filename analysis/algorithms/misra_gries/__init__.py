"""Misra and Gries's algorithm: MJRTY, with k − 1 counters."""

from analysis.algorithms.misra_gries import plain, steps
from analysis.core.capabilities import Late
from analysis.core.heavy import Family, every_ball

__all__: list[str] = []

FAMILY = Family(
    "misra-gries",
    "Misra–Gries",
    plain=plain.heavy_hitters,
    state=steps.State,
    phase1=steps.find_candidates,
    bounds=steps.bounds,
    entries=every_ball,
    kernel=Late("analysis.algorithms.misra_gries.kernel", "find_candidates"),
)
