"""Timers. Things that are compared take turns, so that a busy moment falls on them alike."""

import os
import subprocess
import sys
import time
from typing import NamedTuple

MAJTUI = [os.path.join(os.path.dirname(sys.executable), "majtui")]

# A small process starts the command, since a child's peak memory begins at its parent's.
_LAUNCHER = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
sys.exit(os.waitstatus_to_exitcode(status))
"""


class Run(NamedTuple):
    seconds: float
    megabytes: float


def process(*command, env=None):
    launch = [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)]
    printed = subprocess.check_output(launch, env=os.environ | (env or {}))
    return Run(*map(float, printed.split()))


def majtui(*arguments, env=None):
    return process(*MAJTUI, *arguments, env=env)


def best_runs(*commands, repeats=5):
    rounds = [[process(*command) for command in commands] for _ in range(repeats)]
    return [min(runs) for runs in zip(*rounds, strict=True)]


def best_seconds(*works, repeats=5):
    def seconds(work):
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    rounds = [[*map(seconds, works)] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def report(what, target, found):
    print(f"| {what} | {target} | {found} |", flush=True)
