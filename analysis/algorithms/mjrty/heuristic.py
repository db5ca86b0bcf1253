"""MJRTY: the counter is a random walk, and each return to 0 saves a comparison."""

from sympy import Symbol, apart, diff, factor, pi, solve, sqrt

from analysis.core.capabilities import Heuristic, Late, Refinement
from analysis.maths.derivation import C1, C2, C, Derivation, Expr, m, n, note, note_limits

TWO_COLOURS = (n - sqrt(2 * n / pi), n)
"""For m = 2, where the paper has no formula: Alonso and Reingold's phase 1, and then phase 2."""


def derive(match: Expr = 1 / m, checks: Expr = n) -> Derivation:
    """`match` is the chance that a ball matches the candidate; `checks`, the cost of phase 2."""
    d = Derivation("mjrty", fewest_colours=3)
    p, t, zeros = Symbol("p"), Symbol("t"), Symbol("Z")
    note(d.steps, "A new ball matches the candidate with probability p.", p, match)
    first_step = note(
        d.steps,
        "Let t be the mean number of balls that take the counter from 1 to 0. One ball is always "
        "needed; if it matches, the counter is 2, and must come down twice.",
        t,
        1 + p * (t + t),
    )
    (descent,) = solve(first_step.subs(p, match) - t, t)
    note(d.steps, "Solve for t. With two colours the walk has no finite mean.", t, factor(descent))
    returns = note(
        d.steps,
        "A trip from 0 back to 0 takes 1 + t balls, so count the trips, Z, by dividing.",
        zeros,
        factor(n / (1 + descent)),
        ignores="the trip that the stream's end cuts short, and that only even lengths end at 0",
    )
    d.phase1 = note(
        d.steps,
        "In phase 1, the first ball is free, and so is the ball after each return to 0.",
        C1,
        n - 1 - returns,
        ignores="that a return on the last ball saves nothing",
    )
    d.phase2 = note(d.steps, "Phase 2 compares every ball with the candidate.", C2, checks)
    note(d.steps, "Add the phases.", C, factor(d.total + 1) - 1, ignores="the same as Z and C₁")
    note_limits(d, d.total)
    _note_misses(d)
    return d


def _note_misses(d: Derivation) -> None:
    """Compare with the exact mean for large n, whose terms come from the Catalan numbers."""
    x, p, q = Symbol("x"), 1 / m, 1 - 1 / m
    # G(x) = Σ Cat(j−1)·x^j. At x = pq its root is √((q − p)²), which is q − p for m ≥ 3.
    root = sqrt(1 - 4 * x)
    catalan = (1 - root) / 2

    def at_pq(series: Expr) -> Expr:
        return factor(series.subs(root, q - p).subs(x, p * q) / q)

    settled = note(
        d.misses,
        "After an even number of balls, the chance that the counter is 0 settles at u.",
        Symbol("u"),
        factor(1 - at_pq(catalan)),
    )
    early = note(
        d.misses,
        "It starts higher than that, which gives E more free balls in all.",
        Symbol("E"),
        at_pq(x * diff(catalan, x)),
    )
    for parity, chances in (("even", n / 2), ("odd", (n + 1) / 2)):
        exact = 2 * n - chances * settled - early
        gap = factor(exact - d.total)
        text = f"So for large {parity} n, the exact mean exceeds the heuristic by Δ."
        note(d.misses, text, Symbol("Delta"), gap if gap.has(n) else apart(gap, m))


_REFINED = "analysis.algorithms.mjrty.refined"
HEURISTIC = Heuristic(
    derive,
    rules=("paper",),
    two_colours=TWO_COLOURS,
    refinements=(
        Refinement(Late(_REFINED, "many_colours"), ("paper",), fewest_colours=3),
        Refinement(Late(_REFINED, "two_colours"), ("paper",), most_colours=2),
        Refinement(Late(_REFINED, "two_colours_with_shortcuts"), ("shortcuts",), most_colours=2),
    ),
)
