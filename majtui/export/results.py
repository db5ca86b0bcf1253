"""The JSON that `count` and `trace` share."""

from collections.abc import Sequence
from typing import Any

from analysis.algorithms import Result, Rules
from majtui.streams.stream import Stream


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
