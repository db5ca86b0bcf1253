"""`top` and the kernels, against DataSketches. Install the `benchmarks` extra first."""

import sys
from functools import partial

import numpy as np

from analysis.algorithms.catalogue import usual_line_up
from analysis.compiler import compiled
from tests.benchmarks.measure import MAJTUI, best_runs, best_seconds, process, report

SKETCH = """
import sys
from datasketches import frequent_items_error_type, frequent_strings_sketch
sketch = frequent_strings_sketch(8)
for line in open(sys.argv[1]):
    sketch.update(line.rstrip("\\n"))
print(sketch.get_frequent_items(frequent_items_error_type.NO_FALSE_NEGATIVES))
"""


def top(folder):
    short, long = folder / "short.txt", folder / "long.txt"
    with long.open("w") as file:
        for seed in range(1, 11):
            lines = (
                "\n".join(map(str, np.random.default_rng(seed).zipf(1.2, 10**7).tolist())) + "\n"
            )
            file.write(lines)
            if seed == 1:
                short.write_text(lines)
    sorting = f"sort {short} | uniq -c | sort -rn"
    ours, sketch, *sorts = best_runs(
        [*MAJTUI, "top", short, "-k", 100],
        [sys.executable, "-c", SKETCH, short],
        *(["sh", "-c", f"export LC_ALL={locale}; {sorting}"] for locale in ("C.UTF-8", "C")),
    )
    report(
        "`top -k 100` on 10^7 lines of Zipf 1.2, against a script that feeds them to "
        "DataSketches; against `sort`, `uniq -c` and `sort -rn` in C.UTF-8, and in C",
        "≤ 0.6×; ≤ 0.5×",
        "; ".join(f"{ours.seconds / x.seconds:.2f}×" for x in (sketch, *sorts))
        + f" ({ours.seconds:.2f} s)",
    )
    longer = process(*MAJTUI, "top", long, "-k", 100)
    found = f"{ours.megabytes:.0f} and {longer.megabytes:.0f} MB"
    report("Memory of `top`, 10^7 and 10^8 lines", "under 100 MB, no growth", found)


def field(folder):
    line = (
        '10.{}.{}.{} - - [05/Jan/2026:09:00:01 +0000] "GET /a HTTP/1.1" 200 12 "-" "Reader 1.0"\n'
    )
    with (log := folder / "access.log").open("w") as file:
        visitors = np.random.default_rng(1).zipf(1.2, 10**7).tolist()
        file.writelines(line.format(x >> 16 & 255, x >> 8 & 255, x & 255) for x in visitors)
    pipeline = f"export LC_ALL=C; awk '{{print $1}}' {log} | sort | uniq -c | sort -rn"
    ours, theirs = best_runs(
        [*MAJTUI, "top", log, "--field", 1, "-k", 100], ["sh", "-c", pipeline], repeats=3
    )
    what = "`top --field 1` on a log of 10^7 lines, against `awk` piped into the sorts, in C"
    report(what, "< 1×", f"{ours.seconds / theirs.seconds:.2f}× ({ours.seconds:.2f} s)")


def heavy(folder):
    from datasketches import frequent_strings_sketch

    drawn = np.random.default_rng(1).zipf(1.2, 10**7)
    _, balls, sizes = np.unique(drawn, return_inverse=True, return_counts=True)
    balls, lines = balls.astype(np.uint32), [*map(str, drawn.tolist())]

    def sketch():
        update = frequent_strings_sketch(8).update
        for line in lines:
            update(line)

    def phase1(algorithm):
        compiled(algorithm.kernel.load().count)(balls, 100, sizes.copy())

    theirs, *ours = best_seconds(sketch, *(partial(phase1, each) for each in usual_line_up(2)))
    report(
        "Phase 1 of Misra–Gries; Space-Saving; k-Tournament, at k = 100 on 10^7 balls of Zipf 1.2: "
        "speed against DataSketches' `frequent_strings_sketch(8)`",
        "≥ 10×; 10×; 4×",
        "; ".join(f"{theirs / seconds:.1f}×" for seconds in ours),
    )
