"""The paper's closing guess: that Tournament's relatives will beat MJRTY's at heavy hitters."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import sqrt

import numpy as np

from analysis.algorithms.catalogue import usual_line_up
from analysis.core.odds import Odds
from analysis.core.progress import Progress, shared
from analysis.engines.sampling import Sampler
from analysis.engines.simulation import t_critical
from analysis.paper.verdict import Claim, all_some_none

KS, SKEWS = (2, 3, 4, 5, 6, 10, 15, 20), (0, 0.5, 1, 1.5)
LENGTH, COLOURS = 5000, 100
STREAMS = 60
"""For each k and skew. Every k divides it, so k consecutive lengths get equal shares."""

OURS, RIVALS = "k-tournament", ("misra-gries", "space-saving")


@dataclass(frozen=True)
class Heat:
    """One algorithm's mean comparisons for each ball.

    `lead_low` and `lead_high` are a 99% interval for its phase 1, less the k-Tournament's.
    """

    algorithm: str
    k: int
    zipf: float
    phase1: float
    total: float
    lead_low: float
    lead_high: float


def run_heats(seed: int, progress: Progress) -> list[Heat]:
    """Simulate the algorithms for heavy hitters, at each k and each skew."""
    heats, grid = [], list(product(SKEWS, KS))
    for block, ((skew, k), _) in enumerate(shared(grid, progress)):
        line_up, odds, work = (
            usual_line_up(k),
            Odds.zipf(COLOURS, skew),
            LENGTH * STREAMS * len(grid),
        )
        samples = [
            Sampler(line_up, n, odds, "paper", work).run(STREAMS // k, seed, block).costs / n
            for n in range(LENGTH, LENGTH + k)
        ]
        costs = dict(zip((x.name for x in line_up), np.concatenate(samples, axis=2), strict=True))
        for name, (phase1, phase2) in costs.items():
            leads = phase1 - costs[OURS][0]
            reach = t_critical(STREAMS - 1) * leads.std(ddof=1) / sqrt(STREAMS)
            ends = leads.mean() - reach, leads.mean() + reach
            figures = map(float, (phase1.mean(), (phase1 + phase2).mean(), *ends))
            heats.append(Heat(name, k, skew, *figures))
    return heats


def tournament_generalises(heats: Sequence[Heat]) -> Claim:
    """Judge the claim that Tournament's lead carries over to heavy hitters."""
    rivals = [heat for heat in heats if heat.algorithm in RIVALS]
    ks = sorted({heat.k for heat in heats})
    wins = {
        (k, skew): all(x.lead_low > 0 for x in rivals if (x.k, x.zipf) == (k, skew))
        for k, skew in product(ks, SKEWS)
    }
    losses = {(x.k, x.zipf) for x in rivals if x.lead_high < 0}
    always = [k for k in ks if all(wins[k, skew] for skew in SKEWS)]
    never = [k for k in ks if all((k, skew) in losses for skew in SKEWS)]
    ours = {(x.k, x.zipf): x for x in heats if x.algorithm == OURS}
    best = {key: [x for x in rivals if (x.k, x.zipf) == key] for key in ours}
    ratios = [x.phase1 / min(rival.phase1 for rival in best[key]) for key, x in ours.items()]
    in_total = sum(x.total < min(rival.total for rival in best[key]) for key, x in ours.items())
    return Claim(
        "For heavy hitters, Tournament's relatives may need fewer comparisons than MJRTY's",
        paper="a guess, about phase 1",
        found=f"our k-Tournament leads in {sum(wins.values())} of {len(wins)} settings, and trails "
        f"in {len(losses)}. At every skew, it leads for {_values(always)}, and trails for "
        f"{_values(never)}. Its phase 1 is from {min(ratios):.2f} to {max(ratios):.2f} times the "
        f"better rival's, and its total is lower in {in_total}",
        rule=f"A setting is a k, and an exponent of Zipf's law over {COLOURS} colours. The "
        "k-Tournament leads if its phase 1 is cheaper than both Misra–Gries's and Space-Saving's "
        f"on the same {STREAMS} streams of about {LENGTH:,} balls, by a 99% interval for each "
        "difference. The guess holds if it leads in every setting, fails if in none, and "
        "otherwise holds in part.",
        verdict=all_some_none(wins.values()),
        reading="The paper defines no such algorithm, so this verdict is about our variant alone, "
        "and another might do better. The guess leaves phase 2 out; the figure shows the total "
        "too. As k grows, a merged entry must search further lists, each of up to k − 1 entries.",
    )


def _values(ks: list[int]) -> str:
    return f"k = {', '.join(map(str, ks))}" if ks else "no k"
