"""The JSON that several commands share."""

import sys
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from analysis.core.algorithm import Algorithm
from analysis.core.odds import Odds
from analysis.core.result import Result
from analysis.core.rules import Rules
from majtui.streams.stream import Stream

if TYPE_CHECKING:
    from analysis.engines.results import Cost, Distribution, Expectation
    from analysis.game.optimum import Optimum
    from majtui.streams.settings import Setting


class ExactRow(NamedTuple):
    """What `exact` found for one algorithm and one setting."""

    algorithm: Algorithm
    setting: "Setting"
    mean: "Expectation[Any]"
    variance: Fraction | float | None = None
    distribution: "Distribution | None" = None


def summary(
    stream: Stream, winners: Mapping[int, int], rules: Rules, results: Mapping[Algorithm, Result]
) -> dict[str, Any]:
    """What `count --json` gives. `winners` is the true answer, which rests on no algorithm."""
    problem, names = next(iter(results)).problem, stream.colours
    rows = [
        {"algorithm": result.algorithm}
        | problem.record_claim(result, names, is_ours=not algorithm.program)
        | {"phase1": result.phase1, "phase2": result.phase2, "total": result.total}
        | ({"correct": result.correct} if algorithm.program else {})
        for algorithm, result in results.items()
    ]
    return (
        {"n": stream.n, "m": stream.m}
        | ({"rules": rules} if problem.has_rules else {})
        | problem.settings
        | problem.record({names[colour]: size for colour, size in winners.items()})
        | {"results": rows}
    )


def odds_record(odds: Odds, weights: object) -> dict[str, Any]:
    """The odds of a row, as JSON."""
    if odds.is_bag:
        return {"weights": None, "bag": list(odds.whole_parts)}
    return {"weights": weights} if odds.skew is None else {"weights": None, "zipf": odds.skew}


def cost_record(cost: "Cost | Optimum") -> dict[str, Any]:
    """A worst case and an exact mean, as JSON."""
    return {"worst": cost.worst, "mean": str(cost.mean), "value": float(cost.mean)}


def exact_record(
    algorithm: Algorithm, n: int, m: int | str, rules: Rules, found: "Expectation[Any]"
) -> dict[str, Any]:
    """A row of `exact`. Its numbers may be fractions, floats or functions of m."""
    sys.set_int_max_str_digits(0)  # These are our own numbers, and their size is already limited.
    parts = {"value": found.total, "phase1": found.phase1, "phase2": found.phase2}
    if found.bucket is not None:
        parts["bucket"] = found.bucket
    mean = found.total.factor() if m == "m" else found.total
    verdicts = {"correct": found.counterexample is None, "counterexample": found.counterexample}
    return (
        {"n": n, "m": m, "algorithm": algorithm.name, "rules": rules, "method": found.method}
        | {"mean": None if isinstance(mean, float) else str(mean)}
        | {key: None if m == "m" else float(value) for key, value in parts.items()}
        | (verdicts if algorithm.program else {})
        | algorithm.problem.settings
    )
