"""Fischer–Salzberg at any odds: with a majority, phase 2 must walk the whole list."""

from sympy import Rational, Symbol, expand, limit, oo

from analysis.core.rules import Rules
from analysis.maths.ball_cost import BallCost, c, note_even, p
from analysis.maths.derivation import Expr, n, note


def derive(rules: Rules = "paper", stride: Expr = 2) -> BallCost:
    """A match in phase 2 removes `stride` balls from the list."""
    d, bounded = BallCost("fischer-salzberg"), Symbol("K")
    drift = note(
        d.steps,
        "The bucket gains a ball that matches the list's last, and loses one for any other. While "
        "the likeliest colour is last, it drifts by δ for each ball.",
        Symbol("delta"),
        expand(p - (1 - p)),
    )
    d.without = note(
        d.steps,
        "With no majority, every colour's drift is downwards. The bucket stays small, and pays for "
        "few mismatches, so phase 2 has a bounded mean, K. Phase 1 is n − 1.",
        c,
        limit((n - 1 + bounded) / n, n, oo),
    )
    listed = note(
        d.steps,
        "With a majority, the bucket ends with δn balls. The rest, a share of L, are in the list.",
        Symbol("L"),
        expand(1 - drift),
    )
    d.with_majority = note(
        d.steps,
        "In that list, all but finitely many pairs have a majority ball. Phase 2 takes a pair with "
        "each comparison, and must reach the start.",
        c,
        expand(limit((n - 1) / n, n, oo) + listed / stride),
    )
    note_even(d, d.without)
    text = "With two colours, p is 1/2. The cost with a majority tends there to this."
    note(d.even, text, c, d.with_majority.subs(p, Rational(1, 2)))
    return d
