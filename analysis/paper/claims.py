"""Every claim of the paper, judged by a stated rule from the experiment's data."""

from collections.abc import Mapping, Sequence

from analysis.paper import accuracy, rankings
from analysis.paper.catalan import ZeroSums
from analysis.paper.experiment import LENGTHS, Experiment
from analysis.paper.verdicts import Claim


def judge(data: Experiment) -> list[Claim]:
    return [
        *(accuracy.mean_error(data.cells, name) for name in accuracy.REPORTED_ERRORS),
        accuracy.short_stream_error(data.cells),
        *(accuracy.intervals(data.cells, name) for name in accuracy.REPORTED_ERRORS),
        rankings.same_phase1(data.exact),
        rankings.tournament_leads(data.exact),
        rankings.overall_order(data.exact),
        catalan_is_expensive(data.zero_sums),
        number_of_streams(data.stream_counts),
    ]


def catalan_is_expensive(sums: Sequence[ZeroSums]) -> Claim:
    agreeing, half = sum(each.single == each.double for each in sums), LENGTHS[-1] // 2
    return Claim(
        "Summing over Catalan's triangle for MJRTY is extremely expensive",
        paper=f"a double sum: {half * (half + 1) // 2:,} terms at n = {2 * half:,}",
        found=f"one sum of n/2 terms gives the same fraction at {agreeing} of {len(sums)} sizes",
        rule="Fails if a single sum of n/2 terms equals the double sum exactly at every size "
        "tried. Otherwise it holds.",
        verdict="fails" if agreeing == len(sums) else "holds",
        reading="Read as a claim about the exact mean, which is the paper's reason for a "
        "heuristic. Its double sum, taken term by term, is indeed quadratic in n.",
    )


def number_of_streams(counts: Mapping[tuple[int, int], int]) -> Claim:
    theirs = sum(count == n**m for (n, m), count in counts.items())
    ours = sum(count == m**n for (n, m), count in counts.items())
    return Claim(
        "There are n^m streams",
        paper="n^m",
        found=f"of {len(counts)} sizes listed in full, m^n is right at {ours}, and n^m at {theirs}",
        rule="Holds if listing the streams gives n^m at every size tried. Otherwise it fails.",
        verdict="holds" if theirs == len(counts) else "fails",
        reading="A slip of the pen: none of the paper's results depends on it.",
    )
