"""The starter in the form with `same`, which students may have. `mark-code` recognises it."""

from collections.abc import Callable


def heavy_hitters(n: int, k: int, same: Callable[[int, int], bool]) -> list[int]:
    heavy = []
    for candidate in range(n):
        alike = [ball for ball in range(n) if same(ball, candidate)]
        if alike[0] == candidate and len(alike) > n / k:
            heavy.append(candidate)
    return heavy
