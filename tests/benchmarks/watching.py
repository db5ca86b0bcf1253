"""Start-up, key presses, and `count` on large files."""

import asyncio
import os
import pty
import random
import statistics
import subprocess
import sys
import termios
import time

from tests.benchmarks.measure import MAJTUI, best_runs, process, report

ONE_COMMAND = "import typer\ndef main(name: str):\n    print(name)\ntyper.run(main)\n"
ONE_LABEL = """
from textual.app import App
from textual.widgets import Label
class One(App):
    def compose(self):
        yield Label("One label")
One().run()
"""
READ_AND_COUNT = """
import collections, csv, sys
with open(sys.argv[1], newline="") as file:
    print(collections.Counter(row[1] for row in csv.reader(file)).most_common(1))
"""


def startup(folder):
    (script := folder / "one.py").write_text(ONE_COMMAND)
    for ours, theirs in ((["count", "AAB"], "AAB"), (["--help"], "--help")):
        mine, plain = best_runs([*MAJTUI, *ours], [sys.executable, script, theirs], repeats=20)
        ratio = f"{mine.seconds / plain.seconds:.2f}× ({1000 * mine.seconds:.0f} ms)"
        report(f"`majtui {' '.join(ours)}`, against a one-command typer script", "≤ 1.3×", ratio)


def _until_drawn(command, words):
    """The seconds until a program has drawn these words on a terminal."""
    start, (ours, theirs), seen = time.perf_counter(), pty.openpty(), b""
    termios.tcsetwinsize(theirs, (24, 80))
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs) as child:
        while words not in seen:
            seen += os.read(ours, 1 << 16)
        seconds = time.perf_counter() - start
        child.kill()
    os.close(ours), os.close(theirs)
    return seconds


def first_frame(folder):
    (script := folder / "label.py").write_text(ONE_LABEL)
    starts = (MAJTUI, b"step 0 of"), ([sys.executable, script], b"One label")
    rounds = [[_until_drawn(*start) for start in starts] for _ in range(15)]
    mine, plain = map(min, zip(*rounds, strict=True))
    found = f"{mine / plain:.2f}× ({1000 * mine:.0f} ms)"
    report("The app's first frame, against a Textual app with one label", "≤ 2×", found)


def count(folder):
    (script := folder / "read.py").write_text(READ_AND_COUNT)
    for rows, target in ((10**6, "≤ 2.5×"), (10**7, "≤ 2×, under 500 MB")):
        source = random.Random(0)
        with (path := folder / "votes.csv").open("w") as file:
            file.write("id,vote\n")
            votes = source.choices(["red", "green", "blue"], k=rows)
            file.writelines(f"{i},{vote}\n" for i, vote in enumerate(votes))
        ours = [*MAJTUI, "count", path, "--column", "vote"]
        mine, plain = best_runs(ours, [sys.executable, script, path], repeats=9)
        found = (
            f"{mine.seconds / plain.seconds:.2f}× ({mine.seconds:.2f} s), {mine.megabytes:.0f} MB"
        )
        report(f"`count` on {rows:,} rows, against `csv` and `Counter`", target, found)


async def _press_times(n):
    """For each screen and key, the median seconds of CPU from the press to the painted frame."""
    from majtui.app.app import MajtuiApp
    from majtui.app.session import Session
    from majtui.streams.reader import Request
    from majtui.streams.stream import TRACE_LIMIT

    app = MajtuiApp(Session(Request(random=n, m=3, seed=1).read(TRACE_LIMIT), "paper"))
    times = {}
    async with app.run_test(size=(80, 24)) as pilot:
        for screen in "1234":
            await pilot.press(screen)
            for key in ("right", "end"):
                samples = []
                for k in range(15):
                    app.screen.jump(app.screen.film.last * (k + 1) // 17)
                    await pilot.pause()
                    start = time.process_time()
                    await pilot.press(key)
                    await pilot.pause()
                    samples.append(time.process_time() - start)
                times[screen, key] = statistics.median(samples)
    return times


def keys(folder):
    rounds = [[asyncio.run(_press_times(n)) for n in (100, 100_000)] for _ in range(3)]
    short, long = (
        {press: min(times[press] for times in runs) for press in runs[0]}
        for runs in zip(*rounds, strict=True)
    )
    slowest = max(long, key=lambda press: long[press] / short[press])
    memory = process(sys.executable, "-m", __name__).megabytes
    found = (
        f"{long[slowest] / short[slowest]:.2f}× ({1000 * long[slowest]:.0f} ms), {memory:.0f} MB"
    )
    what = "A step or End at 100,000 balls, against 100; the worst of four screens"
    report(what, "≤ 2×, under 300 MB", found)


async def _step_and_edit():
    from majtui.app.app import MajtuiApp
    from majtui.app.session import Session
    from majtui.streams.reader import Request
    from majtui.streams.stream import TRACE_LIMIT

    app = MajtuiApp(Session(Request(random=100, m=3, seed=1).read(TRACE_LIMIT), "paper"))
    medians = []
    async with app.run_test(size=(80, 24)) as pilot:
        for key, then in (("right", "w"), ("down", "escape")):
            samples = []
            for _ in range(25):
                start = time.process_time()
                await pilot.press(key)
                await pilot.pause()
                samples.append(time.process_time() - start)
            medians.append(statistics.median(samples))
            await pilot.press(then)
    return medians


def edit(folder):
    step, change = map(min, zip(*(asyncio.run(_step_and_edit()) for _ in range(3)), strict=True))
    report(
        "An edit on 100 balls, against a step",
        "≤ 3×",
        f"{change / step:.2f}× ({1000 * change:.0f} ms)",
    )


if __name__ == "__main__":
    asyncio.run(_press_times(100_000))
