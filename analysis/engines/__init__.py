"""Exact expectations: by enumeration, by formula, and for the best algorithm."""

__all__: list[str] = []
