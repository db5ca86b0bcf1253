"""Lessons, their questions, and a student's progress through them."""

__all__: list[str] = []
