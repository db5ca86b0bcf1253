"""Exact means, simulation and `reproduce`, against plain Python."""

import sys
from functools import partial

import analysis
from analysis.paper.experiment import COLOURS, LENGTHS, TRIALS
from tests.benchmarks import baseline
from tests.benchmarks.measure import MAJTUI, best_runs, best_seconds, majtui, process, report

NAMES = list(analysis.ALGORITHMS)


def _all_three(work):
    return lambda: [work(name) for name in NAMES]


def enumeration(folder):
    def ours(method, jobs):
        return _all_three(partial(analysis.expectation, n=16, m=3, method=method, jobs=jobs))

    command = ["exact", "-m", 3, "--method", "streams", "-n"]
    cache = {"NUMBA_CACHE_DIR": str(folder / "cache")}
    cold, warm = (majtui(*command, 13, env=cache) for _ in range(2))
    report("Compiling the three walks, once", "reported", f"{cold.seconds - warm.seconds:.1f} s")

    ours("streams", 2)()
    plain = _all_three(partial(baseline.enumerate_streams, n=16, m=3, start=(0, 1, 1, 2)))
    slow, two, one, patterns = best_seconds(
        plain, ours("streams", 2), ours("streams", 1), ours("patterns", 2)
    )
    slow *= 3**4  # The baseline ran only the streams with one start of four balls.
    report(
        "`streams`, n = 16, m = 3, two cores, against the baseline",
        "≥ 250×",
        f"{slow / two:,.0f}× ({two:.2f} s)",
    )
    report("The same, against one core", "≥ 1.7×", f"{one / two:.2f}×")
    report(
        "`patterns`, the same",
        "≥ 1,400×",
        f"{slow / patterns:,.0f}× ({patterns:.2f} s)",
    )
    small, large = (majtui(*command, n).megabytes for n in (14, 18))
    report("Memory of `streams`, n = 14 and 18", "no growth", f"{small:.0f} and {large:.0f} MB")


def formulas(folder):
    for name in NAMES:
        (slow,) = best_seconds(partial(baseline.enumerate_streams, name, 13, 3))
        found = []
        for size in (["-n", 10_000], ["-n", 10**7, "--decimal"]):
            command = [*MAJTUI, "exact", "-m", 3, "-a", name, *size, "--json", "--rules"]
            runs = best_runs(*([*command, rules] for rules in analysis.RULES))
            shares = ", ".join(f"{run.seconds / slow:.2f}" for run in runs)
            found.append(f"{shares} ({max(run.megabytes for run in runs):.0f} MB)")
        what = f"{name}: a fraction at n = 10,000; `--decimal` at 10^7. Paper, shortcuts"
        report(what, "≤ 0.5 of its baseline at n = 13, under 300 MB", "; ".join(found))


def odds(folder):
    for name in NAMES:
        (slow,) = best_seconds(partial(baseline.enumerate_streams, name, 13, 3), repeats=3)
        command = [*MAJTUI, "exact", "--weights", "5,3,2", "-a", name, "--json", "-n"]
        jobs = [1000, "--distribution"], [100_000, "--variance", "--decimal"]
        runs = best_runs(*([*command, *job] for job in jobs), repeats=3)
        found = "; ".join(f"{run.seconds / slow:.2f} ({run.megabytes:.0f} MB)" for run in runs)
        what = f"{name} at odds 5,3,2: the distribution at n = 1,000; mean and variance at 100,000"
        report(what, "≤ 1 of its baseline at n = 13, under 500 MB", found)
    even, uneven = (
        _all_three(partial(analysis.expectation, n=16, m=3, weights=weights, method="patterns"))
        for weights in (None, (5, 3, 2))
    )
    level, weighted = best_seconds(even, uneven)
    report(
        "`patterns` at those odds, n = 16, against even odds", "≤ 3×", f"{weighted / level:.2f}×"
    )


def own_formula(folder):
    table = [*MAJTUI, "verify", "-n", "250..10000:250", "-m", "2,3,5,10"]
    papers, own = best_runs(table, [*table, "--heuristic", "a n + b sqrt(n) + c"], repeats=3)
    ratio = f"{own.seconds / papers.seconds:.2f}× ({own.seconds:.1f} s)"
    report(
        "`verify --heuristic` on 40 lengths and 4 values of m, against `verify`", "≤ 1.5×", ratio
    )


def first_run(folder):
    small = ["exact", "-n", 5, "-m", 3]
    ours = min(majtui(*small, env={"NUMBA_CACHE_DIR": str(folder / str(k))}) for k in range(5))
    (sympy,) = best_runs([sys.executable, "-c", "import sympy"])
    found = f"{ours.seconds / sympy.seconds:.2f}× ({ours.seconds:.2f} s)"
    report("`exact -n 5 -m 3` with no cache, against `import sympy`", "≤ 1×", found)


def simulation(folder):
    def ours(jobs):
        return partial(analysis.simulate, 10_000, 3, trials=20_000, seed=0, jobs=jobs)

    ours(2)()
    slow, two, one = best_seconds(partial(baseline.run_random, 10_000, 3, 200), ours(2), ours(1))
    found = f"{100 * slow / two:.0f}× ({two / 20_000 * 1e6:.0f} µs a stream)"
    report("`simulate`, n = 10,000, m = 3, two cores, against plain Python", "≥ 120×", found)
    report("The same, against one core", "≥ 1.7×", f"{one / two:.2f}×")
    few, many = (majtui("simulate", "-n", 100, "-m", 3, "--trials", t) for t in (10**5, 10**7))
    found = f"{few.megabytes:.0f} and {many.megabytes:.0f} MB"
    report("Memory of `simulate`, 10^5 and 10^7 trials", "no growth", found)


def reproduce(folder):
    command = ["reproduce", "--out", folder / "results", "--seed", 1]
    cold = majtui(*command, env={"NUMBA_CACHE_DIR": str(folder / "cache")})
    (ours,), plain = (
        best_runs([*MAJTUI, *command], repeats=3),
        process(sys.executable, "-m", __name__),
    )
    found = f"{ours.seconds / plain.seconds:.2f} ({ours.seconds:.1f} s)"
    found += f"; {cold.seconds / plain.seconds:.2f} with the first compilation"
    report("All of `reproduce`, against the experiment's runs in plain Python", "< 0.5", found)


if __name__ == "__main__":
    for m in COLOURS:
        for n in LENGTHS:
            baseline.run_random(n, m, TRIALS)
