"""The paper's claims about how well its heuristics predict."""

from collections.abc import Iterable, Sequence

from analysis.algorithms.catalogue import ALGORITHMS
from analysis.paper.experiment import TRIALS, Cell
from analysis.paper.noise import (
    NORMAL,
    bias_alone,
    expected_coverage,
    expected_error,
    observed_error,
    predicted,
)
from analysis.paper.verdict import Claim, all_some_none

REPORTED_ERRORS = {
    "mjrty": {3: 0.05, 5: 0.04, 10: 0.03},
    "tournament": {2: 0.11, 3: 0.08, 5: 0.06, 10: 0.05},
    "fischer-salzberg": {2: 0.03, 3: 0.23, 5: 0.04, 10: 0.01},
}
"""The paper's mean relative errors, in per cent, by m."""
REPORTED_SHORT = {250: 2.27, 500: 1.40}
"""Its errors for Fischer–Salzberg with m = 3, by n."""

READINGS = {
    "mjrty": "Equation (1), with phase 2 always run in full.",
    "tournament": "Equations (2) and (3), plus 1 for each list whose mean size, rounded down, is "
    "odd. That is what the paper's words say, and it is what majtui calls the heuristic. The paper "
    "does not say how it rounds.",
    "with_free_candidate": "The same, but one of the leftovers is the candidate, and is free. "
    "The paper's words do not say this, but this is the reading that reproduces its figures.",
    "fischer-salzberg": "Equation (5) with its bracket closed, ρ divided by nP, and the "
    "candidate's test against itself not counted.",
}


def _figures(values: Iterable[float], form: str) -> str:
    return ", ".join(format(value, form) for value in values)


def _by_colours(cells: Sequence[Cell], algorithm: str) -> list[list[Cell]]:
    own = [cell for cell in cells if cell.algorithm == algorithm]
    return [[cell for cell in own if cell.m == m] for m in REPORTED_ERRORS[algorithm]]


def mean_error(cells: Sequence[Cell], algorithm: str, field: str = "heuristic") -> Claim:
    """Judge the mean relative errors that the paper reports, by the prediction in this field."""
    reported, groups = REPORTED_ERRORS[algorithm], _by_colours(cells, algorithm)
    expected = [expected_error(group, field) for group in groups]
    pairs = list(zip(expected, reported.values(), strict=True))
    close = all(abs(ours - theirs) <= 0.005 + theirs / 5 for ours, theirs in pairs)
    near = all(theirs / 2.5 <= ours <= theirs * 2.5 for ours, theirs in pairs)
    bias = _figures((bias_alone(group, field) for group in groups), ".3f")
    observed = _figures((observed_error(group, field) for group in groups), ".3f")
    reading = f"{READINGS.get(field, READINGS[algorithm])} Bias alone gives {bias} %."
    title = ALGORITHMS[algorithm].title + ", if the candidate's leftover is free" * (
        field in READINGS
    )
    return Claim(
        f"{title}: mean relative error for m = {_figures(reported, 'd')}",
        paper=f"{_figures(reported.values(), '.2f')} %",
        found=f"{observed} % in this run (expected {_figures(expected, '.3f')} %)",
        rule="Holds if, for each m, the error expected from the exact bias and the standard error "
        "is within a fifth of the paper's, plus 0.005 for its rounding. Partly, if each is "
        "within a factor of 2.5.",
        verdict="holds" if close else "partly" if near else "fails",
        reading=reading,
    )


def short_stream_error(cells: Sequence[Cell]) -> Claim:
    """Judge the larger errors that the paper reports for Fischer–Salzberg on short streams."""
    own = [
        c for c in cells if (c.algorithm, c.m) == ("fischer-salzberg", 3) and c.n in REPORTED_SHORT
    ]
    biases = [bias_alone([cell]) for cell in own]
    noises = [100 * cell.standard_error / cell.exact for cell in own]
    gaps = [
        abs(REPORTED_SHORT[c.n] - bias) / noise
        for c, bias, noise in zip(own, biases, noises, strict=True)
    ]
    return Claim(
        "Fischer–Salzberg: relative error for m = 3 at n = 250, 500",
        paper=f"{_figures(REPORTED_SHORT.values(), '.2f')} %",
        found=f"{_figures((observed_error([c]) for c in own), '.2f')} % "
        f"(exact bias {_figures(biases, '.2f')} %)",
        rule="Holds if both of the paper's figures are within 4 standard errors of the exact "
        "bias. Partly, if one is.",
        verdict=all_some_none(gap <= 4 for gap in gaps),
        reading=f"The paper's figures are {_figures(gaps, '.1f')} standard errors from the bias. "
        "That bias does not belong to short streams: it is "
        f"{_figures((c.exact - predicted(c) for c in own), '.2f')} comparisons here, and tends "
        "to a constant.",
    )


def intervals(cells: Sequence[Cell], algorithm: str) -> Claim:
    """Judge the claim that one algorithm's heuristic is inside the 99% interval of the mean."""
    groups = _by_colours(cells, algorithm)
    inside = [sum(c.low <= predicted(c) <= c.high for c in group) for group in groups]
    shares = [expected_coverage(group) for group in groups]
    lengths = len(groups[0])
    reading = (
        '"Always" is read as "nearly always", since even an exact formula falls outside one '
        "99% interval in a hundred. This is the interval of the mean, from the standard error. "
        "A later claim takes it from the standard deviation instead."
    )
    if algorithm == "tournament":
        other = (lengths * expected_coverage(group, "with_free_candidate") for group in groups)
        reading += f" If the candidate's leftover is free, we expect {_figures(other, '.1f')}."
    return Claim(
        f"{ALGORITHMS[algorithm].title}: the prediction is inside the 99% interval, "
        f"for m = {_figures(REPORTED_ERRORS[algorithm], 'd')}",
        paper="always",
        found=f"at {_figures(inside, 'd')} of {lengths} lengths in this run "
        f"(expected {_figures((lengths * share for share in shares), '.1f')})",
        rule="The exact bias, against the standard error, gives the share of lengths expected "
        "inside. Holds if that is 90% or more for each m. Partly, if it is half or more "
        "for some m.",
        verdict="holds" if min(shares) >= 0.9 else "partly" if max(shares) >= 0.5 else "fails",
        reading=reading,
    )


def wide_intervals(cells: Sequence[Cell]) -> Claim:
    """Judge the claim that every heuristic is inside the range of 99% of single streams."""
    own = [cell for name in REPORTED_ERRORS for group in _by_colours(cells, name) for cell in group]
    reach, shifts = NORMAL.inv_cdf(0.995), [abs(predicted(c) - c.exact) / c.exact_sd for c in own]
    inside = [shift <= reach for shift in shifts]
    return Claim(
        f"Every prediction is inside the mean ± {reach:.3f} standard deviations",
        paper="always",
        found=f"in {sum(inside)} of {len(own)} cases, by the exact means and not by this run. The "
        f"farthest is {max(shifts):.2f} standard deviations away",
        rule="Holds if, by the exact mean and the exact variance, that is so for every algorithm, "
        "n and m. Partly, if for some.",
        verdict=all_some_none(inside),
        reading="The paper does not say how it found its 99% interval. This one, which holds 99% "
        f"of single streams, is {TRIALS**0.5:g} times as wide as that of the mean, and is the "
        'reading on which its "always" is true.',
    )
