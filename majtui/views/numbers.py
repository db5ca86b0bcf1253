"""Results of the analysis as table cells and sentences, for the commands and the Lab."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from analysis.algorithms import ALGORITHMS
from analysis.engines.results import Distribution

if TYPE_CHECKING:
    from analysis.engines.verification import Verification
    from analysis.game.search import Optimum

NONE = "–"
SHORT_FRACTIONS = 60
"""Past this n, a fraction is too long for any table."""
VERIFY_HEADER = ("n", "m", "Heuristic", "Exact", "Fraction", "Error", "Relative")


def decimal(value: float | Fraction | None, places: int = 4, sign: str = "") -> str:
    if value is None:
        return NONE
    is_zero = round(float(value), places) == 0  # It gets no sign, which might be the wrong one.
    return f"{float(value):{'z' if is_zero else sign}.{places}f}"


def percent(value: float | None, sign: str = "+") -> str:
    if value is None:
        return NONE
    return (
        f"{100 * value:{sign}.1e}%"
        if 1e-14 < abs(value) < 1e-5
        else decimal(100 * value, 3, sign) + "%"
    )


def short_fraction(value: float | Fraction, limit: int) -> str:
    fits = (
        isinstance(value, Fraction) and value.denominator < 10**limit and len(str(value)) <= limit
    )
    return str(value) if fits else NONE


def verify_cells(row: "Verification", fraction_limit: int) -> list[str]:
    return [
        *(str(row.n), str(row.m), decimal(row.heuristic), decimal(row.exact)),
        short_fraction(row.exact, fraction_limit),
        *(decimal(row.error, sign="+"), percent(row.relative_error)),
    ]


def trend(rows: Sequence["Verification"]) -> str:
    """How the error moves with n, for the rows of one algorithm and one m."""
    from analysis.maths.evaluation import why_no_heuristic

    first = rows[0]
    subject = f"{ALGORITHMS[first.algorithm].title}, m = {first.m}:"
    known = [(row.n, row.error, row.relative_error) for row in rows if row.error is not None]
    if not known:
        case = why_no_heuristic(first.algorithm, first.n, first.m, first.rules)
        return f"{subject} the paper has no formula for {case}."
    low, high = (decimal(pick(error for _, error, _ in known), 2, "+") for pick in (min, max))
    if all(abs(error) < 1e-9 for _, error, _ in known):
        return f"{subject} the error here is under 10^-9 comparisons."
    if len(known) == 1:
        return f"{subject} the error is {low} comparisons. Give a range of n to see it move."
    spread = f"stays at {low}" if low == high else f"lies between {low} and {high}"
    sentence = f"{subject} the error {spread} comparisons."
    shares = [(n, abs(share)) for n, _, share in known if share is not None]
    if len(shares) < 2:
        return sentence
    # The error swings with n's parity, so compare stretches of n and not single points.
    count = 3 if len(shares) >= 6 else 2
    stretches = [
        shares[len(shares) * i // count : len(shares) * (i + 1) // count] for i in range(count)
    ]
    peaks = [max(share for _, share in stretch) for stretch in stretches]
    ways = [
        "shrinks" if late < 0.9 * early else "grows" if late > 1.1 * early else "levels off"
        for early, late in pairwise(peaks)
    ]
    figures = "; ".join(
        f"{_rounded_up(100 * peak)}% for n = {_span(stretch[0][0], stretch[-1][0])}"
        for peak, stretch in zip(peaks, stretches, strict=True)
    )
    way = ", then ".join(dict.fromkeys(ways))
    return f"{sentence} As n grows, the relative error {way}: at most {figures}."


def _rounded_up(value: float) -> str:
    """To three figures, so that "at most" stays true."""
    return f"{float(Context(3, ROUND_CEILING).create_decimal(f'{value:.12g}')):g}"


def _span(first: int, last: int) -> str:
    return f"{first:,}" if first == last else f"{first:,} to {last:,}"


def distribution_facts(found: Distribution) -> list[str]:
    mean = found.expectation
    facts = {"mean": mean.total, "phase 1": mean.phase1, "phase 2": mean.phase2}
    if mean.bucket is not None:
        facts["bucket"] = mean.bucket
    return [
        "  ".join(f"{name} {decimal(value)}" for name, value in facts.items()),
        f"mean {mean.total}  variance {found.variance} ≈ {decimal(found.variance)}",
        f"best {found.best} on {found.best_stream or 'no balls'}  "
        f"worst {found.worst} on {found.worst_stream or 'no balls'}",
    ]


def histogram(found: Distribution, width: int) -> Iterator[tuple[str, str]]:
    """For each cost, its figures and a bar. Even one stream gets a sliver."""
    counts = found.counts
    streams, tallest = sum(counts.values()), max(counts.values())
    digits = max(len("streams"), len(f"{tallest:,}"))
    yield f"cost  {'streams':>{digits}}    share ", ""
    for cost in range(found.best, found.worst + 1):
        count = counts.get(cost, 0)
        figures = f"{cost:>4}  {count:>{digits},}  {count / streams:>7.2%} "
        cells = round(max(10, width - len(figures)) * count / tallest)
        yield figures, "█" * cells or "▏" * bool(count)


def cost_record(cost: "Optimum") -> dict[str, Any]:
    return {"worst": cost.worst, "mean": str(cost.mean), "value": float(cost.mean)}


def cost_cell(cost: "Optimum | None") -> str:
    return NONE if cost is None else f"{cost.worst:>2} / {decimal(cost.mean, 3):>6}"


def standing_rows(n: int, m: int, costs: Mapping[str, "Optimum"]) -> list[list[str]]:
    """A row for each contender, which is one of our algorithms or has a title of its own."""
    return [
        [
            *(str(n), str(m), ALGORITHMS[name].title if name in ALGORITHMS else name),
            *(str(cost.worst), decimal(cost.mean), str(cost.mean)),
        ]
        for name, cost in costs.items()
    ]


def standing(cost: int, mean: float) -> str:
    """Where one stream's cost falls against the exact mean."""
    gap = f"{abs(cost - mean):,.2f} {'above' if cost > mean else 'below'}"
    return f"{'equal to' if abs(cost - mean) < 1e-9 else gap} the exact mean of {mean:,.2f}"
