"""Parse the numbers and ranges that -n and -m take, and check -k."""

import re

from analysis.core.errors import InputError, Remedy, check_size
from majtui.text import quote

MOST = 100_000
LARGEST_K, LARGEST_DRAWN_K = 10_000, 12
_RANGE = re.compile(r"(-?\d{1,30})(?:\.\.(-?\d{1,30})(?::(-?\d{1,30}))?)?")


def parse_range(text: str, name: str) -> list[int]:
    """The numbers in a list of ranges, in order and each once. `name` is for messages.

    >>> parse_range("5, 1..3, 10..20:5", "-n")
    [1, 2, 3, 5, 10, 15, 20]
    """
    numbers: set[int] = set()
    for piece in text.replace("_", "").split(","):
        piece = piece.strip()
        if re.fullmatch(r"0\d\d", piece):
            raise InputError(f"{name}: a comma separates numbers, so write thousands as 10000.")
        if not (match := _RANGE.fullmatch(re.sub(r"\s*(\.\.|:)\s*", r"\1", piece))):
            raise InputError(
                f"{name}: {quote(piece)} is not a whole number or a range. "
                "Write 12, 2,3,5, 1..12 or 250..10000:250."
            )
        first, last, step = int(match[1]), int(match[2] or match[1]), int(match[3] or 1)
        if last < first:
            raise InputError(f"{name}: {piece} runs backwards. Write {last}..{first}.")
        if step < 1:
            raise InputError(f"{name}: the step in {piece} must be 1 or more.")
        if len(numbers) + (last - first) // step >= MOST:
            raise InputError(f"{name} has more than {MOST:,} values. Use a step, as in 1..1000:50.")
        numbers.update(range(first, last + 1, step))
    return sorted(numbers)


def parse_sizes(n: str, m: str) -> list[tuple[int, int]]:
    """Every (n, m) that is asked for, by n and then by m."""
    lengths, colours = parse_range(n, "-n"), parse_range(m, "-m")
    if len(lengths) * len(colours) > MOST:
        raise InputError(f"-n and -m make more than {MOST:,} pairs. Use a step, as in 1..1000:50.")
    return [check_size(balls, each) for balls in lengths for each in colours]


def check_k(k: int | None, most: int = LARGEST_K) -> None:
    """Refuse a k that is not from 2 to `most`."""
    if k is not None and not 2 <= k <= most:
        further = (" For more, use ", Remedy(command="count"), ".") if most < k <= LARGEST_K else ()
        raise InputError(
            *(Remedy("k"), f" must be from 2 to {most:,}, not {k:,}. "),
            *("It asks for the colours on more than 1/k of the balls.", *further),
        )
