"""Metwally, Agrawal and El Abbadi's Space-Saving."""

from analysis.algorithms.space_saving import plain, steps
from analysis.core.capabilities import Late
from analysis.core.heavy import Family, every_ball

__all__: list[str] = []

FAMILY = Family(
    "space-saving",
    "Space-Saving",
    plain=plain.heavy_hitters,
    state=steps.State,
    phase1=steps.find_candidates,
    bounds=steps.bounds,
    entries=every_ball,
    kernel=Late("analysis.algorithms.space_saving.kernel", "find_candidates"),
)
