"""The paper's experiments, repeated, and its claims, judged."""
