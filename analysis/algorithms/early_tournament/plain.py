def majority(balls: list[object]) -> object:
    """Early Tournament: weigh the heaviest first, and stop once it is settled."""
    waiting: dict[int, object] = {}  # The unpaired ball of each weight.
    tuples = []
    for ball in balls:
        weight = 1
        while weight in waiting and waiting[weight] == ball:
            ball, weight = waiting.pop(weight), 2 * weight
        if weight in waiting:
            tuples.append((weight, [waiting.pop(weight), ball]))
        else:
            waiting[weight] = ball
    count = max(waiting, default=0)
    candidate = waiting.pop(count, None)
    groups = [(weight, [ball]) for weight, ball in waiting.items()] + tuples
    hope = sum(weight for weight, _ in groups)
    for weight, group in sorted(groups, key=lambda each: -each[0]):
        if count <= len(balls) / 2 < count + hope:
            hope -= weight
            count += weight * any(ball == candidate for ball in group)
    return candidate if count > len(balls) / 2 else None
