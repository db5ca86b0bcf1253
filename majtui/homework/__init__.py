"""Worksheets: a roster goes in, sheets and keys come out, and the answers are marked."""

__all__: list[str] = []
