"""Enumerate with an algorithm's kernel, redoing only the balls that change each time."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import compress, count, product
from typing import Any, NamedTuple

from analysis import compiler
from analysis.core.colours import BlockSizes, Pattern, patterns
from analysis.core.kernel import Array, Walk, WalkBall, WalkSetting
from analysis.core.progress import Progress
from analysis.engines import threads
from analysis.engines.census import Census
from analysis.engines.limits import size

TASK_SIZE = 2**18
"""Streams in a task: a few milliseconds, so that the work can be shared out and stopped."""
PLAIN_SECONDS = 4e-6
"""What one stream takes without the compiler."""
INDEX = 2**62 - 1
"""`& INDEX` changes nothing. It shows numba that an index is not negative, which saves a test."""


class Tallies(NamedTuple):
    """What one thread has counted, in flat arrays. No cost reaches `width`."""

    width: int
    runs: Array  # By shape, phase 1 and phase 2.
    buckets: Array  # By shape.
    first: Array  # By total: the first stream that cost it, or -1.


class Odometer(NamedTuple):
    """The stream that a thread has reached.

    Ball i takes one of `used[i]` colours or one more. So to start with none in use gives the
    patterns, and with all m in use gives the streams.
    """

    stream: Array
    used: Array
    sizes: Array  # By colour.
    scratch: Array


def advance(stream: Array, used: Array, fixed: int, m: int) -> int:
    """Turn all but the last two balls like an odometer. Return the first that changed, or -1."""
    i = len(stream) - 3
    while i >= fixed and stream[i] == min(m - 1, used[i]):
        stream[i] = 0
        i -= 1
    if i < fixed:
        return -1
    stream[i] += 1
    return i


@cache
def _walker(walk: Walk) -> Callable[[Odometer, int, int, WalkSetting, Array, Tallies], None]:
    start, enter, finish, leave = walk

    def walk_all(
        odometer: Odometer, fixed: int, m: int, setting: WalkSetting, grown: Array, tallies: Tallies
    ) -> None:
        """Count every stream that starts with `stream[:fixed]`."""
        stream, used, sizes, scratch = odometer
        width, runs, buckets, first = tallies
        n, changed = setting.n, 0
        states, shapes, entered = [start] * n, [0] * n, [0] * n
        while changed >= 0:
            for i in range(changed & INDEX, n - 2):
                colour = entered[i] = stream[i] & INDEX
                alike = sizes[colour] & INDEX
                states[i + 1] = enter(states[i], WalkBall(colour, i, alike), setting, scratch)
                shapes[i + 1] = grown[(shapes[i] * n + alike) & INDEX]
                used[i + 1], sizes[colour] = max(used[i], colour + 1), alike + 1
            # Nearly all the work is in the last two balls, so their states are never stored.
            before, shape_before, in_use = states[n - 2], shapes[n - 2], used[n - 2]
            for colour in range(min(m, in_use + 1)):
                alike = sizes[colour]
                state = enter(before, WalkBall(colour, n - 2, alike), setting, scratch)
                row, sizes[colour] = grown[(shape_before * n + alike) & INDEX] * n, alike + 1
                for last in range(min(m, max(in_use, colour + 1) + 1)):
                    ball = WalkBall(last, n - 1, sizes[last])
                    phase1, phase2, bucket = finish(state, ball, setting, scratch)
                    shape = grown[(row + ball.alike) & INDEX]
                    cell = ((shape * width + phase1) * width + phase2) & INDEX
                    example = (phase1 + phase2) * n
                    if runs[cell] == 0 and first[example] < 0:
                        for i in range(n - 2):
                            first[example + i] = stream[i]
                        first[example + n - 2], first[example + n - 1] = colour, last
                    runs[cell] += 1
                    if bucket:
                        buckets[shape & INDEX] += bucket
                sizes[colour] = alike
                leave(state, scratch)
            changed = advance(stream, used, fixed, m)
            for i in range(max(0, changed), n - 2):
                sizes[entered[i] & INDEX] -= 1
                leave(states[i + 1], scratch)

    return walk_all


def _shape_table(n: int, m: int) -> tuple[list[int], list[BlockSizes]]:
    """How shapes grow, and the shapes of n balls.

    Entry `shape * n + size` is the shape after a ball joins a block of that size. Shapes of n
    balls are numbered apart from the shorter ones, which start from the empty shape at 0.
    """
    shorter: list[BlockSizes] = [()]
    numbers: dict[BlockSizes, int] = {(): 0}
    whole: dict[BlockSizes, int] = {}
    grown: list[int] = []
    for shape in shorter:  # The list grows as it is read.
        row = [0] * n
        for alike in dict.fromkeys((*shape, 0) if len(shape) < m else shape):
            place = (*shape, 0).index(alike)
            after = (*shape[:place], alike + 1, *shape[place + 1 :])
            known = whole if sum(after) == n else numbers
            if known is numbers and after not in known:
                shorter.append(after)
            row[alike] = known.setdefault(after, len(known))
        grown += row
    return grown, list(whole)


def by_walking(
    walk: Walk,
    worst_case: int,
    n: int,
    m: int,
    shortcuts: bool,
    method: str,
    jobs: int | None,
    progress: Progress,
) -> Census:
    """Walk every stream or every pattern of n ≥ 2 balls in m colours."""
    total, by_pattern = size(method, n, m), method == "patterns"
    m = min(m, n) if by_pattern else m
    fixed = next(k for k in range(n + 1) if size(method, k, m) * TASK_SIZE >= total or k == n - 2)
    starts = patterns(fixed, m) if by_pattern else product(range(m), repeat=fixed)
    setting, width = WalkSetting(n, (m - 1).bit_length(), shortcuts), worst_case + 1
    (grown, shapes), walk_all = _shape_table(n, m), _walker(walk)
    as_array: Callable[[list[int]], Any] = list
    filled: Callable[[int, int], Any] = _filled_list
    if compiler.is_worth_compiling(walk, total * PLAIN_SECONDS):
        import numpy as np

        walk_all, as_array, filled = compiler.compiled(walk_all), np.array, np.full
    table = as_array(grown)

    def zeros(length: int) -> Array:
        return filled(length + 32, 0)[16:-16]  # Padded, so that threads share no cache line.

    def worker(tasks: Iterator[Pattern]) -> Census:
        odometer = Odometer(zeros(n), zeros(n + 1), zeros(m), zeros(n + m + 1))
        odometer.used[0] = 0 if by_pattern else m
        runs, buckets = zeros(len(shapes) * width * width), zeros(len(shapes))
        tallies = Tallies(width, runs, buckets, filled(width * n, -1))
        for start in tasks:
            odometer.stream[:fixed] = start
            walk_all(odometer, fixed, m, setting, table, tallies)
        return _read(tallies, shapes, n)

    found, tasks = Census(), int(size(method, fixed, m))
    for share in threads.spread(worker, starts, tasks, threads.thread_count(jobs), progress):
        found.add(share)
    return found


def _filled_list(length: int, value: int) -> list[int]:
    return [value] * length


def _read(tallies: Tallies, shapes: list[BlockSizes], n: int) -> Census:
    runs, buckets, first = (x if isinstance(x, list) else x.tolist() for x in tallies[1:])
    found = Census()
    found.buckets.update(dict(zip(shapes, buckets, strict=True)))
    for cell in compress(count(), runs):
        rest, phase2 = divmod(cell, tallies.width)
        shape, phase1 = divmod(rest, tallies.width)
        found.runs[shapes[shape], phase1, phase2] = runs[cell]
        start = (phase1 + phase2) * n
        found.first[phase1 + phase2] = tuple(first[start : start + n])
    return found
