def majority(balls: list[object]) -> object:
    """Fischer–Salzberg: keep like balls apart, then pair them off."""
    row, bucket = balls[:1], []
    for ball in balls[1:]:
        if ball == row[-1]:
            bucket.append(ball)
        else:
            row += [ball, bucket.pop()] if bucket else [ball]
    candidate = row[-1]
    while row:
        ball = row.pop()
        if ball is candidate or ball == candidate:  # `is` costs nothing.
            if not row:
                return candidate  # It is left over, with no partner.
            row.pop()
        elif bucket:
            bucket.pop()
        else:
            return None
    return candidate if bucket else None
