"""The same counts as `analysis.algorithms`, tuned for speed. Exhaustive tests tie the two.

Each kernel is plain Python that numba can compile. They share this file because numba's cache
notices a change only in the file of the function that was called.
"""

from typing import Any

Array = Any
"""A list when the kernel runs as Python, and a numpy array when it is compiled."""

State = tuple[int, ...]

Count = tuple[int, int, bool, Any]
"""Phase 1, phase 2, whether there is a majority, and the candidate's colour."""

# One stream of at least one ball. These make exactly the comparisons that they count,
# so they can also be timed on values that are dear to compare.


def count_mjrty(balls: Array, shortcuts: bool) -> Count:
    n = len(balls)
    candidate, counter, adopted = summarise_mjrty(balls)
    if not shortcuts:
        return n - adopted, n, 2 * matches(balls, candidate) > n, candidate
    if counter == 0:
        return n - adopted, 0, False, candidate
    checked, needed = 0, n // 2 + 1
    while needed and checked < n:
        # The count cannot pass n/2 in fewer balls than it still needs, so take them at once.
        batch = balls[checked : checked + needed]
        checked += len(batch)
        needed -= matches(batch, candidate)
    return n - adopted, checked, needed == 0, candidate


def summarise_mjrty(balls: Array) -> tuple[Any, int, int]:
    """The candidate, its counter, and how many balls were adopted for free."""
    candidate, counter, adopted = balls[0], 0, 0
    for ball in balls:
        if counter == 0:
            candidate, counter = ball, 1
            adopted += 1
        else:
            counter += 1 if ball == candidate else -1
    return candidate, counter, adopted


def matches(balls: Array, colour: Any) -> int:
    count = 0
    for ball in balls:
        if ball == colour:
            count += 1
    return count


def count_tournament(balls: Array, shortcuts: bool) -> Count:
    phase1, leftovers, firsts, seconds, ends = summarise_tournament(balls)
    if leftovers:
        candidate, count = leftovers.pop()
    elif shortcuts:
        return phase1, 0, False, balls[0]
    else:
        candidate, count = firsts[ends[-1] - 1], 0
    for ball, weight in leftovers:
        if ball == candidate:
            count += weight
    comparisons, weight = weigh_tuples(firsts, seconds, ends, candidate)
    return phase1, len(leftovers) + comparisons, 2 * (count + weight) > len(balls), candidate


def summarise_tournament(balls: Array) -> tuple[int, list[tuple[Any, int]], Array, Array, Array]:
    """Phase 1, round by round: its cost, the leftovers with their weights, and the tuples.

    Tuples of weight 2^i lie from `ends[i]` to `ends[i + 1]` in `firsts` and `seconds`.
    """
    size, weight, phase1 = len(balls), 1, 0
    entries = balls.copy()  # Each list is written over the last.
    firsts, seconds = balls[: size // 2 + 1].copy(), balls[: size // 2 + 1].copy()
    leftovers, ends = [(balls[0], 0)][:0], [0]  # An empty list whose type numba can infer.
    while size:
        if size % 2:
            leftovers.append((entries[size - 1], weight))
        merged = play_round(entries, size // 2, firsts, seconds, ends[-1])
        ends.append(ends[-1] + size // 2 - merged)
        phase1 += size // 2
        size, weight = merged, 2 * weight
    return phase1, leftovers, firsts, seconds, ends


def weigh_tuples(firsts: Array, seconds: Array, ends: Array, candidate: Any) -> tuple[int, int]:
    """The comparisons that the tuples cost, and the weight that they add to the count."""
    comparisons = weight = 0
    for i in range(len(ends) - 1):
        start, end = ends[i], ends[i + 1]
        at_first, at_second = check_tuples(firsts[start:end], seconds[start:end], candidate)
        comparisons += 2 * (end - start) - at_first
        weight += (at_first + at_second) << i
    return comparisons, weight


def play_round(entries: Array, pairs: int, firsts: Array, seconds: Array, tuples: int) -> int:
    """Compare the pairs of one list, and return how many merged."""
    merged = 0
    for i in range(0, 2 * pairs, 2):
        first, second = entries[i], entries[i + 1]
        # Store the pair as both outcomes and keep one: cheaper than a mispredicted branch.
        entries[merged] = firsts[tuples] = first
        seconds[tuples] = second
        if first == second:
            merged += 1
        else:
            tuples += 1
    return merged


def check_tuples(firsts: Array, seconds: Array, candidate: Any) -> tuple[int, int]:
    """How many tuples match the candidate with their first ball, and how many with their second."""
    at_first = at_second = 0
    for i in range(len(firsts)):
        first, second = firsts[i], seconds[i]
        if first == candidate:
            at_first += 1
        elif second == candidate:
            at_second += 1
    return at_first, at_second


def count_fischer_salzberg(balls: Array, shortcuts: bool) -> Count:
    n = len(balls)
    row = balls.copy()
    last, bucket = balls[0], 0
    for i in range(1, n):
        # As in `play_round`: store first. The ball stays only if the list turns out to grow.
        size = i - bucket
        row[size - 1] = last
        row[size] = ball = balls[i]
        same = ball == last
        if bucket == 0:  # Alike or not, this has the last's colour. It need not wait for `same`.
            last, bucket = ball, 1 if same else 0
        else:
            bucket += 1 if same else -1
    phase2, found = unstack(row, n - bucket, bucket, last)
    return n - 1, phase2, found, last


def unstack(row: Array, size: int, bucket: int, candidate: Any) -> tuple[int, bool]:
    """Phase 2 of Fischer–Salzberg: its comparisons, and whether there is a majority."""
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


# Every stream that starts with `stream[:fixed]`, in order. A walk keeps the state after each
# ball, redoes only the balls that change, and tries every colour for the last ball in one loop.
# `used[i]` is the number of colours in use before ball i, which takes one of those or one more.
# So to start with none in use gives the patterns, and with all m in use gives the streams.


def advance(stream: Array, used: Array, fixed: int, m: int) -> int:
    """Turn all but the last ball like an odometer. Return the first that changed, or -1."""
    i = len(stream) - 2
    while i >= fixed and stream[i] == min(m - 1, used[i]):
        stream[i] = 0
        i -= 1
    if i < fixed:
        return -1
    stream[i] += 1
    return i


def record(
    stream: Array, ball: int, colours: int, phase1: int, phase2: int, tally: Array, first: Array
) -> None:
    """Count the stream that ends in `ball`, and keep it if it is the first of its cost."""
    n = len(stream)
    cell = (colours * n + phase1) * (n + 1) + phase2
    if tally[cell] == 0 and first[(phase1 + phase2) * n] < 0:
        for i in range(n):
            first[(phase1 + phase2) * n + i] = stream[i] if i < n - 1 else ball
    tally[cell] += 1


def step_mjrty(state: State, ball: int, position: int, wins: bool) -> State:
    candidate, counter, phase1, won_at = state
    free = counter == 0
    candidate = ball if free else candidate
    counter += 2 * (ball == candidate) - 1
    return candidate, counter, phase1 + 1 - free, position if wins else won_at


def walk_mjrty(
    stream: Array, used: Array, fixed: int, m: int, shortcuts: bool,
    sizes: Array, tally: Array, first: Array, buckets: Array,
) -> None:  # fmt: skip
    n, changed = len(stream), 0
    states: list[State] = [(0, 0, 0, 0)] * n
    counted = [0] * n
    while changed >= 0:
        # The shortcuts stop phase 2 at the ball that gives a colour its majority.
        for i in range(changed, n - 1):
            ball = counted[i] = stream[i]
            used[i + 1] = max(used[i], ball + 1)
            states[i + 1] = step_mjrty(states[i], ball, i + 1, sizes[ball] == n // 2)
            sizes[ball] += 1
        before, in_use, given = states[n - 1], used[n - 1], used[0]
        for ball in range(min(m, in_use + 1)):
            _, counter, phase1, won_at = step_mjrty(before, ball, n, False)
            phase2 = (won_at or n * (counter > 0)) if shortcuts else n
            record(stream, ball, max(in_use, ball + 1) - given, phase1, phase2, tally, first)
        changed = advance(stream, used, fixed, m)
        for i in range(max(0, changed), n - 1):
            sizes[counted[i]] -= 1


def step_tournament(state: State, ball: int, bits: int, m: int) -> State:
    """The leftovers' weights are the bits of one number, and their colours a stack in another.

    `discarded` is the colour of the first ball of a tuple made by this step, or m for none.
    """
    weights, colours, heaviest, leftovers, phase1, tuples, last_weight, last_first, _ = state
    weight = 1
    while weights & weight:
        partner = colours & ((1 << bits) - 1)
        weights, colours, leftovers = weights - weight, colours >> bits, leftovers - 1
        phase1 += 1
        if partner != ball:
            if weight >= last_weight:
                last_weight, last_first = weight, partner
            tuples += 1
            return (
                weights,
                colours,
                heaviest,
                leftovers,
                phase1,
                tuples,
                last_weight,
                last_first,
                partner,
            )
        weight *= 2
    heaviest = heaviest if weights else ball
    weights, colours, leftovers = weights + weight, colours << bits | ball, leftovers + 1
    return weights, colours, heaviest, leftovers, phase1, tuples, last_weight, last_first, m


def walk_tournament(
    stream: Array, used: Array, fixed: int, m: int, shortcuts: bool,
    firsts: Array, tally: Array, first: Array, buckets: Array,
) -> None:  # fmt: skip
    n, changed, bits = len(stream), 0, 1
    while 1 << bits < m:  # Within the limit of 10^10 streams, the stack fits in 63 bits.
        bits += 1
    states: list[State] = [(0, 0, 0, 0, 0, 0, 0, 0, m)] * n
    while changed >= 0:
        for i in range(changed, n - 1):
            used[i + 1] = max(used[i], stream[i] + 1)
            state = states[i + 1] = step_tournament(states[i], stream[i], bits, m)
            firsts[state[8]] += 1
        before, in_use, given = states[n - 1], used[n - 1], used[0]
        for ball in range(min(m, in_use + 1)):
            state = step_tournament(before, ball, bits, m)
            _, _, heaviest, leftovers, phase1, tuples, _, last_first, discarded = state
            # A tuple costs two comparisons, or one if its first ball matches the candidate.
            candidate = heaviest if leftovers else last_first
            phase2 = 2 * tuples - firsts[candidate] - (discarded == candidate)
            phase2 = phase2 + leftovers - 1 if leftovers else 0 if shortcuts else phase2
            record(stream, ball, max(in_use, ball + 1) - given, phase1, phase2, tally, first)
        changed = advance(stream, used, fixed, m)
        for i in range(max(0, changed), n - 1):
            firsts[states[i + 1][8]] -= 1


def step_fischer_salzberg(state: State, ball: int, i: int, row: Array) -> State:
    last, bucket = state
    row[i - bucket - 1], row[i - bucket] = last, ball
    bucket += 2 * (ball == last) - 1
    return (ball, 0) if bucket < 0 else (last, bucket)


def walk_fischer_salzberg(
    stream: Array, used: Array, fixed: int, m: int, shortcuts: bool,
    unneeded: Array, tally: Array, first: Array, buckets: Array,
) -> None:  # fmt: skip
    n, changed = len(stream), 0
    states: list[State] = [(-1, 0)] * n  # No ball matches -1, so the first starts the list.
    row = [0] * n
    while changed >= 0:
        for i in range(changed, n - 1):
            used[i + 1] = max(used[i], stream[i] + 1)
            states[i + 1] = step_fischer_salzberg(states[i], stream[i], i, row)
        before, in_use, given = states[n - 1], used[n - 1], used[0]
        for ball in range(min(m, in_use + 1)):
            last, bucket = step_fischer_salzberg(before, ball, n - 1, row)
            phase2, _ = unstack(row, n - bucket, bucket, last)
            colours = max(in_use, ball + 1) - given
            record(stream, ball, colours, n - 1, phase2, tally, first)
            buckets[colours] += bucket
        changed = advance(stream, used, fixed, m)


# Random streams.


def run_trials(
    words: Array,
    balls: Array,
    m: int,
    ceilings: Array,
    wanted: Array,
    shortcuts: bool,
    costs: Array,
) -> int:
    """Draw streams into `balls` from random 32-bit words, and give each to the wanted algorithms.

    `costs[algorithm][phase][trial]` takes the counts. Return how many streams had a majority.
    """
    n, majorities = len(balls), 0
    for trial in range(len(costs[0][0])):
        draw(words[trial * n : (trial + 1) * n], balls, m, ceilings)
        found = False
        for which in wanted:
            if which == 0:
                phase1, phase2, found, _ = count_mjrty(balls, shortcuts)
            elif which == 1:
                phase1, phase2, found, _ = count_tournament(balls, shortcuts)
            else:
                phase1, phase2, found, _ = count_fischer_salzberg(balls, shortcuts)
            costs[which][0][trial], costs[which][1][trial] = phase1, phase2
        majorities += found
    return majorities


def draw(words: Array, balls: Array, m: int, ceilings: Array) -> None:
    """Colour the balls evenly; or, given ceilings, by how many of them each word reaches."""
    scale = 0 if len(ceilings) else m
    for i in range(len(balls)):
        balls[i] = (words[i] * (scale & 0xFFFFFFFF)) >> 32
    for ceiling in ceilings:
        for i in range(len(balls)):
            balls[i] += words[i] >= ceiling
