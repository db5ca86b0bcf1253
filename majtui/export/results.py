"""The JSON that several commands share."""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from analysis.algorithms import Result, Rules
from majtui.streams.stream import Stream

if TYPE_CHECKING:
    from analysis.engines.results import Expectation


def summary(stream: Stream, rules: Rules, results: Sequence[Result]) -> dict[str, Any]:
    rows = [
        {
            "algorithm": result.algorithm,
            "majority": stream.colours[result.majority] if result.has_majority else None,
            "phase1": result.phase1,
            "phase2": result.phase2,
            "total": result.total,
        }
        for result in results
    ]
    majority = rows[0]["majority"]
    return {"n": stream.n, "m": stream.m, "rules": rules, "majority": majority, "results": rows}


def exact_record(
    algorithm: str, n: int, m: int | str, rules: Rules, found: "Expectation[Any]"
) -> dict[str, Any]:
    """A row of `exact`. Its numbers may be fractions, floats or functions of m."""
    sys.set_int_max_str_digits(0)  # These are our own numbers, and their size is already limited.
    parts = {"value": found.total, "phase1": found.phase1, "phase2": found.phase2}
    if found.bucket is not None:
        parts["bucket"] = found.bucket
    mean = found.total.factor() if m == "m" else found.total
    return (
        {"n": n, "m": m, "algorithm": algorithm, "rules": rules, "method": found.method}
        | {"mean": None if isinstance(mean, float) else str(mean)}
        | {key: None if m == "m" else float(value) for key, value in parts.items()}
    )
