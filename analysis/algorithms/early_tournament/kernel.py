"""Early Tournament's counts, tuned for speed. Exhaustive tests tie them to its steps."""

from typing import NamedTuple

from analysis.algorithms.tournament.kernel import State as Lists
from analysis.algorithms.tournament.kernel import match, summarise, take
from analysis.core.kernel import Array, Count, Walk, WalkBall, WalkSetting
from analysis.kernels import CandidateKernel


def count(balls: Array, shortcuts: bool) -> Count:
    """Run both phases on one stream, and count their comparisons."""
    phase1, leftovers, first_balls, second_balls, ends = summarise(balls)
    if not leftovers:
        return Count(phase1, 0, False, balls[0])
    half, phase2 = len(balls) // 2, 0
    most = (len(balls) + sum([weight for _, weight in leftovers])) // 2  # The count plus the hope.
    candidate, found = leftovers.pop()
    for level in range(len(ends) - 2, -1, -1):
        weight, start = 1 << level, ends[level]
        if leftovers and leftovers[-1][1] == weight and found <= half < most:
            phase2 += 1
            if leftovers.pop()[0] == candidate:
                found += weight
            else:
                most -= weight
        while start < ends[level + 1] and found <= half < most:
            # No fewer tuples than this can settle the verdict, so check them without a pause.
            end = min(ends[level + 1], start + 1 + (min(half - found, most - half - 1) >> level))
            at_first, at_second = match(first_balls[start:end], second_balls[start:end], candidate)
            phase2 += 2 * (end - start) - at_first
            found += (at_first + at_second) << level
            most -= (end - start - at_first - at_second) << level
            start = end
    return Count(phase1, phase2, found > half, candidate)


class State(NamedTuple):
    """What the `Walk` keeps. The tuples of weight w lie in its scratch array, from n − n // w."""

    lists: Lists
    tuples: int  # A byte for each list, which holds the number of its tuples.


def enter(state: State, ball: WalkBall, setting: WalkSetting, scratch: Array) -> State:
    """The state of the `Walk` after one more ball."""
    lists = take(state.lists, ball.colour, setting.bits)
    if lists.discarded < 0:
        return State(lists, state.tuples)
    level = lists.phase1 - state.lists.phase1 - 1  # The ball met one entry in each list up to here.
    place = setting.n - (setting.n >> level) + (state.tuples >> 8 * level & 255)
    scratch[place] = lists.discarded << 8 | ball.colour
    return State(lists, state.tuples + (1 << 8 * level))


def finish(
    state: State, ball: WalkBall, setting: WalkSetting, scratch: Array
) -> tuple[int, int, int]:
    """Take the last ball, and give the costs of both phases and the bucket."""
    (lists, tuples), (n, bits, _) = enter(state, ball, setting, scratch), setting
    half, most, phase2, level = n // 2, (n + lists.weights) // 2, 0, 0
    while max(lists.weights, lists.top_weight) >> level > 1:
        level += 1
    found = lists.weights
    while found & (found - 1):
        found &= found - 1
    others, lighter = lists.weights - found, lists.leftovers - 1
    while found <= half < most:
        weight, place = 1 << level, n - (n >> level)
        if others & weight:
            lighter -= 1
            is_match = lists.colours >> bits * lighter & (1 << bits) - 1 == lists.heaviest
            found, most = found + weight * is_match, most - weight * (1 - is_match)
            phase2 += 1
        end = place + (tuples >> 8 * level & 255)
        while place < end and found <= half < most:
            is_first = scratch[place] >> 8 == lists.heaviest
            is_match = is_first | (scratch[place] & 255 == lists.heaviest)
            found, most = found + weight * is_match, most - weight * (1 - is_match)
            phase2, place = phase2 + 2 - is_first, place + 1
        level -= 1
    return lists.phase1, phase2, 0


KERNEL = CandidateKernel(count, Walk(State(Lists(), 0), enter, finish))
