"""My algorithm for heavy hitters. Test it with `majtui check`, the name of this file, and -k 3."""


def heavy_hitters(balls: list[object], k: int) -> list[object]:
    """Return one ball of each colour that is on more than 1/k of the balls.

    Each == or != between two balls costs one comparison. You cannot sort the balls, or
    use them as the keys of a dict. This version is right, but slow. Can you do better?
    """
    heavy = []
    for candidate in balls:
        if candidate not in heavy and balls.count(candidate) > len(balls) / k:
            heavy.append(candidate)
    return heavy
