"""A formula for Tournament that goes on from the paper's, with a better count of the leftovers."""

from sympy import Mod, Symbol, collect, expand, expand_log, factor, log, solve

from analysis.algorithms.tournament.exact import means
from analysis.maths.derivation import C, Derivation, m, n, note


def any_colours() -> Derivation:
    """Estimate the mean number of leftovers, and put it into the exact mean."""
    d = Derivation("tournament", fewest_colours=2)
    lists, leftovers, none = Symbol("i"), Symbol("O"), Symbol("N")
    exact = means(n, m, 1 / m, "paper", leftovers, none, 0)
    total = note(
        d.steps,
        "Start from the exact mean. Each leftover is an entry that was never paired.",
        C,
        collect(expand(exact.phase1 + exact.phase2), [leftovers, none, n], factor),
    )
    size = n * (1 / m / 2) ** lists
    (last,) = solve(expand_log(log(size), force=True), lists)
    text = "List i has about n/(2m)ⁱ entries. So the last list, which has about one, is this list."
    last = note(d.steps, text, lists, last, "that sizes are random")
    estimates = {
        leftovers: note(
            d.steps,
            "The first list leaves an entry if n is odd. Each later list is odd half of the time. "
            "This is an estimate, so its error stays small, and does not vanish.",
            leftovers,
            Mod(n, 2) + last / 2,
            ignores="that the last few lists are too short to be odd exactly half of the time",
        ),
        none: 0,
    }
    d.phase1, d.phase2 = exact.phase1.subs(estimates), exact.phase2.subs(estimates)
    text = "Put that in, and take N as 0. The term in log n is new, and lowers the cost."
    note(
        d.steps,
        text,
        C,
        total.subs(estimates),
        "the same as the last step, and the chance of no leftover",
    )
    return d
