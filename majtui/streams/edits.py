"""Change a stream, to see what would happen. Each edit gives a new stream, and says what it did."""

import random
from array import array
from collections.abc import Sequence
from typing import NamedTuple

from analysis.core.errors import InputError
from majtui.streams.stream import Stream

MOST_BALLS = 5000
"""Each edit traces the stream again, and the user is waiting."""


class Edit(NamedTuple):
    """The stream after an edit, and a few words on it. The label of any `ball` follows them."""

    stream: Stream
    words: str
    ball: int | None = None


def changed(stream: Stream, ball: int, name: str) -> Edit:
    """Give a ball another colour. The place after the last ball takes a new one."""
    did = "is now" if ball < stream.n else "added:"
    return _spliced(stream, ball, ball + 1, [name], f"Ball {ball + 1:,} {did}")._replace(ball=ball)


def inserted(stream: Stream, ball: int) -> Edit:
    """Put a copy of a ball in its place, and move the later balls along."""
    name = stream.colours[stream.balls[min(ball, stream.n - 1)]]
    return _spliced(stream, ball, ball, [name], f"Ball {ball + 1:,} added:")._replace(ball=ball)


def deleted(stream: Stream, ball: int) -> Edit:
    """Take a ball out."""
    if stream.n == 1:
        raise InputError("A stream needs at least one ball.")
    return _spliced(stream, ball, ball + 1, [], f"Ball {ball + 1:,} deleted")


def shuffled(stream: Stream) -> Edit:
    """The same balls in a random order."""
    names = [stream.colours[colour] for colour in stream.balls]
    return _spliced(stream, 0, stream.n, random.sample(names, stream.n), "Shuffled")


def _spliced(stream: Stream, start: int, stop: int, new: Sequence[str], words: str) -> Edit:
    """The colours keep their order, so that each keeps its hue on the screen."""
    names = [stream.colours[colour] for colour in stream.balls]
    names[start:stop] = new
    if len(names) > MOST_BALLS:
        raise InputError(f"Only a stream of up to {MOST_BALLS:,} balls can be edited.")
    present = set(names)
    colours = [name for name in dict.fromkeys([*stream.colours, *new]) if name in present]
    numbers = {name: number for number, name in enumerate(colours)}
    return Edit(
        stream._replace(balls=array("I", map(numbers.__getitem__, names)), colours=colours), words
    )
