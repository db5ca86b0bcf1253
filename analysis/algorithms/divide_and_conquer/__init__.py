"""Divide and conquer, which makes O(n log n) comparisons."""

from analysis.algorithms.divide_and_conquer import plain
from analysis.core.algorithm import Algorithm
from analysis.core.program import OurFunction

ALGORITHM = Algorithm(
    "divide-and-conquer",
    "Divide and conquer",
    program=OurFunction(plain.majority, "Divide and conquer", longest=10**6),
    plain=plain.majority,
)
