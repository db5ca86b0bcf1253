from collections import Counter, defaultdict
from collections.abc import Callable, Iterable


def heavy_hitters(n: int, k: int, same: Callable[[int, int], bool]) -> list[int]:
    """k-Tournament: merge like pairs, set k unlike entries aside, then weigh."""

    def look_up(ball: int, row: Iterable[int]) -> int:
        return next((other for other in row if same(ball, other)), ball)

    lists: dict[int, list[int]] = defaultdict(list)  # The entries of each weight.
    aside = []
    for ball in range(n):
        weight = 1
        while (match := look_up(ball, lists[weight])) != ball:
            lists[weight].remove(match)
            ball, weight = match, 2 * weight
        lists[weight].append(ball)
        if len(lists[weight]) == k:
            aside += [(entry, weight) for entry in lists.pop(weight)]
    leftovers = [(x, w) for w in sorted(lists, reverse=True) for x in lists[w]]
    slots, counts = Counter[int](), Counter[int]()
    for ball, weight in leftovers:
        slots[look_up(ball, slots)] += weight
        if len(slots) == k:
            slots -= Counter(dict.fromkeys(slots, min(slots.values())))
    for ball, weight in leftovers + aside:
        counts[look_up(ball, slots)] += weight
    return [slot for slot in slots if k * counts[slot] > n]
