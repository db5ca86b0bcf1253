"""MJRTY and Tournament in parallel: summarise each chunk, merge the summaries, then verify."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from analysis import compiler, kernels

Mapper = Callable[..., Iterable[Any]]
"""`map`, or a thread pool's."""


def mjrty(chunks: Sequence[kernels.Array], each: Mapper = map) -> int | None:
    """The majority colour of some non-empty numpy arrays. Summaries cancel just as balls do."""
    summarise = compiler.compiled(kernels.summarise_mjrty)
    matches = compiler.compiled(kernels.matches)
    candidate, counter = 0, 0
    for colour, lead, _ in each(summarise, chunks):
        counter += lead if colour == candidate else -lead
        if counter < 0:
            candidate, counter = colour, -counter
    count = sum(each(matches, chunks, [candidate] * len(chunks)))
    return int(candidate) if 2 * count > sum(map(len, chunks)) else None


def tournament(chunks: Sequence[kernels.Array], each: Mapper = map) -> int | None:
    """The same. The chunks' leftovers add like binary numbers, and their tuples stay put."""
    import numpy as np

    summaries = list(each(compiler.compiled(kernels.summarise_tournament), chunks))
    leftovers: dict[int, Any] = {}
    discarded: list[tuple[Any, int]] = []
    for ball, weight in (entry for summary in summaries for entry in summary[1]):
        while weight in leftovers and leftovers[weight] == ball:
            del leftovers[weight]
            weight *= 2
        if weight in leftovers:
            discarded += [(leftovers.pop(weight), weight), (ball, weight)]
        else:
            leftovers[weight] = ball
    if not leftovers:
        return None
    candidate, weigh = leftovers[max(leftovers)], compiler.compiled(kernels.weigh_tuples)
    entries = [*discarded, *((ball, weight) for weight, ball in leftovers.items())]
    count = sum(weight for ball, weight in entries if ball == candidate)
    weighed = each(lambda s: weigh(s[2], s[3], np.array(s[4]), candidate), summaries)
    count += sum(weight for _, weight in weighed)
    return int(candidate) if 2 * count > sum(map(len, chunks)) else None


PARALLEL = {"mjrty": mjrty, "tournament": tournament}
CHUNK = 2**20


def in_chunks(balls: kernels.Array) -> list[kernels.Array]:
    return [balls[start : start + CHUNK] for start in range(0, len(balls), CHUNK)]
