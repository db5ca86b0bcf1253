"""Say in words how a heuristic's error moves as n grows, and what its unknowns came to."""

from collections.abc import Iterator, Sequence

from analysis.engines.heuristics import why_none
from analysis.engines.verification import Series, Verification
from analysis.maths.fitting import Constant
from analysis.maths.trends import Growth
from majtui.text import listed
from majtui.views.numbers import decimal

_TERMS = {"log": "log n", "sqrt": "√n", "linear": "n"}


def findings(series: Series) -> Iterator[str]:
    """A sentence on the fitted unknowns, if there are any; and then one on the error.

    Each starts in lower case, so that it can follow a name.
    """
    if series.constants:
        values = [f"{letter} = {_value(each)}" for letter, each in series.constants.items()]
        yield f"the best fit is {listed(values)}."
    yield _proof(series.rows) if series.rows[0].m == "m" else _error(series)


def caveats(found: Sequence[Series]) -> Iterator[str]:
    """What to say once, after the findings."""
    if any(each.growths or each.constants for each in found):
        yield "A trend or a fit is read from these rows alone, and is not a proof."
    if any(x.rows[0].trend == "unclear" and x.algorithm.formula and not x.growths for x in found):
        yield "A trend needs lengths that span a factor of 100, such as 100,300,1000,3000,10000."
    if any(each.algorithm.program and each.rows[0].part != "total" for each in found):
        yield "A function of your own has no phases, so all its comparisons count as phase 1."


def _value(constant: Constant) -> str:
    number = f"{constant.value:.7g}".replace("-", "−")
    if name := constant.name:
        return name if name == number else f"{number} (which looks like {name})"
    return f"{number} (which may be 0)" if abs(constant.value) < 1e-6 else number


def _proof(rows: Sequence[Verification]) -> str:
    right = [str(row.n) for row in rows if row.error_fraction == 0]
    if not right:
        return "at no length is the error shown to be 0 for every m."
    return (
        f"the error is 0 at n = {listed(right)}. That proves the formula for "
        f"{'those lengths' if right[1:] else 'that length'}, at every m where it has a value."
    )


def _error(series: Series) -> str:
    first, rows = series.rows[0], [row for row in series.rows if row.error is not None]
    if not rows and series.own:
        return "the formula has no value in these rows."
    if not rows:
        case = why_none(series.algorithm, first.n, series.odds.possible.m, first.rules)
        return f"the paper has no formula for {case or 'unequal odds'}."
    if first.trend == "zero":
        is_exact = all(row.error_fraction == 0 for row in rows)
        return f"the error is zero in every row, {'as a fraction' if is_exact else 'to 12 digits'}."
    parities = {"even": [x for x in rows if x.n % 2 == 0], "odd": [x for x in rows if x.n % 2]}
    if not series.growths:
        doubt = "The lengths are too few, or too close, to tell how it grows."
        return f"the error {_range(rows, parities)}. {doubt}"
    said = {name: _growth(each, parities[name]) for name, each in series.growths.items()}
    if len(set(said.values())) == 2:
        return f"for even n the error {said['even']}, and for odd n it {said['odd']}."
    if len(said) == 2:
        return f"the error {said['even']}, for even and odd n alike."
    ((name, growth),) = said.items()
    other = "odd" if name == "even" else "even"
    return f"for {name} n, the error {growth}. The {other} lengths are too few to judge."


def _growth(growth: Growth, rows: Sequence[Verification]) -> str:
    if growth.trend == "vanishing":
        return "vanishes"
    if growth.constant is None:
        kind = "is bounded" if growth.trend == "bounded" else "follows no clear trend"
        return f"{kind} (it {_between(rows)})"
    size = f"{growth.constant.value:.3g}".replace("-", "−")
    if term := _TERMS.get(growth.trend):
        return f"grows as {term} (about {size} {term})"
    return f"settles at {growth.constant.name or f'about {size}'}"


def _range(rows: Sequence[Verification], parities: dict[str, list[Verification]]) -> str:
    """Where the errors lie: for each parity, if they zigzag or the two do not overlap."""
    even, odd = ([row.error or 0 for row in own] for own in parities.values())
    if min(len(even), len(odd)) > 1 and (max(even) < min(odd) or max(odd) < min(even)):
        return ", and ".join(f"{_between(own)} for {name} n" for name, own in parities.items())
    return _between(rows)


def _between(rows: Sequence[Verification]) -> str:
    errors = [row.error or 0 for row in rows]
    if max(map(abs, errors)) < 0.001:
        return "is under 0.001"
    low, high = (decimal(pick(errors), 3, "+").replace("-", "−") for pick in (min, max))
    return f"is {low}" if low == high else f"lies between {low} and {high}"
