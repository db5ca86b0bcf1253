"""Sampling, which makes O(n) comparisons, and misses a majority if no ball that it draws has it."""

from analysis.algorithms.sampling import plain
from analysis.core.algorithm import Algorithm
from analysis.core.program import OurFunction

ALGORITHM = Algorithm(
    "sampling",
    "Sampling",
    uses_chance=True,
    draws=plain.DRAWS,
    program=OurFunction(plain.majority, "Sampling", longest=10**6, dice=plain.dice),
    plain=plain.majority,
)
