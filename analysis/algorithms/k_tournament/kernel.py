"""The k-Tournament on colour numbers. An index says which lists hold a colour."""

import numpy as np

from analysis.algorithms.misra_gries.kernel import summarise
from analysis.core.kernel import Array, SlotRanges
from analysis.kernels import SlotsKernel


def find_candidates(balls: Array, k: int, look_ups: Array) -> SlotRanges:
    """Run phase 1, as the `count` of a `SlotsKernel`."""
    depth = int(np.log2(len(balls) + 1)) + 2
    lists, sizes = np.zeros((depth, k), np.uint32), np.zeros(depth, np.int64)
    held = np.zeros(len(look_ups), np.int64)  # Bit i is set if list i holds the colour.
    tally = 0
    for colour in balls:
        i, bits = 0, held[colour]
        while bits >> i & 1:
            tally += remove(lists, i, sizes[i], colour) + 1
            sizes[i] -= 1
            i += 1
        look_ups[colour] -= i  # Each merge leaves one entry fewer.
        held[colour] = bits + 1  # The merges were the carries.
        tally += sizes[i]
        lists[i, sizes[i]] = colour
        sizes[i] += 1
        if sizes[i] == k:
            sizes[i] = 0
            for place in range(k):
                held[lists[i, place]] -= 1 << i

    leftovers = [(lists[i, j], 1 << i) for i in range(depth - 1, -1, -1) for j in range(sizes[i])]
    colours = np.array([colour for colour, _ in leftovers], np.int64)
    weights = np.array([weight for _, weight in leftovers], np.int64)
    closing, colours, lows, _ = summarise(colours, weights, k, len(look_ups))
    return SlotRanges(tally + closing, colours, lows, lows + (len(balls) - lows.sum()) // k)


def remove(lists: Array, i: int, size: int, colour: int) -> int:
    """Take the colour out of list i, and give its place. Common colours are near the end."""
    place, moving = size - 1, lists[i, size - 1]
    while moving != colour:
        place -= 1
        lists[i, place], moving = moving, lists[i, place]
    return place


KERNEL = SlotsKernel(find_candidates)
