"""The k-Tournament: our own reading of a suggestion at the end of Kleerekoper's paper."""

from analysis.algorithms.k_tournament import plain, steps
from analysis.core.capabilities import Late
from analysis.core.heavy import Family

__all__: list[str] = []

FAMILY = Family(
    "k-tournament",
    "k-Tournament",
    plain=plain.heavy_hitters,
    state=steps.State,
    phase1=steps.find_candidates,
    bounds=steps.bounds,
    entries=steps.entries,
    kernel=Late("analysis.algorithms.k_tournament.kernel", "find_candidates"),
)
