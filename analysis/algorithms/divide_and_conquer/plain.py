def majority(balls: list[object]) -> object:
    """Divide and conquer: a majority of the list is a majority of one half."""
    if len(balls) == 1:
        return balls[0]
    middle = len(balls) // 2
    left, right = majority(balls[:middle]), majority(balls[middle:])
    for candidate in (left, right):
        count = 0
        for ball in balls:
            if candidate is not None and ball == candidate:
                count += 1
        if count > len(balls) / 2:
            return candidate
    return None
