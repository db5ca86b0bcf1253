"""Numbers as table cells and short phrases, for the commands and the Lab."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from analysis.core.problem import Problem
from analysis.engines.results import Cost, Distribution

if TYPE_CHECKING:
    from analysis.engines.verification import Verification
    from analysis.game.optimum import Optimum

NONE = "–"
SHORT_FRACTIONS = 60
"""Past this n, a fraction is too long for any table."""
MOST_BARS = 40


def decimal(value: float | Fraction | None, places: int = 4, sign: str = "") -> str:
    """The value to this many decimal places, or a dash for `None`. `sign` may be "+"."""
    if value is None:
        return NONE
    is_zero = round(float(value), places) == 0  # It gets no sign, which might be the wrong one.
    return f"{float(value):{'z' if is_zero else sign}.{places}f}"


def percent(value: float | None, sign: str = "+") -> str:
    """A share as a percentage, or a dash for `None`. A tiny one gets an exponent."""
    if value is None:
        return NONE
    return (
        f"{100 * value:{sign}.1e}%"
        if 1e-14 < abs(value) < 1e-5
        else decimal(100 * value, 3, sign) + "%"
    )


def short_fraction(value: float | Fraction | None, limit: int) -> str:
    """The value as a fraction of at most `limit` characters, or else a dash."""
    fits = (
        isinstance(value, Fraction) and value.denominator < 10**limit and len(str(value)) <= limit
    )
    return str(value) if fits else NONE


def verify_table(rows: Sequence["Verification"], longest_fraction: int) -> list[list[str]]:
    """The header and the cells of `verify`'s table. A column that has nothing is left out."""

    def cells(row: "Verification") -> dict[str, str]:
        found = {"n": str(row.n), "m": str(row.m)}
        if row.m == "m":
            error = NONE if row.error_fraction is None else str(row.error_fraction)
            found = {"n": str(row.n), "Error": error, "Exact": str(row.exact_fraction)}
            return {name: cell.replace("**", "^") for name, cell in found.items()}
        refined_error = None if row.refined is None else row.refined - (row.exact or 0)
        return found | {
            "Exact": decimal(row.exact),
            "Fraction": short_fraction(row.exact_fraction, longest_fraction),
            "Heuristic": decimal(row.heuristic),
            "Error": decimal(row.error, sign="+"),
            "Exactly": short_fraction(
                None if has_refined else row.error_fraction, longest_fraction
            ),
            "Relative": percent(row.relative_error),
            "Refined": decimal(row.refined),
            "Its error": decimal(refined_error, sign="+"),
        }

    has_refined = any(row.refined is not None for row in rows)  # There is no room for both.
    return without_empty_columns([*map(cells, rows)], keep=("Heuristic", "Error"))


def without_empty_columns(table: list[dict[str, str]], keep: Sequence[str] = ()) -> list[list[str]]:
    """A header and rows, from each row's cells by their headings. A column of dashes is dropped."""
    header = [name for name in table[0] if name in keep or any(x[name] != NONE for x in table)]
    return [header, *([each[name] for name in header] for each in table)]


def significant(value: float | Fraction, digits: int) -> str:
    """To this many significant digits, with no exponent for an ordinary size."""
    return f"{float(value):#.{digits}g}".removesuffix(".")


def distribution_facts(found: Distribution) -> list[str]:
    """Lines that give a distribution's means, variance, quantiles and extremes."""
    mean = found.expectation
    facts = {"mean": mean.total, "phase 1": mean.phase1, "phase 2": mean.phase2}
    if mean.bucket is not None:
        facts["bucket"] = mean.bucket
    exact = [short_fraction(each, 24) for each in (mean.total, found.variance)]
    variance = f"variance {significant(found.variance, 6)}"
    if NONE not in exact:
        variance = f"mean {exact[0]}  variance {exact[1]} ≈ {significant(found.variance, 6)}"
    lines = ["  ".join(f"{name} {decimal(value)}" for name, value in facts.items())]
    return [
        *lines,
        f"{variance}  sd {significant(found.sd, 6)}",
        quantiles(found),
        *filter(None, [best_and_worst(found)]),
    ]


def quantiles(found: Distribution) -> str:
    """The median, and the 1% and 99% points, as a phrase."""
    low, high = found.quantile(0.01), found.quantile(0.99)
    return f"median {found.median:,}  1% point {low:,}  99% point {high:,}"


def best_and_worst(found: Distribution) -> str:
    """The least and greatest costs with their streams, or nothing if they are not known."""
    if found.best is None:
        return ""
    streams = found.best_stream, found.worst_stream
    best, worst = ("" if x is None else f" on {x or 'no balls'}" for x in streams)
    return f"best {found.best}{best}  worst {found.worst}{worst}"


def likely_costs(found: Distribution) -> range:
    """Every possible cost, if they are few; or else all but a thousandth at each end."""
    if found.best is not None and found.worst is not None:
        return range(found.best, found.worst + 1)
    return range(found.quantile(0.0005), found.quantile(0.9995) + 1)


def common_costs(found: Iterable[Distribution]) -> range:
    """One range that holds the likely costs of all these distributions."""
    spans = [*map(likely_costs, found)]
    return range(min(span.start for span in spans), max(span.stop for span in spans))


def bins(costs: range, most: int) -> list[range]:
    """Cut the costs into at most this many ranges, one for each bar of a histogram."""
    width = -(-len(costs) // most)
    # An even width, since a cost's parity often matters, and would make neighbours jagged.
    width += width % 2 if width > 1 else 0
    return [range(start, start + width) for start in costs[::width]]


def histogram(found: Distribution, width: int) -> Iterator[tuple[str, str]]:
    """For each cost or span of costs, its figures and a bar. Even one stream gets a sliver."""
    counts, spans = found.counts, bins(likely_costs(found), MOST_BARS)
    weights = counts or found.probabilities
    sums = [sum(weights.get(cost, 0) for cost in span) for span in spans]
    labels = [f"{x[0]}–{x[-1]}" if len(x) > 1 else str(x[0]) for x in spans]
    columns = [["cost", *labels], *([["streams", *(f"{x:,}" for x in sums)]] if counts else [])]
    columns.append(["  share", *(f"{x / sum(weights.values()):.2%}" for x in sums)])
    widths = [max(map(len, column)) for column in columns]
    header, *rows = (
        "  ".join(map(str.rjust, row, widths)) + " " for row in zip(*columns, strict=True)
    )
    yield header, ""
    for row, weight in zip(rows, sums, strict=True):
        cells = round(max(10, width - len(row)) * weight / max(sums))
        yield row, "▏" if weight and not cells else "█" * cells


def cost_cell(cost: "Cost | Optimum | None") -> str:
    """A table cell with a worst case and a mean, or with the stream that shows a fault."""
    if isinstance(cost, Cost) and cost.counterexample:
        return f"wrong on {cost.counterexample}"
    return NONE if cost is None else f"{cost.worst:>2} / {decimal(cost.mean, 3):>6}"


def it_takes(problem: Problem, n: int) -> str:
    """How many balls a heavy colour needs, in words."""
    return f"it takes {problem.needed(n):,} to be heavy"
