"""A view for each algorithm that has one. Any other is shown by its comparisons."""

__all__: list[str] = []
