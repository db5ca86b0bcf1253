def heavy_hitters(balls: list[object], k: int) -> list[object]:
    """Misra–Gries: cancel k unlike balls at a time, then count the survivors."""
    slots: list[tuple[object, int]] = []  # A ball, and its counter.

    def look_up(ball: object) -> int | None:
        return next((i for i, (kept, _) in enumerate(slots) if ball == kept), None)

    for ball in balls:
        if (i := look_up(ball)) is None:
            slots.append((ball, 1))
        else:
            slots[i] = slots[i][0], slots[i][1] + 1
        if len(slots) == k:  # Each loses 1, and those at 0 go.
            slots = [(kept, counter - 1) for kept, counter in slots if counter > 1]
    found = [look_up(ball) for ball in balls]
    return [x for i, (x, _) in enumerate(slots) if found.count(i) > len(balls) / k]
