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
        {"mjrty": "Is the candidate that is left even the commonest colour?"},
    ),
    "exactly-half": Example("ABCBAACA", "A is on exactly half of the balls. Is that enough?"),
    "all-same": Example(
        "AAAAAAAA", "One colour alone.", {"mjrty": "Even so, phase 2 checks ball after ball."}
    ),
    "all-different": Example("ABCDEFG", "No two balls match, and yet a candidate is left."),
    "carries": Example(
        "AAAABCBBCAA",
        "It starts with four alike.",
        {"tournament": "They carry up to ×4, and three lists end with a leftover."},
    ),
    "no-candidate": Example(
        "AABBCABC",
        "The balls can all be put in unlike pairs.",
        dict.fromkeys(
            ("mjrty", "tournament"), "The paper's rules run phase 2 anyway; the shortcuts stop."
        ),
    ),
    "two-colours": Example(
        "AABABBAAABA",
        "Two colours, so that Pairing can take it too.",
        {"pairing": "It can stop before it has seen every ball."},
    ),
    "heavy": Example("AABBCCDDAEAB", "Five colours, and no majority. Try k = 4."),
    "worst-mjrty": Example(
        "AABABABAB",
        "A worst case for MJRTY.",
        {"mjrty": "The counter never falls to 0, so only the first ball is free."},
    ),
    "worst-tournament": Example(
        "BABABABAA",
        "A worst case for Tournament.",
        {"tournament": "Nothing merges, and each tuple hides the candidate's colour second."},
    ),
    "worst-fischer-salzberg": Example(
        "ABABABABA",
        "A worst case for Fischer–Salzberg.",
        {"fischer-salzberg": "The bucket stays empty, and phase 2 must walk the whole list."},
    ),
}


def read_example(name: str) -> Reading:
    """The example with this name. An unknown name raises `InputError`."""
    name = name.strip().lower()
    if name not in EXAMPLES:
        raise InputError(f"There is no example {quote(name)}. Choose {', '.join(EXAMPLES)}.")
    example = EXAMPLES[name]
    return Reading(Stream.of(example.balls), name, (example.notice,), remarks=example.remarks)
