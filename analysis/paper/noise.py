"""The statistics that keep a verdict from resting on luck."""

from collections.abc import Sequence
from math import sqrt
from statistics import NormalDist, fmean

from analysis.engines.simulation import t_critical
from analysis.paper.experiment import TRIALS, Cell

NORMAL = NormalDist()


def predicted(cell: Cell, reading: str = "heuristic") -> float:
    """The heuristic's prediction for a cell. `reading` names the field that holds it."""
    return float(getattr(cell, reading))


def observed_error(cells: Sequence[Cell], reading: str = "heuristic") -> float:
    """The heuristic's mean relative error, in per cent, against the simulated means."""
    return 100 * fmean(abs(predicted(c, reading) - c.mean) / c.mean for c in cells)


def expected_error(cells: Sequence[Cell], reading: str = "heuristic") -> float:
    """The average of `observed_error` over all seeds, given the exact bias and the noise."""

    def mean_gap(bias: float, noise: float) -> float:  # The mean of a folded normal.
        z = bias / noise
        return 2 * noise * NORMAL.pdf(z) + bias * (2 * NORMAL.cdf(z) - 1)

    gaps = (mean_gap(predicted(c, reading) - c.exact, c.standard_error) / c.exact for c in cells)
    return 100 * fmean(gaps)


def bias_alone(cells: Sequence[Cell], reading: str = "heuristic") -> float:
    """The heuristic's mean relative error, in per cent, against the exact means."""
    return 100 * fmean(abs(predicted(c, reading) - c.exact) / c.exact for c in cells)


def expected_coverage(cells: Sequence[Cell], reading: str = "heuristic") -> float:
    """The share of lengths at which the 99% interval should hold the prediction."""
    reach = t_critical(TRIALS - 1)
    spread = sqrt(1 + reach**2 / (2 * (TRIALS - 1)))  # The interval's own width varies too.
    shifts = ((predicted(cell, reading) - cell.exact) / cell.standard_error for cell in cells)
    return fmean(
        NORMAL.cdf((reach - z) / spread) - NORMAL.cdf((-reach - z) / spread) for z in shifts
    )
