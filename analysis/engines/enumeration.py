"""Run an algorithm on every stream, or on one stream for each pattern of colours."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import product
from math import inf, log10
from typing import Any

from analysis import compiler, kernels
from analysis.core.algorithm import Algorithm, Rules
from analysis.core.colours import Pattern, count_patterns, patterns
from analysis.core.progress import Progress
from analysis.engines import threads

TASK_SIZE = 2**18
"""Streams in a task: a few milliseconds, so that the work can be shared out and stopped."""
PLAIN_SECONDS = 3e-6
"""What one stream takes without the compiler."""


@dataclass
class Census:
    """What a walk found. Patterns are filed by their number of colours, and streams under 0."""

    runs: Counter[tuple[int, int, int]] = field(default_factory=Counter)  # Colours, phase 1 and 2.
    buckets: Counter[int] = field(default_factory=Counter)  # Colours → the sum of bucket sizes.
    first: dict[int, Pattern] = field(default_factory=dict)  # Total → the first such stream.

    def add(self, other: "Census") -> None:
        self.runs.update(other.runs)
        self.buckets.update(other.buckets)
        for total, stream in other.first.items():
            self.first[total] = min(stream, self.first.get(total, stream))


def size(method: str, n: int, m: int) -> float:
    """How many runs the method needs; infinity if that is far past any limit."""
    if m == 1 or n == 0:
        return 1
    if method == "streams":
        return m**n if n * log10(m) < 100 else inf
    return count_patterns(n, m) if n < 60 else inf


def census(
    algorithm: Algorithm,
    n: int,
    m: int,
    rules: Rules,
    method: str,
    jobs: int | None,
    progress: Progress,
) -> Census:
    """Walk every stream or every pattern of n ≥ 1 balls in m colours."""
    total, by_pattern = size(method, n, m), method == "patterns"
    m = min(m, n) if by_pattern else m
    fixed = next(k for k in range(n + 1) if size(method, k, m) * TASK_SIZE >= total or k == n - 1)
    starts = patterns(fixed, m) if by_pattern else product(range(m), repeat=fixed)
    walk = getattr(kernels, f"walk_{algorithm.module}")
    filled: Callable[[int, int], Any] = _filled_list
    if compiler.is_worth_compiling(walk, total * PLAIN_SECONDS):
        import numpy as np

        walk, filled = compiler.compiled(walk), np.full

    def worker(tasks: Iterator[Pattern]) -> Census:
        groups = m + 1 if by_pattern else 1
        # The padding keeps the threads' small arrays off each other's cache lines.
        stream, used, by_colour, buckets = (
            filled(length + 32, 0)[16:-16] for length in (n, n + 1, m + 1, groups)
        )
        tally, first = filled(groups * n * (n + 1), 0), filled(2 * n * n, -1)
        used[0] = 0 if by_pattern else m
        for start in tasks:
            stream[:fixed] = start
            walk(
                stream,
                used,
                fixed,
                m,
                rules == "shortcuts",
                by_colour,
                tally,
                first,
                buckets,
            )
        return _read(n, *(list(map(int, each)) for each in (tally, first, buckets)))

    found, count = Census(), int(size(method, fixed, m))
    for share in threads.spread(worker, starts, count, threads.thread_count(jobs), progress):
        found.add(share)
    return found


def _filled_list(length: int, value: int) -> list[int]:
    return [value] * length


def _read(n: int, tally: list[int], first: list[int], buckets: list[int]) -> Census:
    """Unpack the flat arrays that `kernels.record` fills."""
    found = Census(buckets=Counter(dict(enumerate(buckets))))
    for cell, runs in enumerate(tally):
        if runs:
            rest, phase2 = divmod(cell, n + 1)
            colours, phase1 = divmod(rest, n)
            found.runs[colours, phase1, phase2] = runs
            start = (phase1 + phase2) * n
            found.first[phase1 + phase2] = tuple(first[start : start + n])
    return found
