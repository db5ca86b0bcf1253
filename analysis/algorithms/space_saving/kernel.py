"""Space-Saving on colour numbers. An index gives each slot's place, and so a look-up's cost."""

import numpy as np

from analysis.core.kernel import Array, SlotRanges
from analysis.kernels import SlotsKernel


def find_candidates(balls: Array, k: int, look_ups: Array) -> SlotRanges:
    """Run phase 1, as the `count` of a `SlotsKernel`."""
    place = np.zeros(len(look_ups), np.int32)  # From 1, or 0 for a colour in no slot.
    colours, counts, errors = np.zeros(k, np.int64), np.zeros(k, np.int64), np.zeros(k, np.int64)
    size = tally = least = slot = 0
    for colour in balls:
        found = place[colour]
        if found > 0:
            tally += int(found)
            counts[found - 1] += 1
            continue
        tally += size
        # Counts only rise, so the search for the first of least count goes on where it stopped.
        while counts[slot] > least:
            slot += 1
            if slot == k:
                slot, least = 0, least + 1
        if size < k:
            size += 1
        else:
            place[colours[slot]] = 0
        place[colour] = slot + 1
        colours[slot], counts[slot], errors[slot] = colour, least + 1, least
    return SlotRanges(tally, colours[:size], (counts - errors)[:size], counts[:size])


KERNEL = SlotsKernel(find_candidates)
