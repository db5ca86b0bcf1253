def heavy_hitters(balls: list[object], k: int) -> list[object]:
    """Space-Saving: a new colour takes over the least count. Then count again."""
    slots: list[object] = []  # The ball that each slot holds.
    counts = [0] * min(k, len(balls))

    def look_up(ball: object) -> int | None:
        return next((i for i, kept in enumerate(slots) if ball == kept), None)

    for ball in balls:
        if (i := look_up(ball)) is None:
            i = counts.index(min(counts))
            slots[i : i + 1] = [ball]  # A slot that was not in use is added.
        counts[i] += 1
    found = [look_up(ball) for ball in balls]
    return [x for i, x in enumerate(slots) if found.count(i) > len(balls) / k]
