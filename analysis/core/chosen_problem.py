"""The problem that a user chooses by giving k or not, and a user's function for that problem."""

from analysis.core.algorithm import Algorithm
from analysis.core.heavy import heavy_hitters_problem
from analysis.core.problem import MAJORITY, Problem
from analysis.core.program import Program


def problem_of(k: int | None) -> Problem:
    """Heavy hitters for this k; or, without k, the majority."""
    return MAJORITY if k is None else heavy_hitters_problem(k)


def own_algorithm(name: str, program: Program, problem: Problem) -> Algorithm:
    """A user's function, as an algorithm for this problem."""
    return Algorithm(name, name, program=program, problem=problem, state=problem.state)
