"""Streams chosen to teach something. Tests check what each line says."""

from collections.abc import Mapping
from typing import NamedTuple

from analysis.core.errors import InputError
from majtui.streams.source import Reading
from majtui.streams.stream import Stream
from majtui.text import quote


class Example(NamedTuple):
    """A built-in stream, with a `notice` about it, and `remarks` for particular algorithms."""

    balls: str
    notice: str
    remarks: Mapping[str, str] = {}


EXAMPLES = {
    "moore": Example(
        "AAACCBBCCCBCC",
        "Moore's own example: 13 balls in 3 colours.",
        {"mjrty": "Watch the candidate change twice."},
    ),
    "misleading": Example(
        "AAAABBBCC",
        "Three colours, in three runs.",
        {"mjrty": "Is the last candidate the most common colour?"},
    ),
    "exactly-half": Example("ABCBAACA", "A is on exactly half of the balls. Is that enough?"),
    "all-same": Example(
        "AAAAAAAA",
        "Every ball has the same colour.",
        {"mjrty": "Phase 2 still has to count the balls."},
    ),
    "all-different": Example(
        "ABCDEFG", "All the balls are different, but a candidate is still left."
    ),
    "carries": Example(
        "AAAABCBBCAA",
        "The first four balls have the same colour.",
        {"tournament": "They merge into one ×4 entry. Three lists end with a leftover."},
    ),
    "no-candidate": Example(
        "AABBCABC",
        "Every ball can be paired with a ball of a different colour.",
        dict.fromkeys(
            ("mjrty", "tournament"),
            "Without shortcuts, phase 2 still runs. With them, it is skipped.",
        ),
    ),
    "two-colours": Example(
        "AABABBAAABA",
        "There are only two colours, so Pairing can run too.",
        {"pairing": "Pairing can stop before it has seen every ball."},
    ),
    "heavy": Example("AABBCCDDAEAB", "Five colours, and no majority. Try k = 4."),
    "worst-mjrty": Example(
        "AABABABAB",
        "A worst case for MJRTY.",
        {"mjrty": "The counter never falls to 0, so only the first ball needs no comparison."},
    ),
    "worst-tournament": Example(
        "BABABABAA",
        "A worst case for Tournament.",
        {"tournament": "Nothing merges, and the candidate's colour is second in every tuple."},
    ),
    "worst-fischer-salzberg": Example(
        "ABABABABA",
        "A worst case for Fischer–Salzberg.",
        {"fischer-salzberg": "The bucket stays empty, and phase 2 must go through the whole list."},
    ),
}


def read_example(name: str) -> Reading:
    """The example with this name. An unknown name raises `InputError`."""
    name = name.strip().lower()
    if name not in EXAMPLES:
        raise InputError(f"There is no example {quote(name)}. Choose {', '.join(EXAMPLES)}.")
    example = EXAMPLES[name]
    return Reading(Stream.of(example.balls), name, (example.notice,), remarks=example.remarks)
