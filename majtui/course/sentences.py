"""Fill in the `{{figures}}` of a block's sentences."""

import re
from fractions import Fraction
from typing import Any

from analysis.core.rules import RULES
from majtui.course.facts import Subject, compute
from majtui.streams.ranges import LARGEST_DRAWN_K, check_k

_FIGURE = re.compile(r"\{\{(.*?)\}\}")


def fill(text: str, subject: Subject) -> str:
    """The text with its figures worked out. Words after a fact's name change its subject.

    >>> fill("{{total}}, or {{phase1 fs stream=AB}}", Subject("paper", "mjrty", "AAB"))
    '5, or 1'
    """
    return _FIGURE.sub(lambda match: _figure(match[1].split(), subject), text)


def _figure(terms: list[str], subject: Subject) -> str:
    for term in terms[1:]:
        name, _, value = term.partition("=")
        changes: dict[str, Any] = {}
        if name in ("n", "m", "step", "ball") and value.isdecimal() and len(value) < 9:
            changes = {"step": None, "ball": None, name: int(value)}
        elif name == "k" and value.isdecimal() and len(value) < 9:
            check_k(int(value), LARGEST_DRAWN_K)
            changes = {"k": int(value)}
        elif name in ("stream", "colour"):
            changes = {name: value}
        elif name == "weights":
            changes = {"weights": value, "m": None}
        elif term in RULES:
            changes = {"rules": term}
        elif term != "decimal":
            subject = subject.running(term)
        subject = subject._replace(**changes)
    answer = compute(terms[0] if terms else "", subject)
    if "decimal" in terms and answer.kind == "number":
        return f"{float(Fraction(answer.accepted[0])):z,.2f}"
    is_whole = answer.kind == "number" and answer.shown.isdecimal()
    return f"{int(answer.shown):,}" if is_whole else answer.shown
