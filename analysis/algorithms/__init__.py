"""The algorithms, written to be read. They see only `n` and `same(i, j)`."""

from analysis.algorithms.catalogue import ALGORITHMS
from analysis.core.algorithm import RULES, Rules
from analysis.core.trace import Comparison, Result, Step, Trace, run, trace

__all__ = ["ALGORITHMS", "RULES", "Comparison", "Result", "Rules", "Step", "Trace", "run", "trace"]
