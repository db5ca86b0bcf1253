"""Worksheets, marking, and exported traces."""

import shutil
import sys

from tests.benchmarks.measure import MAJTUI, best_runs, majtui, report


def homework(folder):
    def set_and_mark(students):
        roster, place = folder / "roster.txt", folder / "class"
        roster.write_text("".join(f"Student {k}\n" for k in range(students)))
        shutil.rmtree(place, ignore_errors=True)
        written = majtui("worksheet", "--roster", roster, "--out", place, "--seed", 1)
        return written, majtui("mark", place, place / "key", "-o", place / "marks.csv")

    rounds = [(*set_and_mark(300), *set_and_mark(3000)) for _ in range(3)]
    best = [min(runs) for runs in zip(*rounds, strict=True)]
    for command, few, many in zip(("worksheet", "mark"), best, best[2:], strict=False):
        found = f"{many.seconds / few.seconds:.1f}× ({many.seconds:.1f} s), {many.megabytes:.0f} MB"
        report(f"`{command}` for 3,000 students, against 300", "≤ 12×, under 300 MB", found)


def pages(folder):
    for n, target in ((13, "under 150 kB"), (500, "under 2 MB")):
        sizes = []
        for m in (1, 2, 3, 40):
            majtui("trace", "--random", n, "-m", m, "--seed", 1, "-o", folder / "trace.html")
            sizes.append((folder / "trace.html").stat().st_size)
        what = f"An exported trace of {n} balls; the largest of four"
        report(what, target, f"{max(sizes) / 1000:,.0f} kB")


def figures(folder):
    for kind in ("pdf", "gif"):
        file = folder / f"figure.{kind}"
        command = [*MAJTUI, "trace", "--example", "moore", "-a", "mjrty", "-o", file]
        mine, plain = best_runs(command, [sys.executable, "-c", "import matplotlib.pyplot"])
        found = f"{mine.seconds / plain.seconds:.1f}× ({mine.seconds:.1f} s)"
        what = f"The {kind.upper()} of MJRTY on 13 balls, against `import matplotlib.pyplot`"
        report(what, "≤ 8×, under 1 MB", f"{found}, {file.stat().st_size / 1000:.0f} kB")
