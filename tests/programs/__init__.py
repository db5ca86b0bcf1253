"""Our algorithms as a student would write them with `same(i, j)`, and not over a list."""
