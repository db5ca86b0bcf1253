from collections.abc import Callable


def majority(n: int, same: Callable[[int, int], bool]) -> int | None:
    """Tournament: merge like pairs, set unlike pairs aside, then weigh."""
    waiting: dict[int, int] = {}  # The unpaired ball of each weight.
    tuples = []
    for ball in range(n):
        weight = 1
        while weight in waiting and same(waiting[weight], ball):
            ball, weight = waiting.pop(weight), 2 * weight
        if weight in waiting:
            tuples.append((weight, waiting.pop(weight), ball))
        else:
            waiting[weight] = ball
    count = max(waiting, default=0)
    candidate = waiting.pop(count) if waiting else max(tuples)[1]
    for weight, *balls in [*waiting.items(), *sorted(tuples)]:
        if any(same(ball, candidate) for ball in balls):
            count += weight
    return candidate if count > n / 2 else None
