"""What a researcher would write: plain counting loops, under the paper's rules."""

import random
from itertools import product


def mjrty(balls):
    candidate, counter, comparisons = None, 0, 0
    for ball in balls:
        if counter == 0:
            candidate, counter = ball, 1
        else:
            comparisons += 1
            counter += 1 if ball == candidate else -1
    count = 0
    for ball in balls:
        comparisons += 1
        if ball == candidate:
            count += 1
    return comparisons


def tournament(balls):
    entries, weight, leftovers, tuples, comparisons = balls, 1, [], [], 0
    while entries:
        merged = []
        for i in range(0, len(entries) - 1, 2):
            comparisons += 1
            if entries[i] == entries[i + 1]:
                merged.append(entries[i])
            else:
                tuples.append((entries[i], entries[i + 1], weight))
        if len(entries) % 2:
            leftovers.append((entries[-1], weight))
        entries, weight = merged, 2 * weight
    candidate, count = leftovers.pop() if leftovers else (tuples[-1][0], 0)
    for ball, weight in leftovers:
        comparisons += 1
        if ball == candidate:
            count += weight
    for first, second, weight in tuples:
        comparisons += 1
        if first == candidate:
            count += weight
        else:
            comparisons += 1
            if second == candidate:
                count += weight
    return comparisons


def fischer_salzberg(balls):
    row, bucket, comparisons = [balls[0]], [], 0
    for ball in balls[1:]:
        comparisons += 1
        if ball == row[-1]:
            bucket.append(ball)
        else:
            row.append(ball)
            if bucket:
                row.append(bucket.pop())
    candidate = row[-1]
    del row[-2:]
    while row:
        comparisons += 1
        if row[-1] == candidate:
            del row[-2:]
        elif bucket:
            row.pop()
            bucket.pop()
        else:
            break
    return comparisons


PLAIN = {"mjrty": mjrty, "tournament": tournament, "fischer-salzberg": fischer_salzberg}


def enumerate_streams(algorithm, n, m, start=()):
    choices = [*([ball] for ball in start), *[range(m)] * (n - len(start))]
    return sum(map(PLAIN[algorithm], product(*choices)))


def run_random(n, m, trials):
    generator = random.Random(0)
    for _ in range(trials):
        balls = generator.choices(range(m), k=n)
        for count in PLAIN.values():
            count(balls)
