def majority(balls: list[object]) -> object:
    """MJRTY: cancel unlike balls, then count the survivor."""
    candidate, counter = None, 0
    for ball in balls:
        if counter == 0:
            candidate, counter = ball, 1
        elif ball == candidate:
            counter += 1
        else:
            counter -= 1
    count = 0
    for ball in balls:
        if ball == candidate:
            count += 1
    return candidate if count > len(balls) / 2 else None
