"""My algorithm for heavy hitters. Test it with `majtui check`, the name of this file, and -k 3."""

from collections.abc import Callable


def heavy_hitters(n: int, k: int, same: Callable[[int, int], bool]) -> list[int]:
    """Return one position for each colour that is on more than n/k balls.

    The balls are at positions 0 to n - 1. same(i, j) says whether two have one colour, and
    each call costs one comparison. This version is right, but slow. Can you do better?
    """
    heavy = []
    for candidate in range(n):
        alike = [ball for ball in range(n) if same(ball, candidate)]
        if alike[0] == candidate and len(alike) > n / k:
            heavy.append(candidate)
    return heavy
