"""Draw a random stream from a seed."""

import random
from array import array
from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from analysis.core.colours import colour_name
from analysis.core.errors import InputError, Remedy, check_size, whole_number
from analysis.core.odds import Weight, seed_or_drawn
from majtui.streams.settings import check_odds_given, odds_of, parse_bag
from majtui.streams.source import Reading
from majtui.streams.stream import Limit, Stream

BATCH = 100_000


def read_bag(text: str, seed: int | None, limit: Limit, **others: object) -> Reading:
    """The balls of a bag, in a random order."""
    (odds, names), seed = parse_bag(text, **others), seed_or_drawn(seed)
    limit.check(odds.total)
    drawn = [name for name, size in zip(names, odds.whole_parts, strict=True) for _ in range(size)]
    random.Random(seed).shuffle(drawn)
    stream = Stream.of(drawn)
    summary = f"Shuffled {stream.describe()}, with seed {seed}."
    return Reading(stream, f"{odds}, seed {seed}", (summary,))


def read_random(
    n: int,
    m: int | None,
    seed: int | None,
    weights: Sequence[Weight] | None,
    limit: Limit,
    zipf: float | None = None,
) -> Reading:
    """A stream of n random balls in m colours, with equal odds, `weights` or Zipf's law."""
    if m is None and weights is None and zipf is None:
        raise InputError(
            "A random stream needs a number of colours: add ",
            *(Remedy("m"), ", or ", Remedy("weights"), "."),
        )
    check_odds_given(m, weights, zipf)
    n, m = check_size(n, len(weights or ()) if m is None else m)
    whole_number("The number of random balls", n, least=1)
    limit.check(n)
    seed = seed_or_drawn(seed)
    ceilings = odds_of(m, weights, zipf).ceilings
    generator, balls = random.Random(seed), array("I")
    numbers: dict[int, int] = defaultdict(count().__next__)
    for start in range(0, n, BATCH):
        drawn = generator.choices(range(m), cum_weights=ceilings, k=min(BATCH, n - start))
        balls.extend(map(numbers.__getitem__, drawn))
    stream = Stream(balls, [colour_name(colour) for colour in numbers])
    law = "" if zipf is None else f", Zipf {zipf:g}"
    summary = f"Drew {stream.describe()}{law}, with seed {seed}."
    return Reading(stream, f"random{law}, seed {seed}", (summary,))
