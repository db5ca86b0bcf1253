"""MJRTY at any odds: the free balls are one for each trip of the counter."""

from sympy import Symbol, solve

from analysis.core.rules import Rules
from analysis.maths.ball_cost import (
    BallCost,
    at_even_odds,
    c,
    chances,
    j,
    note_even,
    over_colours,
    p,
    tidied,
)
from analysis.maths.derivation import Expr, note


def derive(rules: Rules = "paper", descents: Expr = 2) -> BallCost:
    """After a match, the counter has `descents` levels to come down."""
    d, t, trip = BallCost("mjrty"), Symbol("t"), Symbol("Lambda")
    first_step = note(
        d.steps,
        "With a candidate of colour j, let t be the mean number of balls that take the counter "
        "from 1 to 0. If the first matches, the counter must come down twice.",
        t,
        1 + chances[j] * descents * t,
    )
    (descent,) = solve(first_step - t, t)
    note(
        d.steps,
        "Solve for t, which is finite only if that colour has under half.",
        t,
        tidied(descent),
    )
    length = note(
        d.steps,
        "A trip from 0 back to 0 is one free ball, whose colour is j with chance pⱼ, and then a "
        "descent. Its mean length is Λ.",
        trip,
        over_colours(tidied(chances[j] * (1 + descent))),
    )
    phase1, checks = 1 - 1 / trip, 1
    if rules == "shortcuts":
        checks = note(
            d.steps,
            "Trips have even lengths, so a long stream of even length ends at 0 with chance 2/Λ, "
            "and then skips phase 2. Otherwise that takes every ball. For odd n, c₂ is 1.",
            Symbol("c_2"),
            1 - 2 / trip,
        )
    text = "With no majority, one ball in Λ is free in phase 1. Add phase 2."
    d.without = note(d.steps, text, c, phase1 + checks).subs(trip, length)
    _with_majority(d, rules, descents)
    note_even(d, at_even_odds(d.without))
    return d


def _with_majority(d: BallCost, rules: Rules, descents: Expr) -> None:
    a, share = Symbol("a"), Symbol("c_2")
    (returns,) = [root for root in solve(1 - p + p * a**descents - a, a) if root != 1][:1] or [1]
    note(
        d.steps,
        "With p over 1/2, let a be the chance that a trip in that colour ever ends. It is the "
        "smaller root of a = 1 − p + pa², and is under 1. So only finitely many balls are free.",
        a,
        tidied(returns),
    )
    checks = 1
    if rules == "shortcuts":
        (checks,) = solve(2 * p * share - 1, share)
        note(
            d.steps, "Phase 2 stops once its matches, at p a ball, reach half of n.", share, checks
        )
    text = "So with a majority, phase 1 compares nearly every ball. Add phase 2."
    d.with_majority = note(d.steps, text, c, 1 + checks)
