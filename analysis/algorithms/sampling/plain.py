from random import Random

DRAWS, dice = 5, Random()


def majority(balls: list[object]) -> object:
    """Sampling: try a few random balls. It can miss a majority."""
    for _ in range(DRAWS):
        candidate, count = dice.choice(balls), 0
        for ball in balls:
            if ball == candidate:
                count += 1
        if count > len(balls) / 2:
            return candidate
    return None
