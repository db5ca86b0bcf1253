"""A folder for each algorithm, with everything mathematical about it. They see only `same`."""

from analysis.algorithms.catalogue import ALGORITHMS, run, trace
from analysis.core.referee import Comparison
from analysis.core.result import Result
from analysis.core.rules import RULES, Rules
from analysis.core.trace import Step, Trace

__all__ = ["ALGORITHMS", "RULES", "Comparison", "Result", "Rules", "Step", "Trace", "run", "trace"]
