"""The JSON that several commands share."""

import sys
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from analysis.algorithms import Result, Rules
from analysis.core.algorithm import Algorithm
from analysis.core.odds import Odds
from analysis.core.problem import MAJORITY
from majtui.streams.stream import Stream

if TYPE_CHECKING:
    from analysis.engines.heavy import HeavyHitters
    from analysis.engines.results import Cost, Distribution, Expectation
    from analysis.game.optimum import Optimum
    from majtui.streams.settings import Setting


class Row(NamedTuple):
    """What `exact` found for one algorithm and one setting."""

    algorithm: Algorithm
    setting: "Setting"
    mean: "Expectation[Any]"
    variance: Fraction | float | None = None
    distribution: "Distribution | None" = None


def summary(stream: Stream, rules: Rules, results: Mapping[Algorithm, Result]) -> dict[str, Any]:
    """The stream's own `majority` never rests on a wrong verdict."""
    rows = [
        {
            "algorithm": result.algorithm,
            "majority": stream.colours[result.majority] if result.has_majority else None,
            "phase1": result.phase1,
            "phase2": result.phase2,
            "total": result.total,
        }
        | ({"correct": result.correct} if algorithm.program else {})
        for algorithm, result in results.items()
    ]
    if right := [row for row in rows if row.get("correct", True)]:
        majority = right[0]["majority"]
    else:
        majority = next((stream.colours[x] for x in MAJORITY.winners(stream.balls)), None)
    return {"n": stream.n, "m": stream.m, "rules": rules, "majority": majority, "results": rows}


def heavy_summary(stream: Stream, results: Mapping[Algorithm, "HeavyHitters"]) -> dict[str, Any]:
    """Tied colours go in the stream's order, so that every algorithm gives the same list."""
    problem, names = next(iter(results)).problem, stream.colours

    def ranked(colours: Iterable[int], sizes: Iterable[int]) -> list[tuple[int, int]]:
        return sorted(zip(colours, sizes, strict=True), key=lambda pair: (-pair[1], pair[0]))

    answers = {each: ranked(result.heavy, result.counts) for each, result in results.items()}
    trusted = [answer for each, answer in answers.items() if not each.program]
    winners = trusted[0] if trusted else list(problem.winners(stream.balls).items())
    rows = [
        {
            "algorithm": result.algorithm,
            "heavy": [names[colour] for colour, _ in answers[each]],
            "candidates": [x._asdict() | {"colour": names[x.colour]} for x in result.candidates],
            "phase1": result.phase1,
            "phase2": result.phase2,
            "total": result.total,
        }
        | ({"candidates": None, "correct": answers[each] == winners} if each.program else {})
        for each, result in results.items()
    ]
    heavy = [{"colour": names[colour], "balls": size} for colour, size in winners]
    return {"n": stream.n, "m": stream.m, "k": problem.k, "heavy": heavy, "results": rows}


def odds_record(odds: Odds, weights: object) -> dict[str, Any]:
    return {"weights": weights} if odds.skew is None else {"weights": None, "zipf": odds.skew}


def cost_record(cost: "Cost | Optimum") -> dict[str, Any]:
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
        | ({"k": algorithm.problem.k} if algorithm.problem.is_heavy else {})
    )
