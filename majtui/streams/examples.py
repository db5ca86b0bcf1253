"""Streams chosen to teach something. Tests check what each line says."""

from typing import NamedTuple

from analysis.core.errors import InputError
from majtui.streams.source import Reading
from majtui.streams.stream import Stream
from majtui.text import quote


class Example(NamedTuple):
    balls: str
    notice: str


EXAMPLES = {
    "moore": Example(
        "AAACCBBCCCBCC", "Moore's own example. The candidate changes twice before C wins."
    ),
    "misleading": Example(
        "AAAABBBCC", "MJRTY's candidate is C: not the majority, nor even the commonest colour."
    ),
    "exactly-half": Example("ABCBAACA", "A is on exactly half of the balls, which is not enough."),
    "all-same": Example("AAAAAAAA", "Only MJRTY still has work to do in phase 2."),
    "all-different": Example("ABCDEFG", "Nothing ever matches, and yet a candidate is left."),
    "carries": Example(
        "AAAABCBBCAA", "Tournament carries up to ×4, and ends with a leftover in three lists."
    ),
    "no-candidate": Example(
        "AABBCABC", "Everything cancels. The paper's rules verify anyway; the shortcuts stop."
    ),
    "worst-mjrty": Example(
        "AABABABAB", "The counter never falls to 0, so only the first ball is free."
    ),
    "worst-tournament": Example(
        "BABABABAA", "Nothing merges, and each tuple hides the candidate's colour in second place."
    ),
    "worst-fischer-salzberg": Example(
        "ABABABABA", "The bucket stays empty, and phase 2 must walk the whole list."
    ),
}


def read_example(name: str) -> Reading:
    name = name.strip().lower()
    if name not in EXAMPLES:
        raise InputError(f"There is no example {quote(name)}. Choose {', '.join(EXAMPLES)}.")
    example = EXAMPLES[name]
    return Reading(Stream.of(example.balls), name, example.notice)
