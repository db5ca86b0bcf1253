"""Pairing's counts, tuned for speed. Exhaustive tests tie them to its steps."""

from typing import NamedTuple

from analysis.algorithms.tournament.kernel import State as Lists
from analysis.algorithms.tournament.kernel import take
from analysis.core.kernel import Array, Count, Walk, WalkBall, WalkSetting
from analysis.kernels import CandidateKernel


def count(balls: Array, shortcuts: bool) -> Count:
    """Run both phases on one stream, and count their comparisons."""
    waiting = balls[:64].copy()  # A stack of the unpaired entries, heaviest first.
    weights = depth = phase1 = 0  # Their weights are the bits of one number.
    heaviest, in_play = 0, len(balls)
    for ball in balls:
        weight = 1
        while weights & weight:
            weights, depth, phase1 = weights - weight, depth - 1, phase1 + 1
            if not waiting[depth] == ball:  # noqa: SIM201 (balls may have `==` alone)
                in_play -= 2 * weight
                break
            weight *= 2
        else:
            waiting[depth] = ball
            heaviest = heaviest if depth else weight
            weights, depth = weights + weight, depth + 1
        if depth and 2 * heaviest > in_play:
            return Count(phase1, 0, True, waiting[0])
    return Count(phase1, 0, False, balls[0])


class State(NamedTuple):
    """What the `Walk` keeps from one ball to the next."""

    lists: Lists
    is_over: bool


def enter(state: State, ball: WalkBall, setting: WalkSetting, scratch: Array) -> State:
    """The state of the `Walk` after one more ball."""
    if state.is_over:
        return state
    lists = take(state.lists, ball.colour, setting.bits)
    heaviest = lists.weights
    while heaviest & (heaviest - 1):
        heaviest &= heaviest - 1
    return State(lists, 2 * heaviest > lists.weights + setting.n - 1 - ball.position)


def finish(
    state: State, ball: WalkBall, setting: WalkSetting, scratch: Array
) -> tuple[int, int, int]:
    """Take the last ball, and give the costs of both phases and the bucket."""
    return enter(state, ball, setting, scratch).lists.phase1, 0, 0


KERNEL = CandidateKernel(count, Walk(State(Lists(), False), enter, finish))
