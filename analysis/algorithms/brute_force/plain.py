def majority(balls: list[object]) -> object:
    """Brute force: try each ball in turn, and count the balls of its colour."""
    for candidate in balls:
        count = 0
        for ball in balls:
            if ball == candidate:
                count += 1
        if count > len(balls) / 2:
            return candidate
    return None
