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
    n = len(balls)
    # Round by round, each list is written over the last. Tuples of weight 2^i end at ends[i + 1].
    entries, firsts, seconds = balls.copy(), balls[: n // 2 + 1].copy(), balls[: n // 2 + 1].copy()
    leftovers, ends = [(balls[0], 0)][:0], [0]  # An empty list whose type numba can infer.
    size, weight, phase1 = n, 1, 0
    while size:
        if size % 2:
            leftovers.append((entries[size - 1], weight))
        merged = play_round(entries, size // 2, firsts, seconds, ends[-1])
        ends.append(ends[-1] + size // 2 - merged)
        phase1 += size // 2
        size, weight = merged, 2 * weight

    if leftovers:
        candidate, count = leftovers.pop()
    elif shortcuts:
        return phase1, 0, False, balls[0]
    else:
        candidate, count = firsts[ends[-1] - 1], 0
    phase2 = len(leftovers)
    for ball, weight in leftovers:
        if ball == candidate:
            count += weight
    for i in range(len(ends) - 1):
        start, end = ends[i], ends[i + 1]
        at_first, at_second = check_tuples(firsts[start:end], seconds[start:end], candidate)
        phase2 += 2 * (end - start) - at_first
        count += (at_first + at_second) << i
    return phase1, phase2, 2 * count > n, candidate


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
