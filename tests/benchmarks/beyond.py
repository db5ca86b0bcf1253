"""The optimum, `check`, and parallel MJRTY."""

import sys
import tracemalloc
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numba
import numpy as np

import analysis
from analysis import ALGORITHMS
from analysis.engines.timing import chunks_of
from tests.benchmarks.measure import MAJTUI, best_runs, best_seconds, majtui, report
from tests.helpers import list_file, plain_file

EVERY_STREAM = """
import itertools
def main():
    def same(i, j):
        nonlocal total
        total += 1
        return balls[i] == balls[j]
    total = 0
    for balls in itertools.product(range(3), repeat=12):
        majority(12, same)
main()
"""


def optimum(folder):
    majtui("optimum", "-n", 8, "-m", 2)
    for n, target in ((8, "under 500 MB"), (9, "under a minute")):
        runs = [majtui("optimum", "-n", n, "-m", m) for m in (*range(2, n + 1), 10**6)]
        found = f"{max(runs).seconds:.1f} s, {max(run.megabytes for run in runs):.0f} MB"
        report(f"`optimum -n {n}`; the worst m", target, found)
    two, nine = best_runs(
        *([*MAJTUI, "optimum", "-n", n, "-m", m] for n, m in ((40, 2), (9, 9))), repeats=3
    )
    found = f"{two.seconds / nine.seconds:.2f}× ({two.seconds:.1f} s), {two.megabytes:.0f} MB"
    report("`optimum -n 40 -m 2`, against `-n 9 -m 9`", "≤ 1×, under 500 MB", found)


def own_file(folder):
    mine = plain_file("mjrty")
    (script := folder / "every.py").write_text(Path(mine).read_text() + EVERY_STREAM)
    ours, plain = best_runs(
        [*MAJTUI, "exact", "-a", mine, "-n", 12, "-m", 3], [sys.executable, script]
    )
    found = f"{ours.seconds / plain.seconds:.2f}× ({ours.seconds:.2f} s)"
    report("`exact -a mine.py -n 12 -m 3`, against calling it on every stream", "≤ 1×", found)


def outcomes(folder):
    def exact(file, n, m, *options):
        return majtui("exact", "-a", file, "-n", n, "-m", m, *options)

    mine, brute = plain_file("mjrty"), folder / "brute.py"
    majtui("check", "--new", brute)
    for file, n, m, target in (
        (mine, 12, 10, "≥ 40×"),
        (mine, 14, 3, "≥ 3×"),
        (brute, 10, 10, "≥ 0.83×"),
    ):
        ours, patterns = (
            min(exact(file, n, m) for _ in "12"),
            exact(file, n, m, "--method", "patterns"),
        )
        found = f"{patterns.seconds / ours.seconds:.2f}× ({ours.seconds:.1f} s)"
        report(f"`exact -a {Path(file).name} -n {n} -m {m}`: speed against patterns", target, found)
    seconds, megabytes = exact(mine, 18, 10)
    report(
        "The same for MJRTY at `-n 18 -m 10`",
        "under 500 MB",
        f"{megabytes:.0f} MB ({seconds:.0f} s)",
    )


def list_form(folder):
    forms = list_file("mjrty"), plain_file("mjrty")
    ours, theirs = best_runs(*([*MAJTUI, "exact", "-a", x, "-n", 13, "-m", 3] for x in forms))
    report(
        "`exact` on a function over a list, against the form with `same`",
        "≤ 2×",
        f"{ours.seconds / theirs.seconds:.2f}×",
    )

    def traced(n):
        tracemalloc.start()
        analysis.trace(analysis.CATALOGUE["mjrty"].plain, "AAB" * n)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    plain = analysis.CATALOGUE["mjrty"].plain
    short, long = best_seconds(*(partial(analysis.trace, plain, "AAB" * n) for n in (167, 1670)))
    found = f"{long / short:.1f}× and {traced(1670) / traced(167):.1f}×"
    report(
        "A function's trace of 10,000 comparisons, against 1,000: time and memory", "≤ 12×", found
    )


def ladder(folder):
    names = "tournament", "early-tournament"
    for m in (2, 3, 10):
        runs = (
            partial(analysis.simulate, 10_000, m, algorithms=x, trials=3000, seed=1) for x in names
        )
        theirs, ours = best_seconds(*runs)
        report(
            f"`simulate` for Early Tournament, against Tournament, at m = {m}",
            "≤ 1.2×",
            f"{ours / theirs:.2f}×",
        )
    theirs, ours = best_seconds(
        *(partial(analysis.expectation, x, 18, 3, method="patterns") for x in names)
    )
    report(
        "Its enumeration at n = 18 and m = 3, against Tournament's", "≤ 3×", f"{ours / theirs:.2f}×"
    )
    mean = partial(analysis.expectation, "mjrty", 18, 3, method="patterns")
    theirs, ours = best_seconds(mean, partial(mean, weights=analysis.bag([8, 6, 4])))
    report("A bag's exact mean, against `--method patterns`", "≤ 1.2×", f"{ours / theirs:.2f}×")


def check(folder):
    majtui("check", "--new", folder / "mine.py")
    (run,) = best_runs([*MAJTUI, "check", folder / "mine.py"])
    report("`check`, with its defaults", "a few seconds", f"{run.seconds:.1f} s")


@numba.njit(nogil=True)
def _arithmetic(x):
    for _ in range(1_000_000):
        x = (x * 6364136223846793005 + 1442695040888963407) ^ (x >> 7)
    return x


def in_parallel(folder):
    balls = np.random.default_rng(0).integers(3, size=10**8, dtype=np.uint8)
    as_list, chunks = balls.tolist(), chunks_of(balls)
    merge = ALGORITHMS["mjrty"].kernel.load().in_chunks
    with ThreadPoolExecutor(1) as one, ThreadPoolExecutor(2) as two:
        works = [lambda pool=pool: merge(chunks, pool.map) for pool in (one, two)]
        works += [lambda pool=pool: [*pool.map(_arithmetic, range(96))] for pool in (one, two)]
        alone, paired, sums_alone, sums_paired = best_seconds(*works, repeats=15)
    (counter,) = best_seconds(lambda: Counter(as_list), repeats=3)
    found = f"{counter / alone:.0f}× ({alone:.2f} s)"
    report("Parallel MJRTY, 10^8 balls, one thread, against `Counter`", "≥ 15×", found)
    gain, ceiling = alone / paired, sums_alone / sums_paired
    found = f"{gain / ceiling:.0%} ({gain:.2f}× of {ceiling:.2f}×)"
    report("Its speed-up on two threads, against pure arithmetic's", "≥ 85%", found)
