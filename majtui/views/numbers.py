"""Numbers as table cells and short phrases, for the commands and the Lab."""

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from analysis.engines.results import Cost, Distribution

if TYPE_CHECKING:
    from analysis.engines.verification import Verification
    from analysis.game.optimum import Optimum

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
        yield figures, "▏" if count and not cells else "█" * cells


def cost_cell(cost: "Cost | Optimum | None") -> str:
    if isinstance(cost, Cost) and cost.counterexample:
        return f"wrong on {cost.counterexample}"
    return NONE if cost is None else f"{cost.worst:>2} / {decimal(cost.mean, 3):>6}"


def standing(cost: int, mean: float) -> str:
    """Where one stream's cost falls against the exact mean."""
    gap = f"{abs(cost - mean):,.2f} {'above' if cost > mean else 'below'}"
    return f"{'equal to' if abs(cost - mean) < 1e-9 else gap} the exact mean of {mean:,.2f}"
