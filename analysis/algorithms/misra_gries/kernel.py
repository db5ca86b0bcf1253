"""Misra–Gries on colour numbers. An index gives each slot's place, and so a look-up's cost."""

import numpy as np

from analysis.core.kernel import Array, SlotRanges
from analysis.kernels import SlotsKernel


def find_candidates(balls: Array, k: int, look_ups: Array) -> SlotRanges:
    """Run phase 1, as the `count` of a `SlotsKernel`."""
    return summarise(balls, np.empty(0, np.int64), k, len(look_ups))


def summarise(balls: Array, weights: Array, k: int, m: int) -> SlotRanges:
    """With no weights, each ball weighs 1."""
    place = np.zeros(m, np.int32)  # From 1, or 0 for a colour in no slot.
    colours, counts = np.zeros(k + 1, np.int64), np.zeros(k + 1, np.int64)
    size = tally = cancelled = 0
    for i in range(len(balls)):
        colour, weight = balls[i], weights[i] if len(weights) else 1
        found = int(place[colour])
        is_new = found == 0
        # Written as selects, since a branch on a random colour is mispredicted.
        tally += size if is_new else found
        size += is_new
        found = size if is_new else found
        place[colour], colours[found] = found, colour
        counts[found] += weight
        if size == k:
            least, size = counts[1:].min() if len(weights) else 1, 0
            cancelled += least
            for slot in range(1, k + 1):
                held, left = colours[slot], counts[slot] - least
                counts[slot] = 0
                colours[size + 1], counts[size + 1] = held, left
                size += left > 0
                place[held] = size if left > 0 else 0
    lows = counts[1 : size + 1]
    return SlotRanges(tally, colours[1 : size + 1], lows, lows + cancelled)


KERNEL = SlotsKernel(find_candidates)
