"""A claim of our own, judged beside the paper's: stopping early beats the paper's winner."""

from collections.abc import Sequence

from analysis.engines.simulation import Simulation
from analysis.paper.experiment import ExactMean
from analysis.paper.rankings import by_size
from analysis.paper.verdict import Claim, all_some_none


def stopping_early(early: dict[tuple[int, int], Simulation], exact: Sequence[ExactMean]) -> Claim:
    """Judge Early Tournament against the cheapest of the paper's three, at each size."""
    means = by_size(exact, "paper")
    savings = {
        m: 1 - found.mean / means[n, m]["fischer-salzberg"].total for (n, m), found in early.items()
    }
    longest = max(n for n, _ in early)
    return Claim(
        "Not the paper's: for m = 3, 5, 10, Early Tournament is cheaper than all three",
        paper="not in the paper",
        found=f"At n = {longest:,}, it costs less than Fischer–Salzberg by "
        + ", ".join(f"{saving:.0%} for m = {m}" for m, saving in savings.items()),
        rule="Holds if, at every n and m of the experiment with m ≥ 3, the 99% interval for its "
        "simulated mean lies under all three exact means; partly, if at some.",
        verdict=all_some_none(
            found.ci99[1] < min(row.total for row in means[size].values())
            for size, found in early.items()
        ),
        reading="Early Tournament stops Tournament's phase 2 once the verdict is settled. These "
        "streams have even odds. Fischer–Salzberg is still cheaper if one colour has just under "
        "half of the balls, and the rest all differ.",
    )
