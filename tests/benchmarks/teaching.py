"""Worksheets, marking, exported traces, and the site."""

import random
import re
import shutil
import sys
import zipfile
from itertools import cycle
from pathlib import Path

from analysis import ALGORITHMS
from tests.benchmarks.measure import MAJTUI, best_runs, best_seconds, majtui, report
from tests.browser import PYODIDE, chromium, served
from tests.helpers import ROOT, plain_file


def _moodles_download(place, folder):
    """Each student slips in about one answer of ten."""
    source = random.Random(0)
    with zipfile.ZipFile(folder / "all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for key in place.glob("key/*.csv"):
            number, (header, *rows) = key.stem.rpartition("-")[2], key.read_text().splitlines()
            rows = [re.sub(",[^,]*,fp", ",B 1,fp", x) if source.random() < 0.1 else x for x in rows]
            name = f"Student {number}_{number}_assignsubmission_file/form.csv"
            archive.writestr(name, "\n".join([header, *rows]))
    return folder / "all.zip"


def homework(folder):
    def set_and_mark(students):
        roster, place = folder / "roster.csv", folder / "class"
        rows = (f"Participant {k},Student {k},s{k}@example.edu,,100\n" for k in range(students))
        roster.write_text(
            "Identifier,Full name,Email address,Grade,Maximum grade\n" + "".join(rows)
        )
        shutil.rmtree(place, ignore_errors=True)
        written = majtui("worksheet", "--roster", roster, "--out", place, "--seed", 1)
        options = ["--gradebook", roster, "-o", place / "marks.csv"]
        return written, majtui("mark", place, _moodles_download(place, folder), *options)

    rounds = [(*set_and_mark(300), *set_and_mark(3000)) for _ in range(3)]
    best = [min(runs) for runs in zip(*rounds, strict=True)]
    commands = ("`worksheet`", "`mark`, from a zip and with a gradebook,")
    for command, few, many in zip(commands, best, best[2:], strict=False):
        found = f"{many.seconds / few.seconds:.1f}× ({many.seconds:.1f} s), {many.megabytes:.0f} MB"
        report(f"{command} for 3,000 students, against 300", "≤ 12×, under 300 MB", found)


def programs(folder):
    """A quarter each of three plain versions and the starter. `check` is timed on one of each."""
    models = [Path(plain_file(name)) for name in ALGORITHMS] + [ROOT / "majtui/checker/starter.py"]
    names, work = [f"s{k:03}" for k in range(150)], folder / "work"
    work.mkdir()
    for name, model in zip(names, cycle(models)):
        (work / f"{name}.py").write_text(f"# {name}\n{model.read_text()}")
    (folder / "roster.txt").write_text("\n".join(names))
    checks = best_runs(*([*MAJTUI, "check", model] for model in models), repeats=3)
    in_turn = sum(run.seconds for _, run in zip(names, cycle(checks)))
    run = majtui("mark-code", work, "--roster", folder / "roster.txt", "-o", folder / "marks.csv")
    found = f"{run.seconds / in_turn:.2f}× ({run.seconds:.0f} s)"
    report("`mark-code` on 150 programs, against `check` on each in turn", "≤ 2×", found)


def pages(folder):
    for n, target in ((13, "under 150 kB"), (500, "under 2 MB")):
        sizes = []
        for m in (1, 2, 3, 40):
            majtui("trace", "--random", n, "-m", m, "--seed", 1, "-o", folder / "trace.html")
            sizes.append((folder / "trace.html").stat().st_size)
        what = f"An exported trace of {n} balls; the largest of four"
        report(what, target, f"{max(sizes) / 1000:,.0f} kB")


BARE_PAGE = """<script type="module">
const { loadPyodide: load } = await import("./pyodide/pyodide.js");
const createPyodideModule = (await import("./pyodide/pyodide.asm.js")).default;
const loadPyodide = () => load({ indexURL: "./pyodide/", createPyodideModule });
document.body.innerHTML = `<p class="sentence">${(await loadPyodide()).runPython("1 + 1")}</p>`;
</script><body>"""
UNTIL_DRAWN = """new Promise((done) =>
    setInterval(() => document.querySelector(".sentence")?.textContent && done(), 10))"""


def site(folder):
    """Each page is opened with an empty cache."""
    majtui("site", "--out", folder, "--pyodide", PYODIDE)
    (folder / "bare.html").write_text(BARE_PAGE)
    with served(folder) as address, chromium() as browser:

        def first_frame(name):
            with browser.new_context() as context:
                page = context.new_page()
                page.goto(f"{address}/{name}.html")
                page.evaluate(UNTIL_DRAWN)

        ours, bare = best_seconds(lambda: first_frame("playground"), lambda: first_frame("bare"))
    size = (folder / "playground.html").stat().st_size
    what = "The playground's first frame, against a page that only starts Pyodide; its own size"
    report(what, "≤ 1.5×, under 1.5 MB", f"{ours / bare:.2f}× ({ours:.1f} s), {size / 1000:.0f} kB")
    largest = max(page.stat().st_size for page in folder.glob("[0-9]*.html"))
    report("A lesson's page; the largest", "under 250 kB", f"{largest / 1000:.0f} kB")


def figures(folder):
    for kind in ("pdf", "gif"):
        file = folder / f"figure.{kind}"
        command = [*MAJTUI, "trace", "--example", "moore", "-a", "mjrty", "-o", file]
        mine, plain = best_runs(command, [sys.executable, "-c", "import matplotlib.pyplot"])
        found = f"{mine.seconds / plain.seconds:.1f}× ({mine.seconds:.1f} s)"
        what = f"The {kind.upper()} of MJRTY on 13 balls, against `import matplotlib.pyplot`"
        report(what, "≤ 8×, under 1 MB", f"{found}, {file.stat().st_size / 1000:.0f} kB")
