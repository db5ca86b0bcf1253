"""Tournament's counts, tuned for speed. Exhaustive tests tie them to its steps."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from analysis.compiler import compiled
from analysis.core.kernel import Array, Count, Walk, WalkBall, WalkSetting
from analysis.core.problem import MAJORITY
from analysis.kernels import CandidateKernel


class Summary(NamedTuple):
    """Phase 1. Tuples of weight 2^i lie from `ends[i]` to `ends[i + 1]` in the two arrays."""

    phase1: int
    leftovers: list[tuple[Any, int]]  # Each with its weight, lightest first.
    first_balls: Array
    second_balls: Array
    ends: Array


def count(balls: Array, shortcuts: bool) -> Count:
    """Run both phases on one stream, and count their comparisons."""
    phase1, leftovers, first_balls, second_balls, ends = summarise(balls)
    if leftovers:
        candidate, found = leftovers.pop()
    elif shortcuts:
        return Count(phase1, 0, False, balls[0])
    else:
        candidate, found = first_balls[ends[-1] - 1], 0
    for ball, weight in leftovers:
        if ball == candidate:
            found += weight
    comparisons, weight = weigh_tuples(first_balls, second_balls, ends, candidate)
    return Count(phase1, len(leftovers) + comparisons, 2 * (found + weight) > len(balls), candidate)


def summarise(balls: Array) -> Summary:
    """Phase 1, played round by round."""
    size, weight, phase1 = len(balls), 1, 0
    entries = balls.copy()  # Each list is written over the last.
    first_balls, second_balls = balls[: size // 2 + 1].copy(), balls[: size // 2 + 1].copy()
    leftovers, ends = [(balls[0], 0)][:0], [0]  # An empty list whose type numba can infer.
    while size:
        if size % 2:
            leftovers.append((entries[size - 1], weight))
        merged = play_round(entries, size // 2, first_balls, second_balls, ends[-1])
        ends.append(ends[-1] + size // 2 - merged)
        phase1 += size // 2
        size, weight = merged, 2 * weight
    return Summary(phase1, leftovers, first_balls, second_balls, ends)


def play_round(
    entries: Array, pairs: int, first_balls: Array, second_balls: Array, tuples: int
) -> int:
    """Compare the pairs of one list, and return how many merged."""
    merged = 0
    for i in range(0, 2 * pairs, 2):
        first, second = entries[i], entries[i + 1]
        # Store the pair as both outcomes and keep one: cheaper than a mispredicted branch.
        entries[merged] = first_balls[tuples] = first
        second_balls[tuples] = second
        if first == second:
            merged += 1
        else:
            tuples += 1
    return merged


def weigh_tuples(
    first_balls: Array, second_balls: Array, ends: Array, candidate: Any
) -> tuple[int, int]:
    """The comparisons that the tuples cost, and the weight that they add to the count."""
    comparisons = weight = 0
    for i in range(len(ends) - 1):
        start, end = ends[i], ends[i + 1]
        at_first, at_second = match(first_balls[start:end], second_balls[start:end], candidate)
        comparisons += 2 * (end - start) - at_first
        weight += (at_first + at_second) << i
    return comparisons, weight


def match(first_balls: Array, second_balls: Array, candidate: Any) -> tuple[int, int]:
    """How many tuples match the candidate with their first ball, and how many with their second."""
    at_first = at_second = 0
    for i in range(len(first_balls)):
        first, second = first_balls[i], second_balls[i]
        if first == candidate:
            at_first += 1
        elif second == candidate:
            at_second += 1
    return at_first, at_second


def in_chunks(chunks: Sequence[Array], each: Callable[..., Iterable[Any]] = map) -> int | None:
    """The majority colour of some arrays. Leftovers add like binary numbers; tuples stay put."""
    import numpy as np

    summaries: list[Summary] = list(each(compiled(summarise), chunks))
    leftovers: dict[int, Any] = {}
    discarded: list[tuple[Any, int]] = []
    for ball, weight in (entry for summary in summaries for entry in summary.leftovers):
        while weight in leftovers and leftovers[weight] == ball:
            del leftovers[weight]
            weight *= 2
        if weight in leftovers:
            discarded += [(leftovers.pop(weight), weight), (ball, weight)]
        else:
            leftovers[weight] = ball
    if not leftovers:
        return None
    candidate, weigh = leftovers[max(leftovers)], compiled(weigh_tuples)

    def weight_in(s: Summary) -> int:
        return weigh(s.first_balls, s.second_balls, np.array(s.ends), candidate)[1]

    entries = [*discarded, *((ball, weight) for weight, ball in leftovers.items())]
    found = sum(weight for ball, weight in entries if ball == candidate)
    found += sum(each(weight_in, summaries))
    return int(candidate) if MAJORITY.wins(found, sum(map(len, chunks))) else None


class State(NamedTuple):
    """What the `Walk` keeps from one ball to the next."""

    weights: int = 0  # The leftovers' weights are the bits of this,
    colours: int = 0  # and their colours a stack in this. Within the limits, it fits in 63 bits.
    heaviest: int = 0
    leftovers: int = 0
    phase1: int = 0
    tuples: int = 0
    top_weight: int = 0  # The weight of the tuple that phase 2 takes last,
    top_colour: int = 0  # and the colour of its first ball.
    discarded: int = -1  # The same colour for a tuple that this ball made, if it made one.


def take(state: State, colour: int, bits: int) -> State:
    """The state after one more ball, whose colour fits in `bits` bits."""
    weights, colours, heaviest, leftovers, phase1, tuples, top_weight, top_colour, _ = state
    weight, discarded = 1, -1
    while weights & weight:
        partner = colours & ((1 << bits) - 1)
        weights, colours, leftovers = weights - weight, colours >> bits, leftovers - 1
        phase1 += 1
        if partner != colour:
            if weight >= top_weight:
                top_weight, top_colour = weight, partner
            tuples, discarded = tuples + 1, partner
            break
        weight *= 2
    else:
        heaviest = heaviest if weights else colour
        weights, colours, leftovers = weights + weight, colours << bits | colour, leftovers + 1
    return State(
        weights, colours, heaviest, leftovers, phase1, tuples, top_weight, top_colour, discarded
    )


def enter(state: State, ball: WalkBall, setting: WalkSetting, starting_with: Array) -> State:
    """`starting_with[c + 1]` counts the tuples whose first ball has colour c."""
    after = take(state, ball.colour, setting.bits)
    starting_with[after.discarded + 1] += 1
    return after


def leave(state: State, starting_with: Array) -> None:
    """Forget the tuple that the last ball made, as the `Walk` goes back."""
    starting_with[state.discarded + 1] -= 1


def finish(
    state: State, ball: WalkBall, setting: WalkSetting, starting_with: Array
) -> tuple[int, int, int]:
    """Take the last ball, and give the costs of both phases and the bucket."""
    last = take(state, ball.colour, setting.bits)
    candidate = last.heaviest if last.leftovers else last.top_colour
    # A tuple costs two comparisons, or one if its first ball matches the candidate.
    cheap = starting_with[candidate + 1] + (1 if last.discarded == candidate else 0)
    if last.leftovers:
        return last.phase1, last.leftovers - 1 + 2 * last.tuples - cheap, 0
    return last.phase1, 0 if setting.shortcuts else 2 * last.tuples - cheap, 0


KERNEL = CandidateKernel(count, Walk(State(), enter, finish, leave), in_chunks)
