"""The kernels for heavy hitters, against DataSketches. Install the `benchmarks` extra first."""

from functools import partial

import numpy as np

from analysis.algorithms.catalogue import FAMILIES
from analysis.compiler import compiled
from tests.benchmarks.measure import best_seconds, report


def heavy(folder):
    from datasketches import frequent_strings_sketch

    drawn = np.random.default_rng(1).zipf(1.2, 10**7)
    _, balls, sizes = np.unique(drawn, return_inverse=True, return_counts=True)
    balls, lines = balls.astype(np.uint32), [*map(str, drawn.tolist())]

    def sketch():
        update = frequent_strings_sketch(8).update
        for line in lines:
            update(line)

    def phase1(family):
        compiled(family.kernel.load())(balls, 100, sizes.copy())

    theirs, *ours = best_seconds(sketch, *(partial(phase1, each) for each in FAMILIES.values()))
    report(
        "Phase 1 of Misra–Gries; Space-Saving; k-Tournament, at k = 100 on 10^7 balls of Zipf 1.2: "
        "speed against DataSketches' `frequent_strings_sketch(8)`",
        "≥ 10×; 10×; 4×",
        "; ".join(f"{theirs / seconds:.1f}×" for seconds in ours),
    )
