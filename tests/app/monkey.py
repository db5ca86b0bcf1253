"""Send bursts of keys, clicks, pastes and resizes to the real app, through a pty.

python -m tests.app.monkey 200 300     # runs, and events in each
"""

import os
import pty
import random
import select
import signal
import subprocess
import sys
import tempfile
import termios
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from tests.helpers import plain_file

ARROWS = [
    f"\x1b[{code}" for code in ("A", "B", "C", "D", "1;2C", "1;2D", "5~", "6~", "H", "F", "Z")
]
KEYS = [
    *"0123456789",
    *"123456",
    *"fkoardigpctvhnNmxbwue?[]+- ",
    *ARROWS,
    *"\r\r\r\r\t\t\x7f\x10\x10\x14\x12",
]
BURSTS = [
    "g1\r\r",
    "p\r\r",
    "oAB\r\r",
    "n3\r\r",
    "k4\r\r",
    "m2\r\r",
    "5p5,0,2\r\r",
    "5\x1b[D",
    "\x10\r\r",
    "\x10\x1b[6~",
    "v\r\r",
    "wB+\x7f\x7f\x1a\r",
    "vABZ\rxuu",
    "5fa n+1/(m-3)\r\x1b[C",
    "a\r\r",
]
PASTES = [
    "A\nB\nA",
    "id\tvote\r1\ta\r2\tb",
    "[red]x[/",
    "poll.csv",
    "中文,🙂",
    "1..4",
    "12",
    "mine.py",
    "",
]
STARTS = [
    *(f"watch --example moore|{keys}" for keys in ("", "2", "3", "4", "5", "6", "d", "p", "o")),
    *("watch --random 300 -m 40 --seed 1|4", "watch -a mine.py -a pairing -a fs -a mjrty|"),
    *("watch -k 4|", "watch --random 200 -m 40 --zipf 1 --seed 1 -k 12|3"),
    *("watch poll.csv|", "learn mjrty --ascii|", "learn verification --light|\t\t\t"),
]
# A tiny window would cut a traceback, and a hang leaves none, so both go to a file.
LAUNCHER = """
import collections, signal, traceback, textual.app, textual._context, majtui.__main__
log, handle = open("faults.log", "w", 1), textual.app.App._handle_exception
latest = collections.deque(maxlen=20)
textual._context.message_hook.set(latest.append)
def hung(number, frame):
    traceback.print_stack(frame, file=log)
    print(*(f"{each!r} from {each._sender!r}" for each in latest), sep="\\n", file=log)
signal.signal(signal.SIGUSR1, hung)
def logged(app, error):
    traceback.print_exception(error, file=log)
    handle(app, error)
textual.app.App._handle_exception = logged
majtui.__main__.main()
"""


def event(source, size):
    """The bytes to send; or a new size."""
    kind = source.random()
    x, y = source.randint(1, size[1]), source.choice([1, size[0], *range(1, size[0] + 1)])
    if kind < 0.04:
        return source.choice(
            [(24, 80), (36, 120), (24, 80), (source.randint(1, 40), source.randint(1, 130))]
        )
    if kind < 0.16:
        return f"\x1b[<0;{x};{y}M\x1b[<0;{x};{y}m" * source.choice([1, 1, 2])
    if kind < 0.19:
        return f"\x1b[<{source.choice([32, 35, 64, 65])};{x};{y}M"
    if kind < 0.23:
        return f"\x1b[200~{source.choice(PASTES)}\x1b[201~"
    if kind < 0.33:
        return "\x1b[27u"  # Escape, in a form that cannot be taken for the start of another key.
    return source.choice(BURSTS if kind < 0.42 else KEYS)


class Run:
    def __init__(self, command, folder):
        self.ours, theirs = pty.openpty()
        termios.tcsetwinsize(theirs, (24, 80))
        environment = os.environ | {
            "MAJTUI_HOME": folder,
            "TERM": "xterm-256color",
            "COLUMNS": "160",
        }
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
        self.app = subprocess.Popen(
            [sys.executable, "-P", "-c", LAUNCHER, *command.split()],
            cwd=folder,
            env=environment,
            **streams,
        )
        os.close(theirs)
        self.shown, self.log = b"", Path(folder, "faults.log")

    def read(self, seconds, until=None):
        end = time.monotonic() + seconds
        with suppress(OSError):
            while (left := end - time.monotonic()) > 0 and not (until and until in self.shown):
                if select.select([self.ours], [], [], left)[0]:
                    self.shown = self.shown[-200_000:] + os.read(self.ours, 1 << 16)

    def send(self, text):
        with suppress(OSError):
            os.write(self.ours, text.encode())

    def end(self):
        """What went wrong, if anything did. An app that will not quit has hung."""
        for _ in range(30):
            self.send("\x03")
            self.read(1)
            with suppress(subprocess.TimeoutExpired):
                self.app.wait(0.2)
                break
        else:
            self.app.send_signal(signal.SIGUSR1)
            self.read(1)
        self.app.kill()
        code = self.app.wait()
        os.close(self.ours)
        text = self.shown.decode(errors="replace").rpartition("\x1b[?1049l")[2]
        is_clean = code in (0, 130, -signal.SIGINT) and "Traceback" not in text
        logged = self.log.read_text()
        return None if is_clean and not logged else f"exit {code}: {logged or text}"


def play(seed, events):
    source, (command, keys) = random.Random(seed), STARTS[seed % len(STARTS)].split("|")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "poll.csv").write_text("id,vote\n1,red\n2,NA\n3,red\n\nTotal,3\n")
        Path(folder, "mine.py").write_text(Path(plain_file("mjrty")).read_text())
        run, size = Run(command, folder), (24, 80)
        run.read(60, until=b"help")
        run.send(keys)
        for _ in range(events):
            if isinstance(each := event(source, size), tuple):
                termios.tcsetwinsize(run.ours, size := each)
                run.app.send_signal(signal.SIGWINCH)
            else:
                run.send(each)
            run.read(source.choice([0, 0, 0, 0.005, 0.03, 0.15]))
        run.read(1)
        return run.end()


if __name__ == "__main__":
    runs, events, *first = map(int, sys.argv[1:])
    seeds = range(sum(first), sum(first) + runs)
    with ThreadPoolExecutor(5) as pool:
        faults = 0
        for seed, fault in zip(seeds, pool.map(play, seeds, [events] * runs), strict=True):
            faults += bool(fault)
            if fault:
                print(f"Seed {seed}, {fault}", flush=True)
    print(f"{faults} of {runs} runs went wrong.")
    sys.exit(bool(faults))
