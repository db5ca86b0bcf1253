"""JSON that is written a piece at a time."""

import json
from collections.abc import Iterator


def json_pieces(value: object) -> Iterator[str]:
    """JSON that is never all in memory: an iterator in it becomes a list, with an item a line."""
    yield from _pieces(value, "\n")
    yield "\n"


def _pieces(value: object, margin: str) -> Iterator[str]:
    if isinstance(value, Iterator):
        yield "["
        for number, item in enumerate(value):
            yield f",{margin} " if number else f"{margin} "
            yield from _pieces(item, margin + " ")
        yield "]"
    elif isinstance(value, dict) and any(isinstance(each, Iterator) for each in value.values()):
        for number, (key, item) in enumerate(value.items()):
            yield (", " if number else "{") + f"{json.dumps(key)}: "
            yield from _pieces(item, margin)
        yield "}"
    else:
        yield json.dumps(value)
