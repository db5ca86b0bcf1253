from collections.abc import Callable


def majority(n: int, same: Callable[[int, int], bool]) -> int | None:
    """MJRTY: cancel unlike balls, then count the survivor."""
    candidate = counter = 0
    for ball in range(n):
        if counter == 0:
            candidate, counter = ball, 1
        elif same(ball, candidate):
            counter += 1
        else:
            counter -= 1
    count = sum(same(ball, candidate) for ball in range(n))
    return candidate if count > n / 2 else None
