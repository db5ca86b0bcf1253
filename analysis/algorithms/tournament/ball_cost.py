"""Tournament at any odds: it pays once for each ball, and again for each tuple that misses."""

from sympy import Product, Sum, Symbol, expand, oo, simplify, solve

from analysis.algorithms.fischer_salzberg import ball_cost as fischer_salzberg
from analysis.algorithms.mjrty import ball_cost as mjrty
from analysis.core.errors import Unavailable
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
)
from analysis.maths.derivation import Expr, m, note, summed

i, k = Symbol("i", integer=True), Symbol("k", integer=True)
share, merge, size, misses = Symbol("pi_i"), Symbol("s_i"), Symbol("L_i"), Symbol("M_i")


def derive(rules: Rules = "paper", second_looks: Expr = 1) -> BallCost:
    """A tuple whose first ball misses the candidate costs `second_looks` more comparisons."""
    if rules != "paper":
        raise Unavailable("Tournament's cost for a ball is derived under the paper's rules alone.")
    d, mass = BallCost("tournament"), over_colours(chances[j] ** 2**i)
    values = {}
    values[share] = note(
        d.steps,
        "An entry of list i stands for 2ⁱ like balls. High lists hold only a likeliest colour, "
        "which is therefore the candidate. It has this share of list i.",
        share,
        p**2**i / mass,
    )
    text = "Two entries of list i match with this chance."
    values[merge] = note(d.steps, text, merge, mass.subs(i, i + 1) / mass**2)
    text = "Each pair that matches sends one entry up. This is the size of list i, for each ball."
    note(d.steps, text, size, Product(Symbol("s_k") / 2, (k, 0, i - 1)))
    values[size] = Product(values[merge].subs(i, k) / 2, (k, 0, i - 1))
    missed = note(
        d.steps,
        "A pair is a tuple unless it matches, and its first ball misses unless it is of the "
        "candidate's colour. These are the tuples that miss, for each ball.",
        misses,
        size / 2 * (1 - merge - share * (1 - share)),
    )
    note(
        d.steps,
        "A merge removes one entry for one comparison. A tuple removes two, for its own and for "
        "its first ball's in phase 2. So each ball costs 1, and each miss adds to that.",
        c,
        1 + Sum(second_looks * misses, (i, 0, oo)),
    )
    term = second_looks * missed.subs(values)
    d.without = d.with_majority = 1 + Sum(term, (i, 0, oo))

    level = simplify(at_even_odds(values[merge]).subs(m, Symbol("m", positive=True))).subs(
        Symbol("m", positive=True), m
    )
    even = second_looks * missed.subs({size: (level / 2) ** i, merge: level, share: 1 / m})
    note_even(d, 1 + summed(Sum(even, (i, 0, oo))))
    _note_why_it_wins(d, missed, second_looks)
    return d


def _note_why_it_wins(d: BallCost, missed: Expr, second_looks: Expr) -> None:
    total = Symbol("M")
    mixed = 2 * share * (1 - share)  # The pairs of the candidate's colour and another.
    others = size / 2 * 2**i * (mixed + 2 * (1 - merge - mixed))
    each = note(
        d.ranking,
        "Count the balls of other colours in list i's tuples: 2ⁱ in one that has the candidate's "
        "colour, and twice that in any other. For each miss, there are this many.",
        Symbol("b_i"),
        simplify(others / missed),
    )
    (most,) = solve(each.subs(i, 0) * total - (1 - p), total)
    bound = note(
        d.ranking,
        "That is least in list 0, and those balls are a share 1 − p of all. So the misses are at "
        "most half of that, and Tournament's cost is at most B.",
        Symbol("B"),
        expand(1 + second_looks * most),
    )
    for title, rival in (("Fischer–Salzberg", fischer_salzberg), ("MJRTY", mjrty)):
        gap = expand(rival.derive().with_majority - bound)
        wins = gap.subs(p, 1) >= 0 and gap.subs(p, 0.5) > 0  # It is linear in p.
        verdict = " That is positive for 1/2 < p < 1, so Tournament is cheaper." if wins else ""
        text = f"With a majority, {title} costs at least Δ more.{verdict}"
        note(d.ranking, text, Symbol("Delta"), gap)
