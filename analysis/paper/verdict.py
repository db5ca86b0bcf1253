"""A claim of the paper, and how it was judged."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Verdict = Literal["holds", "partly", "fails"]


@dataclass(frozen=True)
class Claim:
    """One claim: what the paper says, what we found, the rule that judges it, and the verdict."""

    claim: str
    paper: str
    found: str
    rule: str
    verdict: Verdict
    reading: str
    """Which reading of the paper the verdict rests on, and what is fair to add."""


def all_some_none(tests: Iterable[bool]) -> Verdict:
    """A claim holds if all its tests pass, partly holds if some do, and fails if none does."""
    passed = list(tests)
    return "holds" if all(passed) else "partly" if any(passed) else "fails"
