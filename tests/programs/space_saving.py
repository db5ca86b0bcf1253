from collections import Counter
from collections.abc import Callable


def heavy_hitters(n: int, k: int, same: Callable[[int, int], bool]) -> list[int]:
    """Space-Saving: a new colour takes over the least count. Then count again."""
    slots: list[int] = []  # The ball that each slot holds.
    counts = [0] * min(k, n)

    def look_up(ball: int) -> int | None:
        return next((i for i, slot in enumerate(slots) if same(ball, slot)), None)

    for ball in range(n):
        if (i := look_up(ball)) is None:
            i = counts.index(min(counts))
            slots[i : i + 1] = [ball]  # A slot that was not in use is added.
        counts[i] += 1
    exact = Counter(look_up(ball) for ball in range(n))
    return [slot for i, slot in enumerate(slots) if k * exact[i] > n]
