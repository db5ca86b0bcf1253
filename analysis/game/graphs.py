"""Positions of the game as whole numbers, so that those alike up to renaming are one.

A position is a graph: a vertex for each group of balls known to be equal, and an edge between
groups known to differ. Its key has a bit for each group's last ball, and then one for each pair.
These are kernels: plain Python that numba can compile.
"""

from typing import Any

MOST_BALLS = 9
PRIME = 2**31 - 1

Array = Any


def decode(key: int, sizes: Array, edges: Array) -> int:
    """Fill in each group's size and its neighbours, as bits. Return the number of groups."""
    groups = size = 0
    for ball in range(MOST_BALLS):
        size += 1
        if key >> ball & 1:
            sizes[groups], edges[groups] = size, 0
            groups, size = groups + 1, 0
    bit = MOST_BALLS
    for a in range(groups):
        for b in range(a):
            edges[a] |= (key >> bit & 1) << b
            edges[b] |= (key >> bit & 1) << a
            bit += 1
    return groups


def encode(sizes: Array, edges: Array, groups: int, labels: Array, order: Array) -> int:
    """The key of a graph, with its groups put in an order that depends only on its shape.

    Groups of size 0 are left out. A very regular graph may get two keys, which costs only time;
    two different graphs can never share one. `labels` and `order` are scratch space.
    """
    count = 0
    for v in range(groups):
        labels[v] = sizes[v]
        if sizes[v]:
            order[count] = v
            count += 1
    tied = 0
    while tied < count:
        refine(edges, groups, labels, 2 if tied else 3)
        for i in range(tied + 1, count):  # Sort those that have no place yet.
            v, j = order[i], i
            while j > tied and labels[order[j - 1]] > labels[v]:
                order[j] = order[j - 1]
                j -= 1
            order[j] = v
        while tied < count - 1 and not needs_singling_out(
            edges, labels, order[tied], order[tied + 1]
        ):
            tied += 1
        labels[order[tied]] += 1
        tied += 1
    key, end, bit = 0, 0, MOST_BALLS
    for a in range(count):
        end += sizes[order[a]]
        key |= 1 << (end - 1)
        for b in range(a):
            key |= (edges[order[a]] >> order[b] & 1) << bit
            bit += 1
    return key


def refine(edges: Array, groups: int, labels: Array, rounds: int) -> None:
    """Mix each group's label with those of its neighbours."""
    for _ in range(rounds):
        for v in range(groups):
            labels[MOST_BALLS + v] = (labels[v] * (labels[v] + 1234577) >> 7) & PRIME
        for v in range(groups):
            label = 31 * labels[MOST_BALLS + v]
            for u in range(groups):
                label += labels[MOST_BALLS + u] * (edges[v] >> u & 1)
            labels[v] = label & PRIME


def needs_singling_out(edges: Array, labels: Array, a: int, b: int) -> bool:
    """Whether two groups look alike, and yet the order in which they go could matter."""
    return bool(labels[a] == labels[b] and (edges[a] ^ edges[b]) & ~(1 << a | 1 << b))


def successors(key: int) -> list[int]:
    """For each pair of groups not yet compared: the key if they match, then if they differ."""
    sizes, edges, changed = [0] * MOST_BALLS, [0] * MOST_BALLS, [0] * MOST_BALLS
    labels, order = [0] * (2 * MOST_BALLS), [0] * MOST_BALLS
    groups, found = decode(key, sizes, edges), [0][:0]
    for a in range(groups):
        for b in range(a):
            if edges[a] >> b & 1:
                continue
            for v in range(groups):  # Group b joins group a, which takes over its edges.
                changed[v] = edges[v] & ~(1 << b) | (edges[v] >> b & 1) << a
            changed[a], changed[b] = edges[a] | edges[b], 0
            moved = sizes[b]
            sizes[a], sizes[b] = sizes[a] + moved, 0
            found.append(encode(sizes, changed, groups, labels, order))
            sizes[a], sizes[b] = sizes[a] - moved, moved
            for v in range(groups):
                changed[v] = edges[v]
            changed[a] |= 1 << b
            changed[b] |= 1 << a
            found.append(encode(sizes, changed, groups, labels, order))
    return found
