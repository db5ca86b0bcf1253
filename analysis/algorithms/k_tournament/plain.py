Entries = list[tuple[object, int]]  # Balls, each with a weight.


def heavy_hitters(balls: list[object], k: int) -> list[object]:
    """k-Tournament: merge like pairs, set k unlike entries aside, then weigh."""

    def look_up(ball: object, row: Entries) -> int | None:
        return next((i for i, (kept, _) in enumerate(row) if ball == kept), None)

    lists: dict[int, Entries] = {}  # The entries of each weight.
    aside, slots = Entries(), Entries()
    for ball in balls:
        weight = 1
        while (i := look_up(ball, lists.setdefault(weight, []))) is not None:
            ball, weight = lists[weight].pop(i)[0], 2 * weight
        lists[weight].append((ball, weight))
        if len(lists[weight]) == k:
            aside += lists.pop(weight)
    leftovers = [x for weight in sorted(lists, reverse=True) for x in lists[weight]]
    for ball, weight in leftovers:
        if (i := look_up(ball, slots)) is None:
            slots.append((ball, weight))
        else:
            slots[i] = slots[i][0], slots[i][1] + weight
        if len(slots) == k:
            least = min(count for _, count in slots)
            slots = [(x, count - least) for x, count in slots if count > least]
    found = [(look_up(ball, slots), weight) for ball, weight in leftovers + aside]
    counts = [sum(w for j, w in found if j == i) for i in range(len(slots))]
    return [x for i, (x, _) in enumerate(slots) if counts[i] > len(balls) / k]
