"""The paper's claims about which algorithm is cheapest. Exact means decide them."""

from collections.abc import Sequence

from analysis.algorithms.catalogue import ALGORITHMS
from analysis.core.rules import Rules
from analysis.paper.experiment import Exact
from analysis.paper.verdict import Claim, all_some_none

Heat = dict[str, Exact]
"""The algorithms at one n and m, by name."""

ON_THE_GRID = (
    "Holds if the exact means say so at every n and m of the experiment; partly, if at some."
)


def heats(rows: Sequence[Exact], rules: Rules) -> dict[tuple[int, int], Heat]:
    """Group the exact means under these rules by n and m, and then by algorithm."""
    found: dict[tuple[int, int], Heat] = {}
    for row in rows:
        if row.rules == rules:
            found.setdefault((row.n, row.m), {})[row.algorithm] = row
    return found


def cheapest(heat: Heat) -> list[str]:
    """The name of the algorithm with the lowest mean, or the names of all that tie."""
    least = min(row.total for row in heat.values())
    return [name for name, row in heat.items() if row.total - least < 1e-9]


def same_phase1(rows: Sequence[Exact]) -> Claim:
    """Judge the claim that MJRTY and Fischer–Salzberg cost the same in phase 1."""
    grid = heats(rows, "paper")
    longest = max(n for n, _ in grid)
    shares = {m: heat["mjrty"].phase1 / n for (n, m), heat in grid.items() if n == longest}
    return Claim(
        "MJRTY and Fischer–Salzberg cost the same in phase 1",
        paper="n − 1 each",
        found=f"At n = {longest:,}, MJRTY costs "
        + ", ".join(f"{share:.3f}n for m = {m}" for m, share in shares.items()),
        rule=f"{ON_THE_GRID} The same means within one comparison.",
        verdict=all_some_none(
            abs(heat["mjrty"].phase1 - heat["fischer-salzberg"].phase1) <= 1
            for heat in grid.values()
        ),
        reading="A ball that meets a counter of 0 is free, as the paper's own analysis of MJRTY "
        "has it. Only its conclusion says otherwise.",
    )


def tournament_leads(rows: Sequence[Exact]) -> Claim:
    """Judge the claim that Tournament has the cheapest phase 1, and beats MJRTY in both phases."""
    def leads(heat: Heat) -> bool:
        own, others = heat["tournament"], [heat["mjrty"], heat["fischer-salzberg"]]
        return all(own.phase1 < row.phase1 for row in others) and own.phase2 < heat["mjrty"].phase2

    tests = [leads(heat) for heat in heats(rows, "paper").values()]
    return Claim(
        "Tournament has the cheapest phase 1, and beats MJRTY in both phases",
        paper="yes",
        found=f"true at {sum(tests)} of {len(tests)} sizes",
        rule=ON_THE_GRID,
        verdict=all_some_none(tests),
        reading="The rules of the paper's analysis, at the lengths of its experiment.",
    )


def overall_order(rows: Sequence[Exact]) -> Claim:
    """Judge the claim that Fischer–Salzberg is the cheapest in total, and MJRTY the most costly."""
    grid = heats(rows, "paper")
    tests = [
        heat["fischer-salzberg"].total < heat["tournament"].total < heat["mjrty"].total
        for heat in grid.values()
    ]
    return Claim(
        "Fischer–Salzberg needs the fewest comparisons, and MJRTY the most",
        paper="yes",
        found=f"true at {sum(tests)} of {len(tests)} sizes. Fewest: {_winners(grid)}",
        rule=ON_THE_GRID,
        verdict=all_some_none(tests),
        reading="The rules of the paper's analysis. With the shortcuts of its appendix, at the "
        f"same lengths (all even), the fewest are: {_winners(heats(rows, 'shortcuts'))}.",
    )


def _winners(grid: dict[tuple[int, int], Heat]) -> str:
    colours: dict[str, dict[int, None]] = {}
    for (_, m), heat in grid.items():
        for name in cheapest(heat):
            colours.setdefault(name, {})[m] = None
    return "; ".join(
        f"{ALGORITHMS[name].title} for m = {', '.join(map(str, ms))}"
        for name, ms in colours.items()
    )
