from collections import Counter
from collections.abc import Callable


def heavy_hitters(n: int, k: int, same: Callable[[int, int], bool]) -> list[int]:
    """Misra–Gries: cancel k unlike balls at a time, then count the survivors."""
    slots: Counter[int] = Counter()

    def look_up(ball: int) -> int:
        return next((slot for slot in slots if same(ball, slot)), ball)

    for ball in range(n):
        slots[look_up(ball)] += 1
        if len(slots) == k:
            slots -= Counter(slots.keys())  # Each loses 1, and those at 0 go.
    counts = Counter(look_up(ball) for ball in range(n))
    return [slot for slot in slots if k * counts[slot] > n]
