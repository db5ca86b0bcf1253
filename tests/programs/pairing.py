from collections.abc import Callable


def majority(n: int, same: Callable[[int, int], bool]) -> int | None:
    """Pairing, for two colours: an unlike pair is out of play."""
    waiting: dict[int, int] = {}  # The unpaired ball of each weight.
    in_play = n
    for ball in range(n):
        weight = 1
        while weight in waiting and same(waiting[weight], ball):
            ball, weight = waiting.pop(weight), 2 * weight
        if weight in waiting:
            del waiting[weight]
            in_play -= 2 * weight
        else:
            waiting[weight] = ball
        if max(waiting, default=0) > in_play / 2:
            return waiting[max(waiting)]
    return None
