"""Formulas for MJRTY that go on from the paper's, to the terms that come after the one in n."""

from sympy import Mod, Symbol, binomial, collect, combsimp, expand, factor, pi, powsimp, sqrt
from sympy.concrete.gosper import gosper_term

from analysis.algorithms.mjrty import heuristic
from analysis.maths.derivation import C1, C2, C, Derivation, Expr, lasting, n, note

K, U, k, j = (
    Symbol("K", integer=True),
    Symbol("U"),
    Symbol("k", integer=True),
    Symbol("j", integer=True),
)
STIRLING = "terms that tend to 0 as n grows"


def many_colours() -> Derivation:
    """For m ≥ 3, add the two values of Δ to the paper's heuristic."""
    d, paper = Derivation("mjrty", fewest_colours=3), heuristic.derive()
    even, odd = (step.equation.rhs for step in paper.misses[-2:])
    d.phase1 = note(
        d.steps,
        "Add Δ to the paper's phase 1. The new constant is for the early balls, which meet a 0 "
        "more often than later ones. The term in n mod 2 is for an odd stream, whose last ball "
        "has a chance to be free.",
        C1,
        paper.phase1 + even + factor(odd - even) * Mod(n, 2),
        ignores="terms that shrink geometrically as n grows",
    )
    d.phase2 = paper.phase2
    note(d.steps, "Add phase 2, which the paper has exactly.", C, d.total, "the same")
    return d


def _at_zero(pairs: Expr) -> Expr:
    """With two colours, the chance that the counter is 0 after this many pairs of balls."""
    return binomial(2 * pairs, pairs) / 4**pairs


def _free_balls(d: Derivation) -> Expr:
    """The mean number of free balls among the first 2K, as a multiple of U."""
    note(
        d.steps, "With two colours, the counter is 0 after 2K balls with chance U.", U, _at_zero(K)
    )
    return note(
        d.steps,
        "A ball is free if it meets a counter of 0. Add up those chances for the first 2K balls. "
        "Gosper's algorithm finds that the sum telescopes, to Z.",
        Symbol("Z"),
        gosper_term(_at_zero(k), k).subs(k, K) * U,
    )


def _stirling(d: Derivation) -> dict[Symbol, Expr]:
    text = "By Stirling's formula, U is close to 1/√(πK). K is about n/2."
    return {
        U: note(
            d.steps, text, U, (1 / sqrt(pi * K)).subs(K, n / 2), "a relative error of about 1/n"
        ),
        K: n / 2,
    }


def two_colours() -> Derivation:
    """For m = 2, where the paper has no formula."""
    d = Derivation("mjrty", fewest_colours=2)
    free = _free_balls(d).subs(_stirling(d))
    text = "The counter has no drift, so it returns to 0 only about √n times. Each return is free."
    d.phase1 = note(d.steps, text, C1, lasting(n - free), STIRLING)
    d.phase2 = n
    note(d.steps, "Phase 2 compares every ball with the candidate. Add it.", C, d.total, STIRLING)
    return d


def two_colours_with_shortcuts() -> Derivation:
    """For m = 2, when phase 2 stops at a majority, and is skipped at a counter of 0."""
    d = Derivation("mjrty", fewest_colours=2)
    free, half = _free_balls(d), K + 1
    # Phase 2 stops at a colour's (K + 1)th ball. If that is ball j, it saves n − j comparisons.
    chance = binomial(j - 1, K) / 2**j
    term = (2 * half - j) * chance
    partial_sum = factor(gosper_term(term, j) * (2 * half - j)) * chance
    phase1, phase2 = [], []
    for parity, length in (("even", 2 * K), ("odd", 2 * K + 1)):
        tie = U if parity == "even" else 0
        ends = partial_sum.subs(j, length + 1) - partial_sum.subs(j, half)
        telescoped = combsimp(powsimp(expand(ends / _at_zero(K), func=False))) * U
        saved = note(
            d.steps,
            f"Let n be {parity}, and K = ⌊n/2⌋. If a colour's (K + 1)th ball is ball j, phase 2 "
            "saves n − j. Split that into 2K + 2 − j, whose sum telescopes, and a constant, which "
            "is weighed by the chance of a majority. The mean saving is S.",
            Symbol("S"),
            collect(expand(2 * telescoped - (2 * half - length) * (1 - tie)), U),
        )
        to_n = {K: (n - length + 2 * K) / 2}
        last_is_free = U if parity == "odd" else 0
        phase1.append((length - free - last_is_free).subs(to_n))
        phase2.append((length * (1 - tie) - saved).subs(to_n))
        text = "Take the free balls and S from 2n. That gives the exact mean"
        text += ", once phase 2 is also taken away after a tie." if tie else "."
        note(d.steps, text, C, collect(expand(phase1[-1] + phase2[-1]), U))
    large = _stirling(d)
    d.phase1, d.phase2 = (
        lasting(even.subs(large)) + factor(lasting((odd - even).subs(large))) * Mod(n, 2)
        for even, odd in (phase1, phase2)
    )
    note(
        d.steps, "Put that into both cases. Phase 2 is shorter after a tie.", C2, d.phase2, STIRLING
    )
    note(d.steps, "Add phase 1.", C, d.total, STIRLING)
    return d
