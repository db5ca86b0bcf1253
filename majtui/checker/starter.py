"""My majority algorithm. Test it with `majtui check` and the name of this file."""

from collections.abc import Callable


def majority(n: int, same: Callable[[int, int], bool]) -> int | None:
    """Return the position of a ball of the majority colour, or None.

    The balls are at positions 0 to n - 1. same(i, j) says whether two have one colour, and
    each call costs one comparison. This version is right, but slow. Can you do better?
    """
    for candidate in range(n):
        count = sum(same(ball, candidate) for ball in range(n))
        if count > n / 2:
            return candidate
    return None
