"""A view for each algorithm that has one. Any other is shown by its comparisons."""
