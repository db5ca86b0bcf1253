"""Set one stream's cost against random streams that have its colours in the same proportions."""

from collections import Counter
from math import sqrt

from analysis.core.odds import Odds
from analysis.core.progress import Progress
from majtui.views.numbers import standing
from majtui.views.story import Story


def against_own_odds(story: Story, progress: Progress) -> str:
    """A sentence that compares the story's cost with the mean at its stream's own odds."""
    from analysis.engines import expectations, limits

    sizes = tuple(sorted(Counter(story.stream.balls).values(), reverse=True))
    odds, cost = Odds(len(sizes), sizes), story.trace.result.total
    job = story.algorithm, story.stream.n, odds, story.rules
    for needs_spread in (True, False):
        calculation = limits.Calculation(*job, "decimal", needs_spread)
        if story.algorithm.generating and limits.is_quick(calculation, share=0.02):
            mean, variance = expectations.moments(*job, float, needs_spread, progress)
            spread = "" if variance is None else f"; sd {sqrt(variance):,.2f}"
            return f"At its own {odds}, {cost:,} is {standing(cost, mean.total)}{spread}."
    return f"{story.algorithm.title} has no quick formula for this stream's {odds}."
