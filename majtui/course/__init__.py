"""Lessons, questions, progress, worksheets and marking."""

__all__: list[str] = []
