def majority(balls: list[object]) -> object:
    """Tournament: merge like pairs, set unlike pairs aside, then weigh."""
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
    tuples.sort(key=lambda each: each[0])
    count = max(waiting, default=0)
    candidate = waiting.pop(count) if waiting else tuples[-1][1][0]
    leftovers = [(weight, [ball]) for weight, ball in waiting.items()]
    for weight, group in leftovers + tuples:
        if any(ball == candidate for ball in group):
            count += weight
    return candidate if count > len(balls) / 2 else None
