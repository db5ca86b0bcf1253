"""The paper's statements of worst cases and of two colours, which it cites and does not derive."""

from functools import cache
from math import log2, pi, sqrt
from typing import NamedTuple

from analysis.api import decimal_expectation, distribution, optimum
from analysis.core.rules import RULES, Rules
from analysis.game.adversary import fewest_comparisons
from analysis.paper.verdict import Claim, all_some_none

SEARCHED, ENUMERATED, SEARCHED_IN_TWO = range(2, 8), range(2, 9), range(2, 21)
PAIRED, COUNTED = (*range(2, 21), 50, 100, 125), (*range(2, 21), 100, 101, 1000, 10_000, 10_001)
CITED = "The paper cites this. Finite cases can refute it, and cannot prove it."
ASYMPTOTIC = "The paper cites this. Finite cases can only support it, and the margins are ours."


class Bounds(NamedTuple):
    """The exact worst cases and means that the cited bounds are tested on. Each is by n."""

    best_worst: dict[int, int]  # In any colours.
    worst: dict[tuple[str, Rules], dict[int, int]]
    best_worst_of_two: dict[int, int]
    best_mean_of_two: dict[int, float]
    pairing_mean: dict[int, float]
    mjrty_phase1: dict[int, float]


@cache
def find_bounds() -> Bounds:
    """Find the worst cases and the means, by search, by enumeration and by formula."""
    of_two = {n: optimum(n, 2) for n in SEARCHED_IN_TWO}
    return Bounds(
        {n: optimum(n, n).worst for n in SEARCHED},
        {
            (name, rules): {n: distribution(name, n, n, rules).worst or 0 for n in ENUMERATED}
            for name in ("tournament", "fischer-salzberg")
            for rules in RULES
        },
        {n: found.worst for n, found in of_two.items()},
        {n: float(found.mean) for n, found in of_two.items()},
        {n: decimal_expectation("pairing", n, 2).total for n in PAIRED},
        {n: decimal_expectation("mjrty", n, 2).phase1 for n in COUNTED},
    )


def _tally(tests: list[bool]) -> str:
    return f"{sum(tests)} of {len(tests)} lengths"


def any_colours(bounds: Bounds) -> Claim:
    """Judge the claim that the best worst case is ⌈3n/2⌉ − 2 comparisons."""
    needed = [cost == fewest_comparisons(n) for n, cost in bounds.best_worst.items()]
    enough = [
        x == fewest_comparisons(n) for n, x in bounds.worst["fischer-salzberg", "paper"].items()
    ]
    return Claim(
        "In any colours, the best deterministic algorithm needs ⌈3n/2⌉ − 2 comparisons at worst",
        paper="⌈3n/2⌉ − 2",
        found=f"the best possible worst case is that at {_tally(needed)}, and "
        f"Fischer–Salzberg's at {_tally(enough)}",
        rule=f"Holds if a search of every strategy gives it for n up to {SEARCHED[-1]}, and "
        f"enumeration gives it for Fischer–Salzberg up to {ENUMERATED[-1]}. Partly, if at some.",
        verdict=all_some_none(needed + enough),
        reading=CITED,
    )


def same_worst_case(bounds: Bounds) -> Claim:
    """Judge the claim that Tournament and Fischer–Salzberg have the same worst case."""
    theirs = bounds.worst["fischer-salzberg", "paper"]
    equal = {r: [bounds.worst["tournament", r][n] == x for n, x in theirs.items()] for r in RULES}
    return Claim(
        "With the shortcuts, Tournament has Fischer–Salzberg's worst case",
        paper="the same",
        found=f"equal at {_tally(equal['shortcuts'])} with the shortcuts, and at "
        f"{_tally(equal['paper'])} without",
        rule=f"Holds if enumeration gives the same worst case for each n up to {ENUMERATED[-1]}, "
        "with the shortcuts. Partly, if for some.",
        verdict=all_some_none(equal["shortcuts"]),
        reading="This is about the algorithm as published, which stops when nothing is left over. "
        "If phase 2 always runs, an even n can cost one more.",
    )


def two_colours_at_worst(bounds: Bounds) -> Claim:
    """Judge the claim about the best worst case for two colours."""
    tests = [cost == n - n.bit_count() for n, cost in bounds.best_worst_of_two.items()]
    return Claim(
        "For two colours, the best deterministic algorithm needs n − ν(n) comparisons at worst",
        paper="n − ν(n), where ν counts the 1s in binary",
        found=f"the best possible worst case is that at {_tally(tests)}",
        rule=f"Holds if a search of every strategy gives it for n up to {SEARCHED_IN_TWO[-1]}. "
        "Partly, if at some.",
        verdict=all_some_none(tests),
        reading=CITED,
    )


def two_colours_on_average(bounds: Bounds) -> Claim:
    """Judge the claim about the best mean for two colours."""
    best, paired = (
        {n: mean - (2 * n / 3 - sqrt(8 * n / (9 * pi))) for n, mean in means.items()}
        for means in (bounds.best_mean_of_two, bounds.pairing_mean)
    )
    tests = [gap >= -1 for gap in best.values()] + [x <= log2(n) for n, x in paired.items()]
    return Claim(
        "For two colours, the best possible mean is 2n/3 − √(8n/9π) + O(log n)",
        paper="2n/3 − √(8n/9π)",
        found=f"the best possible mean is {min(best.values()):+.2f} to {max(best.values()):+.2f} "
        f"from it for n ≤ {max(best)}, and pairing's at most {max(paired.values()):+.2f} for "
        f"n ≤ {max(paired)}",
        rule="Holds if the best possible mean is never more than 1 below it, and pairing's exact "
        "mean is never more than log₂ n above it. Partly, if that is so at some lengths.",
        verdict=all_some_none(tests),
        reading=ASYMPTOTIC,
    )


def mjrty_on_two_colours(bounds: Bounds) -> Claim:
    """Judge the claim about MJRTY's mean for two colours."""
    gaps = [mean - (n - sqrt(2 * n / pi)) for n, mean in bounds.mjrty_phase1.items()]
    return Claim(
        "For two colours, MJRTY's mean is n − √(2n/π) + O(1)",
        paper="n − √(2n/π)",
        found=f"its exact phase 1 is within {max(map(abs, gaps)):.2f} of that, at {len(gaps)} "
        f"lengths up to {max(bounds.mjrty_phase1):,}",
        rule="Holds if the exact mean of phase 1 is within 1 of it at every length tried. Partly, "
        "if at some.",
        verdict=all_some_none(abs(gap) <= 1 for gap in gaps),
        reading=f"{ASYMPTOTIC} It counts phase 1 alone, and phase 2 adds n.",
    )


CLAIMS = (
    any_colours,
    same_worst_case,
    two_colours_at_worst,
    two_colours_on_average,
    mjrty_on_two_colours,
)
