from collections.abc import Callable


def majority(n: int, same: Callable[[int, int], bool]) -> int | None:
    """Fischer–Salzberg: keep like balls apart, then pair them off."""
    row, bucket = [0], []
    for ball in range(1, n):
        if same(ball, row[-1]):
            bucket.append(ball)
        else:
            row += [ball, bucket.pop()] if bucket else [ball]
    candidate = row[-1]
    while row:
        ball = row.pop()
        if ball == candidate or same(ball, candidate):
            if not row:
                return candidate  # It is left over, with no partner.
            row.pop()
        elif bucket:
            bucket.pop()
        else:
            return None
    return candidate if bucket else None
