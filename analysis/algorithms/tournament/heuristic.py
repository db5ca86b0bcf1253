"""Tournament: the rounds shrink geometrically, and the tuples decide phase 2."""

from sympy import Max, Mod, Sum, Symbol, collect, expand, factor, floor, log, oo

from analysis.algorithms.tournament.exact import means
from analysis.core.capabilities import Heuristic, Late, Refinement
from analysis.maths.derivation import (
    C1,
    C2,
    C,
    Derivation,
    Expr,
    m,
    n,
    note,
    note_limits,
    summed,
)


def derive(match: Expr = 1 / m, is_candidate_free: bool = False) -> Derivation:
    """`match` is the chance that two entries match.

    With `is_candidate_free`, one leftover is the candidate, and costs nothing. The paper's words
    do not say so, but that reading gives the errors that it reports.
    """
    d = Derivation("tournament", fewest_colours=2)
    i, odd = Symbol("i", integer=True), Symbol("Lambda")
    note(d.steps, "Two entries match with probability p.", Symbol("p"), match)
    size = note(
        d.steps,
        "Each pair of a list sends an entry up with probability p. This is the size of list i.",
        Symbol("L_i"),
        n * (match / 2) ** i,
        ignores="the entry that an odd list leaves unpaired",
    )
    rounds = Sum(size / 2, (i, 0, oo))
    d.phase1 = note(
        d.steps,
        "A list costs half its size, and the costs form a geometric series. Sum it for phase 1.",
        rounds,
        summed(rounds),
    )
    tuples = note(
        d.steps,
        "Each comparison that finds no match makes a tuple. There are D of them.",
        Symbol("D"),
        factor(d.phase1 * (1 - match)),
        ignores="the leftovers, as Lᵢ does",
    )
    each = note(
        d.steps,
        "A tuple costs k comparisons: one if its first ball matches the candidate, and else two.",
        Symbol("k"),
        expand(match * 1 + (1 - match) * 2),
    )
    leftovers = note(
        d.steps,
        "A list of odd size leaves an entry to check. The paper adds 1 for each list whose mean "
        "size is odd. Rounding that size down is our reading.",
        odd,
        Sum(Mod(floor(size), 2), (i, 0, floor(log(n, 2)))),
        ignores="that sizes are random, so that the mean's parity says little; "
        "and that the candidate is not compared with itself",
    )
    for_tuples, earlier = factor(tuples * each), "the same as Lᵢ and Λ"
    note(d.steps, "Phase 2 is the tuples and the leftovers.", C2, for_tuples + odd, earlier)
    smooth = factor(d.phase1 + for_tuples)
    note(d.steps, "Phase 1 is the sum above.", C1, d.phase1, "the same as Lᵢ")
    note(d.steps, "Add the phases.", C, smooth + odd, earlier)
    d.phase2 = for_tuples + (
        Max(0, leftovers - 1, evaluate=False) if is_candidate_free else leftovers
    )
    note_limits(d, smooth, "Λ is at most 1 + log₂ n, so it drops out.")

    count, none = Symbol("O"), Symbol("N")
    exact = means(n, m, 1 / m, "paper", count, none, 0)
    note(
        d.misses,
        "Let O be the mean number of leftovers, which grows like log n, and N the chance of none. "
        "For every n, the exact mean exceeds the heuristic by Δ. Leftovers are balls that were "
        "never paired, so they lower the cost, where the heuristic has them raise it.",
        Symbol("Delta"),
        collect(
            expand(exact.phase1 + exact.phase2 - smooth), [count, none, n], factor, evaluate=True
        )
        - odd,
    )
    return d


_REFINED = Refinement(Late("analysis.algorithms.tournament.refined", "any_colours"), ("paper",))
HEURISTIC = Heuristic(derive, rules=("paper",), refinements=(_REFINED,))
