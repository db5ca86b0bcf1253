"""What random streams cost on average, to set beside the cost of one stream."""

from collections import Counter
from math import sqrt

from analysis.core.odds import Odds
from analysis.core.progress import Progress, silent
from majtui.views.story import Story


def mean_for_size(story: Story, progress: Progress = silent) -> float | None:
    """The exact mean over all streams of this size, if a formula gives it."""
    from analysis.engines.expectations import quick_mean

    return quick_mean(story.algorithm, story.stream.n, Odds(story.stream.m), story.rules, progress)


def beside_the_means(story: Story, progress: Progress) -> str:
    """The exact means at even odds, and at the odds that the stream's own colours have."""
    from analysis.engines import expectations, limits

    if (even := mean_for_size(story, progress)) is None:
        return f"{story.algorithm.title} has no quick formula for its mean. Try the Lab."
    said = f"Random streams of this size take {even:,.2f} comparisons on average."
    sizes = tuple(sorted(Counter(story.stream.balls).values(), reverse=True))
    job = story.algorithm, story.stream.n, (odds := Odds(len(sizes), sizes)), story.rules
    for needs_spread in (True, False):
        calculation = limits.Calculation(*job, "decimal", needs_spread)
        if story.algorithm.generating and limits.is_quick(calculation, share=0.02):
            mean, variance = expectations.moments(*job, float, needs_spread, progress)
            spread = "" if variance is None else f" (sd {sqrt(variance):,.2f})"
            return f"{said} At this stream's own {odds}, they take {mean.total:,.2f}{spread}."
    return said
