"""Every claim of the paper, judged by a stated rule from the experiment's data."""

from collections.abc import Mapping, Sequence

from analysis.paper import accuracy, bounds, conjecture, rankings
from analysis.paper.catalan import ZeroSums
from analysis.paper.experiment import LENGTHS, Experiment
from analysis.paper.verdict import Claim


def judge(data: Experiment) -> list[Claim]:
    """Judge every claim of the paper, in the order that the report shows them."""
    return [
        *(accuracy.mean_error(data.cells, name) for name in accuracy.REPORTED_ERRORS),
        accuracy.short_stream_error(data.cells),
        *(accuracy.intervals(data.cells, name) for name in accuracy.REPORTED_ERRORS),
        rankings.same_phase1(data.exact),
        rankings.tournament_leads(data.exact),
        rankings.overall_order(data.exact),
        catalan_is_expensive(data.zero_sums),
        number_of_streams(data.stream_counts),
        accuracy.wide_intervals(data.cells),
        *(claim(data.bounds) for claim in bounds.CLAIMS),
        conjecture.tournament_generalises(data.heats),
    ]


def catalan_is_expensive(sums: Sequence[ZeroSums]) -> Claim:
    """Judge the claim that the double sum for MJRTY's mean is expensive."""
    agreeing, half = sum(each.single == each.double for each in sums), LENGTHS[-1] // 2
    is_quadratic = all(8 * each.terms >= (each.n - 1) ** 2 for each in sums)
    return Claim(
        "Summing over Catalan's triangle for MJRTY is extremely expensive",
        paper="a double sum",
        found=f"expensive as written, with {half * (half + 1) // 2:,} terms at n = {2 * half:,}; "
        "though one cheap sum of n/2 terms gives the same fraction at "
        f"{agreeing} of {len(sums)} sizes",
        rule="Holds if the sum, as the paper writes it, has about n²/8 terms or more at every size "
        "tried. Otherwise it fails.",
        verdict="holds" if is_quadratic else "fails",
        reading="The paper is right about its own sum. But the exact mean does not need that sum, "
        "so it is no reason to settle for a heuristic.",
    )


def number_of_streams(counts: Mapping[tuple[int, int], int]) -> Claim:
    """Judge the claim that there are n^m streams, given the true count for each n and m."""
    theirs = sum(count == n**m for (n, m), count in counts.items())
    ours = sum(count == m**n for (n, m), count in counts.items())
    return Claim(
        "There are n^m streams",
        paper="n^m",
        found=f"of {len(counts)} sizes listed in full, m^n is right at {ours}, and n^m at {theirs}",
        rule="Holds if listing the streams gives n^m at every size tried. It is a misprint if it "
        "gives m^n at every one. Otherwise it fails.",
        verdict="holds"
        if theirs == len(counts)
        else "misprint"
        if ours == len(counts)
        else "fails",
        reading="A slip of the pen: none of the paper's results depends on it.",
    )
