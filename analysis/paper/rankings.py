"""The paper's claims about which algorithm is cheapest. Exact means decide them."""

from collections.abc import Sequence

from analysis.algorithms.catalogue import ALGORITHMS
from analysis.core.rules import Rules
from analysis.paper.experiment import ExactMean
from analysis.paper.verdict import Claim, all_some_none

MeansAtSize = dict[str, ExactMean]
"""The exact means at one n and m, by the name of the algorithm."""

ON_THE_GRID = (
    "Holds if the exact means say so at every n and m of the experiment; partly, if at some."
)


def by_size(rows: Sequence[ExactMean], rules: Rules) -> dict[tuple[int, int], MeansAtSize]:
    """Group the exact means under these rules by n and m, and then by algorithm."""
    found: dict[tuple[int, int], MeansAtSize] = {}
    for row in rows:
        if row.rules == rules:
            found.setdefault((row.n, row.m), {})[row.algorithm] = row
    return found


def cheapest(means: MeansAtSize) -> list[str]:
    """The name of the algorithm with the lowest mean, or the names of all that tie."""
    least = min(row.total for row in means.values())
    return [name for name, row in means.items() if row.total - least < 1e-9]


def same_phase1(rows: Sequence[ExactMean]) -> Claim:
    """Judge the claim that MJRTY and Fischer–Salzberg cost the same in phase 1."""
    grid = by_size(rows, "paper")
    longest = max(n for n, _ in grid)
    shares = {m: means["mjrty"].phase1 / n for (n, m), means in grid.items() if n == longest}
    return Claim(
        "MJRTY and Fischer–Salzberg cost the same in phase 1",
        paper="n − 1 each",
        found=f"At n = {longest:,}, MJRTY costs "
        + ", ".join(f"{share:.3f}n for m = {m}" for m, share in shares.items()),
        rule=f"{ON_THE_GRID} The same means within one comparison.",
        verdict=all_some_none(
            abs(means["mjrty"].phase1 - means["fischer-salzberg"].phase1) <= 1
            for means in grid.values()
        ),
        reading="A ball that meets a counter of 0 is free, as the paper's own analysis of MJRTY "
        "has it. Only its conclusion says otherwise.",
    )


def tournament_leads(rows: Sequence[ExactMean]) -> Claim:
    """Judge the claim that Tournament has the cheapest phase 1, and beats MJRTY in both phases."""

    def leads(means: MeansAtSize) -> bool:
        own, others = means["tournament"], [means["mjrty"], means["fischer-salzberg"]]
        return all(own.phase1 < row.phase1 for row in others) and own.phase2 < means["mjrty"].phase2

    tests = [leads(means) for means in by_size(rows, "paper").values()]
    return Claim(
        "Tournament has the cheapest phase 1, and beats MJRTY in both phases",
        paper="yes",
        found=f"true at {sum(tests)} of {len(tests)} sizes",
        rule=ON_THE_GRID,
        verdict=all_some_none(tests),
        reading="The rules of the paper's analysis, at the lengths of its experiment.",
    )


def overall_order(rows: Sequence[ExactMean]) -> Claim:
    """Judge the claim that Fischer–Salzberg is the cheapest in total, and MJRTY the most costly."""
    grid = by_size(rows, "paper")
    tests = [
        means["fischer-salzberg"].total < means["tournament"].total < means["mjrty"].total
        for means in grid.values()
    ]
    return Claim(
        "Fischer–Salzberg needs the fewest comparisons, and MJRTY the most",
        paper="yes",
        found=f"true at {sum(tests)} of {len(tests)} sizes. Fewest: {_winners(grid)}",
        rule=ON_THE_GRID,
        verdict=all_some_none(tests),
        reading="The rules of the paper's analysis. With the shortcuts of its appendix, at the "
        f"same lengths (all even), the fewest are: {_winners(by_size(rows, 'shortcuts'))}.",
    )


def _winners(grid: dict[tuple[int, int], MeansAtSize]) -> str:
    colours: dict[str, dict[int, None]] = {}
    for (_, m), means in grid.items():
        for name in cheapest(means):
            colours.setdefault(name, {})[m] = None
    return "; ".join(
        f"{ALGORITHMS[name].title} for m = {', '.join(map(str, ms))}"
        for name, ms in colours.items()
    )
