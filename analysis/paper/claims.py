"""Every claim of the paper, judged by a stated rule from the experiment's data."""

from analysis.paper import accuracy, bounds, conjecture, early, rankings
from analysis.paper.experiment import Experiment
from analysis.paper.verdict import Claim


def judge(data: Experiment) -> list[Claim]:
    """Judge every claim of the paper, in the order that the report shows them."""
    return [
        accuracy.mean_error(data.cells, "mjrty"),
        accuracy.mean_error(data.cells, "tournament"),
        accuracy.mean_error(data.cells, "tournament", "with_free_candidate"),
        accuracy.mean_error(data.cells, "fischer-salzberg"),
        accuracy.short_stream_error(data.cells),
        *(accuracy.intervals(data.cells, name) for name in accuracy.REPORTED_ERRORS),
        accuracy.wide_intervals(data.cells),
        rankings.same_phase1(data.exact),
        rankings.tournament_leads(data.exact),
        rankings.overall_order(data.exact),
        *(claim(data.bounds) for claim in bounds.CLAIMS),
        conjecture.tournament_generalises(data.heats),
        early.stopping_early(data.early, data.exact),
    ]
