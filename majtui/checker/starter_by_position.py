"""The starter in the form with `same`, which students may have. `mark-code` recognises it."""

from collections.abc import Callable


def majority(n: int, same: Callable[[int, int], bool]) -> int | None:
    for candidate in range(n):
        count = sum(same(ball, candidate) for ball in range(n))
        if count > n / 2:
            return candidate
    return None
