"""Test a student's own algorithm, in a process of its own."""

__all__: list[str] = []
