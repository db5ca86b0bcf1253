"""Tournament's exact mean: docs/mathematics.md, "Tournament".

List sizes follow L(0) = n and L(i+1) ~ Binomial(⌊L(i)/2⌋, p). Three numbers decide the mean:
O, the expected number of leftovers; N, the probability of none; and T, the expected number of
tuples times the indicator of no leftover.
"""

from fractions import Fraction
from typing import Any

from analysis.core.capabilities import Formula, Means
from analysis.core.progress import Progress
from analysis.core.rules import Rules


def means(n: Any, m: Any, p: Any, rules: Rules, leftovers: Any, none: Any, tuples: Any) -> Means:
    """The means from O, N and T, in fractions, floats or symbols.

    A comparison removes 2 − p entries on average, so E[phase 1] = (n − O)·m/(2m − 1). A share q
    of them make a tuple, which costs 2 − p in phase 2. Two balls leave one leftover, or none:

    >>> half = Fraction(1, 2)
    >>> means(2, 2, half, "paper", leftovers=half, none=half, tuples=half)[:2]
    (Fraction(1, 1), Fraction(1, 2))
    """
    q = 1 - p
    phase1 = (n - leftovers) * m / (2 * m - 1)
    if rules == "paper":
        return Means(phase1, q * (2 - p) * phase1 + leftovers - 1 + p * none)
    return Means(phase1, (2 - p) * (q * phase1 - tuples) + leftovers - 1 + none)


def _follow_lists(n: int, sizes: Any, rules: Rules, progress: Progress) -> tuple[Any, Any, Any]:
    """O, N and T, given the distribution of L(1). T is found only if the rules need it."""
    leftovers, can_vanish = n % 2, n % 2 == 0
    # `clean` weighs the runs with no leftover so far; `entries`, the same times L(1) + L(2) + ….
    clean, entries = sizes, sizes.times_size()
    for level in range(1, n.bit_length()):
        progress(1 - 4.0 ** (1 - level))
        leftovers += sizes.with_parity(1).total()
        sizes = sizes.next_list()
        if can_vanish:
            clean = clean.with_parity(0).next_list()
        if can_vanish and rules == "shortcuts":
            entries = entries.with_parity(0).next_list() + clean.times_size()
    none = clean.total() if can_vanish else 0
    # With no leftover, list i makes L(i)/2 − L(i+1) tuples, and the sum telescopes.
    tuples = (n * none - entries.total()) / 2 if can_vanish and rules == "shortcuts" else 0
    return leftovers, none, tuples


def fraction(n: int, m: int, rules: Rules, progress: Progress) -> Means:
    """The mean of each phase, as fractions, for n balls in m equally likely colours."""
    from analysis.algorithms.tournament.polynomials import Sizes

    found = _follow_lists(n, Sizes.after(n // 2, m), rules, progress)
    return means(n, m, Fraction(1, m), rules, *found)


def decimal(n: int, m: int, rules: Rules, progress: Progress) -> Means:
    """The same means in floats."""
    from analysis.algorithms.tournament.windows import Sizes

    if rules == "shortcuts" and m > 500 * n:  # Phase 2 is rare, and its terms would cancel.
        return fraction(n, m, rules, progress)
    found = _follow_lists(n, Sizes.after(n // 2, m), rules, progress)
    result = means(n, m, 1 / m, rules, *found)
    return result._replace(phase2=max(0.0, result.phase2))  # Rounding can leave a 0 just below.


FORMULA = Formula(fraction, decimal, has_polynomials=True)
