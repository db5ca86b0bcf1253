"""Brute force, which makes up to n² comparisons."""

from analysis.algorithms.brute_force import plain
from analysis.core.algorithm import Algorithm
from analysis.core.program import OurFunction

ALGORITHM = Algorithm(
    "brute-force",
    "Brute force",
    program=OurFunction(plain.majority, "Brute force", longest=5000),
    plain=plain.majority,
)
