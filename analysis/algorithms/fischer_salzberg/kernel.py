"""Fischer–Salzberg's counts, tuned for speed. Exhaustive tests tie them to its steps."""

from typing import Any, NamedTuple

from analysis.core.kernel import Array, Count, Walk, WalkBall, WalkSetting
from analysis.kernels import CandidateKernel


def count(balls: Array, shortcuts: bool) -> Count:
    """Run both phases on one stream, and count their comparisons."""
    n = len(balls)
    row = balls.copy()
    last, bucket = balls[0], 0
    for i in range(1, n):
        # Storing is cheaper than a branch. The ball stays only if the list turns out to grow.
        size = i - bucket
        row[size - 1] = last
        row[size] = ball = balls[i]
        same = ball == last
        if bucket == 0:  # Alike or not, this has the last's colour. It need not wait for `same`.
            last, bucket = ball, 1 if same else 0
        else:
            bucket += 1 if same else -1
    phase2, found = unstack(row, n - bucket, bucket, last)
    return Count(n - 1, phase2, found, last, bucket)


def unstack(row: Array, size: int, bucket: int, candidate: Any) -> tuple[int, bool]:
    """Phase 2: its comparisons, and whether there is a majority."""
    comparisons, size = 0, size - 2
    while size > 0:
        comparisons += 1
        if row[size - 1] == candidate:
            size -= 2
        elif bucket:
            size -= 1
            bucket -= 1
        else:
            return comparisons, False
    return comparisons, bucket > 0 or size < 0  # Below 0: a lone ball went to the bucket.


class State(NamedTuple):
    """What the `Walk` keeps from one ball to the next."""

    last: int = -1  # No ball matches this, so the first starts the list.
    bucket: int = 0


def enter(state: State, ball: WalkBall, setting: WalkSetting, row: Array) -> State:
    """The state of the `Walk` after one more ball."""
    size = ball.position - state.bucket
    row[size - 1], row[size] = state.last, ball.colour
    bucket = state.bucket + (1 if ball.colour == state.last else -1)
    return State(ball.colour, 0) if bucket < 0 else State(state.last, bucket)


def finish(state: State, ball: WalkBall, setting: WalkSetting, row: Array) -> tuple[int, int, int]:
    """Take the last ball, and give the costs of both phases and the bucket."""
    last, bucket = enter(state, ball, setting, row)
    phase2, _ = unstack(row, setting.n - bucket, bucket, last)
    return setting.n - 1, phase2, bucket


KERNEL = CandidateKernel(count, Walk(State(), enter, finish))
