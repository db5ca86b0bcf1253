"""The algorithms, written to be read. They see only `n` and `same(i, j)`."""

from analysis.algorithms.base import RULES, Rules
from analysis.algorithms.registry import ALGORITHMS
from analysis.algorithms.tracing import Comparison, Result, Step, Trace, run, trace

__all__ = ["ALGORITHMS", "RULES", "Comparison", "Result", "Rules", "Step", "Trace", "run", "trace"]
