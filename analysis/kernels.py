"""The same counts as `analysis.algorithms`, tuned for speed. Exhaustive tests tie the two.

Each kernel is plain Python that numba can compile. They share this file because numba's cache
notices a change only in the file of the function that was called.
"""

from typing import Any

Array = Any
"""A list when the kernel runs as Python, and a numpy array when it is compiled."""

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
            counter += 2 * (ball == candidate) - 1  # Arithmetic, as a branch would be a coin toss.
    return candidate, counter, adopted


def matches(balls: Array, colour: Any) -> int:
    count = 0
    for i in range(len(balls)):
        if balls[i] == colour:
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
    for i in range(pairs):
        first, second = entries[2 * i], entries[2 * i + 1]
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
        ball, size = balls[i], i - bucket
        # As in `play_round`: store first. The ball stays only if the list turns out to grow.
        row[size - 1], row[size] = last, ball
        bucket += 2 * (ball == last) - 1
        if bucket < 0:
            last, bucket = ball, 0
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


# Every stream that starts with `stream[:fixed]`, in order. Each walk keeps the algorithm's state
# after every ball in the rows of `work`, and so redoes only the balls that have changed.
# `used[i]` is the number of colours in use before ball i; a ball takes one of those, or one more.
# Starting from no colours in use gives the patterns, and from all m gives the streams.

WORK_ROWS = 10


def advance(stream: Array, used: Array, fixed: int, m: int) -> int:
    """Turn to the next stream, like an odometer. Return the first ball changed, or -1 at the end."""
    i = len(stream) - 1
    while i >= fixed and stream[i] == min(m - 1, used[i]):
        stream[i] = 0
        i -= 1
    if i < fixed:
        return -1
    stream[i] += 1
    return i


def record(stream: Array, used: Array, phase1: int, phase2: int, tally: Array, first: Array) -> int:
    """Count the stream, and keep it if it is the first of its cost. Return its new colours."""
    n = len(stream)
    colours: int = used[n] - used[0]
    cell = (colours * n + phase1) * (n + 1) + phase2
    if tally[cell] == 0 and first[(phase1 + phase2) * n] < 0:
        for i in range(n):
            first[(phase1 + phase2) * n + i] = stream[i]
    tally[cell] += 1
    return colours


def walk_mjrty(
    stream: Array, used: Array, fixed: int, m: int, shortcuts: bool,
    work: Array, by_colour: Array, tally: Array, first: Array, buckets: Array,
) -> None:  # fmt: skip
    n, changed = len(stream), 0
    candidate, counter, phase1, won_at, counted = work[0], work[1], work[2], work[3], work[4]
    while changed >= 0:
        for i in range(changed, n):
            ball, free = stream[i], counter[i] == 0
            used[i + 1] = max(used[i], ball + 1)
            candidate[i + 1] = ball if free else candidate[i]
            counter[i + 1] = counter[i] + 2 * (ball == candidate[i + 1]) - 1
            phase1[i + 1] = phase1[i] + 1 - free
            if shortcuts:  # Phase 2 would stop at the ball that gives a colour its majority.
                counted[i] = ball
                by_colour[ball] += 1
                won_at[i + 1] = i + 1 if by_colour[ball] == n // 2 + 1 else won_at[i]
        phase2 = (won_at[n] or n * (counter[n] > 0)) if shortcuts else n
        record(stream, used, phase1[n], phase2, tally, first)
        changed = advance(stream, used, fixed, m)
        if shortcuts:
            for i in range(max(0, changed), n):
                by_colour[counted[i]] -= 1


def walk_tournament(
    stream: Array, used: Array, fixed: int, m: int, shortcuts: bool,
    work: Array, by_colour: Array, tally: Array, first: Array, buckets: Array,
) -> None:  # fmt: skip
    n, changed = len(stream), 0
    # The leftovers are a linked stack, lightest on top. Ball i can make only node i + 1.
    top, below, weights, depth, heaviest = work[0], work[1], work[2], work[3], work[4]
    phase1, tuples, discarded, last_weight, last_first = work[5], work[6], work[7], work[8], work[9]
    while changed >= 0:
        for i in range(changed, n):
            ball, node, weight, comparisons, unlike = stream[i], top[i], 1, phase1[i], m
            used[i + 1] = max(used[i], ball + 1)
            while unlike == m and weights[node] == weight:
                comparisons += 1
                if stream[node - 1] == ball:
                    weight *= 2
                else:
                    unlike = stream[node - 1]
                node = below[node]
            below[i + 1], weights[i + 1], depth[i + 1] = node, weight, depth[node] + 1
            heaviest[i + 1] = heaviest[node] if node else ball
            top[i + 1] = i + 1 if unlike == m else node
            phase1[i + 1], tuples[i + 1] = comparisons, tuples[i] + (unlike != m)
            discarded[i] = unlike  # The colour of a new tuple's first ball, or m for no tuple.
            by_colour[unlike] += 1
            is_last = unlike != m and weight >= last_weight[i]
            last_weight[i + 1] = weight if is_last else last_weight[i]
            last_first[i + 1] = unlike if is_last else last_first[i]
        if top[n]:
            phase2 = depth[top[n]] - 1 + 2 * tuples[n] - by_colour[heaviest[top[n]]]
        else:
            phase2 = 0 if shortcuts else 2 * tuples[n] - by_colour[last_first[n]]
        record(stream, used, phase1[n], phase2, tally, first)
        changed = advance(stream, used, fixed, m)
        for i in range(max(0, changed), n):
            by_colour[discarded[i]] -= 1


def walk_fischer_salzberg(
    stream: Array, used: Array, fixed: int, m: int, shortcuts: bool,
    work: Array, by_colour: Array, tally: Array, first: Array, buckets: Array,
) -> None:  # fmt: skip
    n, changed = len(stream), 0
    row, last, bucket = work[0], work[1], work[2]
    while changed >= 0:
        if changed == 0:
            last[1], used[1] = stream[0], max(used[0], stream[0] + 1)
        for i in range(max(1, changed), n):
            ball, size = stream[i], i - bucket[i]
            used[i + 1] = max(used[i], ball + 1)
            row[size - 1], row[size] = last[i], ball
            after = bucket[i] + 2 * (ball == last[i]) - 1
            last[i + 1], bucket[i + 1] = ball if after < 0 else last[i], max(0, after)
        phase2, _ = unstack(row, n - bucket[n], bucket[n], last[n])
        buckets[record(stream, used, n - 1, phase2, tally, first)] += bucket[n]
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
