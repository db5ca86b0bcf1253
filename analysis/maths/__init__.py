"""The paper's heuristics, derived with sympy: one file for each algorithm."""

__all__: list[str] = []
