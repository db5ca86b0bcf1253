"""A derivation as text for a terminal."""

import textwrap
from collections.abc import Iterator

from sympy import pretty

from analysis.algorithms.catalogue import CATALOGUE
from analysis.maths.derivation import Derivation, DerivationStep

SETTING = (
    "All m^n streams of n balls in m colours are equally likely. C₁ and C₂ are the mean numbers "
    "of comparisons in the two phases, and C is their sum."
)


def title(derivation: Derivation) -> str:
    return f"{CATALOGUE[derivation.algorithm].title}, for m ≥ {derivation.fewest_colours}"


def sections(derivation: Derivation) -> dict[str, list[DerivationStep]]:
    return {
        "The heuristic": derivation.steps,
        "Its limits": derivation.limits,
        "What it misses": derivation.misses,
    }


def status(step: DerivationStep) -> str:
    return "Exact." if step.is_exact else f"An approximation: it ignores {step.ignores}."


def derivation_lines(
    derivation: Derivation, width: int, unicode: bool
) -> Iterator[tuple[str, str]]:
    """Each line, with its role: title, heading, text, maths, exact or approximate."""
    yield "title", title(derivation)
    number = 0
    for heading, steps in sections(derivation).items():
        yield from (("text", ""), ("heading", heading))
        for step in steps:
            number += 1
            yield "text", ""
            for line in textwrap.wrap(
                f"{number:>2}. {step.text}", width, subsequent_indent=" " * 4
            ):
                yield "text", line
            for line in textwrap.wrap(status(step), width - 4):
                yield "exact" if step.is_exact else "approximate", " " * 4 + line
            yield "text", ""
            for line in _equation(step, width - 8, unicode):
                yield "maths", " " * 8 + line.rstrip()


def _equation(step: DerivationStep, width: int, unicode: bool) -> list[str]:
    drawn = pretty(step.equation, use_unicode=unicode, num_columns=max(40, width))
    lines: list[str] = drawn.split("\n")
    return lines
