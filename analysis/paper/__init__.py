"""The paper's experiments, repeated, and its claims, judged."""

__all__: list[str] = []
