"""Fischer–Salzberg: phase 2 is long if there is a majority, and short if there is none."""

from math import prod

from sympy import Eq, Piecewise, Sum, Symbol, cancel, collect, expand, factor, floor, oo

from analysis.algorithms.fischer_salzberg.exact import w_denominator, w_numerator
from analysis.core.capabilities import Heuristic, Late, Refinement
from analysis.maths.derivation import (
    C1,
    C2,
    CHANCE_OF_X,
    C,
    Derivation,
    Expr,
    m,
    n,
    note,
    note_limits,
    summed,
    x,
)

r = Symbol("r")


def derive(match: Expr = 1 / m, stride: Expr = 2) -> Derivation:
    """`match` is the chance that a list ball matches; a match removes `stride` balls."""
    d = Derivation("fischer-salzberg", fewest_colours=2)
    chance, share, s, j = Symbol("P"), Symbol("rho"), Symbol("s"), Symbol("j", integer=True)
    over_half = (x, floor(n / 2) + 1, n)
    d.phase1 = note(d.steps, "Phase 1 compares every ball but the first.", C1, n - 1)
    majority = note(
        d.steps,
        "At most one colour has a majority, so the chance P of one is m times a binomial tail.",
        chance,
        m * Sum(CHANCE_OF_X, over_half),
    )
    held = m * Sum(x * CHANCE_OF_X, over_half)
    note(
        d.steps,
        "Let ρ be the majority's mean share of the balls, when there is one. The paper's "
        "equation (4) leaves out the division by nP.",
        share,
        held / (n * chance),
    )
    bucket = note(
        d.steps,
        "With a majority, the bucket B gains a ball for each of that colour, and loses one for "
        "each other.",
        Symbol("B"),
        factor(n * share - n * (1 - share)),
        ignores="that the bucket cannot go below empty",
    )
    long_walk = note(
        d.steps,
        "The other balls are in the list, which phase 2 walks in pairs, at a cost of M.",
        Symbol("M"),
        collect(expand((n - bucket) / stride), n),
        ignores="mismatches, which remove one ball, and the free first test",
    )
    wait = Sum((j + 1) * match**j * (1 - match), (j, 0, oo))
    short_walk = note(
        d.steps,
        "With no majority, take the bucket as empty, so that phase 2 stops at its first mismatch. "
        "Sum the series for the mean wait.",
        wait,
        summed(wait),
        ignores="the balls in the bucket, and that a list ball is likelier to match than chance, "
        "since its neighbour is known not to",
    )
    without = note(
        d.steps,
        "With two colours the list alternates, nothing mismatches, and all of it is walked. "
        "So s is the cost with no majority.",
        s,
        Piecewise((n / stride, Eq(m, 2)), (short_walk, True)),
        ignores="the free first test",
    )
    earlier = "the same as M and s"
    phase2 = chance * long_walk + (1 - chance) * s
    note(d.steps, "Weigh the two cases by their chances.", C2, phase2, earlier)
    note(
        d.steps,
        "Add the phases. The paper's equation (5) lacks a bracket.",
        C,
        d.phase1 + phase2,
        earlier,
    )
    # P underflows for large n, so cancel it before its sum goes in.
    tail = Symbol("H")
    d.phase2 = cancel(phase2.subs(share, tail / (n * chance))).subs(
        {tail: held, chance: majority, s: without}
    )

    no_majority = d.phase1 + phase2.subs({chance: 0, s: short_walk})
    note_limits(d, no_majority, "For m ≥ 3, P tends to 0.")
    even_split = phase2.subs({share: 1 / m, s: without}).subs(m, 2)
    text = "For m = 2, ρ tends to 1/2, and both cases cost the same."
    note(d.limits, text, Symbol("c"), ((d.phase1 + even_split).expand() / n).limit(n, oo))
    _note_misses(d, short_walk)
    return d


def w_function(colours: Expr) -> Expr:
    """W, the function of r from which the exact mean of phase 2 comes."""
    w = sum(c * r**power for power, c in enumerate(w_numerator(colours)))
    return w / prod(1 - c * r**power for c, power in w_denominator(colours))


def phase2_limit() -> Expr:
    """For m ≥ 3, the exact phase 2 of a long stream is set by the pole of W nearest to 0."""
    k = m - 1
    return factor(cancel((1 - k * r) * w_function(m)).subs(r, 1 / k))


def _note_misses(d: Derivation, short_walk: Expr) -> None:
    exact = note(
        d.misses,
        "For m ≥ 3, the exact mean of phase 2 tends to a constant, which the pole of its "
        "generating function gives.",
        C2,
        phase2_limit(),
    )
    gap = note(
        d.misses,
        "So for large n, the exact mean exceeds the heuristic by Δ.",
        Symbol("Delta"),
        factor(exact - short_walk),
    )
    note(d.misses, "For m = 3, where it is largest:", Symbol("Delta"), gap.subs(m, 3))


_REFINED = "analysis.algorithms.fischer_salzberg.refined"
HEURISTIC = Heuristic(
    derive,
    refinements=(
        Refinement(Late(_REFINED, "many_colours"), fewest_colours=3),
        Refinement(Late(_REFINED, "two_colours"), most_colours=2),
    ),
)
