"""My majority algorithm. Test it with `majtui check` and the name of this file."""


def majority(balls: list[object]) -> object:
    """Return a ball of the colour that is on more than half of the balls, or None.

    Each == or != between two balls costs one comparison. You cannot sort the balls, or
    use them as the keys of a dict. This version is right, but slow. Can you do better?
    """
    for candidate in balls:
        count = 0
        for ball in balls:
            if ball == candidate:
                count += 1
        if count > len(balls) / 2:
            return candidate
    return None
